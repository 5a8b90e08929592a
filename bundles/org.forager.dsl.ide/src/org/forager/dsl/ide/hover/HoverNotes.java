package org.forager.dsl.ide.hover;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Option;
import org.forager.core.expr.Binding;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.dsl.Definition;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.HoverNote;
import org.forager.dsl.ide.format.TokenSpacing;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;
import org.forager.dsl.ide.text.StatementTokens;
import org.forager.dsl.ide.text.ValueFormula;
import org.jspecify.annotations.Nullable;

/** Describes names, analyses and options, for hovers and completions. */
public final class HoverNotes {
  private static final int DIGITS = 6;
  private static final int ELEMENTS_SHOWN = 6;
  private static final int LONGEST_FORMULA = 200;

  private HoverNotes() {}

  /** Its sort, value, unit, formula and documentation. */
  public static HoverNote of(EditorText source, Definition definition) {
    String origin =
        definition.origin() == Definition.Origin.IMPORT ? "From " + definition.place().file() : "";
    return HoverNote.of(
        definition.kind().noun() + " " + signature(definition),
        value(source, definition),
        formula(source, definition),
        definition.documentation(),
        origin);
  }

  public static String signature(Definition definition) {
    String arguments = String.join(", ", definition.arguments());
    if (definition.kind() == Definition.Kind.FUNCTION) {
      return definition.name() + "(" + arguments + ")";
    }
    return arguments.isEmpty() || definition.kind() == Definition.Kind.SET
        ? definition.name()
        : definition.name() + "[" + arguments + "]";
  }

  /** The options of a kind of analysis; none if there is no such kind or its plug-in is broken. */
  public static List<Option> options(String kind) {
    try {
      return Analyses.options(kind);
    } catch (ForagerException e) {
      return List.of();
    }
  }

  public static HoverNote ofAnalysis(String kind) {
    try {
      return HoverNote.of(
          "analysis " + kind,
          Analyses.get(kind).description(),
          options(kind).stream()
              .map(Option::name)
              .collect(Collectors.joining(", ", "Options: ", ".")));
    } catch (ForagerException e) {
      return HoverNote.of(kind, e.messages().getFirst().text());
    }
  }

  public static HoverNote of(Option option) {
    return HoverNote.of(
        "option " + option.name() + (option.required() ? " (needed)" : ""),
        option.description(),
        option.choices().isEmpty() ? "" : "One of: " + String.join(", ", option.choices()) + ".",
        option.fallback().isEmpty() ? "" : "Unless given: " + option.fallback() + ".");
  }

  private static String value(EditorText source, Definition definition) {
    String unit = definition.unit().isEmpty() ? "" : " [" + definition.unit() + "]";
    String unitAlone = unit.isEmpty() ? "" : "Unit:" + unit;
    EquationSystem system = source.reading().system();
    if (system == null) {
      return unitAlone;
    }
    Constants constants = new Constants(system);
    try {
      ValueFormula given = given(system, definition);
      String values = given == null ? "" : values(constants, given);
      return given == null || values.isEmpty()
          ? unitAlone
          : given.lead() + values + unit + range(constants, system, definition);
    } catch (ForagerException e) {
      // A value that cannot be found is reported where the model is checked or run.
      return unitAlone;
    }
  }

  /** An index or a function may share its name with a declaration, and has no value. */
  private static @Nullable ValueFormula given(EquationSystem system, Definition definition) {
    return switch (definition.kind()) {
      case PARAMETER, LET, STATE, POOL, PATCHES, LEVEL, CONSUMER, STAGE ->
          ValueFormula.of(system, definition.name());
      default -> null;
    };
  }

  /** The value, or those of the first few elements; empty if it is not constant. */
  private static String values(Constants constants, ValueFormula given) {
    List<Binding> indices = given.symbol().indices();
    List<int[]> members = indices.stream().map(index -> constants.members(index.set())).toList();
    double count = members.stream().mapToDouble(each -> each.length).reduce(1, (a, b) -> a * b);
    List<String> shown = new ArrayList<>();
    for (int element = 0; element < Math.min(count, ELEMENTS_SHOWN); element++) {
      Map<String, Integer> at = new HashMap<>();
      for (int i = indices.size() - 1, rest = element; i >= 0; rest /= members.get(i).length, i--) {
        at.put(indices.get(i).index(), members.get(i)[rest % members.get(i).length]);
      }
      double value = constants.value(given.value(), at);
      if (Double.isNaN(value)) {
        return "";
      }
      shown.add(Numbers.rounded(value, DIGITS));
    }
    return String.join(", ", shown)
        + (count > ELEMENTS_SHOWN ? ", … (" + Numbers.exact(count) + " in all)" : "");
  }

  private static String range(Constants constants, EquationSystem system, Definition definition) {
    if (system.find(definition.name()).orElse(null) instanceof Declaration.Parameter parameter
        && parameter.range() != null
        && parameter.symbol().indices().isEmpty()) {
      return " in "
          + Numbers.rounded(constants.value(parameter.range().low()), DIGITS)
          + " .. "
          + Numbers.rounded(constants.value(parameter.range().high()), DIGITS);
    }
    return "";
  }

  /** What the text says it equals, unless that only repeats the value. */
  private static String formula(EditorText source, Definition definition) {
    for (StatementTokens statement : source.statements()) {
      if (statement.is("parameter", "let", "random", "function", "set", "space")
          && statement.name().offset() == definition.place().offset()
          && source.holds(definition.place())) {
        List<EditorToken> tokens = statement.tokens();
        int from = EditorTokens.find(tokens, 0, "=");
        int to = EditorTokens.find(tokens, from, "in");
        boolean plain =
            tokens.subList(from, to).stream()
                .filter(token -> !token.inUnit() && !token.is("=", "-"))
                .allMatch(token -> token.kind() == EditorToken.Kind.NUMBER);
        String formula = TokenSpacing.line(statement, from, to);
        if (plain && source.reading().system() != null && statement.is("parameter", "let")) {
          return "";
        }
        return formula.length() > LONGEST_FORMULA
            ? formula.substring(0, LONGEST_FORMULA) + " …"
            : formula;
      }
    }
    return "";
  }
}
