package org.forager.solvers.internal;

/** Solves (shift I - J) x = b for a complex shift. */
interface ShiftedLu {
  /**
   * Factors the matrix, and returns false if it is singular.
   *
   * @param values the entries of J
   * @param weights what makes the rows comparable: the inverses of their tolerances
   */
  boolean factor(double real, double imaginary, double[] values, double[] weights);

  /** Replaces b by x. */
  void solve(double[] real, double[] imaginary);
}
