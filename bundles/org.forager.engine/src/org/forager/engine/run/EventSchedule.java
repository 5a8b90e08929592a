package org.forager.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.system.Event;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.lowering.EventPlan;
import org.forager.engine.program.Evaluator;

/** When the {@code at} and {@code every} events are due, and those that act after a lag. */
final class EventSchedule {
  private final List<EventPlan> events;
  private final Kernel kernel;
  private final double end;
  private final double[] times;
  private final int[] firsts;

  /** How many of each event's times have passed. */
  private final long[] passed;

  /** When each event that has been triggered will act. */
  private final List<PriorityQueue<Double>> waiting = new ArrayList<>();

  EventSchedule(Evaluator evaluator, double end) {
    this.end = end;
    events = evaluator.program().events();
    kernel = evaluator.kernel(evaluator.program().times());
    times = new double[evaluator.program().times().size()];
    firsts = new int[events.size() + 1];
    passed = new long[events.size()];
    for (int e = 0; e < events.size(); e++) {
      firsts[e + 1] = firsts[e] + events.get(e).times().size();
      waiting.add(new PriorityQueue<>());
    }
  }

  /** Times this close are the same time: 3 steps of 0.1 are not quite 0.3. */
  static double slack(double t) {
    return Double.isInfinite(t) ? 0 : 4 * Math.ulp(t);
  }

  /** Reads the times from the parameters, and passes over those before {@code t}, or up to it. */
  void load(double t, boolean including) {
    kernel.run(t, new double[0], times);
    double from = including ? t - slack(t) : Math.nextUp(t + slack(t));
    for (int e = 0; e < events.size(); e++) {
      EventPlan event = events.get(e);
      boolean periodic = event.event().trigger() instanceof Event.Every;
      for (int i = firsts[e]; i < firsts[e + 1]; i++) {
        if (Double.isNaN(times[i]) || (periodic && i == firsts[e] && times[i] <= 0)) {
          String what = periodic && i == firsts[e] ? "period" : "time";
          throw ForagerException.model(
              "event-time",
              "The event '"
                  + event.name()
                  + "' cannot have the "
                  + what
                  + " "
                  + Numbers.exact(times[i])
                  + ".",
              event.place());
        }
      }
      if (event.condition() != null) {
        continue;
      }
      passed[e] = 0;
      if (periodic) {
        double period = times[firsts[e]];
        double first = times[firsts[e] + 1];
        if ((end - Math.max(from, first)) / period > EventFiring.FIRING_LIMIT
            || (first <= end && (end - first) / period > 1e14)) {
          throw ForagerException.numerics(
              "event-storm",
              "With a period of "
                  + Numbers.rounded(period, 6)
                  + ", the event '"
                  + event.name()
                  + "' would fire more than "
                  + EventFiring.FIRING_LIMIT
                  + " times.",
              event.place());
        }
        passed[e] = (long) Math.max(0, (from - first) / period - 1);
      } else {
        Arrays.sort(times, firsts[e], firsts[e + 1]);
      }
      while (next(e) < from) {
        passed[e]++;
      }
    }
  }

  /** An event's condition has turned true. Returns whether it acts later, and not now. */
  boolean postpones(int e, double t) {
    double lag = firsts[e] == firsts[e + 1] ? 0 : times[firsts[e]];
    if (lag < 0) {
      throw ForagerException.numerics(
          "bad-lag",
          "The event '"
              + events.get(e).name()
              + "' cannot act "
              + Numbers.exact(-lag)
              + " before it is triggered.",
          events.get(e).place());
    }
    return lag > slack(t) && waiting.get(e).add(t + lag);
  }

  private double next(int e) {
    if (events.get(e).condition() != null) {
      return Objects.requireNonNullElse(waiting.get(e).peek(), Double.POSITIVE_INFINITY);
    }
    if (events.get(e).event().trigger() instanceof Event.Every) {
      // Multiplied, not added up, so that rounding does not accumulate.
      return times[firsts[e] + 1] + (passed[e] == 0 ? 0 : passed[e] * times[firsts[e]]);
    }
    return firsts[e] + passed[e] < firsts[e + 1]
        ? times[firsts[e] + (int) passed[e]]
        : Double.POSITIVE_INFINITY;
  }

  /** The next time at which any event is due; infinite if none is. */
  double next() {
    double next = Double.POSITIVE_INFINITY;
    for (int e = 0; e < passed.length; e++) {
      next = Math.min(next, next(e));
    }
    return next;
  }

  /** Adds to each event's count the times that have come by {@code t}, and passes over them. */
  void collect(double t, int[] due) {
    for (int e = 0; e < passed.length; e++) {
      while (next(e) <= t + slack(t)) {
        waiting.get(e).poll();
        passed[e]++;
        due[e]++;
      }
    }
  }
}
