package org.forager.analysis.evolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.forager.analysis.display.Colours;
import org.forager.analysis.geometry.Curve;
import org.forager.analysis.geometry.Partition;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;

/** The pairwise invasibility plot, the pairs that can coexist, and the selection gradient. */
final class InvasibilityCharts {
  private static final int BELOW = 0;
  private static final int ABOVE = 1;
  private static final int NO_RESIDENT = 2;
  private static final int NEUTRAL = 3;

  private final Span span;
  private final String unit;
  private final int colour;
  private final double[] traits;
  private final List<Selection.Strategy> strategies;

  InvasibilityCharts(
      Model model,
      String consumer,
      Span span,
      double[] traits,
      List<Selection.Strategy> strategies) {
    this.span = span;
    this.unit = model.unit(span.name());
    this.colour = new Colours(model).of(consumer);
    this.traits = traits;
    this.strategies = strategies;
  }

  /**
   * {@code rates[i][j]} is that of mutant j among resident i: 0 if neutral, NaN without residents.
   */
  Chart pairwise(double[][] rates, double[] gradients) {
    // Without its zero on the diagonal the rate is smooth, and is 0 there only at a singular point.
    int n = traits.length;
    double[][] slopes = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        slopes[i][j] = i == j ? gradients[i] : rates[i][j] / (traits[j] - traits[i]);
      }
    }
    Partition partition = partition(slopes, false);
    Curve invades =
        Curve.join(
            List.of(
                DiagonalCut.side(partition.outline(ABOVE), 1),
                DiagonalCut.side(partition.outline(BELOW), -1)));
    Curve edges = edges(partition);
    for (Selection.Strategy strategy : strategies) {
      edges = DiagonalCut.through(edges, strategy.trait(), traits[1] - traits[0]);
    }
    Layer region = new Layer.Region("mutant invades", colour, invades.x(), invades.y());
    return chart("Pairwise invasibility", "resident ", "mutant ", region, partition, edges);
  }

  Chart mutual(double[][] rates) {
    int n = traits.length;
    double[][] least = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        least[i][j] = Math.min(rates[i][j], rates[j][i]);
      }
    }
    Partition partition = partition(least, true);
    Curve both = partition.outline(ABOVE);
    Layer region = new Layer.Region("each invades the other", 0, both.x(), both.y());
    return chart("Pairs that can coexist", "one ", "another ", region, partition, edges(partition));
  }

  /** Divides the plane by the sign of some values, which may vanish on the whole diagonal. */
  private Partition partition(double[][] values, boolean vanish) {
    int[][] labels =
        Arrays.stream(values)
            .map(
                row ->
                    Arrays.stream(row)
                        .mapToInt(
                            value ->
                                Double.isNaN(value)
                                    ? NO_RESIDENT
                                    : value > 0 ? ABOVE : value < 0 || vanish ? BELOW : NEUTRAL)
                        .toArray())
            .toArray(int[][]::new);
    return Partition.of(
        traits,
        traits,
        labels,
        (i, j, k, l) -> {
          // Dividing out the zero on the diagonal leaves a function that is nearly linear.
          double here = values[i][j] / (vanish ? Math.max(1, Math.abs(i - j)) : 1);
          double there = values[k][l] / (vanish ? Math.max(1, Math.abs(k - l)) : 1);
          return Double.isFinite(here - there) ? here / (here - there) : 0.5;
        });
  }

  private static Curve edges(Partition partition) {
    return Curve.join(
        partition.boundaries().stream()
            .filter(b -> b.b() == ABOVE || (b.a() == ABOVE && b.b() == NEUTRAL))
            .map(Partition.Boundary::curve)
            .toList());
  }

  private Chart chart(
      String title, String across, String up, Layer region, Partition partition, Curve edges) {
    List<Layer> layers = new ArrayList<>(List.of(region));
    Curve empty = partition.outline(NO_RESIDENT);
    if (empty.x().length > 0) {
      layers.add(new Layer.Region("no resident population", Palette.GREY, empty.x(), empty.y()));
    }
    layers.add(new Layer.Line("", Palette.INK, Layer.Stroke.THIN, edges.x(), edges.y()));
    double[] ends = {span.low(), span.high()};
    layers.add(new Layer.Line("", Palette.INK, Layer.Stroke.THIN, ends, ends));
    strategies.forEach(strategy -> layers.add(marker(strategy, strategy.trait())));
    return new Chart(title, axis(across), axis(up), layers, new Chart.SetValues(span.name(), ""));
  }

  Chart gradient(double[] gradients) {
    List<Layer> layers = new ArrayList<>();
    layers.add(
        new Layer.Line(
            "",
            Palette.GREY,
            Layer.Stroke.THIN,
            new double[] {span.low(), span.high()},
            new double[2]));
    layers.add(new Layer.Line("", colour, Layer.Stroke.SOLID, traits, gradients));
    strategies.forEach(strategy -> layers.add(marker(strategy, 0)));
    return new Chart(
        "Selection",
        axis("resident "),
        Axis.of("selection gradient", ""),
        layers,
        new Chart.SetValues(span.name(), ""));
  }

  private Axis axis(String whose) {
    return Axis.of(whose + span.name(), unit).between(span.low(), span.high());
  }

  private static Layer marker(Selection.Strategy strategy, double y) {
    Layer.Marker marker =
        !strategy.convergent()
            ? Layer.Marker.OPEN
            : Boolean.TRUE.equals(strategy.uninvadable())
                ? Layer.Marker.FILLED
                : Layer.Marker.DIAMOND;
    return new Layer.Points(
        EvolutionAnalysis.type(strategy),
        Palette.INK,
        marker,
        new double[] {strategy.trait()},
        new double[] {y});
  }
}
