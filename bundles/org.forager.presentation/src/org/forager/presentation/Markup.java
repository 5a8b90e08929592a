package org.forager.presentation;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.forager.core.Numbers;

/** Text and numbers for HTML and SVG. */
public final class Markup {
  private Markup() {}

  /** Safe between tags, and in an attribute in double quotes. */
  public static String text(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\r\\t]]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Numbers to some digits, with spaces between them. */
  public static String numbers(int digits, double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Numbers.rounded(value, digits))
        .collect(Collectors.joining(" "));
  }
}
