package org.forager.dsl.syntax;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.antlr.runtime.CharStream;

/** Lets {@link Scanner} serve a generated parser, by giving its tokens that parser's numbers. */
public final class TokenTypes {
  private final Map<String, Integer> types = new HashMap<>();

  /** Takes the {@code tokenNames} of a generated parser. */
  public TokenTypes(String[] tokenNames) {
    for (int type = 0; type < tokenNames.length; type++) {
      String name = tokenNames[type];
      types.put(
          name.startsWith("'")
              ? name.substring(1, name.length() - 1).replace("\\", "")
              : "#" + name,
          type);
    }
  }

  /** Consumes one token and returns its type; for a lexer's {@code mTokens}. */
  public int match(CharStream input) {
    Token token = Scanner.next(distance -> input.LA(distance + 1), input.index());
    input.seek(token.end());
    return of(token);
  }

  int of(Token token) {
    String rule =
        switch (token.kind()) {
          case NAME, RESERVED, SYMBOL ->
              types.containsKey(token.meaning()) ? token.meaning() : "#RULE_ID";
          case NUMBER -> "#RULE_NUMBER";
          case STRING -> "#RULE_STRING";
          case BLOCK_COMMENT -> "#RULE_ML_COMMENT";
          case LINE_COMMENT -> "#RULE_SL_COMMENT";
          case SPACE -> "#RULE_WS";
          case STRAY -> "#RULE_ANY_OTHER";
        };
    return Objects.requireNonNull(types.get(rule));
  }
}
