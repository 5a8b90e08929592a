package org.forager.analysis.populations;

import java.util.List;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Op;
import org.forager.core.system.Role;

/** Bounds a simple consumer's per-capita growth over all states, by interval arithmetic. */
public final class GrowthCeiling {
  private static final double ANY = Double.POSITIVE_INFINITY;

  private record Range(double low, double high) {
    Range negated() {
      return new Range(-high, -low);
    }

    Range plus(Range other) {
      return new Range(low + other.low, high + other.high);
    }

    Range times(Range other) {
      double[] corners = {
        product(low, other.low),
        product(low, other.high),
        product(high, other.low),
        product(high, other.high)
      };
      return new Range(Op.MIN.apply(corners), Op.MAX.apply(corners));
    }

    private static double product(double a, double b) {
      return a == 0 || b == 0 ? 0 : a * b;
    }
  }

  private final TermGraph graph;
  private final Range[] ranges;

  /** {@code constants} are from {@link TermGraph#constants}. */
  public GrowthCeiling(TermGraph graph, double[] constants) {
    this.graph = graph;
    ranges = new Range[constants.length];
    for (TermGraph.Node node : graph.nodes) {
      ranges[node.id()] =
          node.constant() ? new Range(constants[node.id()], constants[node.id()]) : range(node);
    }
  }

  /** Whether a consumer declines in every community, whatever the densities. */
  public boolean isDoomed(int consumer) {
    double ceiling = 0;
    for (TermGraph.Change change : graph.changes.get(consumer)) {
      TermGraph.Node perCapita = change.perCapita();
      Range range = ranges[(perCapita == null ? change.value() : perCapita).id()];
      double most = change.gain() ? range.high : -range.low;
      ceiling += perCapita != null ? most : most <= 0 && change.flow() != null ? 0 : ANY;
    }
    return ceiling < 0;
  }

  private Range range(TermGraph.Node node) {
    if (node.variable() >= 0) {
      return new Range(graph.is(node.variable(), Role.STATE) ? -ANY : 0, ANY);
    }
    List<Range> parts = node.parts().stream().map(part -> ranges[part.id()]).toList();
    if (node.isName() || node.expr() instanceof Expr.Delay) {
      return parts.getFirst();
    }
    return switch (node.op()) {
      case ADD -> parts.stream().reduce(Range::plus).orElseThrow();
      case MUL -> parts.stream().reduce(Range::times).orElseThrow();
      case NEG -> parts.getFirst().negated();
      case DIV ->
          parts.getLast().low >= 0
              ? parts
                  .getFirst()
                  .times(new Range(1 / parts.getLast().high, 1 / Math.abs(parts.getLast().low)))
              : new Range(-ANY, ANY);
      case EXP -> new Range(Math.exp(parts.getFirst().low), Math.exp(parts.getFirst().high));
      case SIN, COS, TANH -> new Range(-1, 1);
      case null, default -> new Range(-ANY, ANY);
    };
  }
}
