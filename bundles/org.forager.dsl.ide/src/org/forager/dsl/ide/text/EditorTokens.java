package org.forager.dsl.ide.text;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.forager.dsl.ide.text.EditorToken.Kind;
import org.forager.dsl.syntax.Scanner;

/**
 * Splits text with the language's own lexer, and tells from each word's neighbours what it is
 * there. Unlike the parser, this gives the same answer around a mistake as without it.
 */
public final class EditorTokens {
  private EditorTokens() {}

  /** Everything but white space. */
  public static List<EditorToken> of(String text) {
    List<EditorToken> all = scan(text);
    List<EditorToken> code = new ArrayList<>(code(all));
    markAnalyses(code);
    markUnits(code);
    for (int i = 0; i < code.size(); i++) {
      if (isKeywordHere(code, i)) {
        code.set(i, code.get(i).as(Kind.KEYWORD));
      }
    }
    Iterator<EditorToken> marked = code.iterator();
    return all.stream().map(token -> token.kind() == Kind.COMMENT ? token : marked.next()).toList();
  }

  private static List<EditorToken> scan(String text) {
    List<EditorToken> tokens = new ArrayList<>();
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
        tokens.add(new EditorToken(kind, scanned.offset(), scanned.text(), false));
      }
    }
    return tokens;
  }

  /** The tokens that are not comments. */
  public static List<EditorToken> code(List<EditorToken> tokens) {
    return tokens.stream().filter(token -> token.kind() != Kind.COMMENT).toList();
  }

  /** The index of the bracket that closes the one at {@code opening}, or the size if none does. */
  public static int closing(List<EditorToken> tokens, int opening) {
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
  public static int find(List<EditorToken> tokens, int from, String... wanted) {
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
  public static List<List<EditorToken>> items(List<EditorToken> tokens) {
    List<List<EditorToken>> items = new ArrayList<>();
    for (int from = 0; from < tokens.size(); ) {
      int comma = find(tokens, from, ",");
      items.add(tokens.subList(from, comma));
      from = comma + 1;
    }
    return items;
  }

  /** What stands between the bracket at {@code opening} and its partner. */
  public static List<EditorToken> inside(List<EditorToken> tokens, int opening) {
    return EditorToken.at(tokens, opening).opens()
        ? tokens.subList(opening + 1, closing(tokens, opening))
        : List.of();
  }

  /** Any word, even a reserved one, can name a kind of analysis or an option. */
  private static void markAnalyses(List<EditorToken> code) {
    for (int i = 0; i < code.size(); i++) {
      if (code.get(i).is("analysis") && EditorToken.at(code, i + 2).is("=")) {
        int end = wordsEnd(code, i + 3);
        if (EditorToken.at(code, end).is("(") || EditorToken.at(code, i + 3).isName()) {
          mark(code, i + 3, end, Kind.ANALYSIS);
        }
      } else if (code.get(i).is("(", ",")) {
        int end = wordsEnd(code, i + 1);
        if (EditorToken.at(code, end).is(":")) {
          mark(code, i + 1, end, Kind.OPTION);
        }
      }
    }
  }

  private static int wordsEnd(List<EditorToken> code, int from) {
    if (!isWord(EditorToken.at(code, from))) {
      return from;
    }
    int end = from + 1;
    while (EditorToken.at(code, end).is("-") && isWord(EditorToken.at(code, end + 1))) {
      end += 2;
    }
    return end;
  }

  private static boolean isWord(EditorToken token) {
    return token.isName() || token.kind() == Kind.KEYWORD;
  }

  private static void mark(List<EditorToken> code, int from, int to, Kind kind) {
    for (int i = from; i < to; i++) {
      code.set(i, code.get(i).as(kind));
    }
  }

  private static void markUnits(List<EditorToken> code) {
    boolean inUnit = false;
    for (int i = 0; i < code.size(); i++) {
      EditorToken token = code.get(i);
      EditorToken before = EditorToken.at(code, i - 1);
      if (token.is("[") && (before.kind() == Kind.NUMBER || before.is(")", "]"))) {
        inUnit = true;
      } else if (token.kind() == Kind.KEYWORD || token.is("{", "}", "=", ",")) {
        inUnit = false;
      }
      if (inUnit) {
        code.set(i, new EditorToken(token.kind(), token.offset(), token.text(), true));
        inUnit = !token.is("]");
      }
    }
  }

  /** Whether a word that is also free as a name is a keyword where it stands. */
  private static boolean isKeywordHere(List<EditorToken> code, int i) {
    EditorToken token = code.get(i);
    if (!token.isName() || token.inUnit()) {
      return false;
    }
    EditorToken before = EditorToken.at(code, i - 1);
    EditorToken after = EditorToken.at(code, i + 1);
    boolean startsAfresh = (i == 0 || before.endsValue()) && !after.is("=", "'", "[", ".");
    return switch (token.text()) {
      case "patches" -> before.is("in") && after.is("{");
      case "discrete" -> before.is("time") || startsAfresh;
      case "efficiency",
          "every",
          "fast",
          "from",
          "handling",
          "next",
          "time",
          "unit",
          "when",
          "after",
          "along",
          "cells",
          "into",
          "solves",
          "memory",
          "random",
          "randomly",
          "space" ->
          startsAfresh;
      case "bears", "diffuses", "drifts", "ends", "fluctuates", "moves", "stage" ->
          startsAfresh || (before.is("{") && !after.is("=", "[", "."));
      default -> false;
    };
  }
}
