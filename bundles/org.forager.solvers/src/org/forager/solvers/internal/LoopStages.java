package org.forager.solvers.internal;

import org.forager.core.solver.Ode;

/** Stages for a system of any size, as loops over its components. */
final class LoopStages extends Stages {
  private final Tableau tableau;
  private final Combination[] points;
  private final Combination[] estimates;
  private final Combination[] terms;
  private final double[] zero;

  LoopStages(Tableau tableau, Ode ode) {
    super(tableau, ode);
    this.tableau = tableau;
    points = Combination.ofRows(tableau.stages, k);
    estimates = Combination.ofRows(tableau.errors, k);
    terms = Combination.ofRows(tableau.dense, k);
    zero = new double[stage.length];
  }

  @Override
  void attempt(double t, double h, double end, double[] y, double[] next) {
    int last = tableau.last;
    for (int s = 1; s < last; s++) {
      points[s].add(stage, y, h);
      ode.rates(s == last - 1 ? end : t + tableau.nodes[s] * h, stage, k[s]);
    }
    points[last].add(next, y, h);
    ode.rates(end, next, k[last]);
    for (int j = 0; j < estimates.length; j++) {
      estimates[j].add(errors[j], zero, h);
    }
  }

  @Override
  void extend(double t, double h, double[] y) {
    for (int s = tableau.last + 1; s < points.length; s++) {
      points[s].add(stage, y, h);
      ode.rates(t + tableau.nodes[s] * h, stage, k[s]);
    }
    for (int j = 0; j < terms.length; j++) {
      terms[j].add(dense[j], zero, h);
    }
  }
}
