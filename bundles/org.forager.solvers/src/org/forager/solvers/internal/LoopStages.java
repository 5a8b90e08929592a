package org.forager.solvers.internal;

import org.forager.core.solver.Ode;

/** Stages for a system of any size, as loops over its components. */
final class LoopStages extends Stages {
  private final ExplicitTableau tableau;
  private final WeightedSum[] points;
  private final WeightedSum[] estimates;
  private final WeightedSum[] terms;
  private final double[] zero;

  LoopStages(ExplicitTableau tableau, Ode ode) {
    super(tableau, ode);
    this.tableau = tableau;
    points = WeightedSum.ofRows(tableau.stages, k);
    estimates = WeightedSum.ofRows(tableau.errors, k);
    terms = WeightedSum.ofRows(tableau.dense, k);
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
