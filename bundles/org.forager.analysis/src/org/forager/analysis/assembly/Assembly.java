package org.forager.analysis.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.forager.analysis.attractors.AttractorFinder;
import org.forager.analysis.attractors.JointCollapse;
import org.forager.analysis.attractors.ReachedAttractor;
import org.forager.analysis.display.Progress;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.BoundaryCycle;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Evidence;
import org.forager.analysis.verdicts.Population;
import org.forager.analysis.verdicts.Shortfall;
import org.forager.analysis.verdicts.Verdict;
import org.forager.core.analysis.Context;
import org.forager.core.system.Event;

/**
 * Searches the sets of populations, the smallest first, for the evidence on which a verdict rests.
 */
public final class Assembly {
  /** More populations than this are worth splitting into webs that do not interact. */
  private static final int MOST_TOGETHER = 10;

  /** Runs that test one cycle of invasions, each from another of its communities. */
  private static final int MOST_PROBES = 6;

  /** They start with the absent this far below their typical densities, well within any pull. */
  private static final double DEEP = 1e-12;

  private final LongRun view;
  private final SearchPlan plan;
  private final Census census;
  private final List<Evidence.Gap> gaps = new ArrayList<>();
  private boolean exhaustive = true;

  private Assembly(LongRun view, SearchPlan plan, Context context) {
    this.view = view;
    this.plan = plan;
    this.census = new Census(view, plan, context);
  }

  public static Verdict verdict(LongRun view, SearchPlan plan, Context context) {
    return Verdict.of(new Assembly(view, plan, context).evidence());
  }

  private Evidence evidence() {
    BitSet set = new BitSet();
    view.populations().closed().forEach(block -> set.set(block.population().index()));
    if (set.cardinality() > 2) {
      set.andNot(view.doomed());
    }
    List<SeparateWebs.Web> webs =
        set.cardinality() > MOST_TOGETHER && view.conservedCount() == 0
            ? SeparateWebs.of(view, set)
            : List.of(new SeparateWebs.Web(set, view.everything()));
    List<Community> communities = new ArrayList<>();
    List<List<Community>> ends = new ArrayList<>();
    for (SeparateWebs.Web web : webs) {
      BitSet own = withImmigrants(web.set());
      List<Community> found =
          search(
              own,
              web.set().stream().toArray(),
              Progress.share(census.context, ends.size(), 1, webs.size()));
      ends.add(found.stream().filter(community -> community.holds(own)).toList());
      communities.addAll(
          webs.size() == 1
              ? found
              : found.stream()
                  .filter(community -> !census.isAmong(community, communities))
                  .toList());
    }
    if (webs.size() > 1) {
      List<Community> joined = SeparateWebs.joined(webs, ends);
      exhaustive &= SeparateWebs.isComplete(joined);
      communities.addAll(
          joined.stream().filter(community -> !census.isAmong(community, communities)).toList());
    }
    communities.sort(
        Comparator.comparingInt((Community community) -> community.residents().size())
            .thenComparing(
                community -> community.residents().stream().mapToInt(Population::index).toArray(),
                Arrays::compare));
    return new Evidence(
        view.populations().blocks().stream().map(PopulationBlock::population).toList(),
        communities,
        gaps,
        exhaustive);
  }

  private BitSet withImmigrants(BitSet closed) {
    BitSet set = (BitSet) closed.clone();
    view.populations().blocks().stream()
        .map(PopulationBlock::population)
        .filter(Population::open)
        .forEach(population -> set.set(population.index()));
    return set;
  }

  private List<Community> search(BitSet all, int[] varied, Context context) {
    if (varied.length > plan.depth().mostPopulations) {
      exhaustive = false;
      AssemblyWalks walks = new AssemblyWalks(new Census(view, plan, context), all);
      walks.run();
      gaps.addAll(walks.gaps);
      return walks.found;
    }
    List<Community> communities = new ArrayList<>();
    List<BoundaryCycle> cycles = new ArrayList<>();
    int sets = 1 << varied.length;
    int done = 0;
    for (int size = 0; size <= varied.length; size++) {
      List<BitSet> level = subsets(varied, size);
      List<Community> smaller = List.copyOf(communities);
      boolean whole = size == varied.length;
      boolean neutral =
          gaps.stream().anyMatch(gap -> gap.shortfall().kind() == Shortfall.Kind.NEUTRAL);
      List<FaceSearch> results =
          plan.depth() == SearchPlan.Depth.THOROUGH
              ? Progress.share(context, done, level.size(), sets)
                  .map(
                      level.size(),
                      k ->
                          new FaceSearch(
                                  new Census(view, plan, context),
                                  level.get(k),
                                  smaller,
                                  sets,
                                  whole,
                                  neutral)
                              .run())
              : level.stream()
                  .map(set -> new FaceSearch(census, set, smaller, sets, whole, neutral).run())
                  .toList();
      for (FaceSearch result : results) {
        result.found.stream()
            .filter(community -> !census.isAmong(community, communities))
            .forEach(communities::add);
        account(result, whole, communities, cycles);
      }
      done += level.size();
    }
    if (varied.length > 2 || communities.size() > sets) {
      cycles.addAll(BoundaryCycle.among(within(communities, all)));
    }
    probe(cycles, all, communities);
    return communities;
  }

  private List<BitSet> subsets(int[] varied, int size) {
    List<BitSet> subsets = new ArrayList<>();
    for (int mask = 0; mask < 1 << varied.length; mask++) {
      if (Integer.bitCount(mask) == size) {
        BitSet set = new BitSet();
        for (int bit = 0; bit < varied.length; bit++) {
          set.set(varied[bit], (mask >> bit & 1) == 1);
        }
        subsets.add(withImmigrants(set));
      }
    }
    return subsets;
  }

  /** The communities of a set, as if there were no other populations. */
  private static List<Community> within(List<Community> communities, BitSet set) {
    return communities.stream()
        .filter(community -> community.liesIn(set))
        .map(
            community ->
                new Community(
                    community.residents(),
                    community.attractor(),
                    community.invasions().stream()
                        .filter(each -> set.get(each.invader().index()))
                        .toList()))
        .toList();
  }

  /** Explains a set's inconclusive run by a cycle of invasions, or else records it. */
  private void account(
      FaceSearch result, boolean whole, List<Community> communities, List<BoundaryCycle> cycles) {
    boolean unexplained = result.isUnexplained();
    Shortfall shortfall = result.shortfall;
    if (result.neutral && !whole) {
      gaps.add(
          new Evidence.Gap(
              census.populations(result.set),
              new Shortfall(Shortfall.Kind.NEUTRAL, "", Double.NaN),
              false));
    }
    if (shortfall == null && !unexplained) {
      return;
    }
    List<Community> own = within(communities, result.set);
    List<BoundaryCycle> pulling =
        BoundaryCycle.among(own).stream()
            .filter(cycle -> cycle.pull() != BoundaryCycle.Pull.REPELS)
            .toList();
    cycles.addAll(pulling);
    Shortfall why =
        shortfall != null ? shortfall : new Shortfall(Shortfall.Kind.UNSETTLED, "", Double.NaN);
    boolean sinks = why.kind() == Shortfall.Kind.SINKING;
    if (!pulling.isEmpty() && !whole && (sinks || unexplained)) {
      return;
    }
    List<Population> residents = census.populations(result.set);
    // Where the whole boundary repels and all is bounded, they persist, on whatever attractor.
    boolean permanent =
        whole
            && unexplained
            && pulling.isEmpty()
            && why.kind() == Shortfall.Kind.UNSETTLED
            && !own.isEmpty()
            && residents.size() == view.populations().closed().size()
            && gaps.stream().noneMatch(Evidence.Gap::decisive)
            && shortfall != null
            && view.events().stream()
                .allMatch(
                    event ->
                        event.trigger() instanceof Event.Every
                            && !AttractorFinder.setsParameter(view, event))
            && JointCollapse.brink(view, view.everything()) == null
            && own.stream()
                .noneMatch(
                    each ->
                        each.attractor() instanceof Attractor.Unbounded
                            && each.residents().size() + 1 >= residents.size());
    if (permanent) {
      communities.add(new Community(residents, null, List.of()));
    }
    gaps.add(new Evidence.Gap(residents, why, !permanent && (unexplained || (whole && sinks))));
  }

  /**
   * Where the exponents do not prove that a cycle of invasions repels, runs from beside it tell.
   */
  private void probe(List<BoundaryCycle> cycles, BitSet all, List<Community> communities) {
    List<Community> starts = new ArrayList<>();
    for (BoundaryCycle cycle : cycles) {
      for (Community corner :
          cycle.pull() == BoundaryCycle.Pull.REPELS
              ? List.<Community>of()
              : cycle.circle().subList(0, Math.min(2, cycle.circle().size()))) {
        communities.stream()
            .filter(each -> each.attractor() == corner.attractor() && !starts.contains(each))
            .findFirst()
            .ifPresent(starts::add);
      }
    }
    for (Community start :
        starts.stream()
            .limit(plan.depth() == SearchPlan.Depth.THOROUGH ? 4 * MOST_PROBES : MOST_PROBES)
            .toList()) {
      AttractorFinder.Fate fate =
          AttractorFinder.follow(
              view,
              census.invaded(start, all, DEEP),
              census.face(all),
              census.context,
              plan.depth().settings);
      ReachedAttractor end = fate.reached();
      if (end == null) {
        gaps.add(
            new Evidence.Gap(
                census.populations(all), Objects.requireNonNull(fate.shortfall()), true));
        return;
      }
      Community community = census.of(end);
      if (!census.isAmong(community, communities)) {
        communities.add(community);
      }
    }
  }
}
