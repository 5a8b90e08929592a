package org.forager.sbml;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.forager.sbml.reading.FormulaText;
import org.forager.sbml.reading.ImportedFormula;

/**
 * Turns SBML's view of time into the language's. There a start may use anything, rates can be read,
 * and before time 0 rules and initial assignments still follow the clock.
 */
final class TimeImport {
  private final ReactionNetwork network;
  private final Map<String, ImportedFormula> starts = new HashMap<>();
  private final Map<String, Boolean> clocked = new HashMap<>();
  private final Map<String, ImportedFormula> rates = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();

  TimeImport(ReactionNetwork network) {
    this.network = network;
  }

  /** A formula as it holds during the run. */
  ImportedFormula during(ImportedFormula formula) {
    if (formula instanceof ImportedFormula.Name name) {
      network.get(name.name()).requireValue();
    }
    if (formula.is("rateOf")) {
      return during(rateOf(formula.arguments().getFirst()));
    }
    ImportedFormula plain = formula.map(this::during);
    if (formula.is("delay") && followsClock(formula.arguments().getFirst())) {
      ImportedFormula then = ImportedFormula.minus(ImportedFormula.TIME, plain.arguments().get(1));
      return ImportedFormula.of(
          "if",
          ImportedFormula.of("<", then, ImportedFormula.ZERO),
          before(formula.arguments().getFirst(), then),
          plain);
    }
    return plain;
  }

  /** A formula at time 0, in terms of parameters alone. */
  ImportedFormula atStart(ImportedFormula formula) {
    return before(formula, ImportedFormula.ZERO);
  }

  /** The start of a quantity, by the name of a parameter if another formula needs it too. */
  ImportedFormula startOf(ImportedQuantity quantity) {
    ImportedFormula shared = starts.get(quantity.name);
    return shared != null && quantity.changes() ? shared : atStart(quantity.definition());
  }

  /** A formula at a time that is not after 0. */
  private ImportedFormula before(ImportedFormula formula, ImportedFormula time) {
    if (formula instanceof ImportedFormula.Name name) {
      ImportedQuantity quantity = network.get(name.name());
      return time.equals(ImportedFormula.ZERO) || !followsClock(formula)
          ? start(quantity)
          : before(quantity.definition(), time);
    }
    if (formula.is("t")) {
      return time;
    }
    if (formula.is("rateOf")) {
      return time.equals(ImportedFormula.ZERO)
          ? atStart(rateOf(formula.arguments().getFirst()))
          : ImportedFormula.ZERO;
    }
    if (formula.is("delay")) {
      return before(
          formula.arguments().getFirst(),
          ImportedFormula.minus(time, before(formula.arguments().get(1), time)));
    }
    return formula.map(argument -> before(argument, time));
  }

  private ImportedFormula start(ImportedQuantity quantity) {
    ImportedFormula known = starts.get(quantity.name);
    if (known == null) {
      ImportedFormula value = guarded(quantity, "", () -> atStart(quantity.definition()));
      known = quantity.ref();
      if (quantity.changes()) {
        ImportedQuantity parameter =
            network.add(
                "initial_" + quantity.name, ImportedQuantity.Section.STARTS, quantity.element);
        parameter.start = value;
        known = parameter.ref();
        starts.put(parameter.name, known);
        clocked.put(parameter.name, false);
      }
      starts.put(quantity.name, known);
    }
    return known;
  }

  /** Whether a formula may differ from its start before time 0, when every rate is 0. */
  private boolean followsClock(ImportedFormula formula) {
    return formula.contains(
        part ->
            part.is("t")
                || part.is("rateOf")
                || (part instanceof ImportedFormula.Name name
                    && followsClock(network.get(name.name()))));
  }

  private boolean followsClock(ImportedQuantity quantity) {
    Boolean known = clocked.get(quantity.name);
    if (known == null) {
      known = guarded(quantity, "the past of ", () -> followsClock(quantity.definition()));
      clocked.put(quantity.name, known);
    }
    return known;
  }

  /** The rate of a quantity, with the rates that it reads written out. */
  private ImportedFormula rateOf(ImportedFormula target) {
    if (!(target instanceof ImportedFormula.Name name)) {
      throw network.model.invalid(
          "rateOf takes an id, not the formula " + FormulaText.of(target) + ".");
    }
    ImportedQuantity quantity = network.get(name.name());
    ImportedFormula known = rates.get(quantity.name);
    if (known == null) {
      known = guarded(quantity, "the rate of ", () -> withRates(rate(quantity)));
      rates.put(quantity.name, known);
    }
    return known;
  }

  private ImportedFormula withRates(ImportedFormula formula) {
    return formula.is("rateOf")
        ? rateOf(formula.arguments().getFirst())
        : formula.map(this::withRates);
  }

  private ImportedFormula rate(ImportedQuantity quantity) {
    Species species = network.species.get(quantity.name);
    if (species != null && species.keptAmount != null) {
      ImportedFormula size = species.compartment.ref();
      ImportedFormula dilution =
          ImportedFormula.times(quantity.ref(), ImportedFormula.of("rateOf", size));
      return ImportedFormula.of(
          "/",
          ImportedFormula.minus(ImportedFormula.of("rateOf", species.keptAmount.ref()), dilution),
          size);
    }
    if (quantity.rule != null) {
      throw quantity.element.unsupported(
          "rateOf for '" + quantity.name + "', which is given by a rule or a kinetic law");
    }
    return quantity.rate == null ? ImportedFormula.ZERO : quantity.rate;
  }

  private <T> T guarded(ImportedQuantity quantity, String aspect, Supplier<T> work) {
    String key = aspect + "'" + quantity.name + "'";
    if (!open.add(key)) {
      throw quantity.element.invalid(
          "A definition is circular: "
              + String.join(
                  ", which needs ", open.stream().dropWhile(other -> !other.equals(key)).toList())
              + ", which needs "
              + key
              + ".");
    }
    T result = work.get();
    open.remove(key);
    return result;
  }
}
