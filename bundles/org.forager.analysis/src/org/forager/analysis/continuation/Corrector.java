package org.forager.analysis.continuation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.forager.core.analysis.Context;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Brings points onto a curve by Newton's method. */
public final class Corrector {
  /** How many times the tolerance is accepted once Newton's method has stopped improving. */
  private static final int ROUGHNESS = 100;

  /** Rows have the length 1, so a pivot this small is rounding. */
  private static final double SINGULAR = 1e-15;

  /** A shorter row cannot be scaled without overflow. */
  private static final double ZERO_ROW = 1e-300;

  private static final int MOST_ITERATIONS = 10;

  private final Locus locus;
  private final double tolerance;
  private final Context context;

  private record Linear(double[] step, double[] tangent, double determinant) {}

  /** {@code tolerance} is the length of the last Newton step, so the error is far smaller. */
  public Corrector(Locus locus, double tolerance, Context context) {
    this.locus = locus;
    this.tolerance = tolerance;
    this.context = context;
  }

  Locus locus() {
    return locus;
  }

  /**
   * The point of the curve in the plane through {@code guess} with this normal, to whose side the
   * tangent points; null if there is none within {@code reach}.
   */
  public @Nullable Node correct(double[] guess, double[] normal, double reach) {
    double[] u = guess;
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Linear linear = linearise(u, normal);
      if (linear == null) {
        return null;
      }
      u = MathArrays.ebeSubtract(u, linear.step());
      double size = MathArrays.safeNorm(linear.step());
      if (!(MathArrays.distance(u, guess) <= reach + ROUGHNESS * tolerance)) {
        return null;
      }
      // Rates that come from quadrature are too rough for the full tolerance.
      if (size <= tolerance || (size <= ROUGHNESS * tolerance && size > previous / 2)) {
        return new Node(u, linear.tangent(), linear.determinant());
      }
      previous = size;
    }
    return null;
  }

  /** The node at a point that is on the curve or very near it, facing either way. */
  public @Nullable Node enter(double[] u, double reach) {
    double[][] directions = flattest(u, 1);
    return directions.length == 0 ? null : correct(u, directions[0], reach);
  }

  /** The directions in which the residuals change least; none where they are undefined. */
  public double[][] flattest(double[] u, int count) {
    int n = u.length - 1;
    double[][] jacobian = new double[n + 1][n + 1];
    if (!evaluate(u, new double[n + 1], jacobian)) {
      return new double[0][];
    }
    // At a crossing a whole row may vanish, and scaling would blow its rounding up.
    if (count == 1) {
      equilibrate(jacobian, new double[n + 1], n);
    }
    var right = new SingularValueDecomposition(new Array2DRowRealMatrix(jacobian, false)).getV();
    return IntStream.range(0, count).mapToObj(k -> right.getColumn(n - k)).toArray(double[][]::new);
  }

  /** The tangent and determinant that the curve would have at a point, without moving it. */
  @Nullable Node probe(double[] u, double[] normal) {
    Linear linear = linearise(u, normal);
    return linear == null ? null : new Node(u, linear.tangent(), linear.determinant());
  }

  private boolean evaluate(double[] u, double[] residual, double[][] jacobian) {
    context.checkCancelled();
    return locus.evaluate(u, residual, jacobian)
        && Arrays.stream(residual).allMatch(Double::isFinite)
        && Arrays.stream(jacobian).allMatch(row -> Double.isFinite(MathArrays.safeNorm(row)));
  }

  private @Nullable Linear linearise(double[] u, double[] normal) {
    int n = u.length - 1;
    double[] residual = new double[n + 1];
    double[][] matrix = new double[n + 1][n + 1];
    if (!evaluate(u, residual, matrix)) {
      return null;
    }
    double logScale = equilibrate(matrix, residual, n);
    matrix[n] = normal.clone();
    LUDecomposition lu = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), SINGULAR);
    DecompositionSolver solver = lu.getSolver();
    if (!solver.isNonSingular()) {
      return null;
    }
    double[] last = new double[n + 1];
    last[n] = 1;
    double[] tangent = solver.solve(new ArrayRealVector(last, false)).toArray();
    double length = MathArrays.safeNorm(tangent);
    return new Linear(
        solver.solve(new ArrayRealVector(residual, false)).toArray(),
        MathArrays.scale(1 / length, tangent),
        lu.getDeterminant() * length * Math.exp(Math.clamp(logScale, -300, 300)));
  }

  /** Gives each row the length 1, and returns the log of what that divides the determinant by. */
  private static double equilibrate(double[][] matrix, double[] residual, int rows) {
    double logScale = 0;
    for (int i = 0; i < rows; i++) {
      double length = MathArrays.safeNorm(matrix[i]);
      if (length > ZERO_ROW) {
        MathArrays.scaleInPlace(1 / length, matrix[i]);
        residual[i] /= length;
        logScale += Math.log(length);
      }
    }
    return logScale;
  }
}
