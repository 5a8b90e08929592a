package org.forager.engine.graph;

import java.util.List;

/** A stretch of a source, seen as an array whose last subscript varies fastest. */
public record ArrayBlock(InputArray source, int offset, List<IndexRange> extents) {
  public int size() {
    return (int) IndexRange.count(extents);
  }

  // Written out because the generated forms cost a short run tens of milliseconds to link.
  @Override
  public boolean equals(Object other) {
    return other instanceof ArrayBlock block
        && source == block.source
        && offset == block.offset
        && extents.equals(block.extents);
  }

  @Override
  public int hashCode() {
    return offset * 4 + source.ordinal();
  }
}
