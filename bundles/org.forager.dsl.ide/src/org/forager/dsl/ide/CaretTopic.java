package org.forager.dsl.ide;

import java.util.Locale;
import java.util.Optional;
import org.forager.core.Message;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.FigureOptions;
import org.forager.core.analysis.Option;
import org.forager.dsl.Definition;
import org.forager.dsl.Occurrence;
import org.forager.dsl.ide.text.AnalysisCall;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.StatementTokens;

/** Says which place in the manual explains what is at a caret. */
public final class CaretTopic {
  private CaretTopic() {}

  /** The name of a page, and perhaps after a space a term on it. A message goes before its word. */
  public static String at(EditorText source, int caret) {
    for (Message message : source.messages()) {
      if (message.place().offset() <= caret
          && caret <= message.place().offset() + message.place().length()) {
        return "messages " + message.code();
      }
    }
    int offset = isWord(source.tokenAt(caret)) ? caret : caret - 1;
    EditorToken token = source.tokenAt(offset);
    Optional<StatementTokens> statement = source.statementAt(offset);
    if (statement.filter(each -> each.is("analysis")).isPresent() && !token.is("analysis")) {
      AnalysisCall call = new AnalysisCall(statement.get());
      return call.optionAt(offset)
          .map(option -> of(call.kind(), option))
          .orElse(call.kind().isEmpty() ? "language analysis" : call.kind());
    }
    if (token.inUnit() || token.kind() == EditorToken.Kind.KEYWORD) {
      return "language " + (token.inUnit() ? "Units" : token.text());
    }
    Optional<Definition> meant = source.occurrenceAt(offset).map(Occurrence::definition);
    return meant
        .map(CaretTopic::term)
        .or(() -> statement.map(StatementTokens::keyword))
        .map(term -> ("language " + term).strip())
        .orElse("language");
  }

  /** The topic of an option of a kind of analysis. */
  public static String of(String kind, Option option) {
    String page =
        FigureOptions.ALL.contains(option)
            ? "charts"
            : Analyses.COMMON.contains(option) ? "commands" : kind;
    return page + " " + option.name();
  }

  private static boolean isWord(EditorToken token) {
    return token.kind() != EditorToken.Kind.SIGN;
  }

  private static String term(Definition definition) {
    return switch (definition.kind()) {
      case FUNCTION, BUILT_IN ->
          definition.origin() == Definition.Origin.LIBRARY ? definition.name() : "function";
      case POOL, LEVELS, LEVEL, PATCHES -> "resource";
      case MEMBER, INDEX -> "set";
      case ARGUMENT -> "function";
      default -> definition.kind().name().toLowerCase(Locale.ROOT);
    };
  }
}
