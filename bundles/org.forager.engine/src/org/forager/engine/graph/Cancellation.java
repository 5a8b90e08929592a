package org.forager.engine.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.forager.core.expr.Op;
import org.forager.engine.graph.FormulaNode.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the digits of a difference that vanishes with a density, such as 1 - (1 + a P / k)^-k. As
 * written it is exactly 0 once P is rare, and P would never recover. So wherever the difference
 * cannot be told by rounding from P times its slope, that product stands in for it.
 */
public final class Cancellation {
  /** How far sums and products are searched for a divisor or a sign. */
  private static final int DEPTH = 5;

  /** The calls of a repaired difference: its value, the stand-in and the size of its terms. */
  private enum Repair implements Callee {
    VALUE,
    SLOPE;

    @Override
    public double value(double[] at) {
      if (this == SLOPE) {
        return 1;
      }
      return Double.isFinite(at[2]) && Math.abs(at[0] - at[1]) <= 0x1p-50 * at[2] ? at[1] : at[0];
    }

    @Override
    public @Nullable Callee slope(int argument) {
      return this == VALUE && argument == 0 ? SLOPE : null;
    }
  }

  private final FormulaGraph graph;
  private final Set<FormulaNode> densities;
  private final Set<FormulaNode> reading = new HashSet<>();

  /** The nodes that are no polynomial in the densities; only these can hide a vanishing term. */
  private final Set<FormulaNode> curved = new HashSet<>();

  /** The nodes that divide by the densities, and so do not vanish with them. */
  private final Set<FormulaNode> dividing = new HashSet<>();

  private Cancellation(FormulaGraph graph, Set<FormulaNode> densities) {
    this.graph = graph;
    this.densities = densities;
  }

  /** The same formula, accurate also where the {@code densities}, which are loads, are tiny. */
  public static FormulaNode repaired(
      FormulaGraph graph, FormulaNode formula, Set<FormulaNode> densities) {
    return densities.isEmpty() ? formula : new Cancellation(graph, densities).repair(formula);
  }

  /** Whether a node only stands for its first argument. */
  public static boolean isRepair(FormulaNode node) {
    return node.kind() == Kind.CALL && node.callee() == Repair.VALUE;
  }

  /** Those of the eligible loads with which a quotient's divisor vanishes. */
  public static Set<FormulaNode> divisors(FormulaNode node, Predicate<FormulaNode> eligible) {
    if (node.is(Op.DIV)) {
      return roots(node.argument(1), eligible, DEPTH);
    }
    return node.is(Op.POW) && node.argument(1).is(-1)
        ? roots(node.argument(0), eligible, DEPTH)
        : Set.of();
  }

  private static Set<FormulaNode> roots(
      FormulaNode node, Predicate<FormulaNode> eligible, int depth) {
    if (depth == 0 || !node.reads(InputArray.STATE)) {
      return Set.of();
    }
    if (node.kind() == Kind.LOAD) {
      return eligible.test(node) ? Set.of(node) : Set.of();
    }
    if (node.is(Op.DIV) || node.kind() == Kind.SUM) {
      return roots(node.argument(0), eligible, depth - 1);
    }
    Set<FormulaNode> found = new HashSet<>();
    for (int i = 0; i < node.arity() && (node.is(Op.MUL) || node.is(Op.ADD)); i++) {
      Set<FormulaNode> own = roots(node.argument(i), eligible, depth - 1);
      if (own.isEmpty() && node.is(Op.ADD)) {
        return own;
      }
      found.addAll(own);
    }
    return found;
  }

  private FormulaNode repair(FormulaNode formula) {
    List<FormulaNode> nodes = FormulaGraph.reachable(List.of(formula));
    nodes.forEach(this::classify);
    if (nodes.stream().noneMatch(this::cancels)) {
      return formula;
    }
    Derivatives slopes =
        new Derivatives(graph, nodes, leaf -> densities.contains(leaf) ? leaf : graph.number(0));
    Map<FormulaNode, FormulaNode> sizes = new HashMap<>();
    Map<FormulaNode, FormulaNode> made = new HashMap<>();
    for (FormulaNode node : nodes) {
      if (reading.contains(node) && !node.isArray()) {
        sizes.put(node, size(node, sizes));
      }
      FormulaNode result = graph.rebuild(node, part -> made.getOrDefault(part, part));
      if (cancels(node)) {
        result = graph.call(Repair.VALUE, List.of(result, slopes.of(node), sizeOf(node, sizes)));
      }
      made.put(node, result);
    }
    return made.getOrDefault(formula, formula);
  }

  private void classify(FormulaNode node) {
    if (densities.contains(node)) {
      reading.add(node);
    }
    for (int i = 0; i < node.arity(); i++) {
      FormulaNode part = node.argument(i);
      if (reading.contains(part)) {
        reading.add(node);
        if (curved.contains(part) || bends(node, i)) {
          curved.add(node);
        }
        if (dividing.contains(part) || !divisors(node, densities::contains).isEmpty()) {
          dividing.add(node);
        }
      }
    }
  }

  private static boolean bends(FormulaNode node, int argument) {
    return node.kind() == Kind.APPLY
        && switch (node.op()) {
          case EXP, POW, SQRT, LOG, LOG10, COS, COSH, TANH -> true;
          case DIV -> argument == 1;
          default -> false;
        };
  }

  private boolean cancels(FormulaNode node) {
    if (!curved.contains(node) || dividing.contains(node)) {
      return false;
    }
    return node.is(Op.ADD)
        ? isNegative(node.argument(0), DEPTH) || isNegative(node.argument(1), DEPTH)
        : node.is(Op.LOG) || node.is(Op.LOG10);
  }

  /** Whether a term is written with a minus. */
  private static boolean isNegative(FormulaNode term, int depth) {
    if (term.is(Op.NEG) || (term.isNumber() && term.number() < 0)) {
      return true;
    }
    return depth > 0
        && (term.is(Op.MUL) || term.is(Op.DIV) || term.is(Op.ADD))
        && (isNegative(term.argument(0), depth - 1) || isNegative(term.argument(1), depth - 1));
  }

  private FormulaNode sizeOf(FormulaNode node, Map<FormulaNode, FormulaNode> sizes) {
    FormulaNode known = sizes.get(node);
    return known != null ? known : abs(node);
  }

  /** What the rounding error of a node is proportional to. */
  private FormulaNode size(FormulaNode node, Map<FormulaNode, FormulaNode> sizes) {
    if (node.kind() == Kind.SUM) {
      return Sums.over(graph, node.loops(), sizeOf(node.argument(0), sizes));
    }
    if (node.kind() != Kind.APPLY) {
      return abs(node);
    }
    FormulaNode a = node.argument(0);
    FormulaNode b = node.argument(node.arity() - 1);
    FormulaNode one = graph.number(1);
    return switch (node.op()) {
      case NEG -> sizeOf(a, sizes);
      case ADD -> graph.add(sizeOf(a, sizes), sizeOf(b, sizes));
      case MUL -> graph.multiply(sizeOf(a, sizes), sizeOf(b, sizes));
      case DIV -> graph.divide(sizeOf(a, sizes), abs(b));
      case POW -> graph.multiply(abs(node), graph.add(one, abs(b)));
      case LOG, LOG10 -> graph.add(one, abs(node));
      default -> abs(node);
    };
  }

  private FormulaNode abs(FormulaNode node) {
    return graph.apply(Op.ABS, node);
  }
}
