package org.forager.dsl.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Puts {@code text} in place of {@code length} characters from {@code offset}. */
public record TextChange(int offset, int length, String text) {
  public int end() {
    return offset + length;
  }

  /** The text after some edits, whose offsets are all in the text as given. */
  public static String apply(String text, List<TextChange> edits) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (TextChange edit : ordered(edits, text.length())) {
      result.append(text, done, edit.offset).append(edit.text);
      done = edit.end();
    }
    return result.append(text, done, text.length()).toString();
  }

  /** The edits from first to last. Refuses those that overlap or leave a text of that length. */
  public static List<TextChange> ordered(List<TextChange> edits, int textLength) {
    List<TextChange> ordered =
        edits.stream()
            .sorted(
                Comparator.comparingInt(TextChange::offset).thenComparingInt(TextChange::length))
            .toList();
    int done = 0;
    for (TextChange edit : ordered) {
      if (edit.offset < done || edit.length < 0 || edit.end() > textLength) {
        throw new IllegalArgumentException(edit + " overlaps another or leaves the text.");
      }
      done = edit.end();
    }
    return ordered;
  }

  /** Edits that turn one text into another: one a changed line, if the lines still pair up. */
  public static List<TextChange> between(String before, String after) {
    String[] oldLines = before.split("(?<=\n)");
    String[] newLines = after.split("(?<=\n)");
    if (oldLines.length != newLines.length) {
      return List.of(narrowed(0, before, after));
    }
    List<TextChange> edits = new ArrayList<>();
    int offset = 0;
    for (int i = 0; i < oldLines.length; i++) {
      if (!oldLines[i].equals(newLines[i])) {
        edits.add(narrowed(offset, oldLines[i], newLines[i]));
      }
      offset += oldLines[i].length();
    }
    return edits;
  }

  /** Replaces only what differs between two texts, the first of which starts at {@code offset}. */
  public static TextChange narrowed(int offset, String before, String after) {
    int most = Math.min(before.length(), after.length());
    int head = 0;
    while (head < most && before.charAt(head) == after.charAt(head)) {
      head++;
    }
    if (splits(before, head) || splits(after, head)) {
      head--;
    }
    int tail = 0;
    while (tail < most - head
        && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
      tail++;
    }
    if (tail > 0
        && (splits(before, before.length() - tail) || splits(after, after.length() - tail))) {
      tail--;
    }
    return new TextChange(
        offset + head, before.length() - head - tail, after.substring(head, after.length() - tail));
  }

  /** Whether a cut there would part a CR from its LF, or the halves of one character. */
  private static boolean splits(String text, int at) {
    return at > 0
        && at < text.length()
        && (text.startsWith("\r\n", at - 1)
            || Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at)));
  }
}
