package org.forager.engine.run;

import java.util.Arrays;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.lowering.ChanceLowering;
import org.forager.engine.lowering.ChancePlan.RandomEvent;
import org.forager.engine.random.PoissonPoints;
import org.forager.engine.random.Streams;

/**
 * When the random events fire, by thinning, which is exact: the run stops at each of an event's
 * {@link PoissonPoints} that its rate could reach, and the event fires if the rate does.
 */
final class RandomEventTimes {
  /** A rate this far below 0 is 0 but for rounding. */
  private static final double ROUNDING = 1e-12;

  /** Lets the rate pass the edge of its band by the error with which that is located. */
  private static final double MARGIN = 1.01;

  private final Simulation run;
  private final List<RandomEvent> events;
  private final Kernel kernel;
  private final PoissonPoints[] points;
  private final double[] rates;
  private final double[] ceilings;
  private final double[] times;

  RandomEventTimes(Simulation run) {
    this.run = run;
    events = run.program.chance().events();
    kernel = run.evaluator.kernel(run.program.chance().rates());
    points = new PoissonPoints[events.size()];
    Arrays.setAll(
        points, k -> new PoissonPoints(Streams.key(events.get(k).key(), run.values.seed())));
    rates = new double[points.length];
    ceilings = new double[points.length];
    times = new double[points.length];
    Arrays.fill(times, Double.POSITIVE_INFINITY);
  }

  /** Looks ahead from where the run stands. */
  void plan() {
    read();
    for (int k = 0; k < points.length; k++) {
      boolean held = events.get(k).steady() || run.program.system().discrete();
      double ceiling = held ? rates[k] : MARGIN * ChanceLowering.RATE_BAND * rates[k];
      if (ceiling * Math.ulp(Math.max(1, Math.abs(run.t))) > 1.0 / EventFiring.FIRING_LIMIT
          || (run.program.system().discrete() && ceiling > EventFiring.FIRING_LIMIT)) {
        throw fault(k, "event-storm", "too high for its firings to be told apart");
      }
      if (times[k] == Double.POSITIVE_INFINITY
          || Math.getExponent(ceiling) != Math.getExponent(ceilings[k])) {
        times[k] = points[k].next(run.t, ceiling);
      }
      ceilings[k] = ceiling;
    }
  }

  /** The next time at which one may fire. */
  double next() {
    double next = Double.POSITIVE_INFINITY;
    for (double time : times) {
      next = Math.min(next, time);
    }
    return next;
  }

  /** Adds the firings up to now to each event's count. A step of a map has the rates before it. */
  void collect(int[] due) {
    if (next() <= run.t && !run.program.system().discrete()) {
      read();
    }
    for (int k = 0; k < points.length; k++) {
      while (times[k] <= run.t) {
        due[events.get(k).event()] += points[k].height() < rates[k] ? 1 : 0;
        times[k] = points[k].next(times[k], ceilings[k]);
      }
    }
  }

  private void read() {
    kernel.run(run.t, run.x, rates);
    run.evaluator.takeLimits(kernel, run.t, run.x, rates, rates.length);
    for (int k = 0; k < rates.length; k++) {
      if (!(rates[k] >= -ROUNDING && rates[k] < Double.POSITIVE_INFINITY)) {
        throw fault(k, "bad-rate", "but a rate must be a finite number, 0 or more");
      }
      rates[k] = Math.max(0, rates[k]);
    }
  }

  private ForagerException fault(int k, String code, String why) {
    return ForagerException.numerics(
        code,
        "%s %s has the rate %s, %s."
            .formatted(
                run.when(), events.get(k).source().phrase(), Numbers.rounded(rates[k], 6), why),
        events.get(k).source().place());
  }
}
