package org.forager.analysis.phase;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.core.system.Role;

/** Reduces a model to the plane of two of its variables. */
final class Reduction {
  private Reduction() {}

  /**
   * Makes the other resources fast and holds the other consumers and states; the notes say which.
   */
  static Model to(Model model, List<String> axes, List<String> notes) {
    Set<String> owners = new HashSet<>();
    model.coordinates().stream()
        .filter(c -> axes.contains(c.name()))
        .forEach(c -> owners.add(c.role() == Role.LEVEL ? c.owner() : c.name()));
    List<String> held = new ArrayList<>();
    List<String> fast = new ArrayList<>();
    Model reduced =
        Rewriting.elementwise(
            model,
            system -> {
              List<Declaration> declarations = new ArrayList<>();
              for (Declaration declaration : system.declarations()) {
                Declaration changed =
                    owners.contains(declaration.name()) ? declaration : reduce(model, declaration);
                if (!changed.equals(declaration)) {
                  (changed instanceof Declaration.Pool || changed instanceof Declaration.Levels
                          ? fast
                          : held)
                      .add(declaration.name());
                }
                declarations.add(changed);
              }
              return system.withDeclarations(declarations).withEvents(List.of());
            });
    if (!fast.isEmpty()) {
      notes.add(
          "Treated as fast, and so always at equilibrium with the axes: " + Words.list(fast) + ".");
    }
    if (!held.isEmpty()) {
      notes.add("Held at their starting values: " + Words.list(held) + ".");
    }
    notes.add(
        (axes.size() == 1
            ? "The line and its equilibria are those of the reduced model."
            : "The plane, its equilibria and its orbits are those of the reduced model. With 'others' set to free, the whole model is projected instead."));
    return reduced;
  }

  private static Declaration reduce(Model model, Declaration declaration) {
    return switch (declaration) {
      case Declaration.Pool pool ->
          new Declaration.Pool(pool.symbol(), true, pool.start(), pool.renews(), pool.transfers());
      case Declaration.Levels levels ->
          new Declaration.Levels(levels.symbol(), true, levels.levels(), levels.transitions());
      case Declaration.Consumer consumer when !consumer.fixed() ->
          consumer.withDensity(true, Exprs.num(model.value(consumer.name())));
      case Declaration.State state ->
          new Declaration.Parameter(state.symbol(), Exprs.num(model.value(state.name())), null);
      default -> declaration;
    };
  }
}
