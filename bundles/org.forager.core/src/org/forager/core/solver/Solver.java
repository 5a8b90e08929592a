package org.forager.core.solver;

/**
 * A method for differential equations; for the extension point {@code org.forager.core.solvers}.
 * Forager handles events, switches, delays and output rows around it. One instance serves all
 * threads.
 */
public interface Solver {
  /** What it is good for, in one sentence. */
  String description();

  /** A new stepper, for one run on one thread. */
  Stepper stepper(Ode ode, Tolerance tolerance);
}
