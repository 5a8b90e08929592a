package org.forager.engine.lower;

import java.util.HashMap;
import java.util.Map;
import org.forager.core.expr.Op;
import org.forager.core.system.Role;
import org.forager.engine.graph.Cancellation;
import org.forager.engine.graph.Graph;
import org.forager.engine.graph.Node;
import org.forager.engine.graph.Node.Kind;
import org.forager.engine.graph.Sums;

/**
 * Decides whether a variable's rate of change shrinks in proportion to the variable. Such a one
 * keeps its sign and never reaches 0, so it can be followed by its logarithm.
 */
public final class Proportion {
  /** The answer may be a wrong "no" beyond this depth, which costs only speed. */
  private static final int DEPTH = 200;

  private final Graph graph;
  private final Node self;
  private final Node no;
  private final Map<Node, Node> known = new HashMap<>();

  private Proportion(Graph graph, Node self) {
    this.graph = graph;
    this.self = self;
    no = graph.number(0);
  }

  /** A condition on the parameters: {@code immigrates m} is proportional where m is 0. */
  public static Node of(Graph graph, Ledger ledger) {
    if (ledger.entry().is(Role.LEVEL)) {
      return graph.number(0);
    }
    return new Proportion(graph, ledger.self()).holds(ledger.change(graph), 0);
  }

  private Node holds(Node node, int depth) {
    if (node.equals(self)) {
      return graph.number(1);
    }
    if (node.isConstant()) {
      return graph.apply(Op.EQ, node, no);
    }
    Node answer = known.get(node);
    if (answer == null) {
      answer = depth > DEPTH ? no : decide(node, depth + 1);
      known.put(node, answer);
    }
    return answer;
  }

  private Node decide(Node node, int depth) {
    if (node.kind() == Kind.SUM) {
      Node each = holds(node.argument(0), depth);
      return graph.apply(Op.EQ, Sums.over(graph, node.loops(), graph.apply(Op.NOT, each)), no);
    }
    if (node.kind() != Kind.APPLY) {
      return Cancellation.isRepair(node) ? holds(node.argument(0), depth) : no;
    }
    Node first = node.argument(0);
    return switch (node.op()) {
      case NEG, DIV, ABS, EXPM1, SIN, TAN, TANH, ASIN, ATAN, SINH -> holds(first, depth);
      case ADD, MAX -> both(first, node.argument(1), depth);
      case IF -> both(node.argument(1), node.argument(2), depth);
      case MUL -> either(first, node.argument(1), depth);
      case MIN -> {
        Node second = node.argument(1);
        yield graph.apply(
            Op.OR,
            both(first, second, depth),
            capped(first, second, depth),
            capped(second, first, depth));
      }
      case POW ->
          node.argument(1).isConstant()
              ? graph.apply(
                  Op.AND,
                  holds(first, depth),
                  graph.apply(Op.GE, node.argument(1), graph.number(1)))
              : no;
      default -> no;
    };
  }

  private Node capped(Node value, Node cap, int depth) {
    return cap.isConstant()
        ? graph.apply(Op.AND, holds(value, depth), graph.apply(Op.GE, cap, no))
        : no;
  }

  private Node both(Node a, Node b, int depth) {
    Node first = holds(a, depth);
    return first.is(0) ? no : graph.apply(Op.AND, first, holds(b, depth));
  }

  private Node either(Node a, Node b, int depth) {
    if (b.equals(self)) {
      return graph.number(1);
    }
    Node first = holds(a, depth);
    return first.is(1) ? first : graph.apply(Op.OR, first, holds(b, depth));
  }
}
