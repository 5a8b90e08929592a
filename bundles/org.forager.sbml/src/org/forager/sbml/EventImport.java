package org.forager.sbml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a document's events as the language's. */
final class EventImport {
  private final ReactionNetwork network;
  private final TimeImport timeline;

  private record Read(
      XmlElement element,
      XmlElement trigger,
      ImportedFormula condition,
      Map<String, ImportedFormula> values) {}

  EventImport(ReactionNetwork network, TimeImport timeline) {
    this.network = network;
    this.timeline = timeline;
  }

  /** The statements, each of several lines. */
  List<String> statements() {
    List<Read> events = new ArrayList<>();
    for (XmlElement element : network.model.list("listOfEvents")) {
      XmlElement trigger = element.child("trigger").orElse(null);
      XmlElement math = trigger == null ? null : trigger.math().orElse(null);
      Map<String, ImportedFormula> values = math == null ? Map.of() : values(element);
      if (trigger != null && math != null && !values.isEmpty()) {
        events.add(new Read(element, trigger, MathMlReader.condition(network.read(math)), values));
      }
    }
    List<String> statements = new ArrayList<>();
    Map<String, ImportedFormula> atStart = new LinkedHashMap<>();
    for (Read event : events) {
      refuseRace(event, events);
      String id =
          event.element().get("id").isEmpty() ? "trigger" : ImportedNames.id(event.element(), "id");
      ImportedFormula condition = timeline.during(event.condition());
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
                        ImportedFormula.of(
                            "if",
                            event.condition(),
                            value,
                            atStart.getOrDefault(target, new ImportedFormula.Name(target)))));
      }
    }
    if (!atStart.isEmpty()) {
      statements.add(
          ModelText.documentation("These events also fire if their condition holds at the start.")
              + statement("atStart", "at 0", atStart));
    }
    return statements;
  }

  private String statement(String id, String trigger, Map<String, ImportedFormula> values) {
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
  private Map<String, ImportedFormula> values(XmlElement event) {
    Map<String, ImportedFormula> values = new LinkedHashMap<>();
    for (XmlElement assignment : event.list("listOfEventAssignments")) {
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
      ImportedFormula size = species.compartment.ref();
      ImportedFormula newSize = values.get(species.compartment.name);
      ImportedFormula value = values.get(species.symbol.name);
      if (species.keptAmount != null && value != null) {
        values.remove(species.symbol.name);
        values.put(species.keptAmount.name, ImportedFormula.times(value, size));
      } else if (newSize != null && species.symbol.rate != null && species.isConcentration()) {
        values.put(
            species.symbol.name,
            ImportedFormula.of(
                "/",
                ImportedFormula.times(value == null ? species.symbol.ref() : value, size),
                newSize));
      }
    }
    return values;
  }

  /** Without priorities, SBML leaves open which of two such events goes first. */
  private void refuseRace(Read event, List<Read> events) {
    List<ImportedFormula> readLate = new ArrayList<>();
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

  private boolean reads(ImportedFormula formula, Set<String> names, Set<String> seen) {
    return formula.contains(
        part -> {
          if (!(part instanceof ImportedFormula.Name name) || !seen.add(name.name())) {
            return false;
          }
          ImportedFormula rule = network.get(name.name()).rule;
          return names.contains(name.name()) || (rule != null && reads(rule, names, seen));
        });
  }
}
