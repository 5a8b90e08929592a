package org.forager.engine.graph;

import java.util.ArrayList;
import java.util.List;

/** An index variable. Each has its own bit, so that a set of them is a {@code long}. */
public record Loop(long bit, Extent extent) {
  public static long mask(List<Loop> loops) {
    long mask = 0;
    for (Loop loop : loops) {
      mask |= loop.bit;
    }
    return mask;
  }

  public static List<Extent> extents(List<Loop> loops) {
    List<Extent> extents = new ArrayList<>();
    for (Loop loop : loops) {
      extents.add(loop.extent);
    }
    return extents;
  }

  public static long count(List<Loop> loops) {
    return Extent.count(extents(loops));
  }
}
