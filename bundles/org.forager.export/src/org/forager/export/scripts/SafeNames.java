package org.forager.export.scripts;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives things distinct names of ASCII letters, digits and underscores, avoiding a target's own
 * words.
 */
public final class SafeNames {
  private static final List<String> GREEK =
      List.of(
          "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
          "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon",
          "phi", "chi", "psi", "omega");

  private final Set<String> taken;
  private final Map<List<String>, String> given = new HashMap<>();

  /** Names that are safe as they are keep their spelling, whichever is asked for first. */
  public SafeNames(Collection<String> reserved, Collection<String> modelNames) {
    taken = new HashSet<>(reserved);
    modelNames.stream()
        .filter(name -> spelled(name).equals(name) && !taken.contains(name))
        .forEach(this::of);
  }

  /** The name of one of the model's quantities. */
  public String of(String name) {
    return of("", name);
  }

  /** The name of a thing of another sort, such as a set; the same each time it is asked for. */
  public String of(String sort, String name) {
    return given.computeIfAbsent(List.of(sort, name), key -> fresh(name));
  }

  /** A name like the one wished for, which nothing else has. */
  public String fresh(String wish) {
    String plain = spelled(wish);
    String name = plain;
    for (int number = 1; !taken.add(name); number++) {
      name = plain + (number == 1 ? "_" : "_" + number);
    }
    return name;
  }

  private static String spelled(String name) {
    StringBuilder text = new StringBuilder();
    for (char c :
        Normalizer.normalize(name, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}|\\]$", "")
            .toCharArray()) {
      int greek = Character.toLowerCase(c) - 'α';
      if (greek >= 0 && greek < GREEK.size()) {
        String word = GREEK.get(greek);
        text.append(
                Character.isUpperCase(c) ? Character.toUpperCase(word.charAt(0)) : word.charAt(0))
            .append(word.substring(1));
      } else {
        text.append(
            !Character.isLetterOrDigit(c)
                ? "_"
                : c < 128 ? Character.toString(c) : "u" + Integer.toHexString(c));
      }
    }
    return text.isEmpty() || !Character.isLetter(text.charAt(0)) ? "x" + text : text.toString();
  }
}
