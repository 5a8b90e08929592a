package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.forager.analysis.continuation.Arc;
import org.forager.analysis.continuation.Node;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.roots.Roots;
import org.forager.core.analysis.Context;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;

/** One followed curve of bifurcations in the plane of two parameters, with its special points. */
final class CriticalCurve {
  /** An eigenvalue within this share of the usual size is on the borderline. */
  private static final double BORDERLINE = 1e-6;

  /** A double eigenvalue is known only to about the square root of that. */
  private static final double DOUBLE_ROOT = 1e-3;

  /** A Lyapunov coefficient below this is the rounding of its differences. */
  private static final double COEFFICIENT_NOISE = 1e-6;

  /** The accuracy of a cusp's position along a step. */
  private static final double POSITION = 1e-7;

  /**
   * A point of the curve.
   *
   * @param visible whether the stretch that follows changes a stable state
   */
  record Vertex(double x, double y, double[] state, boolean visible) {}

  /** A point of codimension two. */
  record Special(String type, double x, double y, double[] state) {}

  private final CriticalLocus locus;
  private final Arc arc;
  private final Context context;
  private final boolean discrete;
  private final double rate;
  private final NavigableSet<Double> positions = new TreeSet<>();
  private final List<Special> specials = new ArrayList<>();

  CriticalCurve(CriticalLocus locus, Arc arc, Context context) {
    this.locus = locus;
    this.arc = arc;
    this.context = context;
    List<Node> nodes = arc.nodes();
    IntStream.range(0, nodes.size()).forEach(k -> positions.add((double) k));
    double[] middle = nodes.get(nodes.size() / 2).u();
    this.discrete = locus.view(middle).discrete();
    this.rate = discrete ? 1 : Vectors.largest(locus.view(middle).turnover());
    if (locus.type() == Point.Type.FOLD) {
      findCusps();
    }
    if (locus.type() == Point.Type.FOLD || locus.type() == Point.Type.FLIP) {
      findPairs();
    } else if (oscillates()) {
      positions.addAll(arc.zeros(node -> dynamics(node).oscillation(), 0));
    }
    if (locus.type() == Point.Type.FOLD && discrete) {
      arc.zeros(node -> dynamics(node).flipTest(), BORDERLINE).forEach(at -> mark("fold-flip", at));
    }
    if (locus.type() == Point.Type.HOPF) {
      findBautins();
    }
  }

  CriticalLocus locus() {
    return locus;
  }

  Arc arc() {
    return arc;
  }

  List<Special> specials() {
    return specials;
  }

  private boolean oscillates() {
    return locus.type() == Point.Type.HOPF || locus.type() == Point.Type.TORUS;
  }

  private LocalDynamics dynamics(Node node) {
    return locus.dynamics(node.u());
  }

  private void mark(String type, double position) {
    double[] u = arc.at(position).u();
    positions.add(position);
    specials.add(new Special(type, locus.x(u), locus.y(u), locus.state(u)));
  }

  /** At a cusp the curve goes on smoothly, but its shadow on the plane stops and turns back. */
  private void findCusps() {
    for (int k = 0; k + 1 < arc.nodes().size(); k++) {
      int step = k;
      double[] heading = shadow(arc.nodes().get(k));
      DoubleUnaryOperator onward =
          share -> MathArrays.linearCombination(heading, shadow(arc.at(step + share)));
      if (onward.applyAsDouble(1) < 0) {
        double share =
            Contours.root(onward, onward.applyAsDouble(0), onward.applyAsDouble(1), POSITION);
        if (MathArrays.safeNorm(shadow(arc.at(k + share))) < DOUBLE_ROOT) {
          mark("cusp", k + share);
        }
      }
    }
  }

  private static double[] shadow(Node node) {
    return Arrays.copyOfRange(node.tangent(), node.u().length - 2, node.u().length);
  }

  /** Where a second eigenvalue, or a complex pair, comes to the borderline too. */
  private void findPairs() {
    ToDoubleFunction<Node> test = node -> dynamics(node).pairTest();
    boolean fold = locus.type() == Point.Type.FOLD;
    for (double position : arc.zeros(test, 0)) {
      double[] u = arc.at(position).u();
      Complex critical = locus.dynamics(u).critical();
      double size = discrete ? 1 : dynamics(arc.at(Math.floor(position))).size();
      double[] state = locus.state(u);
      // A species that dies out brings an eigenvalue of 0 that belongs to no oscillation.
      if (arc.jumps(test, position) || !locus.view(u).faceOf(state).equals(locus.face())) {
        continue;
      }
      double gap = critical.subtract(!discrete ? 0 : fold ? 1 : -1).norm();
      if (gap < DOUBLE_ROOT * Math.max(size, DOUBLE_ROOT * rate)) {
        mark(fold ? "bogdanov-takens" : "resonance-1:2", position);
      } else if (critical.getImaginary() != 0) {
        mark(fold ? "fold-hopf" : "flip-torus", position);
      }
    }
  }

  private void findBautins() {
    ToDoubleFunction<Node> test = node -> dynamics(node).lyapunovCoefficient();
    for (double position : arc.zeros(test, COEFFICIENT_NOISE)) {
      // The coefficient also changes sign through infinity, where another eigenvalue is 0.
      if (!arc.jumps(test, position)) {
        mark("bautin", position);
      }
    }
  }

  /** The stretches that are true bifurcations; a Hopf curve also runs through balanced saddles. */
  List<List<Vertex>> pieces() {
    List<List<Vertex>> pieces = new ArrayList<>();
    boolean open = false;
    for (double position : positions.headSet(positions.last())) {
      double next = Objects.requireNonNull(positions.higher(position));
      Node middle = arc.at((position + next) / 2);
      if (oscillates() && !(dynamics(middle).oscillation() > 0)) {
        open = false;
        continue;
      }
      boolean visible = visible(middle.u());
      if (open) {
        pieces.getLast().removeLast();
      } else {
        pieces.add(new ArrayList<>());
      }
      pieces.getLast().add(vertex(position, visible));
      pieces.getLast().add(vertex(next, visible));
      open = true;
    }
    return pieces;
  }

  private Vertex vertex(double position, boolean visible) {
    double[] u = arc.at(position).u();
    return new Vertex(locus.x(u), locus.y(u), locus.state(u), visible);
  }

  private boolean visible(double[] u) {
    double leading = new Roots(locus.view(u), context).classify(locus.state(u)).leading();
    return leading - (discrete ? 1 : 0) < BORDERLINE * rate;
  }
}
