package org.forager.analysis.longrun;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.analysis.display.Words;
import org.forager.analysis.equilibria.Settling;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.roots.Stability;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.analysis.Context;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.system.Declaration;
import org.forager.core.system.Event;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run over ever longer stretches until it is seen to settle, to repeat, to fluctuate
 * steadily or to grow without bound. If it does none of these, no attractor is claimed.
 */
public final class Orbit {
  /** The attractor that a run reached, or else the reason why none is known. */
  public record Fate(@Nullable Attractor attractor, String reason) {}

  /** Not a round number, so that rows that fall in step with a cycle do not do so twice. */
  private static final double LONGER = 2.3137;

  private static final int STAGES = 24;

  private final LongRun view;
  private final BitSet within;
  private final Context context;
  private final Effort effort;
  private final Model model;
  private final Roots roots;
  private final int[] consumers;
  private final double period;
  private final double[] first;
  private final double[] peak;

  private Orbit(LongRun view, double[] start, BitSet within, Context context, Effort effort) {
    this.view = view;
    this.within = within;
    boolean rough =
        effort == Effort.QUICK && view.isForced() && context.accuracy().equals(Accuracy.DEFAULT);
    this.context =
        rough
            ? new Context(new Accuracy(1e-6, null, Accuracy.AUTOMATIC), 1, context.monitor())
            : context;
    this.effort = effort;
    this.model = view.runnable();
    this.roots = new Roots(view, context);
    this.consumers = view.invaders();
    this.period = view.isForced() ? view.period() : Double.NaN;
    this.first = view.placedOn(within, start);
    this.peak = Arrays.stream(first).map(Math::abs).toArray();
  }

  /** Follows a run on a face; what is on the face but missing from {@code start} is seeded. */
  public static Fate follow(
      LongRun view, double[] start, BitSet within, Context context, Effort effort) {
    return new Orbit(view, start, within, context, effort).follow();
  }

  /** Where the starting values lead. */
  public static Fate fromStart(LongRun view, Context context, Effort effort) {
    double[] start = view.model().start();
    BitSet within = view.faceOf(start);
    Equilibrium only =
        view.hasMemory() && !view.isForced()
            ? Settling.onlyStable(view, new Roots(view, context), within)
            : null;
    return only != null
        ? new Fate(Attractor.at(only.state()), "")
        : follow(view, start, within, context, effort);
  }

  private Fate follow() {
    // A restart would undo what events have done to parameters, and lose what is in transit.
    boolean resumes =
        !view.dependsOnHistory() && view.events().stream().noneMatch(this::setsParameter);
    double onset = Seasons.onset(model, view.events());
    double offset = Double.isNaN(period) || view.discrete() ? 0 : 0.381966 * period;
    double[] state = first;
    double length = firstLength();
    int window = 256;
    long steps = 0;
    int failures = 0;
    for (int stage = 0; ; stage++) {
      double spacing = spacing(length, window);
      int rows = Double.isNaN(period) && !view.discrete() ? window : rows(length, spacing, window);
      double lead = 2 * rows * spacing + (resumes ? 0 : onset + offset);
      Run from =
          context
              .applyTo(Run.at(new double[0], List.of()))
              .from(resumes ? onset + offset : 0, state);
      Stretch stretch = new Stretch(model, from, lead, spacing, rows, consumers);
      Message failure = stretch.end.failure();
      if (failure != null) {
        // Unbounded growth overflows; it can still be recognised from the time before that.
        length = 0.1 * (stretch.end.time() - from.start());
        if (++failures > 2 || !(length > 0) || stage >= STAGES) {
          return new Fate(null, "the run failed: " + failure.text().replaceFirst("\\.$", ""));
        }
        continue;
      }
      long weight = (1 + view.size() / 20) * (view.hasMemory() ? 4L : 1L);
      long cost = stretch.end.steps() * weight;
      steps += cost;

      int swings = 0;
      for (int i = 0; i < peak.length; i++) {
        peak[i] = Math.max(peak[i], Vectors.largest(stretch.density(i)));
        swings = Math.max(swings, stretch.swings(stretch.density(i)));
      }
      // Only an average over many swings is worth a long run.
      long budget =
          swings < 3 && !view.isForced() ? Math.min(effort.steps, 20_000 * weight) : effort.steps;
      boolean last = stage >= STAGES || steps + LONGER * cost > budget;
      Attractor attractor = recognise(stretch, swings, last);
      if (attractor != null) {
        return new Fate(attractor, "");
      }
      for (int k = 0; k < consumers.length; k++) {
        if (within.get(consumers[k]) && sinksAndReturns(stretch.gain(k))) {
          return new Fate(
              null, Words.the(view.name(consumers[k])) + " sinks ever deeper between recoveries");
        }
      }
      if (last) {
        return new Fate(
            null,
            within.stream()
                    .filter(i -> stretch.runsAway(stretch.density(i)))
                    .mapToObj(i -> Words.the(view.name(i)) + " kept growing, with no end in sight")
                    .findFirst()
                    .orElse("the run had neither settled nor begun to repeat")
                + " after a time of "
                + Numbers.rounded(stretch.end.time() - from.start(), 2));
      }
      state = resumes ? resumed(stretch, swings) : first;
      length *= swings < 3 && cost < effort.steps / 100 ? 2 * LONGER : LONGER;
      window =
          Math.clamp(
              Integer.highestOneBit(64 * swings + 1), window, view.size() > 50 ? 1024 : 8192);
    }
  }

  /**
   * Whether a density falls and rises by more than doubles can hold, as on a heteroclinic cycle.
   */
  private static boolean sinksAndReturns(double[] gain) {
    return Stretch.climb(gain) > 700
        && Stretch.climb(Arrays.stream(gain).map(value -> -value).toArray()) > 700;
  }

  private boolean setsParameter(Event event) {
    return event.assignments().stream()
        .anyMatch(
            a ->
                model.system().find(a.target().name()).orElse(null)
                    instanceof Declaration.Parameter);
  }

  /** The length of the first window: some tens of the consumers' generations. */
  private double firstLength() {
    if (!Double.isNaN(period)) {
      return 8 * period;
    }
    if (view.discrete()) {
      return 64;
    }
    double pace = Arrays.stream(consumers).mapToDouble(view::pace).max().orElse(0);
    if (pace == 0) {
      double[][] jacobian = new double[first.length][first.length];
      roots.rates().jacobian(view.time(), first, jacobian);
      for (int i = 0; i < first.length; i++) {
        pace = Math.max(pace, Math.abs(jacobian[i][i]));
      }
    }
    return pace > 0 && Double.isFinite(pace) ? 15 / pace : 15;
  }

  /** The time between rows: whole periods or steps where there are such, and an odd number. */
  private double spacing(double length, int window) {
    if (Double.isNaN(period) && !view.discrete()) {
      return length / window;
    }
    double unit = Double.isNaN(period) ? 1 : period;
    return unit * ((long) (length / unit / 8192) | 1);
  }

  private static int rows(double length, double spacing, int least) {
    return (int) Math.clamp(8 * Math.ceil(length / spacing / 8), 8, Math.max(least, 16_384));
  }

  private double[] resumed(Stretch stretch, int swings) {
    double[] state = stretch.end.state().clone();
    for (int i = within.nextSetBit(0); i >= 0; i = within.nextSetBit(i + 1)) {
      if (view.optional(i) && !view.signed(i)) {
        state[i] = Math.max(state[i], 1e-100 * view.typical(i));
      }
      double[] density = stretch.density(i);
      // A run can rest on an unstable equilibrium, by symmetry or because it began there.
      if (!view.isForced()
          && swings == 0
          && stretch.furthest(density, state[i], 1) <= 1e-9 * Math.abs(state[i])) {
        state[i] += 1e-6 * Vectors.jitter(i) * state[i];
      }
    }
    return view.isForced() ? state : view.placedOn(within, state);
  }

  private @Nullable Attractor recognise(Stretch stretch, int swings, boolean last) {
    double[] state = stretch.end.state().clone();
    BitSet dying = new BitSet();
    for (int k = 0; k < consumers.length; k++) {
      int i = consumers[k];
      double[] gain = stretch.gain(k);
      if (within.get(i)
          && stretch.slope(gain, 0) < 0
          && stretch.slope(gain, 1) < 0
          && stretch.furthest(stretch.density(i), 0, 1) < 1e-7 * Math.max(peak[i], view.typical(i))
          && gain[2 * stretch.window] < gain[0] - 1) {
        dying.set(i);
        state[i] = 0;
      }
    }
    Attractor found = view.isForced() ? null : equilibrium(stretch, state, last);
    if (found == null && !view.isForced()) {
      found = Collapse.recognise(view, roots, stretch, peak);
    }
    if (found == null) {
      found =
          Runaway.recognise(
              view,
              roots.rates(),
              stretch,
              state,
              first,
              growing -> {
                BitSet ignored = (BitSet) growing.clone();
                ignored.or(dying);
                return swings >= 3 && isSteady(stretch, ignored, effort.agreement);
              });
    }
    if (found != null) {
      return found;
    }
    boolean timed = !Double.isNaN(period);
    // Jumps that do not keep time with the rows spoil the fast convergence of the means.
    double agreement = view.isForced() && !timed ? 3e-3 : effort.agreement;
    if ((view.isForced() || swings >= 3) && isSteady(stretch, dying, agreement)) {
      return averaged(stretch, state, timed ? Attractor.Kind.SEASONAL : Attractor.Kind.CYCLE);
    }
    boolean sampled = swings >= (effort == Effort.QUICK ? 12 : 40);
    if (last && sampled && isSteady(stretch, dying, 0.25)) {
      Attractor irregular = averaged(stretch, state, Attractor.Kind.IRREGULAR);
      boolean gone =
          dying.stream().allMatch(i -> irregular.rate(view, roots.rates(), i).sign() < 0);
      return gone ? irregular : null;
    }
    return null;
  }

  private @Nullable Attractor equilibrium(Stretch stretch, double[] state, boolean last) {
    double[] guess = new double[state.length];
    for (int i = 0; i < guess.length; i++) {
      double[] density = stretch.density(i);
      boolean fading =
          view.optional(i)
              && stretch.furthest(density, 0, 1) < 1e-3 * peak[i]
              && Math.abs(state[i]) <= 0.7 * Math.abs(density[0]);
      guess[i] = fading ? 0 : stretch.mean(density, 1);
    }
    if (!last && distance(stretch, guess, 1) > 0.1) {
      return null;
    }
    double[] root = roots.saturated(guess, within, new BitSet()).orElse(null);
    if (root == null) {
      return null;
    }
    double distance = distance(stretch, root, 1);
    boolean closing = !view.dependsOnHistory() && distance < 0.999 * distance(stretch, root, 0);
    if (distance > 1e-6 && !(closing && distance < (last ? 0.3 : 0.02))) {
      return null;
    }
    Stability stability = roots.classify(root, within).stability();
    boolean rests = stability != Stability.UNSTABLE && distance <= 1e-6;
    return stability == Stability.STABLE || rests ? Attractor.at(root) : null;
  }

  /** The largest relative distance from a state within a window. */
  private double distance(Stretch stretch, double[] state, int half) {
    double distance = 0;
    for (int i = 0; i < state.length; i++) {
      double size = state[i] == 0 ? peak[i] : Math.abs(state[i]);
      distance =
          Math.max(
              distance,
              stretch.furthest(stretch.density(i), state[i], half)
                  / (size + 1e-9 * view.typical(i)));
    }
    return distance;
  }

  /** Whether both windows have the same mean and spread, for all but the dying. */
  private boolean isSteady(Stretch stretch, BitSet dying, double agreement) {
    double noise = Math.max(1e-7, 30 * context.accuracy().rtol());
    for (int i = within.nextSetBit(0); i >= 0; i = within.nextSetBit(i + 1)) {
      int k = Arrays.binarySearch(consumers, i);
      double[] series = k >= 0 ? stretch.logDensity(i, k) : stretch.density(i);
      double spread = stretch.deviation(series, 1);
      double size = k >= 0 ? 1 : Math.abs(stretch.mean(series, 1)) + 1e-3 * peak[i];
      double allowed =
          Math.max(agreement, view.hasMemory() ? 1e-4 : 0) * spread + noise * (size + 10 * spread);
      if (!dying.get(i)
          && !(Math.abs(stretch.mean(series, 0) - stretch.mean(series, 1)) <= allowed
              && Math.abs(stretch.deviation(series, 0) - spread) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  /** Whether something without an invasion rate, such as a stage of life, is on its way to 0. */
  private boolean hasFaded(Stretch stretch, int i) {
    double[] density = stretch.density(i);
    double left = stretch.furthest(density, 0, 1);
    if (!view.isConsumer(i)) {
      return left < 1e-12 * peak[i];
    }
    return !view.optional(i)
        && left < 1e-6 * peak[i]
        && stretch.mean(density, 1) < 0.9 * stretch.mean(density, 0);
  }

  private Attractor averaged(Stretch stretch, double[] state, Attractor.Kind kind) {
    Map<Integer, Rate> rates = new HashMap<>();
    for (int k = 0; k < consumers.length; k++) {
      Rate rate = stretch.rate(stretch.gain(k), kind == Attractor.Kind.IRREGULAR);
      double solver = Math.max(30 * context.accuracy().rtol(), view.hasMemory() ? 1e-5 : 0);
      rates.put(
          consumers[k], new Rate(rate.value(), rate.error() + solver * view.pace(consumers[k])));
    }
    double[] mean = new double[state.length];
    double[] point = state.clone();
    for (int i = 0; i < mean.length; i++) {
      boolean absent = Arrays.binarySearch(consumers, i) >= 0 && state[i] == 0;
      boolean faded = hasFaded(stretch, i);
      mean[i] = absent || faded ? 0 : stretch.mean(stretch.density(i), 1);
      point[i] = faded ? 0 : state[i];
    }
    boolean replays = !view.isForced() && !view.hasMemory();
    return new Attractor(
        kind,
        point,
        mean,
        rates,
        replays ? new Tour(stretch, point, kind == Attractor.Kind.IRREGULAR) : null);
  }
}
