package org.forager.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.expr.Expr;
import org.forager.core.model.Coordinate;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;

/** Evaluates a written-out system by walking its formulas; it shares no code with the engine. */
final class PlainEvaluator {
  private final EquationSystem system;
  private final Map<String, Expr> definitions = new HashMap<>();
  private final Map<String, Double> known = new HashMap<>();
  private final double t;

  PlainEvaluator(EquationSystem expanded, List<Coordinate> coordinates, double t, double[] state) {
    system = expanded;
    this.t = t;
    expanded
        .all(Declaration.Parameter.class)
        .forEach(each -> definitions.put(each.name(), each.value()));
    expanded.equations().formulas().forEach(each -> definitions.put(each.name(), each.value()));
    for (int i = 0; i < state.length; i++) {
      known.put(coordinates.get(i).name(), state[i]);
    }
  }

  /** Each variable's rate of change, and after it the sum of its flows' magnitudes. */
  Map<String, double[]> changes() {
    Map<String, double[]> changes = new HashMap<>();
    system.equations().variables().forEach(variable -> changes.put(variable.name(), new double[2]));
    for (Flow flow : system.equations().flows()) {
      double rate = value(flow.rate());
      if (flow.from() != null) {
        changes.get(flow.from().name())[0] -= rate;
        changes.get(flow.from().name())[1] += Math.abs(rate);
      }
      if (flow.to() != null) {
        changes.get(flow.to().name())[0] += rate;
        changes.get(flow.to().name())[1] += Math.abs(rate);
      }
    }
    return changes;
  }

  double value(Expr expr) {
    return switch (expr) {
      case Expr.Num num -> num.value();
      case Expr.Time time -> t;
      case Expr.Ref ref -> {
        if (!known.containsKey(ref.name())) {
          known.put(ref.name(), value(definitions.get(ref.name())));
        }
        yield known.get(ref.name());
      }
      case Expr.Apply apply ->
          apply.op().apply(apply.arguments().stream().mapToDouble(this::value).toArray());
      default -> throw new IllegalArgumentException(expr.toString());
    };
  }
}
