package org.forager.dsl.ide;

import java.util.ArrayList;
import java.util.List;

/** Text to insert, with blanks for the user to type over. Blanks that read alike are one blank. */
public record Snippet(String text, List<Blank> blanks) {
  /** A stretch of the snippet's text. */
  public record Blank(int offset, String text) {}

  public static Snippet plain(String text) {
    return new Snippet(text, List.of());
  }

  /** Reads a pattern in which each blank stands between « and ». */
  public static Snippet of(String pattern) {
    StringBuilder text = new StringBuilder();
    List<Blank> blanks = new ArrayList<>();
    String[] parts = pattern.split("[«»]", -1);
    for (int i = 0; i < parts.length; i++) {
      if (i % 2 == 1) {
        blanks.add(new Blank(text.length(), parts[i]));
      }
      text.append(parts[i]);
    }
    return new Snippet(text.toString(), List.copyOf(blanks));
  }
}
