package org.forager.core.system;

import java.util.List;
import java.util.function.UnaryOperator;
import org.forager.core.expr.Expr;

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

  /** Each time the condition turns true; being true at the start is no turn. */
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
}
