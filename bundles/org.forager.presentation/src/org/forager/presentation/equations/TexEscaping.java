package org.forager.presentation.equations;

import java.text.Normalizer;
import java.util.List;

/** Makes users' text safe for LaTeX: whatever it holds, it is printed and never obeyed. */
final class TexEscaping {
  private static final String LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
  static final List<String> GREEK =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
                  + "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega")
              .split(" ", -1));

  private TexEscaping() {}

  /** The command for a Greek letter, or nothing. */
  static String greek(int character) {
    int at = LETTERS.indexOf(character == '\u00B5' ? 'μ' : character);
    return at < 0 ? "" : "\\" + GREEK.get(at);
  }

  /** For a paragraph, a heading or a cell. */
  static String text(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : clean(text).codePoints().toArray()) {
      out.append(
          switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '`' -> "\\textasciigrave{}";
            case '<', '>', '|' -> "\\ensuremath{" + (char) c + "}";
            // After the end of a row, these would be read as its options.
            case '[', ']', '*' -> "{" + (char) c + "}";
            default ->
                greek(c).isEmpty() ? Character.toString(c) : "\\ensuremath{" + greek(c) + "}";
          });
    }
    return out.toString();
  }

  /** Upright, in maths mode. Letters beyond ASCII and Greek each stand in a {@code \text}. */
  static String word(String text) {
    StringBuilder out = new StringBuilder("\\mathrm{");
    for (int c : clean(text).codePoints().toArray()) {
      out.append(
          switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
            case '\\' -> "{\\backslash}";
            case '^' -> "{\\wedge}";
            case '~' -> "{\\sim}";
            case ' ' -> "\\ ";
            case '\'', '`', '"' -> "{\\prime}";
            case '@' -> "\\text{@}";
            case '-' -> "\\text{-}";
            default ->
                c < 128
                    ? Character.toString(c)
                    : greek(c).isEmpty()
                        ? "\\text{" + Character.toString(c) + "}"
                        : "{" + greek(c) + "}";
          });
    }
    return out.append('}').toString();
  }

  /** A number, with a power of ten where it has one. */
  static String number(String digits) {
    int e = digits.indexOf('e');
    if (e < 0) {
      return digits.replace("Infinity", "\\infty").replace("NaN", "\\mathrm{NaN}");
    }
    String power = "10^{" + digits.substring(e + 1) + "}";
    return digits.startsWith("1e") ? power : digits.substring(0, e) + " \\times " + power;
  }

  private static String clean(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .replaceAll("[\\p{Cc}\\p{Cs}\\p{Z}]+", " ");
  }
}
