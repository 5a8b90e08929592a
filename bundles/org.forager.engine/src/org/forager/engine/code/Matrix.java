package org.forager.engine.code;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Constant weights, to be multiplied by many vectors. The JIT does not vectorise a dot product of
 * doubles, so the product is a sum of scaled rows, each row an array of its own.
 */
final class Matrix {
  /** Rows are padded to whole vector registers, so that no scalar loop is left over. */
  private static final int LANES = 8;

  /** Below this share of entries that are not 0, skipping the others beats vector instructions. */
  private static final double SPARSE = 0.1;

  private final int width;
  private final double[][] rows;
  private final int[][] columns;
  private final double[] sums;

  /** {@code weights} holds {@code height} rows, one after another. */
  Matrix(double[] weights, int height, int width) {
    this.width = width;
    long entries = Arrays.stream(weights).filter(weight -> weight != 0).count();
    boolean sparse = entries < SPARSE * weights.length;
    sums = new double[(width + LANES - 1) / LANES * LANES];
    rows = new double[height][];
    columns = new int[sparse ? height : 0][];
    for (int j = 0; j < height; j++) {
      int start = j * width;
      if (sparse) {
        columns[j] = IntStream.range(0, width).filter(i -> weights[start + i] != 0).toArray();
        rows[j] = Arrays.stream(columns[j]).mapToDouble(i -> weights[start + i]).toArray();
      } else {
        rows[j] = new double[sums.length];
        System.arraycopy(weights, start, rows[j], 0, width);
      }
    }
  }

  /** Sets {@code result[i]} to the sum over j of weight[j, i] times {@code vector[j]}. */
  void multiply(double[] vector, double[] result) {
    Arrays.fill(sums, 0);
    if (columns.length > 0) {
      addSparse(vector);
    } else {
      int j = 0;
      for (; j + 4 <= rows.length; j += 4) {
        addFour(vector, j);
      }
      for (; j < rows.length; j++) {
        addOne(rows[j], vector[j]);
      }
    }
    System.arraycopy(sums, 0, result, 0, width);
  }

  private void addFour(double[] vector, int j) {
    double[] total = sums;
    double[] a = rows[j];
    double[] b = rows[j + 1];
    double[] c = rows[j + 2];
    double[] d = rows[j + 3];
    double va = vector[j];
    double vb = vector[j + 1];
    double vc = vector[j + 2];
    double vd = vector[j + 3];
    for (int i = 0; i < total.length; i++) {
      total[i] += (a[i] * va + b[i] * vb) + (c[i] * vc + d[i] * vd);
    }
  }

  private void addOne(double[] row, double factor) {
    double[] total = sums;
    for (int i = 0; i < total.length; i++) {
      total[i] += row[i] * factor;
    }
  }

  private void addSparse(double[] vector) {
    for (int j = 0; j < rows.length; j++) {
      double[] row = rows[j];
      int[] at = columns[j];
      for (int k = 0; k < row.length; k++) {
        sums[at[k]] += row[k] * vector[j];
      }
    }
  }
}
