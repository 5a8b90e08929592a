package org.forager.data;

import java.util.List;
import java.util.regex.Pattern;

/** Numbers written with a decimal point or a decimal comma, and with or without digit groups. */
final class Decimals {
  /** The decimal mark that some text shows. */
  enum Mark {
    NONE,
    POINT,
    COMMA,
    BOTH;

    Mark and(Mark other) {
      return this == NONE ? other : other == NONE || other == this ? this : BOTH;
    }
  }

  private static final Pattern WITH_POINT = pattern("\\.", "[, '’]");
  private static final Pattern WITH_COMMA = pattern(",", "[. '’]");

  private Decimals() {}

  private static Pattern pattern(String mark, String group) {
    String whole = "(?:[1-9]\\d{0,2}(?:" + group + "\\d{3}){1,6}|\\d+)";
    return Pattern.compile(
        "[-+−–]?(?:" + whole + "(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][-+−]?\\d+)?");
  }

  static boolean isNumber(String text) {
    return WITH_POINT.matcher(text).matches() || WITH_COMMA.matcher(text).matches();
  }

  /** The number that the text is under a decimal mark; NaN if it is none. */
  static double read(String text, Mark mark) {
    if (!(mark == Mark.POINT ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
      return Double.NaN;
    }
    StringBuilder plain = new StringBuilder();
    for (char c : text.toCharArray()) {
      if (c == (mark == Mark.POINT ? '.' : ',')) {
        plain.append('.');
      } else if (c == '−' || c == '–') {
        plain.append('-');
      } else if (".,'’ ".indexOf(c) < 0) {
        plain.append(c);
      }
    }
    return Double.parseDouble(plain.toString());
  }

  /** What some cells prove: {@code 1,5} proves a comma, while {@code 1,500} proves nothing. */
  static Mark shownBy(List<Cell> cells) {
    Mark shown = Mark.NONE;
    for (Cell cell : cells) {
      if (!cell.stored()) {
        boolean point = WITH_POINT.matcher(cell.text()).matches();
        boolean comma = WITH_COMMA.matcher(cell.text()).matches();
        shown = point == comma ? shown : shown.and(point ? Mark.POINT : Mark.COMMA);
      }
    }
    return shown;
  }
}
