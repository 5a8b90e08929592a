package org.forager.solvers.internal;

import java.util.Arrays;

/**
 * Gaussian elimination on a fixed sparse pattern, with the diagonal as pivots. A poor pivot makes
 * Newton's method fail and the step shorter, and a shorter step makes the diagonal dominant.
 */
final class SparseLu implements ShiftedLu {
  private final EliminationOrder plan;
  private final double[] re;
  private final double[] im;
  private final double[] workRe;
  private final double[] workIm;

  SparseLu(EliminationOrder plan) {
    this.plan = plan;
    re = new double[plan.columns.length];
    im = new double[plan.columns.length];
    workRe = new double[plan.order.length];
    workIm = new double[plan.order.length];
  }

  @Override
  public boolean factor(double real, double imaginary, double[] values, double[] weights) {
    int[] starts = plan.rowStarts;
    int[] columns = plan.columns;
    int[] diagonal = plan.diagonal;
    Arrays.fill(re, 0);
    for (int entry = 0; entry < values.length; entry++) {
      re[plan.slots[entry]] -= values[entry];
    }
    for (int i = 0; i < diagonal.length; i++) {
      for (int at = starts[i]; at < starts[i + 1]; at++) {
        workRe[columns[at]] = re[at];
        workIm[columns[at]] = 0;
      }
      workRe[i] += real;
      workIm[i] = imaginary;
      for (int at = starts[i]; at < diagonal[i]; at++) {
        int k = columns[at];
        double a = workRe[k] * re[diagonal[k]] - workIm[k] * im[diagonal[k]];
        double b = workRe[k] * im[diagonal[k]] + workIm[k] * re[diagonal[k]];
        workRe[k] = a;
        workIm[k] = b;
        for (int j = diagonal[k] + 1; j < starts[k + 1]; j++) {
          workRe[columns[j]] -= a * re[j] - b * im[j];
          workIm[columns[j]] -= a * im[j] + b * re[j];
        }
      }
      for (int at = starts[i]; at < starts[i + 1]; at++) {
        re[at] = workRe[columns[at]];
        im[at] = workIm[columns[at]];
      }
      if (!DenseLu.invert(re, im, diagonal[i])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void solve(double[] real, double[] imaginary) {
    int[] order = plan.order;
    int[] diagonal = plan.diagonal;
    for (int i = 0; i < order.length; i++) {
      workRe[i] = real[order[i]];
      workIm[i] = imaginary[order[i]];
      substitute(i, plan.rowStarts[i], diagonal[i]);
    }
    for (int i = order.length - 1; i >= 0; i--) {
      substitute(i, diagonal[i] + 1, plan.rowStarts[i + 1]);
      double a = workRe[i];
      double b = workIm[i];
      workRe[i] = a * re[diagonal[i]] - b * im[diagonal[i]];
      workIm[i] = a * im[diagonal[i]] + b * re[diagonal[i]];
      real[order[i]] = workRe[i];
      imaginary[order[i]] = workIm[i];
    }
  }

  private void substitute(int row, int from, int to) {
    double a = workRe[row];
    double b = workIm[row];
    for (int at = from; at < to; at++) {
      int j = plan.columns[at];
      a -= re[at] * workRe[j] - im[at] * workIm[j];
      b -= re[at] * workIm[j] + im[at] * workRe[j];
    }
    workRe[row] = a;
    workIm[row] = b;
  }
}
