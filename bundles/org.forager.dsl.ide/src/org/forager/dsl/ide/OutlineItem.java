package org.forager.dsl.ide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.forager.dsl.ide.format.TokenSpacing;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;
import org.forager.dsl.ide.text.NameRoles;
import org.forager.dsl.ide.text.StatementTokens;

/**
 * A declaration, or a line of one, as an outline lists it.
 *
 * @param key tells it from every other item, and stays the same while text above it changes
 */
public record OutlineItem(
    String key,
    String name,
    String detail,
    TextRole style,
    int offset,
    int end,
    int nameOffset,
    int nameLength,
    List<OutlineItem> children) {
  private static final int LONGEST_DETAIL = 60;

  public static List<OutlineItem> all(EditorText source) {
    return items("", source.statements());
  }

  public boolean contains(int caret) {
    return offset <= caret && caret <= end;
  }

  private static List<OutlineItem> items(String parent, List<StatementTokens> statements) {
    Map<String, Integer> seen = new HashMap<>();
    List<OutlineItem> items = new ArrayList<>();
    for (StatementTokens statement : statements) {
      int size = statement.tokens().size();
      int at = statement.nameIndex();
      Optional<TextRole> declared = NameRoles.declaredBy(statement.keyword());
      boolean named = declared.isPresent() && statement.name().isName() && !statement.is("unit");
      EditorToken title = named ? statement.name() : statement.token(0);
      String name = title.bare().isBlank() ? title.text() : title.bare();
      String detail;
      if (named) {
        int from = statement.token(at + 1).is("=") ? at + 2 : at + 1;
        detail =
            statement.hasBlock() || from >= size
                ? TokenSpacing.line(statement, 0, at)
                    + " "
                    + TokenSpacing.line(statement, from, statement.brace())
                : TokenSpacing.line(statement, from, size);
      } else if (title.isName()) {
        int equals = EditorTokens.find(statement.tokens(), 0, "=");
        name = TokenSpacing.line(statement, 0, equals);
        detail = TokenSpacing.line(statement, equals, size);
      } else {
        detail = TokenSpacing.line(statement, 1, size);
      }
      String key = parent + "/" + name + "#" + seen.merge(name, 1, Integer::sum);
      items.add(
          new OutlineItem(
              key,
              name,
              shortened(detail.strip()),
              declared.orElse(TextRole.KEYWORD),
              statement.offset(),
              statement.end(),
              title.offset(),
              title.text().length(),
              items(key, statement.lines())));
    }
    return items;
  }

  private static String shortened(String detail) {
    return detail.codePointCount(0, detail.length()) <= LONGEST_DETAIL
        ? detail
        : detail.substring(0, detail.offsetByCodePoints(0, LONGEST_DETAIL - 1)) + "…";
  }
}
