package org.forager.analysis.geometry;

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

  /** Whether the entries at some places are all 0. */
  public static boolean isZero(double[] values, int[] places) {
    for (int place : places) {
      if (values[place] != 0) {
        return false;
      }
    }
    return true;
  }

  /** Adds members to a set, or takes them out. */
  public static void put(BitSet set, int[] members, boolean present) {
    for (int member : members) {
      set.set(member, present);
    }
  }

  /** The set with one member. */
  public static BitSet set(int member) {
    BitSet set = new BitSet();
    set.set(member);
    return set;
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
