package org.forager.engine.run;

import org.forager.core.model.Run;
import org.forager.engine.jump.CountedStep;
import org.forager.engine.jump.JumpNetwork;
import org.jspecify.annotations.Nullable;

/** A run in whole individuals in discrete time. A row between two steps shows the earlier one. */
final class CountedStepRun extends CountedRun {
  private final CountedStep step;
  private @Nullable StepHistory history;

  CountedStepRun(
      RunParameters values, JumpNetwork network, Run run, double[] start, Run.Sink sink) {
    super(values, network, run, start, sink, 0);
    step = new CountedStep(census);
  }

  @Override
  void proceed() {
    if (rows.end() - t > STEP_LIMIT) {
      throw new FailureDiagnosis(this)
          .tooManySteps(-1, "Discrete time takes one step for each unit of time.");
    }
    census.settle(t);
    if (!program.past().lags().isEmpty()) {
      history = new StepHistory(this);
      history.begin();
    }
    changed();
    EventFiring events = beginEvents();
    while (true) {
      if (events != null) {
        events.fire();
      }
      observe();
      double following = run.start() + (double) (steps + 1);
      while (rows.next() < following - EventSchedule.slack(following)) {
        send(t);
      }
      if (Double.isInfinite(rows.next())) {
        return;
      }
      step.take(t);
      if (kicks != null) {
        kicks.read(t);
        kicks.step();
      }
      if (history != null) {
        history.record();
      }
      t = following;
      changed();
      if ((++steps & 0x3f) == 0) {
        checkCancelled();
      }
    }
  }

  @Override
  String methods() {
    return "binomial and Poisson steps";
  }

  @Override
  void changed() {
    census.settle(t);
    if (history != null) {
      history.supply();
    }
    evaluator.solveFast(t, x);
    checkFast(t, x);
  }
}
