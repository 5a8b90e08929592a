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
import org.forager.engine.graph.Node;
import org.forager.engine.graph.Node.Kind;
import org.forager.engine.graph.Output;
import org.forager.engine.lower.Callees;
import org.jspecify.annotations.Nullable;

/**
 * The part of a gauge that reads the time, as a list of operations on which intervals can be
 * computed. Its leaves are the parts that do not; compiled code supplies those.
 */
public final class Tape {
  private final Node[] nodes;
  private final int[][] operands;
  private final int[] positions;
  private final List<Output> leaves = new ArrayList<>();

  private Tape(List<Node> order, Output gauge, int first) {
    nodes = order.toArray(new Node[0]);
    operands = new int[nodes.length][];
    positions = new int[nodes.length];
    Map<Node, Integer> slots = new HashMap<>();
    for (int i = 0; i < nodes.length; i++) {
      Node node = nodes[i];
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
  static @Nullable Tape of(Output gauge, int first) {
    Set<Node> seen = new HashSet<>(List.of(gauge.value()));
    List<Node> order = new ArrayList<>(seen);
    for (int next = 0; next < order.size(); next++) {
      Node node = order.get(next);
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
    order.sort(Comparator.comparingInt(Node::id));
    return new Tape(order, gauge, first);
  }

  List<Output> leaves() {
    return leaves;
  }

  /** The last operation is the gauge. */
  public int length() {
    return nodes.length;
  }

  public Node node(int operation) {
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
