package org.forager.core;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a mistyped one was probably meant to be. */
public final class Spelling {
  private Spelling() {}

  public static Optional<String> nearest(String typed, Collection<String> known) {
    String lower = typed.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Math.min(3, (typed.length() + 2) / 3) + 1;
    for (String name : known) {
      if (Math.abs(name.length() - typed.length()) < least && !name.equals(typed)) {
        int distance = distance(lower, name.toLowerCase(Locale.ROOT));
        if (distance < least && distance < Math.max(name.length(), typed.length())) {
          least = distance;
          best = name;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** A sentence to append, starting with a space: the nearest name, or else a short list of all. */
  public static String hint(String typed, Collection<String> known) {
    return nearest(typed, known)
        .map(name -> " Did you mean '" + name + "'?")
        .orElseGet(
            () ->
                known.isEmpty() || known.size() > 20
                    ? ""
                    : " Choose from: " + String.join(", ", known) + ".");
  }

  /** Edits between two words, where swapping neighbours counts as one. */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        d[i][j] = Math.min(d[i - 1][j - 1] + change, 1 + Math.min(d[i - 1][j], d[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
