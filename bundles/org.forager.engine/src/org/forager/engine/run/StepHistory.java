package org.forager.engine.run;

import java.util.Arrays;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.engine.history.BoundFormulas;
import org.forager.engine.history.HistoryPlan;

/** The delayed values of a model in discrete time. */
final class StepHistory {
  /** A lag this near a whole number of steps is that number, rounded by its formula. */
  private static final double WHOLE = 1e-9;

  /** The most past values that one delay keeps. */
  private static final int LENGTH_LIMIT = 20_000_000;

  private final Simulation run;
  private final List<HistoryPlan.Lag> lags;
  private final BoundFormulas[] formulas;
  private final double[][] kept;
  private final double[] initial;

  /** The value and the lag, and then the value before the start. */
  private final double[] pair = new double[3];

  private double[] first = {};

  private long recorded;

  StepHistory(Simulation run) {
    this.run = run;
    lags = run.program.past().lags();
    formulas = new BoundFormulas[lags.size()];
    Arrays.setAll(formulas, k -> run.evaluator.formulas(run.program.lagged().get(k)));
    kept = new double[lags.size()][16];
    initial = new double[lags.size()];
  }

  /** Takes the starting values, which hold before the start. */
  void begin() {
    for (int k = 0; k < initial.length; k++) {
      formulas[k].values(run.t, run.x, pair);
      initial[k] = pair[0];
      run.x[lags.get(k).slot()] = pair[0];
    }
    first = run.x.clone();
  }

  private double before(int k, double time) {
    if (lags.get(k).before() == null) {
      return initial[k];
    }
    formulas[k].values(time, first, pair);
    return pair[2];
  }

  /** Fills the slots for the current step. */
  void supply() {
    for (int k = 0; k < initial.length; k++) {
      formulas[k].values(run.t, run.x, pair);
      double lag = Math.rint(pair[1]);
      if (!(lag >= 0 && Math.abs(pair[1] - lag) <= WHOLE)) {
        throw ForagerException.numerics(
            "bad-lag",
            run.when()
                + " a lag is "
                + Numbers.rounded(pair[1], 6)
                + ", but in discrete time it has to be a whole number of steps, 0 or more.",
            lags.get(k).place());
      }
      long step = recorded - (long) lag;
      run.x[lags.get(k).slot()] =
          lag == 0
              ? pair[0]
              : step < 0 ? before(k, run.t - lag) : kept[k][(int) (step % kept[k].length)];
    }
  }

  /** Keeps the values of the current step. A lag that cannot change needs only its own length. */
  void record() {
    for (int k = 0; k < initial.length; k++) {
      formulas[k].values(run.t, run.x, pair);
      boolean steady =
          lags.get(k).lag().isConstant()
              && (lags.get(k).lag().isNumber() || run.program.events().isEmpty());
      if (recorded == kept[k].length && !(steady && pair[1] < recorded)) {
        if (recorded >= LENGTH_LIMIT) {
          throw ForagerException.numerics(
              "too-large",
              run.when() + " a delay needs more than " + LENGTH_LIMIT + " past values.",
              lags.get(k).place());
        }
        kept[k] = Arrays.copyOf(kept[k], 2 * kept[k].length);
      }
      kept[k][(int) (recorded % kept[k].length)] = pair[0];
    }
    recorded++;
  }
}
