package org.forager.sbml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A formula on its way from MathML to model text. Operators are spelled as a model spells them. */
sealed interface Formula {
  Formula ZERO = new Constant(0);
  Formula ONE = new Constant(1);
  Formula TIME = new Apply("t", List.of());

  /** A number. */
  record Constant(double value) implements Formula {}

  /** A quantity, by the name that it has in the model text. */
  record Name(String name) implements Formula {}

  /** An operator or a function; also {@code neg}, {@code if}, {@code delay} and {@code rateOf}. */
  record Apply(String operator, List<Formula> arguments) implements Formula {}

  static Formula of(String operator, Formula... arguments) {
    return new Apply(operator, List.of(arguments));
  }

  static Formula times(Formula a, Formula b) {
    return a.equals(ONE) ? b : b.equals(ONE) ? a : of("*", a, b);
  }

  static Formula sum(List<Formula> terms) {
    return terms.isEmpty() ? ZERO : terms.size() == 1 ? terms.getFirst() : new Apply("+", terms);
  }

  static Formula minus(Formula a, Formula b) {
    return a.equals(ZERO) ? of("neg", b) : of("+", a, of("neg", b));
  }

  default List<Formula> arguments() {
    return List.of();
  }

  default boolean is(String operator) {
    return this instanceof Apply apply && apply.operator().equals(operator);
  }

  /** The same operator on changed arguments. */
  default Formula map(UnaryOperator<Formula> change) {
    if (!(this instanceof Apply apply)) {
      return this;
    }
    List<Formula> changed = new ArrayList<>();
    for (Formula argument : apply.arguments()) {
      changed.add(change.apply(argument));
    }
    return new Apply(apply.operator(), changed);
  }

  default boolean contains(Predicate<Formula> test) {
    if (test.test(this)) {
      return true;
    }
    for (Formula argument : arguments()) {
      if (argument.contains(test)) {
        return true;
      }
    }
    return false;
  }

  /** With some names replaced by formulas. */
  default Formula with(Map<String, Formula> values) {
    return this instanceof Name name
        ? values.getOrDefault(name.name(), this)
        : map(argument -> argument.with(values));
  }
}
