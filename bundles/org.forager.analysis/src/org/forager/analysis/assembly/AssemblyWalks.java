package org.forager.analysis.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.forager.analysis.attractors.AttractorFinder;
import org.forager.analysis.attractors.ReachedAttractor;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.equilibria.SignBarriers;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.roots.Stability;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Evidence;

/**
 * For too many populations to try every set: from several starts, lets in whoever can invade until
 * nobody can.
 */
final class AssemblyWalks {
  /** Walks from single populations, times the variables of the model; and the most of them. */
  private static final int BUDGET = 4000;

  private static final int MOST_WALKS = 24;

  /** A walk that has not ended after this many runs is going round in circles. */
  private static final int MOST_RUNS = 20;

  /** With more variables a stiff run takes many seconds, so it is made only where needed. */
  private static final int MOST_RUN_FREELY = 400;

  /** An invader starts at this share of its typical density. */
  private static final double FEW = 1e-3;

  final List<Community> found = new ArrayList<>();
  final List<Evidence.Gap> gaps = new ArrayList<>();

  private final Census census;
  private final LongRun view;
  private final BitSet set;
  private final BitSet face;

  AssemblyWalks(Census census, BitSet set) {
    this.census = census;
    this.view = census.view;
    this.set = set;
    this.face = census.face(set);
  }

  void run() {
    SearchPlan.Depth depth = census.plan.depth();
    double[] start = view.model().start();
    List<PopulationBlock> blocks =
        new ArrayList<>(
            view.populations().closed().stream()
                .filter(block -> set.get(block.population().index()))
                .toList());
    Collections.shuffle(blocks, new Random(1));
    int walks =
        depth == SearchPlan.Depth.THOROUGH
            ? Math.clamp(BUDGET / view.size(), 1, Math.min(MOST_WALKS, blocks.size()))
            : 0;
    boolean canRest = !view.isForced() && !view.dependsOnHistory();
    double[] empty = view.placedOn(census.face(new BitSet()), start);
    for (int k = 0; k <= walks; k++) {
      double[] state = empty.clone();
      if (k > 0) {
        blocks.get(k - 1).population().coordinates().forEach(i -> state[i] = view.typical(i));
      }
      if (!(canRest && pivots(state))
          && k > 0
          && k <= MOST_WALKS / RunSettings.MEMORY_COST
          && view.size() <= MOST_RUN_FREELY) {
        walk(state);
      }
      census.context.monitor().progress((k + 1.0) / (walks + 2));
    }
    if (!hasEnd() || (view.size() <= MOST_RUN_FREELY && depth != SearchPlan.Depth.FOLLOW)) {
      walk(view.placedOn(intersection(view.faceOf(start), face), start));
    }
  }

  private static BitSet intersection(BitSet a, BitSet b) {
    a.and(b);
    return a;
  }

  private boolean hasEnd() {
    return found.stream().anyMatch(community -> community.holds(set));
  }

  /** Goes from one equilibrium to the next; says whether the last is stable. */
  private boolean pivots(double[] state) {
    double[] root = census.roots.saturated(state, face, new BitSet()).orElse(null);
    if (root == null
        || census.roots.classify(root, view.faceOf(root)).stability() != Stability.STABLE
        || SignBarriers.outOfReach(view, census.roots.rates(), root)) {
      return false;
    }
    add(census.of(ReachedAttractor.at(root)));
    return true;
  }

  private void walk(double[] start) {
    double[] state = start;
    for (int run = 0; run < MOST_RUNS; run++) {
      AttractorFinder.Fate fate =
          AttractorFinder.follow(
              view, state, view.faceOf(state), census.context, census.plan.depth().settings);
      ReachedAttractor end = fate.reached();
      if (end == null) {
        gaps.add(
            new Evidence.Gap(
                census.populations(set), Objects.requireNonNull(fate.shortfall()), !hasEnd()));
        return;
      }
      Community community = census.of(end);
      if (!add(community) || community.holds(set)) {
        return;
      }
      BitSet invaders = new BitSet();
      community.invasions().stream()
          .filter(each -> each.exponent().sign() > 0)
          .forEach(each -> invaders.set(each.invader().index()));
      state = census.invaded(community, intersection(invaders, set), FEW);
    }
  }

  private boolean add(Community community) {
    return !census.isAmong(community, found) && found.add(community);
  }
}
