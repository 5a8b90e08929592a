package org.forager.export.scripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.forager.core.expr.Expr;
import org.forager.core.system.Assignment;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;

/**
 * Writes a model's events as functions of a script.
 *
 * @param opening the first lines of a function of {@code t} and {@code y} that evaluates some
 *     formulas
 */
record ScriptEvents(
    EquationSystem system,
    Dialect dialect,
    SafeNames names,
    ScriptFormulas code,
    Function<List<Expr>, List<String>> opening) {
  List<String> blocks() {
    List<String> blocks = new ArrayList<>();
    List<String> handlers = new ArrayList<>();
    List<String> times = new ArrayList<>();
    List<String> truths = new ArrayList<>();
    List<Expr> conditions = new ArrayList<>();
    for (Event event : system.events()) {
      // In R a function of the user's would hide a built-in one of the same name.
      handlers.add(names.fresh("event_" + event.symbol().name()));
      blocks.add(
          Script.block(
              "The event " + event.symbol().name() + ". " + event.symbol().documentation(),
              handler(handlers.getLast(), event)));
      times.add(
          switch (event.trigger()) {
            case Event.At at -> dialect.list(at.times().stream().map(code::number).toList());
            case Event.Every every ->
                "every("
                    + code.number(every.period())
                    + ", "
                    + code.number(every.from())
                    + ", until)";
            case Event.When when -> dialect.list(List.of());
          });
      if (event.trigger() instanceof Event.When when) {
        conditions.add(when.condition());
      }
      truths.add(
          event.trigger() instanceof Event.When when ? code.truth(when.condition()) : dialect.no());
    }
    blocks.add(dialect.assign("events", dialect.collection(handlers)));
    blocks.add(
        Script.block(
            "For each event, its set times",
            dialect.function("timetable", "until", List.of(), dialect.collection(times))));
    blocks.add(
        Script.block(
            "For each event, the condition that fires it by turning true",
            dialect.function(
                "conditions", "t, y", opening.apply(conditions), dialect.list(truths))));
    return blocks;
  }

  private List<String> handler(String name, Event event) {
    List<String> lines =
        opening.apply(event.assignments().stream().map(Assignment::value).toList());
    for (Assignment assignment : event.assignments()) {
      String target =
          dialect.field("after", names.of(assignment.target().name()))
              + code.subscripts(assignment.target());
      lines.addAll(
          code.looped(
              assignment.over(), List.of(dialect.assign(target, code.number(assignment.value())))));
    }
    return dialect.function(name, "t, y, after", lines, "after");
  }
}
