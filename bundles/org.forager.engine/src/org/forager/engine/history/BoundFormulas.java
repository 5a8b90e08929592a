package org.forager.engine.history;

/**
 * {@link CompiledFormulas} bound to the parameters of a {@link ThreadParameters}, which it follows
 * when an event changes them. Fast resources are brought to equilibrium first, in their own entries
 * of {@code x}.
 */
public interface BoundFormulas {
  void values(double t, double[] x, double[] result);

  /**
   * {@code result[i][j]} is the derivative of formula i by {@code x[j]}, a coordinate or a slot.
   */
  void jacobian(double t, double[] x, double[][] result);
}
