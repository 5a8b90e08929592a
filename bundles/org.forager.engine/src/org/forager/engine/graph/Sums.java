package org.forager.engine.graph;

import java.util.List;
import org.forager.core.expr.Op;
import org.jspecify.annotations.Nullable;

/**
 * Makes sums over loops. Factors that do not vary along the loop move out of it, and the rest are
 * grouped as weight times value, so that feeding on a set becomes a matrix times a vector.
 */
public final class Sums {
  /** Shared subformulas could make the rearranging take exponential time, so it stops here. */
  private static final int DEPTH = 6;

  private final FormulaGraph graph;
  private final Loop loop;
  private FormulaNode outside;
  private FormulaNode weight;
  private FormulaNode value;

  private Sums(FormulaGraph graph, Loop loop) {
    this.graph = graph;
    this.loop = loop;
    outside = graph.number(1);
    weight = outside;
    value = outside;
  }

  public static FormulaNode over(FormulaGraph graph, List<Loop> loops, FormulaNode body) {
    FormulaNode sum = body;
    for (Loop loop : loops.reversed()) {
      sum = over(graph, loop, sum, 0);
    }
    return sum;
  }

  private static FormulaNode over(FormulaGraph graph, Loop loop, FormulaNode body, int depth) {
    boolean mixed = (body.free() & loop.bit()) != 0 && body.free() != loop.bit();
    if (!mixed) {
      return graph.sum(loop, body);
    }
    FormulaNode running = running(graph, loop, body);
    if (running != null) {
      return running;
    }
    if (body.is(Op.ADD) && !body.isConstant() && depth < DEPTH) {
      FormulaNode a = body.argument(0);
      FormulaNode b = body.argument(1);
      if ((a.free() & b.free() & loop.bit()) != 0) {
        return graph.add(over(graph, loop, a, depth + 1), over(graph, loop, b, depth + 1));
      }
    }
    Sums parts = new Sums(graph, loop);
    parts.sort(body, 0);
    return graph.multiply(
        parts.outside, graph.sum(loop, graph.multiply(parts.weight, parts.value)));
  }

  /**
   * A sum of {@code if j < i then f(j) else 0}, or with another inequality, is read from running
   * sums, so that all i together cost as much as one. Null for any other sum.
   */
  private static @Nullable FormulaNode running(FormulaGraph graph, Loop loop, FormulaNode body) {
    if (!body.is(Op.IF) || !body.argument(2).is(0) || body.isStructural()) {
      return null;
    }
    FormulaNode test = body.argument(0);
    FormulaNode term = body.argument(1);
    boolean before = test.is(Op.LT) || test.is(Op.LE);
    if (!(before || test.is(Op.GT) || test.is(Op.GE))
        || !test.argument(0).equals(graph.index(loop))) {
      return null;
    }
    FormulaNode bound = test.argument(1);
    if (!bound.isStructural()
        || bound.isClosed()
        || (bound.free() & (term.free() | loop.bit())) != 0) {
      return null;
    }
    boolean whole = bound.kind() == FormulaNode.Kind.INDEX;
    List<Loop> loops = graph.loops(term.free() & ~loop.bit());
    List<FormulaNode> at = graph.indices(loops);
    at.add(
        test.is(Op.LT) || test.is(Op.GE)
            ? whole ? bound : graph.apply(Op.CEIL, bound)
            : graph.add(whole ? bound : graph.apply(Op.FLOOR, bound), graph.number(1)));
    loops.add(loop);
    return graph.at(
        graph.runningSums(
            before ? FormulaNode.Kind.SUMS_BEFORE : FormulaNode.Kind.SUMS_FROM,
            graph.table(loops, term)),
        at);
  }

  private void sort(FormulaNode factor, int depth) {
    if ((factor.free() & loop.bit()) == 0) {
      outside = graph.multiply(outside, factor);
    } else if (factor.free() == loop.bit()) {
      value = graph.multiply(value, factor);
    } else if (factor.is(Op.NEG)) {
      outside = graph.negate(outside);
      sort(factor.argument(0), depth);
    } else if (factor.is(Op.MUL) && depth < DEPTH) {
      sort(factor.argument(0), depth + 1);
      sort(factor.argument(1), depth + 1);
    } else if (factor.is(Op.DIV) && !factor.isConstant() && separable(factor.argument(1))) {
      sort(factor.argument(0), depth + 1);
      sort(graph.divide(graph.number(1), factor.argument(1)), depth + 1);
    } else if (factor.isConstant()) {
      weight = graph.multiply(weight, factor);
    } else {
      value = graph.multiply(value, factor);
    }
  }

  private boolean separable(FormulaNode divisor) {
    return divisor.isConstant()
        || (divisor.free() & loop.bit()) == 0
        || divisor.free() == loop.bit();
  }
}
