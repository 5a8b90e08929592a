package org.forager.analysis.bifurcation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.analysis.Context;
import org.jspecify.annotations.Nullable;

/** Finds, by running the model at one value of the parameter, how it swings in the long run. */
final class Swings {
  /** A swing below this share of the size is no oscillation. */
  private static final double AT_REST = 1e-5;

  /** The longest transient of a map that is waited out, in steps. */
  private static final int MOST_SKIPPED = 16_000;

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
        skipped <= MOST_SKIPPED && (extent == null || !extent.kind().equals(Extent.CYCLE));
        skipped *= 4) {
      double[][] series =
          Extent.run(view, view.model().start(), skipped, 1, 1000, columns, context);
      if (series == null || unbounded(series)) {
        return new Outcome(null, true);
      }
      double[] low = Extent.extremes(series, -1, false);
      double[] high = Extent.extremes(series, 1, false);
      // The last trace of a dying oscillation can pass for a longer repeat, but not at both scales.
      int period = repeat(series, low, high, 1e-9) == 0 ? 0 : repeat(series, low, high, 1e-6);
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
      if (!(swing > AT_REST * Math.max(size(low[lead], high[lead]), floor(lead)))) {
        return new Outcome(null, !canRest);
      }
      double[] column = series[lead];
      Beats beats = new Beats(column);
      int lag = beats.lag();
      double[][] marks =
          Arrays.stream(series)
              .map(c -> marks(c, lag > 0 ? beats.row(lag) + 2 : rows))
              .toArray(double[][]::new);
      if (lag > 0) {
        double period = step * beats.period(lag);
        return new Outcome(new Extent(value, Extent.CYCLE, period, true, low, high, marks), false);
      }
      int trend = beats.count() < 3 ? -1 : trend(column);
      extent =
          beats.count() < 3 || (trend < 0 && canRest)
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

  /** The fewest steps after which every column repeats, within a share of its size; or 0. */
  private int repeat(double[][] series, double[] low, double[] high, double share) {
    return IntStream.rangeClosed(1, LONGEST_REPEAT)
        .filter(
            lag ->
                IntStream.range(0, series.length)
                    .allMatch(
                        c ->
                            Beats.repeats(
                                series[c], lag, share * Math.max(size(low[c], high[c]), floor(c)))))
        .findFirst()
        .orElse(0);
  }

  private static double[] marks(double[] column, int before) {
    return Arrays.stream(new Beats(column).heights(before)).limit(MOST_MARKS).toArray();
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
