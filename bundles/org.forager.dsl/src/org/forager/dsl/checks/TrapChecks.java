package org.forager.dsl.checks;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Assignment;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Scenario;
import org.forager.core.system.Symbol;
import org.forager.dsl.syntax.MessageList;

/** Warns of lines that are valid, but seldom do what their writer expects. */
final class TrapChecks {
  private TrapChecks() {}

  /** With large sets, a run makes the note instead. */
  static void conditions(EquationSystem system, boolean smallSets, MessageList report) {
    if (!smallSets
        || system.writtenEvents().stream()
            .noneMatch(event -> event.trigger() instanceof Event.When)) {
      return;
    }
    Constants atStart =
        new Constants(
            system.withDeclarations(
                Stream.of(
                        system.all(Declaration.Parameter.class).stream(),
                        system.equations().formulas().stream()
                            .map(let -> frozen(let.symbol(), let.value())),
                        system.equations().variables().stream()
                            .filter(variable -> !variable.fast() && variable.start() != null)
                            .map(
                                variable ->
                                    frozen(
                                        variable.symbol(),
                                        Objects.requireNonNull(variable.start()))))
                    .<Declaration>flatMap(some -> some)
                    .toList()));
    Set<Place> warned = new HashSet<>();
    for (Event event : system.events()) {
      if (event.trigger() instanceof Event.When when
          && Math.abs(
                  atStart.value(
                      frozen(
                          when.condition() instanceof Expr.Delay late
                              ? late.value()
                              : when.condition())))
              > 0
          && warned.add(event.symbol().place())) {
        report.warning(
            "true-at-start",
            "The condition of '"
                + event.symbol().name()
                + "' is already true at the start, so the event does not fire until it has been false. To act at the start too, add an event 'at 0'.",
            event.symbol().place());
      }
    }
  }

  private static Declaration.Parameter frozen(Symbol symbol, Expr value) {
    return new Declaration.Parameter(symbol, frozen(value), null);
  }

  private static Expr frozen(Expr value) {
    return Exprs.rewrite(value, part -> part instanceof Expr.Time ? Expr.ZERO : part);
  }

  /** A scenario's right sides see the model as written, and not each other's values. */
  static void scenario(EquationSystem system, Scenario scenario, MessageList report) {
    for (Assignment reader : scenario.assignments()) {
      Set<Expr.Ref> read = new HashSet<>();
      collect(system, reader.value(), read);
      for (Assignment other : scenario.assignments()) {
        if (!other.target().name().equals(reader.target().name())
            && read.stream().anyMatch(ref -> overlap(ref, other.target()))) {
          String name = other.target().name();
          report.warning(
              "stale-value",
              "The value for '"
                  + reader.target().name()
                  + "' uses '"
                  + name
                  + "' as the model is written, not the '"
                  + name
                  + "' that this scenario sets. If the new one is meant, write its value here.",
              reader.place());
        }
      }
    }
  }

  private static boolean overlap(Expr.Ref a, Expr.Ref b) {
    return a.name().equals(b.name())
        && IntStream.range(0, a.subscripts().size())
            .noneMatch(
                i ->
                    a.subscripts().get(i) instanceof Expr.Num x
                        && b.subscripts().get(i) instanceof Expr.Num y
                        && !x.equals(y));
  }

  private static void collect(EquationSystem system, Expr formula, Set<Expr.Ref> read) {
    if (formula instanceof Expr.Ref ref
        && read.add(ref)
        && system.find(ref.name()).orElse(null) instanceof Declaration.Parameter parameter) {
      collect(system, parameter.value(), read);
    }
    Exprs.children(formula).forEach(part -> collect(system, part, read));
  }
}
