package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.forager.analysis.display.Colours;
import org.forager.analysis.geometry.Polyline;
import org.forager.analysis.roots.Stability;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;

/** The bifurcation diagram of one column. */
final class Drawing {
  /** Values over this share of the range may leave the chart, so that a pole flattens nothing. */
  private static final double OUTLYING = 0.04;

  private final Diagram diagram;
  private final Family family;
  private final Oscillations oscillations;
  private final String column;
  private final int index;
  private final int colour;
  private final int cycleColour;
  private final List<Layer> layers = new ArrayList<>();

  /**
   * Values and how much of the parameter's range each stands for, from which the axis is chosen.
   */
  private final List<double[]> weighted = new ArrayList<>();

  private final DoubleSummaryStatistics needed = new DoubleSummaryStatistics();

  /** {@code index} is the column's place in the extents. */
  Drawing(Diagram diagram, Oscillations oscillations, String column, int index) {
    this.diagram = diagram;
    this.family = diagram.family();
    this.oscillations = oscillations;
    this.column = column;
    this.index = index;
    this.colour = new Colours(family.view().model()).of(column);
    this.cycleColour = colour == 4 || colour == 2 ? 5 : 4;
  }

  Chart chart() {
    oscillations.continued().forEach(branch -> cycles(branch.extents()));
    runs();
    equilibria();
    marks(diagram.points());
    cycleMarks();
    Model model = family.view().model();
    Span span = family.span();
    return new Chart(
            "Long-run " + column + " against " + span.name(),
            Axis.of(span.name(), model.unit(span.name()))
                .between(span.low(), span.high())
                .logarithmic(family.log()),
            vertical(Axis.of(column, model.unit(column))),
            layers)
        .picking(new Chart.SetValues(span.name(), ""));
  }

  private double height(double value, double[] state) {
    return family.at(value).rates().value(column, family.view().time(), state);
  }

  private void equilibria() {
    Polyline stable = new Polyline();
    Polyline unstable = new Polyline();
    Polyline neutral = new Polyline();
    List<double[]> absent = new ArrayList<>();
    for (Branch branch : diagram.branches()) {
      List<Branch.Sample> samples = branch.samples();
      double[] heights =
          samples.stream().mapToDouble(sample -> height(sample.value(), sample.state())).toArray();
      for (int k = 0; k + 1 < heights.length; k++) {
        Branch.Sample from = samples.get(k);
        double to = samples.get(k + 1).value();
        Polyline line =
            from.onward() == Stability.STABLE
                ? stable
                : from.onward() == Stability.UNSTABLE ? unstable : neutral;
        if (from.onward() == Stability.UNSTABLE && heights[k] == 0 && heights[k + 1] == 0) {
          absent.add(new double[] {Math.min(from.value(), to), Math.max(from.value(), to)});
        } else {
          line.segment(from.value(), heights[k], to, heights[k + 1]);
        }
        weighted.add(
            new double[] {heights[k], Math.abs(family.place(to) - family.place(from.value()))});
      }
    }
    // Many branches lie along 0, and their dashes would add up to a solid line.
    absent.sort(Comparator.comparingDouble(stretch -> stretch[0]));
    double reached = Double.NEGATIVE_INFINITY;
    for (double[] stretch : absent) {
      if (stretch[1] > reached) {
        unstable.segment(Math.max(reached, stretch[0]), 0, stretch[1], 0);
        reached = stretch[1];
      }
    }
    unstable.draw(layers, "unstable", Palette.GREY, Layer.Stroke.DASHED);
    neutral.draw(layers, "neutral", colour, Layer.Stroke.DOTTED);
    stable.draw(layers, "stable", colour, Layer.Stroke.SOLID);
  }

  private void cycles(List<Extent> extents) {
    Polyline stable = new Polyline();
    Polyline unstable = new Polyline();
    Polyline unknown = new Polyline();
    for (boolean upper : new boolean[] {true, false}) {
      for (int k = 0; k + 1 < extents.size(); k++) {
        Extent from = extents.get(k);
        Extent to = extents.get(k + 1);
        double height = (upper ? to.high() : to.low())[index];
        (from.stable() == null ? unknown : Boolean.TRUE.equals(from.stable()) ? stable : unstable)
            .segment(from.value(), (upper ? from.high() : from.low())[index], to.value(), height);
        need(height);
      }
    }
    unknown.draw(layers, "cycle, stability unclear", cycleColour, Layer.Stroke.THIN);
    unstable.draw(layers, "unstable cycle", cycleColour, Layer.Stroke.DOTTED);
    stable.draw(layers, "stable cycle", cycleColour, Layer.Stroke.SOLID);
  }

  private void runs() {
    boolean discrete = family.view().discrete();
    boolean simple =
        !discrete
            && oscillations.simulated().stream()
                .allMatch(
                    extent ->
                        extent.marks()[index].length <= 2
                            || extent.kind().equals(Extent.UNSETTLED));
    for (List<Extent> stretch : oscillations.simulatedStretches(extent -> !discrete)) {
      layers.addFirst(
          new Layer.Band(
              "range of a run",
              cycleColour,
              stretch.stream().mapToDouble(Extent::value).toArray(),
              stretch.stream().mapToDouble(extent -> extent.low()[index]).toArray(),
              stretch.stream().mapToDouble(extent -> extent.high()[index]).toArray()));
    }
    Polyline dots = new Polyline();
    for (Extent extent : oscillations.simulated()) {
      if (!discrete || extent.period() != 1) {
        need(extent.low()[index]);
        need(extent.high()[index]);
        double[] marks =
            simple
                ? new double[] {extent.low()[index], extent.high()[index]}
                : extent.marks()[index];
        Arrays.stream(marks).forEach(mark -> dots.add(extent.value(), mark));
      }
    }
    dots.draw(
        layers,
        discrete
            ? "orbit"
            : simple
                ? "range of a run"
                : family.view().isForced() ? "a run, once a season" : "peaks of a run",
        discrete || !simple ? Palette.INK : cycleColour,
        Layer.Marker.DOT);
  }

  /** Points that change no stable state are grey. */
  private void marks(List<Point> points) {
    for (Point.Type type : Point.Type.values()) {
      Polyline visible = new Polyline();
      Polyline hidden = new Polyline();
      for (Point point : points) {
        if (point.type() == type) {
          double height = height(point.value(), point.state());
          (point.visible() ? visible : hidden).add(point.value(), height);
          need(height);
        }
      }
      boolean any = points.stream().anyMatch(point -> point.type() == type && point.visible());
      hidden.draw(layers, any ? "" : type.title(), Palette.GREY, type.marker());
      visible.draw(layers, type.title(), Palette.INK, type.marker());
    }
  }

  private void cycleMarks() {
    for (Point.Type type : Point.Type.values()) {
      Polyline marks = new Polyline();
      for (CycleCurve branch : oscillations.continued()) {
        branch.points().stream()
            .filter(point -> point.type() == type)
            .forEach(
                point ->
                    branch.extents().stream()
                        .filter(extent -> extent.value() == point.value())
                        .forEach(extent -> marks.add(point.value(), extent.high()[index])));
      }
      marks.draw(layers, type.word() + " of cycles", cycleColour, type.marker());
    }
  }

  private void need(double height) {
    if (Double.isFinite(height)) {
      needed.accept(height);
    }
  }

  /** A branch that runs off to infinity over a sliver of the range must not flatten the rest. */
  private Axis vertical(Axis axis) {
    List<double[]> sorted =
        weighted.stream()
            .filter(item -> Double.isFinite(item[0]))
            .sorted(Comparator.comparingDouble(item -> item[0]))
            .toList();
    if (sorted.isEmpty()) {
      return axis;
    }
    need(quantile(sorted));
    need(quantile(sorted.reversed()));
    double room = needed.getMax() - needed.getMin();
    boolean above = room > 0 && sorted.getLast()[0] > needed.getMax() + 2 * room;
    boolean below = room > 0 && sorted.getFirst()[0] < needed.getMin() - 2 * room;
    return above || below
        ? axis.between(
            needed.getMin() - (below ? 0.3 : 0.03) * room,
            needed.getMax() + (above ? 0.3 : 0.03) * room)
        : axis;
  }

  /** The value past which 4% of the range lies. */
  private static double quantile(List<double[]> sorted) {
    double passed = 0;
    for (double[] item : sorted) {
      passed += item[1];
      if (passed > OUTLYING * Family.LENGTH) {
        return item[0];
      }
    }
    return sorted.getLast()[0];
  }
}
