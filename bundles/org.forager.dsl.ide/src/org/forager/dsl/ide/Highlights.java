package org.forager.dsl.ide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.forager.dsl.Definition;
import org.forager.dsl.Occurrence;
import org.forager.dsl.ide.internal.Names;
import org.forager.dsl.ide.internal.Statement;
import org.forager.dsl.ide.internal.Styles;
import org.forager.dsl.ide.internal.Token;
import org.forager.dsl.ide.internal.Tokens;
import org.jspecify.annotations.Nullable;

/** Colours a text by role. Highlights come in order and never overlap; an unknown name has none. */
public final class Highlights {
  private Highlights() {}

  public static List<Highlight> of(Source source) {
    Map<Integer, Style> byOffset = new HashMap<>();
    for (Occurrence occurrence : source.reading().occurrences()) {
      Definition definition = occurrence.definition();
      if (definition != null) {
        byOffset.put(occurrence.place().offset(), Styles.of(definition.kind()));
      }
    }
    // Past a syntax error the reading may lose names, and colours should not flicker with it.
    Map<String, Style> byName = source.reading().isWellFormed() ? Map.of() : byName(source);
    return of(
        source.tokens(), name -> byOffset.getOrDefault(name.offset(), byName.get(name.bare())));
  }

  /** Colours for a text that has not been read yet; names keep the roles they had earlier. */
  public static List<Highlight> meanwhile(String text, @Nullable Source earlier) {
    Map<String, Style> byName = earlier == null ? Map.of() : byName(earlier);
    return of(Tokens.of(text), name -> byName.get(name.bare()));
  }

  private static Map<String, Style> byName(Source source) {
    Map<String, Style> styles = new HashMap<>();
    for (Definition definition : source.reading().definitions()) {
      if (definition.kind() != Definition.Kind.UNIT) {
        styles.put(Names.spoken(definition), Styles.of(definition.kind()));
      }
    }
    for (Statement statement : source.statements()) {
      statement.locals().forEach(local -> styles.putIfAbsent(local.bare(), Style.LOCAL));
      Styles.declaredBy(statement.keyword())
          .filter(style -> style != Style.UNIT)
          .ifPresent(style -> styles.put(statement.name().bare(), style));
    }
    return styles;
  }

  private static List<Highlight> of(List<Token> tokens, Function<Token, @Nullable Style> names) {
    List<Highlight> highlights = new ArrayList<>();
    for (Token token : tokens) {
      Style style =
          token.inUnit()
              ? Style.UNIT
              : switch (token.kind()) {
                case KEYWORD -> Style.KEYWORD;
                case NAME -> names.apply(token);
                case OPTION -> Style.OPTION;
                case ANALYSIS -> Style.FUNCTION;
                case NUMBER -> Style.NUMBER;
                case STRING -> Style.STRING;
                case COMMENT ->
                    token.text().startsWith("/**") ? Style.DOCUMENTATION : Style.COMMENT;
                case SIGN -> null;
              };
      if (style != null) {
        highlights.add(new Highlight(token.offset(), token.text().length(), style));
      }
    }
    return highlights;
  }
}
