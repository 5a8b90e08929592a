package org.forager.analysis.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.equilibria.SignBarriers;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.roots.Stability;

/** Finds the equilibria of one set of populations, and sorts them by what they point to. */
final class RestSearch {
  /** With more resources that can be absent, they come and go as they can grow. */
  private static final int MOST_RESOURCES = 4;

  /** Scattered starts for each set, at the least; a survey needs more, to see behind a saddle. */
  private static final int LEAST_STARTS = 2;

  final List<double[]> stable = new ArrayList<>();

  /** Those that a cycle may surround. */
  final List<double[]> spirals = new ArrayList<>();

  /** The spirals that are no saddles, and so are the likeliest to be. */
  final List<double[]> foci = new ArrayList<>();

  /** Those whose eigenvalues decide nothing. */
  final List<double[]> neutral = new ArrayList<>();

  private final LongRun view;
  private final Roots roots;
  private final BitSet face;
  private final List<double[]> seen = new ArrayList<>();

  RestSearch(Census census, BitSet face) {
    this.view = census.view;
    this.roots = census.roots;
    this.face = face;
  }

  /**
   * Whether the populations depend on fewer variables than there are of them, so that they can rest
   * together only by coincidence : the principle of competitive exclusion.
   */
  boolean isOverdetermined() {
    BitSet read = new BitSet();
    int populations = 0;
    for (PopulationBlock block : view.populations().closed()) {
      if (face.get(block.lead()) && block.isSimple()) {
        populations++;
        read.or(view.populations().reads(block.lead()));
      }
    }
    read.and(face);
    return populations > 1 && read.cardinality() < populations && view.conservedCount() == 0;
  }

  /** Follows the equilibria at neighbouring values. */
  void follow(List<double[]> hints) {
    hints.forEach(hint -> roots.polish(hint).ifPresent(this::sort));
    if (hints.isEmpty() && !view.hasMemory()) {
      roots.solve(face, view.model().start()).ifPresent(this::sort);
    }
  }

  /** Searches from some guesses, and from this set's share of the scattered starts. */
  void scatter(List<double[]> guesses, int share) {
    int scattered =
        view.hasMemory()
            ? Math.max(1, share / RunSettings.MEMORY_COST)
            : Math.max(LEAST_STARTS, share);
    int[] resources = face.stream().filter(i -> view.optional(i) && !view.isConsumer(i)).toArray();
    boolean few =
        resources.length <= MOST_RESOURCES
            && 1 << resources.length <= Math.max(MOST_RESOURCES, 4 * share);
    for (int absent = 0; absent < (few ? 1 << resources.length : 1); absent++) {
      BitSet part = (BitSet) face.clone();
      for (int bit = 0; few && bit < resources.length; bit++) {
        part.set(resources[bit], (absent >> bit & 1) == 0);
      }
      roots
          .onFace(part, guesses, few ? Math.max(1, scattered / RunSettings.bulk(view)) : 1)
          .forEach(this::sort);
    }
    if (!few) {
      BitSet required = (BitSet) face.clone();
      Vectors.put(required, resources, false);
      guesses.forEach(guess -> roots.saturated(guess, face, required).ifPresent(this::sort));
    }
  }

  private void sort(double[] state) {
    if (seen.stream().anyMatch(known -> view.same(known, state, Roots.SAME))) {
      return;
    }
    seen.add(state);
    if (!SignBarriers.outOfReach(view, roots.rates(), state)) {
      Equilibrium equilibrium = roots.classify(state, face);
      if (equilibrium.stability() != Stability.UNSTABLE) {
        (equilibrium.stability() == Stability.STABLE ? stable : neutral).add(state);
      } else if (equilibrium.spiralsOut(view.discrete())) {
        spirals.add(state);
        if (equilibrium.eigenvalues().stream()
            .noneMatch(
                value -> value.imaginary() == 0 && value.real() > (view.discrete() ? 1 : 0))) {
          foci.add(state);
        }
      }
    }
  }
}
