package org.forager.sbml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a document's events as the language's. */
final class Events {
  private final Network network;
  private final Timeline timeline;

  private record Read(
      Element element, Element trigger, Formula condition, Map<String, Formula> values) {}

  Events(Network network, Timeline timeline) {
    this.network = network;
    this.timeline = timeline;
  }

  /** The statements, each of several lines. */
  List<String> statements() {
    List<Read> events = new ArrayList<>();
    for (Element element : network.model.list("listOfEvents")) {
      Element trigger = element.child("trigger").orElse(null);
      Element math = trigger == null ? null : trigger.math().orElse(null);
      Map<String, Formula> values = math == null ? Map.of() : values(element);
      if (trigger != null && math != null && !values.isEmpty()) {
        events.add(new Read(element, trigger, MathMl.condition(network.read(math)), values));
      }
    }
    List<String> statements = new ArrayList<>();
    Map<String, Formula> atStart = new LinkedHashMap<>();
    for (Read event : events) {
      refuseRace(event, events);
      String id = event.element().get("id").isEmpty() ? "trigger" : Names.id(event.element(), "id");
      Formula condition = timeline.during(event.condition());
      String name = event.element().get("name");
      statements.add(
          ModelText.documentation(name.equals(id) ? "" : name)
              + statement(id, "when " + FormulaText.of(condition), event.values()));
      if (!event.trigger().flag("initialValue", true)) {
        event
            .values()
            .forEach(
                (target, value) ->
                    atStart.put(
                        target,
                        Formula.of(
                            "if",
                            event.condition(),
                            value,
                            atStart.getOrDefault(target, new Formula.Name(target)))));
      }
    }
    if (!atStart.isEmpty()) {
      statements.add(
          ModelText.documentation("These events also fire if their condition holds at the start.")
              + statement("atStart", "at 0", atStart));
    }
    return statements;
  }

  private String statement(String id, String trigger, Map<String, Formula> values) {
    StringBuilder text =
        new StringBuilder(
            ModelText.wrapped(
                "event " + FormulaText.name(network.names.fresh(id)) + " " + trigger + " {"));
    values.forEach(
        (target, value) ->
            text.append('\n')
                .append(
                    ModelText.wrapped(
                        "  "
                            + FormulaText.name(target)
                            + " = "
                            + FormulaText.of(timeline.during(value)))));
    return text.append("\n}").toString();
  }

  /** The new values by the names that hold them. */
  private Map<String, Formula> values(Element event) {
    Map<String, Formula> values = new LinkedHashMap<>();
    for (Element assignment : event.list("listOfEventAssignments")) {
      assignment
          .math()
          .ifPresent(
              math -> {
                if (values.put(network.names.of(assignment.get("variable")), network.read(math))
                    != null) {
                  throw assignment.invalid(
                      "This event assigns '" + assignment.get("variable") + "' twice.");
                }
              });
    }
    for (Species species : network.species.values()) {
      Formula size = species.compartment.ref();
      Formula newSize = values.get(species.compartment.name);
      Formula value = values.get(species.symbol.name);
      if (species.keptAmount != null && value != null) {
        values.remove(species.symbol.name);
        values.put(species.keptAmount.name, Formula.times(value, size));
      } else if (newSize != null && species.symbol.rate != null && species.isConcentration()) {
        values.put(
            species.symbol.name,
            Formula.of(
                "/", Formula.times(value == null ? species.symbol.ref() : value, size), newSize));
      }
    }
    return values;
  }

  /** Without priorities, SBML leaves open which of two such events goes first. */
  private void refuseRace(Read event, List<Read> events) {
    List<Formula> readLate = new ArrayList<>();
    if (!event.trigger().flag("persistent", true)) {
      readLate.add(event.condition());
    }
    if (!event.element().flag("useValuesFromTriggerTime", true)) {
      readLate.addAll(event.values().values());
    }
    for (Read other : events) {
      if (!other.element().equals(event.element())
          && other.condition().equals(event.condition())
          && readLate.stream()
              .anyMatch(formula -> reads(formula, other.values().keySet(), new HashSet<>()))) {
        throw event
            .element()
            .unsupported(
                "an event whose effect depends on whether the simultaneous event on line "
                    + other.element().place.line()
                    + " goes first (persistent or useValuesFromTriggerTime is false)");
      }
    }
  }

  private boolean reads(Formula formula, Set<String> names, Set<String> seen) {
    return formula.contains(
        part -> {
          if (!(part instanceof Formula.Name name) || !seen.add(name.name())) {
            return false;
          }
          Formula rule = network.get(name.name()).rule;
          return names.contains(name.name()) || (rule != null && reads(rule, names, seen));
        });
  }
}
