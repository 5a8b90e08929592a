package org.forager.analysis.roots;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.forager.analysis.geometry.SparseElimination;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.ConservedTotal;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.model.Rates;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The equations of an equilibrium on one face, scaled by their own terms, with the step that
 * Newton's method takes on them. Not thread-safe.
 */
final class FaceEquations {
  /** A rate this small has underflowed, and has not reached 0. */
  private static final double UNDERFLOW = 1e-290;

  /** The equation that a total replaced must still hold, to this share of its terms. */
  private static final double TOTAL_MET = 1e-7;

  /** Below this share of its typical size a density counts as gone. */
  static final double GONE = 1e-13;

  /** What is left of terms that cancel, as a share of them. */
  static final double CANCELLED = 1e-15;

  /** A search that gets no further counts at this error: the accuracy of a double root. */
  static final double STALLED = 1e-8;

  /** A rate below this share of a variable's ordinary turnover is none. */
  private static final double AT_REST = 1e-4;

  /** Steps are measured against a density, or this share of its typical size if that is more. */
  private static final double LEAST_WIDTH = 1e-6;

  /** A scaled pivot below this counts as 0, and the least squares step is then damped by this. */
  private static final double SINGULAR = 1e-11;

  private static final double DAMPING = 1e-9;

  final LongRun view;

  private final Rates rates;

  private final BitSet face;

  final int[] free;

  final List<ConservedTotal> totals;

  private final @Nullable ConservedTotal[] replaced;

  final int[][] units;

  private final double[] sizes;

  private final double[] change;

  private final double[][] jacobian;

  private final double[] rowScale;

  final double[] step;

  boolean singular;

  /** {@code jacobian} is room to work in. */
  FaceEquations(LongRun view, Rates rates, BitSet face, double[][] jacobian) {
    this.view = view;
    this.rates = rates;
    this.face = face;
    this.jacobian = jacobian;
    this.free = Vectors.indices(face);
    this.totals = view.totals(face);
    this.replaced = new ConservedTotal[view.size()];
    totals.stream().filter(t -> t.pivot() >= 0).forEach(t -> replaced[t.pivot()] = t);
    this.change = new double[view.size()];
    this.units = new int[view.size()][];
    Arrays.setAll(units, view.populations()::unit);
    this.sizes = new double[view.size()];
    this.rowScale = new double[free.length];
    this.step = new double[free.length];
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
  boolean isGone(double[] x, int i) {
    for (int j : units[i]) {
      if (Math.abs(x[j]) >= GONE * view.typical(j)
          && (units[i].length == 1 || view.isConsumer(j))) {
        return false;
      }
    }
    return units[i].length > 0;
  }

  double width(double[] x, int i) {
    // The mix of a rare population matters as much as that of a common one.
    double rarity = units[i].length > 1 ? Math.min(1, sizes[i]) : 1;
    return Math.max(Math.abs(x[i]), LEAST_WIDTH * rarity * view.typical(i));
  }

  double norm(double[] residual) {
    double sum = 0;
    for (int k = 0; k < residual.length; k++) {
      double scaled = residual[k] / rowScale[k];
      sum += scaled * scaled;
    }
    return Math.sqrt(sum);
  }

  boolean findStep(double[] x, double[] residual) {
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
    double[] solution = right.clone();
    singular =
        !SparseElimination.solve(
            Arrays.stream(entries).map(double[]::clone).toArray(double[][]::new),
            solution,
            SINGULAR);
    if (!singular) {
      return solution;
    }
    RealMatrix matrix = new Array2DRowRealMatrix(entries, false);
    RealMatrix normal = matrix.transposeMultiply(matrix);
    for (int k = 0; k < right.length; k++) {
      normal.addToEntry(k, k, DAMPING);
    }
    return new LUDecomposition(normal, 0)
        .getSolver()
        .solve(new ArrayRealVector(matrix.preMultiply(right), false))
        .toArray();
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

  boolean isRoot(double[] x) {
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
