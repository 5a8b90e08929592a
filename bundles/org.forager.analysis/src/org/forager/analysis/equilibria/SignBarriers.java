package org.forager.analysis.equilibria;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.model.Rates;

/**
 * A plain state may be negative, but one that stands for a density never becomes so. The equations
 * can still have roots below 0, which no run from the starting values can reach.
 */
public final class SignBarriers {
  /** A state counts as negative below this share of its typical size. */
  private static final double NEGATIVE = 1e-9;

  private static final int TRIALS = 40;

  private SignBarriers() {}

  /** Whether a state lies beyond a 0 that the rates let no run cross. */
  public static boolean outOfReach(LongRun view, Rates rates, double[] state) {
    double[] start = view.model().start();
    BitSet kept = new BitSet();
    IntStream.range(0, state.length)
        .filter(i -> view.signed(i) && start[i] >= 0)
        .forEach(kept::set);
    // One state that can turn negative may take others with it.
    while (kept.stream().anyMatch(i -> state[i] < -NEGATIVE * view.typical(i))) {
      int[] crossing = kept.stream().filter(i -> crosses(view, rates, i, kept, state)).toArray();
      if (crossing.length == 0) {
        return true;
      }
      IntStream.of(crossing).forEach(kept::clear);
    }
    return false;
  }

  /** Whether a coordinate can turn negative while those that are {@code kept} are not. */
  private static boolean crosses(LongRun view, Rates rates, int i, BitSet kept, double[] near) {
    SplittableRandom random = new SplittableRandom(i);
    double[] change = new double[near.length];
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] state = view.somewhere(random, trial % 5);
      for (int k = 0; k < state.length; k++) {
        if (trial < 2) {
          state[k] = kept.get(k) && near[k] < 0 ? -trial * near[k] : near[k];
        } else if (view.signed(k) && !kept.get(k) && random.nextBoolean()) {
          state[k] = -state[k];
        }
      }
      // A step can leap over 0; a flow must pass through it.
      state[i] = view.discrete() ? state[i] : 0;
      rates.change(view.time(), state, change);
      if (state[i] + change[i] < -1e-12 * state[i]) {
        return true;
      }
    }
    return false;
  }
}
