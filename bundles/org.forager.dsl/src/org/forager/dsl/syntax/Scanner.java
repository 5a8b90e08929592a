package org.forager.dsl.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Cuts text into tokens. It never fails: a slip is read as what was probably meant, so that the
 * rest of the text still makes sense, and {@code TokenMistakes} reports it.
 */
public final class Scanner {
  private static final int END = -1;
  private static final String SYMBOLS = "+-*/^<>=()[]{},.:'%";
  private static final String PASTED = "−–—‐‑‒×·⋅∗∙÷⁄∕’‘′´ʼˆ";
  private static final String TYPED = "------*****///'''''^";

  private final IntUnaryOperator ahead;
  private final int offset;

  private Scanner(IntUnaryOperator ahead, int offset) {
    this.ahead = ahead;
    this.offset = offset;
  }

  /** Every token, spaces and comments included; together they are the text. */
  public static List<Token> scan(String text) {
    List<Token> tokens = new ArrayList<>();
    int position = 0;
    while (position < text.length()) {
      int start = position;
      Token token = next(i -> start + i < text.length() ? text.charAt(start + i) : END, start);
      tokens.add(token);
      position = token.end();
    }
    return tokens;
  }

  /**
   * The token at {@code offset}; {@code ahead} gives the chars from there on, and -1 at the end.
   */
  static Token next(IntUnaryOperator ahead, int offset) {
    return new Scanner(ahead, offset).token();
  }

  private Token token() {
    int first = at(0);
    if (isSpace(first)) {
      int length = 1;
      while (isSpace(at(length))) {
        length++;
      }
      return take(Token.Kind.SPACE, length);
    }
    if (isDigit(first) || (first == '.' && isDigit(at(1)))) {
      return number();
    }
    if (startsName(codePoint(0))) {
      return word();
    }
    if (first == '/' && at(1) == '*') {
      int length = 2;
      while (at(length) != END && !(at(length) == '*' && at(length + 1) == '/')) {
        length++;
      }
      return take(Token.Kind.BLOCK_COMMENT, at(length) == END ? length : length + 2);
    }
    if (first == '#' || (first == '/' && at(1) == '/')) {
      return take(Token.Kind.LINE_COMMENT, upTo(""));
    }
    return switch (first) {
      case '`' -> take(Token.Kind.NAME, upTo("`"));
      case '"' -> take(Token.Kind.STRING, upTo("\""));
      case '“', '”', '„' -> {
        String text = text(upTo("“”\""));
        yield new Token(Token.Kind.STRING, text, offset, text.replaceAll("[“”„]", "\""));
      }
      default -> symbol(first, at(1));
    };
  }

  private Token symbol(int first, int second) {
    if ((second == '=' && "<>=!".indexOf(first) >= 0)
        || (first == '-' && second == '>')
        || (first == '.' && second == '.')) {
      return take(Token.Kind.SYMBOL, 2);
    }
    if (first == second && "*&|".indexOf(first) >= 0) {
      return slip(Token.Kind.SYMBOL, 2, first == '*' ? "^" : first == '&' ? "and" : "or");
    }
    if (first == '<' && second == '-' && isSpace(at(2))) {
      return slip(Token.Kind.SYMBOL, 2, "=");
    }
    if (SYMBOLS.indexOf(first) >= 0) {
      return take(Token.Kind.SYMBOL, 1);
    }
    if (PASTED.indexOf(first) >= 0) {
      return slip(Token.Kind.SYMBOL, 1, String.valueOf(TYPED.charAt(PASTED.indexOf(first))));
    }
    if (Character.isSpaceChar(first) || Character.getType(first) == Character.FORMAT) {
      return slip(Token.Kind.SPACE, 1, Character.isSpaceChar(first) ? " " : "");
    }
    return switch (first) {
      case '≤' -> slip(Token.Kind.SYMBOL, 1, "<=");
      case '≥' -> slip(Token.Kind.SYMBOL, 1, ">=");
      case '≠' -> slip(Token.Kind.SYMBOL, 1, "!=");
      case '→' -> slip(Token.Kind.SYMBOL, 1, "->");
      case '←' -> slip(Token.Kind.SYMBOL, 1, "=");
      case '…' -> slip(Token.Kind.SYMBOL, 1, "..");
      case '&' -> slip(Token.Kind.SYMBOL, 1, "and");
      case '|' -> slip(Token.Kind.SYMBOL, 1, "or");
      case '!' -> slip(Token.Kind.SYMBOL, 1, "not");
      case ';' -> slip(Token.Kind.SPACE, 1, "");
      default -> superscript();
    };
  }

  private Token superscript() {
    StringBuilder power = new StringBuilder("^");
    int digit;
    while ((digit = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".indexOf(at(power.length() - 1))) >= 0) {
      power.append("0123456789-".charAt(digit));
    }
    return power.length() > 1
        ? slip(Token.Kind.SPACE, power.length() - 1, power.toString())
        : take(Token.Kind.STRAY, Character.charCount(codePoint(0)));
  }

  private Token number() {
    int length = digits(0);
    if (at(length) == '.' && at(length + 1) != '.') {
      length = digits(length + 1);
    }
    if (at(length) == 'e' || at(length) == 'E') {
      int sign = at(length + 1) == '+' || at(length + 1) == '-' ? 1 : 0;
      if (isDigit(at(length + 1 + sign))) {
        length = digits(length + 1 + sign);
      }
    }
    return take(Token.Kind.NUMBER, length);
  }

  private Token word() {
    int length = 0;
    boolean ligature = false;
    for (int c = codePoint(0); continuesName(c); c = codePoint(length)) {
      ligature |= c >= 'ﬀ' && c <= 'ﬆ';
      length += Character.charCount(c);
    }
    String text = text(length);
    String meaning = ligature ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
    boolean reserved = Keywords.RESERVED.contains(meaning);
    return new Token(reserved ? Token.Kind.RESERVED : Token.Kind.NAME, text, offset, meaning);
  }

  /** The length up to and including one of the closing marks, or else up to the end of the line. */
  private int upTo(String marks) {
    int length = 1;
    while (at(length) != END && at(length) != '\n' && at(length) != '\r') {
      if (marks.indexOf(at(length++)) >= 0) {
        break;
      }
    }
    return length;
  }

  private int digits(int from) {
    int end = from;
    while (isDigit(at(end))) {
      end++;
    }
    return end;
  }

  private Token take(Token.Kind kind, int length) {
    String text = text(length);
    return new Token(kind, text, offset, text);
  }

  private Token slip(Token.Kind kind, int length, String meaning) {
    return new Token(kind, text(length), offset, meaning);
  }

  private String text(int length) {
    char[] chars = new char[length];
    for (int i = 0; i < length; i++) {
      chars[i] = (char) at(i);
    }
    return new String(chars);
  }

  private int at(int distance) {
    return ahead.applyAsInt(distance);
  }

  private int codePoint(int distance) {
    int high = at(distance);
    return high >= Character.MIN_HIGH_SURROGATE
            && Character.isSurrogatePair((char) high, (char) at(distance + 1))
        ? Character.toCodePoint((char) high, (char) at(distance + 1))
        : high;
  }

  private static boolean startsName(int c) {
    return c == '_' || (Character.isLetter(c) && PASTED.indexOf(c) < 0);
  }

  private static boolean continuesName(int c) {
    int type = Character.getType(c);
    return startsName(c)
        || type == Character.DECIMAL_DIGIT_NUMBER
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || (c >= '₀' && c <= '₉');
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xFEFF;
  }
}
