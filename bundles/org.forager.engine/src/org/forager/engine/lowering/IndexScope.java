package org.forager.engine.lowering;

import java.util.HashMap;
import java.util.Map;
import org.forager.core.Place;
import org.forager.engine.graph.FormulaNode;

/**
 * Where a formula stands.
 *
 * @param indices the value of each index: a number where sets are written out
 * @param guard the condition on indices under which the formula counts
 */
record IndexScope(Map<String, FormulaNode> indices, FormulaNode guard, Place place) {
  IndexScope with(String index, FormulaNode value) {
    Map<String, FormulaNode> more = new HashMap<>(indices);
    more.put(index, value);
    return new IndexScope(more, guard, place);
  }

  /** The bits of the loops that are in use. */
  long taken() {
    long taken = guard.free();
    for (FormulaNode value : indices.values()) {
      taken |= value.free();
    }
    return taken;
  }
}
