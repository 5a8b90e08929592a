package org.forager.core.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.jspecify.annotations.Nullable;

/**
 * Derives the flows from the ecology, so that what a consumer gains and its food loses cannot
 * disagree.
 */
final class Derivation {
  private final EquationSystem system;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Declaration.Let> formulas = new ArrayList<>();
  private final List<Flow> flows = new ArrayList<>();
  private final List<Visit> visits = new ArrayList<>();

  /** The gains that are the growth of those already in a stage. */
  private final Set<Flow> ownGrowth = Collections.newSetFromMap(new java.util.IdentityHashMap<>());

  private Derivation(EquationSystem system) {
    this.system = system;
  }

  static Equations of(EquationSystem system) {
    Derivation derivation = new Derivation(system);
    system.declarations().forEach(derivation::derive);
    for (Declaration.Consumer consumer : system.all(Declaration.Consumer.class)) {
      TimedStage stage = new TimedStage(system, consumer);
      if (!stage.lines().isEmpty()) {
        derivation.formulas.addAll(
            stage.formulas(derivation.flows, derivation.ownGrowth::contains));
      }
    }
    return new Equations(
        derivation.variables, derivation.formulas, derivation.flows, derivation.visits);
  }

  private void derive(Declaration declaration) {
    Symbol symbol = declaration.symbol();
    switch (declaration) {
      case Declaration.Parameter parameter -> {}
      case Declaration.Let let -> formulas.add(let);
      case Declaration.State state -> state(state);
      case Declaration.Pool pool -> {
        variables.add(new Variable(symbol, Role.POOL, symbol.name(), pool.fast(), pool.start()));
        pool.renews()
            .forEach(
                term ->
                    gain(
                        Flow.Kind.RENEWAL,
                        RandomSource.WhiteNoise.isIn(term.value()) ? "noise" : "renewal",
                        symbol,
                        term));
      }
      case Declaration.Levels levels -> levels(levels);
      case Declaration.Patches patches -> {
        variables.add(new Variable(symbol, Role.PATCHES, symbol.name(), false, patches.start()));
        gain(Flow.Kind.RENEWAL, "renewal", symbol, patches.renews());
      }
      case Declaration.Consumer consumer -> consumer(consumer);
    }
    for (Transfer line : declaration.transfers()) {
      switch (line) {
        case Transfer.Direct direct -> transfer(declaration, direct);
        case Transfer.Timed timed ->
            transfer(
                declaration,
                new TimedStage(system, (Declaration.Consumer) declaration).flow(timed));
        case Transfer.Transport transport ->
            TransportScheme.of(system, symbol, transport)
                .forEach(direct -> transfer(declaration, direct));
      }
    }
  }

  private void transfer(Declaration source, Transfer.Direct line) {
    Expr.Ref self = source.symbol().ref();
    Expr.Ref from = line.leaves() ? ifFree(self) : null;
    Expr.Ref to = ifFree(line.to());
    boolean consumer = source instanceof Declaration.Consumer;
    if (from != null || to != null) {
      flows.add(
          new Flow(
              line.kind(),
              line.label(),
              Stream.concat(source.symbol().indices().stream(), line.over().stream()).toList(),
              from,
              to,
              line.perCapita() ? Exprs.product(line.rate(), self) : line.rate(),
              consumer ? self : null,
              consumer && line.perCapita() ? line.rate() : null,
              line.place()));
    }
  }

  /** A fixed consumer neither gains nor loses. */
  private Expr.@Nullable Ref ifFree(Expr.@Nullable Ref end) {
    return end != null
            && system.find(end.name()).orElse(null) instanceof Declaration.Consumer other
            && other.fixed()
        ? null
        : end;
  }

  private void gain(Flow.Kind kind, String label, Symbol symbol, Term term) {
    flows.add(
        new Flow(
            kind,
            label,
            symbol.indices(),
            null,
            symbol.ref(),
            term.value(),
            null,
            null,
            term.place()));
  }

  private void state(Declaration.State state) {
    Symbol symbol = state.symbol();
    variables.add(new Variable(symbol, Role.STATE, symbol.name(), false, state.start()));
    Expr change =
        system.discrete()
            ? Exprs.difference(state.equation().value(), symbol.ref())
            : state.equation().value();
    int number = 0;
    for (Expr term : Exprs.terms(change)) {
      boolean loss = term instanceof Expr.Apply apply && apply.op() == Op.NEG;
      flows.add(
          new Flow(
              Flow.Kind.EQUATION,
              "term " + ++number,
              symbol.indices(),
              loss ? symbol.ref() : null,
              loss ? null : symbol.ref(),
              loss ? Exprs.negative(term) : term,
              null,
              null,
              state.equation().place()));
    }
  }

  private void levels(Declaration.Levels resource) {
    List<Expr> held = new ArrayList<>();
    for (Declaration.Level level : resource.levels()) {
      variables.add(
          new Variable(
              level.symbol(), Role.LEVEL, resource.name(), resource.fast(), resource.start(level)));
      held.add(Exprs.product(level.holds(), level.symbol().ref()));
    }
    formulas.add(new Declaration.Let(resource.symbol(), Exprs.sum(held)));

    for (Declaration.Transition move : resource.transitions()) {
      Expr.Ref from = new Expr.Ref(move.from());
      String label = resource.shortName(move.from()) + " to " + resource.shortName(move.to());
      flows.add(
          new Flow(
              Flow.Kind.TRANSITION,
              label,
              List.of(),
              from,
              new Expr.Ref(move.to()),
              Exprs.product(move.rate(), from),
              null,
              null,
              move.place()));
    }
  }

  private void consumer(Declaration.Consumer consumer) {
    Symbol symbol = consumer.symbol();
    Expr slowdown = slowdown(consumer);
    consumer.feedings().forEach(feeding -> feed(consumer, feeding, slowdown));
    if (consumer.fixed()) {
      formulas.add(new Declaration.Let(symbol, consumer.density()));
      return;
    }
    variables.add(
        new Variable(
            symbol, Role.CONSUMER, consumer.population().name(), false, consumer.density()));
    Expr.Ref self = symbol.ref();
    for (Term term : consumer.grows()) {
      flows.add(
          new Flow(
              Flow.Kind.GROWTH,
              RandomSource.WhiteNoise.isIn(term.value()) ? "noise" : "growth",
              symbol.indices(),
              null,
              self,
              Exprs.product(term.value(), self),
              self,
              term.value(),
              term.place()));
      ownGrowth.add(flows.getLast());
    }
    for (Term term : consumer.loses()) {
      flows.add(
          new Flow(
              Flow.Kind.LOSS,
              "loss",
              symbol.indices(),
              self,
              null,
              Exprs.product(term.value(), self),
              self,
              term.value(),
              term.place()));
    }
    for (Term term : consumer.immigrates()) {
      flows.add(
          new Flow(
              Flow.Kind.IMMIGRATION,
              "immigration",
              symbol.indices(),
              null,
              self,
              term.value(),
              self,
              null,
              term.place()));
    }
  }

  private Expr slowdown(Declaration.Consumer consumer) {
    Expr busy =
        Exprs.sum(
            consumer.feedings().stream()
                .map(
                    feeding ->
                        Exprs.sumOver(
                            feeding.over(), Exprs.product(feeding.handling(), intake(feeding))))
                .toList());
    if (Exprs.is(busy, 0)) {
      return Expr.ONE;
    }
    Symbol own = consumer.symbol();
    Symbol symbol =
        new Symbol(
            Equations.slowdown(own.name()),
            own.indices(),
            "",
            "The share of time that " + own.name() + " is not handling food.",
            own.place());
    formulas.add(new Declaration.Let(symbol, Exprs.quotient(Expr.ONE, Exprs.sum(Expr.ONE, busy))));
    return symbol.ref();
  }

  /** The raw intake per consumer, before handling slows it. */
  private Expr intake(Feeding feeding) {
    return switch (feeding.food()) {
      case Feeding.Prey prey -> feeding.rate();
      case Feeding.Cut cut ->
          Exprs.product(feeding.rate(), new Expr.Accessible(cut.patches(), cut.threshold()));
      case Feeding.Layers layers ->
          Exprs.product(
              feeding.rate(),
              Exprs.sum(
                  layers.from().stream()
                      .map(
                          level ->
                              Exprs.product(
                                  Exprs.difference(
                                      holds(layers, level), holds(layers, layers.to())),
                                  new Expr.Ref(level)))
                      .toList()));
    };
  }

  private Expr holds(Feeding.Layers layers, String level) {
    Declaration.Levels resource = (Declaration.Levels) system.find(layers.resource()).orElseThrow();
    return resource.levels().stream()
        .filter(candidate -> candidate.symbol().name().equals(level))
        .findFirst()
        .orElseThrow()
        .holds();
  }

  private void feed(Declaration.Consumer consumer, Feeding feeding, Expr slowdown) {
    Line line = new Line(consumer.symbol(), feeding);
    Expr intake = Exprs.product(slowdown, intake(feeding));
    String eaten = "eaten by " + consumer.name();
    String food;
    switch (feeding.food()) {
      case Feeding.Prey prey -> {
        food = prey.prey().name();
        if (ifFree(prey.prey()) != null) {
          flows.add(line.flow(Flow.Kind.FEEDING, eaten, prey.prey(), null, intake));
        }
      }
      case Feeding.Layers layers -> {
        food = layers.resource();
        for (String level : layers.from()) {
          Expr.Ref from = new Expr.Ref(level);
          flows.add(
              line.flow(
                  Flow.Kind.FEEDING,
                  eaten,
                  from,
                  new Expr.Ref(layers.to()),
                  Exprs.product(slowdown, feeding.rate(), from)));
        }
      }
      case Feeding.Cut cut -> {
        food = cut.patches();
        Expr.Ref self = consumer.symbol().ref();
        flows.add(line.flow(Flow.Kind.FEEDING, eaten, new Expr.Ref(food), null, intake));
        visits.add(
            new Visit(
                food,
                line.indices(),
                self,
                cut.threshold(),
                Exprs.product(slowdown, feeding.rate(), self),
                feeding.place()));
      }
    }
    Expr.Ref gainer = ifFree(feeding.into() == null ? consumer.symbol().ref() : feeding.into());
    if (gainer != null && !Exprs.is(feeding.efficiency(), 0)) {
      flows.add(
          line.flow(
              Flow.Kind.ASSIMILATION,
              (feeding.into() == null ? "growth on " : "births from ") + food,
              null,
              gainer,
              Exprs.product(feeding.efficiency(), intake)));
      if (feeding.into() == null) {
        ownGrowth.add(flows.getLast());
      }
    }
  }

  /** A feeding line of one consumer. */
  private record Line(Symbol consumer, Feeding feeding) {
    List<Binding> indices() {
      return Stream.concat(consumer.indices().stream(), feeding.over().stream()).toList();
    }

    Flow flow(
        Flow.Kind kind,
        String label,
        Expr.@Nullable Ref from,
        Expr.@Nullable Ref to,
        Expr perCapita) {
      return new Flow(
          kind,
          label,
          indices(),
          from,
          to,
          Exprs.product(perCapita, consumer.ref()),
          consumer.ref(),
          perCapita,
          feeding.place());
    }
  }
}
