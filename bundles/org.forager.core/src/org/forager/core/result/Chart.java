package org.forager.core.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chart, described once for the screen and for files. Later layers lie on top. */
public record Chart(String title, Axis x, Axis y, List<Layer> layers, @Nullable Pick pick) {
  public Chart {
    layers = List.copyOf(layers);
  }

  public Chart(String title, Axis x, Axis y, List<Layer> layers) {
    this(title, x, y, layers, null);
  }

  /** What pointing at a place on the chart means. */
  public sealed interface Pick {}

  /**
   * A click or a drag sets these parameters or starting values; an empty name ignores that axis.
   */
  public record SetValues(String x, String y) implements Pick {}

  /** A click adds its x and y to this option of the analysis, a list of numbers. */
  public record AddPoint(String option) implements Pick {}

  public Chart picking(Pick meaning) {
    return new Chart(title, x, y, layers, meaning);
  }
}
