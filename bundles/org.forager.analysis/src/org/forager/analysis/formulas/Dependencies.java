package org.forager.analysis.formulas;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;
import org.forager.core.system.Variable;

/** Everything that some formulas depend on, through lets and parameters. */
public final class Dependencies {
  private final Map<String, Expr> definitions = new HashMap<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final List<Expr> formulas = new ArrayList<>();

  /** Follows the names in {@code roots}. */
  public Dependencies(EquationSystem system, List<Expr> roots) {
    system.equations().formulas().forEach(let -> definitions.put(let.name(), let.value()));
    system
        .all(Declaration.Parameter.class)
        .forEach(parameter -> definitions.put(parameter.name(), parameter.value()));
    formulas.addAll(roots);
    for (int next = 0; next < formulas.size(); next++) {
      for (String name : Exprs.names(formulas.get(next))) {
        Expr definition = definitions.get(name);
        if (names.add(name) && definition != null) {
          formulas.add(definition);
        }
      }
    }
  }

  /**
   * What the chosen flows depend on.
   *
   * @param starts whether the starting values count too
   */
  public static Dependencies ofDynamics(
      EquationSystem system, Predicate<Flow> acts, boolean starts) {
    List<Expr> roots = new ArrayList<>();
    system.equations().flows().stream().filter(acts).forEach(flow -> roots.add(flow.rate()));
    for (Variable variable : system.equations().variables()) {
      Expr start = variable.start();
      if (starts && start != null) {
        roots.add(start);
      }
    }
    return new Dependencies(system, roots);
  }

  /** Whether a name is used; a name without subscripts stands for all of its elements. */
  public boolean uses(String name) {
    return names.contains(name) || names.stream().anyMatch(used -> used.startsWith(name + "["));
  }

  public boolean contains(Class<? extends Expr> sort) {
    return anyPart(sort::isInstance);
  }

  public boolean anyPart(Predicate<Expr> test) {
    return formulas.stream().anyMatch(formula -> Exprs.contains(formula, test));
  }
}
