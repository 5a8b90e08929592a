package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.analysis.continuation.Arc;
import org.forager.analysis.continuation.Node;
import org.forager.analysis.lyapunov.TangentFlow;
import org.forager.core.analysis.Context;
import org.forager.core.model.Eigenvalue;
import org.forager.engine.Engine;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** One branch of forced cycles, or of the cycles of a map, searched for bifurcations. */
final class ReturnBranch {
  /** How well multipliers are known, and how far the parameter must advance to have a direction. */
  private static final double NOISE = 1e-6;

  /** How far a multiplier may lie from the unit circle, or the real axis, and count as on it. */
  private static final double MULTIPLIER_ERROR = 1e-2;

  /** Points within this many steps along the branch are one. */
  private static final double SAME_POSITION = 1e-3;

  private static final int ROWS_A_SEASON = 200;

  /** The multipliers of those present, largest first, and the log gain of each absent unit. */
  private record Floquet(List<Eigenvalue> multipliers, double[] gains) {}

  private final Family family;
  private final ReturnLocus locus;
  private final Arc arc;
  private final List<int[]> absent;
  private final Map<Node, Floquet> known = new IdentityHashMap<>();
  private final TreeMap<Double, Point> points = new TreeMap<>();
  private final Map<Point, int[]> invaders = new LinkedHashMap<>();

  ReturnBranch(Family family, ReturnLocus locus, Arc arc) {
    this.family = family;
    this.locus = locus;
    this.arc = arc;
    this.absent =
        family.view().populations().units().stream()
            .filter(unit -> !locus.face().get(unit[0]))
            .toList();
    findPoints();
  }

  ReturnLocus locus() {
    return locus;
  }

  Arc arc() {
    return arc;
  }

  /** The bifurcations by their positions on the arc. */
  Map<Double, Point> points() {
    return points;
  }

  /** The coordinates that can start to grow at each transcritical point. */
  Map<Point, int[]> invaders() {
    return invaders;
  }

  private void findPoints() {
    for (double position : arc.zeros(Node::advance, 10 * NOISE)) {
      report(Point.Type.FOLD, position, "two cycles meet and vanish");
    }
    for (int m = 0; m < absent.size(); m++) {
      int index = m;
      String name = family.view().name(absent.get(m)[0]);
      for (double position : arc.zeros(node -> floquet(node).gains[index], NOISE)) {
        report(Point.Type.TRANSCRITICAL, position, name + " can invade the cycle on one side")
            .ifPresent(point -> invaders.put(point, absent.get(index)));
      }
    }
    for (int k = 0; k < locus.active().length; k++) {
      int rank = k;
      for (double position :
          arc.zeros(node -> Math.tanh(multiplier(node, rank).modulus() - 1), NOISE)) {
        Eigenvalue crossing = multiplier(arc.at(position), rank);
        if (!(Math.abs(crossing.modulus() - 1) < MULTIPLIER_ERROR)) {
          continue;
        }
        if (Math.abs(crossing.imaginary()) > MULTIPLIER_ERROR) {
          report(Point.Type.TORUS, position, "a second frequency appears");
        } else if (crossing.real() < 0) {
          report(Point.Type.FLIP, position, "the period doubles");
        }
      }
    }
  }

  private Eigenvalue multiplier(Node node, int rank) {
    List<Eigenvalue> all = floquet(node).multipliers;
    return rank < all.size() ? all.get(rank) : new Eigenvalue(Double.NaN, 0);
  }

  private Optional<Point> report(Point.Type type, double position, String detail) {
    if (!points.subMap(position - SAME_POSITION, position + SAME_POSITION).isEmpty()) {
      return Optional.empty();
    }
    double[] u = arc.at(position).u();
    double aside = 10 * SAME_POSITION;
    boolean visible =
        DoubleStream.of(
                Math.max(0, position - aside), Math.min(arc.nodes().size() - 1, position + aside))
            .anyMatch(side -> Boolean.TRUE.equals(stable(arc.at(side))));
    Point point =
        new Point(type, locus.value(u), locus.state(u), locus.period(u), detail, visible, false);
    points.put(position, point);
    return Optional.of(point);
  }

  CycleCurve curve(List<String> columns, Context context) {
    NavigableSet<Double> positions = new TreeSet<>(points.keySet());
    IntStream.range(0, arc.nodes().size()).forEach(k -> positions.add((double) k));
    List<Extent> extents = new ArrayList<>();
    for (double position : positions) {
      Node node = arc.at(position);
      Double next = positions.higher(position);
      boolean between = next != null && points.containsKey(position);
      Boolean stable = stable(next != null && between ? arc.at((position + next) / 2) : node);
      double value = locus.value(node.u());
      double period = locus.period(node.u());
      boolean smooth = !family.view().discrete() && family.view().events().isEmpty();
      int rows = family.view().discrete() ? (int) period : ROWS_A_SEASON * locus.turns();
      double[][] series =
          Extent.run(
              family.at(value),
              locus.state(node.u()),
              0,
              period / rows,
              rows + 2,
              columns,
              context);
      if (series != null) {
        extents.add(
            new Extent(
                value,
                Extent.CYCLE,
                period,
                stable,
                Extent.extremes(series, -1, smooth),
                Extent.extremes(series, 1, smooth),
                new double[0][]));
      }
    }
    return new CycleCurve(extents, List.copyOf(points.values()));
  }

  private @Nullable Boolean stable(Node node) {
    double lead =
        Arrays.stream(floquet(node).gains).reduce(multiplier(node, 0).modulus() - 1, Math::max);
    return Math.abs(lead) > NOISE / 10 ? lead < 0 : null;
  }

  private Floquet floquet(Node node) {
    return known.computeIfAbsent(node, key -> multipliers(key.u()));
  }

  private Floquet multipliers(double[] u) {
    TangentFlow.Stretch turn = locus.run(locus.value(u), locus.state(u), locus.turns());
    if (turn == null) {
      return new Floquet(List.of(), absent.stream().mapToDouble(unit -> Double.NaN).toArray());
    }
    List<Eigenvalue> values = new ArrayList<>(eigenvalues(turn, locus.active()));
    for (int k = locus.totals(locus.value(u)).size(); k > 0; k--) {
      values.remove(
          Collections.min(
              values, Comparator.comparingDouble(e -> Math.hypot(e.real() - 1, e.imaginary()))));
    }
    return new Floquet(
        values,
        absent.stream()
            .mapToDouble(unit -> Math.tanh(eigenvalues(turn, unit).getFirst().modulus() - 1))
            .toArray());
  }

  private static List<Eigenvalue> eigenvalues(TangentFlow.Stretch turn, int[] block) {
    if (block.length == 0) {
      // Where nobody lives there is nothing to disturb.
      return List.of(new Eigenvalue(0, 0));
    }
    RealMatrix matrix = new Array2DRowRealMatrix(turn.matrix(), false);
    return Engine.eigenvalues(matrix.getSubMatrix(block, block).getData()).stream()
        .sorted(Comparator.comparingDouble(value -> -value.modulus()))
        .toList();
  }
}
