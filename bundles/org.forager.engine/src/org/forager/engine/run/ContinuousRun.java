package org.forager.engine.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.Message;
import org.forager.core.model.Run;
import org.forager.core.model.Spread;
import org.forager.core.solver.Solver;
import org.forager.core.solver.Stepper;
import org.forager.engine.StepSink;
import org.forager.engine.code.Kernel;
import org.forager.engine.lower.Entry;
import org.forager.engine.memory.Course;
import org.forager.engine.memory.Memory;
import org.forager.engine.memory.Past;
import org.forager.engine.program.Readout;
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

  private final Coding coding;
  private final Switchboard board;
  private final @Nullable Course course;
  private final Dynamics dynamics;
  private final Sliding sliding;
  private final Stepper stepper;
  private final Readout readout;
  private final Patience patience;
  private final Run.Sink sink;
  private final Map<Integer, Kernel> heldEffects = new HashMap<>();

  /** The point at which the run stands, as the solver sees it. */
  private final double[] y;

  private final double[] rowY;
  private final double[] rowX;
  private @Nullable Readout mixedReadout;
  private double end;

  /** A recent step's length, to begin with after a restart. */
  private double stride;

  private boolean justFired;

  ContinuousRun(Values values, Run run, double[] start, Run.Sink sink) {
    super(values, run, sink, values.program().switched().count());
    System.arraycopy(start, 0, x, 0, size);
    y = Arrays.copyOf(start, size + rows.gainers().length);
    rowY = new double[y.length];
    rowX = new double[x.length];
    end = rows.end();
    coding = new Coding(evaluator, run.accuracy(), start, rows.gainers().length);
    board = new Switchboard(evaluator);
    Memory memory = program.memory();
    course =
        memory == null
            ? null
            : memory.course(evaluator, t, x.clone(), run.accuracy(), run.cancelled());
    dynamics = new Dynamics(this, coding, board, course);
    sliding = dynamics.sliding();
    // With memory every step is started several times over, which leaves a multistep method no
    // past.
    Solver solver =
        Solvers.named(
            run.accuracy().solver(), course == null ? program.switched().change().operations() : 0);
    stepper =
        course == null
            ? solver.stepper(dynamics, coding.tolerance())
            : course.stepper(solver, dynamics, coding.tolerance(), coding::decode);
    readout = new Readout(evaluator, program.columns().groups(), program.growth());
    patience = new Patience(this);
    this.sink = sink;
  }

  @Override
  void proceed() {
    if (program.switched().isIncomplete()) {
      notes.add(
          "A comparison runs over too many elements to be located, so a very short pulse in it could be missed.");
    }
    Crossings crossings = new Crossings(this, board, dynamics, coding);
    Rescue rescue = new Rescue(this, coding, dynamics);
    changed();
    Events events = beginEvents();
    justFired = events != null && events.fire();
    while (true) {
      checkFixed();
      double due = events == null ? Double.POSITIVE_INFINITY : events.next();
      end = due <= end + Timetable.slack(end) ? Math.max(end, due) : end;
      // A row that differs from an event's time only by rounding comes after the event.
      double rowLimit = due - Timetable.slack(due);
      sendFromHere(Math.min(rowLimit, Math.nextUp(justFired ? t + Timetable.slack(t) : t)));
      if (Double.isInfinite(rows.next())) {
        return;
      }
      double change = board.nextChange(t, x, end);
      double arrival = Math.min(end, Math.min(due, change));
      // The rates must not be evaluated at the first instant of a new mode.
      double bound = arrival == change ? Math.nextDown(change) : arrival;
      boolean instant = bound - t <= 16 * Math.ulp(t);
      boolean arrived = instant || advance(bound, rowLimit, crossings, rescue);
      if (instant) {
        count(rescue);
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
  private boolean advance(double bound, double rowLimit, Crossings crossings, Rescue rescue) {
    coding.recode(y);
    dynamics.review();
    crossings.restart();
    stepper.start(t, y, justFired || coding.isLeavingZero(y) ? 0 : stride);
    double longest = board.isBlind() ? (end - run.start()) / BLIND_STEPS : Double.POSITIVE_INFINITY;
    while (true) {
      Stepper.Status status = stepper.step(Math.min(bound, t + longest));
      if (status != Stepper.Status.DONE) {
        halt();
        rescue.after(status, stepper.culprit());
        stride = 0;
        return false;
      }
      double reached = stepper.time();
      double[] after = stepper.state();
      stride = reached == bound ? Math.max(stride, reached - t) : reached - t;
      double crossing = crossings.first(t, y, reached, after, justFired);
      Coding.Verdict verdict = coding.review(after);
      if (verdict == Coding.Verdict.REDO) {
        halt();
        return false;
      }
      justFired = false;
      double stop = Math.min(crossing, reached);
      sendFromStep(Math.min(stop, rowLimit));
      if (sink instanceof StepSink watcher) {
        watcher.step(t, stop, this::firstColumn);
      }
      if (stop < reached) {
        stepper.interpolate(stop, y);
      } else {
        System.arraycopy(after, 0, y, 0, y.length);
      }
      t = stop;
      count(rescue);
      if (crossing <= reached) {
        halt();
        rescue.checkSigns(y);
        if (patience.isChattering()) {
          throw Sliding.chatter(this, crossings.place());
        }
        return false;
      }
      if (reached == bound || verdict == Coding.Verdict.RECODE) {
        halt();
        return reached == bound;
      }
    }
  }

  private void count(Rescue rescue) {
    steps++;
    if (program.layout().solved() > size) {
      complete(t, y, x);
      evaluator.anchorFast(x);
    }
    if ((steps & 7) == 0 || size > 100) {
      checkCancelled();
      if (patience.isOutOfSteps()) {
        halt();
        throw rescue.outOfSteps();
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
  private void react(@Nullable Events events) {
    complete(t, y, x);
    if (board.cross(t, x) && events != null) {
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
    board.settle(t, x);
    while (sliding.release()) {
      board.settle(t, x);
    }
  }

  void interpolate(double time, double[] result) {
    stepper.interpolate(time, result);
  }

  /** Fills all of {@code point} from what the solver sees at a time within the last step. */
  void complete(double time, double[] coded, double[] point) {
    coding.decode(coded, point);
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
      List<Past.Patchy> all = program.past().patches();
      for (int k = 0; k < all.size(); k++) {
        watcher.patches(time, all.get(k).symbol().name(), course.spread(k, time));
      }
    }
    coding.densities(coded, rowX);
    if (rows.isPlain()) {
      rows.send(rowX);
      return;
    }
    read(time, coded);
    rows.send();
  }

  private double firstColumn(double time) {
    stepper.interpolate(time, rowY);
    coding.densities(rowY, rowX);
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
    Readout held =
        mixedReadout == null
            ? new Readout(evaluator, program.switched().columns(), program.switched().growth())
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
    coding.densities(y, state);
    if (course != null) {
      notes.addAll(course.notes());
    }
    return new Run.End(stepper.methods(), steps, t, state, List.copyOf(notes), failure);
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
    coding.assign(coordinate, value, x[coordinate], y);
  }

  @Override
  void level(Entry patches, double density) {
    List<Past.Patchy> all = program.past().patches();
    for (int k = 0; course != null && k < all.size(); k++) {
      if (all.get(k).mean() == patches.state()) {
        course.level(k, t, density);
      }
    }
  }

  @Override
  void parametersChanged() {
    coding.parametersChanged(evaluator.parameters());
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
