package org.forager.engine.numeric;

/**
 * The determinant of a complex matrix, by Gaussian elimination in place. Hipparchus's would
 * overflow, and takes up to ten times as long: see {@code releng/benchmarks/Eliminations.java}.
 */
public final class Determinant {
  private Determinant() {}

  /** The logarithm of its modulus, which cannot overflow, and its phase. */
  public static double[] log(double[][] real, double[][] imaginary) {
    int size = real.length;
    double[] log = new double[2];
    for (int k = 0; k < size; k++) {
      int best = k;
      for (int i = k + 1; i < size; i++) {
        double own = Math.abs(real[i][k]) + Math.abs(imaginary[i][k]);
        best = own > Math.abs(real[best][k]) + Math.abs(imaginary[best][k]) ? i : best;
      }
      double[] re = swap(real, k, best);
      double[] im = swap(imaginary, k, best);
      double modulus = Math.hypot(re[k], im[k]);
      log[0] += Math.log(modulus);
      log[1] += Math.atan2(im[k], re[k]) + (best == k ? 0 : Math.PI);
      if (modulus == 0) {
        return log;
      }
      double c = re[k] / modulus / modulus;
      double d = -im[k] / modulus / modulus;
      for (int i = k + 1; i < size; i++) {
        double a = real[i][k] * c - imaginary[i][k] * d;
        double b = real[i][k] * d + imaginary[i][k] * c;
        for (int j = k + 1; j < size && (a != 0 || b != 0); j++) {
          real[i][j] -= a * re[j] - b * im[j];
          imaginary[i][j] -= a * im[j] + b * re[j];
        }
      }
    }
    return log;
  }

  private static double[] swap(double[][] rows, int to, int from) {
    double[] row = rows[from];
    rows[from] = rows[to];
    rows[to] = row;
    return row;
  }
}
