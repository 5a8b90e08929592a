package org.forager.engine.history;

import java.util.function.BooleanSupplier;
import org.forager.core.model.Accuracy;

/** Supplies the slots of a model's {@link HistoryPlan}. One instance serves all threads. */
public interface History {
  /** For work on equilibria. Outcome maps ask for one at every point, so it has to be cheap. */
  SteadyHistory steady(ThreadParameters workspace);

  /**
   * For one run in continuous time.
   *
   * @param x the coordinates at the start
   */
  RunHistory course(
      ThreadParameters workspace,
      double start,
      double[] x,
      Accuracy accuracy,
      BooleanSupplier cancelled);
}
