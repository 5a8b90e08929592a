package org.forager.engine.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.forager.core.expr.Op;
import org.forager.engine.graph.FormulaNode.Kind;

/** Differentiates symbolically, forward through the graph, in one direction. */
public final class Derivatives {
  private final FormulaGraph graph;
  private final FormulaNode zero;
  private final FormulaNode one;
  private final Map<FormulaNode, FormulaNode> known = new HashMap<>();

  /**
   * Differentiates {@code nodes}, which are in an order of evaluation.
   *
   * @param seed the derivative of the time and of each load from the state
   */
  public Derivatives(FormulaGraph graph, List<FormulaNode> nodes, UnaryOperator<FormulaNode> seed) {
    this.graph = graph;
    zero = graph.number(0);
    one = graph.number(1);
    for (FormulaNode node : nodes) {
      FormulaNode derivative = zero;
      if (node.kind() == Kind.TIME || node.kind() == Kind.LOAD) {
        if (node.kind() == Kind.TIME || node.block().source() == InputArray.STATE) {
          derivative = seed.apply(node);
        }
      } else if (varies(node)) {
        derivative = derive(node);
      }
      if (!derivative.is(0)) {
        known.put(node, derivative);
      }
    }
  }

  /**
   * The derivatives along the vector in {@link InputArray#SEED}, with time moving at a given rate.
   */
  public static List<Output> directional(
      FormulaGraph graph, List<Output> outputs, double timeRate) {
    UnaryOperator<FormulaNode> seed =
        leaf -> {
          if (leaf.kind() == Kind.TIME) {
            return graph.number(timeRate);
          }
          ArrayBlock block = leaf.block();
          return graph.load(
              new ArrayBlock(InputArray.SEED, block.offset(), block.extents()), from(leaf, 0));
        };
    Derivatives all = new Derivatives(graph, FormulaGraph.reachable(Output.values(outputs)), seed);
    return Output.map(outputs, all::of);
  }

  public FormulaNode of(FormulaNode node) {
    return known.getOrDefault(node, zero);
  }

  private boolean varies(FormulaNode node) {
    for (int i = 0; i < node.arity(); i++) {
      if (known.containsKey(node.argument(i))) {
        return true;
      }
    }
    return false;
  }

  private static List<FormulaNode> from(FormulaNode node, int first) {
    List<FormulaNode> arguments = new ArrayList<>();
    for (int i = first; i < node.arity(); i++) {
      arguments.add(node.argument(i));
    }
    return arguments;
  }

  private FormulaNode derive(FormulaNode node) {
    FormulaNode inner = of(node.argument(0));
    return switch (node.kind()) {
      case APPLY -> node.arity() == 1 ? unary(node, node.argument(0), inner) : several(node);
      case CHAIN ->
          graph.add(
              graph.chain(inner, node.argument(1)),
              graph.chain(node.argument(0), of(node.argument(1))));
      case SUM -> Sums.over(graph, node.loops(), inner);
      case TABLE -> graph.table(node.loops(), inner);
      case SCATTER -> graph.scatter(node.loops(), inner, node.extents(), from(node, 1));
      case SUMS_BEFORE, SUMS_FROM -> graph.runningSums(node.kind(), inner);
      case AT -> graph.at(inner, from(node, 1));
      case CALL -> {
        FormulaNode total = zero;
        for (int i = 0; i < node.arity(); i++) {
          Callee slope = of(node.argument(i)).is(0) ? null : node.callee().slope(i);
          if (slope != null) {
            total =
                graph.add(
                    total, graph.chain(of(node.argument(i)), graph.call(slope, from(node, 0))));
          }
        }
        yield total;
      }
      default -> throw new IllegalArgumentException("No derivative of " + node.kind());
    };
  }

  private FormulaNode several(FormulaNode node) {
    FormulaNode a = node.argument(0);
    FormulaNode b = node.argument(1);
    FormulaNode da = of(a);
    FormulaNode db = of(b);
    return switch (node.op()) {
      case ADD -> graph.add(da, db);
      case MUL -> graph.add(graph.multiply(da, b), graph.multiply(a, db));
      case DIV -> graph.divide(graph.subtract(da, graph.multiply(node, db)), b);
      case POW -> {
        // The limits at a base of 0: x^0 is flat in x, and 0^b is flat in b.
        FormulaNode byBase = graph.chain(b, graph.apply(Op.POW, a, graph.subtract(b, one)));
        FormulaNode byExponent = graph.chain(node, graph.apply(Op.LOG, a));
        yield graph.add(graph.chain(da, byBase), graph.chain(db, byExponent));
      }
      case IF -> graph.choose(a, db, of(node.argument(2)));
      // At a tie with a constant, as in max(0, x) at 0, the slope is that of the varying side.
      case MIN -> graph.choose(graph.apply(a.isConstant() ? Op.LT : Op.LE, a, b), da, db);
      case MAX -> graph.choose(graph.apply(a.isConstant() ? Op.GT : Op.GE, a, b), da, db);
      case MOD -> graph.subtract(da, graph.multiply(db, graph.apply(Op.FLOOR, graph.divide(a, b))));
      default -> zero;
    };
  }

  private FormulaNode unary(FormulaNode node, FormulaNode a, FormulaNode da) {
    return switch (node.op()) {
      case NEG -> graph.negate(da);
      case EXP -> graph.multiply(da, node);
      case EXPM1 -> graph.multiply(da, graph.apply(Op.EXP, a));
      case LOG -> graph.chain(da, graph.divide(one, a));
      case LOG10 -> graph.chain(da, graph.divide(graph.number(1 / Math.log(10)), a));
      case SQRT -> graph.chain(da, graph.divide(graph.number(0.5), node));
      case ABS -> graph.choose(graph.apply(Op.LT, a, zero), graph.negate(da), da);
      case SIN -> graph.multiply(da, graph.apply(Op.COS, a));
      case COS -> graph.negate(graph.multiply(da, graph.apply(Op.SIN, a)));
      case TAN -> graph.multiply(da, graph.add(one, square(node)));
      case TANH -> graph.divide(da, square(graph.apply(Op.COSH, a)));
      case ASIN -> graph.chain(da, arcSlope(a));
      case ACOS -> graph.negate(graph.chain(da, arcSlope(a)));
      case ATAN -> graph.divide(da, graph.add(one, square(a)));
      case SINH -> graph.multiply(da, graph.apply(Op.COSH, a));
      case COSH -> graph.multiply(da, graph.apply(Op.SINH, a));
      default -> zero;
    };
  }

  private FormulaNode arcSlope(FormulaNode a) {
    return graph.divide(one, graph.apply(Op.SQRT, graph.subtract(one, square(a))));
  }

  private FormulaNode square(FormulaNode a) {
    return graph.multiply(a, a);
  }
}
