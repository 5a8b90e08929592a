package org.forager.analysis.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.forager.analysis.display.Colours;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;

/**
 * Draws the bands of an ensemble, the risk of extinction, and each column with its sample paths.
 */
final class EnsembleCharts {
  /** More bands than this on one chart hide each other. */
  private static final int MOST_BANDS = 8;

  /** On a linear axis, a band this many times smaller than another cannot be read beside it. */
  private static final double DWARFED = 15;

  private final EnsembleTally tally;
  private final boolean log;
  private final Colours colours;
  private final Axis time;

  EnsembleCharts(Model model, EnsembleTally tally, boolean log) {
    this.tally = tally;
    this.log = log;
    colours = new Colours(model);
    double until = tally.times()[tally.times().length - 1];
    Axis axis = Axis.of("time", model.system().timeUnit());
    time = until > 0 ? axis.between(0, until) : axis;
  }

  /** With {@code chosen}, the user named the columns, so lets are drawn like the rest. */
  List<Chart> charts(boolean chosen) {
    Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
    for (int column : tally.mainColumns(chosen).stream().limit(MOST_BANDS).toList()) {
      int first =
          groups.keySet().stream().filter(k -> isAlike(k, column)).findFirst().orElse(column);
      groups.computeIfAbsent(first, k -> new ArrayList<>()).add(column);
    }
    List<Chart> charts = new ArrayList<>(groups.values().stream().map(this::bands).toList());
    if (IntStream.range(0, tally.populations().size()).anyMatch(k -> tally.losses(k) > 0)) {
      charts.add(risk());
    }
    return charts;
  }

  private boolean isAlike(int a, int b) {
    double sizeA = size(a);
    double sizeB = size(b);
    return tally.unit(a).equals(tally.unit(b))
        && (log || Math.max(sizeA, sizeB) <= DWARFED * Math.min(sizeA, sizeB));
  }

  private double size(int column) {
    return Arrays.stream(quantiles(column, 0.95)).map(Math::abs).max().orElse(0);
  }

  private double[] quantiles(int column, double share) {
    return IntStream.range(0, tally.times().length)
        .mapToDouble(row -> tally.cell(row, column).quantile(share))
        .toArray();
  }

  private Chart bands(List<Integer> columns) {
    List<Layer> layers = new ArrayList<>();
    List<Layer> lines = new ArrayList<>();
    double[] t = tally.times();
    for (int column : columns) {
      String name = tally.shown().get(column);
      int colour = colours.of(name);
      layers.add(new Layer.Band("", colour, t, quantiles(column, 0.05), quantiles(column, 0.95)));
      // Among several bands, one path each is all that can be followed.
      tally.paths(column).stream()
          .limit(columns.size() == 1 ? Integer.MAX_VALUE : 1)
          .forEach(path -> lines.add(new Layer.Line("", colour, Layer.Stroke.THIN, t, path)));
      lines.add(new Layer.Line(name, colour, Layer.Stroke.SOLID, t, quantiles(column, 0.5)));
    }
    layers.addAll(lines);
    String names = String.join(", ", columns.stream().map(tally.shown()::get).toList());
    return new Chart(
        "Median and 90% of " + tally.runs() + " runs, with sample paths",
        time,
        Axis.of(columns.size() <= 3 ? names : "value", tally.unit(columns.getFirst()))
            .logarithmic(log),
        layers);
  }

  private Chart risk() {
    List<Layer> layers = new ArrayList<>();
    for (int k = 0; k < tally.populations().size() && layers.size() < 2 * MOST_BANDS; k++) {
      if (tally.losses(k) > 0) {
        String name = tally.populations().get(k).name();
        double[] risk = tally.risk(k);
        layers.addFirst(
            new Layer.Band("", colours.of(name), tally.times(), errors(risk, -2), errors(risk, 2)));
        layers.add(new Layer.Line(name, colours.of(name), Layer.Stroke.SOLID, tally.times(), risk));
      }
    }
    return new Chart(
        "Risk of extinction, with two standard errors",
        time,
        Axis.of("share of runs", "").between(0, 1),
        layers);
  }

  private double[] errors(double[] shares, double count) {
    return Arrays.stream(shares)
        .map(share -> Math.clamp(share + count * tally.standardError(share), 0, 1))
        .toArray();
  }
}
