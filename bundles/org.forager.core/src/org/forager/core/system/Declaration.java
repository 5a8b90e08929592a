package org.forager.core.system;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.jspecify.annotations.Nullable;

/**
 * What a model says about one name. Every formula is already converted: a value is in the unit of
 * its own declaration, and a rate in that unit per unit of model time.
 */
public sealed interface Declaration {
  Symbol symbol();

  default String name() {
    return symbol().name();
  }

  /**
   * The same declaration under {@code newSymbol}, with {@code change} applied to each of its
   * formulas.
   */
  Declaration map(Symbol newSymbol, UnaryOperator<Expr> change);

  /** The values that sliders, fits and sensitivities explore; formulas of parameters. */
  record Range(Expr low, Expr high) {}

  /** A constant, or a formula of other parameters. */
  record Parameter(Symbol symbol, Expr value, @Nullable Range range) implements Declaration {
    @Override
    public Parameter map(Symbol newSymbol, UnaryOperator<Expr> change) {
      return new Parameter(
          newSymbol,
          change.apply(value),
          range == null ? null : new Range(change.apply(range.low()), change.apply(range.high())));
    }
  }

  /** A named formula of anything. */
  record Let(Symbol symbol, Expr value) implements Declaration {
    @Override
    public Let map(Symbol newSymbol, UnaryOperator<Expr> change) {
      return new Let(newSymbol, change.apply(value));
    }
  }

  /** A plain variable. Its equation is its rate of change, or in discrete time its next value. */
  record State(Symbol symbol, Expr start, Term equation) implements Declaration {
    @Override
    public State map(Symbol newSymbol, UnaryOperator<Expr> change) {
      return new State(newSymbol, change.apply(start), equation.map(change));
    }
  }

  /**
   * A well-mixed resource. For a fast one, {@code start} is only where the search for its level
   * begins.
   */
  record Pool(Symbol symbol, boolean fast, Expr start, List<Term> renews) implements Declaration {
    public Pool {
      renews = List.copyOf(renews);
    }

    @Override
    public Pool map(Symbol newSymbol, UnaryOperator<Expr> change) {
      return new Pool(newSymbol, fast, change.apply(start), Term.mapAll(renews, change));
    }
  }

  /**
   * A fraction of the habitat, named {@code algae.thin}. Without a start it shares what is left.
   */
  record Level(Symbol symbol, Expr holds, @Nullable Expr start) {}

  /** Area moves between two levels, given by their full names, at {@code rate} times the first. */
  record Transition(String from, String to, Expr rate, Place place) {}

  /** A resource in levels, whose name stands for the total. It has no indices. */
  record Levels(Symbol symbol, boolean fast, List<Level> levels, List<Transition> transitions)
      implements Declaration {
    public Levels {
      levels = List.copyOf(levels);
      transitions = List.copyOf(transitions);
    }

    @Override
    public Levels map(Symbol newSymbol, UnaryOperator<Expr> change) {
      return new Levels(
          newSymbol,
          fast,
          levels.stream()
              .map(
                  level ->
                      new Level(
                          level.symbol(),
                          change.apply(level.holds()),
                          level.start() == null ? null : change.apply(level.start())))
              .toList(),
          transitions.stream()
              .map(
                  move ->
                      new Transition(
                          move.from(), move.to(), change.apply(move.rate()), move.place()))
              .toList());
    }

    /** The starting fraction of one of its levels: its own, or an equal share of what is left. */
    public Expr start(Level level) {
      if (level.start() != null) {
        return level.start();
      }
      List<Expr> given = levels.stream().map(Level::start).filter(Objects::nonNull).toList();
      return Exprs.quotient(
          Exprs.difference(Expr.ONE, Exprs.sum(given)), Exprs.num(levels.size() - given.size()));
    }
  }

  /**
   * A resource in very many patches. In {@code renews} its name is one patch's density, and
   * elsewhere the mean. Without a start it begins in its steady distribution. It has no indices.
   */
  record Patches(Symbol symbol, @Nullable Expr start, Term renews) implements Declaration {
    @Override
    public Patches map(Symbol newSymbol, UnaryOperator<Expr> change) {
      return new Patches(newSymbol, start == null ? null : change.apply(start), renews.map(change));
    }
  }

  /** A consumer. {@code density} is its start, or if it is fixed its density at all times. */
  record Consumer(
      Symbol symbol,
      boolean fixed,
      Expr density,
      List<Feeding> feedings,
      List<Term> grows,
      List<Term> loses,
      List<Term> immigrates)
      implements Declaration {
    public Consumer {
      feedings = List.copyOf(feedings);
      grows = List.copyOf(grows);
      loses = List.copyOf(loses);
      immigrates = List.copyOf(immigrates);
    }

    @Override
    public Consumer map(Symbol newSymbol, UnaryOperator<Expr> change) {
      return new Consumer(
          newSymbol,
          fixed,
          change.apply(density),
          feedings.stream().map(feeding -> feeding.map(change)).toList(),
          Term.mapAll(grows, change),
          Term.mapAll(loses, change),
          Term.mapAll(immigrates, change));
    }

    public Consumer withDensity(boolean isFixed, Expr newDensity) {
      return new Consumer(symbol, isFixed, newDensity, feedings, grows, loses, immigrates);
    }

    public Consumer withFeedings(List<Feeding> newFeedings) {
      return new Consumer(symbol, fixed, density, newFeedings, grows, loses, immigrates);
    }
  }
}
