package org.forager.dsl.ide;

import java.util.List;
import java.util.stream.IntStream;
import org.forager.dsl.ide.text.LineIndex;

/** Comments lines out, and back in. */
public final class LineComments {
  private LineComments() {}

  /** Uncomments the lines that a selection touches if all are comments, and else comments them. */
  public static List<TextChange> toggle(String text, int offset, int length) {
    LineIndex lines = new LineIndex(text);
    List<Integer> starts =
        IntStream.rangeClosed(lines.lineOf(offset), lines.lineOf(offset + Math.max(0, length - 1)))
            .filter(line -> !text.substring(lines.start(line), lines.end(line)).isBlank())
            .mapToObj(lines::start)
            .toList();
    List<Integer> firsts =
        starts.stream().map(start -> start + LineIndex.spaceFrom(text, start).length()).toList();
    if (firsts.stream().allMatch(first -> text.startsWith("//", first))) {
      return firsts.stream()
          .map(first -> new TextChange(first, text.startsWith("// ", first) ? 3 : 2, ""))
          .toList();
    }
    int column =
        starts.stream()
            .mapToInt(start -> LineIndex.spaceFrom(text, start).length())
            .min()
            .orElse(0);
    return starts.stream().map(start -> new TextChange(start + column, 0, "// ")).toList();
  }
}
