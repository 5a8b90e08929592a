package org.forager.core.expr;

import java.util.Arrays;

/** Rows of numbers read from a data file. Compared by identity, since it may be large. */
public final class Samples {
  private final String source;
  private final double[][] rows;

  public Samples(String source, double[][] rows) {
    this.source = source;
    this.rows = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /** The file, and for a series its column, in words for a message. */
  public String source() {
    return source;
  }

  public int rows() {
    return rows.length;
  }

  public int columns() {
    return rows.length == 0 ? 0 : rows[0].length;
  }

  /** Rows and columns count from 0. */
  public double get(int row, int column) {
    return rows[row][column];
  }

  /**
   * Column 1 interpolated linearly along column 0, which increases; the end values hold outside.
   */
  public double interpolate(double time) {
    int low = 0;
    int high = rows.length - 1;
    if (time <= rows[low][0] || time >= rows[high][0]) {
      return rows[time <= rows[low][0] ? low : high][1];
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (rows[middle][0] <= time) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double share = (time - rows[low][0]) / (rows[high][0] - rows[low][0]);
    return rows[low][1] + share * (rows[high][1] - rows[low][1]);
  }
}
