package org.forager.engine.run;

import java.util.List;
import org.forager.core.Message;
import org.forager.core.model.Run;
import org.forager.core.system.Role;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.program.ColumnEvaluator;
import org.jspecify.annotations.Nullable;

/** A run in discrete time. A row between two steps shows the earlier one. */
final class DiscreteRun extends Simulation {
  /** A population below the floor is kept as its value times this, as many times as it takes. */
  private static final double SCALE = 0x1p200;

  private final Kernel stepped;
  private final ColumnEvaluator readout;
  private final ColumnEvaluator multipliers;
  private final double[] next;
  private final double[] shown;
  private final double[] gains;
  private final long[] scalings;
  private double[] proportional;
  private @Nullable StepHistory history;

  DiscreteRun(RunParameters values, Run run, double[] start, Run.Sink sink) {
    super(values, run, sink, 0);
    System.arraycopy(start, 0, x, 0, size);
    stepped = evaluator.kernel(program.stepped());
    readout = new ColumnEvaluator(evaluator, program.columns().groups(), program.growth());
    multipliers = new ColumnEvaluator(evaluator, List.of(), program.multiplier());
    next = new double[size];
    shown = new double[x.length];
    gains = new double[rows.gainers().length];
    scalings = new long[size];
    proportional = new double[0];
  }

  @Override
  void proceed() {
    if (rows.end() - t > STEP_LIMIT) {
      throw new FailureDiagnosis(this)
          .tooManySteps(-1, "Discrete time takes one step for each unit of time.");
    }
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
        readout.moveTo(t, densities(shown));
        rows.read(readout, gains, 0);
        rows.send();
      }
      if (Double.isInfinite(rows.next())) {
        return;
      }
      step();
      t = following;
      changed();
      if ((++steps & 0x3f) == 0) {
        checkCancelled();
      }
    }
  }

  private void step() {
    stepped.run(t, x, next);
    evaluator.takeLimits(stepped, t, x, next, size);
    for (int i = 0; i < size; i++) {
      if (!(Math.abs(next[i]) <= Double.MAX_VALUE)
          || (next[i] < 0 && program.role(i) != Role.STATE)) {
        excuse(i);
        next[i] = 0;
      }
    }
    multipliers.moveTo(t, x);
    for (int k = 0; k < gains.length; k++) {
      gains[k] += Math.log(Math.max(0, multipliers.growth(rows.gainers()[k])));
    }
    if (history != null) {
      history.record();
    }
    evaluator.anchorFast(x);
    for (int i = 0; i < size; i++) {
      keep(i, next[i]);
    }
  }

  /** Fails, unless a value is below 0 only by rounding. */
  private void excuse(int i) {
    FailureDiagnosis diagnosis = new FailureDiagnosis(this);
    if (!Double.isFinite(next[i])) {
      throw Math.abs(x[i]) > 1e30 ? diagnosis.blowUp(i, x) : diagnosis.undefined(i, t, x);
    }
    if (!diagnosis.isRounding(i, x, next[i])) {
      throw diagnosis.overdrawn(i, x, next[i]);
    }
  }

  /**
   * Scaling is exact, and changes nothing else while the variable's change is proportional to it.
   */
  private void keep(int i, double value) {
    double kept = value;
    if (Math.abs(kept) > 1e-60 || kept == 0) {
      scalings[i] = 0;
    }
    while (scalings[i] > 0 && Math.abs(kept) > 1e-130) {
      kept /= SCALE;
      scalings[i]--;
    }
    while (kept != 0 && Math.abs(kept) < 1e-200 && isProportional(i)) {
      kept *= SCALE;
      scalings[i]++;
    }
    x[i] = kept;
  }

  private boolean isProportional(int i) {
    if (proportional.length == 0) {
      proportional = program.proportional().constants(evaluator.parameters());
    }
    return proportional[i] != 0;
  }

  private double[] densities(double[] result) {
    System.arraycopy(x, 0, result, 0, result.length);
    for (int i = 0; i < size; i++) {
      result[i] =
          scalings[i] == 0
              ? x[i]
              : Math.scalb(x[i], -Math.getExponent(SCALE) * (int) Math.min(10, scalings[i]));
    }
    return result;
  }

  @Override
  Run.End end(@Nullable Message failure) {
    return new Run.End(
        "discrete", steps, t, densities(new double[size]), failure, List.copyOf(notes));
  }

  @Override
  void assign(int coordinate, double value) {
    keep(coordinate, value);
  }

  @Override
  void level(NameSlot patches, double density) {
    throw new IllegalStateException("Discrete time has no patches");
  }

  @Override
  void parametersChanged() {
    proportional = new double[0];
  }

  @Override
  void changed() {
    if (history != null) {
      history.supply();
    }
    evaluator.solveFast(t, x);
    checkFast(t, x);
  }
}
