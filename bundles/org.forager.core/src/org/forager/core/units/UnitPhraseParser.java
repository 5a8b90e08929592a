package org.forager.core.units;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.units.UnitPhrase.Factor;
import org.jspecify.annotations.Nullable;

/**
 * Splits a written unit into its factors. All that follows a stroke divides, as in {@code mg/100
 * ml}, until a sign of multiplication.
 */
final class UnitPhraseParser {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String POWER =
      "(?:\\^ ?[({]?(?<power>[-+]?\\d+(?:\\.\\d+)?)(?:(?<=[({]\\d|[({]-\\d)(?:/(?<root>\\d))?[)}])?"
          + "|(?<bare>-[1-4])(?!\\d))?";
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G[ .·∙⋅]*(?:(?<sign>[/*,(\\[])|(?:(?<close>[)\\]])"
              + "|(?<number>\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?)|(?<word>[\\p{L}%#°][\\p{L}\\d_]*))\\.?"
              + POWER
              + ")");
  private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\d_]*");

  private static final Pattern CAPITALS =
      Pattern.compile("(?<!\\p{L})(?:[KMU]?(?:G|MOL)|[MU]L|[CK]?M(?=\\^?-?[23])|HA)(?!\\p{L})");

  /** "106" is 10⁶ that has lost its superscript, and people write "10E6" for it too. */
  private static final Pattern GARBLED_POWER = Pattern.compile("10[2-9]|10[eE].*");

  /** No unit has more factors; it also bounds the depth of brackets. */
  private static final int LONGEST = 200;

  private final Matcher token;
  private int end;
  private boolean understood = true;

  private UnitPhraseParser(String text) {
    token = TOKEN.matcher(text);
  }

  /** The factors; null if the text is no product of numbers and words. */
  static @Nullable List<Factor> factors(String written) {
    if (written.length() > LONGEST) {
      return null;
    }
    String text = plain(written);
    UnitPhraseParser parser = new UnitPhraseParser(text);
    List<Factor> factors = parser.product();
    return parser.understood && parser.end == text.length() ? factors : null;
  }

  private static String plain(String written) {
    StringBuilder text = new StringBuilder();
    boolean raised = false;
    for (char c : written.strip().toCharArray()) {
      int index = SUPERSCRIPTS.indexOf(c);
      text.append(index >= 0 && !raised ? "^" : "")
          .append(index < 0 ? c : "0123456789-".charAt(index));
      raised = index >= 0;
    }
    String spaced =
        uncapitalised(text.toString())
            .replaceAll("[−–]", "-")
            .replace("**", "^")
            .replaceAll("(?i)\\bper ?cent\\b", "%")
            .replaceAll("(?i)\\bper\\b", "/")
            .replaceAll("(?i)^in (?=.)|\\bof\\b|(?<=dry|wet|fresh) (weight|wt|mass|matter)\\b", "")
            .replaceAll("(?i)\\b(chl)(orophyll)?[ .-]?a\\b", "$1")
            .replaceAll("(?i)\\b(sq\\.?|square) (\\p{L}+)", "$2^2")
            .replaceAll("(?i)\\bcubic (\\p{L}+)", "$1^3")
            .replaceAll("(?:\\b(?:mu|micro|u)|[µμ]) ?(?=(mol|[gLlmM])\\b)", "u")
            .replaceAll("×|(?<!\\p{L})[xX](?= ?\\d)", "*")
            .replaceAll("(?<=[1-9]|\\d\\d)[, '](?=000)", "")
            .replaceAll("(?<=\\d),(?=\\d)", ".")
            .replaceAll("(?<=000)'?s\\b", "");
    return WORD.matcher(spaced).replaceAll(UnitPhraseParser::respelled).strip();
  }

  /** In a header that is all capitals, such as "CELLS/ML", M is milli and not mega. */
  private static String uncapitalised(String text) {
    boolean shouted =
        text.equals(text.toUpperCase(Locale.ROOT))
            && WORD.matcher(text).results().anyMatch(word -> KnownUnits.find(word.group()) == null);
    return shouted
        ? CAPITALS.matcher(text).replaceAll(word -> word.group().toLowerCase(Locale.ROOT))
        : text;
  }

  private static String respelled(MatchResult match) {
    String word = match.group();
    String stem = word.substring(0, word.length() - 1);
    return word.matches(".+[23]") && UnitWords.known(stem) != null
        ? stem + "^" + word.charAt(stem.length())
        : UnitWords.parted(word);
  }

  /** Reads to the end, or to a closing bracket, whose power it applies. */
  private List<Factor> product() {
    List<Factor> factors = new ArrayList<>();
    int sign = 1;
    while (token.find()) {
      end = token.end();
      String mark = token.group("sign");
      if (token.group("close") != null) {
        return raised(factors, power());
      } else if (mark == null) {
        add(factors, sign);
      } else if ("([".contains(mark)) {
        factors.addAll(raised(product(), sign));
      } else {
        sign = mark.equals("/") ? -1 : 1;
      }
    }
    return factors;
  }

  private void add(List<Factor> factors, int sign) {
    double own = power();
    String number = token.group("number");
    if (number != null) {
      understood &= !GARBLED_POWER.matcher(number).matches();
      factors.add(new Factor("", Math.pow(Double.parseDouble(number), own), sign, ""));
      return;
    }
    String word = token.group("word");
    // In "mg/L d-1" the day divides once, not twice.
    double power = own < 0 ? own : sign * own;
    int last = factors.size() - 1;
    Factor before = last < 0 ? null : factors.get(last);
    Double multiple = UnitWords.multiple(word);
    if (multiple != null) {
      factors.add(new Factor("", multiple, power, ""));
    } else if (before != null && before.isMatter() && UnitWords.isSubstance(word)) {
      // In "g C-1" the power is that of the grams.
      factors.set(last, new Factor(before.word(), 1, own < 0 ? own : before.power(), word));
    } else {
      if (own < 0 && last > 0 && before != null && before.isSampleSize()) {
        // "mg 100 ml-1"
        factors.set(last, new Factor("", before.number(), -1, ""));
      }
      factors.add(new Factor(word, 1, power, ""));
    }
  }

  private double power() {
    String power = token.group("power") != null ? token.group("power") : token.group("bare");
    String root = token.group("root");
    return (power == null ? 1 : Double.parseDouble(power))
        / (root == null ? 1 : Double.parseDouble(root));
  }

  private static List<Factor> raised(List<Factor> factors, double power) {
    return factors.stream()
        .map(one -> new Factor(one.word(), one.number(), one.power() * power, one.substance()))
        .toList();
  }
}
