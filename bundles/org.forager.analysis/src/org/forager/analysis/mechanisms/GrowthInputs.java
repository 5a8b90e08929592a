package org.forager.analysis.mechanisms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.forager.analysis.formulas.Dependencies;
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;
import org.forager.core.system.Term;

/**
 * Gives a name to everything that growth reads besides the variables: the drivers, the past, and
 * the competition that several consumers share. Each can then be sampled, and set at will.
 */
final class GrowthInputs {
  /** What a formula reads. Each kind includes those before it. */
  private enum Reads {
    NOTHING,
    /** The time, as a count of days or a place in the year: no condition of life as yet. */
    CLOCK,
    DRIVERS,
    VARIABLES
  }

  private static final Set<Op> CLOCKWORK =
      Set.of(Op.ADD, Op.MUL, Op.NEG, Op.DIV, Op.MOD, Op.FLOOR, Op.CEIL);

  private final EquationSystem given;
  private final Map<String, Expr> formulas = new HashMap<>();
  private final Map<String, Reads> known = new HashMap<>();
  private final Set<String> variables = new HashSet<>();
  private final Map<Expr, Expr.Ref> named = new LinkedHashMap<>();
  private final Set<String> inputs = new LinkedHashSet<>();
  private final Set<String> competition = new LinkedHashSet<>();
  private final Set<Expr> shared;
  private final EquationSystem system;

  /** {@code given} has its sets written out. */
  GrowthInputs(EquationSystem given) {
    this.given = given;
    given.equations().formulas().forEach(let -> formulas.put(let.name(), let.value()));
    given.equations().variables().forEach(variable -> variables.add(variable.name()));
    this.shared = shared();
    List<Declaration> all = new ArrayList<>();
    for (Declaration declaration : given.declarations()) {
      if (declaration instanceof Declaration.Let let && reads(let.value()) != Reads.VARIABLES) {
        if (isDriver(let.value())) {
          inputs.add(let.name());
        }
        all.add(let);
      } else {
        all.add(declaration.map(declaration.symbol(), this::withNames));
      }
    }
    named.forEach((value, ref) -> all.add(new Declaration.Let(Symbol.of(ref.name()), value)));
    this.system = given.withDeclarations(all);
  }

  /** The same model, with the new names. */
  EquationSystem system() {
    return system;
  }

  /** The names of the competition that several consumers share. */
  Set<String> competition() {
    return competition;
  }

  /** The system in which the inputs, the fast resources and some more lets are plain variables. */
  EquationSystem opened(Set<String> lets) {
    List<Declaration> all = new ArrayList<>();
    for (Declaration declaration : system.declarations()) {
      all.add(
          switch (declaration) {
            case Declaration.Let let
                when inputs.contains(let.name()) || lets.contains(let.name()) ->
                new Declaration.State(
                    let.symbol(), Expr.ZERO, new Term(Expr.ZERO, let.symbol().place()));
            case Declaration.Pool pool ->
                new Declaration.Pool(
                    pool.symbol(), false, pool.start(), pool.renews(), pool.transfers());
            case Declaration.Levels levels ->
                new Declaration.Levels(
                    levels.symbol(), false, levels.levels(), levels.transitions());
            default -> declaration;
          });
    }
    return system
        .withDeclarations(all)
        .withEvents(List.of())
        .map(formula -> Exprs.rewrite(formula, part -> isNoise(part) ? Chance.mean(part) : part));
  }

  /** White noise has no value at an instant, so it is no factor. */
  static boolean isNoise(Expr formula) {
    return Chance.source(formula) instanceof RandomSource.WhiteNoise;
  }

  private Expr withNames(Expr formula) {
    if (formula instanceof Expr.Delay delay) {
      String of = delay.value() instanceof Expr.Ref ref ? "." + ref.name() : "";
      String own = Exprs.names(formula).toString();
      return name(
          formula,
          own.contains(GrowthProbe.COPY) ? GrowthProbe.COPY + "past" : "past" + of,
          inputs);
    }
    if (shared.contains(formula)) {
      return formula instanceof Expr.Ref ref
          ? keep(ref)
          : name(Exprs.mapChildren(formula, this::withNames), "competition", competition);
    }
    if (isNoise(formula)) {
      return formula;
    }
    return isDriver(formula) || reads(formula) == Reads.CLOCK
        ? name(formula, "season", inputs)
        : Exprs.mapChildren(formula, this::withNames);
  }

  private Expr keep(Expr.Ref ref) {
    competition.add(ref.name());
    return ref;
  }

  private Expr name(Expr value, String stem, Set<String> kind) {
    return named.computeIfAbsent(
        value,
        key -> {
          String name = stem;
          for (int k = 2; given.find(name).isPresent() || kind.contains(name); k++) {
            name = stem + k;
          }
          kind.add(name);
          return new Expr.Ref(name);
        });
  }

  /** A condition that comes straight from the clock or from chance, and not from other drivers. */
  private boolean isDriver(Expr formula) {
    return reads(formula) == Reads.DRIVERS
        && !Exprs.contains(formula, GrowthInputs::isNoise)
        && Exprs.contains(
            formula, part -> Chance.source(part) != null || reads(part) == Reads.CLOCK);
  }

  private Reads reads(Expr formula) {
    if (formula instanceof Expr.Ref ref) {
      Expr definition = formulas.get(ref.name());
      if (definition != null && !known.containsKey(ref.name())) {
        // The formulas of a stage may read their own past.
        known.put(ref.name(), Reads.VARIABLES);
        known.put(ref.name(), reads(definition));
      }
      return known.getOrDefault(
          ref.name(), variables.contains(ref.name()) ? Reads.VARIABLES : Reads.NOTHING);
    }
    if (formula instanceof Expr.Time || formula instanceof Expr.Accessible) {
      return formula instanceof Expr.Time ? Reads.CLOCK : Reads.VARIABLES;
    }
    Reads most =
        Exprs.children(formula).stream()
            .map(this::reads)
            .max(Comparator.naturalOrder())
            .orElse(Reads.NOTHING);
    boolean counts = formula instanceof Expr.Apply apply && CLOCKWORK.contains(apply.op());
    return most != Reads.VARIABLES
            && (Chance.source(formula) != null || (most == Reads.CLOCK && !counts))
        ? Reads.DRIVERS
        : most;
  }

  /** Formulas of drivers and of several consumers that more than one reads, such as all larvae. */
  private Set<Expr> shared() {
    List<Declaration.Consumer> consumers = given.all(Declaration.Consumer.class);
    Map<Expr, Integer> readers = new HashMap<>();
    for (Declaration.Consumer consumer : consumers) {
      Set<Expr> parts = new HashSet<>();
      consumer.grows().forEach(term -> gather(term.value(), parts));
      consumer.loses().forEach(term -> gather(term.value(), parts));
      parts.forEach(part -> readers.merge(part, 1, Integer::sum));
    }
    return readers.entrySet().stream()
        .filter(entry -> entry.getValue() > 1 && reads(entry.getKey()) == Reads.VARIABLES)
        .map(Map.Entry::getKey)
        .filter(
            part -> {
              Dependencies read = new Dependencies(given, List.of(part));
              return read.anyPart(each -> reads(each) == Reads.DRIVERS)
                  && consumers.stream().filter(each -> read.uses(each.name())).count() > 1;
            })
        .collect(Collectors.toSet());
  }

  private void gather(Expr formula, Set<Expr> parts) {
    if (parts.add(formula)) {
      Expr definition = formula instanceof Expr.Ref ref ? formulas.get(ref.name()) : null;
      (definition == null ? Exprs.children(formula) : List.of(definition))
          .forEach(part -> gather(part, parts));
    }
  }
}
