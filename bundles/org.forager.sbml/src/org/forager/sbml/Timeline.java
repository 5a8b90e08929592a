package org.forager.sbml;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Turns SBML's view of time into the language's. There a start may use anything, rates can be read,
 * and before time 0 rules and initial assignments still follow the clock.
 */
final class Timeline {
  private final Network network;
  private final Map<String, Formula> starts = new HashMap<>();
  private final Map<String, Boolean> clocked = new HashMap<>();
  private final Map<String, Formula> rates = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();

  Timeline(Network network) {
    this.network = network;
  }

  /** A formula as it holds during the run. */
  Formula during(Formula formula) {
    if (formula instanceof Formula.Name name) {
      network.get(name.name()).requireValue();
    }
    if (formula.is("rateOf")) {
      return during(rateOf(formula.arguments().getFirst()));
    }
    Formula plain = formula.map(this::during);
    if (formula.is("delay") && followsClock(formula.arguments().getFirst())) {
      Formula then = Formula.minus(Formula.TIME, plain.arguments().get(1));
      return Formula.of(
          "if",
          Formula.of("<", then, Formula.ZERO),
          before(formula.arguments().getFirst(), then),
          plain);
    }
    return plain;
  }

  /** A formula at time 0, in terms of parameters alone. */
  Formula atStart(Formula formula) {
    return before(formula, Formula.ZERO);
  }

  /** The start of a quantity, by the name of a parameter if another formula needs it too. */
  Formula startOf(Quantity quantity) {
    Formula shared = starts.get(quantity.name);
    return shared != null && quantity.changes() ? shared : atStart(quantity.definition());
  }

  /** A formula at a time that is not after 0. */
  private Formula before(Formula formula, Formula time) {
    if (formula instanceof Formula.Name name) {
      Quantity quantity = network.get(name.name());
      return time.equals(Formula.ZERO) || !followsClock(formula)
          ? start(quantity)
          : before(quantity.definition(), time);
    }
    if (formula.is("t")) {
      return time;
    }
    if (formula.is("rateOf")) {
      return time.equals(Formula.ZERO)
          ? atStart(rateOf(formula.arguments().getFirst()))
          : Formula.ZERO;
    }
    if (formula.is("delay")) {
      return before(
          formula.arguments().getFirst(),
          Formula.minus(time, before(formula.arguments().get(1), time)));
    }
    return formula.map(argument -> before(argument, time));
  }

  private Formula start(Quantity quantity) {
    Formula known = starts.get(quantity.name);
    if (known == null) {
      Formula value = guarded(quantity, "", () -> atStart(quantity.definition()));
      known = quantity.ref();
      if (quantity.changes()) {
        Quantity parameter =
            network.add("initial_" + quantity.name, Quantity.Section.STARTS, quantity.element);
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
  private boolean followsClock(Formula formula) {
    return formula.contains(
        part ->
            part.is("t")
                || part.is("rateOf")
                || (part instanceof Formula.Name name && followsClock(network.get(name.name()))));
  }

  private boolean followsClock(Quantity quantity) {
    Boolean known = clocked.get(quantity.name);
    if (known == null) {
      known = guarded(quantity, "the past of ", () -> followsClock(quantity.definition()));
      clocked.put(quantity.name, known);
    }
    return known;
  }

  /** The rate of a quantity, with the rates that it reads written out. */
  private Formula rateOf(Formula target) {
    if (!(target instanceof Formula.Name name)) {
      throw network.model.invalid(
          "rateOf takes an id, not the formula " + FormulaText.of(target) + ".");
    }
    Quantity quantity = network.get(name.name());
    Formula known = rates.get(quantity.name);
    if (known == null) {
      known = guarded(quantity, "the rate of ", () -> withRates(rate(quantity)));
      rates.put(quantity.name, known);
    }
    return known;
  }

  private Formula withRates(Formula formula) {
    return formula.is("rateOf")
        ? rateOf(formula.arguments().getFirst())
        : formula.map(this::withRates);
  }

  private Formula rate(Quantity quantity) {
    Species species = network.species.get(quantity.name);
    if (species != null && species.keptAmount != null) {
      Formula size = species.compartment.ref();
      Formula dilution = Formula.times(quantity.ref(), Formula.of("rateOf", size));
      return Formula.of(
          "/", Formula.minus(Formula.of("rateOf", species.keptAmount.ref()), dilution), size);
    }
    if (quantity.rule != null) {
      throw quantity.element.unsupported(
          "rateOf for '" + quantity.name + "', which is given by a rule or a kinetic law");
    }
    return quantity.rate == null ? Formula.ZERO : quantity.rate;
  }

  private <T> T guarded(Quantity quantity, String aspect, Supplier<T> work) {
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
