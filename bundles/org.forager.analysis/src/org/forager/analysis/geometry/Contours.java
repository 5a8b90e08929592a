package org.forager.analysis.geometry;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Traces the curves on which a function of two variables is 0. */
public final class Contours {
  /** The share of a grid line to which a curve's crossing is found. */
  private static final double ACCURACY = 1e-11;

  /**
   * At a true zero the function falls below this share of its ends; at a jump or a pole it does
   * not.
   */
  private static final double NO_JUMP = 1e-3;

  private Contours() {}

  /**
   * The zero curves within a box, each point of them refined. A change of sign at a pole or a jump
   * is no zero, and a curve ends where the function is undefined.
   *
   * @param points along each side of the grid on which changes of sign are sought
   */
  public static List<Curve> zero(
      DoubleBinaryOperator f, Span x, Span y, int points, Context context) {
    double[] xs = grid(x, points);
    double[] ys = grid(y, points);
    double[][] values = new double[points][points];
    int[][] signs = new int[points][points];
    for (int i = 0; i < points; i++) {
      context.checkCancelled();
      for (int j = 0; j < points; j++) {
        values[i][j] = f.applyAsDouble(xs[i], ys[j]);
        signs[i][j] = values[i][j] > 0 ? 1 : 0;
      }
    }
    Partition.Crossing crossing =
        (i, j, k, l) -> {
          context.checkCancelled();
          DoubleUnaryOperator along =
              s -> f.applyAsDouble(xs[i] + s * (xs[k] - xs[i]), ys[j] + s * (ys[l] - ys[j]));
          double share = root(along, values[i][j], values[k][l], ACCURACY);
          double ends = Math.abs(values[i][j]) + Math.abs(values[k][l]);
          return !Double.isNaN(share) && Math.abs(along.applyAsDouble(share)) <= NO_JUMP * ends
              ? share
              : Double.NaN;
        };
    return Partition.of(xs, ys, signs, crossing).boundaries().stream()
        .map(Partition.Boundary::curve)
        .toList();
  }

  /** Evenly spaced values, with both ends. */
  public static double[] grid(Span span, int points) {
    return IntStream.range(0, points).mapToDouble(k -> span.at(k, points)).toArray();
  }

  /** Where a function changes sign between 0 and 1, given its values there; NaN if it fails. */
  public static double root(DoubleUnaryOperator f, double atZero, double atOne, double accuracy) {
    if (!Double.isFinite(atZero) || !Double.isFinite(atOne)) {
      return Double.NaN;
    }
    if (atZero == 0 || atOne == 0) {
      return atZero == 0 ? 0 : 1;
    }
    double size = Math.abs(atZero) + Math.abs(atOne);
    boolean[] undefined = {false};
    try {
      double share =
          new BrentSolver(0, accuracy, accuracy / 4)
              .solve(
                  200,
                  s -> {
                    double value = s == 0 ? atZero : s == 1 ? atOne : f.applyAsDouble(s);
                    undefined[0] |= Double.isNaN(value);
                    return Double.isNaN(value) ? 0 : value / size;
                  },
                  0,
                  1,
                  Math.clamp(Math.abs(atZero) / size, 1e-14, 1 - 1e-14));
      return undefined[0] ? Double.NaN : share;
    } catch (MathRuntimeException e) {
      return Double.NaN;
    }
  }
}
