package org.forager.presentation.manual;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A run of text in one style.
 *
 * @param text of a {@code MATH} span, its LaTeX
 * @param link where a click leads, from the manual's folder or on the web; empty if nowhere
 */
public record ManualSpan(String text, Style style, String link) {
  /** How a span is set. */
  public enum Style {
    PLAIN,
    BOLD,
    ITALIC,
    CODE,
    MUTED,
    MATH
  }

  static ManualSpan of(String text, Style style) {
    return new ManualSpan(text, style, "");
  }

  static String plain(List<ManualSpan> spans) {
    return spans.stream()
        .filter(span -> span.style != Style.MATH)
        .map(ManualSpan::text)
        .collect(Collectors.joining());
  }
}
