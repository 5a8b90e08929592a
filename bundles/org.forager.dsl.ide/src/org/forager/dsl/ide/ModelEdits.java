package org.forager.dsl.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.system.EquationSystem;
import org.forager.dsl.Language;
import org.forager.dsl.ide.edits.EditCheck;
import org.forager.dsl.ide.edits.ValueWriter;
import org.forager.dsl.ide.format.WhitespaceLayout;
import org.forager.dsl.ide.text.LineIndex;
import org.forager.dsl.ide.text.NameSpelling;
import org.forager.dsl.ide.text.StatementTokens;
import org.forager.dsl.ide.text.ValueFormula;

/**
 * Edits that write into a model what was found by exploring it. Each is checked by reading the
 * edited text, and throws a {@link ForagerException} with the reason if it cannot be done.
 */
public final class ModelEdits {
  private ModelEdits() {}

  /**
   * Writes parameter values, starting values and fixed densities, each in the unit of its
   * declaration. Units, ranges and comments stay; a formula gives way to the number.
   */
  public static List<TextChange> writeValues(EditorText source, Map<String, Double> values) {
    EquationSystem system = source.reading().orThrow();
    String text = source.text();
    // A value for all elements goes first, so that it does not wipe out one for a single element.
    List<String> names =
        values.keySet().stream().sorted(Comparator.comparing(name -> name.contains("["))).toList();
    for (String name : names) {
      String number = number(name, Objects.requireNonNull(values.get(name)));
      text = TextChange.apply(text, List.of(ValueWriter.edit(system, text, name, number)));
    }
    List<TextChange> edits = TextChange.between(source.text(), text);
    EquationSystem edited = EditCheck.after(source, edits).reading().orThrow();
    values.forEach((name, value) -> checkReadsBack(edited, name, value, names));
    return edits;
  }

  private static void checkReadsBack(
      EquationSystem edited, String name, double value, List<String> all) {
    boolean hasExceptions = all.stream().anyMatch(other -> other.startsWith(name + "["));
    if (!hasExceptions
        && !(Math.abs(ValueFormula.value(edited, name) - value) <= 1e-12 * Math.abs(value))) {
      throw ForagerException.usage(
          "The value of '" + name + "' would not read back the same. Change it by hand.");
    }
  }

  /** Adds a scenario after the others, or replaces the one of that name. */
  public static TextChange addScenario(EditorText source, String name, Map<String, Double> values) {
    List<String> changes = new ArrayList<>();
    values.forEach(
        (target, value) ->
            changes.add(NameSpelling.reference(source, target) + " = " + number(target, value)));
    String head = "scenario " + NameSpelling.declared(name) + " {";
    String line = head + (changes.isEmpty() ? "" : " " + String.join("  ", changes) + " ") + "}";
    String indent = "\n" + Indentation.STEP;
    return add(
        source,
        "scenario",
        name,
        line.length() <= WhitespaceLayout.WIDTH || changes.isEmpty()
            ? line
            : head + indent + String.join(indent, changes) + "\n}");
  }

  /**
   * Adds a saved analysis after the others, or replaces the one of that name.
   *
   * @param options as the command line writes them; empty ones are left out
   */
  public static TextChange addAnalysis(
      EditorText source, String name, String kind, Map<String, String> options) {
    List<Option> declared = Analyses.options(kind);
    Arguments arguments = new Arguments(declared, options, Path.of(""));
    String written =
        declared.stream()
            .filter(option -> !options.getOrDefault(option.name(), "").isBlank())
            .map(option -> option.name() + ": " + value(source, option, arguments))
            .collect(Collectors.joining(", "));
    return add(
        source,
        "analysis",
        name,
        "analysis " + NameSpelling.declared(name) + " = " + kind + "(" + written + ")");
  }

  private static String value(EditorText source, Option option, Arguments arguments) {
    String name = option.name();
    String text = arguments.text(name);
    return switch (option.type()) {
      case NUMBER, INTEGER, FLAG -> text;
      case NUMBERS -> "[" + String.join(", ", arguments.names(name)) + "]";
      case NAME -> NameSpelling.reference(source, text);
      case NAMES ->
          arguments.names(name).stream()
              .map(
                  each ->
                      each.matches(".*[=<>@].*")
                          ? quoted(each)
                          : NameSpelling.reference(source, each))
              .collect(Collectors.joining(", ", "[", "]"));
      case SPAN -> {
        Span span = arguments.span(name);
        yield NameSpelling.reference(source, span.name())
            + " in "
            + Numbers.exact(span.low())
            + " .. "
            + Numbers.exact(span.high());
      }
      case SETTINGS ->
          arguments.settings(name).entrySet().stream()
              .map(
                  each ->
                      NameSpelling.reference(source, each.getKey())
                          + " = "
                          + Numbers.exact(each.getValue()))
              .collect(Collectors.joining("  ", "{ ", " }"));
      case CHOICE -> Language.written(text).equals(text) ? text : quoted(text);
      case FILE -> quoted(fromModelsFolder(source, text));
      case TEXT -> quoted(text);
    };
  }

  /** A file near the model is named from there, so that the two can be moved together. */
  private static String fromModelsFolder(EditorText source, String name) {
    Path folder = source.file().toAbsolutePath().normalize().getParent();
    return EditorText.resolve(source.file(), name)
        .filter(file -> folder != null && file.startsWith(folder))
        .map(
            file ->
                Objects.requireNonNull(folder)
                    .relativize(file)
                    .toString()
                    .replace(java.io.File.separatorChar, '/'))
        .orElse(name);
  }

  private static String quoted(String text) {
    if (text.chars().anyMatch(c -> c == '"' || c < ' ')) {
      throw ForagerException.usage(
          "A model cannot hold a text with a quotation mark or a line break in it.");
    }
    return '"' + text + '"';
  }

  private static String number(String name, double value) {
    if (!Double.isFinite(value)) {
      throw ForagerException.usage("The value of '" + name + "' is not a finite number.");
    }
    return Numbers.exact(value);
  }

  private static TextChange add(EditorText source, String keyword, String name, String statement) {
    EditCheck.needWellFormed(source, "add this " + keyword);
    String text = source.text();
    String newline = LineIndex.ending(text);
    String lines = statement.replace("\n", newline);
    List<StatementTokens> alike =
        source.statements().stream().filter(each -> each.is(keyword)).toList();
    TextChange edit =
        alike.stream()
            .filter(
                each -> Language.written(each.name().bare()).equals(NameSpelling.declared(name)))
            .findFirst()
            .map(same -> new TextChange(same.offset(), same.end() - same.offset(), lines))
            .orElseGet(() -> insertion(source, alike, newline, lines));
    EditCheck.after(source, List.of(edit));
    return edit;
  }

  private static TextChange insertion(
      EditorText source, List<StatementTokens> alike, String newline, String lines) {
    String text = source.text();
    if (!alike.isEmpty()) {
      int end = alike.getLast().end();
      int lineEnd = LineIndex.endAt(text, end);
      boolean commentFollows = text.substring(end, lineEnd).strip().startsWith("//");
      return new TextChange(commentFollows ? lineEnd : end, 0, newline + lines);
    }
    int end = text.stripTrailing().length();
    return new TextChange(end, text.length() - end, newline + newline + lines + newline);
  }
}
