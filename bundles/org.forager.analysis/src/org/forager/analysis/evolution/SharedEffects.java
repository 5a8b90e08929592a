package org.forager.analysis.evolution;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.analysis.formulas.Dependencies;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;

/**
 * Finds where a trait multiplies its consumer's own density. That may be what the residents do to
 * everyone, as in shading, or what crowding does to the mutant, and only the author can tell.
 */
final class SharedEffects {
  private final Map<String, Expr> formulas = new HashMap<>();
  private final Set<Expr> seen = new HashSet<>();
  private final Set<String> members;
  private final TraitFollowers traits;

  private SharedEffects(EquationSystem system, Set<String> members, TraitFollowers traits) {
    system.all(Declaration.Let.class).forEach(let -> formulas.put(let.name(), let.value()));
    this.members = members;
    this.traits = traits;
  }

  /** The first such line, unless the model already tells the residents' trait from the mutant's. */
  static Optional<Place> find(EquationSystem system, Set<String> members, TraitFollowers traits) {
    boolean carried =
        system.all(Declaration.State.class).stream()
            .anyMatch(
                state ->
                    !members.contains(state.name())
                        && traits.follows(state.equation().value())
                        && !traits.follows(state.symbol().ref()));
    Dependencies dynamics = Dependencies.ofDynamics(system, flow -> true, false);
    if (carried || dynamics.anyPart(TraitFollowers::isResidents)) {
      return Optional.empty();
    }
    SharedEffects effects = new SharedEffects(system, members, traits);
    return system.equations().flows().stream().filter(effects::holds).map(Flow::place).findFirst();
  }

  private boolean holds(Flow flow) {
    Expr rate = flow.perCapita();
    Expr.Ref consumer = flow.consumer();
    Expr.Ref food = flow.from();
    if (rate == null || consumer == null) {
      return false;
    }
    if (members.contains(consumer.name())) {
      return flow.kind() != Flow.Kind.FEEDING && holds(rate);
    }
    // An enemy's intake is rightly the trait times the density, but its satiation is shared.
    return food != null
        && members.contains(food.name())
        && Exprs.contains(
            rate,
            part ->
                part instanceof Expr.Apply apply
                    && apply.op() == Op.DIV
                    && holds(apply.arguments().getLast()));
  }

  private boolean holds(Expr formula) {
    if (!seen.add(formula) || !traits.follows(formula)) {
      return false;
    }
    List<Expr> factors = factors(formula).toList();
    return (factors.stream().anyMatch(this::isDensity)
            && factors.stream().anyMatch(traits::follows))
        || Exprs.children(written(formula)).stream().anyMatch(this::holds);
  }

  private Expr written(Expr formula) {
    Expr definition = formula instanceof Expr.Ref ref ? formulas.get(ref.name()) : null;
    return definition == null ? formula : written(definition);
  }

  /** The factors above the line of a product. */
  private Stream<Expr> factors(Expr formula) {
    return switch (written(formula)) {
      case Expr.Apply apply when apply.op() == Op.MUL || apply.op() == Op.NEG ->
          apply.arguments().stream().flatMap(this::factors);
      case Expr.Apply apply when apply.op() == Op.DIV -> factors(apply.arguments().getFirst());
      default -> Stream.of(formula);
    };
  }

  private boolean isDensity(Expr formula) {
    return Exprs.terms(written(formula)).stream()
        .anyMatch(term -> term instanceof Expr.Ref ref && members.contains(ref.name()));
  }
}
