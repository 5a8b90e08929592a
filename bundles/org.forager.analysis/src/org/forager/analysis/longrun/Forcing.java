package org.forager.analysis.longrun;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.model.Rates;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;

/**
 * What drives a model from outside in the long run.
 *
 * @param period after which it repeats, or NaN if it does not
 * @param longest the longest of its periods, NaN if it has none, and 0 if nothing varies with the
 *     time
 * @param shortest the shortest of them
 * @param onset the time by which every recurring event has begun
 */
public record Forcing(double period, double longest, double shortest, double onset) {
  /** Nothing varies with the time. */
  static final Forcing NONE = new Forcing(Double.NaN, 0, 0, 0);

  /** Periods fit together if both divide this many of the longer: two years of months. */
  private static final int MOST_MULTIPLE = 24;

  /** How nearly whole their ratio must be, so that they stay in step through a long run. */
  private static final double WHOLE = 1e-9;

  /** How nearly the rates must repeat after a period that the user gives to a few digits. */
  private static final double REPEATS = 2e-3;

  private static final int TRIALS = 64;

  static Forcing of(LongRun view) {
    LongRunStructure structure = view.structure;
    Timeline timeline = structure.timeline;
    if (view.events().isEmpty() && !(structure.usesTime && timeline.runs())) {
      return NONE;
    }
    EquationSystem system = structure.expandedRunnable();
    TimeDependence course = new TimeDependence(view.model(), system);
    Set<Double> periods = course.periods();
    double onset = 0;
    if (!Double.isNaN(timeline.period())) {
      periods = new TreeSet<>(Set.of(timeline.period()));
    }
    for (Event event : system.events()) {
      if (event.trigger() instanceof Event.Every every) {
        periods.add(course.shape(every.period()).value());
        onset = Math.max(onset, course.shape(every.from()).value());
      }
    }
    return periods.isEmpty() ? NONE : of(periods, view.discrete(), onset);
  }

  /** {@code periods} has NaN for what does not repeat. */
  static Forcing of(Set<Double> periods, boolean discrete, double onset) {
    List<Double> known =
        periods.stream().filter(Double::isFinite).sorted(Comparator.reverseOrder()).toList();
    if (known.isEmpty()) {
      return new Forcing(Double.NaN, Double.NaN, Double.NaN, onset);
    }
    double common = periods.contains(Double.NaN) ? Double.NaN : known.getFirst();
    for (double own : known) {
      common = multiple(common, own);
    }
    return new Forcing(
        discrete ? Math.rint(multiple(common, 1)) : common,
        known.getFirst(),
        known.getLast(),
        onset);
  }

  private static double multiple(double period, double other) {
    for (int k = 1; k <= MOST_MULTIPLE; k++) {
      double ratio = k * period / other;
      if (Math.abs(ratio - Math.rint(ratio)) < WHOLE * ratio) {
        return k * period;
      }
    }
    return Double.NaN;
  }

  /** Refuses a period after which the rates do not repeat. */
  static void check(LongRunStructure structure, double period) {
    boolean discrete = structure.model.system().discrete();
    if (discrete && period != Math.rint(period)) {
      throw ForagerException.usage("In discrete time the period must be a whole number of steps.");
    }
    int n = structure.typical.length;
    Rates rates = structure.model.rates();
    SplittableRandom random = new SplittableRandom(3);
    double[] state = structure.somewhere(random, 0);
    double[] now = new double[n];
    double[] later = new double[n];
    double[] size = new double[n];
    double[] gap = new double[n];
    for (int trial = 0; trial < TRIALS; trial++) {
      double t = period * random.nextDouble(trial % 2 == 0 ? 1 : TRIALS);
      t = discrete ? Math.floor(t) : t;
      rates.change(t, state, now);
      rates.change(t + period, state, later);
      for (int i = 0; i < n; i++) {
        size[i] += Math.abs(now[i]);
        gap[i] += Math.abs(now[i] - later[i]);
      }
    }
    for (int i = 0; i < n; i++) {
      if (gap[i] > REPEATS * size[i]) {
        throw ForagerException.usage(
            "The rate of change of '"
                + structure.coordinates.get(i).name()
                + "' does not repeat after a time of "
                + Numbers.exact(period)
                + ". Give the period of the model's seasons, or leave it out.");
      }
    }
  }
}
