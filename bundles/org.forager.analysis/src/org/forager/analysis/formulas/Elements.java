package org.forager.analysis.formulas;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Constants;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;

/** The elements of indexed names. */
public final class Elements {
  private Elements() {}

  /**
   * Each element's name, such as {@code N[topi]}, and the reference to it; a plain name is its own
   * element.
   */
  public static Map<String, Expr.Ref> of(EquationSystem system, Symbol symbol) {
    Constants constants = new Constants(system);
    Map<String, Expr.Ref> elements = new LinkedHashMap<>();
    for (Map<String, Integer> indices : constants.combinations(symbol.indices(), Map.of())) {
      double[] subscripts =
          symbol.ref().subscripts().stream()
              .mapToDouble(s -> constants.value(s, indices))
              .toArray();
      elements.put(
          constants.element(symbol, subscripts),
          new Expr.Ref(symbol.name(), Arrays.stream(subscripts).mapToObj(Exprs::num).toList()));
    }
    return elements;
  }
}
