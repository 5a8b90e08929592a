package org.forager.analysis.exponents;

import java.util.Arrays;
import org.forager.analysis.geometry.SparseElimination;
import org.forager.analysis.geometry.Vectors;
import org.forager.engine.Engine;

/**
 * The rate and the direction in which a block of equations that is homogeneous of degree one comes
 * to grow. Noda's iteration brackets the rate between the least and the greatest growth of any
 * part, and closes the bracket quadratically. The block's Jacobian is taken afresh in each
 * direction, so the block need not be linear.
 *
 * @param direction in the units of the matrix, with a greatest entry of 1
 */
public record DominantMode(double rate, double error, double[] direction) {
  private static final int MOST_ITERATIONS = 200;

  /** Rounding, as a share of the largest entry. */
  private static final double ROUNDING = 1e-14;

  /** Keeps a part that nothing feeds in the range of doubles. */
  private static final double LEAST_SHARE = 1e-60;

  /**
   * Finds the mode.
   *
   * @param discrete whether the block gives the change per step, so that size means 1 more
   */
  public static DominantMode of(BlockJacobian block, int size, boolean discrete) {
    double[] direction = new double[size];
    Arrays.fill(direction, 1);
    double previous = Double.POSITIVE_INFINITY;
    double low = Double.NaN;
    double high = Double.NaN;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[][] matrix = block.at(direction);
      double largest = Arrays.stream(matrix).mapToDouble(Vectors::largest).max().orElse(0);
      if (!Double.isFinite(largest) || size == 1) {
        return new DominantMode(size == 1 ? matrix[0][0] : Double.NaN, 0, direction);
      }
      double rounding = ROUNDING * largest;
      if (!feedsOnly(matrix, rounding, discrete)) {
        return byEigenvalues(matrix, discrete, rounding, direction);
      }
      low = Double.POSITIVE_INFINITY;
      high = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < size; i++) {
        double growth = 0;
        for (int j = 0; j < size; j++) {
          growth += matrix[i][j] * direction[j];
        }
        low = Math.min(low, growth / direction[i]);
        high = Math.max(high, growth / direction[i]);
      }
      // Where some parts do not feed the others now, only the upper bound closes in.
      if (high - low <= 10 * rounding || Math.abs(previous - high) <= rounding) {
        return new DominantMode(high, 100 * rounding, direction);
      }
      previous = high;
      double[] next = direction.clone();
      for (int i = 0; i < size; i++) {
        double[] row = matrix[i];
        Arrays.setAll(row, j -> -row[j]);
        row[i] += high + 10 * rounding;
      }
      if (!SparseElimination.solve(matrix, next, 0)) {
        return new DominantMode(high, 100 * rounding, direction);
      }
      double scale = Vectors.largest(next);
      Arrays.setAll(direction, i -> Math.max(Math.abs(next[i]) / scale, LEAST_SHARE));
    }
    return new DominantMode((low + high) / 2, (high - low) / 2, direction);
  }

  /** The Jacobian of a block in a direction. */
  @FunctionalInterface
  public interface BlockJacobian {
    double[][] at(double[] direction);
  }

  /** Whether no part takes from another, so that the theorem of Perron and Frobenius holds. */
  private static boolean feedsOnly(double[][] matrix, double rounding, boolean discrete) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        if (i != j ? matrix[i][j] < -rounding : discrete && matrix[i][j] < -1 - rounding) {
          return false;
        }
      }
    }
    return true;
  }

  private static DominantMode byEigenvalues(
      double[][] matrix, boolean discrete, double rounding, double[] direction) {
    double rate =
        Engine.eigenvalues(matrix).stream()
            .mapToDouble(
                value ->
                    discrete ? Math.hypot(1 + value.real(), value.imaginary()) - 1 : value.real())
            .max()
            .orElseThrow();
    Arrays.fill(direction, Double.NaN);
    return new DominantMode(rate, 1e3 * rounding, direction);
  }
}
