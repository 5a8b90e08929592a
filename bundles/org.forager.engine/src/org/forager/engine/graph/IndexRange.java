package org.forager.engine.graph;

import java.util.List;

/** The members of a set: {@code size} whole numbers from {@code first}. */
public record IndexRange(int first, int size) {
  public boolean contains(double member) {
    return member >= first && member < first + size && member == Math.rint(member);
  }

  /** The position of a member. One outside the set gets the nearest, as in compiled code. */
  public int position(double member) {
    return Math.max(0, Math.min(size - 1, (int) member - first));
  }

  /** How many elements an array with these dimensions has, saturating instead of overflowing. */
  public static long count(List<IndexRange> extents) {
    double count = 1;
    for (IndexRange extent : extents) {
      count *= extent.size;
    }
    return (long) count;
  }
}
