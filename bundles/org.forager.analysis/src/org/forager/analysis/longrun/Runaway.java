package org.forager.analysis.longrun;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.forager.core.model.Rates;
import org.jspecify.annotations.Nullable;

/** Recognises growth without bound, and takes the limits of the consumers' rates along it. */
final class Runaway {
  private Runaway() {}

  /**
   * The limit of a run, or null if it is bounded or its limit is not yet in sight.
   *
   * @param steadyBut whether all but the given coordinates fluctuate steadily
   */
  static @Nullable Attractor recognise(
      LongRun view,
      Rates rates,
      Stretch stretch,
      double[] now,
      double[] first,
      Predicate<BitSet> steadyBut) {
    double[] state = now.clone();
    BitSet growing = new BitSet();
    double growth = 0;
    for (int i = 0; i < state.length; i++) {
      if (stretch.runsAway(stretch.density(i))) {
        growing.set(i);
        growth =
            Math.max(growth, Math.abs(state[i]) / Math.max(Math.abs(first[i]), view.typical(i)));
      }
    }
    int[] consumers = view.invaders();
    // A consumer may yet catch up with its food, so more is asked where there is one.
    boolean hunted =
        Arrays.stream(consumers).anyMatch(i -> state[i] != 0 && growing.cardinality() > 1);
    if (growth < (hunted ? 1e9 : 100)
        || !exhaust(view, rates, state, growing, first)
        || !keepsGrowing(view, rates, state, growing)) {
      return null;
    }
    // One state stands for the rest only once that has settled; a cycle has to be averaged over.
    boolean swings = !view.isForced() && !restHasSettled(view, stretch, state, growing, first);
    if (swings && !steadyBut.test(growing)) {
      return null;
    }
    Map<Integer, Rate> limits = new HashMap<>();
    for (int k = 0; k < consumers.length; k++) {
      int i = consumers[k];
      Rate limit;
      if (swings && state[i] != 0 && !growing.get(i)) {
        limit = new Rate(0, 1e-6 * view.pace(i));
      } else if (view.isForced() || swings) {
        double[] gain = stretch.gain(k);
        limit = limit(stretch.slope(gain, 0), stretch.slope(gain, 1), 1.2, 1e-6 * view.pace(i));
        if (swings && Double.isFinite(limit.value())) {
          Rate mean = stretch.rate(gain, false);
          limit = new Rate(mean.value(), mean.error() + 1e-6 * view.pace(i));
        }
      } else {
        Rate near = Rate.at(view, rates, i, scaled(state, growing, 1e12));
        Rate far = Rate.at(view, rates, i, scaled(state, growing, 1e24));
        limit = limit(near.value(), far.value(), 1.05, far.error());
      }
      boolean waits = first[i] != 0 && !growing.get(i) && limit.sign() > 0;
      if (waits || (growing.get(i) && limit.sign() < 0)) {
        return null;
      }
      limits.put(i, limit);
    }
    limits.forEach((i, limit) -> state[i] = limit.sign() < 0 ? 0 : state[i]);
    return new Attractor(Attractor.Kind.UNBOUNDED, state, state, limits, null);
  }

  private static boolean restHasSettled(
      LongRun view, Stretch stretch, double[] state, BitSet growing, double[] first) {
    for (int i = growing.nextClearBit(0); i < state.length; i = growing.nextClearBit(i + 1)) {
      double[] density = stretch.density(i);
      if (state[i] != 0
          && stretch.furthest(density, state[i], 1) > 1e-3 * Math.abs(state[i])
          && !isUsedUp(view, i, stretch.furthest(density, 0, 1), first)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isUsedUp(LongRun view, int i, double value, double[] first) {
    return Math.abs(value) <= 1e-6 * Math.max(Math.abs(first[i]), view.typical(i));
  }

  private static Rate limit(double near, double far, double diverging, double error) {
    if (Double.isInfinite(far) || (Math.abs(far) > error && far / near > diverging)) {
      return new Rate(far * Double.POSITIVE_INFINITY, 0);
    }
    return new Rate(far, 3 * Math.abs(far - near) + error);
  }

  /**
   * Sets to 0 whatever the growth would use up: a rare consumer grows exponentially too, but only
   * until it dents its food.
   *
   * @return false if something else would be carried along, or has yet to feel the shortage, so
   *     that the end is not yet in sight
   */
  private static boolean exhaust(
      LongRun view, Rates rates, double[] state, BitSet growing, double[] first) {
    BitSet driven = (BitSet) growing.clone();
    boolean ahead = false;
    double[] near = change(view, rates, scaled(state, growing, 1e12));
    double[] far = scaled(state, growing, 1e24);
    double[] push = change(view, rates, far);
    for (int i = growing.nextClearBit(0); i < state.length; i = growing.nextClearBit(i + 1)) {
      if (Math.abs(push[i]) > 100 * Math.abs(near[i])) {
        double[] beyond = far.clone();
        beyond[i] += 1e-3 * Math.signum(push[i]) * Math.abs(state[i]);
        boolean pinned = change(view, rates, beyond)[i] * push[i] < 0;
        if (!pinned && (push[i] > 0 || view.signed(i))) {
          return false;
        }
        driven.set(i);
        ahead |= !pinned && !isUsedUp(view, i, state[i], first);
        state[i] = pinned ? state[i] : 0;
      }
    }
    // A shortage may reach the growth only by way of something else, such as a cell's quota.
    double[] after = change(view, rates, scaled(state, growing, 1e24));
    return !ahead
        || IntStream.range(0, state.length).allMatch(i -> driven.get(i) || after[i] == push[i]);
  }

  /** The rates of change, summed over the seasons. */
  private static double[] change(LongRun view, Rates rates, double[] state) {
    double period = view.isForced() ? view.period() : Double.NaN;
    int phases = Double.isNaN(period) ? 1 : 64;
    double[] change = new double[state.length];
    double[] total = new double[state.length];
    for (int phase = 0; phase < phases; phase++) {
      double t = phases == 1 ? view.time() : period * phase / phases;
      rates.change(view.discrete() ? Math.floor(t) : t, state, change);
      Arrays.setAll(total, i -> total[i] + change[i]);
    }
    return total;
  }

  /** Whether no capacity lies ahead, however far. */
  private static boolean keepsGrowing(LongRun view, Rates rates, double[] state, BitSet growing) {
    for (int decades = 0; decades <= 24; decades++) {
      double[] total = change(view, rates, scaled(state, growing, Math.pow(10, decades)));
      // Where events supply the growth, it is enough that nothing works against it.
      boolean strict = view.events().isEmpty();
      if (!growing.stream()
          .allMatch(i -> total[i] * Math.signum(state[i]) > 0 || (!strict && total[i] == 0))) {
        return false;
      }
    }
    return true;
  }

  private static double[] scaled(double[] state, BitSet growing, double factor) {
    double[] result = state.clone();
    growing.stream().forEach(i -> result[i] *= factor);
    return result;
  }
}
