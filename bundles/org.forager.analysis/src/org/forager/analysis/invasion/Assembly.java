package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.forager.analysis.display.Progress;
import org.forager.analysis.display.Words;
import org.forager.analysis.longrun.Attractor;
import org.forager.analysis.longrun.Effort;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.Orbit;
import org.forager.analysis.longrun.Rate;
import org.forager.analysis.roots.Roots;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Declaration;
import org.forager.core.system.Role;

/** The communities that can persist, who can invade each, and so how assembly ends. */
public final class Assembly {
  /** Up to this many consumers, every subset is examined. */
  public static final int MOST = 10;

  private final LongRun view;
  private final int[] invaders;
  private final List<Resident> residents = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private final List<String> asides = new ArrayList<>();

  private Assembly(LongRun view) {
    this.view = view;
    this.invaders = view.invaders();
  }

  /** The long run of a model for questions of invasion, with the option {@code period}. */
  public static LongRun view(Model model, Arguments arguments) {
    if (model.coordinates().stream().noneMatch(c -> c.role() == Role.CONSUMER)) {
      boolean fixed = !model.system().all(Declaration.Consumer.class).isEmpty();
      throw ForagerException.model(
          "no-consumers",
          "This analysis asks which consumers can grow when rare, but "
              + (fixed ? "every consumer here is fixed." : "the model has no consumer.")
              + " Try 'equilibria' or 'bifurcation'.",
          model.system().symbol().place());
    }
    return LongRun.forced(
        model, arguments.has("period") ? arguments.positive("period") : Double.NaN);
  }

  /** The option that {@link #view} reads. */
  public static Option period() {
    return Option.of(
        "period",
        Option.Type.NUMBER,
        "The length of a year, for rates that vary with the seasons. Without it, time is frozen.");
  }

  /** The assumptions of a view, in words. */
  public static List<String> notes(LongRun view) {
    List<String> notes = new ArrayList<>(view.notes());
    if (view.freezesTime()) {
      notes.add("If the model is seasonal, give its 'period' to average over the seasons.");
    }
    List<String> open =
        IntStream.range(0, view.size())
            .filter(i -> view.isConsumer(i) && !view.optional(i))
            .mapToObj(view::name)
            .toList();
    if (!open.isEmpty()) {
      notes.add(
          "Immigrants and recruits are no part of per-capita growth, so these have no invasion rate, and count as residents wherever they persist: "
              + Words.list(open)
              + ".");
    }
    if (view.invaders().length > MOST) {
      notes.add(
          "With more than "
              + MOST
              + " consumers, only the community that a run from the starting values reaches is"
              + " covered. Other end states may exist.");
    }
    return notes;
  }

  public static Assembly of(LongRun view, Search search, Context context) {
    Assembly assembly = new Assembly(view);
    if (assembly.invaders.length > MOST) {
      assembly.followRun(search, context);
    } else {
      assembly.examineSubsets(search, context);
    }
    return assembly;
  }

  private void examineSubsets(Search search, Context context) {
    int subsets = 1 << invaders.length;
    Roots shared = new Roots(view, context);
    int done = 0;
    for (int size = 0; size <= invaders.length; size++) {
      List<BitSet> faces = new ArrayList<>();
      for (int mask = 0; mask < subsets; mask++) {
        if (Integer.bitCount(mask) == size) {
          BitSet face = view.everything();
          for (int bit = 0; bit < invaders.length; bit++) {
            face.set(invaders[bit], (mask >> bit & 1) == 1);
          }
          faces.add(face);
        }
      }
      List<Resident> smaller = List.copyOf(residents);
      BiFunction<BitSet, Roots, FaceSearch> job =
          (face, roots) ->
              new FaceSearch(view, invaders, face, smaller, search, roots, context).run();
      List<FaceSearch> results =
          search.depth() == Search.Depth.THOROUGH
              ? Progress.share(context, done, faces.size(), subsets)
                  .map(faces.size(), k -> job.apply(faces.get(k), new Roots(view, context)))
              : faces.stream().map(face -> job.apply(face, shared)).toList();
      results.forEach(this::take);
      done += faces.size();
    }
    residents.sort(
        Comparator.comparingInt((Resident r) -> r.members().cardinality())
            .thenComparing(Resident::members, Assembly::compare));
  }

  private static int compare(BitSet a, BitSet b) {
    return Arrays.compare(a.stream().toArray(), b.stream().toArray());
  }

  private void take(FaceSearch result) {
    for (Resident resident : result.found) {
      if (!FaceSearch.isAmong(resident, residents, view)) {
        residents.add(resident);
      }
    }
    if (result.doubt != null) {
      doubts.add(result.doubt);
    }
    if (result.aside != null) {
      asides.add(result.aside);
    }
  }

  /** Follows the starting values, and then lets in whoever can invade, until nobody can. */
  private void followRun(Search search, Context context) {
    Effort effort = search.depth() == Search.Depth.THOROUGH ? Effort.THOROUGH : Effort.QUICK;
    Rates rates = view.rates();
    double[] state = view.model().start();
    BitSet face = view.faceOf(state);
    for (int round = 0; round < 20; round++) {
      Orbit.Fate fate = Orbit.follow(view, state, face, context, effort);
      Attractor attractor = fate.attractor();
      if (attractor == null) {
        doubts.add("From the starting values, " + fate.reason() + ".");
        return;
      }
      Resident resident = Resident.of(view, rates, invaders, attractor);
      if (FaceSearch.isAmong(resident, residents, view)) {
        return;
      }
      residents.add(resident);
      if (resident.openness() <= 0) {
        return;
      }
      state =
          attractor.kind() == Attractor.Kind.UNBOUNDED ? view.model().start() : attractor.state();
      for (Map.Entry<Integer, Rate> rate : resident.rates().entrySet()) {
        face.set(rate.getKey(), face.get(rate.getKey()) || rate.getValue().sign() > 0);
      }
    }
  }

  public LongRun view() {
    return view;
  }

  /** The smallest first, and then in the order of the text. */
  public List<Resident> residents() {
    return residents;
  }

  /** Runs that came to no end, though the verdict does not rest on them. */
  List<String> asides() {
    return asides;
  }

  /** The residents that nobody can invade. */
  public List<Resident> endStates() {
    return residents.stream().filter(resident -> resident.openness() < 0).toList();
  }

  /** Whether the only obstacle to a verdict is a rate that cannot be told from 0. */
  public boolean isTie() {
    return doubts.isEmpty()
        && residents.stream().anyMatch(r -> r.openness() == 0 && !Double.isNaN(r.margin()));
  }

  /** Why there is no verdict; empty if there is one. */
  public List<String> obstacles() {
    List<String> reasons = new ArrayList<>();
    List<Resident> ends = endStates();
    if (ends.isEmpty()) {
      new InvasionGraph(this).circle().ifPresent(reasons::add);
    }
    for (Resident resident : residents) {
      // Another attractor of the same consumers may have settled the matter.
      if (resident.openness() == 0
          && ends.stream().noneMatch(end -> end.members().equals(resident.members()))) {
        resident
            .rates()
            .forEach(
                (invader, rate) -> {
                  if (rate.sign() == 0) {
                    reasons.add(Sentences.uncertain(view, resident, invader, rate));
                  }
                });
      }
    }
    reasons.addAll(doubts);
    if (ends.isEmpty() && reasons.isEmpty()) {
      reasons.add("Every community that was found can be invaded, and no end state was found.");
    }
    return reasons;
  }

  public Outcome outcome() {
    if (!obstacles().isEmpty()) {
      return Outcome.UNDECIDED;
    }
    return Outcome.of(endStates().stream().map(Resident::names).distinct().toList());
  }
}
