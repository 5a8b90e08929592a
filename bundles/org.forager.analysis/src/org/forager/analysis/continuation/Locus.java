package org.forager.analysis.continuation;

/**
 * The solutions of n equations in n + 1 unknowns. The unknowns are scaled so that a change of 1 is
 * large in each, and the last is the parameter.
 */
public interface Locus {
  /** Fills in the residuals and their derivatives; false where the equations are undefined. */
  boolean evaluate(double[] u, double[] residual, double[][] jacobian);

  /** The value of an unknown below which the curve is not followed. */
  double lower(int unknown);

  double upper(int unknown);

  /** Whether the curve goes on from one point to the next. */
  default boolean continues(double[] from, double[] to) {
    return true;
  }
}
