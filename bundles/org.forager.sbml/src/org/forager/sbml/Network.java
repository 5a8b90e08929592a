package org.forager.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.Spelling;

/** What an SBML model says, as quantities with starts, rules and rates. */
final class Network {
  final Element model;
  final Names names;
  final Functions functions;
  final Map<String, Quantity> quantities = new LinkedHashMap<>();

  /** The species by the names of their symbols. */
  final Map<String, Species> species = new LinkedHashMap<>();

  private final Map<String, Element> elements = new LinkedHashMap<>();
  private final boolean levelThree;

  Network(Element model, boolean levelThree) {
    this.model = model;
    this.levelThree = levelThree;
    for (String list :
        List.of(
            "listOfFunctionDefinitions",
            "listOfCompartments",
            "listOfSpecies",
            "listOfParameters",
            "listOfReactions")) {
      model.list(list).forEach(this::register);
    }
    List<Element> references =
        model.list("listOfReactions").stream()
            .flatMap(reaction -> references(reaction).stream())
            .filter(this::isNamed)
            .toList();
    references.forEach(this::register);
    names = new Names(elements.keySet());
    functions = new Functions(model.list("listOfFunctionDefinitions"), names);
    model
        .list("listOfCompartments")
        .forEach(element -> declare(element, Quantity.Section.COMPARTMENTS, "size"));
    model
        .list("listOfParameters")
        .forEach(element -> declare(element, Quantity.Section.PARAMETERS, "value"));
    references.forEach(element -> declare(element, Quantity.Section.PARAMETERS, "stoichiometry"));
    model
        .list("listOfReactions")
        .forEach(element -> declare(element, Quantity.Section.REACTIONS, ""));
    for (Element element : model.list("listOfSpecies")) {
      Quantity symbol = declare(element, Quantity.Section.SPECIES, "");
      species.put(symbol.name, new Species(symbol, find(element, "compartment", "compartment")));
    }
    readRules();
    model.list("listOfReactions").forEach(this::readReaction);
    for (Element event : model.list("listOfEvents")) {
      if (event.child("trigger").flatMap(Element::math).isPresent()) {
        event.list("listOfEventAssignments").stream()
            .filter(assignment -> assignment.math().isPresent())
            .forEach(assignment -> changed(assignment).setByEvent = true);
      }
    }
    for (Species one : species.values()) {
      Element owner =
          one.symbol.element.get("conversionFactor").isEmpty() ? model : one.symbol.element;
      one.complete(
          this,
          owner.get("conversionFactor").isEmpty()
              ? Formula.ONE
              : find(owner, "conversionFactor", "parameter").ref());
    }
  }

  Quantity get(String name) {
    return Objects.requireNonNull(quantities.get(name), name);
  }

  /** A quantity that the document does not have. */
  Quantity add(String wish, Quantity.Section section, Element element) {
    Quantity quantity = new Quantity(names.fresh(wish), section, element);
    quantities.put(quantity.name, quantity);
    return quantity;
  }

  Formula read(Element math) {
    return read(math, Map.of());
  }

  /** The quantity that a rule or an event assignment is about. */
  Quantity changed(Element element) {
    Quantity quantity =
        find(element, "variable", "compartment", "parameter", "species", "speciesReference");
    if (quantity.element.flag("constant", false)) {
      throw element.invalid(
          "'" + element.get("variable") + "' is declared constant, so nothing can change it.");
    }
    if (quantity.rule != null) {
      throw element.invalid(
          "'"
              + element.get("variable")
              + "' has an assignment rule, so nothing else can change it.");
    }
    return quantity;
  }

  private Formula read(Element math, Map<String, Quantity> locals) {
    return new MathMl(
            functions,
            names.has("pi"),
            (id, use) -> (locals.containsKey(id) ? locals.get(id) : find(id, use)).ref())
        .read(math);
  }

  private boolean isNamed(Element reference) {
    return levelThree && !reference.get("id").isEmpty();
  }

  private static List<Element> references(Element reaction) {
    return Stream.concat(
            reaction.list("listOfReactants").stream(), reaction.list("listOfProducts").stream())
        .toList();
  }

  private void register(Element element) {
    Element other = elements.put(Names.id(element, "id"), element);
    if (other != null) {
      throw element.invalid(
          "The id '" + element.get("id") + "' is already used on line " + other.place.line() + ".");
    }
  }

  private Quantity declare(Element element, Quantity.Section section, String valueAttribute) {
    Quantity quantity = new Quantity(names.of(element.get("id")), section, element);
    quantities.put(quantity.name, quantity);
    describe(quantity, valueAttribute);
    return quantity;
  }

  private static void describe(Quantity quantity, String valueAttribute) {
    Element element = quantity.element;
    element.number(valueAttribute).ifPresent(value -> quantity.start = new Formula.Constant(value));
    String name = element.get("name").equals(element.get("id")) ? "" : element.get("name");
    quantity.documentation =
        (name + (element.get("units").isEmpty() ? "" : " (" + element.get("units") + ")")).strip();
  }

  private Quantity find(String id, Element use) {
    Quantity quantity = names.has(id) ? quantities.get(names.of(id)) : null;
    if (quantity == null) {
      throw use.invalid(
          "The model has no quantity '" + id + "'." + Spelling.hint(id, elements.keySet()));
    }
    return quantity;
  }

  private Quantity find(Element element, String attribute, String... sorts) {
    Quantity quantity = find(element.required(attribute), element);
    if (!List.of(sorts).contains(quantity.element.name)) {
      throw element.invalid(
          "'"
              + element.get(attribute)
              + "' is a "
              + quantity.element.name
              + ", which cannot be the '"
              + attribute
              + "' of this <"
              + element.name
              + ">.");
    }
    return quantity;
  }

  private void readRules() {
    Set<String> assigned = new HashSet<>();
    for (Element assignment : model.list("listOfInitialAssignments")) {
      Quantity quantity =
          find(assignment, "symbol", "compartment", "parameter", "species", "speciesReference");
      if (!assigned.add(quantity.name)) {
        throw assignment.invalid("'" + assignment.get("symbol") + "' has two initial assignments.");
      }
      assignment.math().ifPresent(math -> quantity.start = read(math));
    }
    for (Element rule : model.list("listOfRules")) {
      Element math = rule.math().orElse(null);
      if (math != null) {
        Quantity quantity = changed(rule);
        if (quantity.rate != null) {
          throw rule.invalid("'" + rule.get("variable") + "' has two rules.");
        }
        if (rule.name.equals("rateRule")) {
          quantity.rate = read(math);
        } else {
          quantity.rule = read(math);
        }
      }
    }
  }

  private void readReaction(Element element) {
    Quantity reaction = find(element.get("id"), element);
    Element law =
        element
            .child("kineticLaw")
            .orElseThrow(
                () ->
                    element.unsupported(
                        "the reaction '" + element.get("id") + "', which has no kinetic law"));
    Map<String, Quantity> locals = new HashMap<>();
    for (Element local :
        Stream.concat(
                law.list("listOfParameters").stream(), law.list("listOfLocalParameters").stream())
            .toList()) {
      Quantity quantity =
          add(reaction.name + "_" + Names.id(local, "id"), Quantity.Section.PARAMETERS, local);
      describe(quantity, "value");
      locals.put(local.get("id"), quantity);
    }
    reaction.rule = law.math().map(math -> read(math, locals)).orElse(Formula.ZERO);
    List<String> sides = new ArrayList<>();
    for (String side : List.of("listOfReactants", "listOfProducts")) {
      for (Element reference : element.list(side)) {
        Formula flow = Formula.times(stoichiometry(reference), reaction.ref());
        Objects.requireNonNull(species.get(find(reference, "species", "species").name))
            .flows
            .add(sides.isEmpty() ? Formula.of("neg", flow) : flow);
      }
      sides.add(element.list(side).stream().map(Network::term).collect(Collectors.joining(" + ")));
    }
    reaction.documentation =
        (reaction.documentation.isEmpty() ? "" : reaction.documentation + ": ")
            + String.join(" -> ", sides).strip();
  }

  private static String term(Element reference) {
    double count = reference.number("stoichiometry").orElse(1);
    return (count == 1 ? "" : Numbers.exact(count) + " ") + reference.get("species");
  }

  private Formula stoichiometry(Element reference) {
    if (isNamed(reference)) {
      return find(reference.get("id"), reference).ref();
    }
    if (levelThree) {
      reference.required("stoichiometry");
    }
    return reference
        .child("stoichiometryMath")
        .flatMap(Element::math)
        .map(this::read)
        .orElse(new Formula.Constant(reference.number("stoichiometry").orElse(1)));
  }
}
