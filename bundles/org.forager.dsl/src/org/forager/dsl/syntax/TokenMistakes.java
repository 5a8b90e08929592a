package org.forager.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.units.KnownUnits;
import org.jspecify.annotations.Nullable;

/** Finds the mistakes that show in the tokens alone: foreign characters, R's habits, {@code 2x}. */
final class TokenMistakes {
  private static final int DEEPEST_BRACKET = 200;

  private TokenMistakes() {}

  /** Up to {@code most} messages; brackets that are nested too deeply are refused outright. */
  static List<Message> find(SourceText source, int most) {
    List<Message> messages = new ArrayList<>();
    int depth = 0;
    Token previous = null;
    for (Token token : source.tokens()) {
      if (token.kind() == Token.Kind.SYMBOL
          && token.is("(", "[", "{")
          && ++depth > DEEPEST_BRACKET) {
        throw ForagerException.model(
            "too-deep",
            "Brackets are nested more than "
                + DEEPEST_BRACKET
                + " deep here. Close those left open, or split the formula into several lets.",
            source.place(token));
      } else if (token.kind() == Token.Kind.SYMBOL && token.is(")", "]", "}")) {
        depth = Math.max(0, depth - 1);
      }
      Message message = messages.size() < most ? check(source, previous, token) : null;
      if (message != null) {
        messages.add(message);
      }
      previous = token;
    }
    return messages;
  }

  /** Two values side by side, with the mend of a {@code *} between them. */
  static Message missingTimes(SourceText source, Token left, Token right) {
    String between = source.text().substring(left.end(), right.offset());
    Place both = source.place(left.offset(), right.end() - left.offset());
    if (left.kind() == Token.Kind.NUMBER && right.text().matches("\\d{3}")) {
      return mend(
          "bad-number", "Thousands are written without a space.", both, left.text() + right.text());
    }
    String unit =
        left.kind() == Token.Kind.NUMBER
                && KnownUnits.common().contains(right.text())
                && (right.text().length() > 1 || right.is("g", "m", "h", "L"))
            ? " If a unit is meant, it stands in square brackets: "
                + left.text()
                + " ["
                + right.text()
                + "]."
            : "";
    return Message.error(
            "missing-times",
            "A '*' is missing between '"
                + left.text()
                + "' and '"
                + right.text()
                + "'. Every multiplication is written out."
                + unit,
            both)
        .withFix(
            new Message.Fix(
                "Insert '*'",
                source.place(left.end(), between.isBlank() ? between.length() : 0),
                " * "));
  }

  static Message arrow(Place place) {
    return mend("foreign-symbol", "A value is given with '=', not '<-'.", place, "=");
  }

  private static @Nullable Message check(SourceText source, @Nullable Token previous, Token token) {
    String text = token.text();
    if (!token.is(text)) {
      return replaced(source, token);
    }
    if (previous != null && previous.kind() == Token.Kind.NUMBER) {
      if (token.kind() == Token.Kind.NUMBER) {
        return Message.error(
            "bad-number",
            "'"
                + previous.text()
                + text
                + "' has more than one decimal point. Thousands are not marked.",
            source.place(previous.offset(), token.end() - previous.offset()));
      } else if (token.kind() == Token.Kind.NAME) {
        return missingTimes(source, previous, token);
      }
    }
    return switch (token.kind()) {
      case NUMBER -> number(source, token);
      case STRAY ->
          Message.error(
              "stray-character",
              "The character " + describe(text) + " has no meaning in a model.",
              source.place(token));
      case LINE_COMMENT ->
          text.startsWith("#")
              ? mend(
                  "foreign-symbol",
                  "A comment begins with '//', not '#'.",
                  source.place(token.offset(), 1),
                  "//")
              : null;
      case BLOCK_COMMENT ->
          text.length() >= 4 && text.endsWith("*/")
              ? null
              : Message.error(
                  "unclosed",
                  "This comment never ends. Close it with '*/'.",
                  source.place(token.offset(), 2));
      case STRING, NAME -> quoted(source, token);
      default -> null;
    };
  }

  private static @Nullable Message number(SourceText source, Token token) {
    double value = Double.parseDouble(token.text());
    boolean vanishes = value == 0 && token.text().matches("[0.]*[1-9].*");
    return Double.isInfinite(value) || vanishes
        ? Message.error(
            "bad-number",
            "This number is too "
                + (vanishes ? "small" : "large")
                + " to compute with. Sizes run from about 1e-323 to 1e308.",
            source.place(token))
        : null;
  }

  private static @Nullable Message quoted(SourceText source, Token token) {
    String text = token.text();
    char mark = text.charAt(0);
    if ((mark == '"' || mark == '`')
        && (text.length() < 2 || text.charAt(text.length() - 1) != mark)) {
      return Message.error(
          "unclosed", "This " + mark + " is not closed on its line.", source.place(token));
    }
    // The results write an element as N[3], and their options list names as a,b or a=1.
    return mark == '`'
            && (Quotes.strip(text).isBlank()
                || text.matches(".*[\\[\\],=].*")
                || !Quotes.strip(text).equals(Quotes.strip(text).strip()))
        ? Message.error(
            "bad-name",
            "A name in backticks cannot be empty, begin or end with a space, or hold a square bracket, a comma or '='.",
            source.place(token))
        : null;
  }

  private static Message replaced(SourceText source, Token token) {
    Place place = source.place(token);
    String meant = token.meaning();
    return switch (token.text()) {
      case "**" -> mend("foreign-symbol", "A power is written with '^', not '**'.", place, meant);
      case "<-" -> arrow(place);
      case ";" ->
          mend(
              "foreign-symbol", "No ';' is needed: a space or a new line is enough.", place, meant);
      case "&", "&&", "|", "||", "!" ->
          mend(
              "foreign-symbol",
              "Write the word '" + meant + "', not '" + token.text() + "'.",
              place,
              " " + meant + " ");
      default ->
          mend(
              "pasted-character",
              "The character "
                  + describe(token.text())
                  + " comes from a word processor or a PDF. "
                  + (meant.isEmpty()
                      ? "Delete it."
                      : meant.isBlank()
                          ? "Type a plain space instead."
                          : "Type " + meant + " instead."),
              place,
              meant);
    };
  }

  private static Message mend(String code, String text, Place place, String replacement) {
    String title =
        replacement.isEmpty()
            ? "Delete it"
            : "Replace with '" + (replacement.isBlank() ? " " : replacement.strip()) + "'";
    return Message.error(code, text, place).withFix(new Message.Fix(title, place, replacement));
  }

  /** Names the first odd character, which may well be invisible. */
  private static String describe(String text) {
    int odd = text.codePoints().filter(c -> c > '~').findFirst().orElse(text.codePointAt(0));
    int type = Character.getType(odd);
    boolean visible =
        !Character.isSpaceChar(odd)
            && type != Character.FORMAT
            && type != Character.CONTROL
            && type != Character.SURROGATE;
    String name = Objects.requireNonNullElse(Character.getName(odd), "unassigned");
    return (visible ? "'" + Character.toString(odd) + "' " : "")
        + String.format(Locale.ROOT, "(U+%04X, %s)", odd, name.toLowerCase(Locale.ROOT));
  }
}
