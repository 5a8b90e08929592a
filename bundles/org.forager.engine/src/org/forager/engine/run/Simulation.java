package org.forager.engine.run;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.model.Run;
import org.forager.core.model.RunNote;
import org.forager.engine.ThresholdSink;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.jump.JumpNetwork;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.program.Evaluator;
import org.forager.engine.program.Program;
import org.jspecify.annotations.Nullable;

/** One run of a model: what runs in continuous and in discrete time have in common. */
public abstract class Simulation {
  /** The most steps in one run. */
  static final long STEP_LIMIT = 100_000_000;

  /**
   * Formulas see a rarer population at this density. It is far below any effect on others, and far
   * enough above the smallest double for rates to keep their digits.
   */
  static final double FLOOR = 1e-280;

  /** A solver gives up within this share of the time from where its rates are undefined. */
  private static final double JUST_AFTER = 1e-7;

  final Program program;
  final RunParameters values;
  final Run run;
  final Evaluator evaluator;
  final OutputRows rows;
  final int size;
  final Set<RunNote> notes = new LinkedHashSet<>();

  /** The point at which the run stands, as formulas see it. */
  final double[] x;

  double t;
  long steps;

  final @Nullable ThresholdSink thresholds;
  private final double[] negative;
  private final double[] domains;
  private @Nullable Kernel domainKernel;
  private @Nullable Kernel conditions;
  private @Nullable Kernel deficits;

  Simulation(RunParameters values, Run run, Run.Sink sink, int modes) {
    this.values = values;
    this.run = run;
    program = values.program();
    evaluator = new Evaluator(program, values.parameters(), new double[modes]);
    rows = new OutputRows(program, run, sink);
    size = program.coordinates();
    x = new double[program.width()];
    t = run.start();
    thresholds = sink instanceof ThresholdSink watcher ? watcher : null;
    domains = new double[program.chance().domains().size()];
    negative = new double[program.switched().deficits().size()];
  }

  /** A run of densities, or given their jumps, of individuals. */
  public static Simulation of(
      RunParameters values, @Nullable JumpNetwork jumps, Run run, double[] start, Run.Sink sink) {
    if (jumps != null) {
      return values.program().system().discrete()
          ? new CountedStepRun(values, jumps, run, start, sink)
          : new JumpRun(values, jumps, run, start, sink);
    }
    return values.program().system().discrete()
        ? new DiscreteRun(values, run, start, sink)
        : new ContinuousRun(values, run, start, sink);
  }

  /** Runs to the last row, or to a numerical failure. */
  public final Run.End solve() {
    Message failure = null;
    try {
      checkCancelled();
      proceed();
    } catch (ForagerException e) {
      if (e.kind() != ForagerException.Kind.NUMERICS) {
        throw e;
      }
      failure = cause(e).messages().getFirst();
    }
    return end(failure);
  }

  /** A driver that is leaving its domain is the cause of whatever else fails there. */
  private ForagerException cause(ForagerException failure) {
    try {
      checkDrivers(t);
      checkDrivers(t + JUST_AFTER * Math.abs(t));
      return failure;
    } catch (ForagerException outside) {
      return outside;
    }
  }

  private void checkDrivers(double time) {
    if (domains.length > 0 && (domainKernel == null || program.chance().domainsVary())) {
      if (domainKernel == null) {
        domainKernel = evaluator.kernel(program.chance().domains());
      }
      domainKernel.run(time, x, domains);
      program.chance().check(time, domains);
    }
  }

  /** Looks at a point where the run has stopped, once its events have fired. */
  final void observe() {
    checkDrivers(t);
    checkFixed();
    watchThresholds();
  }

  final void watchThresholds() {
    if (thresholds != null && thresholds.isCrossed(x)) {
      thresholds.cross(t, x);
    }
  }

  abstract void proceed();

  abstract Run.End end(@Nullable Message failure);

  /** For each event, whether its condition holds now. */
  final void conditions(double[] truths) {
    if (conditions == null) {
      conditions = evaluator.kernel(program.switched().conditions());
    }
    conditions.run(t, x, truths);
  }

  /** Fails if the formula of a fixed consumer is now below 0. */
  private void checkFixed() {
    if (negative.length == 0) {
      return;
    }
    if (deficits == null) {
      deficits = evaluator.kernel(program.switched().deficits());
    }
    deficits.run(t, x, negative);
    for (int i = 0; i < negative.length; i++) {
      if (negative[i] != 0) {
        throw new FailureDiagnosis(this).negativeFixed(i);
      }
    }
  }

  /** Computes what an event assigns, given the kernel of its formulas as they are written. */
  void effects(int event, Kernel plain, double[] result) {
    plain.run(t, x, result);
  }

  /** An event sets a coordinate; {@link #x} still holds the values before the event. */
  abstract void assign(int coordinate, double value);

  /** An event puts all patches at a density. */
  abstract void level(NameSlot patches, double density);

  abstract void parametersChanged();

  /** An event has made its assignments, and {@link #x} has to follow. */
  abstract void changed();

  /** The events of the model, begun at the current point; null if it has none. */
  final @Nullable EventFiring beginEvents() {
    if (program.events().isEmpty()) {
      return null;
    }
    EventFiring events = new EventFiring(this);
    // A run from a given state continues another, whose last row came after the events there.
    events.begin(run.state() == null);
    return events;
  }

  final void checkCancelled() {
    if (run.cancelled().getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /** The start of a message. */
  final String when() {
    return when(t);
  }

  static String when(double time) {
    return "At t = " + Numbers.rounded(time, 8);
  }

  /** Fails if the last search, for a complete point, found no equilibrium of a fast resource. */
  final void checkFast(double time, double[] point) {
    if (evaluator.stuckFast() >= 0) {
      new FailureDiagnosis(this).checkFast(time, point);
    }
  }
}
