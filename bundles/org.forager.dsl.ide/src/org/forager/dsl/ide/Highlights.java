package org.forager.dsl.ide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.forager.dsl.Definition;
import org.forager.dsl.Occurrence;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;
import org.forager.dsl.ide.text.NameRoles;
import org.forager.dsl.ide.text.NameSpelling;
import org.forager.dsl.ide.text.StatementTokens;
import org.jspecify.annotations.Nullable;

/** Colours a text by role. Highlights come in order and never overlap; an unknown name has none. */
public final class Highlights {
  private Highlights() {}

  public static List<Highlight> of(EditorText source) {
    Map<Integer, TextRole> byOffset = new HashMap<>();
    for (Occurrence occurrence : source.reading().occurrences()) {
      Definition definition = occurrence.definition();
      if (definition != null) {
        byOffset.put(occurrence.place().offset(), NameRoles.of(definition.kind()));
      }
    }
    // Past a syntax error the reading may lose names, and colours should not flicker with it.
    Map<String, TextRole> byName = source.reading().isWellFormed() ? Map.of() : byName(source);
    return of(
        source.tokens(), name -> byOffset.getOrDefault(name.offset(), byName.get(name.bare())));
  }

  /** Colours for a text that has not been read yet; names keep the roles they had earlier. */
  public static List<Highlight> meanwhile(String text, @Nullable EditorText earlier) {
    Map<String, TextRole> byName = earlier == null ? Map.of() : byName(earlier);
    return of(EditorTokens.of(text), name -> byName.get(name.bare()));
  }

  private static Map<String, TextRole> byName(EditorText source) {
    Map<String, TextRole> styles = new HashMap<>();
    for (Definition definition : source.reading().definitions()) {
      if (definition.kind() != Definition.Kind.UNIT) {
        styles.put(NameSpelling.spoken(definition), NameRoles.of(definition.kind()));
      }
    }
    for (StatementTokens statement : source.statements()) {
      statement.locals().forEach(local -> styles.putIfAbsent(local.bare(), TextRole.LOCAL));
      NameRoles.declaredBy(statement.keyword())
          .filter(style -> style != TextRole.UNIT)
          .ifPresent(style -> styles.put(statement.name().bare(), style));
    }
    return styles;
  }

  private static List<Highlight> of(
      List<EditorToken> tokens, Function<EditorToken, @Nullable TextRole> names) {
    List<Highlight> highlights = new ArrayList<>();
    for (EditorToken token : tokens) {
      TextRole style =
          token.inUnit()
              ? TextRole.UNIT
              : switch (token.kind()) {
                case KEYWORD -> TextRole.KEYWORD;
                case NAME -> names.apply(token);
                case OPTION -> TextRole.OPTION;
                case ANALYSIS -> TextRole.FUNCTION;
                case NUMBER -> TextRole.NUMBER;
                case STRING -> TextRole.STRING;
                case COMMENT ->
                    token.text().startsWith("/**") ? TextRole.DOCUMENTATION : TextRole.COMMENT;
                case SIGN -> null;
              };
      if (style != null) {
        highlights.add(new Highlight(token.offset(), token.text().length(), style));
      }
    }
    return highlights;
  }
}
