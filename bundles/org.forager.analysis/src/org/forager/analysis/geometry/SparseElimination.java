package org.forager.analysis.geometry;

/**
 * Gaussian elimination that passes over zeros. Hipparchus's does not, and so takes seconds where a
 * thousand cells exchange only with their neighbours, or a thousand consumers share one food.
 */
public final class SparseElimination {
  /** The diagonal stays the pivot unless it is below this share of another, to spare fill. */
  private static final double KEEP = 0.01;

  private SparseElimination() {}

  /**
   * Overwrites {@code right} with the solution, and destroys the matrix.
   *
   * @return false if a pivot is not above {@code least}
   */
  public static boolean solve(double[][] matrix, double[] right, double least) {
    int n = right.length;
    int[] filled = new int[n];
    for (int k = 0; k < n; k++) {
      int best = k;
      for (int i = k + 1; i < n; i++) {
        best = KEEP * Math.abs(matrix[i][k]) > Math.abs(matrix[best][k]) ? i : best;
      }
      double[] pivot = matrix[best];
      double value = right[best];
      matrix[best] = matrix[k];
      right[best] = right[k];
      matrix[k] = pivot;
      right[k] = value;
      if (!(Math.abs(pivot[k]) > least)) {
        return false;
      }
      int count = 0;
      for (int j = k + 1; j < n; j++) {
        filled[count] = j;
        count += pivot[j] != 0 ? 1 : 0;
      }
      for (int i = k + 1; i < n; i++) {
        double factor = matrix[i][k] / pivot[k];
        for (int m = 0; factor != 0 && m < count; m++) {
          matrix[i][filled[m]] -= factor * pivot[filled[m]];
        }
        right[i] -= factor * value;
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      for (int j = k + 1; j < n; j++) {
        right[k] -= matrix[k][j] * right[j];
      }
      right[k] /= matrix[k][k];
    }
    return true;
  }
}
