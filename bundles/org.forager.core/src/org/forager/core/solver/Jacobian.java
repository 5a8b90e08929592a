package org.forager.core.solver;

/**
 * The entries of a Jacobian that can differ from 0, in any order. Entries at the same row and
 * column add up.
 */
public interface Jacobian {
  /** The row of each entry: the rate that is differentiated. The caller must not change it. */
  int[] rows();

  /** The column of each entry: the component by which it is differentiated. */
  int[] columns();

  /** Writes the value of each entry. */
  void values(double t, double[] y, double[] result);
}
