package org.forager.sbml.ecology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Variable;
import org.forager.sbml.ecology.RateTerms.Factors;

/**
 * Reads a food web from equations. A density is a variable that cannot fall below 0. C eats R if R
 * has a loss that vanishes with C, and C does better with more R. A consumer is a density that
 * arises only from itself, and that either eats or competes without being eaten.
 */
final class FoodWebReading {
  /** One term of a food's equation, as the positive amount that is eaten. */
  record Meal(String food, String eater, Factors eaten) {}

  final StateSamples samples;
  final RateTerms algebra;
  final Map<String, Declaration.State> states = new LinkedHashMap<>();
  final Map<String, List<Factors>> terms = new HashMap<>();
  final Set<String> consumers = new LinkedHashSet<>();
  final Set<String> resources = new LinkedHashSet<>();
  final List<Meal> meals = new ArrayList<>();

  /** The variables that are named take those roles, whatever their equations suggest. */
  FoodWebReading(EquationSystem system, List<String> namedConsumers, List<String> namedResources) {
    samples = new StateSamples(system);
    List<String> named = Stream.concat(namedConsumers.stream(), namedResources.stream()).toList();
    Set<String> densities = new LinkedHashSet<>();
    for (Variable variable : system.equations().variables()) {
      if (system.find(variable.name()).orElse(null) instanceof Declaration.State state
          && state.symbol().indices().isEmpty()) {
        states.put(state.name(), state);
        Expr rate = state.equation().value();
        if (named.contains(state.name())
            || (samples.start(variable) >= 0
                && !Exprs.is(rate, 0)
                && samples.without(rate, state.name()).allMatch(value -> value >= 0))) {
          densities.add(state.name());
        }
      }
    }
    // A variable that can be negative may take others with it, so they must also hold with its sign
    // turned.
    for (int before = -1; before != densities.size(); ) {
      before = densities.size();
      List<StateSamples> turned =
          states.keySet().stream()
              .filter(name -> !densities.contains(name) && !Exprs.is(rate(name), 0))
              .map(samples::turned)
              .toList();
      densities.removeIf(
          name ->
              !named.contains(name)
                  && turned.stream()
                      .anyMatch(
                          other -> other.without(rate(name), name).anyMatch(value -> value < 0)));
    }
    algebra = new RateTerms(system, densities);
    densities.forEach(name -> terms.put(name, algebra.of(rate(name), name)));
    Set<String> multiplying =
        densities.stream()
            .filter(
                name ->
                    namedConsumers.contains(name)
                        || (!namedResources.contains(name) && multiplies(name)))
            .collect(Collectors.toSet());
    for (String food : densities) {
      for (Factors term : terms(food)) {
        Expr flow = term.expr();
        densities.stream()
            .filter(
                eater ->
                    !eater.equals(food)
                        && multiplying.contains(eater)
                        && algebra.reads(flow).contains(eater)
                        && isLoss(term)
                        && samples.vanishesWith(flow, eater)
                        && samples.risesWith(rate(eater), food))
            .findFirst()
            .ifPresent(eater -> meals.add(new Meal(food, eater, term.negated())));
      }
    }
    for (String name : densities) {
      boolean eats = meals.stream().anyMatch(meal -> meal.eater().equals(name));
      boolean eaten = meals.stream().anyMatch(meal -> meal.food().equals(name));
      boolean interacts =
          algebra.reads(rate(name)).stream()
              .anyMatch(other -> !other.equals(name) && densities.contains(other));
      if (namedConsumers.contains(name)
          || (multiplying.contains(name) && (eats || (!eaten && interacts && canGrow(name))))) {
        consumers.add(name);
      } else if (namedResources.contains(name)
          || states.values().stream()
              .anyMatch(other -> algebra.reads(other.equation().value()).contains(name))) {
        // What no equation reads is a tally, and stays a plain state.
        resources.add(name);
      }
    }
  }

  private Expr rate(String name) {
    return Objects.requireNonNull(states.get(name)).equation().value();
  }

  List<Factors> terms(String name) {
    return Objects.requireNonNull(terms.get(name));
  }

  boolean isLoss(Factors term) {
    double[] values = samples.values(term.expr()).toArray();
    return Arrays.stream(values).allMatch(value -> value <= 0)
        && (term.negative() || Arrays.stream(values).anyMatch(value -> value < 0));
  }

  private boolean canGrow(String name) {
    return samples.values(rate(name)).anyMatch(value -> value > 0);
  }

  /** Apart from immigration at a rate that no variable affects. */
  private boolean multiplies(String name) {
    List<Expr> gains =
        terms(name).stream().filter(term -> !isLoss(term)).map(Factors::expr).toList();
    return gains.stream().anyMatch(gain -> samples.vanishesWith(gain, name))
        && terms(name).stream()
            .map(Factors::expr)
            .allMatch(
                term ->
                    samples.vanishesWith(term, name)
                        || Set.of("t").containsAll(algebra.reads(term)));
  }
}
