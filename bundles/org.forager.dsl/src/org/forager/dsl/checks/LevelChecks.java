package org.forager.dsl.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Assignment;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Feeding;
import org.forager.core.system.Scenario;
import org.forager.dsl.syntax.MessageList;

/**
 * Checks that fractions sum to 1, that depletion goes downward, and that every level is reached.
 */
final class LevelChecks {
  private static final double TOLERANCE = 1e-9;

  private final EquationSystem system;
  private final MessageList report;
  private final Predicate<Expr> cheap;
  private final Constants constants;

  private LevelChecks(EquationSystem system, MessageList report, Predicate<Expr> cheap) {
    this.system = system;
    this.report = report;
    this.cheap = cheap;
    this.constants = new Constants(system);
  }

  static void run(EquationSystem system, MessageList report, Predicate<Expr> cheap) {
    LevelChecks checks = new LevelChecks(system, report, cheap);
    List<Declaration.Levels> resources = system.all(Declaration.Levels.class);
    for (Declaration.Levels resource : resources) {
      checks.start(resource, Map.of(), "", resource.symbol().place());
      checks.depletion(resource, "");
      checks.reach(resource);
      system.events().forEach(event -> checks.event(resource, event));
    }
    for (int i = 0;
        i < system.scenarios().size() && !resources.isEmpty() && !report.hasErrors();
        i++) {
      checks.scenario(system.scenarios().get(i), resources);
    }
  }

  private void scenario(Scenario scenario, List<Declaration.Levels> resources) {
    Map<String, Expr> given = new HashMap<>();
    for (Assignment assignment : scenario.assignments()) {
      if (!assignment.target().subscripts().isEmpty()) {
        return;
      }
      given.put(assignment.target().name(), Exprs.num(value(assignment.value())));
    }
    List<Declaration> changed = new ArrayList<>(system.declarations());
    changed.replaceAll(
        old ->
            old instanceof Declaration.Parameter && given.containsKey(old.name())
                ? new Declaration.Parameter(
                    old.symbol(), Objects.requireNonNull(given.get(old.name())), null)
                : old);
    LevelChecks checks = new LevelChecks(system.withDeclarations(changed), report, cheap);
    String when = " in the scenario '" + scenario.symbol().name() + "'";
    for (Declaration.Levels resource : resources) {
      checks.start(resource, given, when, scenario.symbol().place());
      checks.depletion(resource, when);
    }
  }

  private void start(
      Declaration.Levels resource, Map<String, Expr> given, String when, Place place) {
    double total = 0;
    boolean shared = false;
    for (Declaration.Level level : resource.levels()) {
      Expr start = given.getOrDefault(level.symbol().name(), level.start());
      double fraction = start == null ? 0 : value(start);
      shared |= start == null;
      total += fraction;
      if (fraction < 0) {
        report.error(
            "negative-start",
            "'"
                + level.symbol().name()
                + "' starts at "
                + Numbers.rounded(fraction, 6)
                + when
                + ", but a fraction cannot be negative.",
            level.symbol().place());
      }
    }
    if (total > 1 + TOLERANCE || (!shared && total < 1 - TOLERANCE)) {
      report.error(
          "fractions-sum",
          "The fractions of '"
              + resource.name()
              + "' start at "
              + Numbers.rounded(total, 10)
              + " in all"
              + when
              + ", but they must sum to 1. A level without 'starts' takes what is left.",
          place);
    }
  }

  /**
   * Tries the event on two unlike sets of fractions; whatever needs other variables is left to the
   * run.
   */
  private void event(Declaration.Levels resource, Event event) {
    int count = resource.levels().size();
    for (int trial = 0; trial < 2; trial++) {
      Map<String, Double> before = new LinkedHashMap<>();
      for (int i = 0; i < count; i++) {
        before.put(
            resource.levels().get(i).symbol().name(),
            (trial == 0 ? i + 1.0 : count - i) * 2 / count / (count + 1));
      }
      Map<String, Double> after = new LinkedHashMap<>(before);
      for (Assignment assignment : event.assignments()) {
        if (before.containsKey(assignment.target().name())) {
          after.put(
              assignment.target().name(),
              value(
                  Exprs.rewrite(
                      assignment.value(),
                      part ->
                          part instanceof Expr.Ref ref && before.containsKey(ref.name())
                              ? Exprs.num(before.get(ref.name()))
                              : part)));
        }
      }
      if (Math.abs(after.values().stream().mapToDouble(Double::doubleValue).sum() - 1)
          > TOLERANCE) {
        report.error(
            "fractions-sum",
            "After the event '"
                + event.symbol().name()
                + "' the fractions of '"
                + resource.name()
                + "' do not sum to 1. What one level gains, others must lose: give those their values too.",
            event.symbol().place());
        return;
      }
    }
  }

  private void depletion(Declaration.Levels resource, String when) {
    Map<String, Double> holds = new HashMap<>();
    resource.levels().forEach(level -> holds.put(level.symbol().name(), value(level.holds())));
    for (Feeding feeding : feedings()) {
      if (feeding.food() instanceof Feeding.Layers layers
          && layers.resource().equals(resource.name())) {
        double left = Objects.requireNonNull(holds.get(layers.to()));
        for (String level : layers.from()) {
          double found = Objects.requireNonNull(holds.get(level));
          if (left > found) {
            report.error(
                "depletes-upward",
                "'"
                    + level
                    + "' holds "
                    + Numbers.rounded(found, 6)
                    + " and is depleted to '"
                    + layers.to()
                    + "', which holds more"
                    + when
                    + ": "
                    + Numbers.rounded(left, 6)
                    + ". Deplete to a level that holds less.",
                feeding.place());
          }
        }
      }
    }
  }

  /** The level in which a succession begins is not entered either, but that is no mistake. */
  private void reach(Declaration.Levels resource) {
    Set<String> entered = new HashSet<>();
    Set<String> left = new HashSet<>();
    for (Declaration.Transition move : resource.transitions()) {
      entered.add(move.to());
      left.add(move.from());
    }
    for (Feeding feeding : feedings()) {
      if (feeding.food() instanceof Feeding.Layers layers) {
        entered.add(layers.to());
        left.addAll(layers.from());
      }
    }
    for (Declaration.Level level : resource.levels()) {
      String name = level.symbol().name();
      boolean filled =
          value(resource.start(level)) != 0
              || system.events().stream()
                  .flatMap(event -> event.assignments().stream())
                  .anyMatch(change -> change.target().name().equals(name));
      if (!entered.contains(name) && !(left.contains(name) && filled)) {
        report.warning(
            "unreached-level",
            "Neither a transition nor a consumer leads to '"
                + name
                + "'. Add a transition to it, or remove it.",
            level.symbol().place());
      }
    }
  }

  private List<Feeding> feedings() {
    return system.all(Declaration.Consumer.class).stream()
        .flatMap(consumer -> consumer.feedings().stream())
        .toList();
  }

  private double value(Expr formula) {
    return cheap.test(formula) ? constants.value(formula) : Double.NaN;
  }
}
