package org.forager.dsl.ide.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.forager.core.analysis.Option;

/** The kind and the options in an {@code analysis} statement, which need not be finished. */
public record AnalysisCall(Statement statement) {
  public String kind() {
    return spelling(statement.tokens(), Token.Kind.ANALYSIS);
  }

  /** The names of the options that it gives. */
  public List<String> given() {
    return arguments().stream().map(argument -> spelling(argument, Token.Kind.OPTION)).toList();
  }

  /** The option whose name or value is the last to start at or before an offset. */
  public Optional<Option> optionAt(int offset) {
    return arguments().reversed().stream()
        .filter(argument -> !argument.isEmpty() && argument.getFirst().offset() <= offset)
        .findFirst()
        .map(argument -> spelling(argument, Token.Kind.OPTION))
        .flatMap(
            name ->
                Notes.options(kind()).stream()
                    .filter(option -> option.name().equals(name))
                    .findFirst());
  }

  private List<List<Token>> arguments() {
    return Tokens.items(Tokens.inside(statement.tokens(), Tokens.find(statement.tokens(), 0, "(")));
  }

  private static String spelling(List<Token> tokens, Token.Kind kind) {
    return tokens.stream()
        .filter(token -> token.kind() == kind)
        .map(Token::bare)
        .collect(Collectors.joining());
  }
}
