package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.display.Colours;
import org.forager.analysis.display.Words;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Evidence;
import org.forager.analysis.verdicts.Exponent;
import org.forager.analysis.verdicts.Outcome;
import org.forager.analysis.verdicts.Population;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.NodeGraph;
import org.forager.core.result.Palette;

/** The invasion graph, and the invasion rates as bars. */
final class InvasionCharts {
  /** More communities than this make a graph that nobody can read. */
  private static final int MOST_NODES = 24;

  private static final int MOST_BARS = 12;

  /** An error below this share of its rate is not drawn. */
  private static final double VISIBLE = 0.01;

  private InvasionCharts() {}

  static List<Chart> of(Model model, Evidence evidence, List<InvasionEdge> edges) {
    Colours colours = new Colours(model);
    List<Chart> charts = new ArrayList<>();
    List<Community> communities = evidence.communities();
    if (evidence.exhaustive() && !communities.isEmpty() && communities.size() <= MOST_NODES) {
      List<NodeGraph.Edge> arrows = new ArrayList<>();
      for (InvasionEdge edge : edges) {
        String invader = edge.invader().label();
        arrows.add(
            new NodeGraph.Edge(
                edge.from(),
                edge.to(),
                invader + " invades",
                colours.of(invader),
                Layer.Stroke.SOLID));
      }
      arrows.addAll(otherStarts(communities, edges));
      List<NodeGraph.Node> nodes = communities.stream().map(InvasionCharts::node).toList();
      charts.add(Chart.of("Invasion graph", new NodeGraph(nodes, arrows)));
    }
    bars(model, communities, colours).ifPresent(charts::add);
    return charts;
  }

  /**
   * Dashed arrows to the end states that no series of rare invaders reaches, as with an Allee
   * effect. Each comes from the largest community that is reached and is part of that end state.
   */
  private static List<NodeGraph.Edge> otherStarts(
      List<Community> communities, List<InvasionEdge> edges) {
    Comparator<Integer> bySize =
        Comparator.comparingInt(k -> communities.get(k).residents().size());
    List<Integer> all = IntStream.range(0, communities.size()).boxed().toList();
    List<Integer> reached = new ArrayList<>(List.of(Collections.min(all, bySize)));
    for (int i = 0; i < reached.size(); i++) {
      for (InvasionEdge edge : edges) {
        if (edge.from() == reached.get(i) && !reached.contains(edge.to())) {
          reached.add(edge.to());
        }
      }
    }
    List<NodeGraph.Edge> arrows = new ArrayList<>();
    for (int end : all) {
      if (communities.get(end).invasibility() < 0 && !reached.contains(end)) {
        int from =
            reached.stream()
                .filter(
                    k ->
                        communities.get(k).residents().stream().allMatch(communities.get(end)::has))
                .max(bySize)
                .orElse(reached.getFirst());
        arrows.add(
            new NodeGraph.Edge(from, end, "from another start", Palette.GREY, Layer.Stroke.DASHED));
      }
    }
    return arrows;
  }

  private static NodeGraph.Node node(Community community) {
    String standing =
        community.invasibility() < 0
            ? "end state"
            : community.invasibility() == 0 ? "uncertain" : "";
    String regime = community.attractor() instanceof Attractor.FixedPoint ? "" : community.regime();
    return new NodeGraph.Node(
        label(community),
        Stream.of(standing, regime)
            .filter(word -> !word.isEmpty())
            .collect(Collectors.joining(", ")),
        community.invasibility() < 0);
  }

  private static String label(Community community) {
    return Outcome.label(Population.labels(community.residents()));
  }

  /** The rates that decide: into communities rather than an empty habitat, and end states first. */
  private static Optional<Chart> bars(Model model, List<Community> communities, Colours colours) {
    List<Community> open =
        communities.stream().filter(each -> !each.invasions().isEmpty()).toList();
    List<Community> peopled = open.stream().filter(each -> !each.residents().isEmpty()).toList();
    List<Community> drawn = peopled.isEmpty() ? open : peopled;
    if (drawn.size() > MOST_BARS) {
      drawn =
          drawn.stream()
              .sorted(Comparator.comparingDouble(Community::margin))
              .limit(MOST_BARS / 2)
              .toList();
    }
    List<Layer> layers = new ArrayList<>();
    for (int k = 0; k < drawn.size(); k++) {
      List<Community.Invasion> invasions = drawn.get(k).invasions();
      double width = Math.min(0.4, 0.8 / invasions.size());
      boolean crowd = invasions.size() > MOST_BARS;
      double x = k - width * (invasions.size() - 1) / 2;
      for (Community.Invasion invasion : invasions) {
        String name = invasion.invader().label();
        Exponent rate = invasion.exponent();
        if (Double.isFinite(rate.value())) {
          layers.add(
              new Layer.Bars(
                  crowd ? "" : name,
                  crowd ? Palette.GREY : colours.of(name),
                  new double[] {x},
                  new double[] {rate.value()},
                  0.9 * width));
          if (rate.error() > VISIBLE * Math.abs(rate.value())) {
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
            Axis.of("residents", "").labelled(drawn.stream().map(InvasionCharts::label).toList()),
            Axis.of(
                model.system().discrete()
                    ? "log multiplier of the invader"
                    : "per-capita growth of the invader",
                Words.rateUnit(model)),
            layers));
  }
}
