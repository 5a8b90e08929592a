package org.forager.engine.bytecode;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Constant weights, to be multiplied by many vectors. The JIT does not vectorise a dot product of
 * doubles, so the product is a sum of scaled rows, each row an array of its own.
 */
final class WeightMatrix {
  /** The rows that are added in one pass; with many more, the JIT gives up vectorising. */
  private static final int BATCH = 5;

  /** Below this share of entries that are not 0, skipping the others beats vector instructions. */
  private static final double SPARSE = 0.1;

  private final int height;
  private final int width;

  /** The rows, and after them the sums. */
  private final double[][] rows;

  private final int[][] columns;

  /** {@code weights} holds {@code height} rows, one after another. */
  WeightMatrix(double[] weights, int height, int width) {
    this.height = height;
    this.width = width;
    int entries = 0;
    for (double weight : weights) {
      entries += weight == 0 ? 0 : 1;
    }
    boolean sparse = entries < SPARSE * weights.length;
    // With its header of 16 bytes each row fills whole cache lines. Rows made one after another
    // are then aligned alike, and no vector load straddles two lines, which is a third faster.
    int padded = (width + 2 + 7) / 8 * 8 - 2;
    rows = new double[height + 1][sparse ? 0 : padded];
    columns = new int[sparse ? height : 0][];
    for (int j = 0; j < height; j++) {
      int start = j * width;
      if (sparse) {
        columns[j] = IntStream.range(0, width).filter(i -> weights[start + i] != 0).toArray();
        rows[j] = Arrays.stream(columns[j]).mapToDouble(i -> weights[start + i]).toArray();
      } else {
        System.arraycopy(weights, start, rows[j], 0, width);
      }
    }
  }

  /** Sets {@code result[i]} to the sum over j of weight[j, i] times {@code vector[j]}. */
  void multiply(double[] vector, double[] result) {
    if (columns.length > 0) {
      multiplySparse(vector, result);
      return;
    }
    double[] sums = rows[height];
    Arrays.fill(sums, 0);
    int j = 0;
    for (; j + BATCH <= height; j += BATCH) {
      addFive(sums, vector, j);
    }
    for (; j + 2 <= height; j += 2) {
      addTwo(sums, rows[j], vector[j], rows[j + 1], vector[j + 1]);
    }
    if (j < height) {
      addTwo(sums, rows[j], vector[j], rows[j], 0);
    }
    System.arraycopy(sums, 0, result, 0, width);
  }

  private void addFive(double[] sums, double[] vector, int j) {
    double[] a = rows[j];
    double[] b = rows[j + 1];
    double[] c = rows[j + 2];
    double[] d = rows[j + 3];
    double[] e = rows[j + 4];
    double va = vector[j];
    double vb = vector[j + 1];
    double vc = vector[j + 2];
    double vd = vector[j + 3];
    double ve = vector[j + 4];
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (a[i] * va + b[i] * vb) + (c[i] * vc + d[i] * vd) + e[i] * ve;
    }
  }

  private static void addTwo(double[] sums, double[] a, double va, double[] b, double vb) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += a[i] * va + b[i] * vb;
    }
  }

  private void multiplySparse(double[] vector, double[] result) {
    Arrays.fill(result, 0);
    for (int j = 0; j < height; j++) {
      double[] row = rows[j];
      int[] at = columns[j];
      for (int k = 0; k < row.length; k++) {
        result[at[k]] += row[k] * vector[j];
      }
    }
  }
}
