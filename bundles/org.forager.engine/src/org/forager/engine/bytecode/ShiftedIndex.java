package org.forager.engine.bytecode;

import org.forager.core.expr.Op;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.Loop;
import org.jspecify.annotations.Nullable;

/** A subscript that is an index plus a whole number, which needs only integer arithmetic. */
record ShiftedIndex(Loop loop, int by) {
  static @Nullable ShiftedIndex of(FormulaNode node) {
    if (node.kind() == FormulaNode.Kind.INDEX) {
      return new ShiftedIndex(node.loop(), 0);
    }
    for (int side = 0; node.is(Op.ADD) && side < 2; side++) {
      FormulaNode index = node.argument(side);
      FormulaNode by = node.argument(1 - side);
      if (index.kind() == FormulaNode.Kind.INDEX
          && by.isNumber()
          && by.number() == (short) by.number()) {
        return new ShiftedIndex(index.loop(), (int) by.number());
      }
    }
    return null;
  }
}
