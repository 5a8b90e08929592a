package org.forager.dsl.ide;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.LineIndex;

/** Lines, counted from 0, that can be folded into the first of them. */
public record FoldRange(int firstLine, int lastLine, boolean comment) {
  /** A fold for each statement and each block comment of several lines. */
  public static List<FoldRange> all(EditorText source) {
    LineIndex lines = new LineIndex(source.text());
    Stream<FoldRange> statements =
        source.statements().stream()
            .map(
                each ->
                    new FoldRange(lines.lineOf(each.offset()), lines.lineOf(each.end()), false));
    Stream<FoldRange> comments =
        source.tokens().stream()
            .filter(token -> token.kind() == EditorToken.Kind.COMMENT)
            .map(
                token ->
                    new FoldRange(
                        lines.lineOf(token.offset()), lines.lineOf(token.end() - 1), true));
    return Stream.concat(statements, comments)
        .filter(fold -> fold.lastLine > fold.firstLine)
        .sorted(Comparator.comparingInt(FoldRange::firstLine))
        .toList();
  }
}
