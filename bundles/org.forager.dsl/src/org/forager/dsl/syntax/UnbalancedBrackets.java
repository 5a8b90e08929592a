package org.forager.dsl.syntax;

import java.util.List;
import java.util.Optional;
import org.forager.core.Message;

/** Recognises a bracket or a brace that is missing or closes nothing. */
final class UnbalancedBrackets extends FaultContext {
  UnbalancedBrackets(SourceText source, List<Token> run, BareParser.Fault fault) {
    super(source, run, fault);
  }

  Optional<Message> message() {
    if (open.isEmpty()) {
      return bad.is(")", "]", "}") && expected.isEmpty()
          ? Optional.of(
              Message.error(
                  bad.is("}") ? "missing-brace" : "missing-bracket",
                  "This '" + bad.text() + "' closes nothing.",
                  source.place(bad)))
          : expected.equals("{")
                  || (expected.isEmpty()
                      && head(at, LineForms.STATEMENTS).is("resource", "consumer")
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
            || bad.is(LineForms.STATEMENTS)
            || token(at + 1).is("'")
            || (opener.is("{") && bad.is("'"));
    boolean crossed =
        !opener.is("{")
            && (bad.is(")", "]", "}")
                ? !bad.is(closer)
                : !sameLine(before, bad)
                    || bad.is(LineForms.CONSUMER_LINES)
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
}
