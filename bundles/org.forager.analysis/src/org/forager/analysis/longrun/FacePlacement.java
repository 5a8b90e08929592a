package org.forager.analysis.longrun;

import java.util.BitSet;
import java.util.List;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.populations.PopulationStructure;

/** Puts a state on a face: what is missing is seeded, and the conserved totals are restored. */
record FacePlacement(LongRun view) {
  /** What is missing from a start is seeded at this share of its typical size. */
  private static final double SEED = 0.1;

  /** The same where seeding would add to a total that only the history fixes. */
  private static final double TRACE = 1e-9;

  private static final int MOST_SWEEPS = 200;

  double[] of(BitSet face, double[] state) {
    double[] result = new double[view.size()];
    double seed = view.dependsOnHistory() ? TRACE : SEED;
    PopulationStructure known = view.populations();
    for (int i = face.nextSetBit(0); i >= 0; i = face.nextSetBit(i + 1)) {
      int[] unit = known.unit(i);
      boolean missing =
          state[i] == 0
              && unit.length > 0
              && (known.dividing().get(i) || Vectors.isZero(state, unit));
      result[i] = missing ? seed * view.typical(i) : state[i];
    }
    List<ConservedTotal> totals = view.totals(face);
    boolean met = totals.isEmpty();
    for (int sweep = 0; sweep < MOST_SWEEPS && !met; sweep++) {
      met = true;
      for (ConservedTotal total : totals) {
        met &= restore(total, result);
      }
    }
    return result;
  }

  /** Shares the excess out in proportion to size; says whether there was none. */
  private boolean restore(ConservedTotal total, double[] state) {
    double[] weights = total.weights();
    double[] slopes = total.slopes(state);
    double[] share = new double[state.length];
    double norm = 0;
    double size = 0;
    for (int i = 0; i < state.length; i++) {
      share[i] = Math.signum(weights[i]) * (Math.abs(state[i]) + TRACE * view.typical(i));
      norm += slopes[i] * share[i];
      size += Math.abs(slopes[i] * state[i]);
    }
    double excess = total.excess(state);
    if (norm == 0 || !(Math.abs(excess) > (total.transit() == null ? 4 : 400) * Math.ulp(size))) {
      return true;
    }
    for (int i = 0; i < state.length; i++) {
      double moved = state[i] - excess * share[i] / norm;
      state[i] = view.signed(i) ? moved : Math.max(moved, SEED * state[i]);
    }
    return false;
  }
}
