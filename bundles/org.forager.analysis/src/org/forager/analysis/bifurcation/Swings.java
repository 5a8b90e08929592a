package org.forager.analysis.bifurcation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.internal.Peaks;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.analysis.Context;
import org.jspecify.annotations.Nullable;

/** Finds, by running the model at one value of the parameter, how it swings in the long run. */
final class Swings {
  private static final int ROWS_A_PERIOD = 64;
  private static final int LONGEST_REPEAT = 64;
  private static final int MOST_MARKS = 128;

  /**
   * The extent, or null if the run comes to rest; it has {@code failed} if it finds no attractor.
   */
  record Outcome(@Nullable Extent extent, boolean failed) {}

  private final Family family;
  private final double value;
  private final LongRun view;
  private final List<String> columns;
  private final Context context;

  Swings(Family family, double value, List<String> columns, Context context) {
    this.family = family;
    this.value = value;
    this.view = family.at(value);
    this.columns = columns;
    this.context = context;
  }

  /** Iterates a map from its starting values. A fixed point counts as a cycle of one step. */
  Outcome iterate() {
    Extent extent = null;
    for (int skipped = 1000;
        skipped <= 16_000 && (extent == null || !extent.kind().equals(Extent.CYCLE));
        skipped *= 4) {
      double[][] series =
          Extent.run(view, view.model().start(), skipped, 1, 1000, columns, context);
      if (series == null || unbounded(series)) {
        return new Outcome(null, true);
      }
      double[] low = Extent.extremes(series, -1, false);
      double[] high = Extent.extremes(series, 1, false);
      int period =
          IntStream.rangeClosed(1, LONGEST_REPEAT)
              .filter(
                  lag ->
                      IntStream.range(0, series.length)
                          .allMatch(
                              c ->
                                  repeats(
                                      series[c],
                                      lag,
                                      1e-9 * Math.max(size(low[c], high[c]), floor(c)))))
              .findFirst()
              .orElse(0);
      double[][] marks =
          Arrays.stream(series)
              .map(column -> Arrays.copyOf(column, period > 0 ? period : MOST_MARKS))
              .toArray(double[][]::new);
      int lead = liveliest(low, high);
      String kind =
          period > 0
              ? Extent.CYCLE
              : trend(series[lead]) != 0 ? Extent.UNSETTLED : Extent.IRREGULAR;
      extent =
          new Extent(
              value,
              kind,
              period > 0 ? period : Double.NaN,
              kind.equals(Extent.UNSETTLED) ? null : true,
              low,
              high,
              marks);
    }
    return new Outcome(extent, false);
  }

  /**
   * Solves a flow from near an equilibrium.
   *
   * @param turn about how long one swing takes
   * @param canRest whether there is a stable equilibrium for dying swings to end at
   */
  Outcome solve(double[] start, double turn, boolean canRest) {
    Extent extent = null;
    int fineness = ROWS_A_PERIOD;
    for (int turns = 60; turns <= (view.hasMemory() ? 240 : 960); turns *= 4) {
      int watched = Math.min(turns / 3, 80);
      double[][] series =
          Extent.resolved(
              view,
              start,
              (turns - watched) * turn,
              watched * turn,
              watched * fineness,
              columns,
              context);
      if (series == null || unbounded(series)) {
        return new Outcome(null, true);
      }
      int rows = series[0].length;
      fineness = Math.min(rows / watched, 16 * ROWS_A_PERIOD);
      double step = watched * turn / rows;
      double[] low = Extent.extremes(series, -1, true);
      double[] high = Extent.extremes(series, 1, true);
      int lead = liveliest(low, high);
      double swing = high[lead] - low[lead];
      if (!(swing > 1e-5 * Math.max(size(low[lead], high[lead]), floor(lead)))) {
        return new Outcome(null, !canRest);
      }
      double[] column = series[lead];
      int[] peaks = IntStream.range(2, rows - 2).filter(i -> Extent.turns(column, i, 1)).toArray();
      double[] heights = Arrays.stream(peaks).mapToDouble(i -> Peaks.height(column, i)).toArray();
      int lag =
          IntStream.rangeClosed(1, heights.length / 3)
              .filter(k -> repeats(heights, k, 5e-4 * swing))
              .findFirst()
              .orElse(0);
      double[][] marks =
          Arrays.stream(series)
              .map(c -> marks(c, lag > 0 ? peaks[lag] + 2 : rows))
              .toArray(double[][]::new);
      if (lag > 0) {
        int repeats = (peaks.length - 1) / lag;
        double period =
            step
                * (timeOfPeak(column, peaks[repeats * lag]) - timeOfPeak(column, peaks[0]))
                / repeats;
        return new Outcome(new Extent(value, Extent.CYCLE, period, true, low, high, marks), false);
      }
      int trend = peaks.length < 3 ? -1 : trend(column);
      extent =
          peaks.length < 3 || (trend < 0 && canRest)
              ? null
              : new Extent(
                  value,
                  trend == 0 ? Extent.IRREGULAR : Extent.UNSETTLED,
                  Double.NaN,
                  trend == 0 ? true : null,
                  low,
                  high,
                  marks);
      if (trend == 0 && turns > 60) {
        break;
      }
    }
    return new Outcome(extent, extent == null && !canRest);
  }

  private static double timeOfPeak(double[] column, int i) {
    return i
        - (column[i + 1] - column[i - 1]) / (2 * (column[i - 1] - 2 * column[i] + column[i + 1]));
  }

  /** The heights of the peaks before a row. */
  private static double[] marks(double[] column, int before) {
    return IntStream.range(0, before)
        .filter(i -> Extent.turns(column, i, 1))
        .limit(MOST_MARKS)
        .mapToDouble(i -> Peaks.height(column, i))
        .toArray();
  }

  /** Whether values a lag apart agree, with no drift from first to last. */
  private static boolean repeats(double[] values, int lag, double tolerance) {
    return IntStream.range(lag, values.length)
        .noneMatch(i -> Math.abs(values[i] - values[i % lag]) > tolerance);
  }

  /** 1 if the swings grow all the way, -1 if they shrink all the way, and otherwise 0. */
  private static int trend(double[] column) {
    int parts = 7;
    int length = column.length / parts;
    double[] swing = new double[parts];
    Arrays.setAll(
        swing,
        k ->
            Extent.extreme(column, k * length, (k + 1) * length, 1, false)
                - Extent.extreme(column, k * length, (k + 1) * length, -1, false));
    int sum = IntStream.range(1, parts).map(k -> Double.compare(swing[k], swing[k - 1])).sum();
    return sum / (parts - 1);
  }

  private boolean unbounded(double[][] series) {
    return IntStream.range(0, series.length)
        .anyMatch(c -> Arrays.stream(series[c]).anyMatch(v -> Math.abs(v) > 1e15 * floor(c)));
  }

  private int liveliest(double[] low, double[] high) {
    return IntStream.range(0, low.length)
        .boxed()
        .max(
            Comparator.comparingDouble(
                c ->
                    Double.isNaN(high[c] - low[c])
                        ? 0
                        : (high[c] - low[c]) / Math.max(size(low[c], high[c]), floor(c))))
        .orElse(0);
  }

  /**
   * The size below which a column's swings count for less: a species that is dying out does not
   * cycle.
   */
  private double floor(int column) {
    return IntStream.range(0, view.size())
        .filter(i -> view.name(i).equals(columns.get(column)))
        .mapToDouble(family::scale)
        .findFirst()
        .orElse(1);
  }

  private static double size(double low, double high) {
    return Math.max(Math.abs(low), Math.abs(high));
  }
}
