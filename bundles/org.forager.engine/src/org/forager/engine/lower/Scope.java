package org.forager.engine.lower;

import java.util.HashMap;
import java.util.Map;
import org.forager.core.Place;
import org.forager.engine.graph.Node;

/**
 * Where a formula stands.
 *
 * @param indices the value of each index: a number where sets are written out
 * @param guard the condition on indices under which the formula counts
 */
record Scope(Map<String, Node> indices, Node guard, Place place) {
  Scope with(String index, Node value) {
    Map<String, Node> more = new HashMap<>(indices);
    more.put(index, value);
    return new Scope(more, guard, place);
  }

  /** The bits of the loops that are in use. */
  long taken() {
    long taken = guard.free();
    for (Node value : indices.values()) {
      taken |= value.free();
    }
    return taken;
  }
}
