package org.forager.presentation.equations;

import java.util.List;
import java.util.stream.Collectors;

/** A piece of mathematics, as plain text and as LaTeX for maths mode. */
public record MathText(String plain, String latex) {
  public static final MathText NOTHING = new MathText("", "");

  /** What reads the same in both. */
  static MathText of(String both) {
    return new MathText(both, both);
  }

  /** Words among mathematics. */
  static MathText words(String words) {
    return new MathText(words, "\\text{" + words + "}");
  }

  static MathText join(MathText separator, List<MathText> items) {
    return new MathText(
        items.stream().map(MathText::plain).collect(Collectors.joining(separator.plain)),
        items.stream().map(MathText::latex).collect(Collectors.joining(separator.latex)));
  }

  MathText then(MathText next) {
    return new MathText(plain + next.plain, latex + next.latex);
  }

  MathText then(String both) {
    return then(of(both));
  }

  public boolean isEmpty() {
    return plain.isEmpty();
  }
}
