package org.forager.data;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Reads a column of dates as days since the earliest. */
final class DateColumns {
  /** Years of two digits that lie further apart than this may be in either century. */
  private static final int HALF_A_CENTURY = 50 * 365;

  private DateColumns() {}

  static RowTimes read(DataColumn column, List<String> notes) {
    List<DataCell> cells = column.cells();
    boolean dayFirst = isDayFirst(column, cells);
    double[] days = new double[cells.size()];
    boolean zoned = false;
    boolean shortYears = false;
    for (int row = 0; row < days.length; row++) {
      DataCell cell = cells.get(row);
      Dates.Moment moment = Dates.read(cell.text(), dayFirst);
      if (moment == null) {
        throw column.fault(
            "data-time",
            cell,
            "is not a date like the others. Write it as year-month-day, such as 2024-01-31.");
      }
      if (row > 0 && moment.zoned() != zoned) {
        throw column.fault(
            "data-ambiguous",
            cell,
            "differs from the first date in naming a time zone. Give all of them one, or none.");
      }
      zoned = moment.zoned();
      shortYears |= moment.shortYear();
      days[row] = moment.seconds();
    }
    double first = Arrays.stream(days).min().orElseThrow();
    Arrays.setAll(days, row -> (days[row] - first) / Dates.SECONDS_A_DAY);
    if (shortYears && Arrays.stream(days).anyMatch(day -> day > HALF_A_CENTURY)) {
      throw column.fault(
          "data-ambiguous",
          cells.getFirst(),
          "and the dates below it leave their century open. Write years with four digits.");
    }
    String origin =
        Dates.iso(LocalDateTime.ofEpochSecond((long) Math.floor(first), 0, ZoneOffset.UTC))
            + (zoned ? " UTC" : "");
    String originNote =
        "Time 0 is "
            + origin
            + ", the earliest date in '"
            + column.name()
            + "'; a model with no unit of time counts in days.";
    return new RowTimes(column, days, "day", origin, originNote, List.copyOf(notes));
  }

  private static boolean isDayFirst(DataColumn column, List<DataCell> cells) {
    DataCell open = null;
    for (DataCell cell : cells) {
      Dates.Moment dayFirst = Dates.read(cell.text(), true);
      Dates.Moment monthFirst = Dates.read(cell.text(), false);
      if ((dayFirst == null) != (monthFirst == null)) {
        return dayFirst != null;
      }
      if (open == null && !Objects.equals(dayFirst, monthFirst)) {
        open = cell;
      }
    }
    if (open != null) {
      throw column.fault(
          "data-ambiguous",
          open,
          "could have the day or the month first, and no other date shows which. Write dates as year-month-day, such as 2024-01-31.");
    }
    return true;
  }
}
