package org.forager.analysis.sensitivity;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * The mean or an extreme of a column, gathered step by step. Rows at fixed times would not move
 * with an event or a sharp peak, and so would give wrong derivatives.
 */
abstract class Measure {
  /** A piece is halved while that changes it by more than this share of the gross integral. */
  private static final double INTEGRAL_ERROR = 1e-12;

  /** Halving ends at this share of the run, as it must at a jump. */
  private static final double SHORTEST_PIECE = 1e-13;

  /** A peak that could beat the record by only this share is not searched. */
  private static final double ROUNDING = 1e-14;

  /** The steps know nothing of a formula that no rate reads, so a run has this many pieces. */
  private static final int PIECES = 250;

  final double until;

  private Measure(double until) {
    this.until = until;
  }

  static Measure of(String kind, double until) {
    return kind.equals("mean") ? new Mean(until) : new Extreme(until, kind.equals("max") ? 1 : -1);
  }

  final void step(double from, double to, DoubleUnaryOperator column) {
    int count = (int) Math.ceil(PIECES * (to - from) / until);
    for (int k = 0; k < count; k++) {
      piece(
          from + (to - from) * k / count,
          k == count - 1 ? to : from + (to - from) * (k + 1) / count,
          column);
    }
  }

  /** Takes a row, which may hold a value that lasts no time, as after an event at the end. */
  abstract void row(double value);

  abstract void piece(double from, double to, DoubleUnaryOperator column);

  abstract double value();

  /** Lobatto's five-point rule, halving where a formula jumps or bends. */
  private static final class Mean extends Measure {
    private static final double NODE = Math.sqrt(3.0 / 7);

    /** The halvings in one piece; more would only follow rounding error. */
    private static final int BUDGET = 200;

    private double integral;
    private double gross;
    private double last;
    private int halvings;

    Mean(double until) {
      super(until);
    }

    @Override
    void row(double value) {
      last = value;
    }

    @Override
    void piece(double from, double to, DoubleUnaryOperator column) {
      double whole = rule(from, to, column);
      gross += Math.abs(whole);
      halvings = 0;
      integral += refined(from, to, whole, column);
    }

    private double refined(double from, double to, double whole, DoubleUnaryOperator column) {
      double middle = (from + to) / 2;
      double left = rule(from, middle, column);
      double right = rule(middle, to, column);
      boolean rough =
          Math.abs(left + right - whole) > INTEGRAL_ERROR * gross
              && to - from > SHORTEST_PIECE * until;
      return rough && halvings++ < BUDGET
          ? refined(from, middle, left, column) + refined(middle, to, right, column)
          : left + right;
    }

    private static double rule(double from, double to, DoubleUnaryOperator column) {
      double half = (to - from) / 2;
      double middle = from + half;
      double ends = column.applyAsDouble(from) + column.applyAsDouble(to);
      double inner =
          column.applyAsDouble(middle - NODE * half) + column.applyAsDouble(middle + NODE * half);
      return half * (9 * ends + 49 * inner + 64 * column.applyAsDouble(middle)) / 90;
    }

    @Override
    double value() {
      return until > 0 ? integral / until : last;
    }
  }

  /** Even samples, and Brent's search beside each that could hide a new record. */
  private static final class Extreme extends Measure {
    private static final int GAPS = 8;

    private final int sign;
    private final double[] samples = new double[GAPS + 1];
    private double best = Double.NEGATIVE_INFINITY;

    Extreme(double until, int sign) {
      super(until);
      this.sign = sign;
    }

    @Override
    void row(double value) {
      best = Math.max(best, sign * value);
    }

    @Override
    void piece(double from, double to, DoubleUnaryOperator column) {
      DoubleUnaryOperator height =
          at -> sign * column.applyAsDouble(Math.min(to, from + (to - from) * at / GAPS));
      for (int i = 0; i <= GAPS; i++) {
        samples[i] = height.applyAsDouble(i);
        best = Math.max(best, samples[i]);
      }
      for (int i = 0; i <= GAPS; i++) {
        int before = Math.max(0, i - 1);
        int after = Math.min(GAPS, i + 1);
        int centre = Math.clamp(i, 1, GAPS - 1);
        double bend = Math.abs(samples[centre - 1] - 2 * samples[centre] + samples[centre + 1]);
        if (samples[i] >= Math.max(samples[before], samples[after])
            && samples[i] - Math.min(samples[before], samples[after]) <= 2 * bend
            && samples[i] + bend > best + ROUNDING * Math.abs(best)) {
          best = Math.max(best, peak(height, before, after));
        }
      }
    }

    private static double peak(DoubleUnaryOperator height, double low, double high) {
      return new BrentOptimizer(1e-12, 1e-10)
          .optimize(
              MaxEval.unlimited(),
              new UnivariateObjectiveFunction(height::applyAsDouble),
              GoalType.MAXIMIZE,
              new SearchInterval(low, high))
          .getValue();
    }

    @Override
    double value() {
      return sign * best;
    }
  }
}
