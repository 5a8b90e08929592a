package org.forager.analysis.bifurcation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.attractors.AttractorTour;
import org.forager.analysis.geometry.Peaks;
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
  private static final long MOST_CELLS = 1_000_000;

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
    double origin = AttractorTour.origin(view);
    Arrays.setAll(times, row -> origin + from + row * step);
    double[][] series = new double[columns.size()][rows];
    int[] filled = {0};
    try {
      view.runnable()
          .simulate(
              context.applyTo(Run.at(times, columns).from(origin, state)),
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

  /**
   * As {@link #run} over a stretch of time, with more rows where peaks are too sharp for a
   * parabola.
   */
  static double @Nullable [][] resolved(
      LongRun view,
      double[] state,
      double from,
      double length,
      int fewest,
      List<String> columns,
      Context context) {
    for (int rows = fewest; ; rows *= 4) {
      double[][] series = run(view, state, from, length / rows, rows, columns, context);
      if (series == null
          || 4L * rows * columns.size() > MOST_CELLS
          || rows >= 64 * fewest
          || Arrays.stream(series).noneMatch(Extent::sharp)) {
        return series;
      }
    }
  }

  /** A parabola misses a peak by at most a sixteenth of the third difference there. */
  private static boolean sharp(double[] series) {
    DoubleSummaryStatistics range = Arrays.stream(series).summaryStatistics();
    double allowed = 8e-3 * (range.getMax() - range.getMin()) + 1e-6 * Math.abs(range.getMax());
    return IntStream.range(2, series.length - 2)
        .filter(i -> turns(series, i, 1) || turns(series, i, -1))
        .anyMatch(
            i ->
                Math.abs(series[i + 2] - 2 * series[i + 1] + 2 * series[i - 1] - series[i - 2]) / 2
                    > allowed);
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

  private static boolean turns(double[] series, int i, int sign) {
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
