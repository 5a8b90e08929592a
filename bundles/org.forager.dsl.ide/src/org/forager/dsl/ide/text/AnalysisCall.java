package org.forager.dsl.ide.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.forager.core.analysis.Option;
import org.forager.dsl.ide.hover.HoverNotes;

/** The kind and the options in an {@code analysis} statement, which need not be finished. */
public record AnalysisCall(StatementTokens statement) {
  public String kind() {
    return spelling(statement.tokens(), EditorToken.Kind.ANALYSIS);
  }

  /** The names of the options that it gives. */
  public List<String> given() {
    return arguments().stream()
        .map(argument -> spelling(argument, EditorToken.Kind.OPTION))
        .toList();
  }

  /** The option whose name or value is the last to start at or before an offset. */
  public Optional<Option> optionAt(int offset) {
    return arguments().reversed().stream()
        .filter(argument -> !argument.isEmpty() && argument.getFirst().offset() <= offset)
        .findFirst()
        .map(argument -> spelling(argument, EditorToken.Kind.OPTION))
        .flatMap(
            name ->
                HoverNotes.options(kind()).stream()
                    .filter(option -> option.name().equals(name))
                    .findFirst());
  }

  private List<List<EditorToken>> arguments() {
    return EditorTokens.items(
        EditorTokens.inside(statement.tokens(), EditorTokens.find(statement.tokens(), 0, "(")));
  }

  private static String spelling(List<EditorToken> tokens, EditorToken.Kind kind) {
    return tokens.stream()
        .filter(token -> token.kind() == kind)
        .map(EditorToken::bare)
        .collect(Collectors.joining());
  }
}
