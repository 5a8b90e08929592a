package org.forager.core.system;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.jspecify.annotations.Nullable;

/** A checked model: immutable, and free of the text and the parser that it came from. */
public final class EquationSystem {
  private final Symbol symbol;
  private final boolean discrete;
  private final List<IndexSet> sets;
  private final List<Declaration> declarations;
  private final List<Event> events;
  private final List<Scenario> scenarios;
  private final List<SavedAnalysis> analyses;
  private final Map<String, Declaration> byName = new HashMap<>();
  private volatile @Nullable Equations equations;
  private volatile @Nullable List<Event> singleEvents;

  /**
   * Gathers declarations, in the order of the text.
   *
   * @param symbol the model's name, documentation and place; its unit is that of time
   */
  public EquationSystem(
      Symbol symbol,
      boolean discrete,
      List<IndexSet> sets,
      List<Declaration> declarations,
      List<Event> events,
      List<Scenario> scenarios,
      List<SavedAnalysis> analyses) {
    this.symbol = symbol;
    this.discrete = discrete;
    this.sets = List.copyOf(sets);
    this.declarations = List.copyOf(declarations);
    this.events = List.copyOf(events);
    this.scenarios = List.copyOf(scenarios);
    this.analyses = List.copyOf(analyses);
    declarations.forEach(declaration -> byName.put(declaration.name(), declaration));
  }

  public Symbol symbol() {
    return symbol;
  }

  public String timeUnit() {
    return symbol.unit();
  }

  public boolean discrete() {
    return discrete;
  }

  public List<IndexSet> sets() {
    return sets;
  }

  public List<Declaration> declarations() {
    return declarations;
  }

  /** The declarations of one sort. */
  public <T extends Declaration> List<T> all(Class<T> sort) {
    return declarations.stream().filter(sort::isInstance).map(sort::cast).toList();
  }

  public Optional<Declaration> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  public IndexSet set(String name) {
    return sets.stream().filter(set -> set.symbol().name().equals(name)).findFirst().orElseThrow();
  }

  /** The events. One with indices comes once for each member, named as in {@code die[topi]}. */
  public List<Event> events() {
    List<Event> single = singleEvents;
    if (single == null) {
      single = events.stream().flatMap(event -> event.forEachMember(this).stream()).toList();
      singleEvents = single;
    }
    return single;
  }

  /** The events with their indices. */
  public List<Event> writtenEvents() {
    return events;
  }

  public List<Scenario> scenarios() {
    return scenarios;
  }

  public List<SavedAnalysis> analyses() {
    return analyses;
  }

  /** The variables, formulas and flows that the declarations imply. */
  public Equations equations() {
    Equations derived = equations;
    if (derived == null) {
      derived = Derivation.of(this);
      equations = derived;
    }
    return derived;
  }

  /**
   * The parameters that size a set, or in discrete time a stage's duration, directly or through
   * others.
   */
  public Set<String> structuralParameters() {
    Set<String> found = new LinkedHashSet<>();
    Deque<String> open = new ArrayDeque<>();
    for (IndexSet set : sets) {
      open.addAll(Exprs.names(set.first()));
      open.addAll(Exprs.names(set.last()));
    }
    for (Declaration declaration : discrete ? declarations : List.<Declaration>of()) {
      for (Transfer line : declaration.transfers()) {
        if (line instanceof Transfer.Timed timed) {
          open.addAll(Exprs.names(timed.duration()));
        }
      }
    }
    while (!open.isEmpty()) {
      String name = open.pop();
      if (found.add(name) && byName.get(name) instanceof Declaration.Parameter parameter) {
        open.addAll(Exprs.names(parameter.value()));
      }
    }
    return found;
  }

  /**
   * The same model with every set written out: one declaration for each element, named {@code
   * N[3]}, {@code N[topi]} or {@code c[1,2]}. Its size grows with the sets; the original's does
   * not.
   */
  public EquationSystem expanded() {
    return sets.isEmpty() ? this : Expansion.of(this);
  }

  /**
   * The same model with no {@link Expr.Delay#averaged} delay, for solving it in time. Each stage
   * that is left after a fixed time gets a state, declared last, that adds up its mortality. Such a
   * state has no equilibrium, so it is no part of the model itself.
   */
  public EquationSystem withHazards() {
    EquationSystem result = this;
    for (Declaration.Consumer consumer : all(Declaration.Consumer.class)) {
      TimedStage stage = new TimedStage(this, consumer);
      result = discrete || stage.lines().isEmpty() ? result : stage.writtenInto(result);
    }
    return result;
  }

  public EquationSystem withDeclarations(List<Declaration> replacement) {
    return new EquationSystem(symbol, discrete, sets, replacement, events, scenarios, analyses);
  }

  /** Replaces the declaration of the same name, or adds one. */
  public EquationSystem with(Declaration declaration) {
    List<Declaration> changed = new ArrayList<>(declarations);
    if (byName.containsKey(declaration.name())) {
      changed.replaceAll(old -> old.name().equals(declaration.name()) ? declaration : old);
    } else {
      changed.add(declaration);
    }
    return withDeclarations(changed);
  }

  public EquationSystem withEvents(List<Event> replacement) {
    return new EquationSystem(
        symbol, discrete, sets, declarations, replacement, scenarios, analyses);
  }

  /** Applies {@code change} to each whole formula of the declarations and the events. */
  public EquationSystem map(UnaryOperator<Expr> change) {
    return withDeclarations(
            declarations.stream()
                .map(declaration -> declaration.map(declaration.symbol(), change))
                .toList())
        .withEvents(events.stream().map(event -> event.map(change)).toList());
  }
}
