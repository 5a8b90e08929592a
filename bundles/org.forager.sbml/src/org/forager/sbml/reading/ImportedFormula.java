package org.forager.sbml.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A formula on its way from another format to model text. Operators are spelled as a model spells
 * them.
 */
public sealed interface ImportedFormula {
  ImportedFormula ZERO = new Constant(0);
  ImportedFormula ONE = new Constant(1);
  ImportedFormula TIME = new Apply("t", List.of());

  /** A number. */
  record Constant(double value) implements ImportedFormula {}

  /** A quantity, by the name that it has in the model text. */
  record Name(String name) implements ImportedFormula {}

  /** An operator or a function; also {@code neg}, {@code if}, {@code delay} and {@code rateOf}. */
  record Apply(String operator, List<ImportedFormula> arguments) implements ImportedFormula {}

  /** Model text that needs no brackets round it. */
  record Text(String text) implements ImportedFormula {}

  static ImportedFormula of(String operator, ImportedFormula... arguments) {
    return new Apply(operator, List.of(arguments));
  }

  static ImportedFormula times(ImportedFormula a, ImportedFormula b) {
    return a.equals(ONE) ? b : b.equals(ONE) ? a : of("*", a, b);
  }

  static ImportedFormula sum(List<ImportedFormula> terms) {
    return terms.isEmpty() ? ZERO : terms.size() == 1 ? terms.getFirst() : new Apply("+", terms);
  }

  static ImportedFormula minus(ImportedFormula a, ImportedFormula b) {
    return a.equals(ZERO) ? of("neg", b) : of("+", a, of("neg", b));
  }

  default List<ImportedFormula> arguments() {
    return List.of();
  }

  default boolean is(String operator) {
    return this instanceof Apply apply && apply.operator().equals(operator);
  }

  /** The same operator on changed arguments. */
  default ImportedFormula map(UnaryOperator<ImportedFormula> change) {
    if (!(this instanceof Apply apply)) {
      return this;
    }
    List<ImportedFormula> changed = new ArrayList<>();
    for (ImportedFormula argument : apply.arguments()) {
      changed.add(change.apply(argument));
    }
    return new Apply(apply.operator(), changed);
  }

  default boolean contains(Predicate<ImportedFormula> test) {
    if (test.test(this)) {
      return true;
    }
    for (ImportedFormula argument : arguments()) {
      if (argument.contains(test)) {
        return true;
      }
    }
    return false;
  }

  /** With some names replaced by formulas. */
  default ImportedFormula with(Map<String, ImportedFormula> values) {
    return this instanceof Name name
        ? values.getOrDefault(name.name(), this)
        : map(argument -> argument.with(values));
  }
}
