package org.forager.sbml;

import java.util.Objects;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;
import org.jspecify.annotations.Nullable;

/** One declaration of the model text, as the rules, reactions and events of a document shape it. */
final class ImportedQuantity {
  /** The groups in which declarations are written. */
  enum Section {
    COMPARTMENTS("Compartments"),
    PARAMETERS("Parameters"),
    SPECIES("Species"),
    REACTIONS("Reactions"),
    STARTS("Values at the start"),
    READOUTS("Each species as an amount and as a concentration");

    final String title;

    Section(String title) {
      this.title = title;
    }
  }

  final String name;
  final Section section;
  final XmlElement element;
  String documentation = "";

  /** Its value at the start, unless it has a rule. */
  @Nullable ImportedFormula start;

  /** Its value at all times. */
  @Nullable ImportedFormula rule;

  @Nullable ImportedFormula rate;

  boolean setByEvent;

  ImportedQuantity(String name, Section section, XmlElement element) {
    this.name = name;
    this.section = section;
    this.element = element;
  }

  ImportedFormula ref() {
    return new ImportedFormula.Name(name);
  }

  boolean changes() {
    return rule != null || rate != null || setByEvent;
  }

  boolean isDefined() {
    return rule != null || start != null;
  }

  /** Its rule or else its start; refuses a quantity that has neither. */
  ImportedFormula definition() {
    requireValue();
    return Objects.requireNonNull(rule != null ? rule : start);
  }

  void requireValue() {
    if (!isDefined()) {
      throw element.invalid(
          "'"
              + element.get("id")
              + "' has no "
              + (section == Section.COMPARTMENTS ? "size" : "value")
              + ", and the model needs one.");
    }
  }
}
