package org.forager.engine.memory;

import java.util.function.BooleanSupplier;
import org.forager.core.model.Accuracy;

/** Supplies the slots of a model's {@link Past}. One instance serves all threads. */
public interface Memory {
  /** For work on equilibria. Outcome maps ask for one at every point, so it has to be cheap. */
  Steady steady(Workspace workspace);

  /**
   * For one run in continuous time.
   *
   * @param x the coordinates at the start
   */
  Course course(
      Workspace workspace, double start, double[] x, Accuracy accuracy, BooleanSupplier cancelled);
}
