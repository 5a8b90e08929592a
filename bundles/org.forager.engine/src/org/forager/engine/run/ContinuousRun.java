package org.forager.engine.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.Message;
import org.forager.core.model.Run;
import org.forager.core.model.RunNote;
import org.forager.core.model.Spread;
import org.forager.core.solver.Solver;
import org.forager.core.solver.Stepper;
import org.forager.engine.StepSink;
import org.forager.engine.ThresholdSink;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.history.History;
import org.forager.engine.history.HistoryPlan;
import org.forager.engine.history.RunHistory;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.program.ColumnEvaluator;
import org.forager.solvers.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * A run in continuous time. The solver steps over stretches in which the rates are smooth; between
 * them, events fire and switches change. Rows are interpolated, so they have no effect on the
 * steps.
 */
final class ContinuousRun extends Simulation {
  /** The least number of steps where a comparison on the time can only be sampled. */
  private static final int BLIND_STEPS = 1000;

  private final StateTransform transform;
  private final SwitchModes switchModes;
  private final @Nullable RunHistory course;
  private final TransformedOde dynamics;
  private final SlidingMode sliding;
  private final Stepper stepper;
  private final ColumnEvaluator readout;
  private final StepBudget budget;
  private final Run.Sink sink;
  private final Map<Integer, Kernel> heldEffects = new HashMap<>();

  /** The point at which the run stands, as the solver sees it. */
  private final double[] y;

  private final double[] rowY;
  private final double[] rowX;
  private @Nullable ColumnEvaluator mixedReadout;
  private double end;

  /** A recent step's length, to begin with after a restart. */
  private double stride;

  private boolean justFired;

  ContinuousRun(RunParameters values, Run run, double[] start, Run.Sink sink) {
    super(values, run, sink, values.program().switched().count());
    System.arraycopy(start, 0, x, 0, size);
    y = Arrays.copyOf(start, size + rows.gainers().length);
    rowY = new double[y.length];
    rowX = new double[x.length];
    end = rows.end();
    transform = new StateTransform(evaluator, run.accuracy(), start, rows.gainers().length);
    switchModes = new SwitchModes(evaluator);
    History memory = program.memory();
    course =
        memory == null
            ? null
            : memory.course(evaluator, t, x.clone(), run.accuracy(), run.cancelled());
    dynamics = new TransformedOde(this, transform, switchModes, course);
    sliding = dynamics.sliding();
    // With memory every step is started several times over, which leaves a multistep method no
    // past.
    Solver solver =
        Solvers.named(
            run.accuracy().solver(), course == null ? program.switched().change().operations() : 0);
    stepper =
        course == null
            ? solver.stepper(dynamics, transform.tolerance())
            : course.stepper(solver, dynamics, transform.tolerance(), transform::decode);
    readout = new ColumnEvaluator(evaluator, program.columns().groups(), program.growth());
    budget = new StepBudget(this);
    this.sink = sink;
  }

  @Override
  void proceed() {
    if (program.switched().isIncomplete()) {
      notes.add(
          new RunNote.Plain(
              "A comparison runs over too many elements to be located, so a very short pulse in it could be missed."));
    }
    CrossingFinder crossings = new CrossingFinder(this, switchModes, dynamics, transform);
    FailureRecovery recovery = new FailureRecovery(this, transform, dynamics);
    changed();
    EventFiring events = beginEvents();
    justFired = events != null && events.fire();
    while (true) {
      observe();
      double due = events == null ? Double.POSITIVE_INFINITY : events.next();
      end = due <= end + EventSchedule.slack(end) ? Math.max(end, due) : end;
      // A row that differs from an event's time only by rounding comes after the event.
      double rowLimit = due - EventSchedule.slack(due);
      sendFromHere(Math.min(rowLimit, Math.nextUp(justFired ? t + EventSchedule.slack(t) : t)));
      if (Double.isInfinite(rows.next())) {
        return;
      }
      double change = switchModes.nextChange(t, x, end);
      double arrival = Math.min(end, Math.min(due, change));
      // The rates must not be evaluated at the first instant of a new mode.
      double bound = arrival == change ? Math.nextDown(change) : arrival;
      boolean instant = bound - t <= 16 * Math.ulp(t);
      boolean arrived = instant || advance(bound, rowLimit, crossings, recovery);
      if (instant) {
        count(recovery);
      }
      sliding.mark();
      if (arrived) {
        sendFromHere(Math.min(arrival, rowLimit));
        t = arrival;
      }
      react(events);
    }
  }

  /** Steps towards {@code bound}. Returns false if something stopped it earlier. */
  private boolean advance(
      double bound, double rowLimit, CrossingFinder crossings, FailureRecovery recovery) {
    transform.recode(y);
    dynamics.review();
    crossings.restart();
    // Between draws of noise one step is usually enough, but only if it is not a rounding short.
    double first = program.chance().isRandom() ? 2 * stride : stride;
    stepper.start(t, y, justFired || transform.isLeavingZero(y) ? 0 : first);
    double longest =
        switchModes.isBlind() ? (end - run.start()) / BLIND_STEPS : Double.POSITIVE_INFINITY;
    while (true) {
      Stepper.Status status = stepper.step(Math.min(bound, t + longest));
      if (status != Stepper.Status.DONE) {
        halt();
        recovery.after(status, stepper.culprit());
        stride = 0;
        return false;
      }
      double reached = stepper.time();
      double[] after = stepper.state();
      stride = reached == bound ? Math.max(stride, reached - t) : reached - t;
      double crossing = crossings.first(t, y, reached, after, justFired);
      StateTransform.Verdict verdict = transform.review(after);
      if (verdict == StateTransform.Verdict.REDO) {
        halt();
        return false;
      }
      justFired = false;
      double stop = Math.min(crossing, reached);
      sendFromStep(Math.min(stop, rowLimit));
      if (sink instanceof StepSink watcher) {
        watcher.step(t, stop, this::firstColumn);
      }
      if (thresholds != null) {
        locateThresholds(thresholds, stop);
      }
      if (stop < reached) {
        stepper.interpolate(stop, y);
      } else {
        System.arraycopy(after, 0, y, 0, y.length);
      }
      t = stop;
      count(recovery);
      if (crossing <= reached) {
        halt();
        recovery.checkSigns(y);
        if (budget.isChattering()) {
          throw SlidingMode.chatter(this, crossings.place());
        }
        return false;
      }
      if (reached == bound || verdict == StateTransform.Verdict.RECODE) {
        halt();
        return reached == bound;
      }
    }
  }

  /** Tells the sink of each crossing in the last step, found by bisection. */
  private void locateThresholds(ThresholdSink watcher, double stop) {
    for (double low = t; low < stop && watcher.isCrossed(decoded(stop)); ) {
      double high = stop;
      for (double middle = (low + high) / 2;
          low < middle && middle < high;
          middle = (low + high) / 2) {
        if (watcher.isCrossed(decoded(middle))) {
          high = middle;
        } else {
          low = middle;
        }
      }
      watcher.cross(high, decoded(high));
      low = high;
    }
  }

  private double[] decoded(double time) {
    stepper.interpolate(time, rowY);
    transform.decode(rowY, rowX);
    return rowX;
  }

  private void count(FailureRecovery recovery) {
    steps++;
    if (program.layout().solved() > size) {
      complete(t, y, x);
      evaluator.anchorFast(x);
    }
    if ((steps & 7) == 0 || size > 100) {
      checkCancelled();
      if (budget.isOutOfSteps()) {
        halt();
        throw recovery.outOfSteps();
      }
    }
  }

  /** Ends the solver's last step where the run stands. */
  private void halt() {
    if (course != null) {
      course.cut(t);
    }
    complete(t, y, x);
  }

  /** Lets switches and events respond to the point that has been reached. */
  private void react(@Nullable EventFiring events) {
    complete(t, y, x);
    if (switchModes.cross(t, x) && events != null) {
      events.look();
    }
    settle();
    if (events != null && events.fire()) {
      justFired = true;
    } else {
      boolean captured = sliding.capture(stride);
      settle();
      // A condition on the same surface may have been a rounding error behind.
      justFired |= captured && events != null && events.fire();
    }
  }

  private void settle() {
    switchModes.settle(t, x);
    while (sliding.release()) {
      switchModes.settle(t, x);
    }
  }

  void interpolate(double time, double[] result) {
    stepper.interpolate(time, result);
  }

  /** Fills all of {@code point} from what the solver sees at a time within the last step. */
  void complete(double time, double[] coded, double[] point) {
    transform.decode(coded, point);
    supply(time, point);
  }

  /** Fills what follows the coordinates in {@code point}. */
  void supply(double time, double[] point) {
    if (course != null) {
      course.recall(time, point);
    }
    evaluator.solveFast(time, point);
  }

  private void sendFromStep(double before) {
    while (rows.next() < before) {
      stepper.interpolate(rows.next(), rowY);
      send(rows.next(), rowY);
    }
  }

  private void sendFromHere(double before) {
    while (rows.next() < before) {
      send(t, y);
    }
  }

  private void send(double time, double[] coded) {
    if (course != null && sink instanceof Spread.Sink watcher) {
      List<HistoryPlan.Patchy> all = program.past().patches();
      for (int k = 0; k < all.size(); k++) {
        watcher.patches(time, all.get(k).symbol().name(), course.spread(k, time));
      }
    }
    transform.densities(coded, rowX);
    if (rows.isPlain()) {
      rows.send(rowX);
      return;
    }
    read(time, coded);
    rows.send();
  }

  private double firstColumn(double time) {
    stepper.interpolate(time, rowY);
    transform.densities(rowY, rowX);
    return read(time, rowY)[0];
  }

  /** The columns at a point whose densities are in {@code rowX}. */
  private double[] read(double time, double[] coded) {
    supply(time, rowX);
    checkFast(time, rowX);
    if (sliding.count() > 0) {
      return mix(time, coded);
    }
    readout.moveTo(time, rowX);
    return rows.read(readout, coded, size);
  }

  /** On a switch, a formula that reads it shows its average over the two sides. */
  private double[] mix(double time, double[] coded) {
    ColumnEvaluator held =
        mixedReadout == null
            ? new ColumnEvaluator(
                evaluator, program.switched().columns(), program.switched().growth())
            : mixedReadout;
    mixedReadout = held;
    sliding.rates(time, rowX, new double[size]);
    return sliding.mix(
        () -> {
          held.moveTo(time, rowX);
          return rows.read(held, coded, size);
        });
  }

  @Override
  Run.End end(@Nullable Message failure) {
    double[] state = new double[size];
    transform.densities(y, state);
    if (course != null) {
      course.notes().forEach(note -> notes.add(new RunNote.Plain(note)));
    }
    return new Run.End(stepper.methods(), steps, t, state, failure, List.copyOf(notes));
  }

  @Override
  void effects(int event, Kernel plain, double[] result) {
    if (sliding.count() == 0) {
      plain.run(t, x, result);
      return;
    }
    Kernel held =
        heldEffects.computeIfAbsent(event, e -> evaluator.kernel(program.switched().effects(e)));
    sliding.rates(t, x, new double[size]);
    sliding.mix(
        () -> {
          held.run(t, x, result);
          return result;
        });
  }

  @Override
  void assign(int coordinate, double value) {
    transform.assign(coordinate, value, x[coordinate], y);
  }

  @Override
  void level(NameSlot patches, double density) {
    List<HistoryPlan.Patchy> all = program.past().patches();
    for (int k = 0; course != null && k < all.size(); k++) {
      if (all.get(k).mean() == patches.state()) {
        course.level(k, t, density);
      }
    }
  }

  @Override
  void parametersChanged() {
    transform.parametersChanged(evaluator.parameters());
    if (course != null) {
      course.parametersChanged(t);
    }
  }

  @Override
  void changed() {
    complete(t, y, x);
    checkFast(t, x);
    settle();
  }
}
