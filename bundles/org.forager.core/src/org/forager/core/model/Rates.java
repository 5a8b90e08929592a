package org.forager.core.model;

import java.util.BitSet;
import java.util.List;

/**
 * A model's rates as functions of its coordinates, for work on equilibria. Everything else is taken
 * to have settled: fast resources are at equilibrium, patches are in the steady distribution that
 * the consumers keep, and a delayed value equals the present one. Events play no part. Where the
 * model is undefined the values are NaN. Not thread-safe.
 */
public interface Rates {
  /** The rates of change; in discrete time, the change per step. */
  void change(double t, double[] state, double[] result);

  /** {@code result[i][j]} is the derivative of change i by coordinate j. */
  void jacobian(double t, double[] state, double[][] result);

  /**
   * The per-capita growth of the consumer at a coordinate, leaving out immigration, movement and
   * what enters from its other stages; at density 0, its limit. In discrete time it is the change
   * per step, so the multiplier is 1 more.
   */
  double growth(int coordinate, double t, double[] state);

  /** The value of a column. */
  double value(String column, double t, double[] state);

  /**
   * The eigenvalues at an equilibrium, leading first; in discrete time, the multipliers. With
   * delays or patches these are the leading roots of the true characteristic equation, not those of
   * {@link #jacobian}. Each conserved total, such as the sum of a resource's levels, adds a neutral
   * one.
   */
  List<Eigenvalue> spectrum(double t, double[] state);

  /** As {@link #spectrum(double, double[])}, for disturbances of some coordinates only. */
  default List<Eigenvalue> spectrum(double t, double[] state, BitSet disturbed) {
    throw new UnsupportedOperationException();
  }

  /** The steady distribution of a resource in patches, valid until the next call of any method. */
  default Spread spread(String patches, double t, double[] state) {
    throw new UnsupportedOperationException();
  }
}
