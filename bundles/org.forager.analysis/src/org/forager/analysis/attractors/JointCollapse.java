package org.forager.analysis.attractors;

import java.util.BitSet;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Roots;
import org.forager.core.model.Rates;
import org.jspecify.annotations.Nullable;

/**
 * Where intake depends on a ratio of densities, a consumer and its food can vanish together
 * although the food would grow alone. Neither eigenvalues nor invasion rates show that; only a run
 * does.
 */
public final class JointCollapse {
  /** The search takes two evaluations for each variable. */
  private static final int MOST_VARIABLES = 60;

  /** Shares of the typical densities at which only their ratio can matter. */
  private static final double RARE = 1e-40;

  private static final double RARER = 1e-60;

  /** A run starts at this share, and with the victims rarer by as much again. */
  private static final double SCARCE = 1e-6;

  /** What has fallen to this share of its peak may be collapsing. */
  private static final double FADED = 1e-9;

  /**
   * The least densities that are tried; they keep the victims outnumbered and clear of underflow.
   */
  private static final double LEAST_VICTIM = 1e-280;

  private static final double LEAST_OTHER = 1e-200;

  private JointCollapse() {}

  /** The coordinates that suffer from being outnumbered, however rare everything is. */
  private static BitSet victims(LongRun view) {
    BitSet victims = new BitSet();
    if (view.size() > MOST_VARIABLES || view.hasPatches() || !view.divides()) {
      return victims;
    }
    Rates rates = view.rates();
    for (int i = 0; i < view.size(); i++) {
      if (view.optional(i)) {
        double outnumbered = growth(view, rates, i, RARER, RARE);
        double alone = growth(view, rates, i, RARE, RARER);
        victims.set(i, outnumbered < Math.min(0, alone) && alone > 0);
      }
    }
    return victims;
  }

  private static double growth(LongRun view, Rates rates, int i, double own, double others) {
    double[] state = new double[view.size()];
    for (int k = 0; k < state.length; k++) {
      state[k] = view.typical(k) * (k == i ? own : view.optional(k) ? others : 1);
    }
    double[] change = new double[state.length];
    rates.change(view.time(), state, change);
    return change[i] / state[i];
  }

  /** A state from which a face collapses if it can at all, or null if it cannot. */
  public static double @Nullable [] brink(LongRun view, BitSet face) {
    BitSet victims =
        face.stream().filter(view::optional).count() < 2 ? new BitSet() : victims(view);
    if (!victims.intersects(face)) {
      return null;
    }
    double[] state = new double[view.size()];
    face.stream()
        .forEach(
            i ->
                state[i] =
                    view.typical(i)
                        * (victims.get(i) ? SCARCE * SCARCE : view.optional(i) ? SCARCE : 1));
    return state;
  }

  /** The equilibrium into which a run is collapsing, or null. */
  static @Nullable ReachedAttractor recognise(Roots roots, CommunityRun run, double[] peak) {
    LongRun view = run.view();
    double[] now = run.end();
    double[] rest = now.clone();
    BitSet fading = new BitSet();
    for (int i = 0; i < now.length; i++) {
      double[] density = run.density(i);
      if (view.optional(i) && run.windows().furthest(density, 0, 1) < FADED * peak[i]) {
        fading.set(i);
        rest[i] = 0;
      } else if (run.windows().furthest(density, now[i], 1)
          > RunSettings.AT_REST * Math.abs(now[i])) {
        return null;
      }
    }
    return fading.cardinality() > 1
            && victims(view).intersects(fading)
            && goesOn(view, roots.rates(), now, fading)
        ? ReachedAttractor.at(rest)
        : null;
  }

  /** Whether all decline even at lower densities, and the victims are not regaining the lead. */
  private static boolean goesOn(LongRun view, Rates rates, double[] now, BitSet fading) {
    BitSet victims = victims(view);
    double[] deeper = now.clone();
    fading.stream()
        .forEach(
            i ->
                deeper[i] =
                    Math.max(RARER / RARE * now[i], victims.get(i) ? LEAST_VICTIM : LEAST_OTHER));
    double[] change = new double[now.length];
    rates.change(view.time(), deeper, change);
    double prey = Double.NEGATIVE_INFINITY;
    double others = Double.NEGATIVE_INFINITY;
    for (int i = fading.nextSetBit(0); i >= 0; i = fading.nextSetBit(i + 1)) {
      if (victims.get(i)) {
        prey = Math.max(prey, change[i] / deeper[i]);
      } else {
        others = Math.max(others, change[i] / deeper[i]);
      }
    }
    return others < 0 && prey <= others * (1 - RunSettings.AT_REST);
  }
}
