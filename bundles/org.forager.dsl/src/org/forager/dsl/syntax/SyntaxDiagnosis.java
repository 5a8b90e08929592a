package org.forager.dsl.syntax;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.forager.core.Message;
import org.forager.dsl.Language;

/** Says in a modeller's words why a statement does not parse, from the tokens around the fault. */
final class SyntaxDiagnosis extends FaultContext {
  private static final String[] BEFORE_NAME = {
    "model",
    "parameter",
    "let",
    "function",
    "state",
    "set",
    "resource",
    "consumer",
    "event",
    "scenario",
    "analysis",
    "level",
    "transition",
    "->",
    "eats",
    "depletes",
    "for",
    "."
  };

  private SyntaxDiagnosis(SourceText source, List<Token> run, BareParser.Fault fault) {
    super(source, run, fault);
  }

  static Message of(SourceText source, List<Token> run, BareParser.Fault fault) {
    SyntaxDiagnosis diagnosis = new SyntaxDiagnosis(source, run, fault);
    return Stream.<Supplier<Optional<Message>>>of(
            diagnosis::decimalComma,
            diagnosis::habit,
            diagnosis::reservedWord,
            diagnosis::missingPart,
            new WrongStart(source, run, fault)::message,
            diagnosis::missingTimes,
            new UnbalancedBrackets(source, run, fault)::message)
        .flatMap(guess -> guess.get().stream())
        .findFirst()
        .orElseGet(diagnosis::unexpected);
  }

  private Optional<Message> decimalComma() {
    int comma = bad.is(",") ? at : at - 1;
    Token whole = token(comma - 1);
    Token decimals = token(comma + 1);
    if (!token(comma).is(",")
        || whole.kind() != Token.Kind.NUMBER
        || decimals.kind() != Token.Kind.NUMBER
        || whole.end() + 1 != decimals.offset()) {
      return Optional.empty();
    }
    return Optional.of(
        Message.error(
                "decimal-comma",
                "Decimals are written with a point, "
                    + whole.text()
                    + "."
                    + decimals.text()
                    + ", and thousands without any mark.",
                source.place(whole.offset(), decimals.end() - whole.offset()))
            .withFix(new Message.Fix("Use a decimal point", source.place(token(comma)), ".")));
  }

  /** Forms that other languages, or everyday writing, would allow. */
  private Optional<Message> habit() {
    Token next = token(at + 1);
    if (bad.is("<") && next.is("-") && bad.end() == next.offset()) {
      return Optional.of(TokenMistakes.arrow(source.place(bad.offset(), 2)));
    } else if (token(0).is("model")
        && token(1).kind() == Token.Kind.NAME
        && at <= 3
        && sameLine(token(1), token(2))
        && !token(3).is("=", "'")
        && (token(2).kind() != Token.Kind.RESERVED
            && !Language.contextualWords().contains(token(2).text()))) {
      return syntax(
          "A model's name is one word, such as KelpForest, or stands in backticks.", token(2));
    } else if (bad.is("'")
        && (before.is("import", "(", ",", ":"))
        && (sameLine(bad, next) && !next.is("="))) {
      return syntax("Text stands in double quotes, as in \"rain.csv\".", bad);
    } else if (before.is("in")
        && bad.kind() == Token.Kind.NUMBER
        && token(at - 3).is("(", "[", ",", "for")) {
      return syntax(
          "An index runs over a set with a name. Declare one, as in: set species = 1 .. 3.", bad);
    } else if (before.is("handling", "efficiency") && token(at - 2).is("at") && beginsValue(bad)) {
      return syntax("A number or a formula is missing after 'at'.", token(at - 2));
    } else if (bad.is("=") && token(at - 2).is("state")) {
      return syntax(
          "A state is given its first value with 'starts': state " + before.text() + " starts 1.",
          bad);
    } else if (bad.is("'") && before.is("'")) {
      return syntax(
          "Only a first rate of change can be written. Make that a state too: x' = v, and v' = ...",
          bad);
    }
    return Optional.empty();
  }

  private Optional<Message> reservedWord() {
    Token word = NOTHING;
    if (before.kind() == Token.Kind.RESERVED
        && bad.is("=", "'")
        && !token(at - 2).is("parameter", "let")
        && (bad.is("'") || !before.is(LineForms.STATEMENTS) || !open.isEmpty())
        && !before.is("starts", "fixed", "renews", "holds", "loses", "grows", "immigrates", "at")) {
      word = before;
    } else if (bad.kind() == Token.Kind.RESERVED) {
      Token next = token(at + 1);
      boolean wanted =
          before.is(BEFORE_NAME)
              || before.is(BEFORE_FORMULA)
              || before.is("[", "in", "unit", "next", "handling", "efficiency", "when");
      boolean declared = before.is(LineForms.STATEMENTS) || before.is("model", "level");
      boolean usedAsWord = beginsValue(next) && sameLine(bad, next);
      if (next.is("=", "'")
          || (wanted
              && sameLine(before, bad)
              && (!usedAsWord || (declared && next.is("(", "["))))) {
        word =
            bad.is("starts", "holds") && next.is("=") && !declared && open.isEmpty()
                ? NOTHING
                : bad;
      }
    }
    if (word.text().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Message.error(
                "reserved-word",
                "'"
                    + word.text()
                    + "' is a reserved word. To use it as a name, write it in backticks: `"
                    + word.text()
                    + "`.",
                source.place(word))
            .withFix(
                new Message.Fix(
                    "Put it in backticks", source.place(word), "`" + word.text() + "`")));
  }

  private Optional<Message> missingPart() {
    if (bad.is("=") && before.is(BEFORE_FORMULA) && before.kind() == Token.Kind.RESERVED) {
      return syntax(
          "No '=' follows '" + before.text() + "': the value comes directly after it.", bad);
    }
    if (before.is(BEFORE_NAME) && bad.kind() != Token.Kind.NAME) {
      return syntax("A name is missing after '" + before.text() + "'." + example(), before);
    }
    if (before.is("handling", "efficiency", "every", "when", "from")
        && endsValue(token(at - 2))
        && !beginsValue(bad)) {
      return syntax("A number or a formula is missing after '" + before.text() + "'.", before);
    }
    if (before.is(BEFORE_FORMULA)
        && !beginsValue(bad)
        && !bad.is("'")
        && !(before.is("(") && bad.is(")") && token(at - 2).kind() == Token.Kind.NAME)) {
      return syntax(
          (before.is(",") ? "Something" : "A number or a formula")
              + " is missing after '"
              + before.text()
              + "'.",
          before);
    }
    // A formula that is left unfinished takes the name of the equation on the next line.
    if (bad.is("'", "=") && token(at - 2).is(BEFORE_FORMULA) && !sameLine(token(at - 2), before)) {
      return syntax(
          "A number or a formula is missing after '" + token(at - 2).text() + "'.", token(at - 2));
    }
    return Optional.empty();
  }

  /** The parser may take the second value for the start of an equation, and fail only later. */
  private Optional<Message> missingTimes() {
    if (expected.matches("at|to|then|else|holds|in|=|->|:")
        && !bad.is("(")
        && before.kind() != Token.Kind.NUMBER
        && !sameLine(bad, token(at + 1))) {
      return Optional.empty();
    }
    int from = lineStart(Math.max(0, at - 1));
    boolean inUnit = false;
    boolean inFormula = from > 0 && token(from - 1).is(BEFORE_FORMULA);
    for (int i = from; i < at; i++) {
      Token left = token(i);
      Token right = token(i + 1);
      inFormula |= left.is(BEFORE_FORMULA);
      inUnit =
          left.is("[")
              ? token(i - 1).kind() == Token.Kind.NUMBER || token(i - 1).is(")", "]")
              : inUnit && !left.is("]");
      boolean word =
          Language.contextualWords().contains(left.text())
              || Language.contextualWords().contains(right.text());
      boolean value =
          right.kind() == Token.Kind.NAME
              || right.kind() == Token.Kind.NUMBER
              || (right.is("(") && left.kind() != Token.Kind.NAME);
      if (inFormula
          && !inUnit
          && !word
          && endsValue(left)
          && value
          && sameLine(left, right)
          && !token(i + 2).is("=", "'", ":")
          && !expected.matches("at|to|then|else")
          && (open.isEmpty() || !token(open.peek()).is("[") || i < open.peek())) {
        return Optional.of(TokenMistakes.missingTimes(source, left, right));
      }
    }
    return Optional.empty();
  }

  private Message unexpected() {
    Token shown =
        bad.text().isEmpty()
                || (!sameLine(before, bad) && !expected.isEmpty() && !expected.equals("}"))
            ? before
            : bad;
    String text;
    if (bad.is("=") && head(at, "if", "when", "then", "{").is("if", "when")) {
      text = "To ask whether two values are equal, write '=='.";
    } else if (bad.is("%")) {
      text = "A remainder is written mod(a, b), and a percentage as 5 [%].";

    } else if (bad.is("'")
        && !head(at, "=").text().isEmpty()
        && sameLine(head(at, "=", "'"), bad)) {
      text =
          "A ' stands once, before the '=' of an equation. A rate of change cannot be used in a formula: give it a name with 'let'.";
    } else if (bad.is("[") && endsValue(before)) {
      text = "A unit follows a number, a list or brackets, as in 2 [g] or (a / 3) [g].";
    } else if (expected.isEmpty() || expected.matches("[})\\]']")) {
      text =
          (bad.text().isEmpty()
                  ? "This is unfinished after '" + before.text() + "'."
                  : "'" + bad.text() + "' does not fit here.")
              + example();
    } else {
      text = "'" + expected + "' is missing after '" + before.text() + "'." + example();
    }
    return Message.error("syntax", text, source.place(shown));
  }

  /** A sentence with an example of the line in which the fault lies. */
  private String example() {
    for (int i = at - 1; i >= 0; i--) {
      if (token(i).is("'", "}")) {
        break;
      }
      String example =
          token(i).is("if") && !expected.matches("then|else")
              ? ""
              : LineForms.example(token(i).text());
      if (!example.isEmpty()) {
        return " The form is: " + example;
      }
    }
    return "";
  }
}
