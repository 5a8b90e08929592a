package org.forager.engine.graph;

import java.util.ArrayList;
import java.util.List;

/** An index variable. Each has its own bit, so that a set of them is a {@code long}. */
public record Loop(long bit, IndexRange extent) {
  public static long mask(List<Loop> loops) {
    long mask = 0;
    for (Loop loop : loops) {
      mask |= loop.bit;
    }
    return mask;
  }

  public static List<IndexRange> extents(List<Loop> loops) {
    List<IndexRange> extents = new ArrayList<>();
    for (Loop loop : loops) {
      extents.add(loop.extent);
    }
    return extents;
  }

  public static long count(List<Loop> loops) {
    return IndexRange.count(extents(loops));
  }
}
