package org.forager.core.units;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The words of a {@link UnitPhrase}, as people spell them. */
final class UnitWords {
  private static final Map<String, String> SYMBOLS =
      Map.ofEntries(
          Map.entry("secs?|seconds?", "s"),
          Map.entry("mins?|minutes?", "min"),
          Map.entry("h|hrs?|hours?", "h"),
          Map.entry("d|days?", "day"),
          Map.entry("wks?|weeks?", "week"),
          Map.entry("mo|months?", "month"),
          Map.entry("y|yrs?|years?", "year"),
          Map.entry("lit(re|er)s?", "L"),
          Map.entry("grams?|grammes?", "g"),
          Map.entry("met(re|er)s?", "m"),
          Map.entry("moles?", "mol"),
          Map.entry("hectares?", "ha"),
          Map.entry("tonnes?", "t"),
          Map.entry("kelvin", "K"),
          Map.entry("cc", "mL"),
          Map.entry("percent|pct", "%"));
  private static final Map<String, String> PREFIXES =
      Map.of("nano", "n", "micro", "u", "milli", "m", "centi", "c", "kilo", "k");
  private static final Map<String, Double> MULTIPLES =
      Map.of("hundred", 1e2, "thousand", 1e3, "million", 1e6, "billion", 1e9);
  private static final Pattern COUNT =
      Pattern.compile(
          "(?i)#|n|no|nr|num|(number|count|ind|indiv|individual|cell|animal|organism)s?");
  private static final String SUBSTANCES =
      "C|N|P|S|K|Si|Fe|Ca|Mg|O2|CO2|NO3|NH4|PO4|SiO2|(?i:chl|chla|dw|dm|fw|ww|afdw|afdm"
          + "|dry|wet|fresh|carbon|nitrogen|phosphorus)";
  private static final Pattern SUBSTANCE = Pattern.compile(SUBSTANCES);
  private static final Pattern JOINED = Pattern.compile("(.?(?:g|mol))_?(" + SUBSTANCES + ")");

  private UnitWords() {}

  /** The symbol that a model would write for a word, or the word itself. */
  static String symbol(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    for (Map.Entry<String, String> prefix : PREFIXES.entrySet()) {
      if (lower.startsWith(prefix.getKey())) {
        String joined = prefix.getValue() + symbol(lower.substring(prefix.getKey().length()));
        return KnownUnits.find(joined) != null && joined.length() > 1 ? joined : word;
      }
    }
    return SYMBOLS.entrySet().stream()
        .filter(entry -> lower.matches(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(word);
  }

  static @Nullable Unit known(String word) {
    return KnownUnits.find(symbol(word));
  }

  /** 1000 for "thousands"; null for a word that is no number. */
  static @Nullable Double multiple(String word) {
    return MULTIPLES.get(singular(word));
  }

  static String singular(String word) {
    return word.toLowerCase(Locale.ROOT).replaceFirst("(?<=..)s$", "");
  }

  static boolean isCount(String word) {
    return COUNT.matcher(word).matches();
  }

  /** Whether a word can say what was weighed, as C does in "mg C". */
  static boolean isSubstance(String word) {
    return SUBSTANCE.matcher(word).matches();
  }

  /** One name for the ways to write a substance. */
  static String substance(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return switch (lower) {
      case "dw", "dm" -> "dry";
      case "fw", "ww", "fresh" -> "wet";
      case "afdm" -> "afdw";
      case "chla" -> "chl";
      case "carbon", "nitrogen", "phosphorus" -> lower.substring(0, 1);
      default -> lower;
    };
  }

  /** "mgC" as "mg C". */
  static String parted(String word) {
    Matcher match = JOINED.matcher(word);
    return match.matches() && known(match.group(1)) != null
        ? match.group(1) + " " + match.group(2)
        : word;
  }
}
