package org.forager.dsl.ide.edits;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.forager.core.Numbers;
import org.forager.dsl.Definition;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.TextChange;
import org.forager.dsl.ide.text.LineIndex;
import org.forager.dsl.ide.text.NameSpelling;
import org.forager.dsl.ide.text.StatementTokens;

/** Hands out names that a model has not used, and gathers the declarations that new lines need. */
public final class NewDeclarations {
  private final EditorText source;
  private final boolean discrete;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, String> lines = new LinkedHashMap<>();

  public NewDeclarations(EditorText source) {
    this.source = source;
    discrete = source.tokens().stream().anyMatch(token -> token.is("discrete"));
    Set<Definition.Kind> apart =
        EnumSet.of(Definition.Kind.UNIT, Definition.Kind.FUNCTION, Definition.Kind.MODEL);
    source.reading().definitions().stream()
        .filter(definition -> !apart.contains(definition.kind()))
        .forEach(definition -> taken.add(NameSpelling.spoken(definition)));
    // An index or an argument would hide a parameter of its name.
    source
        .statements()
        .forEach(statement -> statement.locals().forEach(local -> taken.add(local.bare())));
  }

  public boolean discrete() {
    return discrete;
  }

  /** The stem if it is free, and otherwise with the lowest number that makes it so. */
  public String name(String stem) {
    String name = stem;
    for (int number = 2; !taken.add(name); number++) {
      name = stem + number;
    }
    return name;
  }

  /** Declares a parameter for densities of about 1, and returns its name. */
  public String parameter(UsualParameter usual) {
    return parameter(usual, 1, 1);
  }

  /** Declares a parameter for a food and a consumer of the given scales, and returns its name. */
  public String parameter(UsualParameter usual, double food, double consumer) {
    String name = name(usual.stem);
    List<String> numbers =
        Arrays.stream(usual.numbers(food, consumer, discrete))
            .mapToObj(number -> Numbers.rounded(number, 3))
            .toList();
    declare(
        name,
        "parameter "
            + name
            + " = "
            + numbers.get(0)
            + " in "
            + numbers.get(1)
            + " .. "
            + numbers.get(2));
    return name;
  }

  public void declare(String name, String statement) {
    lines.put(name, statement);
  }

  public List<String> names() {
    return List.copyOf(lines.keySet());
  }

  /** The edit that declares them all, beside the last parameter before an offset. */
  public List<TextChange> before(int offset) {
    if (lines.isEmpty()) {
      return List.of();
    }
    String text = source.text();
    String newline = LineIndex.ending(text);
    String all = String.join("\n", lines.values()).replace("\n", newline);
    List<StatementTokens> earlier =
        source.statements().stream().filter(each -> each.end() <= offset).toList();
    Optional<StatementTokens> last =
        earlier.reversed().stream()
            .filter(each -> each.is("parameter"))
            .findFirst()
            .or(
                () ->
                    earlier.reversed().stream()
                        .filter(each -> each.is("model", "time", "unit", "import"))
                        .findFirst());
    return List.of(
        last.map(
                each ->
                    new TextChange(
                        Math.min(offset, behind(text, each.end())),
                        0,
                        newline.repeat(each.is("parameter") ? 1 : 2) + all))
            .orElse(new TextChange(0, 0, all + newline)));
  }

  /** Where to put a line after something that ends at an offset: behind any comment on it. */
  public static int behind(String text, int end) {
    int lineEnd = LineIndex.endAt(text, end);
    return text.substring(end, lineEnd).matches("\\s*(/\\*(?!\\*).*\\*/\\s*)?(//.*)?")
        ? lineEnd
        : end;
  }
}
