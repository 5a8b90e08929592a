package org.forager.analysis.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;
import org.hipparchus.util.MathArrays;

/** A followed stretch of a curve. A position on it counts nodes, with fractions between them. */
public final class Arc {
  /** A test function jumps if it makes this share of its change over a step at one point. */
  private static final double JUMP = 1e-2;

  /** A solution this near a node lies on the curve. */
  private static final double AT_NODE = 1e-5;

  /** Two corrected solutions this close are one. */
  private static final double SAME_SOLUTION = 1e-6;

  /** The share of a step to either side of a position at which a jump is looked for. */
  private static final double BESIDE = 1e-6;

  private final Corrector corrector;
  private final List<Node> nodes;
  private final Follower.End first;
  private final Follower.End last;

  Arc(Corrector corrector, List<Node> nodes, Follower.End first, Follower.End last) {
    this.corrector = corrector;
    this.nodes = List.copyOf(nodes);
    this.first = first;
    this.last = last;
  }

  public List<Node> nodes() {
    return nodes;
  }

  /** Why it ends where it does at its first node. */
  public Follower.End firstEnd() {
    return first;
  }

  public Follower.End lastEnd() {
    return last;
  }

  /** The point of the curve at a position. */
  public Node at(double position) {
    int index = (int) position;
    double share = position - index;
    if (share == 0) {
      return nodes.get(index);
    }
    Node a = nodes.get(index);
    Node b = nodes.get(index + 1);
    if (corner(a, b)) {
      return share < 0.5 ? a : b;
    }
    double[] guess = between(a, b, share);
    double[] chord = MathArrays.ebeSubtract(b.u(), a.u());
    double length = MathArrays.safeNorm(chord);
    MathArrays.scaleInPlace(1 / length, chord);
    // At a crossing Newton's method may pick either curve, but the segment is short enough to
    // trust.
    Node found = a.orientedAs(b) ? corrector.correct(guess, chord, length) : null;
    if (found != null) {
      return found;
    }
    Node probed = corrector.probe(guess, chord);
    double[] tangent = new double[guess.length];
    Arrays.setAll(tangent, i -> (1 - share) * a.tangent()[i] + share * b.tangent()[i]);
    return new Node(guess, tangent, probed == null ? 0 : probed.determinant());
  }

  /** Whether a test function jumps at a position, as it may at a kink in the equations. */
  public boolean jumps(ToDoubleFunction<Node> test, double position) {
    int index = Math.min((int) position, nodes.size() - 2);
    double before = test.applyAsDouble(at(Math.max(0, position - BESIDE)));
    double after = test.applyAsDouble(at(Math.min(nodes.size() - 1, position + BESIDE)));
    double ends =
        Math.abs(test.applyAsDouble(nodes.get(index)))
            + Math.abs(test.applyAsDouble(nodes.get(index + 1)));
    return !(Math.abs(after - before) < JUMP * ends);
  }

  /** Whether a solution of the same equations lies on this stretch. */
  public boolean passes(double[] u) {
    for (int i = 0; i < nodes.size(); i++) {
      if (MathArrays.distance(nodes.get(i).u(), u) < AT_NODE
          || (i > 0 && passes(corrector, nodes.get(i - 1), nodes.get(i), u))) {
        return true;
      }
    }
    return false;
  }

  static boolean passes(Corrector corrector, Node a, Node b, double[] u) {
    double[] chord = MathArrays.ebeSubtract(b.u(), a.u());
    double length = MathArrays.safeNorm(chord);
    double share =
        MathArrays.linearCombination(chord, MathArrays.ebeSubtract(u, a.u())) / (length * length);
    if (!(share >= 0 && share <= 1)) {
      return false;
    }
    double[] near = between(a, b, share);
    if (MathArrays.distance(near, u) > 0.1 * length) {
      return false;
    }
    double slip =
        MathArrays.linearCombination(chord, MathArrays.ebeSubtract(u, near)) / (length * length);
    Arrays.setAll(near, i -> near[i] + slip * chord[i]);
    Node found = corrector.correct(near, MathArrays.scale(1 / length, chord), length);
    return MathArrays.distance(found == null ? near : found.u(), u) < SAME_SOLUTION;
  }

  /**
   * The positions at which a test function changes sign, including pairs within one step where the
   * function dips towards 0. Values within {@code noise} of 0 have no sign.
   */
  public List<Double> zeros(ToDoubleFunction<Node> test, double noise) {
    double[] values = nodes.stream().mapToDouble(test).toArray();
    List<Double> zeros = new ArrayList<>();
    int previous = -1;
    for (int i = 0; i < values.length; i++) {
      if (!(Math.abs(values[i]) > noise)) {
        continue;
      }
      if (previous >= 0 && values[previous] > 0 != values[i] > 0) {
        zeros.add(root(test, previous, i));
      } else if (dips(values, i)) {
        double sign = Math.signum(values[i]);
        UnivariatePointValuePair lowest =
            new BrentOptimizer(1e-9, 1e-4)
                .optimize(
                    MaxEval.unlimited(),
                    new UnivariateObjectiveFunction(s -> sign * test.applyAsDouble(at(s))),
                    GoalType.MINIMIZE,
                    new SearchInterval(i - 1, i + 1, i));
        if (lowest.getValue() < -noise) {
          zeros.add(root(test, i - 1, lowest.getPoint()));
          zeros.add(root(test, lowest.getPoint(), i + 1));
        }
      }
      previous = i;
    }
    return zeros;
  }

  private static boolean dips(double[] values, int i) {
    if (i == 0 || i == values.length - 1) {
      return false;
    }
    double before = values[i - 1] / values[i];
    double after = values[i + 1] / values[i];
    return before > 1 && after >= 1 && Math.max(before, after) > 1.5;
  }

  private double root(ToDoubleFunction<Node> test, double from, double to) {
    return new BrentSolver(1e-15, 1e-9, 0)
        .solve(
            Integer.MAX_VALUE,
            s -> {
              double value = test.applyAsDouble(at(s));
              return Double.isNaN(value) ? 0 : value;
            },
            from,
            to);
  }

  private static boolean corner(Node a, Node b) {
    return MathArrays.distance(a.u(), b.u()) <= 2 * Follower.CORNER_STEP;
  }

  /** Hermite's cubic. */
  private static double[] between(Node a, Node b, double s) {
    double length = MathArrays.distance(a.u(), b.u());
    double[] point = new double[a.u().length];
    Arrays.setAll(
        point,
        i ->
            a.u()[i]
                + s * s * (3 - 2 * s) * (b.u()[i] - a.u()[i])
                + length * s * (1 - s) * ((1 - s) * a.tangent()[i] - s * b.tangent()[i]));
    return point;
  }
}
