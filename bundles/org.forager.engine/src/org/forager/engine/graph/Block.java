package org.forager.engine.graph;

import java.util.List;

/** A stretch of a source, seen as an array whose last subscript varies fastest. */
public record Block(Source source, int offset, List<Extent> extents) {
  public int size() {
    return (int) Extent.count(extents);
  }

  // Written out because the generated forms cost a short run tens of milliseconds to link.
  @Override
  public boolean equals(Object other) {
    return other instanceof Block block
        && source == block.source
        && offset == block.offset
        && extents.equals(block.extents);
  }

  @Override
  public int hashCode() {
    return offset * 4 + source.ordinal();
  }
}
