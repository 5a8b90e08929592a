package org.forager.dsl.ide.text;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Goes between offsets and lines, both counted from 0. A line ends at LF, CR LF or CR. */
public final class LineIndex {
  private final String text;
  private final int[] starts;

  public LineIndex(String text) {
    this.text = text;
    this.starts =
        IntStream.rangeClosed(0, text.length())
            .filter(i -> i == 0 || (isBreak(text.charAt(i - 1)) && !text.startsWith("\r\n", i - 1)))
            .toArray();
  }

  public static boolean isBreak(char c) {
    return c == '\n' || c == '\r';
  }

  /** The line ending that a text uses. */
  public static String ending(String text) {
    int feed = text.indexOf('\n');
    return feed > 0 && text.charAt(feed - 1) == '\r' ? "\r\n" : "\n";
  }

  /** Where the line that holds an offset starts. */
  public static int startAt(String text, int offset) {
    int start = offset;
    while (start > 0 && !isBreak(text.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  /** Where the line that holds an offset ends, before its line ending. */
  public static int endAt(String text, int offset) {
    int end = offset;
    while (end < text.length() && !isBreak(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /** The spaces and tabs from an offset on. */
  public static String spaceFrom(String text, int offset) {
    int end = offset;
    while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
      end++;
    }
    return text.substring(offset, end);
  }

  /** The indentation of the line that holds an offset. */
  public static String indentAt(String text, int offset) {
    return spaceFrom(text, startAt(text, offset));
  }

  public int count() {
    return starts.length;
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : -found - 2;
  }

  public int start(int line) {
    return line < starts.length ? starts[Math.max(0, line)] : text.length();
  }

  public int end(int line) {
    return endAt(text, start(line));
  }
}
