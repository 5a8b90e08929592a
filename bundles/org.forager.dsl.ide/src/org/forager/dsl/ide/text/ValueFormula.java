package org.forager.dsl.ide.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Symbol;
import org.jspecify.annotations.Nullable;

/** The formula for a name's value or starting value, and the words that introduce it. */
public record ValueFormula(String lead, Symbol symbol, Expr value) {
  public static @Nullable ValueFormula of(EquationSystem system, String name) {
    for (Declaration.Levels levels : system.all(Declaration.Levels.class)) {
      for (Declaration.Level level : levels.levels()) {
        if (level.symbol().name().equals(name)) {
          return new ValueFormula("Starts at ", level.symbol(), levels.start(level));
        }
      }
    }
    return switch (system.find(name).orElse(null)) {
      case Declaration.Parameter it -> new ValueFormula("Value: ", it.symbol(), it.value());
      case Declaration.Let it -> new ValueFormula("Value: ", it.symbol(), it.value());
      case Declaration.State it -> new ValueFormula("Starts at ", it.symbol(), it.start());
      case Declaration.Pool it ->
          new ValueFormula(
              it.fast() ? "Its equilibrium is sought from " : "Starts at ",
              it.symbol(),
              it.start());
      case Declaration.Patches it when it.start() != null ->
          new ValueFormula("Starts at ", it.symbol(), Objects.requireNonNull(it.start()));
      case Declaration.Consumer it ->
          new ValueFormula(it.fixed() ? "Fixed at " : "Starts at ", it.symbol(), it.density());
      case null, default -> null;
    };
  }

  /** The value of {@code K} or {@code N[topi]}; of an indexed name alone, its first element's. */
  public static double value(EquationSystem system, String column) {
    List<String> parts =
        system.find(column).isPresent() ? List.of(column) : NameSpelling.parts(column);
    ValueFormula given = of(system, parts.getFirst());
    if (given == null) {
      return Double.NaN;
    }
    Constants constants = new Constants(system);
    Map<String, Integer> at = new HashMap<>();
    for (Binding index : given.symbol.indices()) {
      String label = parts.size() == 1 ? null : parts.get(at.size() + 1);
      IndexSet set = system.set(index.set());
      at.put(
          index.index(),
          IntStream.of(constants.members(index.set()))
              .filter(member -> label == null || set.label(member).equals(label))
              .findFirst()
              .orElse(1));
    }
    return constants.value(given.value, at);
  }
}
