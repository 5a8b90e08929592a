package org.forager.core.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;

/** A sudden change. All right-hand sides are read before any is assigned. */
public record Event(Symbol symbol, Trigger trigger, List<Assignment> assignments) {
  public Event {
    assignments = List.copyOf(assignments);
  }

  /** When an event fires. Times and periods are formulas of parameters. */
  public sealed interface Trigger {}

  /** Once at each time. */
  public record At(List<Expr> times) implements Trigger {
    public At {
      times = List.copyOf(times);
    }
  }

  /** At {@code from}, and then after each period. */
  public record Every(Expr period, Expr from) implements Trigger {}

  /**
   * Each time the condition turns true; being true at the start is no turn. For an event that acts
   * some time after it is triggered, the whole condition is an {@link Expr.Delay}.
   */
  public record When(Expr condition) implements Trigger {}

  public Event map(UnaryOperator<Expr> change) {
    Trigger changed =
        switch (trigger) {
          case At at -> new At(at.times().stream().map(change).toList());
          case Every every -> new Every(change.apply(every.period()), change.apply(every.from()));
          case When when -> new When(change.apply(when.condition()));
        };
    return new Event(
        symbol, changed, assignments.stream().map(assignment -> assignment.map(change)).toList());
  }

  /** Itself, or if it has indices one event without any for each member. */
  List<Event> forEachMember(EquationSystem system) {
    if (symbol.indices().isEmpty()) {
      return List.of(this);
    }
    Constants constants = new Constants(system);
    List<Map<String, Integer>> members = constants.combinations(symbol.indices(), Map.of());
    Limits.checkElements(members.size(), Limits.EVENTS, symbol);
    List<Event> events = new ArrayList<>();
    for (Map<String, Integer> indices : members) {
      String name = constants.element(symbol, constants.values(symbol.ref().subscripts(), indices));
      Event single = new Event(symbol.scalar(name), trigger, assignments);
      for (Map.Entry<String, Integer> own : indices.entrySet()) {
        single =
            single.map(
                formula -> Exprs.substitute(formula, own.getKey(), Exprs.num(own.getValue())));
      }
      events.add(single);
    }
    return events;
  }
}
