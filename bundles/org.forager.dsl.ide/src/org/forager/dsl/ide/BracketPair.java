package org.forager.dsl.ide;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;

/** The offsets of two brackets that belong together. */
public record BracketPair(int opening, int closing) {
  private static final String BRACKETS = "()[]{}";

  /** The pair of the bracket just before a caret, or else of the one just after it. */
  public static Optional<BracketPair> beside(String text, int caret) {
    return of(text, caret - 1).or(() -> of(text, caret));
  }

  /** Whether the bracket that {@link #beside} found for this caret is the opening one. */
  public boolean isAtOpening(int caret) {
    return opening == caret - 1 || opening == caret;
  }

  private static Optional<BracketPair> of(String text, int offset) {
    int which = offset < 0 || offset >= text.length() ? -1 : BRACKETS.indexOf(text.charAt(offset));
    if (which < 0) {
      return Optional.empty();
    }
    String opens = String.valueOf(BRACKETS.charAt(which & ~1));
    String closes = String.valueOf(BRACKETS.charAt(which | 1));
    Deque<Integer> open = new ArrayDeque<>();
    for (EditorToken token : EditorTokens.of(text)) {
      if (token.is(opens)) {
        open.push(token.offset());
      } else if (token.is(closes) && !open.isEmpty()) {
        int opening = open.pop();
        if (opening == offset || token.offset() == offset) {
          return Optional.of(new BracketPair(opening, token.offset()));
        }
      }
    }
    return Optional.empty();
  }
}
