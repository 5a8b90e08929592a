package org.forager.engine.lowering;

import java.util.HashMap;
import java.util.Map;
import org.forager.core.expr.Op;
import org.forager.core.system.Role;
import org.forager.engine.graph.Cancellation;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.FormulaNode.Kind;
import org.forager.engine.graph.Sums;

/**
 * Decides whether a variable's rate of change shrinks in proportion to the variable. Such a one
 * keeps its sign and never reaches 0, so it can be followed by its logarithm.
 */
public final class Proportionality {
  /** The answer may be a wrong "no" beyond this depth, which costs only speed. */
  private static final int DEPTH = 200;

  private final FormulaGraph graph;
  private final FormulaNode self;
  private final FormulaNode no;
  private final Map<FormulaNode, FormulaNode> known = new HashMap<>();

  private Proportionality(FormulaGraph graph, FormulaNode self) {
    this.graph = graph;
    this.self = self;
    no = graph.number(0);
  }

  /** A condition on the parameters: {@code immigrates m} is proportional where m is 0. */
  public static FormulaNode of(FormulaGraph graph, VariableFlows variableFlows) {
    if (variableFlows.entry().is(Role.LEVEL)) {
      return graph.number(0);
    }
    return new Proportionality(graph, variableFlows.self()).holds(variableFlows.change(graph), 0);
  }

  private FormulaNode holds(FormulaNode node, int depth) {
    if (node.equals(self)) {
      return graph.number(1);
    }
    if (node.isConstant()) {
      return graph.apply(Op.EQ, node, no);
    }
    FormulaNode answer = known.get(node);
    if (answer == null) {
      answer = depth > DEPTH ? no : decide(node, depth + 1);
      known.put(node, answer);
    }
    return answer;
  }

  private FormulaNode decide(FormulaNode node, int depth) {
    if (node.kind() == Kind.SUM) {
      FormulaNode each = holds(node.argument(0), depth);
      return graph.apply(Op.EQ, Sums.over(graph, node.loops(), graph.apply(Op.NOT, each)), no);
    }
    if (node.kind() != Kind.APPLY) {
      return Cancellation.isRepair(node) ? holds(node.argument(0), depth) : no;
    }
    FormulaNode first = node.argument(0);
    return switch (node.op()) {
      case NEG, DIV, ABS, EXPM1, SIN, TAN, TANH, ASIN, ATAN, SINH -> holds(first, depth);
      case ADD, MAX -> both(first, node.argument(1), depth);
      case IF -> both(node.argument(1), node.argument(2), depth);
      case MUL -> either(first, node.argument(1), depth);
      case MIN -> {
        FormulaNode second = node.argument(1);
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

  private FormulaNode capped(FormulaNode value, FormulaNode cap, int depth) {
    return cap.isConstant()
        ? graph.apply(Op.AND, holds(value, depth), graph.apply(Op.GE, cap, no))
        : no;
  }

  private FormulaNode both(FormulaNode a, FormulaNode b, int depth) {
    FormulaNode first = holds(a, depth);
    return first.is(0) ? no : graph.apply(Op.AND, first, holds(b, depth));
  }

  private FormulaNode either(FormulaNode a, FormulaNode b, int depth) {
    if (b.equals(self)) {
      return graph.number(1);
    }
    FormulaNode first = holds(a, depth);
    return first.is(1) ? first : graph.apply(Op.OR, first, holds(b, depth));
  }
}
