package org.forager.data;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Dates as people and spreadsheets write them. */
final class Dates {
  /** Day 0 of the usual spreadsheet serial numbers, for dates from March 1900. */
  static final LocalDateTime SERIAL_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

  static final int SECONDS_A_DAY = 86_400;

  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?<a>\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?(?<gap>[-/]|\\.? ?)(?<=[-/. ])(?<b>\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?"
              + "(?:(?:[-/. ]|[.,] )(?<c>\\d{4}|\\d{1,2}))?"
              + "(?:(?:T|,? )(?<h>\\d{1,2}):(?<m>\\d\\d)(?::(?<s>\\d\\d(?:\\.\\d+)?))? ?(?<half>[ap]m)?"
              + " ?(?<zone>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?)?");

  /**
   * One reading of a date.
   *
   * @param seconds since 1970, in UTC if it is zoned and otherwise by its own clock
   */
  record Moment(double seconds, boolean zoned, boolean shortYear) {}

  private Dates() {}

  static boolean isDate(String text) {
    return read(text, true) != null || read(text, false) != null;
  }

  /** A spreadsheet's serial number as an ISO date. */
  static String ofSerial(double days, LocalDateTime dayZero) {
    // Spreadsheets count a 29 February 1900, which never was.
    double counted = dayZero.equals(SERIAL_ZERO) && days < 60 ? days + 1 : days;
    return iso(dayZero.plusSeconds(Math.round(counted * SECONDS_A_DAY)));
  }

  /** Days as hours, minutes and seconds, such as {@code 36:15:00}. */
  static String elapsed(double days) {
    long millis = Math.round(Math.abs(days) * SECONDS_A_DAY * 1000);
    return (days < 0 ? "-" : "")
        + String.format(
                Locale.ROOT,
                "%d:%02d:%02d.%03d",
                millis / 3_600_000,
                millis / 60_000 % 60,
                millis / 1000 % 60,
                millis % 1000)
            .replace(".000", "");
  }

  static String iso(LocalDateTime moment) {
    return moment.toString().replaceFirst("T00:00$", "");
  }

  /** The date, or null if the text is none; {@code dayFirst} decides only where it is open. */
  static @Nullable Moment read(String text, boolean dayFirst) {
    if (text.length() < 6 || text.length() > 48) {
      return null;
    }
    Matcher match = DATE.matcher(text);
    String[] parts = match.matches() ? yearMonthDay(match, dayFirst) : null;
    if (parts == null || !isDigits(parts[0]) || !isDigits(parts[2]) || parts[0].length() % 2 == 1) {
      return null;
    }
    int year = Integer.parseInt(parts[0]);
    boolean shortYear = parts[0].length() == 2;
    year += !shortYear ? 0 : year < 69 ? 2000 : 1900;
    int hour = (int) number(match.group("h"));
    String half = match.group("half");
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    String zone = match.group("zone");
    try {
      ZoneOffset offset =
          zone == null || Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone);
      LocalDateTime local =
          LocalDateTime.of(
              year,
              month(parts[1]),
              Integer.parseInt(parts[2]),
              hour,
              (int) number(match.group("m")));
      return new Moment(
          local.toEpochSecond(offset) + number(match.group("s")), zone != null, shortYear);
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static String @Nullable [] yearMonthDay(Matcher match, boolean dayFirst) {
    String a = match.group("a");
    String b = match.group("b");
    String c = match.group("c");
    String gap = match.group("gap");
    if (c == null) {
      if (isDigits(a) && a.length() == 4) {
        return gap.equals("-") || gap.equals("/") ? new String[] {a, b, "1"} : null;
      }
      return b.length() == 4 && (!isDigits(a) || gap.equals("/")) ? new String[] {b, a, "1"} : null;
    }
    if (!isDigits(a)) {
      return new String[] {c, a, b};
    }
    if (isDigits(b) && gap.equals(" ")) {
      return null;
    }
    if (a.length() == 4) {
      return new String[] {a, b, c};
    }
    if (isDigits(b) && gap.equals("-") && c.length() == 2) {
      // In 24-01-02 the year may be at either end.
      return null;
    }
    return !isDigits(b) || gap.startsWith(".") || dayFirst
        ? new String[] {c, b, a}
        : new String[] {c, a, b};
  }

  /** From 1 to 12, or 0 for a word that is no month. */
  static int month(String text) {
    if (isDigits(text)) {
      return Integer.parseInt(text);
    }
    String lower = text.toLowerCase(Locale.ROOT);
    return 1
        + IntStream.range(0, 12)
            .filter(i -> MONTHS.get(i).startsWith(lower))
            .findFirst()
            .orElse(-1);
  }

  private static boolean isDigits(String text) {
    return Character.isDigit(text.charAt(0));
  }

  private static double number(@Nullable String text) {
    return text == null ? 0 : Double.parseDouble(text);
  }
}
