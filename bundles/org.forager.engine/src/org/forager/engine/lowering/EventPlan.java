package org.forager.engine.lowering;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.system.Assignment;
import org.forager.core.system.Event;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.IndexRange;
import org.forager.engine.graph.Output;
import org.forager.engine.lowering.GraphLowering.Instance;
import org.jspecify.annotations.Nullable;

/**
 * An event's formulas.
 *
 * @param times the times of {@code at}, or the period and then the first time of {@code every}, or
 *     the lag of {@code after}
 * @param condition that of {@code when}
 * @param effects for each target, the values to assign and then the positions of their elements
 */
public record EventPlan(
    Event event,
    List<Output> times,
    @Nullable FormulaNode condition,
    List<Target> targets,
    Routine effects) {

  /** An assignment to {@code count} elements of a name. */
  public record Target(NameSlot entry, int count, Place place) {}

  public static EventPlan of(Event event, RuntimeLowering lowering, ModelTraits survey) {
    FormulaGraph graph = lowering.graph;
    Place place = event.symbol().place();
    List<Output> times = new ArrayList<>();
    FormulaNode condition = null;
    switch (event.trigger()) {
      case Event.At at ->
          at.times().forEach(time -> times.add(new Output(lowering.lower(time, place))));
      case Event.Every every -> {
        times.add(new Output(lowering.lower(every.period(), place)));
        times.add(new Output(lowering.lower(every.from(), place)));
      }
      case Event.When when -> {
        Expr watched = when.condition();
        if (watched instanceof Expr.Delay delay
            && delay.before() == null
            && lowering.lower(delay.lag(), place).isConstant()) {
          // A queue of firings keeps even a condition that was true for only an instant.
          times.add(new Output(lowering.lower(delay.lag(), place)));
          watched = delay.value();
        }
        condition = lowering.lower(watched, place);
      }
    }
    if (!times.stream().allMatch(time -> time.value().isConstant())) {
      throw ForagerException.model(
          "event-time",
          "The times of the event '" + event.symbol().name() + "' may depend only on parameters.",
          place);
    }
    List<Target> targets = new ArrayList<>();
    List<Output> effects = new ArrayList<>();
    for (Assignment assignment : event.assignments()) {
      NameSlot entry = lowering.layout.entry(assignment.target().name());
      refuseUnassignable(entry, survey, assignment.place());
      for (Instance instance :
          lowering.instances(assignment.over(), lowering.scope(assignment.place()))) {
        List<FormulaNode> at = lowering.subscripts(assignment.target(), instance.scope());
        FormulaNode position = graph.number(0);
        for (int i = 0; i < at.size(); i++) {
          IndexRange extent = entry.extents().get(i);
          position =
              graph.add(
                  graph.multiply(position, graph.number(extent.size())),
                  graph.subtract(at.get(i), graph.number(extent.first())));
        }
        effects.add(
            new Output(lowering.lower(assignment.value(), instance.scope()), instance.loops()));
        effects.add(new Output(position, instance.loops()));
        targets.add(new Target(entry, effects.getLast().size(), assignment.place()));
      }
    }
    return new EventPlan(event, times, condition, targets, new Routine(graph, effects));
  }

  private static void refuseUnassignable(NameSlot entry, ModelTraits survey, Place place) {
    if (entry.sort() == NameSlot.Sort.FORMULA || survey.structural().contains(entry.name())) {
      String why =
          entry.sort() == NameSlot.Sort.FORMULA
              ? "it is a formula"
              : "a set or an index depends on it";
      throw ForagerException.model(
          "not-assignable", "An event cannot set '" + entry.name() + "': " + why + ".", place);
    }
  }

  public String name() {
    return event.symbol().name();
  }

  public Place place() {
    return event.symbol().place();
  }
}
