package org.forager.teaching.equations;

import java.util.List;
import java.util.stream.Collectors;

/** A piece of mathematics, as plain text and as LaTeX for maths mode. */
public record Written(String plain, String latex) {
  public static final Written NOTHING = new Written("", "");

  /** What reads the same in both. */
  static Written of(String both) {
    return new Written(both, both);
  }

  /** Words among mathematics. */
  static Written words(String words) {
    return new Written(words, "\\text{" + words + "}");
  }

  static Written join(Written separator, List<Written> items) {
    return new Written(
        items.stream().map(Written::plain).collect(Collectors.joining(separator.plain)),
        items.stream().map(Written::latex).collect(Collectors.joining(separator.latex)));
  }

  Written then(Written next) {
    return new Written(plain + next.plain, latex + next.latex);
  }

  Written then(String both) {
    return then(of(both));
  }

  public boolean isEmpty() {
    return plain.isEmpty();
  }
}
