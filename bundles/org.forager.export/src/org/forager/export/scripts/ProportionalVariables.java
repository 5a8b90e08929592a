package org.forager.export.scripts;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.Flow;
import org.forager.core.system.Symbol;

/**
 * Finds the variables whose change is in proportion to themselves. They can come back from any
 * depth, so for them no absolute error is small.
 */
final class ProportionalVariables {
  private final ExportModel model;
  private final Constants constants;
  private final Map<String, Symbol> formulas = new HashMap<>();
  private final Map<List<Expr.Ref>, Boolean> known = new HashMap<>();

  private ProportionalVariables(ExportModel model) {
    this.model = model;
    constants = new Constants(model.system());
    model
        .system()
        .equations()
        .formulas()
        .forEach(formula -> formulas.put(formula.name(), formula.symbol()));
  }

  static Set<String> of(ExportModel model) {
    ProportionalVariables test = new ProportionalVariables(model);
    Set<String> found = new HashSet<>();
    model.system().equations().variables().forEach(variable -> found.add(variable.name()));
    for (Flow flow : model.system().equations().flows()) {
      for (Expr.Ref end : Stream.of(flow.from(), flow.to()).filter(Objects::nonNull).toList()) {
        // What is eaten of a consumer must vanish with it, however that is written.
        boolean eaten =
            flow.kind() == Flow.Kind.FEEDING
                && model.system().find(end.name()).orElse(null) instanceof Declaration.Consumer;
        if (!eaten && !test.vanishes(flow.rate(), end)) {
          found.remove(end.name());
        }
      }
    }
    return found;
  }

  private boolean vanishes(Expr expr, Expr.Ref variable) {
    return switch (expr) {
      case Expr.Num num -> num.value() == 0;
      case Expr.Ref ref -> ref.equals(variable) || namesVanishing(ref, variable);
      case Expr.SumOver sum -> vanishes(sum.body(), variable);
      case Expr.Apply apply -> {
        List<Expr> x = apply.arguments();
        yield switch (apply.op()) {
          case ADD -> x.stream().allMatch(term -> vanishes(term, variable));
          case MUL -> x.stream().anyMatch(factor -> vanishes(factor, variable));
          case IF -> vanishes(x.get(1), variable) && vanishes(x.get(2), variable);
          case DIV -> vanishes(x.get(0), variable) && !vanishes(x.get(1), variable);
          case POW ->
              vanishes(x.get(0), variable)
                  && freeOfIndices(x.get(1))
                  && constants.value(x.get(1)) >= 1;
          case NEG, ABS, EXPM1, TANH -> vanishes(x.getFirst(), variable);
          default -> false;
        };
      }
      default -> false;
    };
  }

  private static boolean freeOfIndices(Expr expr) {
    return !Exprs.contains(expr, part -> part instanceof Expr.Index);
  }

  private boolean namesVanishing(Expr.Ref ref, Expr.Ref variable) {
    Symbol symbol = formulas.get(ref.name());
    Expr value = model.definition(ref.name());
    List<Expr.Ref> key = List.of(ref, variable);
    // The first entry ends the search where elements are defined by one another.
    if (symbol != null
        && value != null
        && ref.subscripts().stream().allMatch(subscript -> subscript instanceof Expr.Index)
        && known.putIfAbsent(key, false) == null) {
      List<Expr> own = symbol.ref().subscripts();
      known.put(
          key,
          vanishes(
              Exprs.rewrite(
                  value,
                  part -> own.contains(part) ? ref.subscripts().get(own.indexOf(part)) : part),
              variable));
    }
    return known.getOrDefault(key, false);
  }
}
