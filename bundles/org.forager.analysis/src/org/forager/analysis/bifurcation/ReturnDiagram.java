package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.forager.analysis.attractors.AttractorTour;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.continuation.Arc;
import org.forager.analysis.continuation.Corrector;
import org.forager.analysis.continuation.Follower;
import org.forager.analysis.continuation.Node;
import org.forager.analysis.equilibria.Settling;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.lyapunov.TangentFlow;
import org.forager.analysis.verdicts.Attractor;
import org.forager.core.analysis.Context;
import org.hipparchus.linear.Array2DRowRealMatrix;

/** The branches of forced cycles, or of a map's cycles, through their doublings and invasions. */
final class ReturnDiagram {
  /** The longest cycles that are followed: in seasons, and in the steps of a map. */
  private static final int MOST_SEASONS = 8;

  private static final int MOST_STEPS = 32;
  private static final int MOST_BRANCHES = 40;
  private static final int MOST_NODES = 400;

  /** Each residual is a solved orbit, so cycles are corrected less tightly than equilibria. */
  private static final double TOLERANCE = 1e-7;

  private static final double SHORTEST_STEP = 2e-4;
  private static final double LONGEST_STEP = 0.08;

  /**
   * How far from its branch a starting point may lie, and how near its end a flip counts as met.
   */
  private static final double NEAR = 0.02;

  /** An invader enters at this share of its usual size. */
  private static final double ENTERING = 1e-3;

  private final Family family;
  private final Context context;
  private final List<ReturnBranch> branches = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();

  ReturnDiagram(Family family, Context context) {
    this.family = family;
    this.context = context;
  }

  List<CycleCurve> curves(List<String> columns) {
    return branches.stream().map(branch -> branch.curve(columns, context)).toList();
  }

  Set<String> notes() {
    return notes;
  }

  private int mostTurns() {
    return family.view().discrete() ? MOST_STEPS : MOST_SEASONS;
  }

  /** Follows the cycles that the starting values lead to at some values of the parameter. */
  void search(int count) {
    record Found(double value, double[] state, int turns) {}
    List<Optional<Found>> found =
        context.map(
            count,
            k -> {
              double value = family.value(Family.LENGTH * (k + LongRun.UNREMARKABLE) / count);
              LongRun view = family.at(value);
              return Optional.ofNullable(
                      Settling.fromStart(view, context.part(), RunSettings.QUICK).attractor())
                  .filter(end -> !(end instanceof Attractor.Unbounded))
                  .map(
                      end -> {
                        double turns = AttractorTour.period(end) / ReturnLocus.season(view);
                        return new Found(value, end.state(), (int) Math.max(1, Math.round(turns)));
                      });
            });
    found.stream()
        .flatMap(Optional::stream)
        .sorted(Comparator.comparingInt(Found::turns))
        .forEach(each -> enter(each.value, each.state, each.turns));
  }

  private void enter(double value, double[] state, int turns) {
    ReturnLocus locus = new ReturnLocus(family, family.view().faceOf(state), turns, context);
    if (turns > mostTurns() || branches.size() >= MOST_BRANCHES) {
      return;
    }
    Corrector corrector = new Corrector(locus, TOLERANCE, context);
    Node start = corrector.enter(locus.unknowns(value, state), NEAR);
    if (start != null && isNew(locus, start.u())) {
      add(locus, follower(corrector).both(start));
    }
  }

  private static Follower follower(Corrector corrector) {
    return new Follower(corrector, SHORTEST_STEP, LONGEST_STEP, MOST_NODES);
  }

  /** Whether no state of a cycle lies on a known branch, of its own period or a part of it. */
  private boolean isNew(ReturnLocus locus, double[] u) {
    double value = locus.value(u);
    for (int turn = 1; turn <= locus.turns(); turn++) {
      TangentFlow.Stretch run = locus.run(value, locus.state(u), turn);
      if (run == null
          || branches.stream()
              .filter(branch -> branch.locus().face().equals(locus.face()))
              .anyMatch(branch -> branch.arc().passes(locus.unknowns(value, run.end())))) {
        return false;
      }
    }
    double place = family.place(value);
    return place >= 0 && place <= Family.LENGTH;
  }

  private void add(ReturnLocus locus, Arc arc) {
    if (arc.nodes().size() < 2) {
      return;
    }
    ReturnBranch branch = new ReturnBranch(family, locus, arc);
    branches.add(branch);
    branch
        .points()
        .forEach(
            (position, point) -> {
              if (point.type() == Point.Type.FLIP && point.visible()) {
                doubled(locus, arc.at(position));
              }
            });
    branch
        .invaders()
        .forEach(
            (point, unit) -> {
              double[] state = point.state().clone();
              Arrays.stream(unit).forEach(i -> state[i] = ENTERING * family.scale(i));
              enter(point.value(), state, locus.turns());
            });
    ended(locus, arc.nodes().getFirst(), arc.firstEnd());
    ended(locus, arc.nodes().getLast(), arc.lastEnd());
  }

  /** Where a population has died out, the branch without it goes on. */
  private void ended(ReturnLocus locus, Node node, Follower.End end) {
    double[] state = locus.state(node.u());
    boolean lost = false;
    for (int[] unit : family.view().populations().units()) {
      if (locus.face().get(unit[0])
          && Arrays.stream(unit)
              .allMatch(i -> Math.abs(state[i]) < ENTERING * ENTERING * family.scale(i))) {
        Arrays.stream(unit).forEach(i -> state[i] = 0);
        lost = true;
      }
    }
    double value = locus.value(node.u());
    if (lost && Math.abs(node.advance()) < ENTERING) {
      enter(value, state, locus.turns());
    } else if (end == Follower.End.LONG || (end == Follower.End.STUCK && locus.turns() % 2 != 0)) {
      notes.add("A branch of cycles could not be followed beyond " + family.describe(value) + ".");
    }
  }

  /** Follows the cycle of two steps that is born where a map's fixed point flips. */
  void doubled(Point flip) {
    ReturnLocus locus = new ReturnLocus(family, family.view().faceOf(flip.state()), 1, context);
    Node node =
        new Corrector(locus, TOLERANCE, context)
            .enter(locus.unknowns(flip.value(), flip.state()), NEAR);
    if (node != null) {
      doubled(locus, node);
    }
  }

  private void doubled(ReturnLocus old, Node flip) {
    double[] u = flip.u();
    TangentFlow.Stretch turn = old.run(old.value(u), old.state(u), old.turns());
    ReturnLocus locus = new ReturnLocus(family, old.face(), 2 * old.turns(), context);
    if (turn == null || locus.turns() > mostTurns() || branches.size() >= MOST_BRANCHES) {
      return;
    }
    int[] active = old.active();
    double[] reversed =
        Doubling.reversed(new Array2DRowRealMatrix(turn.matrix()).getSubMatrix(active, active));
    double[] direction = new double[u.length];
    Arrays.setAll(direction, k -> k < active.length ? reversed[k] / old.stretch(u, k) : 0);
    Corrector corrector = new Corrector(locus, TOLERANCE, context);
    Node start = Doubling.start(corrector, flip, direction);
    if (start == null) {
      notes.add(
          "The doubled cycle at " + family.describe(old.value(u)) + " could not be followed.");
    } else if (isNew(locus, start.u())) {
      add(locus, follower(corrector).onward(start));
    }
  }
}
