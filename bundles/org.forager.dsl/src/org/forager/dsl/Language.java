package org.forager.dsl;

import java.util.List;
import java.util.Set;
import org.forager.dsl.syntax.Keywords;
import org.forager.dsl.syntax.Scanner;
import org.forager.dsl.syntax.Token;

/** The words of the language. */
public final class Language {
  private Language() {}

  /** The words that need backticks to be names. */
  public static Set<String> reservedWords() {
    return Keywords.RESERVED;
  }

  /** The words that mean something in one place, and are ordinary names elsewhere. */
  public static Set<String> contextualWords() {
    return Keywords.CONTEXTUAL;
  }

  /** A name as a model must write it: in backticks if it is reserved or no single word. */
  public static String written(String name) {
    List<Token> tokens = Scanner.scan(name);
    boolean plain =
        tokens.size() == 1
            && tokens.getFirst().kind() == Token.Kind.NAME
            && tokens.getFirst().is(name);
    return plain ? name : "`" + name + "`";
  }
}
