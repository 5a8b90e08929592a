package org.forager.engine.numeric;

/**
 * Speeds up an iteration u = g(u) by mixing its last few results so that their residuals nearly
 * cancel (Walker and Ni, Anderson acceleration for fixed-point iterations, SIAM Journal on
 * Numerical Analysis 49, 2011).
 */
public final class AndersonAcceleration {
  /** A residual that keeps less of its squared length than this adds only rounding. */
  private static final double INDEPENDENT = 1e-12;

  private static final int DEPTH = 8;

  /** Orthonormal changes of the weighted residual, and the changes of g that go with them. */
  private final double[][] residuals;

  private final double[][] results;
  private final double[] lastResidual;
  private final double[] lastResult;
  private int count = -1;

  public AndersonAcceleration(int size) {
    residuals = new double[DEPTH][size];
    results = new double[DEPTH][size];
    lastResidual = new double[size];
    lastResult = new double[size];
  }

  public void reset() {
    count = -1;
  }

  /** Replaces u by the next guess, given g(u) and weights that stay the same until a reset. */
  public void improve(double[] u, double[] g, double[] weights) {
    count = count == DEPTH ? 0 : count;
    int fresh = Math.max(0, count);
    for (int i = 0; i < u.length; i++) {
      double residual = weights[i] == 0 ? 0 : (g[i] - u[i]) * weights[i];
      residuals[fresh][i] = residual - lastResidual[i];
      results[fresh][i] = weights[i] == 0 ? 0 : g[i] - lastResult[i];
      lastResidual[i] = residual;
      lastResult[i] = g[i];
      u[i] = g[i];
    }
    if (count < 0 || orthonormalise(fresh)) {
      count++;
    }
    for (int k = 0; k < count; k++) {
      subtract(u, dot(residuals[k], lastResidual), results[k]);
    }
  }

  private boolean orthonormalise(int fresh) {
    double before = dot(residuals[fresh], residuals[fresh]);
    for (int k = 0; k < fresh; k++) {
      double share = dot(residuals[k], residuals[fresh]);
      subtract(residuals[fresh], share, residuals[k]);
      subtract(results[fresh], share, results[k]);
    }
    double after = dot(residuals[fresh], residuals[fresh]);
    double inverse = 1 / Math.sqrt(after);
    for (int i = 0; i < lastResult.length; i++) {
      residuals[fresh][i] *= inverse;
      results[fresh][i] *= inverse;
    }
    return after > INDEPENDENT * before;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void subtract(double[] from, double factor, double[] vector) {
    for (int i = 0; i < from.length; i++) {
      from[i] -= factor * vector[i];
    }
  }
}
