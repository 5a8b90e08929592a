package org.forager.solvers.internal;

import java.util.Arrays;

/**
 * Gaussian elimination in place. Pivots are chosen by weight, so that the rounding errors of a
 * large component do not swamp a tiny one. Hipparchus's decompositions allocate at each use, and do
 * not weigh.
 */
final class DenseLu implements ShiftedLu {
  private final int[] rows;
  private final int[] columns;
  private final double[][] re;
  private final double[][] im;
  private final int[] swaps;
  private final double[] rowWeights;

  DenseLu(int size, int[] rows, int[] columns) {
    this.rows = rows;
    this.columns = columns;
    re = new double[size][size];
    im = new double[size][size];
    swaps = new int[size];
    rowWeights = new double[size];
  }

  @Override
  public boolean factor(double real, double imaginary, double[] values, double[] weights) {
    int size = swaps.length;
    for (int i = 0; i < size; i++) {
      Arrays.fill(re[i], 0);
      Arrays.fill(im[i], 0);
      re[i][i] = real;
      im[i][i] = imaginary;
      rowWeights[i] = weights[i];
    }
    for (int entry = 0; entry < values.length; entry++) {
      re[rows[entry]][columns[entry]] -= values[entry];
    }
    for (int k = 0; k < size; k++) {
      pivot(k);
      double[] pivotRe = re[k];
      double[] pivotIm = im[k];
      if (!invert(pivotRe, pivotIm, k)) {
        return false;
      }
      for (int i = k + 1; i < size; i++) {
        double[] rowRe = re[i];
        double[] rowIm = im[i];
        double a = rowRe[k] * pivotRe[k] - rowIm[k] * pivotIm[k];
        double b = rowRe[k] * pivotIm[k] + rowIm[k] * pivotRe[k];
        rowRe[k] = a;
        rowIm[k] = b;
        if (a != 0 || b != 0) {
          for (int j = k + 1; j < size; j++) {
            double c = pivotRe[j];
            double d = pivotIm[j];
            rowRe[j] -= a * c - b * d;
            rowIm[j] -= a * d + b * c;
          }
        }
      }
    }
    return true;
  }

  /** Replaces one complex entry by its inverse, without overflow; false if it has none. */
  static boolean invert(double[] real, double[] imaginary, int at) {
    double scale = 1 / (Math.abs(real[at]) + Math.abs(imaginary[at]));
    double a = real[at] * scale;
    double b = imaginary[at] * scale;
    double factor = scale / (a * a + b * b);
    real[at] = a * factor;
    imaginary[at] = -b * factor;
    return Double.isFinite(factor);
  }

  private void pivot(int k) {
    int best = k;
    double largest = 0;
    for (int i = k; i < swaps.length; i++) {
      double size = (Math.abs(re[i][k]) + Math.abs(im[i][k])) * rowWeights[i];
      if (size > largest) {
        largest = size;
        best = i;
      }
    }
    swaps[k] = best;
    if (best != k) {
      double[] row = re[k];
      re[k] = re[best];
      re[best] = row;
      row = im[k];
      im[k] = im[best];
      im[best] = row;
      rowWeights[best] = rowWeights[k];
    }
  }

  @Override
  public void solve(double[] real, double[] imaginary) {
    int size = swaps.length;
    for (int i = 0; i < size; i++) {
      int from = swaps[i];
      double a = real[from];
      double b = imaginary[from];
      real[from] = real[i];
      imaginary[from] = imaginary[i];
      double[] rowRe = re[i];
      double[] rowIm = im[i];
      for (int j = 0; j < i; j++) {
        a -= rowRe[j] * real[j] - rowIm[j] * imaginary[j];
        b -= rowRe[j] * imaginary[j] + rowIm[j] * real[j];
      }
      real[i] = a;
      imaginary[i] = b;
    }
    for (int i = size - 1; i >= 0; i--) {
      double a = real[i];
      double b = imaginary[i];
      double[] rowRe = re[i];
      double[] rowIm = im[i];
      for (int j = i + 1; j < size; j++) {
        a -= rowRe[j] * real[j] - rowIm[j] * imaginary[j];
        b -= rowRe[j] * imaginary[j] + rowIm[j] * real[j];
      }
      real[i] = a * rowRe[i] - b * rowIm[i];
      imaginary[i] = a * rowIm[i] + b * rowRe[i];
    }
  }
}
