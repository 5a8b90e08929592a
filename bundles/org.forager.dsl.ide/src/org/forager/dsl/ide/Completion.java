package org.forager.dsl.ide;

import java.util.List;
import java.util.function.Supplier;

/**
 * Something that could be typed next, in place of the {@code length} characters from {@code
 * offset}.
 *
 * @param declarations edits earlier in the text that declare what the snippet needs
 * @param note made only when it is shown, since a value may take work to find
 */
public record Completion(
    String label,
    String detail,
    TextRole style,
    Supplier<HoverNote> note,
    int offset,
    int length,
    Snippet snippet,
    List<TextChange> declarations) {
  /** Whether it still suits what has been typed of it. */
  public boolean matches(String typed) {
    String start = typed.startsWith("`") ? typed.substring(1) : typed;
    return label.regionMatches(true, 0, start, 0, start.length());
  }
}
