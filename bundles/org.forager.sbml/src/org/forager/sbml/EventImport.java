package org.forager.sbml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.sbml.reading.FormulaText;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.Statements;

/** Writes a document's events as the language's. */
final class EventImport {
  /** Each pair of events is compared, and a chain of choices has a link for each. */
  private static final int MOST = 900;

  private final ReactionNetwork network;
  private final TimeImport timeline;

  EventImport(ReactionNetwork network, TimeImport timeline) {
    this.network = network;
    this.timeline = timeline;
  }

  /** The statements, each of several lines. */
  List<String> statements() {
    List<SbmlEvent> events =
        network.model.list("listOfEvents").stream()
            .flatMap(element -> SbmlEvent.read(element, network).stream())
            .toList();
    if (events.size() > MOST) {
      throw events.get(MOST).element().unsupported("more than " + MOST + " events");
    }
    events.forEach(event -> noteOpenOrder(event, events));
    if (!events.stream().allMatch(event -> isPlain(event, events))) {
      return new EventQueue(network, this).statements(events);
    }
    List<String> statements = new ArrayList<>();
    Map<String, ImportedFormula> atStart = new LinkedHashMap<>();
    for (SbmlEvent event : events) {
      Map<String, ImportedFormula> values = held(event.values());
      ImportedFormula delay = event.delay();
      statements.add(
          Statements.documentation(event.title())
              + statement(
                  event.id(),
                  "when "
                      + text(event.condition())
                      + (delay == null ? "" : " after " + text(delay)),
                  assignments(values)));
      if (!event.trigger().flag("initialValue", true)) {
        values.forEach(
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
          Statements.documentation("These events also fire if their condition holds at the start.")
              + statement("atStart", "at 0", assignments(atStart)));
    }
    return statements;
  }

  /** Whether one event of the language says all that this one does. */
  private boolean isPlain(SbmlEvent event, List<SbmlEvent> events) {
    ImportedFormula delay = event.delay();
    boolean waitsPlainly =
        delay == null
            || (!varies(delay)
                && event.persists()
                && event.trigger().flag("initialValue", true)
                && !(event.readsEarly()
                    && event.values().values().stream().anyMatch(this::varies)));
    return waitsPlainly
        && (event.priority() == null || events.size() == 1)
        && events.stream().noneMatch(other -> waitsFor(event, other));
  }

  /** Whether an event reads, as it acts, what another one sets. */
  private boolean waitsFor(SbmlEvent event, SbmlEvent other) {
    Stream<ImportedFormula> readLate =
        Stream.concat(
            event.persists() ? Stream.empty() : Stream.of(event.condition()),
            event.readsEarly() ? Stream.empty() : event.values().values().stream());
    return !other.element().equals(event.element())
        && readLate.anyMatch(
            formula ->
                reads(
                    formula,
                    part ->
                        part instanceof ImportedFormula.Name name
                            && other.values().containsKey(name.name()),
                    new HashSet<>()));
  }

  /** Without priorities, SBML leaves open which of two simultaneous events goes first. */
  private void noteOpenOrder(SbmlEvent event, List<SbmlEvent> events) {
    events.stream()
        .filter(
            other ->
                !other.element().equals(event.element())
                    && other.condition().equals(event.condition())
                    && Objects.equals(other.delay(), event.delay())
                    && (other.priority() == null || event.priority() == null)
                    && waitsFor(event, other))
        .findFirst()
        .ifPresent(
            other ->
                network.doubt(
                    event.element(),
                    "The effect of this event may depend on whether the simultaneous event on line "
                        + other.element().place.line()
                        + " goes first, which the file leaves open. Forager takes one of the orders."));
  }

  /** Whether a formula can change during a run. */
  boolean varies(ImportedFormula formula) {
    return reads(
        formula,
        part ->
            part.is("t")
                || (part instanceof ImportedFormula.Name name
                    && network.get(name.name()).changes()),
        new HashSet<>());
  }

  String text(ImportedFormula formula) {
    return FormulaText.of(timeline.during(formula));
  }

  List<String> assignments(Map<String, ImportedFormula> values) {
    return values.entrySet().stream()
        .map(value -> FormulaText.name(value.getKey()) + " = " + text(value.getValue()))
        .toList();
  }

  String statement(String id, String trigger, List<String> assignments) {
    return Statements.wrapped(
            "event " + FormulaText.name(network.names.fresh(id)) + " " + trigger + " {")
        + assignments.stream()
            .map(line -> "\n" + Statements.wrapped("  " + line))
            .collect(Collectors.joining())
        + "\n}";
  }

  /** The new values of symbols, by the names that hold them. */
  Map<String, ImportedFormula> held(Map<String, ImportedFormula> given) {
    Map<String, ImportedFormula> values = new LinkedHashMap<>(given);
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

  private boolean reads(
      ImportedFormula formula, Predicate<ImportedFormula> test, Set<String> seen) {
    return formula.contains(
        part ->
            test.test(part)
                || (part instanceof ImportedFormula.Name name
                    && seen.add(name.name())
                    && network.get(name.name()).rule instanceof ImportedFormula rule
                    && reads(rule, test, seen)));
  }
}
