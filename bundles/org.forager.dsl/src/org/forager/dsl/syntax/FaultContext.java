package org.forager.dsl.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.forager.core.Message;

/** The tokens around a syntax fault, for the guesses at its cause that extend this class. */
abstract class FaultContext {
  static final Token NOTHING = new Token(Token.Kind.SPACE, "", 0, "");
  static final String[] BEFORE_FORMULA = {
    "=",
    "+",
    "-",
    "*",
    "/",
    "^",
    "<",
    "<=",
    ">",
    ">=",
    "==",
    "!=",
    "..",
    ",",
    "(",
    ":",
    "and",
    "or",
    "not",
    "if",
    "then",
    "else",
    "starts",
    "renews",
    "holds",
    "at",
    "fixed",
    "grows",
    "loses",
    "immigrates",
    "to"
  };
  final SourceText source;
  private final List<Token> tokens = new ArrayList<>();
  final int at;
  final String expected;
  final Token bad;
  final Token before;
  final Deque<Integer> open = new ArrayDeque<>();

  FaultContext(SourceText source, List<Token> run, BareParser.Fault fault) {
    this.source = source;
    this.expected = fault.expected();
    int index = 0;
    for (int i = 0; i < run.size(); i++) {
      if (!run.get(i).isHidden()) {
        tokens.add(run.get(i));
        index += i < fault.token() ? 1 : 0;
      }
    }
    this.at = index;
    this.bad = token(index);
    this.before = token(index - 1);
    for (int i = 0; i < index; i++) {
      if (token(i).is("(", "[", "{")) {
        open.push(i);
      } else if (token(i).is(")", "]", "}")) {
        open.poll();
      }
    }
  }

  final Optional<Message> syntax(String text, Token where) {
    return Optional.of(Message.error("syntax", text, source.place(where)));
  }

  /** The nearest of the words before a token. */
  final Token head(int index, String... words) {
    for (int i = index - 1; i >= 0; i--) {
      if (token(i).is(words)) {
        return token(i);
      }
    }
    return NOTHING;
  }

  final int lineStart(int index) {
    int start = Math.max(0, index);
    while (sameLine(token(start - 1), token(start))) {
      start--;
    }
    return start;
  }

  final boolean sameLine(Token a, Token b) {
    return !a.text().isEmpty()
        && !b.text().isEmpty()
        && source.line(a.offset()) == source.line(b.offset());
  }

  final Token token(int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index) : NOTHING;
  }

  static boolean beginsValue(Token token) {
    return token.kind() == Token.Kind.NAME
        || token.kind() == Token.Kind.NUMBER
        || token.kind() == Token.Kind.STRING
        || token.is("(", "[", "if", "not");
  }

  static boolean endsValue(Token token) {
    return token.kind() == Token.Kind.NAME
        || token.kind() == Token.Kind.NUMBER
        || token.is(")", "]");
  }
}
