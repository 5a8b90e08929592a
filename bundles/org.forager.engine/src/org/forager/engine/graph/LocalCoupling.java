package org.forager.engine.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Keeps the Jacobian of a model on an axis banded. An integral, such as the shade of all the algae
 * above, couples each cell to every other, but weakly: the stiffness lies in the diffusion between
 * neighbours. Newton's method needs only the stiff part, and the solver's error test is apart from
 * it, so the cells under an integral are held constant when the solver's Jacobian is taken.
 */
public final class LocalCoupling {
  private LocalCoupling() {}

  /** The same values, in which a sum over any of the {@code axes} has no slope by its cells. */
  public static List<Output> of(FormulaGraph graph, List<Output> outputs, long axes) {
    Map<FormulaNode, FormulaNode> local = new HashMap<>();
    Map<FormulaNode, FormulaNode> held = new HashMap<>();
    for (FormulaNode node : FormulaGraph.reachable(Output.values(outputs))) {
      if (!node.reads(InputArray.STATE)) {
        continue;
      }
      held.put(
          node,
          node.kind() == FormulaNode.Kind.LOAD && (node.free() & axes) != 0
              ? graph.load(
                  new ArrayBlock(
                      InputArray.HELD_STATE, node.block().offset(), node.block().extents()),
                  IntStream.range(0, node.arity()).mapToObj(node::argument).toList())
              : graph.rebuild(node, part -> held.getOrDefault(part, part)));
      Map<FormulaNode, FormulaNode> parts = isIntegral(node, axes) ? held : local;
      local.put(node, graph.rebuild(node, part -> parts.getOrDefault(part, part)));
    }
    return Output.map(outputs, node -> local.getOrDefault(node, node));
  }

  private static boolean isIntegral(FormulaNode node, long axes) {
    return switch (node.kind()) {
      case SUM -> (node.loop().bit() & axes) != 0;
      case SUMS_BEFORE, SUMS_FROM -> (node.argument(0).loops().getLast().bit() & axes) != 0;
      default -> false;
    };
  }
}
