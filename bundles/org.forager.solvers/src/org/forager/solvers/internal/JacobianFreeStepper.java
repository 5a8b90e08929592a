package org.forager.solvers.internal;

import org.forager.core.solver.Stepper;

/** A stepper that needs no Jacobian, and can tell when stiffness holds it back. */
interface JacobianFreeStepper extends Stepper {
  /**
   * Whether stability rather than accuracy limited the last step. To be asked before {@link
   * #interpolate}.
   */
  boolean isHeldBack();

  /** The length of the next step. */
  double proposal();

  /** What the last step cost, as a share of a Runge-Kutta step. */
  double cost();
}
