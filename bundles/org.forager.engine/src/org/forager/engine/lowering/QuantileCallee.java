package org.forager.engine.lowering;

import org.forager.core.chance.Distribution;
import org.forager.engine.graph.Callee;
import org.forager.engine.random.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * {@link Quantiles#of} a standard normal and two parameters, or if {@code by} is not -1 its
 * derivative by that argument.
 */
record QuantileCallee(Distribution distribution, int by) implements Callee {
  /** The cube root of the precision, which is best for a central difference. */
  private static final double STEP = 6e-6;

  @Override
  public double value(double[] arguments) {
    if (by < 0) {
      return at(arguments, 0);
    }
    double h = STEP * (arguments[by] == 0 ? 1 : Math.abs(arguments[by]));
    double above = at(arguments, h);
    double below = at(arguments, -h);
    return Double.isNaN(below) ? (above - at(arguments, 0)) / h : (above - below) / (2 * h);
  }

  private double at(double[] arguments, double shift) {
    return Quantiles.of(
        distribution,
        arguments[0],
        arguments[1] + (by == 1 ? shift : 0),
        arguments[2] + (by == 2 ? shift : 0));
  }

  @Override
  public @Nullable Callee slope(int argument) {
    boolean whole = distribution == Distribution.BERNOULLI || distribution == Distribution.POISSON;
    return argument == 0 || whole || by >= 0 ? null : new QuantileCallee(distribution, argument);
  }
}
