package org.forager.sbml;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;
import org.jspecify.annotations.Nullable;

/**
 * An event as the document has it.
 *
 * @param delay null if it has none, or one of 0
 * @param values the new values, by the names of their symbols
 */
record SbmlEvent(
    XmlElement element,
    XmlElement trigger,
    ImportedFormula condition,
    @Nullable ImportedFormula delay,
    @Nullable ImportedFormula priority,
    Map<String, ImportedFormula> values) {

  /** Nothing for an event that can have no effect. */
  static Optional<SbmlEvent> read(XmlElement element, ReactionNetwork network) {
    Optional<XmlElement> trigger = element.child("trigger").filter(own -> own.math().isPresent());
    if (trigger.isEmpty()) {
      return Optional.empty();
    }
    Map<String, ImportedFormula> values = new LinkedHashMap<>();
    for (XmlElement assignment : element.list("listOfEventAssignments")) {
      XmlElement math = assignment.math().orElse(null);
      if (math != null
          && values.put(network.names.of(assignment.get("variable")), network.read(math)) != null) {
        throw assignment.invalid("This event assigns '" + assignment.get("variable") + "' twice.");
      }
    }
    Function<String, Optional<ImportedFormula>> part =
        name -> element.child(name).flatMap(XmlElement::math).map(network::read);
    return Optional.of(
            new SbmlEvent(
                element,
                trigger.get(),
                MathMlReader.condition(part.apply("trigger").orElseThrow()),
                part.apply("delay")
                    .filter(delay -> !delay.equals(ImportedFormula.ZERO))
                    .orElse(null),
                part.apply("priority").orElse(null),
                values))
        .filter(event -> !values.isEmpty());
  }

  String id() {
    return element.get("id").isEmpty() ? "trigger" : ImportedNames.id(element, "id");
  }

  String title() {
    return element.get("name").equals(id()) ? "" : element.get("name");
  }

  /** Whether it acts even if its condition has turned false again. */
  boolean persists() {
    return trigger.flag("persistent", true);
  }

  /** Whether its values are read when it is triggered, and not when it acts. */
  boolean readsEarly() {
    return element.flag("useValuesFromTriggerTime", true);
  }
}
