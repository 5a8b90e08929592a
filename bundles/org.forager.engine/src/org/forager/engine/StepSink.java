package org.forager.engine;

import java.util.function.DoubleUnaryOperator;
import org.forager.core.model.Run;

/** A sink that is also shown what lies between the rows of a run in continuous time. */
public interface StepSink extends Run.Sink {
  /**
   * Is called for each step of the solver, within which no event fires and no switch changes.
   *
   * @param column the run's first column at any time of the step; it holds only meanwhile
   */
  void step(double from, double to, DoubleUnaryOperator column);
}
