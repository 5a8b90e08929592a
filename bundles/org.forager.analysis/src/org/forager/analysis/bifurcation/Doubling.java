package org.forager.analysis.bifurcation;

import org.forager.analysis.continuation.Corrector;
import org.forager.analysis.continuation.Node;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Steps from a cycle onto the one of twice its period, where a multiplier is -1. */
final class Doubling {
  /**
   * The first step; it is shortened while it fails, since each doubling is smaller than the last.
   */
  private static final double FIRST_STEP = 0.004;

  private static final double LEAST_STEP = 1e-4;

  /** The doubled cycle lies within this many steps; further off is the old one, taken twice. */
  private static final double REACH = 5;

  private Doubling() {}

  /** The disturbance that one turn reverses. */
  static double[] reversed(RealMatrix monodromy) {
    int n = monodromy.getRowDimension();
    return new SingularValueDecomposition(monodromy.add(MatrixUtils.createRealIdentityMatrix(n)))
        .getV()
        .getColumn(n - 1);
  }

  /**
   * The first node of the doubled cycle; null if none is found.
   *
   * @param flip the old cycle and its tangent, in the unknowns of the doubled one
   * @param direction the reversed disturbance in those unknowns
   */
  static @Nullable Node start(Corrector corrector, Node flip, double[] direction) {
    double[] along = MathArrays.scale(1 / MathArrays.safeNorm(direction), direction);
    double[] normal =
        MathArrays.ebeSubtract(
            along,
            MathArrays.scale(MathArrays.linearCombination(along, flip.tangent()), flip.tangent()));
    Node start = null;
    for (double step = FIRST_STEP; start == null && step > LEAST_STEP; step /= 4) {
      start = corrector.correct(new Node(flip.u(), along, 0).ahead(step), normal, REACH * step);
    }
    return start;
  }
}
