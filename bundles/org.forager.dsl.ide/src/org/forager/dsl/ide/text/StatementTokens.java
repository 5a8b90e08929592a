package org.forager.dsl.ide.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The tokens of one declaration or equation, or of one line of a block. They are found from the
 * keywords alone, so a mistake in one statement does not hide the next.
 */
public record StatementTokens(List<EditorToken> tokens) {
  private static final String[] DECLARING = {
    "model",
    "time",
    "unit",
    "import",
    "parameter",
    "let",
    "function",
    "state",
    "set",
    "space",
    "random",
    "fast",
    "resource",
    "consumer",
    "event",
    "scenario",
    "analysis",
    "next"
  };
  private static final String[] LINES = {
    "starts",
    "renews",
    "level",
    "transition",
    "fixed",
    "eats",
    "depletes",
    "grows",
    "loses",
    "immigrates",
    "stage",
    "bears",
    "moves",
    "diffuses",
    "drifts",
    "ends",
    "fluctuates"
  };

  /** Splits tokens, which must not include comments. */
  public static List<StatementTokens> all(List<EditorToken> code) {
    List<StatementTokens> statements = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= code.size(); i++) {
      if (i == code.size() || startsStatement(code, i)) {
        statements.add(new StatementTokens(code.subList(start, i)));
        start = i;
      }
    }
    return statements;
  }

  private static boolean startsStatement(List<EditorToken> code, int i) {
    EditorToken before = code.get(i - 1);
    if (code.get(i).is(DECLARING)) {
      return !before.is("fast");
    }
    if (!code.get(i).isName() || before.is(".")) {
      return false;
    }
    int after = EditorToken.at(code, i + 1).is(".") ? i + 3 : i + 1;
    if (EditorToken.at(code, after).is("[")) {
      after = EditorTokens.closing(code, after) + 1;
    }
    return EditorToken.at(code, after).is("'");
  }

  public int offset() {
    return tokens.getFirst().offset();
  }

  public int end() {
    return tokens.getLast().end();
  }

  public EditorToken token(int index) {
    return EditorToken.at(tokens, index);
  }

  /** The keyword that says what it is; empty for {@code x' = …} and for {@code name = value}. */
  public String keyword() {
    EditorToken first = token(token(0).is("fast") ? 1 : 0);
    return first.kind() == EditorToken.Kind.KEYWORD ? first.text() : "";
  }

  public boolean is(String... keywords) {
    return Arrays.asList(keywords).contains(keyword());
  }

  /** The index of the token after the keyword. */
  public int nameIndex() {
    return token(0).is("fast") ? 2 : keyword().isEmpty() ? 0 : 1;
  }

  /** The name that it declares or is about, or {@link EditorToken#NONE}. */
  public EditorToken name() {
    return token(nameIndex()).isName() ? token(nameIndex()) : EditorToken.NONE;
  }

  /** The names of its indices, or of a function's arguments. */
  public List<EditorToken> locals() {
    return EditorTokens.items(
            EditorTokens.inside(tokens, token(nameIndex() + 1).is("{") ? -1 : nameIndex() + 1))
        .stream()
        .map(item -> EditorToken.at(item, 0))
        .filter(EditorToken::isName)
        .toList();
  }

  /** The index of the brace that opens its block, or the number of tokens if it has none. */
  public int brace() {
    if (is("resource", "consumer", "stage", "event", "scenario")) {
      for (int i = 0; i < tokens.size(); i++) {
        if (tokens.get(i).is("{")) {
          return i;
        }
      }
    }
    return tokens.size();
  }

  public boolean hasBlock() {
    return brace() < tokens.size();
  }

  /** The index of the brace that closes its block, or the number of tokens if none does. */
  public int blockEnd() {
    int end = brace() + 1;
    for (int open = 1; end < tokens.size(); end++) {
      open += token(end).is("{") ? 1 : token(end).is("}") ? -1 : 0;
      if (open == 0) {
        break;
      }
    }
    return end;
  }

  /** The lines of its block; a stage is one line, with a block of its own. */
  public List<StatementTokens> lines() {
    int start = brace() + 1;
    int end = blockEnd();
    List<StatementTokens> lines = new ArrayList<>();
    boolean changes = is("event", "scenario");
    int depth = 0;
    int braces = 0;
    for (int i = start + 1; i <= end; i++) {
      EditorToken before = token(i - 1);
      depth += before.opens() ? 1 : before.closes() ? -1 : 0;
      braces += before.is("{") ? 1 : before.is("}") ? -1 : 0;
      boolean next =
          changes
              ? depth == 0 && token(i).isName() && (before.endsValue() || before.is(","))
              : braces == 0 && token(i).is(LINES) && !isLevelsOwnStart(start, i);
      if (i == end || next) {
        lines.add(new StatementTokens(tokens.subList(start, i)));
        start = i;
      }
    }
    return lines;
  }

  private boolean isLevelsOwnStart(int line, int i) {
    return token(line).is("level") && EditorTokens.find(tokens, line, "starts") == i;
  }
}
