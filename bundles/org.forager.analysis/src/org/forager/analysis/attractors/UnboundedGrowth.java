package org.forager.analysis.attractors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.forager.analysis.exponents.SteadyGrowth;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.model.Rates;
import org.jspecify.annotations.Nullable;

/** Recognises growth without bound, and takes the limits of the consumers' rates along it. */
final class UnboundedGrowth {
  /** Limits are taken from these two multiples of the present size. */
  private static final double NEAR = 1e12;

  private static final double FAR = 1e24;

  /** How far growth must have gone, and how far where a consumer may yet catch up with its food. */
  private static final double GROWN = 100;

  private static final double OUTGROWN = 1e9;

  /** A rate that rises by these factors between two windows, or from near to far, has no limit. */
  private static final double RISING_IN_TIME = 1.2;

  private static final double RISING_WITH_SIZE = 1.05;

  /** A variable that moves by less than this share has settled. */
  private static final double SETTLED = 1e-3;

  /** The phases over which seasons are summed. */
  private static final int PHASES = 64;

  private UnboundedGrowth() {}

  /**
   * The limit of a run, or null if it is bounded or its limit is not yet in sight.
   *
   * @param steadyBut whether all but the given coordinates fluctuate steadily
   */
  static @Nullable ReachedAttractor recognise(
      Rates rates,
      CommunityRun run,
      double[] now,
      double[] first,
      RunWindows.Plan again,
      Predicate<BitSet> steadyBut) {
    LongRun view = run.view();
    RunWindows windows = run.windows();
    double[] state = now.clone();
    BitSet growing = new BitSet();
    double growth = 0;
    for (int i = 0; i < state.length; i++) {
      if (windows.runsAway(run.density(i))) {
        growing.set(i);
        growth =
            Math.max(growth, Math.abs(state[i]) / Math.max(Math.abs(first[i]), view.typical(i)));
      }
    }
    List<PopulationBlock> blocks = view.populations().closed();
    boolean hunted =
        growing.cardinality() > 1 && blocks.stream().anyMatch(block -> state[block.lead()] != 0);
    if (growth < (hunted ? OUTGROWN : GROWN)
        || !exhaust(view, rates, state, growing, first)
        || !keepsGrowing(view, rates, state, growing)) {
      return null;
    }
    // One state stands for the rest only once that has settled; a cycle has to be averaged over.
    boolean swings = !view.isForced() && !restHasSettled(run, state, growing, first);
    if (swings && !steadyBut.test((BitSet) growing.clone())) {
      return null;
    }
    Map<Integer, Exponent> limits = new HashMap<>();
    for (PopulationBlock block : blocks) {
      int i = block.lead();
      double error = RunSettings.AT_REST * view.pace(block);
      boolean grows = block.population().coordinates().stream().anyMatch(growing::get);
      Exponent limit;
      if (swings && state[i] != 0 && !grows) {
        limit = new Exponent(0, error);
      } else if ((view.isForced() || swings || grows) && !block.isSimple() && first[i] == 0) {
        continue;
      } else if (view.isForced() || swings || (grows && !block.isSimple())) {
        double[] gain = run.gain(block);
        limit = limit(windows.slope(gain, 0), windows.slope(gain, 1), RISING_IN_TIME, error, 0);
        if (swings && Double.isFinite(limit.value())) {
          Exponent mean = windows.exponent(gain, false);
          limit = new Exponent(mean.value(), mean.error() + error);
        }
      } else {
        SteadyGrowth steady = new SteadyGrowth(view, rates);
        Exponent far = steady.exponent(block, scaled(state, growing, FAR));
        // A rate that goes on swinging with what grows has no limit, and is known no better than
        // that.
        double swing =
            IntStream.range(1, PHASES / 8)
                .mapToDouble(
                    k ->
                        Math.abs(
                            steady
                                    .exponent(
                                        block,
                                        scaled(state, growing, NEAR * (1 + Vectors.jitter(k) / 2)))
                                    .value()
                                - far.value()))
                .max()
                .orElseThrow();
        limit =
            limit(
                steady.exponent(block, scaled(state, growing, NEAR)).value(),
                far.value(),
                RISING_WITH_SIZE,
                (block.isSimple() ? far.error() : error),
                swing);
      }
      if ((first[i] != 0 && !grows && limit.sign() > 0) || (grows && limit.sign() < 0)) {
        return null;
      }
      limits.put(block.population().index(), limit);
    }
    for (PopulationBlock block : blocks) {
      if (limits.getOrDefault(block.population().index(), Exponent.UNDEFINED).sign() < 0) {
        block.population().coordinates().forEach(i -> state[i] = 0);
      }
    }
    return new ReachedAttractor(new Attractor.Unbounded(state), limits, again, null);
  }

  private static boolean restHasSettled(
      CommunityRun run, double[] state, BitSet growing, double[] first) {
    LongRun view = run.view();
    for (int i = growing.nextClearBit(0); i < state.length; i = growing.nextClearBit(i + 1)) {
      double[] density = run.density(i);
      if (state[i] != 0
          && run.windows().furthest(density, state[i], 1) > SETTLED * Math.abs(state[i])
          && !isUsedUp(view, i, run.windows().furthest(density, 0, 1), first)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isUsedUp(LongRun view, int i, double value, double[] first) {
    return Math.abs(value) <= RunSettings.AT_REST * Math.max(Math.abs(first[i]), view.typical(i));
  }

  private static Exponent limit(
      double near, double far, double diverging, double error, double swing) {
    if (Double.isInfinite(far) || (Math.abs(far) > error && far / near > diverging)) {
      return new Exponent(far * Double.POSITIVE_INFINITY, 0);
    }
    return new Exponent(far, 3 * Math.max(swing, Math.abs(far - near)) + error);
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
    double[] near = change(view, rates, scaled(state, growing, NEAR));
    double[] far = scaled(state, growing, FAR);
    double[] push = change(view, rates, far);
    for (int i = growing.nextClearBit(0); i < state.length; i = growing.nextClearBit(i + 1)) {
      if (Math.abs(push[i]) > GROWN * Math.abs(near[i])) {
        double[] beyond = far.clone();
        beyond[i] += SETTLED * Math.signum(push[i]) * Math.abs(state[i]);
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
    double[] after = change(view, rates, scaled(state, growing, FAR));
    return !ahead
        || IntStream.range(0, state.length).allMatch(i -> driven.get(i) || after[i] == push[i]);
  }

  /** The rates of change, summed over the seasons. */
  private static double[] change(LongRun view, Rates rates, double[] state) {
    double period = view.forcing().period();
    int phases = Double.isNaN(period) ? 1 : PHASES;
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
    for (int decades = 0; decades <= Math.log10(FAR); decades++) {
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
