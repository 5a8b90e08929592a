package org.forager.engine.code;

import org.forager.core.expr.Op;
import org.forager.engine.graph.Loop;
import org.forager.engine.graph.Node;
import org.jspecify.annotations.Nullable;

/** A subscript that is an index plus a whole number, which needs only integer arithmetic. */
record Shift(Loop loop, int by) {
  static @Nullable Shift of(Node node) {
    if (node.kind() == Node.Kind.INDEX) {
      return new Shift(node.loop(), 0);
    }
    for (int side = 0; node.is(Op.ADD) && side < 2; side++) {
      Node index = node.argument(side);
      Node by = node.argument(1 - side);
      if (index.kind() == Node.Kind.INDEX && by.isNumber() && by.number() == (short) by.number()) {
        return new Shift(index.loop(), (int) by.number());
      }
    }
    return null;
  }
}
