package org.forager.analysis.evolution;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.analysis.formulas.Dependencies;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Assignment;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;

/**
 * What a mutant has of its own: the trait, and every parameter, formula and private state that
 * follows from it. All else it shares with the residents.
 */
final class TraitFollowers {
  private final String trait;
  private final Map<String, Declaration> following = new LinkedHashMap<>();

  /**
   * Finds them.
   *
   * @param members the variables of the population
   * @param derived formulas of the population that are not declared, such as its slowdown
   * @param pinned the values that have been set, and so follow nothing
   */
  TraitFollowers(
      EquationSystem system,
      Set<String> members,
      List<Declaration.Let> derived,
      String trait,
      Set<String> pinned) {
    this.trait = trait;
    if (!(system.find(trait).orElse(null) instanceof Declaration.Parameter own)) {
      List<String> parameters =
          system.all(Declaration.Parameter.class).stream().map(Declaration::name).toList();
      throw ForagerException.usage(
          "The trait must be a single parameter, and '"
              + trait
              + "' is not."
              + Spelling.hint(trait, parameters));
    }
    following.put(trait, own);
    for (int known = 0; known < following.size(); ) {
      known = following.size();
      for (Declaration declaration :
          Stream.concat(system.declarations().stream(), derived.stream()).toList()) {
        Expr value =
            switch (declaration) {
              case Declaration.Parameter parameter
                  when !pinned.contains(parameter.name())
                      && !pinned.contains(Rewriting.family(parameter.name())) ->
                  parameter.value();
              case Declaration.Let let -> let.value();
              // A quota or a reserve is each individual's own; what the residents drive is shared.
              case Declaration.State state
                  when !members.contains(state.name())
                      && members.stream()
                          .noneMatch(
                              new Dependencies(system, List.of(state.equation().value()))::uses) ->
                  state.equation().value();
              default -> Expr.ZERO;
            };
        if (follows(value)) {
          following.put(declaration.name(), declaration);
        }
      }
    }
  }

  /** What the names of the k-th mutant's own things begin with. */
  static String prefix(int k) {
    return "mutant" + (k + 1) + "·";
  }

  boolean follows(Expr formula) {
    return formula instanceof Expr.Ref ref
        ? following.containsKey(ref.name())
        : !isResidents(formula) && Exprs.children(formula).stream().anyMatch(this::follows);
  }

  /** Whether a formula is a call of {@code resident}. */
  static boolean isResidents(Expr formula) {
    return formula instanceof Expr.Apply apply && apply.op() == Op.RESIDENT;
  }

  boolean hasStates() {
    return following.values().stream().anyMatch(Declaration.State.class::isInstance);
  }

  /** A formula as the k-th mutant has it. */
  Expr mutated(int k, Expr formula) {
    if (formula instanceof Expr.Ref ref && following.containsKey(ref.name())) {
      return new Expr.Ref(prefix(k) + ref.name());
    }
    return isResidents(formula) ? formula : Exprs.mapChildren(formula, part -> mutated(k, part));
  }

  /**
   * The system with the k-th mutant's own declarations, on which events act as on the residents'.
   */
  EquationSystem addedTo(EquationSystem system, int k) {
    List<Declaration> declarations = new ArrayList<>(system.declarations());
    following.forEach(
        (name, original) ->
            declarations.add(
                original.map(
                    original.symbol().scalar(prefix(k) + name),
                    formula -> name.equals(trait) ? formula : mutated(k, formula))));
    List<Event> events = new ArrayList<>();
    for (Event event : system.events()) {
      List<Assignment> assignments = new ArrayList<>(event.assignments());
      for (Assignment set : event.assignments()) {
        if (following.get(set.target().name()) instanceof Declaration.State) {
          assignments.add(
              new Assignment(
                  new Expr.Ref(prefix(k) + set.target().name()),
                  List.of(),
                  mutated(k, set.value()),
                  set.place()));
        }
      }
      events.add(new Event(event.symbol(), event.trigger(), assignments));
    }
    return system.withDeclarations(declarations).withEvents(events);
  }
}
