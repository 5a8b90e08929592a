package org.forager.dsl.ide.text;

import java.util.List;

/**
 * A word, number, sign or comment.
 *
 * @param inUnit whether it stands between the brackets of a unit, or is one of them
 */
public record EditorToken(Kind kind, int offset, String text, boolean inUnit) {
  /** What a token is where it stands. */
  public enum Kind {
    KEYWORD,
    NAME,
    /** A word or a hyphen in the name of an analysis's option. */
    OPTION,
    /** A word or a hyphen in the kind of an analysis. */
    ANALYSIS,
    NUMBER,
    STRING,
    SIGN,
    COMMENT
  }

  /** Stands for what is before the first token and after the last. */
  public static final EditorToken NONE = new EditorToken(Kind.SIGN, -1, "", false);

  public static EditorToken at(List<EditorToken> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index) : NONE;
  }

  public int end() {
    return offset + text.length();
  }

  /** Whether it is one of these keywords or signs. */
  public boolean is(String... choices) {
    if (kind == Kind.KEYWORD || kind == Kind.SIGN) {
      for (String choice : choices) {
        if (text.equals(choice)) {
          return true;
        }
      }
    }
    return false;
  }

  public boolean isName() {
    return kind == Kind.NAME;
  }

  /** Its text without backticks or quotes. */
  public String bare() {
    boolean quoted = text.startsWith("`") || text.startsWith("\"");
    if (!quoted) {
      return text;
    }
    boolean closed = text.length() > 1 && text.charAt(text.length() - 1) == text.charAt(0);
    return text.substring(1, text.length() - (closed ? 1 : 0));
  }

  public boolean opens() {
    return is("(", "[", "{");
  }

  public boolean closes() {
    return is(")", "]", "}");
  }

  /** Whether a value can end here, so that a word after it starts something new. */
  public boolean endsValue() {
    return kind == Kind.NAME
        || kind == Kind.NUMBER
        || kind == Kind.STRING
        || closes()
        || is("discrete", "%");
  }

  EditorToken as(Kind newKind) {
    return new EditorToken(newKind, offset, text, inUnit);
  }
}
