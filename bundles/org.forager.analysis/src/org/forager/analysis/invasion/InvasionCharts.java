package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.forager.analysis.display.Colours;
import org.forager.analysis.display.Words;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.Rate;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;

/** The invasion graph, and the invasion rates as bars. */
final class InvasionCharts {
  private static final int MOST_IN_A_ROW = 6;
  private static final int MOST_BARS = 12;

  private InvasionCharts() {}

  static List<Chart> of(Assembly assembly, InvasionGraph graph) {
    Colours colours = new Colours(assembly.view().model());
    List<Chart> charts = new ArrayList<>();
    graph(assembly, graph, colours).ifPresent(charts::add);
    bars(assembly, colours).ifPresent(charts::add);
    return charts;
  }

  private static Optional<Chart> graph(Assembly assembly, InvasionGraph graph, Colours colours) {
    List<Resident> residents = assembly.residents();
    int[] sizes = residents.stream().mapToInt(resident -> resident.names().size()).toArray();
    if (sizes.length == 0 || assembly.view().invaders().length > Assembly.MOST) {
      return Optional.empty();
    }
    int top = Math.max(1, Arrays.stream(sizes).max().orElseThrow());
    double[] x = new double[sizes.length];
    double[] y = new double[sizes.length];
    List<Layer> nodes = new ArrayList<>();
    for (int k = 0; k < sizes.length; k++) {
      int size = sizes[k];
      long row = Arrays.stream(sizes).filter(other -> other == size).count();
      long place = Arrays.stream(sizes, 0, k).filter(other -> other == size).count();
      if (row > MOST_IN_A_ROW) {
        return Optional.empty();
      }
      x[k] = (place + 0.5) / row - 0.5;
      // Off the line, an arrow between the ends of a row does not run through its middle.
      y[k] = size + (row > 2 ? 0.25 * (place % 2) - 0.1 : 0);
      Resident resident = residents.get(k);
      boolean end = resident.openness() < 0;
      nodes.add(
          new Layer.Points(
              end ? "end state" : resident.openness() > 0 ? "can be invaded" : "uncertain",
              Palette.INK,
              end
                  ? Layer.Marker.FILLED
                  : resident.openness() > 0 ? Layer.Marker.OPEN : Layer.Marker.CROSS,
              new double[] {x[k]},
              new double[] {y[k]}));
      nodes.add(
          new Layer.Label(
              Outcome.label(resident.names()),
              Palette.INK,
              x[k],
              y[k] + (size == 0 ? -0.05 : 0.05) * (top + 1)));
    }
    List<Layer> layers = new ArrayList<>();
    for (InvasionGraph.Edge edge : graph.edges()) {
      double dx = x[edge.to()] - x[edge.from()];
      double dy = y[edge.to()] - y[edge.from()];
      double gap = Math.min(0.3, 0.035 / Math.hypot(1.4 * dx, dy / (top + 1)));
      String invader = assembly.view().name(edge.invader());
      layers.add(
          new Layer.Arrows(
              invader + " invades",
              colours.of(invader),
              new double[] {x[edge.from()] + gap * dx},
              new double[] {y[edge.from()] + gap * dy},
              new double[] {(1 - 2 * gap) * dx},
              new double[] {(1 - 2 * gap) * dy}));
    }
    layers.addAll(nodes);
    Axis richness =
        Axis.of("consumers present", "")
            .labelled(IntStream.rangeClosed(0, top).mapToObj(Integer::toString).toList());
    return Optional.of(
        new Chart("Invasion graph", Axis.of("", "").labelled(List.of("")), richness, layers));
  }

  /** The rates that decide: into communities rather than an empty habitat, and end states first. */
  private static Optional<Chart> bars(Assembly assembly, Colours colours) {
    LongRun view = assembly.view();
    List<Resident> open = assembly.residents().stream().filter(r -> !r.rates().isEmpty()).toList();
    List<Resident> peopled = open.stream().filter(r -> !r.names().isEmpty()).toList();
    List<Resident> drawn = peopled.isEmpty() ? open : peopled;
    if (drawn.size() > MOST_BARS) {
      drawn =
          drawn.stream()
              .sorted(Comparator.comparingDouble(Resident::margin))
              .limit(MOST_BARS / 2)
              .toList();
    }
    List<Layer> layers = new ArrayList<>();
    for (int k = 0; k < drawn.size(); k++) {
      SortedMap<Integer, Rate> rates = drawn.get(k).rates();
      double width = Math.min(0.4, 0.8 / rates.size());
      double x = k - width * (rates.size() - 1) / 2;
      for (Map.Entry<Integer, Rate> entry : rates.entrySet()) {
        String name = view.name(entry.getKey());
        Rate rate = entry.getValue();
        if (Double.isFinite(rate.value())) {
          boolean crowd = rates.size() > MOST_BARS;
          layers.add(
              new Layer.Bars(
                  crowd ? "" : name,
                  crowd ? Palette.GREY : colours.of(name),
                  new double[] {x},
                  new double[] {rate.value()},
                  0.9 * width));
          if (rate.error() > 0.01 * Math.abs(rate.value())) {
            layers.add(
                new Layer.Line(
                    "",
                    Palette.INK,
                    Layer.Stroke.THIN,
                    new double[] {x, x},
                    new double[] {rate.value() - rate.error(), rate.value() + rate.error()}));
          }
        } else {
          layers.add(
              new Layer.Label(
                  Double.isNaN(rate.value()) ? "undefined" : rate.value() > 0 ? "+∞" : "−∞",
                  colours.of(name),
                  x,
                  0));
        }
        x += width;
      }
    }
    if (layers.isEmpty()) {
      return Optional.empty();
    }
    layers.add(
        new Layer.Line(
            "",
            Palette.INK,
            Layer.Stroke.THIN,
            new double[] {-0.5, drawn.size() - 0.5},
            new double[2]));
    return Optional.of(
        new Chart(
            drawn.size() < peopled.size()
                ? "Growth when rare, in the communities hardest to invade"
                : "Growth when rare",
            Axis.of("residents", "")
                .labelled(drawn.stream().map(r -> Outcome.label(r.names())).toList()),
            Axis.of(
                view.discrete()
                    ? "log multiplier of the invader"
                    : "per-capita growth of the invader",
                Words.rateUnit(view.model())),
            layers));
  }
}
