package org.forager.dsl.ide.format;

import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorToken.Kind;
import org.forager.dsl.ide.text.StatementTokens;

/** Says whether a space belongs between two tokens on one line. */
public final class TokenSpacing {
  private TokenSpacing() {}

  /** The space before the token at {@code i} of a statement. */
  public static String before(StatementTokens statement, int i) {
    return isTight(statement, i) ? "" : " ";
  }

  /** Some tokens of a statement on one line, without comments. */
  public static String line(StatementTokens statement, int from, int to) {
    StringBuilder line = new StringBuilder();
    for (int i = from; i < to; i++) {
      line.append(i == from ? "" : before(statement, i)).append(statement.token(i).text());
    }
    return line.toString();
  }

  private static boolean isTight(StatementTokens statement, int i) {
    EditorToken left = statement.token(i - 1);
    EditorToken right = statement.token(i);
    if (left.inUnit() && right.inUnit()) {
      return !(left.endsValue() && (right.is("(") || (right.endsValue() && !right.closes())));
    }
    if (left.kind() == right.kind()
        && (left.kind() == Kind.OPTION || left.kind() == Kind.ANALYSIS)) {
      return true;
    }
    if (right.is(",", ")", "]", ":", "'", ".", "^") || left.is("(", "[", ".", "^")) {
      return true;
    }
    if (right.is("(", "[") && (left.isName() || left.kind() == Kind.ANALYSIS)) {
      return true;
    }
    if (statement.is("analysis") && (isHyphen(statement, i) || isHyphen(statement, i - 1))) {
      return true;
    }
    boolean afterPrefix = left.is("-", "+") && !statement.token(i - 2).endsValue();
    return (afterPrefix && !right.is("-", "+")) || (left.is("{") && right.is("}"));
  }

  /** An option's value may be a word with hyphens. */
  private static boolean isHyphen(StatementTokens statement, int i) {
    EditorToken left = statement.token(i - 1);
    EditorToken right = statement.token(i + 1);
    return statement.token(i).is("-")
        && left.isName()
        && right.isName()
        && right.offset() == left.end() + 1;
  }
}
