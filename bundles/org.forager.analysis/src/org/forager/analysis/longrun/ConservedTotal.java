package org.forager.analysis.longrun;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of coordinates, and of what is on its way through delays, that keeps its starting
 * value. Not thread-safe if it has a part in transit.
 *
 * @param pivot the coordinate whose equation the total replaces: its weight is 1 here and 0 in the
 *     other totals. It is -1 where nothing that is present can hold the total.
 */
public record ConservedTotal(double[] weights, double value, int pivot, @Nullable Transit transit) {
  /** By how much a state that has held for a long time exceeds the total. */
  public double excess(double[] state) {
    double sum = transit == null ? -value : transit.amount(state) - value;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * state[i];
    }
    return sum;
  }

  /** The derivatives of the total. */
  public double[] slopes(double[] state) {
    if (transit == null) {
      return weights;
    }
    double[] slopes = transit.slopes(state);
    Arrays.setAll(slopes, i -> slopes[i] + weights[i]);
    return slopes;
  }

  /** The part of a total that is on its way through delays. */
  public interface Transit {
    double amount(double[] state);

    double[] slopes(double[] state);
  }
}
