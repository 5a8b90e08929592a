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

  private static boolean fits(String text, Mark mark) {
    // Most cells are digits with at most a point, and need no pattern.
    int point = text.indexOf('.');
    boolean plain = text.length() > (point < 0 ? 0 : 1);
    for (int i = 0; plain && i < text.length(); i++) {
      plain = i == point || (text.charAt(i) >= '0' && text.charAt(i) <= '9');
    }
    if (plain && (point < 0 || mark == Mark.POINT || point != text.length() - 4)) {
      return point < 0 || mark == Mark.POINT;
    }
    return (mark == Mark.POINT ? WITH_POINT : WITH_COMMA).matcher(text).matches();
  }

  static boolean isNumber(String text) {
    return fits(text, Mark.POINT) || fits(text, Mark.COMMA);
  }

  /** The number that the text is under a decimal mark; NaN if it is none. */
  static double read(String text, Mark mark) {
    if (!fits(text, mark)) {
      return Double.NaN;
    }
    if (mark == Mark.POINT && isBare(text)) {
      return Double.parseDouble(text);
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

  private static boolean isBare(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '-' || text.charAt(i) > 'e') {
        return false;
      }
    }
    return true;
  }

  /** What some cells prove: {@code 1,5} proves a comma, while {@code 1,500} proves nothing. */
  static Mark shownBy(List<DataCell> cells) {
    Mark shown = Mark.NONE;
    for (DataCell cell : cells) {
      if (!cell.stored()) {
        boolean point = fits(cell.text(), Mark.POINT);
        boolean comma = fits(cell.text(), Mark.COMMA);
        shown = point == comma ? shown : shown.and(point ? Mark.POINT : Mark.COMMA);
      }
    }
    return shown;
  }
}
