package org.forager.engine.bytecode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.expr.Op;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.FormulaNode.Kind;
import org.forager.engine.graph.Loop;
import org.forager.engine.graph.Output;

/**
 * Moves work out of loops. What varies with fewer indices than its user, or only with parameters,
 * becomes a table, and a sum of constant weights times values becomes a matrix product.
 */
final class Hoisting {
  /** The most elements that are stored rather than computed again. */
  private static final long TABLE_LIMIT = 10_000_000;

  /** The most times that one operation may run in one evaluation. */
  private static final long WORK_LIMIT = 200_000_000;

  private final FormulaGraph graph;
  private final Map<FormulaNode, FormulaNode> moved = new HashMap<>();

  private Hoisting(FormulaGraph graph) {
    this.graph = graph;
  }

  static List<Output> of(FormulaGraph graph, List<Output> outputs) {
    Hoisting hoisting = new Hoisting(graph);
    for (FormulaNode node : FormulaGraph.reachable(Output.values(outputs))) {
      FormulaNode changed = hoisting.rewrite(node);
      if (changed.id() != node.id()) {
        hoisting.moved.put(node, changed);
      }
    }
    return Output.map(outputs, hoisting::get);
  }

  private FormulaNode get(FormulaNode node) {
    return moved.getOrDefault(node, node);
  }

  private long count(long free) {
    return Loop.count(graph.loops(free));
  }

  private FormulaNode rewrite(FormulaNode node) {
    if (!node.isClosed() && count(node.free()) > WORK_LIMIT) {
      throw graph.tooLarge(
          "one formula runs over more than " + WORK_LIMIT + " combinations of indices");
    }
    if (node.kind() == Kind.SUM && Long.bitCount(node.free()) == 1 && node.argument(0).is(Op.MUL)) {
      FormulaNode body = node.argument(0);
      for (int side = 0; side < 2; side++) {
        FormulaNode weight = body.argument(side);
        FormulaNode value = body.argument(1 - side);
        if (weight.isConstant()
            && !value.isConstant()
            && value.free() == node.loop().bit()
            && count(body.free()) <= TABLE_LIMIT) {
          Loop kept = graph.loops(node.free()).getFirst();
          FormulaNode product = graph.product(node.loop(), kept, get(weight), get(value));
          return graph.at(product, List.of(graph.index(kept)));
        }
      }
    }
    return graph.rebuild(node, argument -> operand(node, argument));
  }

  private FormulaNode operand(FormulaNode user, FormulaNode original) {
    FormulaNode argument = get(original);
    boolean rarer =
        (argument.isConstant() && !user.isConstant())
            || (user.loops().isEmpty() && argument.free() != user.free());
    if (argument.isClosed()
        || !rarer
        || isCheap(argument)
        || count(argument.free()) > TABLE_LIMIT) {
      return argument;
    }
    List<Loop> loops = graph.loops(argument.free());
    return graph.at(graph.table(loops, argument), graph.indices(loops));
  }

  private static boolean isCheap(FormulaNode node) {
    return node.kind() == Kind.LOAD || node.kind() == Kind.AT || ShiftedIndex.of(node) != null;
  }
}
