package org.forager.core.solver;

import org.jspecify.annotations.Nullable;

/** A system y' = f(t, y) that is smooth between the restarts of its {@link Stepper}. */
public interface Ode {
  int size();

  /** Writes f(t, y). Where it is undefined the values are NaN, and the step is tried shorter. */
  void rates(double t, double[] y, double[] result);

  /**
   * The derivative of the rates by the state, or null if a solver has to take differences. It may
   * be costly to make, so a solver asks only when it needs it.
   */
  default @Nullable Jacobian jacobian() {
    return null;
  }
}
