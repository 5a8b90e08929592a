package org.forager.dsl.ide.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.forager.dsl.ide.internal.Token.Kind;
import org.forager.dsl.syntax.Scanner;

/**
 * Splits text with the language's own lexer, and tells from each word's neighbours what it is
 * there. Unlike the parser, this gives the same answer around a mistake as without it.
 */
public final class Tokens {
  private Tokens() {}

  /** Everything but white space. */
  public static List<Token> of(String text) {
    List<Token> all = scan(text);
    List<Token> code = new ArrayList<>(code(all));
    markAnalyses(code);
    markUnits(code);
    for (int i = 0; i < code.size(); i++) {
      if (isKeywordHere(code, i)) {
        code.set(i, code.get(i).as(Kind.KEYWORD));
      }
    }
    Iterator<Token> marked = code.iterator();
    return all.stream().map(token -> token.kind() == Kind.COMMENT ? token : marked.next()).toList();
  }

  private static List<Token> scan(String text) {
    List<Token> tokens = new ArrayList<>();
    for (org.forager.dsl.syntax.Token scanned : Scanner.scan(text)) {
      Kind kind =
          switch (scanned.kind()) {
            case NAME -> Kind.NAME;
            case RESERVED -> Kind.KEYWORD;
            case NUMBER -> Kind.NUMBER;
            case STRING -> Kind.STRING;
            case SYMBOL, STRAY -> Kind.SIGN;
            case BLOCK_COMMENT, LINE_COMMENT -> Kind.COMMENT;
            case SPACE -> null;
          };
      if (kind != null) {
        tokens.add(new Token(kind, scanned.offset(), scanned.text(), false));
      }
    }
    return tokens;
  }

  /** The tokens that are not comments. */
  public static List<Token> code(List<Token> tokens) {
    return tokens.stream().filter(token -> token.kind() != Kind.COMMENT).toList();
  }

  /** The index of the bracket that closes the one at {@code opening}, or the size if none does. */
  public static int closing(List<Token> tokens, int opening) {
    int depth = 0;
    for (int i = opening; i < tokens.size(); i++) {
      depth += tokens.get(i).opens() ? 1 : tokens.get(i).closes() ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return tokens.size();
  }

  /** The first of some keywords or signs outside brackets from an index on, or else the size. */
  public static int find(List<Token> tokens, int from, String... wanted) {
    for (int i = from; i < tokens.size(); i++) {
      if (tokens.get(i).is(wanted)) {
        return i;
      }
      if (tokens.get(i).opens()) {
        i = closing(tokens, i);
      }
    }
    return tokens.size();
  }

  /** The runs between the commas that are outside brackets. */
  public static List<List<Token>> items(List<Token> tokens) {
    List<List<Token>> items = new ArrayList<>();
    for (int from = 0; from < tokens.size(); ) {
      int comma = find(tokens, from, ",");
      items.add(tokens.subList(from, comma));
      from = comma + 1;
    }
    return items;
  }

  /** What stands between the bracket at {@code opening} and its partner. */
  public static List<Token> inside(List<Token> tokens, int opening) {
    return Token.at(tokens, opening).opens()
        ? tokens.subList(opening + 1, closing(tokens, opening))
        : List.of();
  }

  /** Any word, even a reserved one, can name a kind of analysis or an option. */
  private static void markAnalyses(List<Token> code) {
    for (int i = 0; i < code.size(); i++) {
      if (code.get(i).is("analysis") && Token.at(code, i + 2).is("=")) {
        int end = wordsEnd(code, i + 3);
        if (Token.at(code, end).is("(") || Token.at(code, i + 3).isName()) {
          mark(code, i + 3, end, Kind.ANALYSIS);
        }
      } else if (code.get(i).is("(", ",")) {
        int end = wordsEnd(code, i + 1);
        if (Token.at(code, end).is(":")) {
          mark(code, i + 1, end, Kind.OPTION);
        }
      }
    }
  }

  private static int wordsEnd(List<Token> code, int from) {
    if (!isWord(Token.at(code, from))) {
      return from;
    }
    int end = from + 1;
    while (Token.at(code, end).is("-") && isWord(Token.at(code, end + 1))) {
      end += 2;
    }
    return end;
  }

  private static boolean isWord(Token token) {
    return token.isName() || token.kind() == Kind.KEYWORD;
  }

  private static void mark(List<Token> code, int from, int to, Kind kind) {
    for (int i = from; i < to; i++) {
      code.set(i, code.get(i).as(kind));
    }
  }

  private static void markUnits(List<Token> code) {
    boolean inUnit = false;
    for (int i = 0; i < code.size(); i++) {
      Token token = code.get(i);
      Token before = Token.at(code, i - 1);
      if (token.is("[") && (before.kind() == Kind.NUMBER || before.is(")", "]"))) {
        inUnit = true;
      } else if (token.kind() == Kind.KEYWORD || token.is("{", "}", "=", ",")) {
        inUnit = false;
      }
      if (inUnit) {
        code.set(i, new Token(token.kind(), token.offset(), token.text(), true));
        inUnit = !token.is("]");
      }
    }
  }

  /** Whether a word that is also free as a name is a keyword where it stands. */
  private static boolean isKeywordHere(List<Token> code, int i) {
    Token token = code.get(i);
    if (!token.isName() || token.inUnit()) {
      return false;
    }
    Token before = Token.at(code, i - 1);
    Token after = Token.at(code, i + 1);
    boolean startsAfresh = (i == 0 || before.endsValue()) && !after.is("=", "'", "[", ".");
    return switch (token.text()) {
      case "patches" -> before.is("in") && after.is("{");
      case "discrete" -> before.is("time") || startsAfresh;
      case "efficiency", "every", "fast", "from", "handling", "next", "time", "unit", "when" ->
          startsAfresh;
      default -> false;
    };
  }
}
