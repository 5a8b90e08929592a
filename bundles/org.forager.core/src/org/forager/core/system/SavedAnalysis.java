package org.forager.core.system;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.forager.core.Numbers;
import org.forager.core.expr.Expr;

/** {@code analysis name = kind(option: value, ...)}. */
public record SavedAnalysis(Symbol symbol, String kind, Map<String, Value> options) {
  public SavedAnalysis {
    options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
  }

  /** An option's value. Its formulas use only parameters. */
  public sealed interface Value {
    /** As the command line would give it. */
    default String text(ToDoubleFunction<Expr> evaluate) {
      return switch (this) {
        case Formula formula -> Numbers.exact(evaluate.applyAsDouble(formula.value()));
        case Word word -> word.word();
        case Span span ->
            span.name()
                + "="
                + new Formula(span.low()).text(evaluate)
                + ".."
                + new Formula(span.high()).text(evaluate);
        case Setting setting -> setting.name() + "=" + new Formula(setting.value()).text(evaluate);
        case Items items ->
            items.items().stream()
                .map(item -> item.text(evaluate))
                .collect(Collectors.joining(","));
      };
    }
  }

  /** A number. */
  public record Formula(Expr value) implements Value {}

  /** A name, a choice or a string. */
  public record Word(String word) implements Value {}

  /** {@code name in low .. high}. */
  public record Span(String name, Expr low, Expr high) implements Value {}

  /** One {@code name = value} in braces. */
  public record Setting(String name, Expr value) implements Value {}

  /** The contents of square brackets or of braces. */
  public record Items(List<Value> items) implements Value {
    public Items {
      items = List.copyOf(items);
    }
  }
}
