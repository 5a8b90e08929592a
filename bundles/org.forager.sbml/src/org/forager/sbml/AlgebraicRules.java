package org.forager.sbml;

import static org.forager.sbml.reading.ImportedFormula.ONE;
import static org.forager.sbml.reading.ImportedFormula.ZERO;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;
import org.jspecify.annotations.Nullable;

/**
 * Turns algebraic rules into formulas. Each rule is matched to a quantity that nothing else
 * determines, as SBML prescribes. A rule that is linear in its quantity is solved for it, and put
 * into the later rules, which is Gaussian elimination; any other is left to {@code solves}.
 */
final class AlgebraicRules {
  /** Elimination can double a formula with each rule. */
  private static final int LARGEST = 100_000;

  private record Rule(
      XmlElement element, ImportedFormula residual, List<ImportedQuantity> candidates) {}

  /** {@code slope * x + rest}. */
  private record Line(ImportedFormula slope, ImportedFormula rest) {}

  private final ReactionNetwork network;
  private final Map<ImportedQuantity, Rule> matched = new LinkedHashMap<>();
  private int size;

  /** Matches the rules, and marks their quantities as having one. */
  AlgebraicRules(ReactionNetwork network, boolean levelThree) {
    this.network = network;
    for (XmlElement element : network.model.list("listOfRules")) {
      if (element.name.equals("algebraicRule") && element.math().isPresent()) {
        ImportedFormula residual = network.read(element.math().orElseThrow());
        // A quantity with no value of its own has the first claim, and one that an event sets the
        // last.
        List<ImportedQuantity> candidates =
            network.quantities.values().stream()
                .filter(
                    quantity ->
                        isFree(quantity, levelThree) && residual.contains(quantity.ref()::equals))
                .sorted(
                    Comparator.comparing(
                        quantity -> quantity.setByEvent ? 2 : hasValue(quantity) ? 1 : 0))
                .toList();
        if (!match(new Rule(element, residual, candidates), new HashSet<>())) {
          throw element.invalid(
              "Everything in this algebraic rule is constant or determined elsewhere.");
        }
      }
    }
    matched.forEach(
        (quantity, rule) -> {
          if (quantity.setByEvent) {
            throw rule.element()
                .unsupported(
                    "an algebraic rule for '" + quantity.name + "', which an event also sets");
          }
          quantity.rule = ZERO;
          rule.candidates().stream()
              .filter(
                  other ->
                      !matched.containsKey(other)
                          && !other.setByEvent
                          && hasValue(other) == hasValue(quantity))
              .findFirst()
              .ifPresent(
                  other ->
                      network.doubt(
                          rule.element(),
                          "This algebraic rule could determine '"
                              + quantity.name
                              + "' or '"
                              + other.name
                              + "'. Forager takes '"
                              + quantity.name
                              + "', and holds the other constant."));
        });
  }

  private static boolean hasValue(ImportedQuantity quantity) {
    return quantity.start != null
        || !(quantity.element.get("initialAmount") + quantity.element.get("initialConcentration"))
            .isEmpty();
  }

  private boolean isFree(ImportedQuantity quantity, boolean levelThree) {
    Species species = network.species.get(quantity.name);
    return quantity.rule == null
        && quantity.rate == null
        && !quantity.element.flag("constant", !levelThree && species == null)
        && (species == null || !species.reacts());
  }

  /** Finds an augmenting path. */
  private boolean match(Rule rule, Set<ImportedQuantity> tried) {
    for (ImportedQuantity quantity : rule.candidates()) {
      Rule holder = matched.get(quantity);
      if (tried.add(quantity) && (holder == null || match(holder, tried))) {
        matched.put(quantity, rule);
        return true;
      }
    }
    return false;
  }

  /** Gives the quantities their formulas, once every other rule is known. */
  void solve() {
    List<ImportedQuantity> open = new ArrayList<>(matched.keySet());
    while (!open.isEmpty()) {
      ImportedQuantity next =
          open.stream()
              .filter(quantity -> line(residual(quantity), quantity.ref()) != null)
              .findFirst()
              .orElse(open.getFirst());
      open.remove(next);
      ImportedFormula residual = residual(next);
      Line line = line(residual, next.ref());
      next.rule =
          line == null ? root(next, residual) : quotient(negative(line.rest()), line.slope());
    }
  }

  private ImportedFormula root(ImportedQuantity quantity, ImportedFormula residual) {
    network.doubt(
        Objects.requireNonNull(matched.get(quantity)).element(),
        "This algebraic rule is not linear in '"
            + quantity.name
            + "'. If it has several solutions, Forager takes the first"
            + " that it finds going up from 0, or else going down, whatever the starting value is.");
    return ImportedFormula.of(
        "solves", residual.with(Map.of(quantity.name, ImportedFormula.of("unknown"))));
  }

  /** The quantity's rule, with every formula written out through which it reads the quantity. */
  private ImportedFormula residual(ImportedQuantity quantity) {
    Rule rule = Objects.requireNonNull(matched.get(quantity));
    size = 0;
    return writtenOut(rule.residual(), quantity, rule.element(), new HashMap<>());
  }

  private ImportedFormula writtenOut(
      ImportedFormula formula,
      ImportedQuantity unknown,
      XmlElement where,
      Map<String, ImportedFormula> known) {
    if (!(formula instanceof ImportedFormula.Name name)) {
      return formula.map(argument -> writtenOut(argument, unknown, where, known));
    }
    ImportedFormula rule = network.get(name.name()).rule;
    if (rule != null
        && known.putIfAbsent(name.name(), formula) == null
        && !name.name().equals(unknown.name)) {
      ImportedFormula value = writtenOut(rule, unknown, where, known);
      if (value.contains(part -> ++size > LARGEST)) {
        throw where.unsupported("this algebraic rule, which is too large when written out");
      }
      if (value.contains(unknown.ref()::equals)) {
        if (rule.is("solves")) {
          throw where.unsupported(
              "algebraic rules that are not linear and must be solved together");
        }
        known.put(name.name(), value);
      }
    }
    return known.getOrDefault(name.name(), formula);
  }

  private static @Nullable Line line(ImportedFormula formula, ImportedFormula x) {
    if (!formula.contains(x::equals) || formula.equals(x)) {
      return formula.equals(x) ? new Line(ONE, ZERO) : new Line(ZERO, formula);
    }
    List<ImportedFormula> parts = formula.arguments();
    List<ImportedFormula> moving = parts.stream().filter(part -> part.contains(x::equals)).toList();
    List<Line> lines =
        (formula.is("+") ? parts : moving).stream().map(part -> line(part, x)).toList();
    if (lines.stream().anyMatch(Objects::isNull)) {
      return null;
    }
    if (formula.is("+")) {
      return new Line(sum(lines.stream().map(Line::slope)), sum(lines.stream().map(Line::rest)));
    }
    if (moving.size() > 1
        || !(formula.is("neg")
            || formula.is("*")
            || (formula.is("/") && parts.getFirst().contains(x::equals)))) {
      return null;
    }
    UnaryOperator<ImportedFormula> scaled =
        value ->
            value.equals(ZERO)
                ? ZERO
                : formula.is("neg")
                    ? negative(value)
                    : formula.is("/")
                        ? quotient(value, parts.getLast())
                        : parts.stream()
                            .map(part -> part.equals(moving.getFirst()) ? value : part)
                            .reduce(ONE, ImportedFormula::times);
    return new Line(scaled.apply(lines.getFirst().slope()), scaled.apply(lines.getFirst().rest()));
  }

  private static ImportedFormula sum(Stream<ImportedFormula> terms) {
    return ImportedFormula.sum(terms.filter(term -> !term.equals(ZERO)).toList());
  }

  private static ImportedFormula negative(ImportedFormula value) {
    return value.equals(ZERO)
        ? ZERO
        : value.is("neg") ? value.arguments().getFirst() : ImportedFormula.of("neg", value);
  }

  private static ImportedFormula quotient(ImportedFormula a, ImportedFormula b) {
    return b.is("neg")
        ? quotient(negative(a), negative(b))
        : b.equals(ONE) ? a : ImportedFormula.of("/", a, b);
  }
}
