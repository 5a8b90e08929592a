package org.forager.analysis.ensemble;

import java.util.Arrays;
import java.util.List;
import org.forager.engine.ThresholdSink;

/** Takes the rows of one run, and the times at which its populations first die out. */
final class SamplePath implements ThresholdSink {
  /** Three individuals in ten must not be above a threshold of 0.3 by rounding. */
  private static final double ROUNDING = 1e-14;

  private final List<WatchedPopulation> populations;

  /** The sums of columns that follow them in each row. */
  private final List<WatchedPopulation> totals;

  private final double threshold;
  private final double[] floors;
  private final double[] values;
  private final boolean[] present;
  private final boolean[] seen;
  private final double[] losses;
  private int filled;

  SamplePath(
      int cells,
      int coordinates,
      List<WatchedPopulation> populations,
      List<WatchedPopulation> totals,
      double threshold) {
    this.totals = totals;
    this.populations = populations;
    this.threshold = threshold + ROUNDING * Math.abs(threshold);
    values = new double[cells];
    floors = new double[coordinates];
    for (WatchedPopulation population : populations) {
      population.coordinates().forEach(i -> floors[i] = threshold / population.weight());
    }
    present = new boolean[populations.size()];
    seen = new boolean[present.length];
    losses = new double[present.length];
    Arrays.fill(losses, Double.POSITIVE_INFINITY);
  }

  @Override
  public void row(double t, double[] row) {
    System.arraycopy(row, 0, values, filled, row.length);
    filled += row.length;
    for (WatchedPopulation total : totals) {
      values[filled++] = total.total(row);
    }
  }

  @Override
  public double floor(int coordinate) {
    return floors[coordinate];
  }

  @Override
  public boolean isCrossed(double[] state) {
    for (int k = 0; k < present.length; k++) {
      if (present[k] != populations.get(k).total(state) > threshold) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void cross(double t, double[] state) {
    for (int k = 0; k < present.length; k++) {
      boolean now = populations.get(k).total(state) > threshold;
      losses[k] = present[k] && !now ? Math.min(losses[k], t) : losses[k];
      present[k] = now;
      seen[k] |= now;
    }
  }

  /** The rows, one after another. */
  double[] values() {
    return values;
  }

  /** When it first fell to the threshold; 0 if it was never above, infinite if it never fell. */
  double lossTime(int population) {
    return seen[population] ? losses[population] : 0;
  }

  boolean endsPresent(int population) {
    return present[population];
  }
}
