package org.forager.analysis.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.attractors.AttractorFinder;
import org.forager.analysis.attractors.JointCollapse;
import org.forager.analysis.attractors.ReachedAttractor;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Shortfall;
import org.forager.core.system.Event;
import org.jspecify.annotations.Nullable;

/**
 * Finds the attractors of one set of populations, given the communities of all its subsets. It
 * solves for equilibria, and runs the model from wherever the evidence points to something else: a
 * neighbour's attractor, an equilibrium that spirals outwards, or a boundary that repels. What is
 * left of its budget goes on starts that nothing points to.
 */
final class FaceSearch {
  /** Runs from unstable equilibria; a third seldom leads to another attractor. */
  private static final int MOST_SPIRALS = 2;

  /** An invader starts at this share of its typical density, and a crowd at this multiple. */
  private static final double FEW = 1e-3;

  private static final double PLENTY = 1e3;

  /** No set takes more spare runs than this, and a forced one no fewer, having no equilibria. */
  private static final int MOST_SPARE = 6;

  private static final int FORCED_SPARE = 2;

  final BitSet set;
  final List<Community> found = new ArrayList<>();

  /** Whether every community of the subsets can be invaded from within the set. */
  final boolean repels;

  /** Whether orbits neither attract nor repel, so that the starting values pick one for good. */
  boolean neutral;

  /** Why a run came to no end, if one did not. */
  @Nullable Shortfall shortfall;

  private final Census census;
  private final LongRun view;
  private final BitSet face;
  private final List<Community> smaller;
  private final SearchPlan.Depth depth;
  private final int sets;
  private final boolean whole;
  private final List<ReachedAttractor> reached = new ArrayList<>();

  /**
   * Prepares a search.
   *
   * @param sets how many share the budget
   * @param whole whether it is the greatest of them
   * @param neutral whether a subset is
   */
  FaceSearch(
      Census census,
      BitSet set,
      List<Community> smaller,
      int sets,
      boolean whole,
      boolean neutral) {
    this.neutral = neutral;
    this.census = census;
    this.view = census.view;
    this.set = set;
    this.face = census.face(set);
    this.smaller = smaller;
    this.depth = census.plan.depth();
    this.sets = sets;
    this.whole = whole;
    this.repels =
        view.admits(face) && smaller.stream().noneMatch(community -> community.holds(set));
  }

  FaceSearch run() {
    if (!view.admits(face)) {
      return this;
    }
    SearchPlan.Memory memory = census.plan.memory();
    SearchPlan.Findings recalled =
        memory == null || whole ? null : memory.recall(face, this::afresh).orElse(null);
    if (recalled == null) {
      explore();
    } else {
      recalled.attractors().forEach(this::add);
      shortfall = recalled.shortfall();
    }
    double[] brink = JointCollapse.brink(view, face);
    ReachedAttractor end =
        brink == null
            ? null
            : AttractorFinder.follow(view, brink, face, census.context, depth.quick()).reached();
    if (end != null && !view.faceOf(end.attractor().state()).equals(face)) {
      add(end);
    }
    return this;
  }

  /** Whether something must attract here, and nothing that does was found. */
  boolean isUnexplained() {
    return repels
        && found.stream().noneMatch(community -> community.holds(set))
        && !view.leaks(face, census.roots.rates());
  }

  /** Searches without hints, so that what is remembered does not depend on who asked first. */
  private Optional<SearchPlan.Findings> afresh() {
    FaceSearch fresh =
        new FaceSearch(
            new Census(
                view, new SearchPlan(SearchPlan.Depth.SURVEY, List.of(), null), census.context),
            set,
            smaller,
            sets,
            false,
            neutral);
    fresh.explore();
    List<ReachedAttractor> general =
        fresh.reached.stream().flatMap(each -> each.forAnyInvader().stream()).toList();
    return general.size() == fresh.reached.size() && !fresh.neutral
        ? Optional.of(new SearchPlan.Findings(general, fresh.shortfall))
        : Optional.empty();
  }

  private void explore() {
    RestSearch rests = new RestSearch(census, face);
    boolean canRest = !view.isForced() && !view.dependsOnHistory();
    if (canRest && !rests.isOverdetermined()) {
      solve(rests);
      rests.stable.forEach(state -> add(ReachedAttractor.at(state)));
    }
    for (Attractor hint :
        view.dependsOnHistory() ? List.<Attractor>of() : census.hints(set, false)) {
      resume(hint);
    }
    // On the boundary between two outcomes a run would only confirm the tie, slowly.
    List<double[]> undecided =
        repels || depth == SearchPlan.Depth.THOROUGH ? rests.neutral : List.of();
    for (double[] state : undecided.stream().limit(MOST_SPIRALS).toList()) {
      ReachedAttractor end =
          neutral
              ? null
              : AttractorFinder.follow(
                      view, census.aside(state), face, census.context, depth.quick())
                  .reached();
      if (end != null && end.attractor() instanceof Attractor.FixedPoint) {
        add(end);
      } else {
        neutral = true;
      }
    }
    for (double[] state :
        (sets <= SearchPlan.Depth.THOROUGH.runs ? rests.spirals : rests.foci)
            .stream().limit(MOST_SPIRALS).toList()) {
      if (shortfall == null && !neutral && (depth == SearchPlan.Depth.THOROUGH || !fluctuates())) {
        follow(census.aside(state), depth.settings);
      }
    }
    if (neutral) {
      follow(view.model().start(), depth.settings);
      return;
    }
    int spare = spareRuns(canRest);
    Iterator<double[]> starts = starts(canRest).iterator();
    int run = 0;
    for (;
        shortfall == null
            && starts.hasNext()
            && (run < spare || (run < FORCED_SPARE && isUnexplained()));
        run++) {
      follow(starts.next(), isUnexplained() ? depth.settings : depth.quick());
    }
    // A start beyond the threshold of an event would never trigger it.
    if (!view.dependsOnHistory()
        && view.events().stream().noneMatch(event -> event.trigger() instanceof Event.When)
        && face.stream().anyMatch(view::isConsumer)) {
      speculate(spare - run);
    }
  }

  private void resume(Attractor hint) {
    ReachedAttractor closed =
        AttractorFinder.close(view, hint, face, census.context, depth.quick());
    // A cycle that only a repelling boundary kept up, and that no longer closes, has gone with it.
    boolean gone =
        !repels
            && AttractorFinder.canClose(view, hint)
            && census.plan.hints().stream()
                .noneMatch(
                    near -> near.stream().filter(community -> community.holds(set)).count() > 1);
    if (closed != null) {
      add(closed);
    } else if (!gone) {
      take(
          AttractorFinder.follow(
              view,
              hint instanceof Attractor.Unbounded ? view.model().start() : hint.state(),
              face,
              census.context,
              depth.quick()));
    }
  }

  private void solve(RestSearch rests) {
    List<double[]> guesses =
        new ArrayList<>(census.hints(set, true).stream().map(Attractor::state).toList());
    if (depth == SearchPlan.Depth.FOLLOW) {
      // With patches an equilibrium is costly. Inside a repelling boundary the outcome needs none,
      // so a neighbour stands in for it.
      if (whole && repels && view.hasPatches() && census.hints(set, false).isEmpty()) {
        guesses.stream().limit(1).forEach(rests.stable::add);
      }
      if (rests.stable.isEmpty()) {
        rests.follow(guesses);
      }
      if (!repels || !rests.stable.isEmpty() || !census.hints(set, false).isEmpty()) {
        return;
      }
    }
    boolean frugal = view.hasMemory() && depth != SearchPlan.Depth.THOROUGH;
    if (frugal && repels && set.cardinality() > 1) {
      // Between two communities that invade each other, their mean is near the equilibrium.
      List<double[]> sides =
          Census.neighbours(smaller, set)
              .map(side -> Objects.requireNonNull(side.attractor()).mean())
              .toList();
      rests.follow(
          List.of(
              IntStream.range(0, view.size())
                  .mapToDouble(i -> sides.stream().mapToDouble(side -> side[i]).average().orElse(0))
                  .toArray()));
      if (!rests.stable.isEmpty()) {
        return;
      }
    }
    guesses.add(view.model().start());
    Census.neighbours(smaller, set)
        .limit(frugal ? 0 : MOST_SPIRALS)
        .forEach(community -> guesses.add(Objects.requireNonNull(community.attractor()).mean()));
    rests.scatter(
        guesses, frugal ? 0 : Math.max(depth.starts, SearchPlan.Depth.SURVEY.starts) / sets);
  }

  /** This set's share of the runs that nothing calls for. */
  private int spareRuns(boolean canRest) {
    if (!canRest) {
      int share = Math.max(depth.runs, SearchPlan.Depth.THOROUGH.runs / 4) * FORCED_SPARE / sets;
      return depth == SearchPlan.Depth.FOLLOW
          ? 0
          : Math.clamp(
              share,
              0,
              depth == SearchPlan.Depth.THOROUGH && !view.hasPatches() ? MOST_SPARE : FORCED_SPARE);
    }
    int share =
        depth.runs
            / sets
            / RunSettings.bulk(view)
            / RunSettings.bulk(view)
            / (view.hasMemory() ? RunSettings.MEMORY_COST : 1);
    return view.hasPatches()
        ? 0
        : Math.clamp(
            share, whole && depth.runs > 0 && RunSettings.bulk(view) == 1 ? 1 : 0, MOST_SPARE);
  }

  /** The starts of further runs, those most likely to lead to something new first. */
  private Stream<double[]> starts(boolean canRest) {
    double[] start = view.model().start();
    if (view.dependsOnHistory()) {
      return Stream.of(start);
    }
    List<double[]> steady = new ArrayList<>();
    if (!canRest && !repels && depth != SearchPlan.Depth.FOLLOW) {
      // Forcing seldom moves a stable state far from where it is without it.
      RestSearch frozen = new RestSearch(census, face);
      frozen.scatter(List.of(start), depth.starts / sets);
      steady.addAll(frozen.stable);
    }
    return Stream.of(
            Stream.of(start),
            steady.stream().limit(MOST_SPIRALS),
            Census.neighbours(smaller, set)
                .limit(MOST_SPIRALS)
                .map(community -> census.invaded(community, set, FEW)))
        .flatMap(some -> some);
  }

  /**
   * Runs from a crowd, and from scattered states. These may lie where the model was never meant to
   * hold, so growth without bound from there is reported, but is not taken for a community.
   */
  private void speculate(int runs) {
    SplittableRandom random = new SplittableRandom(set.hashCode());
    for (int run = 0; run < runs && shortfall == null; run++) {
      double[] start = view.somewhere(random, run == 0 ? 0 : 1);
      for (PopulationBlock block : view.populations().closed()) {
        double scale = run == 0 ? PLENTY : start[block.lead()] / view.typical(block.lead());
        block.population().coordinates().forEach(i -> start[i] = scale * view.typical(i));
      }
      AttractorFinder.Fate fate =
          census.isSensible(view.placedOn(face, start))
              ? AttractorFinder.follow(view, start, face, census.context, depth.quick())
              : null;
      Attractor end = fate == null ? null : fate.attractor();
      if (end instanceof Attractor.Unbounded
          && Stream.concat(found.stream(), smaller.stream())
              .noneMatch(each -> each.attractor() instanceof Attractor.Unbounded)) {
        int greatest =
            face.stream()
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(end.state()[i]) / view.typical(i)))
                .orElseThrow();
        shortfall = new Shortfall(Shortfall.Kind.GROWING, view.name(greatest), Double.NaN);
      } else if (end instanceof Attractor.Irregular
          || (fate != null
              && end == null
              && Objects.requireNonNull(fate.shortfall()).kind() != Shortfall.Kind.STALLED)) {
        follow(start, depth.settings);
      } else if (fate != null && !(end instanceof Attractor.Unbounded)) {
        take(fate);
      }
    }
  }

  private boolean fluctuates() {
    return reached.stream()
        .map(ReachedAttractor::attractor)
        .anyMatch(
            attractor ->
                !(attractor instanceof Attractor.FixedPoint)
                    && census.fills(attractor.mean(), set));
  }

  private void follow(double[] start, RunSettings settings) {
    boolean irregular =
        reached.stream().anyMatch(each -> each.attractor() instanceof Attractor.Irregular);
    AttractorFinder.Fate fate =
        AttractorFinder.follow(
            view, start, face, census.context, irregular ? depth.quick() : settings);
    Shortfall why = fate.shortfall();
    boolean cutShort =
        (why != null && why.kind() != Shortfall.Kind.SINKING && why.kind() != Shortfall.Kind.FAILED)
            || fate.attractor() instanceof Attractor.Irregular;
    if (irregular && cutShort) {
      // A short run in chaos tells nothing that the long one has not.
      return;
    }
    take(
        cutShort && !settings.equals(depth.settings)
            ? AttractorFinder.follow(view, start, face, census.context, depth.settings)
            : fate);
  }

  private void take(AttractorFinder.Fate fate) {
    ReachedAttractor end = fate.reached();
    if (end != null) {
      add(end);
    } else if (!view.leaks(face, census.roots.rates())) {
      shortfall = fate.shortfall();
    }
  }

  private void add(ReachedAttractor end) {
    Attractor attractor = end.attractor();
    boolean fills = census.fills(attractor.mean(), set);
    Stream<Community> known =
        fills ? found.stream() : Stream.concat(found.stream(), smaller.stream());
    if (known
        .map(Community::attractor)
        .anyMatch(other -> other != null && ReachedAttractor.same(attractor, other, view))) {
      return;
    }
    Community community = census.of(end);
    if (!census.isAmong(community, found) && (fills || !census.isAmong(community, smaller))) {
      found.add(community);
      reached.add(end);
    }
  }
}
