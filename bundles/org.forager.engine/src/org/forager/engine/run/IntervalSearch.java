package org.forager.engine.run;

import java.util.function.DoubleFunction;
import org.forager.core.expr.Op;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.lowering.Callees;
import org.forager.engine.program.IntervalTape;
import org.forager.solvers.Bisection;

/**
 * Finds the first time at which a gauge leaves a range, by interval arithmetic: a stretch of time
 * is passed over only if the gauge provably stays inside throughout, so no pulse is too short to
 * find. Rounding is monotonic, so the intervals enclose exactly what compiled code computes.
 */
final class IntervalSearch {
  /** Beside time 0 digits never run out, so splitting ends at this share of the interval. */
  private static final double FINEST = 1e-30;

  private final IntervalTape tape;
  private final double[] lows;
  private final double[] highs;
  private final double[] one = new double[1];
  private final double[] two = new double[2];
  private DoubleFunction<double[]> leaves = t -> new double[0];
  private int element;
  private double lowest;
  private double highest;
  private double resolution;
  private int patience;
  private int tries;

  IntervalSearch(IntervalTape tape) {
    this.tape = tape;
    lows = new double[tape.length()];
    highs = new double[tape.length()];
  }

  /** Chooses an element of the gauge and the range that it is in; NaN if it is undefined. */
  IntervalSearch watch(int newElement, double newLowest, double newHighest) {
    element = newElement;
    lowest = newLowest;
    highest = newHighest;
    return this;
  }

  /** Whether the chosen element reads a leaf in which two arrays of them differ. */
  boolean differs(double[] some, double[] others) {
    for (int i = 0; i < lows.length; i++) {
      int leaf = tape.leaf(i);
      if (leaf >= 0 && Double.compare(some[leaf + element], others[leaf + element]) != 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The first time after {@code from}, up to {@code to}, at which it is outside; or infinity.
   *
   * @param leavesAt the leaves at a time; between two times, each lies between its values at them
   * @param effort after this many intervals, those that decide nothing are split less finely
   */
  double firstExit(double from, double to, DoubleFunction<double[]> leavesAt, int effort) {
    leaves = leavesAt;
    resolution = (to - from) * FINEST;
    patience = effort;
    tries = 0;
    return search(from, leaves.apply(from), to, leaves.apply(to));
  }

  private double search(double a, double[] atA, double b, double[] atB) {
    if (isInside(a, atA, b, atB)) {
      return Double.POSITIVE_INFINITY;
    }
    if (++tries % patience == 0) {
      resolution = 16 * Math.max(resolution, Math.ulp(b));
    }
    double middle = a + (b - a) / 2;
    if (middle <= a || middle >= b || b - a <= resolution) {
      return isInside(b, atB, b, atB)
          ? Double.POSITIVE_INFINITY
          : new Bisection(a, b).narrowed(this::isInside).outside();
    }
    double[] atMiddle = leaves.apply(middle);
    double exit = search(a, atA, middle, atMiddle);
    return exit <= middle ? exit : search(middle, atMiddle, b, atB);
  }

  private boolean isInside(double t) {
    double[] at = leaves.apply(t);
    return isInside(t, at, t, at);
  }

  private boolean isInside(double a, double[] atA, double b, double[] atB) {
    for (int i = 0; i < lows.length; i++) {
      int leaf = tape.leaf(i);
      if (leaf >= 0) {
        span(i, atA[leaf + element], atB[leaf + element]);
      } else if (tape.operands(i).length == 0) {
        span(i, a, b);
      } else {
        operate(i, tape.node(i), tape.operands(i));
      }
    }
    int last = lows.length - 1;
    return Double.isNaN(lowest)
        ? Double.isNaN(lows[last])
        : lows[last] >= lowest && highs[last] <= highest;
  }

  /** From one value to another. NaN at both ends stands for undefined throughout. */
  private void span(int i, double a, double b) {
    boolean partly = Double.isNaN(a) != Double.isNaN(b);
    lows[i] = partly ? Double.NEGATIVE_INFINITY : Math.min(a, b);
    highs[i] = partly ? Double.POSITIVE_INFINITY : Math.max(a, b);
  }

  private void include(int i, double value) {
    if (Double.isNaN(value) != Double.isNaN(lows[i])) {
      anything(i);
    } else {
      span(i, Math.min(lows[i], value), Math.max(highs[i], value));
    }
  }

  private void anything(int i) {
    span(i, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private boolean holdsZero(int i) {
    return lows[i] <= 0 && highs[i] >= 0;
  }

  private boolean isPoint(int i) {
    return !(lows[i] < highs[i]);
  }

  private void operate(int i, FormulaNode node, int[] operands) {
    int a = operands[0];
    if (node.kind() == FormulaNode.Kind.CALL) {
      series(i, (Callees.Measured) node.callee(), lows[a], highs[a]);
    } else if (operands.length == 1) {
      unary(i, node.op(), a);
    } else if (operands.length == 2) {
      binary(i, node.op(), a, operands[1]);
    } else {
      int taken = isPoint(a) && lows[a] == 0 ? operands[2] : operands[1];
      span(i, lows[taken], highs[taken]);
      if (!isPoint(a) && holdsZero(a)) {
        include(i, lows[operands[2]]);
        include(i, highs[operands[2]]);
      }
    }
  }

  private void series(int i, Callees.Measured series, double from, double to) {
    span(i, series.samples().interpolate(from), series.samples().interpolate(to));
    for (int row = series.segment(from), end = series.segment(to); row < end; row++) {
      include(i, series.samples().get(row, 1));
    }
  }

  private double apply(Op op, double a) {
    one[0] = a;
    return op.apply(one);
  }

  private double apply(Op op, double a, double b) {
    two[0] = a;
    two[1] = b;
    return op.apply(two);
  }

  private void unary(int i, Op op, int a) {
    span(i, apply(op, lows[a]), apply(op, highs[a]));
    if (isPoint(a)) {
      return;
    }
    if (op == Op.SIN || op == Op.COS) {
      double crest = op == Op.SIN ? Math.PI / 2 : 0;
      span(
          i,
          passes(a, crest + Math.PI, 2 * Math.PI) ? -1 : lows[i],
          passes(a, crest, 2 * Math.PI) ? 1 : highs[i]);
    } else if (op == Op.TAN && passes(a, Math.PI / 2, Math.PI)) {
      anything(i);
    } else if (holdsZero(a)) {
      include(i, apply(op, 0));
    }
  }

  /** Whether an interval holds {@code phase} plus a whole number of periods. */
  private boolean passes(int a, double phase, double period) {
    double blur = 4 * Math.ulp(Math.max(1, Math.abs(highs[a] / period)));
    return Math.floor((highs[a] - phase) / period + blur)
        >= Math.ceil((lows[a] - phase) / period - blur);
  }

  /** These operations take their extremes at the corners, or where an argument is 0. */
  private void binary(int i, Op op, int a, int b) {
    span(i, apply(op, lows[a], lows[b]), apply(op, highs[a], highs[b]));
    if (isPoint(a) && isPoint(b)) {
      return;
    }
    if (a != b) {
      include(i, apply(op, lows[a], highs[b]));
      include(i, apply(op, highs[a], lows[b]));
    }
    boolean pole = op == Op.DIV ? holdsZero(b) : op == Op.POW && holdsZero(a) && lows[b] < 0;
    if (pole
        || !(op == Op.ADD
            || op == Op.MUL
            || op == Op.DIV
            || op == Op.POW
            || op == Op.MIN
            || op == Op.MAX)) {
      anything(i);
    } else if (holdsZero(a) && (op == Op.POW || (op == Op.MUL && a == b))) {
      include(i, op == Op.MUL ? 0 : apply(op, 0, highs[b]));
    }
  }
}
