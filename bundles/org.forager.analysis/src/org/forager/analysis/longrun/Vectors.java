package org.forager.analysis.longrun;

import java.util.BitSet;

/** Small operations on states. */
public final class Vectors {
  private Vectors() {}

  public static boolean finite(double[] values) {
    return Double.isFinite(largest(values));
  }

  /** The largest magnitude; NaN if there is one. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** A number between -1 and 1 that differs from index to index, so as to break any symmetry. */
  public static double jitter(int index) {
    double share = (index + 1) * 0.6180339887498949 % 1;
    return (index % 2 == 0 ? 1 : -1) * (0.4 + 0.6 * share);
  }

  public static int[] indices(BitSet set) {
    int[] indices = new int[set.cardinality()];
    int count = 0;
    for (int i = set.nextSetBit(0); i >= 0; i = set.nextSetBit(i + 1)) {
      indices[count++] = i;
    }
    return indices;
  }
}
