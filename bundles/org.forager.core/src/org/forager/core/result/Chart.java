package org.forager.core.result;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A chart, described once for the screen and for files. Later layers lie on top.
 *
 * @param layout how the user wants it set on a page; null if they have not said
 * @param content what it shows in place of layers on axes, if anything
 */
public record Chart(
    String title,
    Axis x,
    Axis y,
    List<Layer> layers,
    @Nullable Pick pick,
    @Nullable FigureLayout layout,
    @Nullable Content content) {
  public Chart {
    layers = List.copyOf(layers);
  }

  public Chart(String title, Axis x, Axis y, List<Layer> layers) {
    this(title, x, y, layers, null);
  }

  public Chart(String title, Axis x, Axis y, List<Layer> layers, @Nullable Pick pick) {
    this(title, x, y, layers, pick, null, null);
  }

  /** A chart with no axes of its own. */
  public static Chart of(String title, Content content) {
    return new Chart(title, Axis.of("", ""), Axis.of("", ""), List.of(), null, null, content);
  }

  /** A graph, or other charts as panels. */
  public sealed interface Content permits NodeGraph, PanelGrid {}

  /** What pointing at a place on the chart means. */
  public sealed interface Pick {}

  /**
   * A click or a drag sets these parameters or starting values; an empty name ignores that axis.
   */
  public record SetValues(String x, String y) implements Pick {}

  /** A click adds its x and y to this option of the analysis, a list of numbers. */
  public record AddPoint(String option) implements Pick {}

  /**
   * The chart is one of {@code count} moments, among which a slider chooses.
   *
   * @param frame makes the chart of a moment, counted from 0, with no pick of its own
   */
  public record Moments(int count, int shown, IntFunction<Chart> frame) implements Pick {}

  public Chart picking(Pick meaning) {
    return new Chart(title, x, y, layers, meaning, layout, content);
  }

  public Chart titled(String newTitle) {
    return new Chart(newTitle, x, y, layers, pick, layout, content);
  }

  public Chart withAxes(Axis newX, Axis newY) {
    return new Chart(title, newX, newY, layers, pick, layout, content);
  }

  public Chart withLayers(List<Layer> newLayers) {
    return new Chart(title, x, y, newLayers, pick, layout, content);
  }

  public Chart withContent(Content newContent) {
    return new Chart(title, x, y, layers, pick, layout, newContent);
  }

  public Chart laidOut(FigureLayout newLayout) {
    return new Chart(title, x, y, layers, pick, newLayout, content);
  }
}
