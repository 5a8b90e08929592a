package org.forager.solvers.internal;

import org.forager.core.solver.Ode;

/** The arithmetic of one explicit Runge-Kutta step, and the vectors that it fills. */
abstract class Stages {
  final Ode ode;

  /** The rates at each stage. Their owner may swap them, and supplies the first. */
  final double[][] k;

  /** The last point before the end at which the rates were evaluated. */
  final double[] stage;

  /** The error estimate, and a cruder one, which is 0 if the pair has none. */
  final double[][] errors;

  /** The terms that dense output adds to cubic Hermite interpolation. */
  final double[][] dense;

  Stages(ExplicitTableau tableau, Ode ode) {
    this.ode = ode;
    int size = ode.size();
    k = new double[tableau.nodes.length][size];
    stage = new double[size];
    errors = new double[2][size];
    dense = new double[tableau.dense.length][size];
  }

  static Stages of(ExplicitTableau tableau, Ode ode) {
    return ode.size() <= UnrolledStages.LARGEST
        ? UnrolledStages.of(tableau, ode)
        : new LoopStages(tableau, ode);
  }

  /** Steps from {@code y} at t to {@code next} at {@code end}, h later, and estimates the error. */
  abstract void attempt(double t, double h, double end, double[] y, double[] next);

  /** Fills {@link #dense} for the step that was last attempted. */
  abstract void extend(double t, double h, double[] y);
}
