package org.forager.core.solver;

import java.util.Arrays;

/**
 * The error allowed in one step: {@code absolute[i] + relative[i] * |y[i]|} for component i, which
 * must be above 0. The arrays are kept, not copied, and their owner may change them between steps.
 */
public record Tolerance(double[] relative, double[] absolute) {
  /** The same for every component. */
  public static Tolerance uniform(int size, double relative, double absolute) {
    Tolerance tolerance = new Tolerance(new double[size], new double[size]);
    Arrays.fill(tolerance.relative, relative);
    Arrays.fill(tolerance.absolute, absolute);
    return tolerance;
  }

  /** The error allowed in a component that has this value. */
  public double allowed(int component, double value) {
    return absolute[component] + relative[component] * Math.abs(value);
  }
}
