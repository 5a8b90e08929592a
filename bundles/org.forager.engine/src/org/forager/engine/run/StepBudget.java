package org.forager.engine.run;

/** Stops a run that is getting nowhere, as soon as that is plain. */
final class StepBudget {
  /** Crossings that advance the time by less than this share of what has passed are chatter. */
  private static final double STALLED = 1e-6;

  /** So are those that advance it by less than this share of the whole run. */
  private static final double HOPELESS = 1e-12;

  private static final int STEPS_BETWEEN_LOOKS = 1 << 16;
  private static final int CROSSING_LIMIT = 10_000_000;

  private final Simulation run;
  private final double end;
  private final int window;
  private double timeAtSteps;
  private double timeAtCrossings;
  private long crossings;

  StepBudget(Simulation run) {
    this.run = run;
    end = run.rows.end();
    window = 500 + 4 * (run.evaluator.modes().length + run.size);
    timeAtSteps = run.t;
    timeAtCrossings = run.t;
  }

  /**
   * Whether the run would pass the limit at its present pace. A slow start gets the benefit of the
   * doubt.
   */
  boolean isOutOfSteps() {
    if (run.steps % STEPS_BETWEEN_LOOKS != 0) {
      return false;
    }
    double expected = run.steps + STEPS_BETWEEN_LOOKS * (end - run.t) / (run.t - timeAtSteps);
    timeAtSteps = run.t;
    return run.steps > Simulation.STEP_LIMIT
        || expected > Simulation.STEP_LIMIT * (run.steps < 2_000_000 ? 1000 : 2);
  }

  /** Counts a crossing, and says whether crossings have all but stopped the time. */
  boolean isChattering() {
    if (++crossings % window != 0) {
      return false;
    }
    double start = run.run.start();
    double progress = run.t - timeAtCrossings;
    timeAtCrossings = run.t;
    return crossings > CROSSING_LIMIT
        || progress < STALLED * (run.t - start)
        || progress < HOPELESS * (end - start);
  }
}
