package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.analysis.continuation.Arc;
import org.forager.analysis.continuation.Corrector;
import org.forager.analysis.continuation.Follower;
import org.forager.analysis.continuation.Node;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;

/** The curves of bifurcations in a plane, from the points that diagrams along some lines find. */
final class PlaneDiagram {
  /** The lines, as shares of each range: just inside the edges, and two between. */
  private static final double[] LINES = {0.00137, 0.3391, 0.6689, 0.99848};

  /** Searches for equilibria along each line. */
  private static final int SEARCHES = 3;

  private static final int MOST_CURVES = 60;
  private static final int MOST_NODES = 1500;
  private static final double TOLERANCE = 1e-8;
  private static final double SHORTEST_STEP = 1e-5;
  private static final double LONGEST_STEP = 0.1;

  /** A point of a diagram lies this near its curve; and special points this near are one. */
  private static final double NEAR = 1e-4;

  /** A curve that stops this near an edge has reached it. */
  private static final double AT_EDGE = 0.02;

  private record Seed(Point point, double x, double y) {}

  private final Family across;
  private final Family up;
  private final Context context;
  private final List<CriticalCurve> curves = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();

  PlaneDiagram(LongRun view, Span x, Span y, boolean log, Context context) {
    this.context = context.part();
    Family plain = new Family(view, x, log, List.of());
    this.up = new Family(view, y, false, List.of());
    int n = LINES.length;
    double[] fixed = new double[2 * n];
    Arrays.setAll(fixed, k -> (k < n ? up : plain).value(Family.LENGTH * LINES[k % n]));
    List<Diagram> lines =
        context.map(
            2 * n,
            k ->
                k < n
                    ? Diagram.of(view.with(y.name(), fixed[k]), x, log, SEARCHES, context.part())
                    : Diagram.of(
                        view.with(x.name(), fixed[k]), y, false, SEARCHES, context.part()));
    List<Seed> seeds = new ArrayList<>();
    for (int k = 0; k < 2 * n; k++) {
      for (Point point : lines.get(k).points()) {
        seeds.add(
            k < n
                ? new Seed(point, point.value(), fixed[k])
                : new Seed(point, fixed[k], point.value()));
      }
    }
    this.across = new Family(view, x, log, seeds.stream().map(seed -> seed.point.state()).toList());
    seeds.forEach(this::follow);
  }

  Family across() {
    return across;
  }

  Family up() {
    return up;
  }

  List<CriticalCurve> curves() {
    return curves;
  }

  Set<String> notes() {
    return notes;
  }

  /** Each special point once, though several curves pass through it. */
  List<CriticalCurve.Special> specials() {
    List<CriticalCurve.Special> all = new ArrayList<>();
    for (CriticalCurve curve : curves) {
      for (CriticalCurve.Special one : curve.specials()) {
        if (all.stream()
            .noneMatch(
                other ->
                    other.type().equals(one.type())
                        && across.distance(one.x(), one.state(), other.x(), other.state()) < NEAR
                        && Math.abs(up.place(one.y()) - up.place(other.y())) < NEAR)) {
          all.add(one);
        }
      }
    }
    all.sort(Comparator.comparingDouble(CriticalCurve.Special::x));
    return all;
  }

  private void follow(Seed seed) {
    LongRun view = across.view();
    double[] state = across.cleaned(seed.point.state());
    BitSet face = view.faceOf(state);
    Point.Type type = seed.point.type();
    List<CriticalLocus> candidates =
        switch (type) {
          case FOLD, HOPF, FLIP, TORUS -> List.of(new CriticalLocus(across, up, face, type, -1));
          case TRANSCRITICAL, PITCHFORK ->
              view.populations().units().stream()
                  .filter(unit -> !face.get(unit[0]))
                  .map(
                      unit ->
                          new CriticalLocus(across, up, face, Point.Type.TRANSCRITICAL, unit[0]))
                  .toList();
          case KINK, HOMOCLINIC -> List.of();
        };
    boolean followed = false;
    for (CriticalLocus locus : candidates) {
      followed |= follow(locus, locus.unknowns(seed.x, seed.y, state));
    }
    if (!followed && seed.point.visible()) {
      notes.add(
          "The curve through the "
              + type.title()
              + " point at "
              + where(seed.x, seed.y)
              + " could not be followed.");
    }
  }

  private boolean follow(CriticalLocus locus, double[] u) {
    Corrector corrector = new Corrector(locus, TOLERANCE, context);
    Node start = corrector.enter(u, NEAR);
    if (start == null || curves.size() == MOST_CURVES) {
      return false;
    }
    if (curves.stream().anyMatch(old -> old.locus().isLike(locus) && old.arc().passes(start.u()))) {
      return true;
    }
    Arc arc = new Follower(corrector, SHORTEST_STEP, LONGEST_STEP, MOST_NODES).both(start);
    if (arc.nodes().size() < 2) {
      return false;
    }
    curves.add(new CriticalCurve(locus, arc, context));
    noteEnd(locus, arc.nodes().getFirst().u(), arc.firstEnd());
    noteEnd(locus, arc.nodes().getLast().u(), arc.lastEnd());
    return true;
  }

  private void noteEnd(CriticalLocus locus, double[] u, Follower.End end) {
    boolean inside =
        IntStream.range(0, u.length)
            .allMatch(k -> u[k] > locus.lower(k) + AT_EDGE && u[k] < locus.upper(k) - AT_EDGE);
    if (inside && (end == Follower.End.STUCK || end == Follower.End.LONG)) {
      notes.add(
          "The "
              + locus.word()
              + " curve could not be followed beyond "
              + where(locus.x(u), locus.y(u))
              + ", where the rates may have a kink.");
    }
  }

  String where(double x, double y) {
    return across.describe(x) + ", " + up.describe(y);
  }
}
