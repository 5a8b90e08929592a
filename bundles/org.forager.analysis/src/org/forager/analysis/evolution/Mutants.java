package org.forager.analysis.evolution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.forager.analysis.exponents.RareCopy;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.core.Place;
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
 * Adds rare mutants to a model. That of a simple consumer is an absent consumer with the same
 * lines; that of a structured population is a {@link RareCopy}.
 */
final class Mutants {
  private final LongRun view;
  private final PopulationBlock block;
  private final TraitFollowers traits;
  private final Optional<Place> sharedEffect;
  private boolean differs;

  Mutants(LongRun view, PopulationBlock block, String trait) {
    this.view = view;
    this.block = block;
    EquationSystem system = view.model().system().expanded();
    Set<String> members =
        block.population().coordinates().stream().map(view::name).collect(Collectors.toSet());
    List<Declaration.Let> derived =
        system.equations().formulas().stream()
            .filter(
                let ->
                    !block.isSimple()
                        && system.find(let.name()).isEmpty()
                        && members.contains(let.name().replaceFirst("\\.\\w+$", "")))
            .filter(
                let ->
                    !Exprs.contains(
                        let.value(), part -> part instanceof Expr.Delay delay && delay.averaged()))
            .toList();
    this.traits =
        new TraitFollowers(system, members, derived, trait, view.model().settings().keySet());
    this.sharedEffect = SharedEffects.find(system, members, traits);
  }

  /** See {@link SharedEffects}. */
  Optional<Place> sharedEffect() {
    return sharedEffect;
  }

  /** Whether a mutant has states of its own, which have to settle in a run. */
  boolean needsRuns() {
    return traits.hasStates();
  }

  /** The column that holds the log of the k-th mutant's growth in a run. */
  String gain(int k) {
    return block.isSimple()
        ? Model.LOG_GAIN + TraitFollowers.prefix(k) + view.name(block.lead())
        : RareCopy.gain(TraitFollowers.prefix(k));
  }

  /** The model with some mutants; empty if their trait would change nothing in their growth. */
  synchronized Optional<Model> model(int count, boolean running) {
    Model model =
        view.derived(
            List.of(this, count, running),
            plain -> {
              EquationSystem system = plain;
              for (int k = 0; k < count; k++) {
                int number = k;

                UnaryOperator<Expr> mutate =
                    formula -> {
                      differs |= traits.follows(formula);
                      return traits.mutated(number, formula);
                    };
                system = traits.addedTo(system, k);
                system =
                    block.isSimple()
                        ? withConsumer(system, plain, k, mutate)
                        : new RareCopy(view, block, TraitFollowers.prefix(k), running)
                            .addedTo(system, mutate);
              }
              return system;
            });
    return differs ? Optional.of(model) : Optional.empty();
  }

  private EquationSystem withConsumer(
      EquationSystem system, EquationSystem plain, int k, UnaryOperator<Expr> mutate) {
    Declaration.Consumer resident =
        (Declaration.Consumer) plain.find(view.name(block.lead())).orElseThrow();
    Expr.Ref self = resident.symbol().ref();
    Symbol symbol = resident.symbol().scalar(TraitFollowers.prefix(k) + resident.name());
    List<Term> loses = new ArrayList<>(resident.loses());
    for (Flow flow : plain.equations().flows()) {
      // Predators stay as busy as the residents keep them.
      if (self.equals(flow.from()) && flow.kind() != Flow.Kind.LOSS) {
        loses.add(new Term(Exprs.quotient(flow.rate(), self), flow.place()));
      }
    }
    List<Event> events = new ArrayList<>();
    for (Event event : system.events()) {
      List<Assignment> assignments = new ArrayList<>(event.assignments());
      for (Assignment set : event.assignments()) {
        // An event multiplies a mutant as it would a resident with the mutant's trait.
        if (set.target().equals(self)) {
          assignments.add(
              new Assignment(
                  symbol.ref(),
                  List.of(),
                  Exprs.product(symbol.ref(), Exprs.quotient(mutate.apply(set.value()), self)),
                  set.place()));
        }
      }
      events.add(new Event(event.symbol(), event.trigger(), assignments));
    }
    return system
        .with(
            new Declaration.Consumer(
                    symbol,
                    false,
                    Expr.ZERO,
                    resident.feedings(),
                    resident.grows(),
                    loses,
                    List.of())
                .map(symbol, mutate))
        .withEvents(events);
  }
}
