package org.forager.analysis.isoclines;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.analysis.display.Colours;
import org.forager.analysis.geometry.Curve;
import org.forager.analysis.geometry.Polyline;
import org.forager.core.analysis.Span;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.jspecify.annotations.Nullable;

/** Draws the isoclines and what goes with them. Layers lie in the order in which they are added. */
final class TilmanDiagram {
  /** A region with no end state and a smaller share than this is an artefact of the grid. */
  private static final double SPECK = 2e-4;

  private static final double ARROW = 0.11;

  private final Field field;
  private final Colours colours;
  private final List<Layer> layers = new ArrayList<>();
  private final List<Layer> labels = new ArrayList<>();

  TilmanDiagram(Field field) {
    this.field = field;
    this.colours = new Colours(field.view.model());
  }

  void region(SupplyRegions.Region region) {
    List<List<String>> ends =
        region.ends().stream().map(end -> end.stream().map(field.view::name).toList()).toList();
    if (region.share() < SPECK && ends.isEmpty()) {
      return;
    }
    String name =
        ends.isEmpty()
            ? "undecided"
            : ends.stream()
                .map(end -> end.isEmpty() ? "neither" : String.join(" + ", end))
                .collect(Collectors.joining(" or "));
    name = field.consumers.length == 2 ? name : name.replace("neither", "none");
    int colour = ends.size() == 1 ? colours.of(ends.getFirst()) : colours.ofAlternatives(name);
    boolean fits = region.centre()[2] > Math.max(0.025, 0.0032 * name.length());
    layers.add(
        new Layer.Region(fits ? "" : name, colour, region.outline().x(), region.outline().y()));
    if (fits) {
      labels.add(new Layer.Label(name, Palette.INK, region.centre()[0], region.centre()[1]));
    }
  }

  void edge(int consumer, Curve edge) {
    layers.add(new Layer.Line("", colour(consumer), Layer.Stroke.DASHED, edge.x(), edge.y()));
  }

  void isocline(Isocline isocline) {
    Polyline line = new Polyline();
    for (List<double[]> piece : isocline.pieces()) {
      for (int k = 1; k < piece.size(); k++) {
        line.segment(piece.get(k - 1)[0], piece.get(k - 1)[1], piece.get(k)[0], piece.get(k)[1]);
      }
    }
    line.draw(
        layers,
        field.population(isocline.consumer()).label(),
        colour(isocline.consumer()),
        Layer.Stroke.SOLID);
  }

  /**
   * A consumption vector. All have one length, since only their slopes matter, and none leaves the
   * window.
   */
  void vector(int consumer, double[] at, double[] use) {
    double factor = ARROW / Math.hypot(use[0] / field.width(0), use[1] / field.width(1));
    for (int axis = 0; axis < 2; axis++) {
      factor =
          use[axis] > 0
              ? Math.min(factor, 0.9 * (at[axis] - field.window[axis].low()) / use[axis])
              : factor;
    }
    if (Double.isFinite(factor) && factor > 0) {
      layers.add(
          new Layer.Arrows(
              "",
              colour(consumer),
              new double[] {at[0]},
              new double[] {at[1]},
              new double[] {-factor * use[0]},
              new double[] {-factor * use[1]}));
    }
  }

  void crossing(double[] at, @Nullable Boolean stable) {
    new Polyline()
        .add(at[0], at[1])
        .draw(
            layers,
            (stable == null ? "neutral" : stable ? "stable" : "unstable") + " crossing",
            Palette.INK,
            stable == null
                ? Layer.Marker.DIAMOND
                : stable ? Layer.Marker.FILLED : Layer.Marker.OPEN);
  }

  void supply(double[] at) {
    new Polyline().add(at[0], at[1]).draw(layers, "supply point", Palette.INK, Layer.Marker.CROSS);
  }

  Chart chart() {
    return new Chart(
        "Zero-growth isoclines",
        axis(0),
        axis(1),
        Stream.concat(layers.stream(), labels.stream()).toList());
  }

  private Axis axis(int axis) {
    Span span = field.window[axis];
    return Axis.of(span.name(), field.view.model().unit(span.name()))
        .between(span.low(), span.high());
  }

  private int colour(int consumer) {
    return colours.of(field.view.name(consumer));
  }
}
