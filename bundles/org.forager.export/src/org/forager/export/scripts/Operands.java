package org.forager.export.scripts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.expr.Expr;
import org.forager.core.system.EquationSystem;

/** What is known of a script's values, so that a plain operator is kept wherever it is safe. */
final class Operands {
  private final Map<String, Expr> formulas = new HashMap<>();
  private final Map<String, Boolean> fromState = new HashMap<>();

  Operands(EquationSystem system) {
    system.equations().formulas().forEach(formula -> formulas.put(formula.name(), formula.value()));
    system.equations().variables().forEach(variable -> fromState.put(variable.name(), true));
  }

  /** Whether a value is sure to have the number type of the state vector. */
  boolean isFromState(Expr expr) {
    if (expr instanceof Expr.Ref ref) {
      Expr formula = formulas.get(ref.name());
      // The first entry ends the search where elements are defined by one another.
      if (formula != null && fromState.putIfAbsent(ref.name(), false) == null) {
        fromState.put(ref.name(), isFromState(formula));
      }
      return fromState.getOrDefault(ref.name(), false);
    }
    if (!(expr instanceof Expr.Apply apply)) {
      return false;
    }
    List<Expr> x = apply.arguments();
    return switch (apply.op()) {
      case LT, LE, GT, GE, EQ, NE, AND, OR, NOT -> false;
      case IF -> isFromState(x.get(1)) && isFromState(x.get(2));
      default -> x.stream().anyMatch(this::isFromState);
    };
  }

  /** Whether a value cannot be NaN, whatever the parameters are. */
  static boolean isDefined(Expr expr) {
    return expr instanceof Expr.Time
        || expr instanceof Expr.Index
        || (expr instanceof Expr.Num num && !Double.isNaN(num.value()));
  }
}
