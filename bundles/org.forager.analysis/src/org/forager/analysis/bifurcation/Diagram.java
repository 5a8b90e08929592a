package org.forager.analysis.bifurcation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.analysis.continuation.Arc;
import org.forager.analysis.continuation.Corrector;
import org.forager.analysis.continuation.Follower;
import org.forager.analysis.continuation.Locus;
import org.forager.analysis.continuation.Node;
import org.forager.analysis.display.Progress;
import org.forager.analysis.equilibria.Equilibria;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Stability;
import org.forager.core.Numbers;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;

/**
 * All the branches of equilibria: those that a search finds at several values of the parameter, and
 * those that meet them.
 */
final class Diagram {
  /** A start may lie this far outside the bounds of the unknowns. */
  private static final double ROUNDING = 1e-12;

  /** In scaled unknowns, what is this near an edge, 0 or a crossing lies on it. */
  private static final double NEAR = 1e-4;

  /** Points of one kind that are this close were found twice. */
  private static final double SAME_POINT = 1e-5;

  private static final int MOST_BRANCHES = 200;

  /** With more species than this, the unstable combinations are too many to follow or to read. */
  private static final int MOST_SPECIES = 6;

  private final Family family;
  private final Context context;
  private final boolean complete;
  private final List<Branch> branches = new ArrayList<>();
  private final List<Point> points = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();

  private Diagram(Family family, Context context) {
    this.family = family;
    this.context = context;
    this.complete = family.view().invaders().length <= MOST_SPECIES;
  }

  /**
   * Searches at {@code searches} values, none of them an end or a round number, where models are
   * often singular.
   */
  static Diagram of(LongRun view, Span span, boolean log, int searches, Context context) {
    Family plain = new Family(view, span, log, List.of());
    double[] values = new double[searches];
    Arrays.setAll(
        values, k -> plain.value(Family.LENGTH * (0.00137 + 0.99711 * k / (searches - 1))));
    List<Equilibria.Found> found =
        Progress.share(context, 0, 20, 100)
            .map(searches, k -> Equilibria.all(plain.at(values[k]), context.part()));
    List<double[]> states =
        found.stream().flatMap(f -> f.equilibria().stream()).map(Equilibrium::state).toList();
    Diagram diagram =
        new Diagram(new Family(view, span, log, states), Progress.share(context, 20, 40, 100));
    Deque<Branch.Seed> seeds = new ArrayDeque<>();
    for (int step = 0; step < searches; step++) {
      int k = (step + searches / 2) % searches;
      diagram.notes.addAll(found.get(k).notes());
      for (Equilibrium equilibrium : found.get(k).equilibria()) {
        if (diagram.complete || equilibrium.stability() != Stability.UNSTABLE) {
          seeds.add(
              new Branch.Seed(
                  view.unknownsAt(equilibrium.state()), values[k], equilibrium.state()));
        }
      }
    }
    diagram.explore(seeds);
    return diagram;
  }

  /** The diagram of a forced model, which has no equilibria. */
  static Diagram empty(LongRun view, Span span, boolean log, Context context) {
    return new Diagram(new Family(view, span, log, List.of()), context);
  }

  Family family() {
    return family;
  }

  List<Branch> branches() {
    return branches;
  }

  /** In order of the parameter. */
  List<Point> points() {
    return points;
  }

  Set<String> notes() {
    return notes;
  }

  private void explore(Deque<Branch.Seed> seeds) {
    if (!complete) {
      notes.add(
          "With more than "
              + MOST_SPECIES
              + " consumers, only branches that are stable somewhere are followed.");
    }
    Context quiet = new Context(context.accuracy(), context.threads(), context.part().monitor());
    Map<Branch.Seed, SteadyLocus> refused = new LinkedHashMap<>();
    for (int done = 0; !seeds.isEmpty(); done++) {
      context.monitor().progress((double) done / (done + seeds.size()));
      Branch.Seed seed = seeds.pop();
      SteadyLocus locus = new SteadyLocus(family, seed.face());
      double[] u = locus.unknowns(seed.value(), seed.state());
      // A branch met at an end of the range lies outside it, or along that end.
      double place = family.place(seed.value());
      if (Math.min(place, Family.LENGTH - place) < 1e-9 || !inside(locus, u) || known(seed, u)) {
        continue;
      }
      if (branches.size() == MOST_BRANCHES) {
        notes.add(
            "Only the first "
                + MOST_BRANCHES
                + " branches were followed. Narrow the range to see the rest.");
        break;
      }
      Corrector corrector = new Corrector(locus, 1e-9, context);
      Node start = corrector.enter(u, 1e-4);
      Arc arc = start == null ? null : new Follower(corrector, 1e-8, 0.04, 4000).both(start);
      if (arc == null || arc.nodes().size() < 2) {
        refused.put(seed, locus);
        continue;
      }
      Branch branch = new Branch(family, locus, corrector, arc, quiet);
      branches.add(branch);
      seeds.addAll(branch.seeds(complete));
      noteEnd(locus, arc.nodes().getFirst(), arc.firstEnd());
      noteEnd(locus, arc.nodes().getLast(), arc.lastEnd());
    }
    refused.entrySet().stream()
        .filter(
            e ->
                !atEdge(e.getKey().value())
                    && !known(
                        e.getKey(), e.getValue().unknowns(e.getKey().value(), e.getKey().state())))
        .findFirst()
        .ifPresent(
            e ->
                notes.add(
                    "Some equilibria could not be followed, such as one at "
                        + family.describe(e.getKey().value())
                        + ". They are not isolated, or the rates have no derivative there."));
    branches.stream()
        .flatMap(branch -> branch.points().stream())
        .sorted(
            Comparator.comparing(
                point ->
                    point.type() == Point.Type.FOLD ? 1 : point.type() == Point.Type.KINK ? 2 : 0))
        .forEach(this::add);
    points.sort(Comparator.comparingDouble(Point::value));
  }

  private boolean known(Branch.Seed seed, double[] u) {
    return branches.stream()
        .anyMatch(branch -> branch.locus().face().equals(seed.face()) && branch.arc().passes(u));
  }

  private static boolean inside(Locus locus, double[] u) {
    return IntStream.range(0, u.length)
        .allMatch(i -> u[i] >= locus.lower(i) - ROUNDING && u[i] <= locus.upper(i) + ROUNDING);
  }

  private boolean atEdge(double value) {
    return family.place(value) < NEAR || family.place(value) > Family.LENGTH - NEAR;
  }

  private void noteEnd(SteadyLocus locus, Node node, Follower.End end) {
    double value = locus.value(node.u());
    String where = family.span().name() + " = " + Numbers.rounded(value, 4);
    if (end == Follower.End.LONG) {
      notes.add("A branch is too long, and was left at " + where + ".");
    } else if (end == Follower.End.STUCK && !atEdge(value) && !diesOut(locus, node)) {
      notes.add(
          "A branch could not be followed beyond "
              + where
              + ", where the rates jump, are undefined or are degenerate.");
    } else if (!atEdge(value)
        && IntStream.range(0, locus.active().length)
            .anyMatch(k -> Math.abs(node.u()[k]) >= locus.upper(k))) {
      notes.add("A branch runs off to infinity near " + where + ".");
    }
  }

  /** Consumers that recruit each other reach 0 together, and their branch rightly ends there. */
  private boolean diesOut(SteadyLocus locus, Node node) {
    int[] active = locus.active();
    return IntStream.range(0, active.length)
        .anyMatch(k -> family.view().isConsumer(active[k]) && Math.abs(node.u()[k]) < NEAR);
  }

  /** A point is found from each branch through it; a fold where branches cross is a pitchfork. */
  private void add(Point point) {
    for (int k = 0; k < points.size(); k++) {
      Point old = points.get(k);
      double distance = family.distance(old.value(), old.state(), point.value(), point.state());
      boolean visible = old.visible() || point.visible();
      boolean crossing =
          old.type() == Point.Type.TRANSCRITICAL || old.type() == Point.Type.PITCHFORK;
      if (distance < NEAR && crossing && point.type() == Point.Type.FOLD) {
        points.set(k, old.as(Point.Type.PITCHFORK, "a pair of equilibria branches off", visible));
        return;
      }
      if (distance < SAME_POINT
          && (point.type() == Point.Type.KINK
              || (old.type() == point.type() && old.detail().equals(point.detail())))) {
        points.set(k, old.as(old.type(), old.detail(), visible));
        return;
      }
    }
    points.add(point);
  }
}
