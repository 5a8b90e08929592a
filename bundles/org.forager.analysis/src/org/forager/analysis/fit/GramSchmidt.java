package org.forager.analysis.fit;

/**
 * The triangular factor R of a tall matrix, by the modified Gram-Schmidt method, which for R is as
 * stable as Householder's (Björck 1967). It works in place, whereas Hipparchus would keep an object
 * for each of perhaps millions of rows, and several copies.
 */
final class GramSchmidt {
  private GramSchmidt() {}

  /** R, by rows. The columns are overwritten. */
  static double[][] triangle(double[][] columns) {
    double[][] triangle = new double[columns.length][columns.length];
    for (int k = 0; k < columns.length; k++) {
      double length = Math.sqrt(dot(columns[k], columns[k]));
      triangle[k][k] = length;
      for (int j = k + 1; j < columns.length && length > 0; j++) {
        triangle[k][j] = dot(columns[k], columns[j]) / length;
        double share = triangle[k][j] / length;
        for (int i = 0; i < columns[j].length; i++) {
          columns[j][i] -= share * columns[k][i];
        }
      }
    }
    return triangle;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
