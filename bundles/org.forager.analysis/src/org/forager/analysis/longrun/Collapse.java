package org.forager.analysis.longrun;

import java.util.BitSet;
import org.forager.analysis.roots.Roots;
import org.forager.core.model.Rates;
import org.forager.core.system.Declaration;
import org.jspecify.annotations.Nullable;

/**
 * Where intake depends on a ratio of densities, a consumer and its food can vanish together
 * although the food would grow alone. Neither eigenvalues nor invasion rates show that; only a run
 * does.
 */
public final class Collapse {
  private static final int MOST_VARIABLES = 60;

  private Collapse() {}

  /** The coordinates that suffer from being outnumbered, however rare everything is. */
  static BitSet victims(LongRun view) {
    BitSet victims = new BitSet();
    if (view.size() > MOST_VARIABLES
        || !view.model().system().all(Declaration.Patches.class).isEmpty()) {
      return victims;
    }
    Rates rates = view.rates();
    for (int i = 0; i < view.size(); i++) {
      if (view.optional(i)) {
        double outnumbered = growth(view, rates, i, 1e-60, 1e-40);
        double alone = growth(view, rates, i, 1e-40, 1e-60);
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
    BitSet victims = view.victims();
    if (!victims.intersects(face) || face.stream().filter(view::optional).count() < 2) {
      return null;
    }
    double[] state = new double[view.size()];
    face.stream()
        .forEach(
            i ->
                state[i] =
                    view.typical(i) * (victims.get(i) ? 1e-12 : view.optional(i) ? 1e-6 : 1));
    return state;
  }

  /** The equilibrium into which a run is collapsing, or null. */
  static @Nullable Attractor recognise(LongRun view, Roots roots, Stretch stretch, double[] peak) {
    double[] now = stretch.end.state();
    double[] rest = now.clone();
    BitSet fading = new BitSet();
    for (int i = 0; i < now.length; i++) {
      double[] density = stretch.density(i);
      if (view.optional(i) && stretch.furthest(density, 0, 1) < 1e-9 * peak[i]) {
        fading.set(i);
        rest[i] = 0;
      } else if (stretch.furthest(density, now[i], 1) > 1e-6 * Math.abs(now[i])) {
        return null;
      }
    }
    return fading.cardinality() > 1
            && view.victims().intersects(fading)
            && goesOn(view, roots.rates(), now, fading)
        ? Attractor.at(rest)
        : null;
  }

  /** Whether all decline even at lower densities, and the victims are not regaining the lead. */
  private static boolean goesOn(LongRun view, Rates rates, double[] now, BitSet fading) {
    BitSet victims = view.victims();
    double[] deeper = now.clone();
    fading.stream()
        .forEach(i -> deeper[i] = Math.max(1e-20 * now[i], victims.get(i) ? 1e-280 : 1e-200));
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
    return others < 0 && prey <= others * (1 - 1e-6);
  }
}
