package org.forager.dsl.syntax;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Spelling;

/** Recognises a line that begins with a word that cannot begin one here. */
final class WrongStart extends FaultContext {
  WrongStart(SourceText source, List<Token> run, BareParser.Fault fault) {
    super(source, run, fault);
  }

  Optional<Message> message() {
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
    Token owner = open.isEmpty() ? NOTHING : head(open.peek(), LineForms.STATEMENTS);
    boolean inBlock =
        !open.isEmpty() && token(open.peek()).is("{") && owner.is("resource", "consumer");
    if (inBlock
        && !bad.text().isEmpty()
        && (bad.kind() == Token.Kind.NAME
            || bad.is(LineForms.RESOURCE_LINES)
            || bad.is(LineForms.CONSUMER_LINES))
        && expected.equals("}")) {
      List<String> words =
          List.of(owner.is("resource") ? LineForms.RESOURCE_LINES : LineForms.CONSUMER_LINES);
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
        && (first.is(LineForms.RESOURCE_LINES) || first.is(LineForms.CONSUMER_LINES))) {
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
        Stream.concat(Stream.of(LineForms.STATEMENTS), Stream.of("model", "time", "unit", "next"))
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
}
