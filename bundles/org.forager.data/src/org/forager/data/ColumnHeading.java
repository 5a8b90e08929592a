package org.forager.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.units.UnitPhrase;

/** A column's header, split into a name and a unit, which may be empty. */
record ColumnHeading(String text, String name, String unit) {
  private static final Pattern BRACKETED =
      Pattern.compile("(.+?)( ?\\((.+)\\)| ?\\[([^\\[\\]]+)\\])");

  /** As in "algae (cells/ml) x 10^6", "algae, mg/L" and "cover %". */
  private static final Pattern TRAILING = Pattern.compile("(?<=\\S)(?:,? |(?=\\())(?=.*[/^%°⁻³⁶])");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?:[kmcuµμn]?(?:g|m|s|L|l|mol|M|J|W)|(?i:h|hrs?|hours?|d|days?|min|minutes?|sec|seconds?|weeks?|months?|yrs?|years?"
              + "|ha|kcal|ind|individuals|cells|counts?|thousands?|millions?|number|percent|ppm|units?))\\.?[23²³]?"
              + "|[-%]|°.*|.*[/^⁻⁶].*|.* [a-zA-Z]+-\\d|[x×] ?10+|\\(.*\\)|\\[.*\\]");

  static ColumnHeading of(String text, String unitBelow) {
    Matcher match = BRACKETED.matcher(text);
    if (match.matches()) {
      String inside = match.group(3) != null ? match.group(3) : match.group(4);
      // N[topi] is an element of a set, not N in the unit topi.
      if (!match.group(2).startsWith("[") || isUnit(inside)) {
        boolean two = inside.matches("[^(]*\\).*\\(.*");
        return new ColumnHeading(text, match.group(1), spell(two ? "(" + inside + ")" : inside));
      }
    }
    for (Matcher gap = TRAILING.matcher(text); unitBelow.isEmpty() && gap.find(); ) {
      String rest = text.substring(gap.end());
      if (UnitPhrase.read(rest).isUnderstood()) {
        return new ColumnHeading(text, text.substring(0, gap.start()), rest);
      }
    }
    return new ColumnHeading(text, text, spell(unitBelow.replaceFirst("^[(\\[](.*)[)\\]]$", "$1")));
  }

  static boolean isUnit(String text) {
    return UNIT.matcher(text).matches();
  }

  /** A unit as it is written, except that a single word becomes its symbol. */
  static String spell(String unit) {
    return unit.strip().equals("-") ? "" : UnitPhrase.symbol(unit.strip());
  }
}
