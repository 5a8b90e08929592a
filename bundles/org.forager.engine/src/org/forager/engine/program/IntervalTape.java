package org.forager.engine.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.FormulaNode.Kind;
import org.forager.engine.graph.Output;
import org.forager.engine.lowering.Callees;
import org.jspecify.annotations.Nullable;

/**
 * The part of a gauge that reads the time, as a list of operations on which intervals can be
 * computed. Its leaves are the parts that do not; compiled code supplies those.
 */
public final class IntervalTape {
  private final FormulaNode[] nodes;
  private final int[][] operands;
  private final int[] positions;
  private final List<Output> leaves = new ArrayList<>();

  private IntervalTape(List<FormulaNode> order, Output gauge, int first) {
    nodes = order.toArray(new FormulaNode[0]);
    operands = new int[nodes.length][];
    positions = new int[nodes.length];
    Map<FormulaNode, Integer> slots = new HashMap<>();
    for (int i = 0; i < nodes.length; i++) {
      FormulaNode node = nodes[i];
      slots.put(node, i);
      operands[i] = new int[node.readsTime() ? node.arity() : 0];
      Arrays.setAll(operands[i], k -> Objects.requireNonNull(slots.get(node.argument(k))));
      positions[i] = node.readsTime() ? -1 : first + leaves.size() * gauge.size();
      if (!node.readsTime()) {
        leaves.add(new Output(node, gauge.loops()));
      }
    }
  }

  /**
   * Null if time passes through a loop or a plug-in's function. Its leaves begin at {@code first}.
   */
  static @Nullable IntervalTape of(Output gauge, int first) {
    Set<FormulaNode> seen = new HashSet<>(List.of(gauge.value()));
    List<FormulaNode> order = new ArrayList<>(seen);
    for (int next = 0; next < order.size(); next++) {
      FormulaNode node = order.get(next);
      if (!node.readsTime() || node.kind() == Kind.TIME) {
        continue;
      }
      if (node.kind() != Kind.APPLY
          && !(node.kind() == Kind.CALL && node.callee() instanceof Callees.Measured)) {
        return null;
      }
      for (int i = 0; i < node.arity(); i++) {
        if (seen.add(node.argument(i))) {
          order.add(node.argument(i));
        }
      }
    }
    order.sort(Comparator.comparingInt(FormulaNode::id));
    return new IntervalTape(order, gauge, first);
  }

  List<Output> leaves() {
    return leaves;
  }

  /** The last operation is the gauge. */
  public int length() {
    return nodes.length;
  }

  public FormulaNode node(int operation) {
    return nodes[operation];
  }

  /** The earlier operations that one reads. The caller must not change it. */
  public int[] operands(int operation) {
    return operands[operation];
  }

  /**
   * Where the leaves hold an operation's value for the gauge's first element; -1 if it is no leaf.
   */
  public int leaf(int operation) {
    return positions[operation];
  }
}
