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
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.Spelling;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;

/** What an SBML model says, as quantities with starts, rules and rates. */
final class ReactionNetwork {
  final XmlElement model;
  final ImportedNames names;
  final FunctionImport functions;
  final Map<String, ImportedQuantity> quantities = new LinkedHashMap<>();

  /** The species by the names of their symbols. */
  final Map<String, Species> species = new LinkedHashMap<>();

  final List<Message> doubts = new ArrayList<>();

  private final Map<String, XmlElement> elements = new LinkedHashMap<>();
  private final boolean levelThree;

  ReactionNetwork(XmlElement model, boolean levelThree) {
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
    List<XmlElement> references =
        model.list("listOfReactions").stream()
            .flatMap(reaction -> references(reaction).stream())
            .filter(this::isNamed)
            .toList();
    references.forEach(this::register);
    names = new ImportedNames(elements.keySet());
    functions = new FunctionImport(model.list("listOfFunctionDefinitions"), names);
    model
        .list("listOfCompartments")
        .forEach(element -> declare(element, ImportedQuantity.Section.COMPARTMENTS, "size"));
    model
        .list("listOfParameters")
        .forEach(element -> declare(element, ImportedQuantity.Section.PARAMETERS, "value"));
    references.forEach(
        element -> declare(element, ImportedQuantity.Section.PARAMETERS, "stoichiometry"));
    model
        .list("listOfReactions")
        .forEach(element -> declare(element, ImportedQuantity.Section.REACTIONS, ""));
    for (XmlElement element : model.list("listOfSpecies")) {
      ImportedQuantity symbol = declare(element, ImportedQuantity.Section.SPECIES, "");
      species.put(symbol.name, new Species(symbol, find(element, "compartment", "compartment")));
    }
    readRules();
    model.list("listOfReactions").forEach(this::readReaction);
    for (XmlElement event : model.list("listOfEvents")) {
      if (event.child("trigger").flatMap(XmlElement::math).isPresent()) {
        event.list("listOfEventAssignments").stream()
            .filter(assignment -> assignment.math().isPresent())
            .forEach(assignment -> changed(assignment).setByEvent = true);
      }
    }
    AlgebraicRules algebra = new AlgebraicRules(this, levelThree);
    for (Species one : species.values()) {
      XmlElement owner =
          one.symbol.element.get("conversionFactor").isEmpty() ? model : one.symbol.element;
      one.complete(
          this,
          owner.get("conversionFactor").isEmpty()
              ? ImportedFormula.ONE
              : find(owner, "conversionFactor", "parameter").ref());
    }
    algebra.solve();
  }

  void doubt(XmlElement where, String text) {
    doubts.add(where.doubt(text));
  }

  ImportedQuantity get(String name) {
    return Objects.requireNonNull(quantities.get(name), name);
  }

  /** A quantity that the document does not have. */
  ImportedQuantity add(String wish, ImportedQuantity.Section section, XmlElement element) {
    ImportedQuantity quantity = new ImportedQuantity(names.fresh(wish), section, element);
    quantities.put(quantity.name, quantity);
    return quantity;
  }

  ImportedFormula read(XmlElement math) {
    return read(math, Map.of());
  }

  /** The quantity that a rule or an event assignment is about. */
  ImportedQuantity changed(XmlElement element) {
    ImportedQuantity quantity =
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

  private ImportedFormula read(XmlElement math, Map<String, ImportedQuantity> locals) {
    return new MathMlReader(
            functions,
            names.has("pi"),
            (id, use) -> (locals.containsKey(id) ? locals.get(id) : find(id, use)).ref())
        .read(math);
  }

  private boolean isNamed(XmlElement reference) {
    return levelThree && !reference.get("id").isEmpty();
  }

  private static List<XmlElement> references(XmlElement reaction) {
    return Stream.concat(
            reaction.list("listOfReactants").stream(), reaction.list("listOfProducts").stream())
        .toList();
  }

  private void register(XmlElement element) {
    XmlElement other = elements.put(ImportedNames.id(element, "id"), element);
    if (other != null) {
      throw element.invalid(
          "The id '" + element.get("id") + "' is already used on line " + other.place.line() + ".");
    }
  }

  private ImportedQuantity declare(
      XmlElement element, ImportedQuantity.Section section, String valueAttribute) {
    ImportedQuantity quantity = new ImportedQuantity(names.of(element.get("id")), section, element);
    quantities.put(quantity.name, quantity);
    describe(quantity, valueAttribute);
    return quantity;
  }

  private static void describe(ImportedQuantity quantity, String valueAttribute) {
    XmlElement element = quantity.element;
    element
        .number(valueAttribute)
        .ifPresent(value -> quantity.start = new ImportedFormula.Constant(value));
    String name = element.get("name").equals(element.get("id")) ? "" : element.get("name");
    quantity.documentation =
        (name + (element.get("units").isEmpty() ? "" : " (" + element.get("units") + ")")).strip();
  }

  private ImportedQuantity find(String id, XmlElement use) {
    ImportedQuantity quantity = names.has(id) ? quantities.get(names.of(id)) : null;
    if (quantity == null) {
      throw use.invalid(
          "The model has no quantity '" + id + "'." + Spelling.hint(id, elements.keySet()));
    }
    return quantity;
  }

  private ImportedQuantity find(XmlElement element, String attribute, String... sorts) {
    ImportedQuantity quantity = find(element.required(attribute), element);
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
    for (XmlElement assignment : model.list("listOfInitialAssignments")) {
      ImportedQuantity quantity =
          find(assignment, "symbol", "compartment", "parameter", "species", "speciesReference");
      if (!assigned.add(quantity.name)) {
        throw assignment.invalid("'" + assignment.get("symbol") + "' has two initial assignments.");
      }
      assignment.math().ifPresent(math -> quantity.start = read(math));
    }
    for (XmlElement rule : model.list("listOfRules")) {
      XmlElement math = rule.math().orElse(null);
      if (math != null && !rule.name.equals("algebraicRule")) {
        ImportedQuantity quantity = changed(rule);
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

  private void readReaction(XmlElement element) {
    ImportedQuantity reaction = find(element.get("id"), element);
    XmlElement law =
        element
            .child("kineticLaw")
            .orElseThrow(
                () ->
                    element.unsupported(
                        "the reaction '" + element.get("id") + "', which has no kinetic law"));
    Map<String, ImportedQuantity> locals = new HashMap<>();
    for (XmlElement local :
        Stream.concat(
                law.list("listOfParameters").stream(), law.list("listOfLocalParameters").stream())
            .toList()) {
      ImportedQuantity quantity =
          add(
              reaction.name + "_" + ImportedNames.id(local, "id"),
              ImportedQuantity.Section.PARAMETERS,
              local);
      describe(quantity, "value");
      locals.put(local.get("id"), quantity);
    }
    reaction.rule = law.math().map(math -> read(math, locals)).orElse(ImportedFormula.ZERO);
    List<String> sides = new ArrayList<>();
    for (String side : List.of("listOfReactants", "listOfProducts")) {
      for (XmlElement reference : element.list(side)) {
        ImportedFormula flow = ImportedFormula.times(stoichiometry(reference), reaction.ref());
        Objects.requireNonNull(species.get(find(reference, "species", "species").name))
            .flows
            .add(sides.isEmpty() ? ImportedFormula.of("neg", flow) : flow);
      }
      sides.add(
          element.list(side).stream()
              .map(ReactionNetwork::term)
              .collect(Collectors.joining(" + ")));
    }
    reaction.documentation =
        (reaction.documentation.isEmpty() ? "" : reaction.documentation + ": ")
            + String.join(" -> ", sides).strip();
  }

  private static String term(XmlElement reference) {
    double count = reference.number("stoichiometry").orElse(1);
    return (count == 1 ? "" : Numbers.exact(count) + " ") + reference.get("species");
  }

  private ImportedFormula stoichiometry(XmlElement reference) {
    if (isNamed(reference)) {
      return find(reference.get("id"), reference).ref();
    }
    if (levelThree) {
      reference.required("stoichiometry");
    }
    return reference
        .child("stoichiometryMath")
        .flatMap(XmlElement::math)
        .map(this::read)
        .orElse(new ImportedFormula.Constant(reference.number("stoichiometry").orElse(1)));
  }
}
