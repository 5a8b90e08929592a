package org.forager.analysis.roots;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.ConservedTotal;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.analysis.Context;
import org.forager.core.model.Rates;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on one face. The equations of what could be absent are divided by its size, which
 * removes the roots of smaller faces. Each equation is measured against the size of its own terms,
 * so units do not matter. Where the Jacobian is singular, as on the wrong side of a kink, the step
 * is one of least squares. Known roots can be deflated (Farrell, Birkisson and Funke 2015). Not
 * thread-safe.
 */
final class Newton {
  /** Armijo's usual share, by which a step must lower the residual. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** A rate this small has underflowed, and has not reached 0. */
  private static final double UNDERFLOW = 1e-290;

  /** The equation that a total replaced must still hold, to this share of its terms. */
  private static final double TOTAL_MET = 1e-7;

  private static final int ITERATIONS = 80;

  /** Below this share of its typical size a density counts as gone. */
  private static final double GONE = 1e-13;

  /** What is left of terms that cancel, as a share of them. */
  private static final double CANCELLED = 1e-15;

  /** A search that gets no further counts at this error: the accuracy of a double root. */
  private static final double STALLED = 1e-8;

  /** A rate below this share of a variable's ordinary turnover is none. */
  private static final double AT_REST = 1e-4;

  /** Beyond this many times its typical size, a density's rates have no digits left. */
  private static final double RUNAWAY = 1e14;

  /** Steps are measured against a density, or this share of its typical size if that is more. */
  private static final double LEAST_WIDTH = 1e-6;

  /** A scaled pivot below this counts as 0, and the least squares step is then damped by this. */
  private static final double SINGULAR = 1e-11;

  private static final double DAMPING = 1e-9;

  /** How often a step is shortened, a blocked search leaps, and a step points below 0 in a row. */
  private static final int MOST_HALVINGS = 6;

  private static final int MOST_LEAPS = 3;
  private static final int MOST_REFUSALS = 8;

  /**
   * How a search ended.
   *
   * @param singular whether the Jacobian is singular at the root
   * @param vanished without a root: the coordinate that was driven to 0, or -1
   */
  record Outcome(double @Nullable [] root, boolean singular, int vanished) {}

  private static final Outcome FAILED = new Outcome(null, false, -1);

  private final LongRun view;
  private final Rates rates;
  private final Context context;
  private final BitSet face;
  private final int[] free;
  private final List<ConservedTotal> totals;
  private final @Nullable ConservedTotal[] replaced;
  private final int[][] units;
  private final double[] sizes;
  private final double[] change;
  private final double[][] jacobian;
  private final double[] rowScale;
  private final double[] step;
  private final int[] refusals;
  private boolean singular;

  /** {@code jacobian} is room to work in. */
  Newton(LongRun view, Rates rates, BitSet face, double[][] jacobian, Context context) {
    this.view = view;
    this.rates = rates;
    this.context = context;
    this.face = face;
    this.free = Vectors.indices(face);
    this.totals = view.totals(face);
    this.replaced = new ConservedTotal[view.size()];
    totals.stream().filter(t -> t.pivot() >= 0).forEach(t -> replaced[t.pivot()] = t);
    this.change = new double[view.size()];
    this.jacobian = jacobian;
    this.units = new int[view.size()][];
    Arrays.setAll(units, view.populations()::unit);
    this.sizes = new double[view.size()];
    this.rowScale = new double[free.length];
    this.step = new double[free.length];
    this.refusals = new int[free.length];
  }

  /** Looks for a root other than those in {@code avoid}. */
  Outcome solve(double[] guess, List<double[]> avoid) {
    if (totals.stream().anyMatch(total -> total.pivot() < 0)) {
      return FAILED;
    }
    double[] x = view.placedOn(face, guess);
    double[] residual = residual(x);
    singular = false;
    if (free.length == 0) {
      return accept(x);
    }
    Arrays.fill(refusals, 0);
    int leaps = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      context.checkCancelled();
      if (!Vectors.finite(residual) || !findStep(x, residual)) {
        return FAILED;
      }
      double error = norm(residual);
      if (error <= 10 * CANCELLED || (error <= STALLED / 10 && stepSize(x) <= STALLED)) {
        return accept(stepSize(x) <= 1e-6 ? moved(x, 1) : x);
      }
      int vanished = countRefusals(x);
      if (vanished >= 0) {
        return new Outcome(null, false, vanished);
      }
      double length = deflatedLength(x, avoid);
      double merit = error * deflation(x, avoid);
      double[] next = x;
      boolean better = false;
      for (int halving = 0; halving < MOST_HALVINGS && !better; halving++) {
        next = moved(x, length * Math.pow(0.4, halving));
        residual = residual(next);
        better = norm(residual) * deflation(next, avoid) < merit * (1 - SUFFICIENT_DECREASE);
      }
      if (!better) {
        if (error <= STALLED) {
          return accept(x);
        }
        if (++leaps > MOST_LEAPS) {
          return new Outcome(null, false, mostRefused());
        }
        // A kink or a ridge can block every short step; a long one may land beyond it.
        double[] far = moved(x, length);
        double[] there = residual(far);
        boolean defined = Vectors.finite(there);
        next = defined ? far : next;
        residual = defined ? there : residual(next);
      }
      x = next;
      for (int i : free) {
        if (Math.abs(x[i]) > RUNAWAY * Math.max(1, view.typical(i))) {
          return FAILED;
        }
      }
    }
    return new Outcome(null, false, mostRefused());
  }

  /** The equations at a state; leaves the rates in {@link #change}. */
  double[] residual(double[] x) {
    rates.change(view.time(), x, change);
    measure(x);
    double[] residual = new double[free.length];
    for (int k = 0; k < free.length; k++) {
      int i = free[k];
      ConservedTotal total = replaced[i];
      residual[k] = total != null ? total.excess(x) : change[i] / sizes[i];
    }
    return residual;
  }

  /** Notes what each equation is divided by: a lone density, a population's total, or 1. */
  private void measure(double[] x) {
    for (int i : free) {
      int[] unit = units[i];
      if (unit.length < 2) {
        sizes[i] = unit.length == 0 ? 1 : x[i];
      } else if (unit[0] == i) {
        double total = 0;
        for (int j : unit) {
          total += view.isConsumer(j) ? x[j] / view.typical(j) : 0;
        }
        sizes[i] = total;
      } else {
        sizes[i] = sizes[unit[0]];
      }
    }
  }

  /** Whether the population or the resource to which a coordinate belongs has all but vanished. */
  private boolean isGone(double[] x, int i) {
    for (int j : units[i]) {
      if (Math.abs(x[j]) >= GONE * view.typical(j)
          && (units[i].length == 1 || view.isConsumer(j))) {
        return false;
      }
    }
    return units[i].length > 0;
  }

  private double width(double[] x, int i) {
    // The mix of a rare population matters as much as that of a common one.
    double rarity = units[i].length > 1 ? Math.min(1, sizes[i]) : 1;
    return Math.max(Math.abs(x[i]), LEAST_WIDTH * rarity * view.typical(i));
  }

  private double norm(double[] residual) {
    double sum = 0;
    for (int k = 0; k < residual.length; k++) {
      double scaled = residual[k] / rowScale[k];
      sum += scaled * scaled;
    }
    return Math.sqrt(sum);
  }

  private double stepSize(double[] x) {
    double size = 0;
    for (int k = 0; k < free.length; k++) {
      size = Math.max(size, Math.abs(step[k]) / width(x, free[k]));
    }
    return size;
  }

  private boolean findStep(double[] x, double[] residual) {
    int m = free.length;
    rates.jacobian(view.time(), x, jacobian);
    measure(x);
    double[][] matrix = new double[m][m];
    double[] right = new double[m];
    double[] columnScale = new double[m];
    for (int k = 0; k < m; k++) {
      int i = free[k];
      ConservedTotal total = replaced[i];
      double[] slopes = total != null ? total.slopes(x) : jacobian[i];
      double size = 0;
      for (int l = 0; l < m; l++) {
        int j = free[l];
        double slope = slopes[j];
        if (total == null && units[i].length > 0) {
          double weight =
              units[i] != units[j]
                  ? 0
                  : units[i].length == 1 ? 1 : view.isConsumer(j) ? 1 / view.typical(j) : 0;
          double own = slope - weight * residual[k];
          slope = Math.abs(own) <= CANCELLED * Math.abs(slope) ? 0 : own / sizes[i];
        }
        matrix[k][l] = slope * width(x, j);
        size += Math.abs(matrix[k][l]);
      }
      if (!Double.isFinite(size)) {
        return false;
      }
      rowScale[k] = size > 0 ? size : Math.max(Math.abs(residual[k]), Double.MIN_NORMAL);
      right[k] = -residual[k] / rowScale[k];
      for (int l = 0; l < m; l++) {
        matrix[k][l] /= rowScale[k];
        columnScale[l] = Math.max(columnScale[l], Math.abs(matrix[k][l]));
      }
    }
    for (int l = 0; l < m; l++) {
      columnScale[l] = columnScale[l] > 0 ? columnScale[l] : 1;
      for (int k = 0; k < m; k++) {
        matrix[k][l] /= columnScale[l];
      }
    }
    double[] solution = solveLinear(matrix, right);
    Arrays.setAll(step, l -> solution[l] / columnScale[l] * width(x, free[l]));
    return Vectors.finite(step);
  }

  private double[] solveLinear(double[][] entries, double[] right) {
    RealMatrix matrix = new Array2DRowRealMatrix(entries, false);
    DecompositionSolver solver = new LUDecomposition(matrix, SINGULAR).getSolver();
    singular = !solver.isNonSingular();
    if (!singular) {
      return solver.solve(new ArrayRealVector(right, false)).toArray();
    }
    RealMatrix normal = matrix.transposeMultiply(matrix);
    for (int k = 0; k < right.length; k++) {
      normal.addToEntry(k, k, DAMPING);
    }
    return new LUDecomposition(normal, 0)
        .getSolver()
        .solve(new ArrayRealVector(matrix.preMultiply(right), false))
        .toArray();
  }

  /** Notes what the step would make negative; returns what has been given up, or -1. */
  private int countRefusals(double[] x) {
    int vanished = -1;
    for (int k = 0; k < free.length; k++) {
      int i = free[k];
      refusals[k] = isPositive(i) && x[i] + step[k] <= 0 ? refusals[k] + 1 : 0;
      if (units[i].length > 0
          && ((refusals[k] > MOST_REFUSALS && units[i][0] == i) || isGone(x, i))) {
        vanished = i;
      }
    }
    return vanished;
  }

  /** The plain states of a population are densities too. */
  private boolean isPositive(int i) {
    return !view.signed(i) || units[i].length > 1;
  }

  private int mostRefused() {
    int most = -1;
    for (int k = 0; k < free.length; k++) {
      if (units[free[k]].length > 0 && refusals[k] > (most < 0 ? 0 : refusals[most])) {
        most = k;
      }
    }
    return most < 0 ? -1 : free[most];
  }

  /** A share of the step. What would go negative shrinks instead, faster each time. */
  private double[] moved(double[] x, double length) {
    double[] next = x.clone();
    for (int k = 0; k < free.length; k++) {
      int i = free[k];
      next[i] += length * step[k];
      if (isPositive(i) && next[i] <= 0) {
        double shrunk = x[i] * Math.pow(0.1, Math.clamp(refusals[k], 1, 3));
        next[i] = units[i].length > 0 ? shrunk : Math.min(shrunk, Math.abs(next[i]));
      }
    }
    return next;
  }

  private double squaredDistance(double[] x, double[] root) {
    double sum = 0;
    for (int i : free) {
      double apart = (x[i] - root[i]) / width(root, i);
      sum += apart * apart;
    }
    return sum;
  }

  private double deflation(double[] x, List<double[]> avoid) {
    double factor = 1;
    for (double[] root : avoid) {
      factor *= 1 + 1 / squaredDistance(x, root);
    }
    return factor;
  }

  /** Newton's step for the deflated equations is a multiple of that for the plain ones. */
  private double deflatedLength(double[] x, List<double[]> avoid) {
    double slope = 0;
    for (double[] root : avoid) {
      double squared = squaredDistance(x, root);
      for (int k = 0; k < free.length; k++) {
        double width = width(root, free[k]);
        slope -=
            2 * (x[free[k]] - root[free[k]]) * step[k] / (width * width * squared * (1 + squared));
      }
    }
    return Double.isFinite(slope) && slope != 1 ? 1 / (1 - slope) : 1;
  }

  /** Clears rounding from zeros, and checks every rate, those not solved for included. */
  private Outcome accept(double[] x) {
    double[] cleared = x.clone();
    for (int i : free) {
      if (Math.abs(x[i]) < GONE * view.typical(i)) {
        if (isGone(x, i)) {
          return new Outcome(null, false, i);
        }
        cleared[i] = units[i].length > 0 ? x[i] : 0;
      }
    }
    if (isRoot(cleared)) {
      return new Outcome(cleared, singular, -1);
    }
    return !Arrays.equals(cleared, x) && isRoot(x) ? new Outcome(x, singular, -1) : FAILED;
  }

  /** Whether a rate is flat at 0 only because it has underflowed, as exp(-x) does. */
  private boolean underflows(double[] x) {
    for (int k = 0; k < free.length; k++) {
      double flat = 1;
      double sloping = 0;
      double[] between = x.clone();
      for (int halving = 0; rowScale[k] < UNDERFLOW && halving < 60; halving++) {
        double share = (flat + sloping) / 2;
        for (int i : free) {
          between[i] = view.typical(i) + share * (x[i] - view.typical(i));
        }
        double size = Math.abs(residual(between)[k]);
        if (size > 0 && size < UNDERFLOW) {
          return true;
        }
        flat = size == 0 ? share : flat;
        sloping = size == 0 ? sloping : share;
      }
    }
    return false;
  }

  /**
   * Whether a rate is small only beside huge terms that cancel. It must also be small beside its
   * terms at ordinary densities, unless nothing but their rounding is left.
   */
  private boolean isGhost(double[] x) {
    double[] residual = residual(x);
    double[] ordinary = null;
    for (int k = 0; k < free.length; k++) {
      int i = free[k];
      if (replaced[i] == null
          && Math.abs(residual[k]) > CANCELLED * rowScale[k]
          && rowScale[k] > 0) {
        ordinary = ordinary != null ? ordinary : view.turnover();
        if (Math.abs(change[i])
            > AT_REST * ordinary[i] * Math.max(Math.abs(x[i]), view.typical(i))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isRoot(double[] x) {
    if (underflows(x) || !(norm(residual(x)) <= 2 * STALLED) || isGhost(x)) {
      return false;
    }
    for (int i = 0; i < x.length; i++) {
      if (!face.get(i) && Math.abs(change[i]) > 0) {
        return false;
      }
    }
    for (ConservedTotal total : totals) {
      double size = 0;
      for (int i : free) {
        for (int j : free) {
          size += Math.abs(total.weights()[i] * jacobian[i][j]) * width(x, j);
        }
      }
      if (!(Math.abs(change[total.pivot()]) <= TOTAL_MET * size)) {
        return false;
      }
    }
    return true;
  }
}
