package org.forager.engine.program;

/**
 * Solves a small linear system in place. Unlike Hipparchus's LU, it allocates nothing, and with a
 * few rows it takes under half the time: see {@code releng/benchmarks/Eliminations.java}.
 */
public final class SmallLinearSystem {
  private final double[][] matrix;
  private final int[] swaps;

  public SmallLinearSystem(int size) {
    matrix = new double[size][size];
    swaps = new int[size];
  }

  /** A row of the matrix, to be filled before {@link #factor}. */
  public double[] row(int row) {
    return matrix[row];
  }

  /** Factors with partial pivoting, and returns the sign of the determinant; 0 if undefined. */
  public int factor() {
    int sign = 1;
    for (int k = 0; k < matrix.length; k++) {
      int best = k;
      for (int i = k + 1; i < matrix.length; i++) {
        best = Math.abs(matrix[i][k]) > Math.abs(matrix[best][k]) ? i : best;
      }
      double[] pivot = matrix[best];
      matrix[best] = matrix[k];
      matrix[k] = pivot;
      swaps[k] = best;
      if (pivot[k] == 0 || Double.isNaN(pivot[k])) {
        return 0;
      }
      sign = (best != k) == (pivot[k] < 0) ? sign : -sign;
      for (int i = k + 1; i < matrix.length; i++) {
        double[] row = matrix[i];
        double factor = row[k] / pivot[k];
        row[k] = factor;
        for (int j = k + 1; factor != 0 && j < row.length; j++) {
          row[j] -= factor * pivot[j];
        }
      }
    }
    return sign;
  }

  /** Replaces a right-hand side by the solution. */
  public void solve(double[] b) {
    for (int i = 0; i < matrix.length; i++) {
      double value = b[swaps[i]];
      b[swaps[i]] = b[i];
      for (int j = 0; j < i; j++) {
        value -= matrix[i][j] * b[j];
      }
      b[i] = value;
    }
    for (int i = matrix.length - 1; i >= 0; i--) {
      double value = b[i];
      for (int j = i + 1; j < matrix.length; j++) {
        value -= matrix[i][j] * b[j];
      }
      b[i] = value / matrix[i][i];
    }
  }
}
