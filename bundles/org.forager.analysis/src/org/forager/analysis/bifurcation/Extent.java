package org.forager.analysis.bifurcation;

import java.util.Arrays;
import java.util.List;
import org.forager.analysis.internal.Peaks;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.forager.core.model.Run;
import org.jspecify.annotations.Nullable;

/**
 * How far each column swings at one value of the parameter.
 *
 * @param kind "cycle", "irregular" or "unsettled"
 * @param period NaN unless it is a cycle
 * @param stable null where that cannot be told
 * @param marks for each column, the values that an orbit diagram shows
 */
record Extent(
    double value,
    String kind,
    double period,
    @Nullable Boolean stable,
    double[] low,
    double[] high,
    double[][] marks) {
  static final String CYCLE = "cycle";
  static final String IRREGULAR = "irregular";
  static final String UNSETTLED = "unsettled";

  /** Each column at evenly spaced times of a run from a state; null if the run fails. */
  static double @Nullable [][] run(
      LongRun view,
      double[] state,
      double from,
      double step,
      int rows,
      List<String> columns,
      Context context) {
    double[] times = new double[rows];
    Arrays.setAll(times, row -> from + row * step);
    double[][] series = new double[columns.size()][rows];
    int[] filled = {0};
    try {
      view.runnable()
          .simulate(
              context.applyTo(Run.at(times, columns).from(0, state)),
              (t, row) -> {
                for (int c = 0; c < series.length; c++) {
                  series[c][filled[0]] = row[c];
                }
                filled[0]++;
              })
          .orThrow();
      return series;
    } catch (ForagerException failed) {
      return null;
    }
  }

  /** The greatest value of a series if {@code sign} is 1, and the least if it is -1. */
  static double extreme(double[] series, int from, int to, int sign, boolean smooth) {
    double best = series[from];
    for (int i = from; i < to; i++) {
      double value = smooth && turns(series, i, sign) ? Peaks.height(series, i) : series[i];
      best = sign * value > sign * best ? value : best;
    }
    return best;
  }

  static boolean turns(double[] series, int i, int sign) {
    return i > 0
        && i < series.length - 1
        && sign * series[i] > sign * series[i - 1]
        && sign * series[i] >= sign * series[i + 1];
  }

  static double[] extremes(double[][] series, int sign, boolean smooth) {
    return Arrays.stream(series)
        .mapToDouble(column -> extreme(column, 0, column.length, sign, smooth))
        .toArray();
  }
}
