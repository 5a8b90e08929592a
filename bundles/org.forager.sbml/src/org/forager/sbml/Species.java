package org.forager.sbml;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;
import org.jspecify.annotations.Nullable;

/**
 * A species. Its id stands for its concentration or its amount, as in the document's own formulas;
 * reactions change its amount, and so does nothing that happens to its compartment.
 */
final class Species {
  final ImportedQuantity symbol;
  final ImportedQuantity compartment;

  /** What each reaction adds to its amount. */
  final List<ImportedFormula> flows = new ArrayList<>();

  /** Where its compartment changes, the amount is what is kept, and the symbol follows from it. */
  @Nullable ImportedQuantity keptAmount;

  Species(ImportedQuantity symbol, ImportedQuantity compartment) {
    this.symbol = symbol;
    this.compartment = compartment;
  }

  boolean isConcentration() {
    return !symbol.element.flag("hasOnlySubstanceUnits", false) && !isPoint();
  }

  boolean reacts() {
    return !flows.isEmpty() && !symbol.element.flag("boundaryCondition", false);
  }

  private boolean isPoint() {
    return compartment.element.number("spatialDimensions").orElse(3) == 0;
  }

  /** Gives it its start, its rate and its two readouts, once every rule and reaction is known. */
  void complete(ReactionNetwork network, ImportedFormula conversion) {
    XmlElement element = symbol.element;
    ImportedFormula size = compartment.ref();
    boolean reacts = reacts();
    if (reacts && (symbol.rule != null || symbol.rate != null || element.flag("constant", false))) {
      throw element.invalid(
          "Reactions change '"
              + element.get("id")
              + "', so it can neither be constant nor have a rule unless it is a boundary species.");
    }
    ImportedFormula change =
        reacts ? ImportedFormula.times(conversion, ImportedFormula.sum(flows)) : null;
    String id = element.get("id");
    if (isConcentration() && compartment.changes() && symbol.rule == null && symbol.rate == null) {
      ImportedQuantity amount =
          network.add("amount_" + id, ImportedQuantity.Section.SPECIES, element);
      amount.start =
          symbol.start != null ? ImportedFormula.times(symbol.start, size) : given(false);
      amount.rate = change;
      amount.setByEvent = symbol.setByEvent;
      keptAmount = amount;
      symbol.rule = ImportedFormula.of("/", amount.ref(), size);
    } else {
      symbol.start = symbol.start != null ? symbol.start : given(isConcentration());
      if (change != null) {
        symbol.rate = isConcentration() ? ImportedFormula.of("/", change, size) : change;
      }
      // A concentration with a rate rule is diluted when an event enlarges its compartment.
      symbol.setByEvent |= symbol.rate != null && isConcentration() && compartment.setByEvent;
      network.add("amount_" + id, ImportedQuantity.Section.READOUTS, element).rule =
          isConcentration() ? ImportedFormula.times(symbol.ref(), size) : symbol.ref();
    }
    if (isConcentration() || isPoint()) {
      network.add("concentration_" + id, ImportedQuantity.Section.READOUTS, element).rule =
          symbol.ref();
    } else if (compartment.isDefined()) {
      network.add("concentration_" + id, ImportedQuantity.Section.READOUTS, element).rule =
          ImportedFormula.of("/", symbol.ref(), size);
    }
  }

  /** The start that its attributes give, as a concentration or as an amount. */
  private @Nullable ImportedFormula given(boolean asConcentration) {
    OptionalDouble amount = symbol.element.number("initialAmount");
    OptionalDouble concentration = symbol.element.number("initialConcentration");
    if (amount.isPresent() && concentration.isPresent()) {
      throw symbol.element.invalid(
          "'"
              + symbol.element.get("id")
              + "' has both an initial amount and an initial concentration.");
    }
    if (amount.isEmpty() && concentration.isEmpty()) {
      return null;
    }
    ImportedFormula value =
        new ImportedFormula.Constant(amount.orElseGet(concentration::getAsDouble));
    if (concentration.isPresent() == asConcentration
        || value.equals(ImportedFormula.ZERO)
        || (isPoint() && !compartment.isDefined())) {
      return value;
    }
    return ImportedFormula.of(asConcentration ? "/" : "*", value, compartment.ref());
  }
}
