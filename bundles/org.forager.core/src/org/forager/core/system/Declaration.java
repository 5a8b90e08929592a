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

  /** The lines by which it adds to other stages or places. */
  default List<Transfer> transfers() {
    return List.of();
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
  record Pool(Symbol symbol, boolean fast, Expr start, List<Term> renews, List<Transfer> transfers)
      implements Declaration {
    public Pool {
      renews = List.copyOf(renews);
      transfers = List.copyOf(transfers);
    }

    public Pool(Symbol symbol, boolean fast, Expr start, List<Term> renews) {
      this(symbol, fast, start, renews, List.of());
    }

    public Pool withTransfers(List<Transfer> lines) {
      return new Pool(symbol, fast, start, renews, lines);
    }

    @Override
    public Pool map(Symbol newSymbol, UnaryOperator<Expr> change) {
      return new Pool(
          newSymbol,
          fast,
          change.apply(start),
          Term.mapAll(renews, change),
          transfers.stream().map(line -> line.map(change)).toList());
    }
  }

  /**
   * A fraction of the habitat, named {@code algae.thin}. Without a start it shares what is left.
   */
  record Level(Symbol symbol, Expr holds, @Nullable Expr start) {}

  /** Area moves between two levels, given by their full names, at {@code rate} times the first. */
  record Transition(String from, String to, Expr rate, Place place) {}

  /**
   * A resource in levels, whose name stands for the total. It has no indices: over a space there is
   * one for each place, {@code algae[upper]}, with the levels {@code algae.thin[upper]}.
   */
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

    /** The name of one of its levels without the resource's: {@code thin}. */
    public String shortName(String level) {
      int place = name().indexOf('[');
      return place < 0
          ? level.substring(name().length() + 1)
          : level.substring(place + 1, level.lastIndexOf('['));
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

  /**
   * A consumer, or one stage of a consumer, named {@code perch.young}. The total of the stages is a
   * {@link Let}.
   *
   * @param density its start, or if it is fixed its density at all times
   * @param population what it is part of, with those of its indices that tell populations apart:
   *     all but its places and its own classes
   */
  record Consumer(
      Symbol symbol,
      boolean fixed,
      Expr density,
      List<Feeding> feedings,
      List<Term> grows,
      List<Term> loses,
      List<Term> immigrates,
      List<Transfer> transfers,
      Symbol population)
      implements Declaration {
    public Consumer {
      feedings = List.copyOf(feedings);
      grows = List.copyOf(grows);
      loses = List.copyOf(loses);
      immigrates = List.copyOf(immigrates);
      transfers = List.copyOf(transfers);
    }

    /** A consumer of which each element is a population. */
    public Consumer(
        Symbol symbol,
        boolean fixed,
        Expr density,
        List<Feeding> feedings,
        List<Term> grows,
        List<Term> loses,
        List<Term> immigrates) {
      this(symbol, fixed, density, feedings, grows, loses, immigrates, List.of(), symbol);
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
          Term.mapAll(immigrates, change),
          transfers.stream().map(line -> line.map(change)).toList(),
          newSymbol.name().equals(name()) ? population : newSymbol);
    }

    public Consumer withDensity(boolean isFixed, Expr newDensity) {
      return new Consumer(
          symbol, isFixed, newDensity, feedings, grows, loses, immigrates, transfers, population);
    }

    public Consumer withFeedings(List<Feeding> newFeedings) {
      return new Consumer(
          symbol, fixed, density, newFeedings, grows, loses, immigrates, transfers, population);
    }

    public Consumer withTransfers(List<Transfer> lines) {
      return new Consumer(
          symbol, fixed, density, feedings, grows, loses, immigrates, lines, population);
    }

    public Consumer withPopulation(Symbol whole) {
      return new Consumer(
          symbol, fixed, density, feedings, grows, loses, immigrates, transfers, whole);
    }
  }
}
