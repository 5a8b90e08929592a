package org.forager.engine.run;

import java.util.Arrays;
import org.forager.core.ForagerException;
import org.forager.core.model.Run;
import org.forager.engine.jump.ExactJumps;
import org.forager.engine.jump.JumpNetwork;
import org.forager.engine.jump.Leaps;
import org.forager.engine.lowering.EventPlan;
import org.jspecify.annotations.Nullable;

/**
 * A run in whole individuals in continuous time. Between the times at which an event or a clock is
 * due, it leaps where that pays, and otherwise makes exact jumps. Rows have no effect on either.
 */
final class JumpRun extends CountedRun {
  /** Exact jumps between two attempts to leap. They are too few to change a large count much. */
  private static final int BETWEEN_LEAPS = 500;

  /** Some minutes of work. */
  private static final long JUMP_LIMIT = 10_000_000_000L;

  /** The intervals that a search for the time in a comparison may examine. */
  private static final int EFFORT = 4000;

  private final SwitchModes switchModes;
  private final ExactJumps exact;
  private final Leaps leaps;

  /** Whether a jump can set off more than a change of rates. */
  private final boolean watchful;

  /** Whether jumps can follow each other with nothing in between. */
  private final boolean plain;

  /** How far ahead clocks are read. It is past the last row, since a leap may be. */
  private final double horizon;

  private final double[] truths;
  private final double[] laterTruths;
  private int untilLeap;
  private long leapCount;

  JumpRun(RunParameters values, JumpNetwork network, Run run, double[] start, Run.Sink sink) {
    super(values, network, run, start, sink, values.program().switched().count());
    switchModes = new SwitchModes(evaluator);
    double[] floors = new double[size];
    if (thresholds != null) {
      Arrays.setAll(floors, thresholds::floor);
    }
    exact = new ExactJumps(census, floors);
    leaps = new Leaps(census);
    boolean conditional = false;
    for (EventPlan plan : program.events()) {
      conditional |= plan.condition() != null && !plan.condition().isConstant();
    }
    watchful = conditional || (network.readsTime() && switchModes.watched().length > 0);
    plain = !watchful && !network.variesSmoothly() && program.layout().solved() == size;
    horizon = rows.end() + (rows.end() - t) + 1;
    truths = new double[program.events().size()];
    laterTruths = new double[truths.length];
  }

  @Override
  void proceed() {
    changed();
    EventFiring events = beginEvents();
    while (true) {
      if (events != null) {
        events.fire();
      }
      observe();
      double due = events == null ? Double.POSITIVE_INFINITY : events.next();
      // A row that differs from an event's time only by rounding comes after the event.
      double rowLimit = due - EventSchedule.slack(due);
      sendBefore(Math.min(rowLimit, Math.nextUp(t)));
      if (Double.isInfinite(rows.next())) {
        return;
      }
      double step = values.noiseStep();
      double kick = kicks == null ? horizon : (Math.floor(t / step) + 1) * step;
      double stop = Math.min(Math.min(due, nextChange()), Math.min(kick, horizon));
      // The rates must not be read at the first instant of a new mode.
      if (advance(Math.nextDown(stop), rowLimit)) {
        sendBefore(Math.min(stop, rowLimit));
        if (Double.isFinite(rows.next())) {
          arrive(stop, stop == kick, events);
        }
      }
      if (Double.isInfinite(rows.next())) {
        t = rows.end();
        return;
      }
      follow();
    }
  }

  private void arrive(double stop, boolean kicked, @Nullable EventFiring events) {
    if (kicked && kicks != null) {
      kicks.read(Math.nextDown(stop));
      kicks.flow(values.noiseStep());
    }
    t = stop;
    census.publish(t);
    if (switchModes.cross(t, x) && events != null) {
      events.look();
    }
    count(1);
  }

  /** The next time at which a comparison changes, if no jump comes first. */
  private double nextChange() {
    double change = switchModes.nextChange(t, x, horizon);
    for (int mode : switchModes.watched()) {
      IntervalSearch search = switchModes.enclosure(mode);
      if (search != null) {
        double[] leaves = switchModes.leaves(t, x, new double[switchModes.leafCount()]);
        change = Math.min(change, search.firstExit(t, horizon, time -> leaves, EFFORT));
      }
    }
    return Math.max(change, Math.nextUp(t));
  }

  /** Returns whether it reached the bound, and not the last row or a jump that needs a look. */
  private boolean advance(double bound, double rowLimit) {
    while (t < bound && Double.isFinite(rows.next())) {
      boolean jumped = true;
      if (untilLeap > 0 || !leap(bound, rowLimit)) {
        untilLeap = untilLeap > 0 ? untilLeap : BETWEEN_LEAPS;
        jumped = jump(bound, rowLimit);
      }
      watchThresholds();
      if (jumped && watchful) {
        return false;
      }
    }
    return t >= bound;
  }

  private boolean jump(double bound, double rowLimit) {
    int made = plain ? exact.burst(t, Math.min(bound, rows.next()), untilLeap) : 0;
    if (made > 0) {
      t = exact.time();
      census.publish(t);
    } else {
      double next = exact.next(t, bound);
      sendBefore(Math.min(next, rowLimit));
      if (Double.isInfinite(rows.next())) {
        return false;
      }
      made = exact.reach(t, next) ? 1 : 0;
      t = next;
    }
    untilLeap -= made;
    count(Math.max(1, made));
    return made > 0;
  }

  private boolean leap(double bound, double rowLimit) {
    double end = leaps.draw(t, bound);
    if (Double.isNaN(end)) {
      return false;
    }
    double part = (end - t) / Leaps.PARTS;
    int parts = watchful ? partsUntilChange(part) : Leaps.PARTS;
    double reached = parts == Leaps.PARTS ? end : t + parts * part;
    leapCount++;
    while (rows.next() < Math.min(reached, rowLimit)) {
      double time = rows.next();
      leaps.show(Math.max(0, time - t) / part);
      if (thresholds != null && thresholds.isCrossed(x)) {
        thresholds.cross(time, x);
      }
      send(time);
    }
    if (Double.isFinite(rows.next())) {
      t = reached;
      leaps.take(parts, t);
    }
    count(1);
    return true;
  }

  /** Finds the part of a leap in which an event's condition changes, by bisection. */
  private int partsUntilChange(double part) {
    conditions(truths);
    int low = 0;
    int high = Leaps.PARTS;
    for (int middle = high; high - low > 1; middle = (low + high) / 2) {
      leaps.show(middle);
      evaluator.solveFast(t + middle * part, x);
      switchModes.settle(t + middle * part, x);
      conditions(laterTruths);
      if (Arrays.equals(truths, laterTruths)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private void sendBefore(double time) {
    while (rows.next() < time) {
      send(Math.max(t, rows.next()));
    }
  }

  private void count(int made) {
    // Looks about once in 4,096 jumps.
    if ((steps + made) >> 12 != steps >> 12) {
      checkCancelled();
      if (steps > JUMP_LIMIT) {
        throw ForagerException.numerics(
            "step-limit",
            when()
                + " the run has made ten billion single jumps. Something scarce changes very"
                + " fast: shorten the run, or count more individuals so that it can leap.",
            program.system().symbol().place());
      }
    }
    steps += made;
  }

  /** Brings fast resources and switches into line with the counts. */
  private void follow() {
    evaluator.solveFast(t, x);
    checkFast(t, x);
    switchModes.settle(t, x);
  }

  @Override
  String methods() {
    return leapCount == 0 ? "exact jumps" : "exact jumps and leaps";
  }

  @Override
  void changed() {
    census.settle(t);
    follow();
  }
}
