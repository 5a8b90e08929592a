package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.analysis.display.Progress;
import org.forager.analysis.fit.FitCurves.FitCurve;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/**
 * Quantiles of the model's values over the draws. They are of the true values: a new measurement
 * would scatter further.
 *
 * @param quantiles for each curve: by name, by quantile and by x
 */
record PredictionBands(List<String> names, List<FitCurve> curves, List<double[][][]> quantiles) {
  static final PredictionBands NONE = new PredictionBands(List.of(), List.of(), List.of());

  private static final double[] LEVELS = {0.05, 0.5, 0.95};

  /** With so many draws the error of a band's edge is a thirtieth of a standard deviation. */
  private static final int MOST_DRAWS = 4000;

  /** A point at which more than this share of the draws fail has no band. */
  private static final double MOST_FAILED = 0.05;

  static PredictionBands of(
      FitObjective objective,
      List<String> names,
      List<FitCurve> charted,
      double[][] draws,
      FitRemarks remarks,
      Context context) {
    Observations data = objective.data();
    List<FitCurve> curves = new ArrayList<>(charted);
    // An experiment that lies on no curve is predicted all the same.
    IntStream.range(0, data.experiments().size())
        .filter(
            e ->
                !data.design().timed()
                    && charted.stream().noneMatch(curve -> curve.experiments().contains(e)))
        .forEach(
            e ->
                curves.add(
                    new FitCurve(
                        FitCurves.TIME,
                        "",
                        data.experiments().get(e).times(),
                        List.of(data.experiments().get(e)),
                        Set.of(e))));
    ExperimentSolver solver = objective.solver().showing(names);
    int count = Math.min(draws.length, MOST_DRAWS);
    List<double[][][]> quantiles = new ArrayList<>();
    for (FitCurve curve : curves) {
      List<double[][]> solved =
          Progress.share(context, quantiles.size(), 1, curves.size())
              .map(
                  count,
                  k ->
                      curve.solve(
                          objective,
                          solver,
                          names.size(),
                          draws[(int) ((long) k * draws.length / count)]));
      double[][][] own = new double[names.size()][LEVELS.length][curve.x().length];
      for (int name = 0; name < names.size(); name++) {
        for (int x = 0; x < curve.x().length; x++) {
          double[] values = sorted(solved, name, x);
          if (values.length < count) {
            remarks.warn(
                "For some draws the model has no value of "
                    + names.get(name)
                    + ", and its bands leave those out.");
          }
          for (int q = 0; q < LEVELS.length; q++) {
            own[name][q][x] =
                values.length < (1 - MOST_FAILED) * count
                    ? Double.NaN
                    : quantile(values, LEVELS[q]);
          }
        }
      }
      quantiles.add(own);
    }
    return new PredictionBands(names, curves, quantiles);
  }

  private static double[] sorted(List<double[][]> solved, int name, int x) {
    return solved.stream()
        .mapToDouble(one -> one[name][x])
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** Interpolated as R does by default. */
  private static double quantile(double[] sorted, double level) {
    double position = level * (sorted.length - 1);
    int below = (int) position;
    return sorted[below]
        + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }

  /** The 5%, 50% and 95% quantiles of a name along a curve, if it was predicted. */
  Optional<double[][]> band(int curve, String name) {
    return names.contains(name)
        ? Optional.of(quantiles.get(curve)[names.indexOf(name)])
        : Optional.empty();
  }

  Table table(Model model, Observations data, boolean steady) {
    List<String> units =
        names.stream().map(name -> ColumnPairing.unit(model, name)).distinct().toList();
    List<Table.Column> header =
        new ArrayList<>(
            List.of(
                new Table.Column("t", model.system().timeUnit()), new Table.Column("name", "")));
    List.of("q05", "q50", "q95")
        .forEach(
            name -> header.add(new Table.Column(name, units.size() == 1 ? units.getFirst() : "")));
    header.addAll(FittedValues.factorColumns(model, data, List.copyOf(header)));
    boolean lone = data.experiments().stream().anyMatch(one -> !one.treatment().alone().isEmpty());
    if (lone) {
      header.add(new Table.Column("consumer.alone", ""));
    }
    Table.Builder table = Table.builder("predictions", header);
    Set<Experiment.Treatment> done = new HashSet<>();
    for (int c = 0; c < curves.size(); c++) {
      int x = 0;
      for (Experiment run : curves.get(c).runs()) {
        // Curves along two conditions cross.
        boolean fresh = done.add(run.treatment());
        for (int m = 0; m < run.times().length; m++, x++) {
          for (int name = 0; fresh && name < names.size(); name++) {
            List<@Nullable Object> cells =
                new ArrayList<>(Arrays.asList(steady ? null : run.times()[m], names.get(name)));
            for (double[] level : quantiles.get(c)[name]) {
              cells.add(Double.isNaN(level[x]) ? null : level[x]);
            }
            cells.addAll(FittedValues.factorCells(run.treatment()));
            cells.addAll(lone ? List.of(run.treatment().alone()) : List.of());
            table.add(cells);
          }
        }
      }
    }
    return table.build();
  }
}
