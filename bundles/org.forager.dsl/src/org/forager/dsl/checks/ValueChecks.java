package org.forager.dsl.checks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Assignment;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Symbol;
import org.forager.dsl.syntax.MessageList;

/** Checks the values of parameters, starts and events, where they can be worked out at once. */
public final class ValueChecks {
  private final EquationSystem system;
  private final Constants constants;
  private final MessageList report;
  private final boolean smallSets;
  private final Map<String, Boolean> costly = new HashMap<>();

  private ValueChecks(EquationSystem system, boolean smallSets, MessageList report) {
    this.system = system;
    this.constants = new Constants(system);
    this.report = report;
    this.smallSets = smallSets;
  }

  /** With large sets, formulas that run over them are left for the engine to check. */
  public static void run(EquationSystem system, boolean smallSets, MessageList report) {
    ValueChecks checks = new ValueChecks(system, smallSets, report);
    for (Declaration declaration : system.declarations()) {
      switch (declaration) {
        case Declaration.Parameter parameter -> checks.parameter(parameter);
        case Declaration.State state -> checks.start(state.symbol(), state.start(), true);
        case Declaration.Pool pool -> checks.start(pool.symbol(), pool.start(), false);
        case Declaration.Patches patches when patches.start() != null ->
            checks.start(patches.symbol(), patches.start(), false);
        case Declaration.Consumer consumer when !consumer.fixed() ->
            checks.start(consumer.symbol(), consumer.density(), false);
        default -> {}
      }
    }
    system.events().forEach(checks::event);
    system.scenarios().forEach(scenario -> scenario.assignments().forEach(checks::setting));
    if (!report.hasErrors()) {
      RandomChecks.run(system, report, checks::elements);
      TimedStageChecks.run(system, report);
      LevelChecks.run(system, report, checks::isCheap);
    }
    if (!report.hasErrors()) {
      TrapChecks.conditions(system, smallSets, report);
      system.scenarios().forEach(scenario -> TrapChecks.scenario(system, scenario, report));
    }
  }

  private void parameter(Declaration.Parameter parameter) {
    Symbol symbol = parameter.symbol();
    for (Map<String, Integer> indices : elements(symbol.indices(), parameter.value())) {
      double value = constants.value(parameter.value(), indices);
      if (!isNumber(value, parameter.value(), name(symbol, indices), symbol.place())
          || !inRange(parameter, value, indices, symbol.place())) {
        return;
      }
    }
  }

  private boolean inRange(
      Declaration.Parameter parameter, double value, Map<String, Integer> indices, Place place) {
    Declaration.Range range = parameter.range();
    if (range == null || !isCheap(range.low()) || !isCheap(range.high())) {
      return true;
    }
    double low = constants.value(range.low(), indices);
    double high = constants.value(range.high(), indices);
    double slack = 1e-14 * Math.abs(value);
    if (low <= high && value >= low - slack && value <= high + slack) {
      return true;
    }
    String span = Numbers.rounded(low, 10) + " .. " + Numbers.rounded(high, 10);
    if (low <= high) {
      report.warning(
          "outside-range",
          "'"
              + name(parameter.symbol(), indices)
              + "' is "
              + Numbers.rounded(value, 10)
              + ", outside its range "
              + span
              + ". Change the value or widen the range.",
          place);
    } else {
      report.error(
          "bad-range",
          "A range runs from its lower end to its upper end, not " + span + ".",
          parameter.symbol().place());
    }
    return false;
  }

  private void start(Symbol symbol, Expr start, boolean signed) {
    for (Map<String, Integer> indices : elements(symbol.indices(), start)) {
      double value = constants.value(start, indices);
      if (!isNumber(value, start, name(symbol, indices), symbol.place())) {
        return;
      } else if (value < 0 && !signed) {
        negative(name(symbol, indices), value, symbol.place());
        return;
      }
    }
  }

  private void setting(Assignment assignment) {
    Declaration declaration = system.find(assignment.target().name()).orElse(null);
    if (declaration == null
        || !declaration.symbol().indices().isEmpty()
        || !isCheap(assignment.value())) {
      return;
    }
    double value = constants.value(assignment.value());
    if (!isNumber(value, assignment.value(), declaration.name(), assignment.place())) {
      return;
    }
    if (declaration instanceof Declaration.Parameter parameter) {
      inRange(parameter, value, Map.of(), assignment.place());
    } else if (value < 0 && !(declaration instanceof Declaration.State)) {
      negative(declaration.name(), value, assignment.place());
    }
  }

  private void event(Event event) {
    if (event.trigger() instanceof Event.Every every
        && isCheap(every.period())
        && constants.value(every.period()) <= 0) {
      report.error(
          "bad-period",
          "The event '" + event.symbol().name() + "' needs a period above 0.",
          event.symbol().place());
    }
    Set<String> structural = system.sets().isEmpty() ? Set.of() : system.structuralParameters();
    for (Assignment assignment : event.assignments()) {
      if (structural.contains(assignment.target().name())) {
        report.error(
            "structural-parameter",
            "'"
                + assignment.target().name()
                + "' sizes a set or picks a member of one, so an event cannot change it. Give it another value in a scenario.",
            assignment.place());
      }
    }
  }

  /** Blames the first formula that fails, not those that only use it. */
  private boolean isNumber(double value, Expr formula, String name, Place place) {
    if (Double.isFinite(value)) {
      return true;
    }
    boolean inherited =
        Exprs.contains(
            formula,
            part ->
                part instanceof Expr.Ref ref
                    && ref.subscripts().isEmpty()
                    && !Double.isFinite(constants.value(ref)));
    if (!inherited) {
      String cause =
          Double.isNaN(value)
              ? "has no value, as with 0 / 0 or the root or log of a negative number."
              : "is infinite, as after a division by 0.";
      // Infinity is a usable capacity, and a plain 0 / 0 is how an imported model says "undefined".
      boolean fatal =
          Double.isNaN(value) && !formula.equals(Exprs.apply(Op.DIV, Expr.ZERO, Expr.ZERO));
      report.add(
          new Message(
              fatal ? Message.Severity.ERROR : Message.Severity.WARNING,
              "not-a-number",
              "'" + name + "' " + cause,
              place,
              List.of()));
    }
    return false;
  }

  private void negative(String name, double value, Place place) {
    report.error(
        "negative-start",
        "'"
            + name
            + "' starts at "
            + Numbers.rounded(value, 6)
            + ", but only a plain state can be negative.",
        place);
  }

  private List<Map<String, Integer>> elements(List<Binding> indices, Expr formula) {
    return (smallSets || indices.isEmpty()) && isCheap(formula)
        ? constants.combinations(indices, Map.of())
        : List.of();
  }

  private boolean isCheap(Expr formula) {
    return smallSets
        || !Exprs.contains(
            formula,
            part ->
                part instanceof Expr.SumOver
                    || part instanceof Expr.Fold
                    || (part instanceof Expr.Ref ref && isCostly(ref.name())));
  }

  private boolean isCostly(String name) {
    Boolean known = costly.get(name);
    if (known == null) {
      known =
          system.find(name).orElse(null) instanceof Declaration.Parameter parameter
              && !isCheap(parameter.value());
      costly.put(name, known);
    }
    return known;
  }

  private String name(Symbol symbol, Map<String, Integer> indices) {
    double[] subscripts = new double[symbol.indices().size()];
    for (int i = 0; i < subscripts.length; i++) {
      subscripts[i] = constants.value(new Expr.Index(symbol.indices().get(i).index()), indices);
    }
    return constants.element(symbol, subscripts);
  }
}
