package org.forager.analysis.evolution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.forager.analysis.formulas.Dependencies;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.system.Assignment;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Flow;
import org.forager.core.system.Symbol;
import org.forager.core.system.Term;

/**
 * Adds absent mutants to a model: copies of a consumer with a trait of their own, and their own
 * copy of every parameter, let and private state that follows from it. All else they share with the
 * resident.
 */
final class Mutation {
  private final EquationSystem system;
  private final Declaration.Consumer resident;
  private final String trait;
  private final Set<String> following = new LinkedHashSet<>();

  private Mutation(EquationSystem system, String consumer, String trait, Set<String> pinned) {
    this.system = system;
    this.trait = trait;
    this.resident = consumer(system, consumer);
    if (!(system.find(trait).orElse(null) instanceof Declaration.Parameter)) {
      List<String> parameters =
          system.all(Declaration.Parameter.class).stream().map(Declaration::name).toList();
      throw ForagerException.usage(
          "The trait must be a single parameter, and '"
              + trait
              + "' is not."
              + Spelling.hint(trait, parameters));
    }
    following.add(trait);
    boolean grew = true;
    while (grew) {
      grew = false;
      for (Declaration declaration : system.declarations()) {
        Expr value =
            switch (declaration) {
              case Declaration.Parameter parameter -> parameter.value();
              case Declaration.Let let -> let.value();
              case Declaration.State state when isPrivate(state) -> state.equation().value();
              default -> Expr.ZERO;
            };
        boolean isSet =
            declaration instanceof Declaration.Parameter
                && (pinned.contains(declaration.name())
                    || pinned.contains(Rewriting.family(declaration.name())));
        grew |= !isSet && follows(value) && following.add(declaration.name());
      }
    }
  }

  /**
   * A quota or a reserve is each individual's own; what the residents' density drives is shared.
   */
  private boolean isPrivate(Declaration.State state) {
    return !new Dependencies(system, List.of(state.equation().value())).uses(resident.name());
  }

  /** The name of the k-th mutant's own copy of something. */
  static String name(int k, String original) {
    return "mutant" + (k + 1) + "·" + original;
  }

  static Model of(Model model, String consumer, String trait, int count) {
    return Rewriting.elementwise(
        model,
        system -> new Mutation(system, consumer, trait, model.settings().keySet()).add(count));
  }

  private static Declaration.Consumer consumer(EquationSystem system, String name) {
    if (!(system.find(name).orElse(null) instanceof Declaration.Consumer consumer)) {
      List<String> names =
          system.all(Declaration.Consumer.class).stream().map(Declaration::name).toList();
      throw ForagerException.usage(
          "There is no consumer '" + name + "'." + Spelling.hint(name, names));
    }
    if (consumer.fixed()) {
      throw ForagerException.model(
          "cannot-evolve",
          "'" + name + "' is fixed, so it has no births or deaths for selection to act on.",
          consumer.symbol().place());
    }
    return consumer;
  }

  private boolean follows(Expr formula) {
    return !Collections.disjoint(Exprs.names(formula), following);
  }

  private EquationSystem add(int count) {
    List<Declaration> declarations = new ArrayList<>(system.declarations());
    List<Event> events = system.events();
    boolean[] matters = {resident.immigrates().stream().anyMatch(term -> follows(term.value()))};
    for (int k = 0; k < count; k++) {
      int number = k;
      UnaryOperator<Expr> mutate =
          formula ->
              Exprs.rewrite(
                  formula,
                  part ->
                      part instanceof Expr.Ref ref && following.contains(ref.name())
                          ? new Expr.Ref(name(number, ref.name()))
                          : part);
      UnaryOperator<Expr> watched =
          formula -> {
            matters[0] |= follows(formula);
            return mutate.apply(formula);
          };
      for (String name : following) {
        Declaration original = system.find(name).orElseThrow();
        declarations.add(
            original.map(
                original.symbol().scalar(name(k, name)),
                name.equals(trait) ? UnaryOperator.identity() : mutate));
      }
      Symbol symbol = resident.symbol().scalar(name(k, resident.name()));
      List<Term> loses = Stream.concat(resident.loses().stream(), predation().stream()).toList();
      declarations.add(
          new Declaration.Consumer(
                  symbol, false, Expr.ZERO, resident.feedings(), resident.grows(), loses, List.of())
              .map(symbol, watched));
      events =
          events.stream()
              .map(event -> onPrivateStates(shared(event, symbol.ref(), watched), number, mutate))
              .toList();
    }
    if (!matters[0]) {
      throw ForagerException.model(
          "cannot-evolve",
          "Neither the growth nor the losses of '"
              + resident.name()
              + "' depend on '"
              + trait
              + "', so a mutant would not differ.",
          resident.symbol().place());
    }
    return system.withDeclarations(declarations).withEvents(events);
  }

  /** The per-capita losses to predators, which stay as busy as the residents keep them. */
  private List<Term> predation() {
    List<Term> terms = new ArrayList<>();
    Expr.Ref self = resident.symbol().ref();
    for (Flow flow : system.equations().flows()) {
      if (flow.kind() == Flow.Kind.FEEDING && self.equals(flow.from())) {
        terms.add(new Term(Exprs.quotient(flow.rate(), self), flow.place()));
      }
    }
    return terms;
  }

  private Event onPrivateStates(Event event, int k, UnaryOperator<Expr> mutate) {
    List<Assignment> assignments = new ArrayList<>(event.assignments());
    for (Assignment assignment : event.assignments()) {
      String target = assignment.target().name();
      if (following.contains(target)
          && system.find(target).orElse(null) instanceof Declaration.State) {
        assignments.add(
            new Assignment(
                new Expr.Ref(name(k, target)),
                List.of(),
                mutate.apply(assignment.value()),
                assignment.place()));
      }
    }
    return new Event(event.symbol(), event.trigger(), assignments);
  }

  /** A recurring event multiplies a mutant as it would a resident with the mutant's trait. */
  private Event shared(Event event, Expr.Ref mutant, UnaryOperator<Expr> mutate) {
    List<Assignment> assignments = new ArrayList<>(event.assignments());
    for (Assignment assignment : event.assignments()) {
      if (assignment.target().name().equals(resident.name())
          && !(event.trigger() instanceof Event.At)) {
        Expr factor = Exprs.quotient(mutate.apply(assignment.value()), assignment.target());
        assignments.add(
            new Assignment(mutant, List.of(), Exprs.product(mutant, factor), assignment.place()));
      }
    }
    return new Event(event.symbol(), event.trigger(), assignments);
  }
}
