package org.forager.analysis.longrun;

/**
 * A weighted sum of coordinates that keeps its starting value.
 *
 * @param pivot the coordinate whose equation the total replaces: its weight is 1 here and 0 in the
 *     other totals. It is -1 where nothing that is present can hold the total.
 */
public record ConservedTotal(double[] weights, double value, int pivot) {
  /** By how much a state exceeds the total. */
  public double excess(double[] state) {
    double sum = -value;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * state[i];
    }
    return sum;
  }
}
