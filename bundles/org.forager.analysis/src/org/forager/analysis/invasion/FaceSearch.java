package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.forager.analysis.display.Words;
import org.forager.analysis.equilibria.SignBarriers;
import org.forager.analysis.longrun.Attractor;
import org.forager.analysis.longrun.Collapse;
import org.forager.analysis.longrun.Effort;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.Orbit;
import org.forager.analysis.longrun.Rate;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.roots.Stability;
import org.forager.core.analysis.Context;
import org.jspecify.annotations.Nullable;

/** Finds the attractors of one set of residents, given those of all its subsets. */
final class FaceSearch {
  private final LongRun view;
  private final int[] invaders;
  private final BitSet face;
  private final List<Resident> smaller;
  private final Search search;
  private final Roots roots;
  private final Context context;
  private final boolean thorough;

  /**
   * The equilibria of these residents.
   *
   * @param unsettled those that are neutral, or that a cycle may surround
   */
  private record Rests(List<double[]> stable, List<double[]> unsettled) {}

  private final List<Attractor> reached = new ArrayList<>();

  final List<Resident> found = new ArrayList<>();

  /** Why the fate of these residents is unknown, if it is. */
  @Nullable String doubt;

  /** A run that came to no end, where the verdict does not hang on it. */
  @Nullable String aside;

  FaceSearch(
      LongRun view,
      int[] invaders,
      BitSet face,
      List<Resident> smaller,
      Search search,
      Roots roots,
      Context context) {
    this.view = view;
    this.invaders = invaders;
    this.face = face;
    this.smaller = smaller;
    this.search = search;
    this.roots = roots;
    this.context = context;
    this.thorough = search.depth() == Search.Depth.THOROUGH;
  }

  FaceSearch run() {
    if (!view.admits(face)) {
      return this;
    }
    // If every smaller community can be invaded from within this set, something else must attract.
    boolean open = smaller.stream().noneMatch(resident -> resident.holds(face));
    double[] brink = Collapse.brink(view, face);
    boolean permanent = open && brink == null && followsFromInvasion();
    Search.Memo memo = search.memo();
    Search.Findings recalled =
        memo == null || view.isForced() || permanent
            ? null
            : memo.recall(face, () -> afresh(open)).orElse(null);
    if (recalled != null) {
      recalled.attractors().forEach(this::add);
    }
    String reason = recalled != null ? recalled.reason() : explore(open, permanent);
    if (brink != null) {
      Attractor end = Orbit.follow(view, brink, face, context, Effort.QUICK).attractor();
      if (end != null && !view.faceOf(end.state()).equals(face)) {
        add(end);
      }
    }
    String text =
        reason == null || view.leaks(face, roots.rates())
            ? null
            : (names().isEmpty() ? "Without consumers, " : "With " + Words.the(names()) + ", ")
                + reason
                + ".";
    if (found.isEmpty() && permanent) {
      BitSet members = new BitSet();
      Arrays.stream(invaders).forEach(members::set);
      found.add(new Resident(members, names(), null, new TreeMap<>()));
      aside = text;
    } else {
      doubt = found.isEmpty() && open ? text : null;
      aside = doubt == null && found.isEmpty() ? text : null;
    }
    return this;
  }

  /** Searches without hints, so that what is remembered does not depend on who asked first. */
  private Optional<Search.Findings> afresh(boolean open) {
    Search cold = new Search(Search.Depth.SURVEY, List.of(), null);
    FaceSearch fresh = new FaceSearch(view, invaders, face, smaller, cold, roots, context);
    String reason = fresh.explore(open, false);
    List<Attractor> general =
        fresh.reached.stream().flatMap(each -> each.forAnyInvader().stream()).toList();
    return general.size() == fresh.reached.size()
        ? Optional.of(new Search.Findings(general, reason))
        : Optional.empty();
  }

  /** Looks for equilibria, and then at runs; returns why a run had no end. */
  private @Nullable String explore(boolean open, boolean permanent) {
    Rests rests = new Rests(List.of(), List.of());
    if (!onlyRuns() && (thorough || !permanent || !view.hasMemory())) {
      rests = rests(search.depth(), hinted(true));
      // On a boundary the equilibrium is neutral, and a run would only confirm the tie, slowly.
      if (!open && !thorough) {
        rests
            .unsettled()
            .removeIf(state -> roots.classify(state, face).stability() == Stability.NEUTRAL);
      }
      if (open && !permanent && rests.stable().isEmpty() && search.depth() == Search.Depth.FOLLOW) {
        rests = rests(Search.Depth.SURVEY, List.of());
      }
      rests.stable().forEach(state -> add(Attractor.at(state)));
    }
    return thorough || !permanent ? followRuns(rests, open) : null;
  }

  private boolean onlyRuns() {
    return view.isForced() || view.dependsOnHistory();
  }

  private List<String> names() {
    return Arrays.stream(invaders).filter(face::get).mapToObj(view::name).toList();
  }

  /**
   * Whether invasion alone shows that all of the consumers persist. With one or two of them and one
   * bounded attractor for each subset, invasions cannot lead round in a circle.
   */
  private boolean followsFromInvasion() {
    return invaders.length > 0
        && invaders.length <= 2
        && face.cardinality() == view.size()
        && IntStream.range(0, view.size()).filter(view::isConsumer).count() == invaders.length
        && smaller.stream().anyMatch(resident -> resident.members().isEmpty())
        && smaller.stream().map(Resident::members).distinct().count() == smaller.size()
        && smaller.stream()
            .allMatch(
                r ->
                    !r.is(Attractor.Kind.UNBOUNDED)
                        || r.members().cardinality() < invaders.length - 1)
        && smaller.size() > invaders.length - 1;
  }

  private List<double[]> hinted(boolean atRest) {
    List<double[]> states = new ArrayList<>();
    for (Resident hint : search.hints()) {
      Attractor attractor = hint.attractor();
      if (attractor != null
          && hint.is(Attractor.Kind.EQUILIBRIUM) == atRest
          && hint.fills(face)
          && states.stream()
              .noneMatch(state -> view.same(state, attractor.state(), atRest ? 0.3 : 1))) {
        states.add(hint.is(Attractor.Kind.UNBOUNDED) ? view.model().start() : attractor.state());
      }
    }
    return states;
  }

  /** The states of the communities that lack just one of these residents. */
  private List<double[]> neighbours(int most) {
    List<double[]> states = new ArrayList<>();
    for (Resident resident : smaller.reversed()) {
      Attractor attractor = resident.attractor();
      if (attractor != null
          && states.size() < most
          && attractor.kind() != Attractor.Kind.UNBOUNDED
          && resident.members().stream().allMatch(face::get)
          && resident.rates().keySet().stream().filter(face::get).count() == 1) {
        states.add(attractor.state());
      }
    }
    return states;
  }

  private Rests rests(Search.Depth depth, List<double[]> hints) {
    List<double[]> states = new ArrayList<>();
    if (depth == Search.Depth.FOLLOW) {
      hints.forEach(hint -> roots.polish(hint).ifPresent(root -> keep(states, root)));
      if (hints.isEmpty() && !view.hasMemory()) {
        roots.solve(face, view.model().start()).ifPresent(states::add);
      }
    } else {
      searchWidely(states, hints);
    }
    Rests rests = new Rests(new ArrayList<>(), new ArrayList<>());
    for (double[] state : states) {
      if (SignBarriers.outOfReach(view, roots.rates(), state)) {
        continue;
      }
      Equilibrium equilibrium = roots.classify(state, face);
      if (equilibrium.stability() == Stability.STABLE) {
        rests.stable().add(state);
      } else if (equilibrium.stability() != Stability.UNSTABLE
          || equilibrium.spiralsOut(view.discrete())) {
        rests.unsettled().add(state);
      }
    }
    return rests;
  }

  private void searchWidely(List<double[]> states, List<double[]> hints) {
    List<double[]> guesses = new ArrayList<>(hints);
    guesses.add(view.model().start());
    guesses.addAll(neighbours(thorough ? 3 : view.hasMemory() ? 0 : 2));
    int scattered = scattered();
    int[] resources = face.stream().filter(i -> view.optional(i) && !view.isConsumer(i)).toArray();
    boolean few = resources.length <= (thorough && invaders.length <= 5 ? 4 : 2);
    for (int absent = 0; absent < (few ? 1 << resources.length : 1); absent++) {
      BitSet part = (BitSet) face.clone();
      for (int bit = 0; few && bit < resources.length; bit++) {
        part.set(resources[bit], (absent >> bit & 1) == 0);
      }
      roots.onFace(part, guesses, few ? scattered : 1).forEach(root -> keep(states, root));
    }
    if (!few) {
      BitSet required = new BitSet();
      Arrays.stream(invaders).filter(face::get).forEach(required::set);
      guesses.forEach(
          guess -> roots.saturated(guess, face, required).ifPresent(root -> keep(states, root)));
    }
  }

  /** A survey must find the stable state behind a saddle, for nothing else will point to it. */
  private int scattered() {
    if (view.hasMemory()) {
      return thorough ? 8 : 1;
    }
    return switch (search.depth()) {
      case THOROUGH -> Math.max(2, 128 >> invaders.length);
      case SURVEY -> Math.max(4, 64 >> invaders.length);
      case FOLLOW -> 4;
    };
  }

  private void keep(List<double[]> states, double[] root) {
    if (states.stream().noneMatch(state -> view.same(state, root, 1e-6))) {
      states.add(root);
    }
  }

  /** Runs the model where equilibria may not be the whole story; returns why a run had no end. */
  private @Nullable String followRuns(Rests rests, boolean open) {
    List<double[]> starts = new ArrayList<>(view.dependsOnHistory() ? List.of() : hinted(false));
    boolean small = invaders.length <= 4 && !view.hasMemory();
    boolean whole = face.cardinality() == view.size();
    boolean wanted =
        onlyRuns()
            ? search.depth() != Search.Depth.FOLLOW && invaders.length <= 6
            : !rests.unsettled().isEmpty() || (thorough && !view.hasMemory() && (small || whole));
    if ((thorough || starts.isEmpty()) && (wanted || (open && found.isEmpty()))) {
      starts.add(view.model().start());
    }
    if (thorough && small) {
      starts.addAll(neighbours(2));
    }
    if (view.isForced() && wanted && (!open || hasRecruits())) {
      starts.addAll(distantStarts());
    }
    int usual = starts.size();
    rests.unsettled().stream().limit(2).forEach(state -> starts.add(nudged(state)));
    boolean filled = false;
    for (int k = 0; k < starts.size() && !(k >= usual && filled); k++) {
      Effort effort =
          thorough && (k == 0 || k >= usual) && (small || found.isEmpty())
              ? Effort.THOROUGH
              : Effort.QUICK;
      Orbit.Fate fate = Orbit.follow(view, withRecruits(starts.get(k)), face, context, effort);
      Attractor attractor = fate.attractor();
      if (attractor == null) {
        return fate.reason();
      }
      Resident resident = add(attractor);
      filled |=
          resident.fills(face) && (attractor.kind() != Attractor.Kind.EQUILIBRIUM || !thorough);
      // Around a neutral equilibrium every start has a cycle of its own; one stands for all.
      if (attractor.kind() == Attractor.Kind.IRREGULAR || (filled && isNeutral(rests))) {
        break;
      }
    }
    return null;
  }

  private boolean hasRecruits() {
    return face.stream().anyMatch(i -> view.isConsumer(i) && !view.optional(i));
  }

  /**
   * Where a forced community may persist though no invasion leads to it: near the stable states
   * that it has without the forcing, or from plenty of every consumer.
   */
  private List<double[]> distantStarts() {
    List<double[]> states = new ArrayList<>();
    if (face.stream().noneMatch(view::isConsumer)) {
      return states;
    }
    rests(search.depth(), List.of()).stable().stream().limit(4).forEach(states::add);
    if (thorough && states.isEmpty()) {
      double[] plenty = view.model().start().clone();
      face.stream().filter(view::isConsumer).forEach(i -> plenty[i] = 1e3 * view.typical(i));
      states.add(plenty);
    }
    return states;
  }

  /** A consumer without an invasion rate is tried only by a run in which it is present. */
  private double[] withRecruits(double[] start) {
    double[] state = start.clone();
    for (int i = 0; i < state.length; i++) {
      if (view.isConsumer(i) && !view.optional(i) && state[i] < 1e-12 * view.typical(i)) {
        state[i] = 1e-6 * view.typical(i);
      }
    }
    return state;
  }

  private boolean isNeutral(Rests rests) {
    return rests.unsettled().stream()
        .anyMatch(state -> roots.classify(state, face).stability() == Stability.NEUTRAL);
  }

  private static double[] nudged(double[] state) {
    double[] near = new double[state.length];
    Arrays.setAll(near, i -> state[i] * (1 + 0.02 / (i + 1)));
    return near;
  }

  private Resident add(Attractor attractor) {
    Resident resident = Resident.of(view, roots.rates(), invaders, attractor);
    if (!isAmong(resident, found, view)
        && (resident.fills(face) || !isAmong(resident, smaller, view))) {
      found.add(resident);
      reached.add(attractor);
    }
    return resident;
  }

  /** Whether a resident is known; a point on a line of equilibria is, if it is invaded alike. */
  static boolean isAmong(Resident resident, List<Resident> known, LongRun view) {
    Attractor attractor = resident.attractor();
    for (Resident other : known) {
      Attractor theirs = other.attractor();
      if (attractor != null
          && theirs != null
          && other.members().equals(resident.members())
          && (attractor.sameAs(theirs, view)
              || (attractor.kind() == theirs.kind() && invadedAlike(resident, other)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean invadedAlike(Resident a, Resident b) {
    for (Map.Entry<Integer, Rate> entry : a.rates().entrySet()) {
      Rate mine = entry.getValue();
      Rate theirs = Objects.requireNonNull(b.rates().get(entry.getKey()));
      if (mine.value() != theirs.value()
          && !(Math.abs(mine.value() - theirs.value()) <= mine.error() + theirs.error())) {
        return false;
      }
    }
    return true;
  }
}
