package org.forager.engine.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.forager.core.model.Eigenvalue;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;

/** The eigenvalues of a Jacobian. */
public final class Spectrum {
  /** Balancing needs only a few sweeps; this guards against a cycle. */
  private static final int MOST_SWEEPS = 100;

  /** What counts as 0 beside the diagonal at a second try: still far below any printed digit. */
  private static final double STALLED_EPSILON = 1e-14;

  private Spectrum() {}

  /**
   * Leading first; all NaN if they cannot be found. In discrete time the Jacobian is that of the
   * change per step, and the results are the multipliers.
   */
  public static List<Eigenvalue> of(double[][] jacobian, boolean discrete) {
    List<Eigenvalue> found = new ArrayList<>(jacobian.length);
    try {
      if (isFinite(jacobian)) {
        coupled(balanced(withoutIsolated(jacobian, found)), found);
      }
    } catch (MathRuntimeException noConvergence) {
      found.clear();
    }
    if (found.size() < jacobian.length) {
      return Collections.nCopies(jacobian.length, new Eigenvalue(Double.NaN, Double.NaN));
    }
    if (discrete) {
      found.replaceAll(value -> new Eigenvalue(1 + value.real(), value.imaginary()));
    }
    found.sort(
        (a, b) -> {
          int order =
              discrete
                  ? Double.compare(b.modulus(), a.modulus())
                  : Double.compare(b.real(), a.real());
          return order != 0 ? order : Double.compare(b.imaginary(), a.imaginary());
        });
    return found;
  }

  private static boolean isFinite(double[][] matrix) {
    for (double[] row : matrix) {
      for (double entry : row) {
        if (!Double.isFinite(entry)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * A variable that nothing else moves, such as an absent consumer, has its own exact eigenvalue.
   */
  private static double[][] withoutIsolated(double[][] matrix, List<Eigenvalue> found) {
    int[] kept = new int[matrix.length];
    Arrays.setAll(kept, i -> i);
    int size = kept.length;
    for (int before = -1; before != size; ) {
      before = size;
      for (int i = size - 1; i >= 0; i--) {
        boolean moved = false;
        boolean moves = false;
        for (int j = 0; j < size && !(moved && moves); j++) {
          moved |= j != i && matrix[kept[i]][kept[j]] != 0;
          moves |= j != i && matrix[kept[j]][kept[i]] != 0;
        }
        if (!moved || !moves) {
          found.add(new Eigenvalue(matrix[kept[i]][kept[i]], 0));
          kept[i] = kept[--size];
        }
      }
    }
    double[][] rest = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        rest[i][j] = matrix[kept[i]][kept[j]];
      }
    }
    return rest;
  }

  /**
   * Rescales the variables by powers of 2, so that their units do not decide the rounding error.
   */
  private static double[][] balanced(double[][] matrix) {
    boolean changed = matrix.length > 2;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int i = 0; i < matrix.length; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < matrix.length; j++) {
          row += j == i ? 0 : Math.abs(matrix[i][j]);
          column += j == i ? 0 : Math.abs(matrix[j][i]);
        }
        int power = (Math.getExponent(row) - Math.getExponent(column)) / 2;
        for (int j = 0; power != 0 && j < matrix.length; j++) {
          if (j != i) {
            matrix[i][j] = Math.scalb(matrix[i][j], -power);
            matrix[j][i] = Math.scalb(matrix[j][i], power);
            changed = true;
          }
        }
      }
    }
    return matrix;
  }

  private static void coupled(double[][] matrix, List<Eigenvalue> found) {
    if (matrix.length == 2) {
      pair(matrix[0][0], matrix[0][1], matrix[1][0], matrix[1][1], found);
    }
    if (matrix.length <= 2) {
      return;
    }
    // Hipparchus has absolute thresholds, so the entries are brought to the order of 1.
    RealMatrix given = new Array2DRowRealMatrix(matrix, false);
    double unit = Math.scalb(1.0, Math.getExponent(given.getNorm1()));
    double[][] t = schur(given.scalarMultiply(1 / unit)).scalarMultiply(unit).getData();
    int i = 0;
    while (i < t.length) {
      boolean block =
          i + 1 < t.length
              && Math.abs(t[i + 1][i])
                  > Math.ulp(1.0) * (Math.abs(t[i][i]) + Math.abs(t[i + 1][i + 1]))
              && (t[i][i] - t[i + 1][i + 1]) * (t[i][i] - t[i + 1][i + 1])
                      + 4 * t[i][i + 1] * t[i + 1][i]
                  < 0;
      if (block) {
        pair(t[i][i], t[i][i + 1], t[i + 1][i], t[i + 1][i + 1], found);
      } else {
        found.add(new Eigenvalue(t[i][i], 0));
      }
      i += block ? 2 : 1;
    }
  }

  /** QR steps can stall on clustered eigenvalues; the transpose has the same by another route. */
  private static RealMatrix schur(RealMatrix matrix) {
    try {
      return new SchurTransformer(matrix).getT();
    } catch (MathRuntimeException stalled) {
      return new SchurTransformer(matrix.transpose(), STALLED_EPSILON).getT();
    }
  }

  private static void pair(double a, double b, double c, double d, List<Eigenvalue> found) {
    double mean = (a + d) / 2;
    double discriminant = (a - d) * (a - d) / 4 + b * c;
    double root = Math.sqrt(Math.abs(discriminant));
    if (discriminant < 0) {
      found.add(new Eigenvalue(mean, root));
      found.add(new Eigenvalue(mean, -root));
    } else {
      double larger = mean + Math.copySign(root, mean);
      found.add(new Eigenvalue(larger, 0));
      found.add(new Eigenvalue(larger == 0 ? 0 : (a * d - b * c) / larger, 0));
    }
  }
}
