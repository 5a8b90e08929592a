package org.forager.sbml.xmile;

import static org.forager.sbml.reading.ImportedFormula.ZERO;
import static org.forager.sbml.reading.ImportedFormula.of;
import static org.forager.sbml.reading.ImportedFormula.sum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;

/** Gives each stock its change, and holds back the outflows of a stock that must not go below 0. */
final class StockBalances {
  private record Balance(
      StocksAndFlows.Quantity stock,
      List<ImportedFormula> in,
      List<ImportedFormula> out,
      boolean nonNegative) {}

  private final XmileDocument document;
  private final StocksAndFlows model;
  private final List<Balance> balances = new ArrayList<>();
  private final Set<ImportedFormula> oneWay = new HashSet<>();

  private final List<Runnable> conveyors = new ArrayList<>();

  StockBalances(XmileDocument document, StocksAndFlows model) {
    this.document = document;
    this.model = model;
  }

  void add(
      XmileVariable variable,
      List<String> members,
      StocksAndFlows.Quantity quantity,
      Function<XmlElement, ImportedFormula> read) {
    for (XmlElement part : variable.element.children) {
      if (Set.of(
              "queue",
              "leak",
              "overflow",
              "multiplier",
              "isee:oven",
              "oven",
              "isee:delay_aux",
              "isee:summing")
          .contains(part.name)) {
        throw part.unsupported("<" + part.name + ">, which '" + variable.title() + "' has");
      }
    }
    boolean nonNegative = document.isNonNegative(variable, members);
    if (variable.element.name.equals("flow") && nonNegative) {
      quantity.value = of("max", ZERO, quantity.value);
      oneWay.add(quantity.ref());
    } else if (variable.element.name.equals("stock")) {
      Optional<XmlElement> conveyor = variable.element.child("conveyor");
      Balance balance =
          new Balance(
              quantity,
              variable.parts(members, "inflow").stream().map(read).toList(),
              variable.parts(members, "outflow").stream().map(read).toList(),
              nonNegative && conveyor.isEmpty());
      balances.add(balance);
      conveyor.ifPresent(belt -> conveyors.add(() -> convey(balance, belt, read)));
    }
  }

  /** What enters a conveyor leaves after its length; what starts on it is spread evenly. */
  private void convey(
      Balance balance, XmlElement belt, Function<XmlElement, ImportedFormula> read) {
    XmlElement length =
        belt.child("len").orElseThrow(() -> belt.invalid("This conveyor has no <len>."));
    if (belt.flag("discrete", false)
        || balance.out().size() != 1
        || !(balance.out().getFirst() instanceof ImportedFormula.Name exit)
        || belt.children.stream()
            .anyMatch(
                part ->
                    !part.equals(length) && !XmileDocument.text(part).equalsIgnoreCase("inf"))) {
      throw belt.unsupported("a conveyor that has more than a length and one outflow");
    }
    ImportedFormula lag = read.apply(length);
    if (reaches(
        lag,
        part ->
            part.is("t")
                || (part instanceof ImportedFormula.Name name
                    && model.get(name.name()).change != null),
        new HashSet<>())) {
      throw length.unsupported("a conveyor whose length changes");
    }
    model.get(exit.name()).value =
        XmileBuiltIns.delayed(model, sum(balance.in()), lag, of("/", balance.stock().ref(), lag));
  }

  void close() {
    conveyors.forEach(Runnable::run);
    for (Balance balance : balances) {
      ImportedFormula stock = balance.stock().ref();
      List<ImportedFormula> terms = new ArrayList<>(balance.in());
      for (ImportedFormula flow : balance.out()) {
        // In continuous time, an outflow that vanishes with its stock cannot empty it.
        if (balance.nonNegative()
            && (model.stepped || !vanishes(flow, stock, new HashMap<>()))
            && flow instanceof ImportedFormula.Name name
            && model.get(name.name()).element.name.equals("flow")) {
          limit(model.get(name.name()), stock, terms);
        }
        terms.add(of("neg", flow));
      }
      ImportedFormula net = sum(terms);
      // An inflow that runs backwards could empty it too.
      boolean guarded =
          balance.nonNegative()
              && (!balance.out().stream().allMatch(ImportedFormula.Name.class::isInstance)
                  || balance.in().stream()
                      .anyMatch(
                          flow ->
                              !oneWay.contains(flow)
                                  && (model.stepped || !vanishes(flow, stock, new HashMap<>()))));
      model.setRate(
          balance.stock(),
          guarded && !model.stepped
              ? of("if", of(">", stock, ZERO), net, of("max", ZERO, net))
              : net);
      if (guarded && model.stepped) {
        balance.stock().change = of("max", ZERO, Objects.requireNonNull(balance.stock().change));
      }
    }
  }

  /** An outflow gets what is left after the inflows and the outflows before it. */
  private void limit(
      StocksAndFlows.Quantity flow, ImportedFormula stock, List<ImportedFormula> earlier) {
    StocksAndFlows.Quantity demand = model.add(flow.name + " wanted", flow.element);
    demand.value = flow.value;
    demand.documentation = "What '" + flow.name + "' would be if its stock had enough.";
    // Where flows go round, what comes back cannot be counted on.
    ImportedFormula left =
        sum(
            earlier.stream()
                .filter(
                    term -> term.is("neg") || !reaches(term, flow.ref()::equals, new HashSet<>()))
                .toList());
    flow.value =
        model.stepped
            ? of("min", demand.ref(), of("max", ZERO, of("+", of("/", stock, model.step), left)))
            : of(
                "if",
                of(">", stock, ZERO),
                demand.ref(),
                of("min", demand.ref(), of("max", ZERO, left)));
  }

  private boolean reaches(
      ImportedFormula formula, Predicate<ImportedFormula> test, Set<String> seen) {
    return formula.contains(
        part ->
            test.test(part)
                || (part instanceof ImportedFormula.Name name
                    && seen.add(name.name())
                    && model.get(name.name()).change == null
                    && reaches(model.get(name.name()).value, test, seen)));
  }

  private boolean vanishes(
      ImportedFormula formula, ImportedFormula stock, Map<String, Boolean> known) {
    if (formula.equals(stock) || formula.equals(ZERO)) {
      return true;
    }
    if (formula instanceof ImportedFormula.Name name) {
      if (known.putIfAbsent(name.name(), false) == null && model.get(name.name()).change == null) {
        known.put(name.name(), vanishes(model.get(name.name()).value, stock, known));
      }
      return known.getOrDefault(name.name(), false);
    }
    List<Boolean> parts =
        formula.arguments().stream().map(part -> vanishes(part, stock, known)).toList();
    return formula.is("*") || model.passesThroughZero(formula)
        ? parts.contains(true)
        : formula.is("/")
            ? parts.get(0) && !parts.get(1)
            : Stream.of("+", "neg", "max", "min").anyMatch(formula::is) && !parts.contains(false);
  }
}
