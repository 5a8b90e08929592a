package org.forager.dsl.syntax;

/**
 * A piece of a model's text.
 *
 * @param meaning the text itself, or what a slip such as a pasted minus sign was meant to be
 */
public record Token(Kind kind, String text, int offset, String meaning) {
  /** The sorts of piece. */
  public enum Kind {
    /**
     * A name, with or without backticks; this includes words that are special in one place only.
     */
    NAME,
    RESERVED,
    NUMBER,
    STRING,
    SYMBOL,
    BLOCK_COMMENT,
    LINE_COMMENT,
    SPACE,
    /** A character that has no use in the language. */
    STRAY
  }

  public int end() {
    return offset + text.length();
  }

  /** Whether it is space or a comment. */
  public boolean isHidden() {
    return kind == Kind.SPACE || kind == Kind.BLOCK_COMMENT || kind == Kind.LINE_COMMENT;
  }

  /** Whether it is, or stands for, one of these words or symbols. */
  public boolean is(String... words) {
    for (String word : words) {
      if (meaning.equals(word)) {
        return true;
      }
    }
    return false;
  }
}
