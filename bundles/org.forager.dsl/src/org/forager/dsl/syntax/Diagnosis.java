package org.forager.dsl.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.dsl.Language;

/** Says in a modeller's words why a statement does not parse, from the tokens around the fault. */
final class Diagnosis {
  private static final Token NOTHING = new Token(Token.Kind.SPACE, "", 0, "");
  private static final String[] BEFORE_FORMULA = {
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

  private final SourceText source;
  private final List<Token> tokens = new ArrayList<>();
  private final int at;
  private final String expected;
  private final Token bad;
  private final Token before;
  private final Deque<Integer> open = new ArrayDeque<>();

  private Diagnosis(SourceText source, List<Token> run, BareParser.Fault fault) {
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

  static Message of(SourceText source, List<Token> run, BareParser.Fault fault) {
    Diagnosis diagnosis = new Diagnosis(source, run, fault);
    return Stream.<Supplier<Optional<Message>>>of(
            diagnosis::decimalComma,
            diagnosis::habit,
            diagnosis::reservedWord,
            diagnosis::missingPart,
            diagnosis::wrongStart,
            diagnosis::missingTimes,
            diagnosis::brackets)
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
      return Optional.of(Slips.arrow(source.place(bad.offset(), 2)));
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
        && (bad.is("'") || !before.is(Forms.STATEMENTS) || !open.isEmpty())
        && !before.is("starts", "fixed", "renews", "holds", "loses", "grows", "immigrates", "at")) {
      word = before;
    } else if (bad.kind() == Token.Kind.RESERVED) {
      Token next = token(at + 1);
      boolean wanted =
          before.is(BEFORE_NAME)
              || before.is(BEFORE_FORMULA)
              || before.is("[", "in", "unit", "next", "handling", "efficiency", "when");
      boolean declared = before.is(Forms.STATEMENTS) || before.is("model", "level");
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

  /** A line that begins with a word that cannot begin one here. */
  private Optional<Message> wrongStart() {
    int start =
        lineStart(
            bad.text().isEmpty()
                    || (!sameLine(before, bad)
                        && lineStart(at - 1) == at - 1
                        && before.kind() == Token.Kind.NAME)
                ? at - 1
                : at);
    if (!open.isEmpty() && token(open.peek()).is("{")) {
      start = Math.max(start, open.peek() + 1);
    }
    Token owner = open.isEmpty() ? NOTHING : head(open.peek(), Forms.STATEMENTS);
    boolean inBlock =
        !open.isEmpty() && token(open.peek()).is("{") && owner.is("resource", "consumer");
    if (inBlock
        && !bad.text().isEmpty()
        && (bad.kind() == Token.Kind.NAME
            || bad.is(Forms.RESOURCE_LINES)
            || bad.is(Forms.CONSUMER_LINES))
        && expected.equals("}")) {
      List<String> words =
          List.of(owner.is("resource") ? Forms.RESOURCE_LINES : Forms.CONSUMER_LINES);
      List<String> all =
          Stream.concat(words.stream(), Stream.of("handling", "efficiency")).toList();
      boolean misspelt = bad.text().length() > 3 && Spelling.nearest(bad.text(), all).isPresent();
      if (!token(at + 1).is("'")
          && (start == at
              || misspelt
              || bad.kind() == Token.Kind.RESERVED
              || bad.is("handling", "efficiency"))) {
        return Optional.of(
            misspelt(
                bad.is("handling", "efficiency")
                    ? "'"
                        + bad.text()
                        + "' stands once, at the end of a line that begins with 'eats' or 'depletes'."
                    : "A "
                        + owner.text()
                        + " has no line '"
                        + bad.text()
                        + "'. Its lines begin with: "
                        + String.join(", ", words)
                        + ".",
                bad,
                all));
      }
    }
    return !open.isEmpty() || at - start > 1 || token(start - 1).is(BEFORE_FORMULA)
        ? Optional.empty()
        : wrongStatement(start);
  }

  private Optional<Message> wrongStatement(int start) {
    Token first = token(start);
    if (first.is("model") && start > 0) {
      return syntax("'model Name' stands once, before everything else.", first);
    }
    if (start == at
        && expected.isEmpty()
        && (first.is(Forms.RESOURCE_LINES) || first.is(Forms.CONSUMER_LINES))) {
      return syntax(
          "'"
              + first.text()
              + "' belongs inside the braces of a resource or a consumer. Is there a '}' too many, or a '{' too few?",
          first);
    }
    if (first.kind() != Token.Kind.NAME || start == at) {
      return Optional.empty();
    }
    if (bad.is("/")
        && token(at + 1).is("dt")
        && first.text().startsWith("d")
        && first.text().length() > 1) {
      Place place = source.place(first.offset(), token(at + 1).end() - first.offset());
      String mended = first.text().substring(1) + "'";
      return Optional.of(
          Message.error("syntax", "A rate of change is written " + mended + " = ...", place)
              .withFix(new Message.Fix("Write " + mended, place, mended)));
    }
    if (bad.is("=")) {
      String name = first.text();
      return syntax(
              "Say what '"
                  + name
                  + "' is: 'parameter "
                  + name
                  + " = ...' for a constant, 'let "
                  + name
                  + " = ...' for a formula, or "
                  + name
                  + "' = ... for a rate of change.",
              first)
          .map(
              message ->
                  message.withFix(
                      new Message.Fix(
                          "Make it a parameter", source.place(first.offset(), 0), "parameter ")));
    }
    if (first.is("time", "unit", "next", "fast")) {
      return syntax(
          "This line is unfinished. It reads like: "
              + (first.is("time")
                  ? "time in day, time discrete or time in year discrete"
                  : first.is("unit")
                      ? "unit chl, snail"
                      : first.is("next") ? "next x = r * x" : "fast resource R { ... }"),
          first);
    }
    List<String> words =
        Stream.concat(Stream.of(Forms.STATEMENTS), Stream.of("model", "time", "unit", "next"))
            .toList();
    return Optional.of(
        misspelt(
            "A declaration cannot begin with '"
                + first.text()
                + "'. It begins with one of: "
                + String.join(", ", words)
                + "; or it is an equation such as x' = ...",
            first,
            words));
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
        return Optional.of(Slips.missingTimes(source, left, right));
      }
    }
    return Optional.empty();
  }

  private Optional<Message> brackets() {
    if (open.isEmpty()) {
      return bad.is(")", "]", "}") && expected.isEmpty()
          ? Optional.of(
              Message.error(
                  bad.is("}") ? "missing-brace" : "missing-bracket",
                  "This '" + bad.text() + "' closes nothing.",
                  source.place(bad)))
          : expected.equals("{")
                  || (expected.isEmpty()
                      && head(at, Forms.STATEMENTS).is("resource", "consumer")
                      && bad.kind() == Token.Kind.RESERVED)
              ? Optional.of(
                  Message.error(
                          "missing-brace",
                          "A '{' is missing after '" + before.text() + "'.",
                          source.place(before))
                      .withFix(new Message.Fix("Insert '{'", source.place(before.end(), 0), " {")))
              : Optional.empty();
    }
    Token opener = token(open.peek());
    String closer = opener.is("{") ? "}" : opener.is("(") ? ")" : "]";
    boolean ended =
        bad.text().isEmpty()
            || bad.is(Forms.STATEMENTS)
            || token(at + 1).is("'")
            || (opener.is("{") && bad.is("'"));
    boolean crossed =
        !opener.is("{")
            && (bad.is(")", "]", "}")
                ? !bad.is(closer)
                : !sameLine(before, bad)
                    || bad.is(Forms.CONSUMER_LINES)
                    || bad.is("handling", "efficiency", "renews", "{"));
    if ((!ended && !crossed) || !(expected.isEmpty() || expected.equals(closer))) {
      return Optional.empty();
    }
    Token last = bad.is("'") ? token(at - 2) : before;
    return Optional.of(
        Message.error(
                opener.is("{") ? "missing-brace" : "missing-bracket",
                "This '"
                    + opener.text()
                    + "' is never closed. A '"
                    + closer
                    + "' is missing, probably after '"
                    + last.text()
                    + "' on line "
                    + source.line(last.offset())
                    + ".",
                source.place(opener))
            .withFix(
                new Message.Fix(
                    "Insert '" + closer + "'",
                    source.place(last.end(), 0),
                    opener.is("{") ? source.newline() + closer : closer)));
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

  private Message misspelt(String text, Token word, List<String> words) {
    Place place = source.place(word);
    return Spelling.nearest(word.text(), words)
        .filter(near -> word.kind() == Token.Kind.NAME && !words.contains(word.text()))
        .map(
            near ->
                Message.error(
                        "syntax",
                        "'"
                            + word.text()
                            + "' is no word of the language. Did you mean '"
                            + near
                            + "'?",
                        place)
                    .withFix(new Message.Fix("Change to '" + near + "'", place, near)))
        .orElse(Message.error("syntax", text, place));
  }

  /** A sentence with an example of the line in which the fault lies. */
  private String example() {
    for (int i = at - 1; i >= 0; i--) {
      if (token(i).is("'", "}")) {
        break;
      }
      String example =
          token(i).is("if") && !expected.matches("then|else") ? "" : Forms.example(token(i).text());
      if (!example.isEmpty()) {
        return " The form is: " + example;
      }
    }
    return "";
  }

  private Optional<Message> syntax(String text, Token where) {
    return Optional.of(Message.error("syntax", text, source.place(where)));
  }

  /** The nearest of the words before a token. */
  private Token head(int index, String... words) {
    for (int i = index - 1; i >= 0; i--) {
      if (token(i).is(words)) {
        return token(i);
      }
    }
    return NOTHING;
  }

  private int lineStart(int index) {
    int start = Math.max(0, index);
    while (sameLine(token(start - 1), token(start))) {
      start--;
    }
    return start;
  }

  private boolean sameLine(Token a, Token b) {
    return !a.text().isEmpty()
        && !b.text().isEmpty()
        && source.line(a.offset()) == source.line(b.offset());
  }

  private Token token(int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index) : NOTHING;
  }

  private static boolean beginsValue(Token token) {
    return token.kind() == Token.Kind.NAME
        || token.kind() == Token.Kind.NUMBER
        || token.kind() == Token.Kind.STRING
        || token.is("(", "[", "if", "not");
  }

  private static boolean endsValue(Token token) {
    return token.kind() == Token.Kind.NAME
        || token.kind() == Token.Kind.NUMBER
        || token.is(")", "]");
  }
}
