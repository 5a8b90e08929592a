package org.forager.data;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's header, split into a name and a unit, which may be empty. */
record ColumnHeading(String text, String name, String unit) {
  private static final Pattern BRACKETED =
      Pattern.compile("(.+?)( ?\\((.+)\\)| ?\\[([^\\[\\]]+)\\])");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?:[kmcuµμn]?(?:g|m|s|L|l|mol|M|J|W)|(?i:h|hrs?|hours?|d|days?|min|minutes?|sec|seconds?|weeks?|months?|yrs?|years?"
              + "|ha|kcal|ind|individuals|cells|counts?|thousands?|number|percent|ppm|units?))\\.?[23²³]?"
              + "|[-%]|°.*|.*[/^⁻].*|.* [a-zA-Z]+-\\d|\\(.*\\)|\\[.*\\]");
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

  static ColumnHeading of(String text, String unitBelow) {
    Matcher match = BRACKETED.matcher(text);
    if (match.matches()) {
      String inside = match.group(3) != null ? match.group(3) : match.group(4);
      // N[topi] is an element of a set, not N in the unit topi.
      if (!match.group(2).startsWith("[") || isUnit(inside)) {
        return new ColumnHeading(text, match.group(1), spell(inside));
      }
    }
    return new ColumnHeading(text, text, spell(unitBelow.replaceFirst("^[(\\[](.*)[)\\]]$", "$1")));
  }

  static boolean isUnit(String text) {
    return UNIT.matcher(text).matches();
  }

  /** A unit as a model would write it: {@code g m⁻²} is {@code g*m^-2}. */
  static String spell(String unit) {
    StringBuilder plain = new StringBuilder();
    boolean raised = false;
    for (char c : unit.strip().toCharArray()) {
      int index = SUPERSCRIPTS.indexOf(c);
      plain
          .append(index >= 0 && !raised ? "^" : "")
          .append(index < 0 ? c : "0123456789-".charAt(index));
      raised = index >= 0;
    }
    String spelled =
        plain
            .toString()
            .replace('−', '-')
            .replace(" per ", "/")
            .replaceAll(" ?/ ?", "/")
            .replaceAll("\\b([a-zA-Z]{1,3}|day|year)(-[1-3]|(?<=m)[23])\\b", "$1^$2");
    return switch (spelled.toLowerCase(Locale.ROOT)) {
      case "-" -> "";
      case "d", "days", "day" -> "day";
      case "hr", "hrs", "hour", "hours" -> "h";
      case "minute", "minutes", "mins" -> "min";
      case "sec", "second", "seconds" -> "s";
      case "wk", "week", "weeks" -> "week";
      case "month", "months" -> "month";
      case "y", "yr", "yrs", "year", "years" -> "year";
      default -> spelled.contains("^") ? spelled.replaceAll(" ?[·*] ?| ", "*") : spelled;
    };
  }
}
