package org.forager.analysis.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.display.Colours;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.geometry.Curve;
import org.forager.analysis.geometry.Partition;
import org.forager.analysis.verdicts.Outcome;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;

/** Draws regions, their names, the boundaries of other scenarios and the current values. */
final class OutcomeChart {
  private final Model model;
  private final Span x;
  private final Span y;
  private final String xName;
  private final String yName;

  /** {@code shown} is empty, or names two parameters that follow x and y and label the axes. */
  OutcomeChart(Model model, Span x, Span y, List<String> shown) {
    if (!shown.isEmpty() && shown.size() != 2) {
      throw ForagerException.usage(
          "The option 'axes' needs two parameters, one that follows x and one that follows y.");
    }
    this.model = model;
    this.x = x;
    this.y = y;
    this.xName = shown.isEmpty() ? x.name() : shown.getFirst();
    this.yName = shown.isEmpty() ? y.name() : shown.getLast();
    requireRising(x, xName, y);
    requireRising(y, yName, x);
  }

  private void requireRising(Span span, String name, Span other) {
    if (name.equals(span.name())) {
      return;
    }
    double[] values = convert(model, span, name, Contours.grid(span, 33));
    boolean rises = IntStream.range(1, values.length).allMatch(k -> values[k] > values[k - 1]);
    if (!rises
        || model.with(other.name(), other.low()).value(name)
            != model.with(other.name(), other.high()).value(name)) {
      throw ForagerException.usage(
          "To label an axis, '"
              + name
              + "' must rise with '"
              + span.name()
              + "' and not depend on '"
              + other.name()
              + "'.");
    }
  }

  private static double[] convert(Model model, Span span, String name, double... values) {
    return name.equals(span.name())
        ? values
        : Arrays.stream(values)
            .map(v -> Double.isNaN(v) ? v : model.with(span.name(), v).value(name))
            .toArray();
  }

  private Axis axis(Span span, String name) {
    double[] ends = convert(model, span, name, span.low(), span.high());
    return Axis.of(name, model.unit(name)).between(ends[0], ends[1]);
  }

  /** The regions are those of the first scenario. */
  Chart draw(Map<String, Model> scenarios, List<Regions> maps) {
    Regions regions = maps.getFirst();
    Colours colours = new Colours(model);
    List<Layer> layers = new ArrayList<>();
    List<Layer> names = new ArrayList<>();
    List<Outcome> outcomes = new ArrayList<>(regions.outcomes());
    outcomes.sort(Comparator.comparing(Outcome::word).thenComparing(Outcome::survivors));
    for (Outcome outcome : outcomes) {
      int label = regions.outcomes().indexOf(outcome);
      Curve outline = regions.partition().outline(label);
      int colour =
          regions.byRegime() && !outcome.endStates().isEmpty()
              ? layers.size()
              : switch (outcome.endStates().size()) {
                case 0 -> Palette.INK;
                case 1 -> colours.of(outcome.endStates().getFirst());
                default -> colours.ofAlternatives(outcome.survivors());
              };
      layers.add(
          new Layer.Region(
              outcomes.size() > 16 ? "" : outcome.label(),
              colour,
              convert(model, x, xName, outline.x()),
              convert(model, y, yName, outline.y())));
      double[] centre = regions.partition().centre(label);
      if (centre[2] > Math.max(0.02, 0.0022 * outcome.label().length())) {
        names.add(
            new Layer.Label(
                outcome.label(),
                Palette.INK,
                convert(model, x, xName, centre[0])[0],
                convert(model, y, yName, centre[1])[0]));
      }
    }
    int k = 0;
    for (Map.Entry<String, Model> scenario : scenarios.entrySet()) {
      if (k < maps.size()) {
        Curve curve =
            Curve.join(
                maps.get(k).partition().boundaries().stream()
                    .map(Partition.Boundary::curve)
                    .toList());
        boolean alone = scenarios.size() == 1;
        layers.add(
            new Layer.Line(
                alone ? "" : scenario.getKey(),
                k < 3 ? Palette.INK : k + 3,
                alone ? Layer.Stroke.THIN : Layer.Stroke.values()[k % 3],
                convert(scenario.getValue(), x, xName, curve.x()),
                convert(scenario.getValue(), y, yName, curve.y())));
      }
      k++;
    }
    layers.addAll(names);
    current()
        .ifPresent(
            at ->
                layers.add(
                    new Layer.Points(
                        "current values",
                        Palette.INK,
                        Layer.Marker.DIAMOND,
                        convert(model, x, xName, at[0]),
                        convert(model, y, yName, at[1]))));
    Chart chart = new Chart("Who persists", axis(x, xName), axis(y, yName), layers);
    return xName.equals(x.name()) && yName.equals(y.name())
        ? chart.picking(new Chart.SetValues(xName, yName))
        : chart;
  }

  /** The model's own values, if they are single numbers on the map. */
  Optional<double[]> current() {
    if (Stream.of(x, y)
        .anyMatch(
            span ->
                model
                    .system()
                    .find(span.name())
                    .filter(d -> !d.symbol().indices().isEmpty())
                    .isPresent())) {
      return Optional.empty();
    }
    double[] at = {model.value(x.name()), model.value(y.name())};
    boolean inside = at[0] >= x.low() && at[0] <= x.high() && at[1] >= y.low() && at[1] <= y.high();
    return inside ? Optional.of(at) : Optional.empty();
  }
}
