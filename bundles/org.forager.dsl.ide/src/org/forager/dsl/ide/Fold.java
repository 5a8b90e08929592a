package org.forager.dsl.ide;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.forager.dsl.ide.internal.Lines;
import org.forager.dsl.ide.internal.Token;

/** Lines, counted from 0, that can be folded into the first of them. */
public record Fold(int firstLine, int lastLine, boolean comment) {
  /** A fold for each statement and each block comment of several lines. */
  public static List<Fold> all(Source source) {
    Lines lines = new Lines(source.text());
    Stream<Fold> statements =
        source.statements().stream()
            .map(each -> new Fold(lines.lineOf(each.offset()), lines.lineOf(each.end()), false));
    Stream<Fold> comments =
        source.tokens().stream()
            .filter(token -> token.kind() == Token.Kind.COMMENT)
            .map(
                token ->
                    new Fold(lines.lineOf(token.offset()), lines.lineOf(token.end() - 1), true));
    return Stream.concat(statements, comments)
        .filter(fold -> fold.lastLine > fold.firstLine)
        .sorted(Comparator.comparingInt(Fold::firstLine))
        .toList();
  }
}
