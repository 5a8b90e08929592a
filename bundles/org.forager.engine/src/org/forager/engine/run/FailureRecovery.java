package org.forager.engine.run;

import org.forager.core.ForagerException;
import org.forager.core.solver.Stepper;

/** What a run does when the solver cannot go on, or a coordinate has crossed 0 that must not. */
final class FailureRecovery {
  private final ContinuousRun run;
  private final StateTransform transform;
  private final TransformedOde dynamics;

  FailureRecovery(ContinuousRun run, StateTransform transform, TransformedOde dynamics) {
    this.run = run;
    this.transform = transform;
    this.dynamics = dynamics;
  }

  /**
   * Fails if the model drives a coordinate below 0; if only the solver's error did, puts it at 0.
   */
  void checkSigns(double[] y) {
    for (int i = 0; i < run.size; i++) {
      if (transform.isGuarded(i) && y[i] < -transform.margin(i)) {
        double[] x = run.x.clone();
        transform.densities(y, x);
        run.supply(run.t, x);
        new FailureDiagnosis(run).checkDriven(i, x);
        y[i] = 0;
      }
    }
  }

  /** Changes how the run goes on from the point where it stands, or else fails. */
  void after(Stepper.Status status, int culprit) {
    if (dynamics.takeCare()) {
      return;
    }
    double[] x = run.x;
    double[] rates = rates(run.t, x);
    boolean relaxed = false;
    for (int i = 0; i < run.size; i++) {
      boolean sudden = Math.abs(rates[i]) * 1e6 * Math.ulp(run.t) > Math.abs(x[i]);
      relaxed |= (i == culprit || sudden) && transform.relax(i, x[i]);
    }
    if (!relaxed) {
      throw failure(status, culprit, rates);
    }
  }

  private double[] rates(double t, double[] x) {
    double[] rates = new double[run.size];
    dynamics.sliding().rates(t, x, rates);
    return rates;
  }

  private ForagerException failure(Stepper.Status status, int culprit, double[] rates) {
    FailureDiagnosis diagnosis = new FailureDiagnosis(run);
    double[] x = run.x;
    if (run.size == 0) {
      return ForagerException.numerics(
          "step-too-small",
          run.when() + " the model changes faster than any step can follow.",
          run.program.system().symbol().place());
    }
    for (int i = 0; i < run.size; i++) {
      if (Math.abs(x[i]) > 1e100) {
        return diagnosis.blowUp(i, x);
      }
    }
    // The rates may be undefined here, or only a moment later.
    double reach = 1e-6 * Math.max(Math.abs(run.t), 1e-6 * (run.rows.end() - run.run.start()));
    for (double ahead = 0; ahead <= reach; ahead = ahead == 0 ? reach * 1e-11 : 4 * ahead) {
      double[] later = x.clone();
      for (int i = 0; i < run.size && ahead > 0; i++) {
        later[i] += ahead * rates[i];
      }
      run.evaluator.solveFast(run.t + ahead, later);
      diagnosis.checkFast(run.t + ahead, later);
      double[] there = rates(run.t + ahead, later);
      for (int i = 0; i < run.size; i++) {
        if (Double.isNaN(there[i]) || (ahead == 0 && Double.isInfinite(there[i]))) {
          return diagnosis.undefined(i, run.t + ahead, later);
        }
      }
      if (reach == 0) {
        break;
      }
    }
    int i = fastest(rates);
    if (x[i] * rates[i] > 0 && Math.abs(rates[i]) * reach > Math.abs(x[i])) {
      return diagnosis.blowUp(i, x);
    }
    int blamed = culprit >= 0 && culprit < run.size ? culprit : i;
    return status == Stepper.Status.NOT_FINITE
        ? diagnosis.undefined(blamed, run.t, x)
        : diagnosis.singular(blamed, x);
  }

  /** The coordinate that changes fastest for its size, preferring one that grows. */
  private int fastest(double[] rates) {
    int fastest = -1;
    double most = -1;
    for (int i = 0; i < run.size; i++) {
      double pace =
          Math.abs(rates[i]) / (Math.abs(run.x[i]) + 1e-9) * (rates[i] * run.x[i] > 0 ? 1 : 1e-3);
      if (fastest < 0 || pace > most) {
        most = pace;
        fastest = i;
      }
    }
    return fastest;
  }

  ForagerException outOfSteps() {
    return new FailureDiagnosis(run)
        .tooManySteps(
            fastest(rates(run.t, run.x)),
            "Try a shorter run, a looser tolerance or the automatic solver.");
  }
}
