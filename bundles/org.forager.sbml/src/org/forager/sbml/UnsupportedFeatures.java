package org.forager.sbml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Spelling;
import org.forager.sbml.reading.XmlElement;

/** Refuses whatever in a document the import would otherwise pass over, all of it at once. */
final class UnsupportedFeatures {
  private static final int MOST_MESSAGES = 20;
  private static final Pattern PACKAGE =
      Pattern.compile("http://www\\.sbml\\.org/sbml/level3/version\\d+/(\\w+)/version\\d+.*");
  private static final Set<String> DRAWING_PACKAGES = Set.of("layout", "render");

  /** These hold a model's substance, even where they call themselves optional. */
  private static final Set<String> NEVER_OPTIONAL = Set.of("comp", "fbc");

  /** A package's attributes that say nothing of the dynamics. */
  private static final Set<String> INERT =
      Set.of("required", "strict", "charge", "chemicalFormula");

  private static final String REFERENCE = "species stoichiometry constant <stoichiometryMath>";

  /** For each element of Levels 2 and 3, its own attributes and its children. */
  private static final Map<String, String> ALLOWED =
      Map.ofEntries(
          Map.entry("sbml", "level version <model>"),
          Map.entry(
              "model",
              "substanceUnits timeUnits volumeUnits areaUnits lengthUnits extentUnits conversionFactor <listOfFunctionDefinitions>"
                  + " <listOfUnitDefinitions> <listOfCompartmentTypes> <listOfSpeciesTypes> <listOfCompartments> <listOfSpecies>"
                  + " <listOfParameters> <listOfInitialAssignments> <listOfRules> <listOfConstraints> <listOfReactions> <listOfEvents>"),
          Map.entry("listOfFunctionDefinitions", "<functionDefinition>"),
          Map.entry("listOfCompartments", "<compartment>"),
          Map.entry("listOfSpecies", "<species>"),
          Map.entry("listOfParameters", "<parameter>"),
          Map.entry("listOfLocalParameters", "<localParameter>"),
          Map.entry("listOfInitialAssignments", "<initialAssignment>"),
          Map.entry("listOfRules", "<assignmentRule> <rateRule> <algebraicRule>"),
          Map.entry("listOfReactions", "<reaction>"),
          Map.entry("listOfReactants", "<speciesReference>"),
          Map.entry("listOfProducts", "<speciesReference>"),
          Map.entry("listOfEvents", "<event>"),
          Map.entry("listOfEventAssignments", "<eventAssignment>"),
          Map.entry("functionDefinition", "<math>"),
          Map.entry("compartment", "spatialDimensions size units constant outside compartmentType"),
          Map.entry(
              "species",
              "compartment initialAmount initialConcentration substanceUnits spatialSizeUnits hasOnlySubstanceUnits boundaryCondition constant conversionFactor charge speciesType"),
          Map.entry("parameter", "value units constant"),
          Map.entry("localParameter", "value units constant"),
          Map.entry("initialAssignment", "symbol <math>"),
          Map.entry("assignmentRule", "variable <math>"),
          Map.entry("rateRule", "variable <math>"),
          Map.entry("algebraicRule", "<math>"),
          Map.entry("delay", "<math>"),
          Map.entry("priority", "<math>"),
          Map.entry(
              "reaction",
              "reversible fast compartment <listOfReactants> <listOfProducts> <listOfModifiers> <kineticLaw>"),
          Map.entry("speciesReference", REFERENCE),
          Map.entry("stoichiometryMath", "<math>"),
          Map.entry(
              "kineticLaw",
              "timeUnits substanceUnits <math> <listOfParameters> <listOfLocalParameters>"),
          Map.entry(
              "event",
              "useValuesFromTriggerTime timeUnits <trigger> <delay> <priority> <listOfEventAssignments>"),
          Map.entry("trigger", "initialValue persistent <math>"),
          Map.entry("eventAssignment", "variable <math>"));

  private final Set<String> packages = new HashSet<>();
  private final List<Message> faults = new ArrayList<>();

  private final XmlElement root;

  private UnsupportedFeatures(XmlElement root) {
    this.root = root;
  }

  /** The document's model, if it can be imported. */
  static XmlElement model(XmlElement root) {
    if (!root.name.equals("sbml")) {
      throw root.invalid("This is XML, but not SBML: it starts with <" + root.name + ">.");
    }
    if (!Set.of("2", "3").contains(root.required("level"))) {
      throw root.unsupported("SBML Level " + root.get("level") + "; convert it to Level 2 or 3");
    }
    UnsupportedFeatures vetting = new UnsupportedFeatures(root);
    vetting.check(root);
    if (!vetting.faults.isEmpty()) {
      throw new ForagerException(
          ForagerException.Kind.MODEL, vetting.faults.stream().limit(MOST_MESSAGES).toList());
    }
    return root.child("model").orElseThrow(() -> root.invalid("This SBML file holds no <model>."));
  }

  private void check(XmlElement element) {
    refuseFeature(element);
    String allowed = ALLOWED.get(element.name);
    if (allowed == null) {
      return;
    }
    List<String> known = List.of((allowed + " id name metaid sboTerm").split(" "));
    for (String attribute : element.attributes.keySet()) {
      if (attribute.contains(" ")) {
        String[] parts = attribute.split(" ", 2);
        isPackage(parts[0], element, !INERT.contains(parts[1]));
      } else if (!known.contains(attribute)) {
        fault(
            element.invalid(
                "SBML gives <"
                    + element.name
                    + "> no attribute '"
                    + attribute
                    + "'."
                    + Spelling.nearest(attribute, known)
                        .map(near -> " Did you mean '" + near + "'?")
                        .orElse("")));
      }
    }
    Set<String> seen = new HashSet<>();
    for (XmlElement child : List.copyOf(element.children)) {
      if (isPackage(
          child.namespace, child, !(child.name.startsWith("listOf") && child.children.isEmpty()))) {
        element.children.remove(child);
      } else if (!known.contains("<" + child.name + ">")) {
        fault(child.invalid("SBML has no <" + child.name + "> inside <" + element.name + ">."));
      } else if (!seen.add(child.name) && !element.name.startsWith("listOf")) {
        fault(
            child.invalid(
                "There is more than one <" + child.name + "> inside this <" + element.name + ">."));
      } else {
        check(child);
      }
    }
  }

  private void refuseFeature(XmlElement element) {
    if (element.name.equals("reaction") && element.flag("fast", false)) {
      fault(element.unsupported("the fast reaction '" + element.get("id") + "'"));
    }
  }

  private boolean isPackage(String namespace, XmlElement where, boolean used) {
    Matcher match = PACKAGE.matcher(namespace);
    if (match.matches()
        && used
        && !DRAWING_PACKAGES.contains(match.group(1))
        && (NEVER_OPTIONAL.contains(match.group(1)) || root.flag(namespace + " required", true))
        && packages.add(match.group(1))) {
      fault(where.unsupported("the SBML package '" + match.group(1) + "'"));
    }
    return match.matches();
  }

  private void fault(ForagerException fault) {
    faults.addAll(fault.messages());
  }
}
