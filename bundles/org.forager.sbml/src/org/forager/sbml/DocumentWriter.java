package org.forager.sbml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Assignment;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Flow;
import org.forager.core.system.Role;
import org.forager.core.system.Symbol;
import org.forager.core.system.Variable;
import org.forager.export.scripts.ExportModel;
import org.forager.export.scripts.SafeNames;

/**
 * Lays a model out in SBML's terms. Resources and consumers are species in one compartment of size
 * 1, flows are reactions, and plain states and formulas are parameters with rules.
 */
final class DocumentWriter {
  /**
   * A species or a parameter. With a rule, {@code value} holds at all times, and otherwise at the
   * start.
   */
  private record Entity(Symbol symbol, Expr value, boolean ruled, boolean constant) {}

  private record Trigger(
      Symbol symbol, Expr condition, boolean firesAtStart, List<Assignment> assignments) {}

  private final EquationSystem system;
  private final XmlWriter xml = new XmlWriter();
  private final SafeNames ids;
  private final MathMlWriter math;
  private final Map<String, Entity> species = new LinkedHashMap<>();
  private final List<Entity> parameters = new ArrayList<>();
  private final List<Trigger> triggers = new ArrayList<>();
  private final Constants constants;

  /** Whether two events set the same value, so that their order matters. */
  private final boolean contested;

  DocumentWriter(ExportModel model) {
    system = model.system();
    constants = new Constants(system);
    ids = new SafeNames(List.of(), system.declarations().stream().map(Declaration::name).toList());
    math = new MathMlWriter(xml, ids, model);
    for (Declaration.Parameter parameter : system.all(Declaration.Parameter.class)) {
      boolean follows = model.followsEvents(parameter.value());
      parameters.add(
          new Entity(
              parameter.symbol(),
              parameter.value(),
              follows,
              !follows && !model.setByEvents().contains(parameter.name())));
    }
    for (Variable variable : system.equations().variables()) {
      Entity entity =
          new Entity(variable.symbol(), Objects.requireNonNull(variable.start()), false, false);
      if (variable.role() == Role.STATE) {
        parameters.add(entity);
      } else {
        species.put(variable.name(), entity);
      }
    }
    system
        .equations()
        .formulas()
        .forEach(
            formula -> parameters.add(new Entity(formula.symbol(), formula.value(), true, false)));
    system.events().forEach(this::plan);
    List<String> targets =
        system.events().stream()
            .flatMap(
                event ->
                    event.assignments().stream().map(change -> change.target().name()).distinct())
            .toList();
    contested = Set.copyOf(targets).size() < targets.size();
  }

  private void plan(Event event) {
    switch (event.trigger()) {
      case Event.When when ->
          triggers.add(new Trigger(event.symbol(), when.condition(), false, event.assignments()));
      case Event.At at ->
          at.times()
              .forEach(
                  time ->
                      triggers.add(
                          new Trigger(
                              event.symbol(),
                              Exprs.apply(Op.GE, Expr.TIME, time),
                              !(constants.value(time) < 0),
                              event.assignments())));
      case Event.Every every -> {
        // A backtick keeps the counter apart from every name that a model can have.
        Symbol counter = Symbol.of(event.symbol().name() + "`count");
        double missed = Math.ceil(-constants.value(every.from()) / constants.value(every.period()));
        parameters.add(new Entity(counter, Exprs.num(missed > 0 ? missed : 0), false, false));
        Expr due = Exprs.sum(every.from(), Exprs.product(counter.ref(), every.period()));
        Assignment count =
            new Assignment(
                counter.ref(), List.of(), Exprs.sum(counter.ref(), Expr.ONE), Place.NOWHERE);
        triggers.add(
            new Trigger(
                event.symbol(),
                Exprs.apply(Op.GE, Expr.TIME, due),
                true,
                Stream.concat(event.assignments().stream(), Stream.of(count)).toList()));
      }
    }
  }

  String text() {
    Symbol symbol = system.symbol();
    xml.element(
        "sbml",
        () ->
            xml.element(
                "model", this::model, "id", ids.fresh(symbol.name()), "name", symbol.name()),
        "xmlns",
        "http://www.sbml.org/sbml/level3/version2/core",
        "level",
        "3",
        "version",
        "2");
    return xml.toString();
  }

  private void model() {
    notes(
        system.symbol().documentation()
            + (system.timeUnit().isEmpty() ? "" : " Time is in " + system.timeUnit() + "."));
    String habitat = ids.fresh("habitat");
    xml.list(
        "listOfCompartments",
        species.isEmpty() ? List.<String>of() : List.of(habitat),
        id ->
            xml.empty(
                "compartment",
                "id",
                id,
                "spatialDimensions",
                "3",
                "size",
                "1",
                "constant",
                "true"));
    xml.list(
        "listOfSpecies",
        species.values(),
        entity ->
            declare(
                "species",
                entity,
                "initialAmount",
                "compartment",
                habitat,
                "hasOnlySubstanceUnits",
                "true",
                "boundaryCondition",
                "false"));
    xml.list("listOfParameters", parameters, entity -> declare("parameter", entity, "value"));
    List<Entity> computed =
        Stream.concat(species.values().stream(), parameters.stream())
            .filter(entity -> !entity.ruled() && plain(entity).isEmpty())
            .toList();
    xml.list(
        "listOfInitialAssignments",
        computed,
        entity -> formula("initialAssignment", "symbol", entity.symbol().name(), entity.value()));
    List<Runnable> rules = new ArrayList<>();
    parameters.stream()
        .filter(Entity::ruled)
        .forEach(
            entity ->
                rules.add(
                    () ->
                        formula(
                            "assignmentRule", "variable", entity.symbol().name(), entity.value())));
    system
        .all(Declaration.State.class)
        .forEach(
            state ->
                rules.add(
                    () -> formula("rateRule", "variable", state.name(), state.equation().value())));
    xml.list("listOfRules", rules, Runnable::run);
    xml.list(
        "listOfReactions",
        system.equations().flows().stream()
            .filter(flow -> flow.kind() != Flow.Kind.EQUATION)
            .toList(),
        this::reaction);
    xml.list("listOfEvents", triggers, this::event);
  }

  /** Its value as an attribute, or an empty string if it needs a formula. */
  private static String plain(Entity entity) {
    return !entity.ruled() && entity.value() instanceof Expr.Num num && Double.isFinite(num.value())
        ? Numbers.exact(num.value())
        : "";
  }

  private void declare(String element, Entity entity, String valueAttribute, String... more) {
    Symbol symbol = entity.symbol();
    String id = ids.of(symbol.name());
    List<String> attributes =
        new ArrayList<>(
            List.of(
                "id",
                id,
                "name",
                id.equals(symbol.name()) ? "" : symbol.name().replace('`', ' '),
                valueAttribute,
                plain(entity)));
    attributes.addAll(List.of(more));
    attributes.addAll(List.of("constant", Boolean.toString(entity.constant())));
    String words =
        symbol.documentation() + (symbol.unit().isEmpty() ? "" : " [" + symbol.unit() + "]");
    if (words.isBlank()) {
      xml.empty(element, attributes.toArray(String[]::new));
    } else {
      xml.element(element, () -> notes(words), attributes.toArray(String[]::new));
    }
  }

  private void notes(String words) {
    if (!words.isBlank()) {
      xml.element(
          "notes", () -> xml.text("p", words.strip(), "xmlns", "http://www.w3.org/1999/xhtml"));
    }
  }

  private void formula(String element, String attribute, String name, Expr value) {
    xml.element(element, () -> math.value(value), attribute, ids.of(name));
  }

  private void reaction(Flow flow) {
    List<String> from = Stream.ofNullable(flow.from()).map(Expr.Ref::name).toList();
    List<String> to = Stream.ofNullable(flow.to()).map(Expr.Ref::name).toList();
    String name = (from.isEmpty() ? to : from).getFirst() + " " + flow.label();
    List<String> modifiers =
        Exprs.names(flow.rate()).stream()
            .filter(
                other -> species.containsKey(other) && !from.contains(other) && !to.contains(other))
            .toList();
    // Renewal and growth can be negative, and then the reaction runs backwards.
    boolean reversible = flow.kind() == Flow.Kind.RENEWAL || flow.kind() == Flow.Kind.GROWTH;
    xml.element(
        "reaction",
        () -> {
          xml.list("listOfReactants", from, this::participant);
          xml.list("listOfProducts", to, this::participant);
          xml.list(
              "listOfModifiers",
              modifiers,
              other -> xml.empty("modifierSpeciesReference", "species", ids.of(other)));
          xml.element("kineticLaw", () -> math.value(flow.rate()));
        },
        "id",
        ids.fresh(name),
        "name",
        name,
        "reversible",
        Boolean.toString(reversible));
  }

  private void participant(String name) {
    xml.empty(
        "speciesReference", "species", ids.of(name), "stoichiometry", "1", "constant", "true");
  }

  private void event(Trigger trigger) {
    Map<String, Expr> values = new LinkedHashMap<>();
    trigger
        .assignments()
        .forEach(assignment -> values.put(assignment.target().name(), assignment.value()));
    xml.element(
        "event",
        () -> {
          notes(trigger.symbol().documentation());
          xml.element(
              "trigger",
              () -> math.condition(trigger.condition()),
              "initialValue",
              Boolean.toString(!trigger.firesAtStart()),
              "persistent",
              "true");
          // The later event's value stands, so the earlier must go first.
          if (contested) {
            xml.element(
                "priority",
                () -> math.value(Exprs.num(triggers.size() - triggers.indexOf(trigger))));
          }
          xml.list(
              "listOfEventAssignments",
              values.entrySet(),
              value -> formula("eventAssignment", "variable", value.getKey(), value.getValue()));
        },
        "id",
        ids.fresh(trigger.symbol().name()),
        "useValuesFromTriggerTime",
        "true");
  }
}
