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
  private static final int FAILS = 0;
  private static final int INVADES = 1;
  private static final int NO_RESIDENT = 2;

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
  Chart pairwise(double[][] rates) {
    return regions(
        "Pairwise invasibility", "mutant invades", "resident ", "mutant ", colour, rates);
  }

  Chart mutual(double[][] rates) {
    int n = traits.length;
    double[][] least = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        least[i][j] = Math.min(rates[i][j], rates[j][i]);
      }
    }
    return regions(
        "Pairs that can coexist", "each invades the other", "one ", "another ", 0, least);
  }

  private Chart regions(
      String title, String meaning, String across, String up, int shade, double[][] rates) {
    int[][] labels =
        Arrays.stream(rates)
            .map(
                row ->
                    Arrays.stream(row)
                        .mapToInt(
                            rate -> Double.isNaN(rate) ? NO_RESIDENT : rate > 0 ? INVADES : FAILS)
                        .toArray())
            .toArray(int[][]::new);
    Partition partition =
        Partition.of(
            traits,
            traits,
            labels,
            (i, j, k, l) -> {
              // Dividing out the zero on the diagonal leaves a function that is nearly linear.
              double here = rates[i][j] / Math.max(1, Math.abs(i - j));
              double there = rates[k][l] / Math.max(1, Math.abs(k - l));
              return Double.isFinite(here - there) ? here / (here - there) : 0.5;
            });
    List<Layer> layers = new ArrayList<>();
    Curve invades = partition.outline(INVADES);
    layers.add(new Layer.Region(meaning, shade, invades.x(), invades.y()));
    Curve empty = partition.outline(NO_RESIDENT);
    if (empty.x().length > 0) {
      layers.add(new Layer.Region("no resident population", Palette.GREY, empty.x(), empty.y()));
    }
    Curve edges =
        Curve.join(
            partition.boundaries().stream()
                .filter(b -> b.b() == INVADES)
                .map(Partition.Boundary::curve)
                .toList());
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
