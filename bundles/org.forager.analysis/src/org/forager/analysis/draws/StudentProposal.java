package org.forager.analysis.draws;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** A multivariate t distribution that stands in for a density, and gives steps of its shape. */
final class StudentProposal {
  /** Heavy tails, so that a chain far out in the density's own is still offered a way back. */
  private static final int FREEDOM = 5;

  /** Added to the variances, as a share, to keep the matrix positive through rounding. */
  private static final double RIDGE = 1e-10;

  private final RealVector centre;
  private final double[][] covariance;
  private final RealMatrix root;

  StudentProposal(double[] centre, double[][] covariance) {
    this.centre = new ArrayRealVector(centre);
    this.covariance = covariance;
    RealMatrix padded = new Array2DRowRealMatrix(covariance);
    IntStream.range(0, centre.length)
        .forEach(i -> padded.setEntry(i, i, covariance[i][i] * (1 + RIDGE) + Double.MIN_NORMAL));
    this.root = new CholeskyDecomposition(padded, 1, 0).getL();
  }

  /**
   * Fitted to some points, and to itself as far as they are few.
   *
   * @param trust the weight of the points, from 0 to 1
   * @param stretch the factor by which its own widths are thought to be off
   */
  StudentProposal adaptedTo(List<double[]> points, double trust, double stretch) {
    int size = centre.getDimension();
    double[] mean = new double[size];
    Arrays.setAll(
        mean, i -> points.stream().mapToDouble(point -> point[i]).average().orElseThrow());
    double[][] blended = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (double[] point : points) {
          sum += (point[i] - mean[i]) * (point[j] - mean[j]);
        }
        blended[i][j] =
            trust * sum / points.size() + (1 - trust) * stretch * stretch * covariance[i][j];
        blended[j][i] = blended[i][j];
      }
    }
    return new StudentProposal(mean, blended);
  }

  double[] draw(RandomGenerator random) {
    double chiSquare = 0;
    for (int k = 0; k < FREEDOM; k++) {
      chiSquare += Math.pow(random.nextGaussian(), 2);
    }
    return step(centre.toArray(), Math.sqrt(FREEDOM / chiSquare), random);
  }

  /** A normal step whose covariance is this one's times {@code length} squared. */
  double[] step(double[] from, double length, RandomGenerator random) {
    double[] normal = new double[from.length];
    Arrays.setAll(normal, i -> length * random.nextGaussian());
    double[] step = root.operate(normal);
    Arrays.setAll(step, i -> from[i] + step[i]);
    return step;
  }

  /** Without its constant. */
  double logDensity(double[] point) {
    RealVector away = new ArrayRealVector(point).subtract(centre);
    MatrixUtils.solveLowerTriangularSystem(root, away);
    return -(FREEDOM + point.length) / 2.0 * Math.log1p(away.dotProduct(away) / FREEDOM);
  }
}
