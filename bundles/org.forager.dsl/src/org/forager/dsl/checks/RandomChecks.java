package org.forager.dsl.checks;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.forager.core.Numbers;
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Transfer;
import org.forager.dsl.syntax.MessageList;

/**
 * Checks sources of chance as they are written. A run checks what varies, and what is set later.
 */
final class RandomChecks {
  private RandomChecks() {}

  /** The function gives the elements for which a formula is cheap enough to work out. */
  static void run(
      EquationSystem system,
      MessageList report,
      BiFunction<List<Binding>, Expr, List<Map<String, Integer>>> elements) {
    Constants constants = new Constants(system);
    for (Declaration.Let let : system.all(Declaration.Let.class)) {
      if (Chance.source(let.value()) instanceof RandomSource.Driver driver) {
        List<Expr> parts = Exprs.children(let.value());
        elements.apply(let.symbol().indices(), let.value()).stream()
            .map(indices -> parts.stream().map(part -> constants.value(part, indices)).toList())
            .filter(values -> values.stream().skip(1).noneMatch(value -> value.isNaN()))
            .flatMap(
                values ->
                    driver
                        .fault(
                            driver.interval(values),
                            driver.parameters(values).getFirst(),
                            driver.parameters(values).getLast())
                        .stream())
            .findFirst()
            .ifPresent(
                fault ->
                    report.error(
                        "bad-distribution", "'" + let.name() + "' " + fault + ".", driver.place()));
      }
    }
    for (Declaration.Consumer stage : system.all(Declaration.Consumer.class)) {
      if (system.discrete()
          && stage.transfers().stream().anyMatch(Transfer.Timed.class::isInstance)) {
        stage.grows().stream()
            .filter(term -> RandomSource.WhiteNoise.isIn(term.value()))
            .forEach(
                term ->
                    report.error(
                        "misplaced",
                        "In discrete time, a stage that is left after a fixed time cannot fluctuate. Use a 'random' driver in its 'loses' line.",
                        term.place()));
      }
    }
    for (Event event : system.events()) {
      if (event.trigger() instanceof Event.When when
          && Chance.source(when.condition()) instanceof RandomSource.Arrivals arrivals
          && !elements.apply(List.of(), when.condition()).isEmpty()) {
        double rate = constants.value(arrivals.rate(Exprs.children(when.condition())));
        if (rate < 0) {
          report.error(
              "bad-rate",
              "The rate of an event cannot be negative, but this is "
                  + Numbers.rounded(rate, 6)
                  + ".",
              arrivals.place());
        }
      }
    }
  }
}
