package org.forager.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Times that are spread over several columns: year, month, day, hour, minute and second. */
final class CalendarColumns {
  private static final String YEAR = "year|yr|yyyy|jahr|année|año";
  private static final String MONTH = "month|mon|mo|mm|monat|mois|mes";
  private static final String DAY = "day|dd|dayofmonth|tag|jour|día";
  private static final String DAY_OF_YEAR =
      "doy|yday|jday|dayofyear|julian(day|date)?|ordinal(day|date)";
  private static final String TIME_OF_DAY = "time|timeofday|clock|zeit|uhrzeit";
  private static final List<String> CLOCK = List.of("hour|hr|hh", "minute|min", "second|sec");

  private final DataFile data;
  private final List<DataColumn> used = new ArrayList<>();

  private CalendarColumns(DataFile data) {
    this.data = data;
  }

  /** The times, if a year stands beside a month or a day of the year, or a day beside an hour. */
  static Optional<RowTimes> read(DataFile data) {
    return Optional.ofNullable(new CalendarColumns(data).times());
  }

  /** Dates with the time of day that other columns give them. */
  static RowTimes withClock(DataFile data, DataColumn dates, List<String> notes) {
    CalendarColumns calendar = new CalendarColumns(data);
    calendar.used.add(dates);
    return calendar.dated(dates, notes);
  }

  static boolean isPart(DataColumn column) {
    return FileContext.key(column.name()).matches(String.join("|", YEAR, MONTH, DAY, DAY_OF_YEAR));
  }

  private @Nullable RowTimes times() {
    DataColumn year = named(YEAR);
    DataColumn month = named(MONTH);
    DataColumn day = named(DAY);
    DataColumn ordinal = named(DAY_OF_YEAR);
    if (year == null || (month == null && ordinal == null)) {
      return year == null && month == null && day != null ? daysAndHours(day) : null;
    }
    int[] years = whole(year, 1000, 9999, "a year with four digits");
    if (ordinal != null && (month == null || day == null)) {
      int[] days = whole(ordinal, 1, 366, "a day of the year");
      return dated(ordinal, row -> LocalDate.ofYearDay(years[row], days[row]));
    }
    int[] months = months(Objects.requireNonNull(month));
    if (day == null) {
      return monthly(month, years, months);
    }
    int[] days = whole(day, 1, 31, "a day of the month");
    return dated(day, row -> LocalDate.of(years[row], months[row], days[row]));
  }

  private RowTimes dated(DataColumn day, IntFunction<LocalDate> date) {
    int[] days = new int[data.rows()];
    for (int row = 0; row < days.length; row++) {
      try {
        days[row] = (int) date.apply(row).toEpochDay();
      } catch (DateTimeException e) {
        throw day.fault("data-time", row, "gives a date that is not in the calendar.");
      }
    }
    List<DataCell> cells =
        new LazyList<>(
            data.rows(),
            row -> day.cells().get(row).with(LocalDate.ofEpochDay(days[row]).toString()));
    return dated(new DataColumn(joinedName(), cells, data.source()), new ArrayList<>());
  }

  /** Loggers keep the date in one column and the time of day in others. */
  private RowTimes dated(DataColumn dates, List<String> notes) {
    DataColumn timed = dates;
    DataColumn clock = named(TIME_OF_DAY);
    if (!dates.text(0).contains(":")) {
      if (clock != null && clock.text(0).matches("(?i)\\d\\d?:\\d\\d(:[\\d.]+)?( ?[ap]m)?")) {
        used.add(clock);
        timed = appended(dates, clock::text);
      } else {
        double[] seconds = secondsOfDay();
        if (seconds != null) {
          timed = appended(dates, row -> Dates.elapsed(seconds[row] / Dates.SECONDS_A_DAY));
          notes.add(
              "The time of day is taken from '"
                  + Objects.requireNonNull(named(CLOCK.getFirst())).name()
                  + "'.");
        }
      }
    }
    return DateColumns.read(timed, notes).from(used);
  }

  private DataColumn appended(DataColumn dates, IntFunction<String> clock) {
    return dates.withCells(
        new LazyList<>(
            data.rows(),
            row -> dates.cells().get(row).with(dates.text(row) + " " + clock.apply(row))));
  }

  /** Null unless a column of hours could be that of a clock; 0, 24, 48 are hours elapsed. */
  private double @Nullable [] secondsOfDay() {
    DataColumn hour = named(CLOCK.getFirst());
    if (hour == null
        || !hour.isNumeric()
        || Arrays.stream(hour.numbers()).anyMatch(h -> h < 0 || h >= 24)) {
      return null;
    }
    double[] seconds = new double[data.rows()];
    for (int k = 0; k < CLOCK.size(); k++) {
      DataColumn part = named(CLOCK.get(k));
      // Beside 'max', 'min' is no minute.
      if (part == null || (k == 1 && named("max") != null)) {
        break;
      }
      used.add(part);
      double[] values = part.numbers();
      for (int row = 0; row < seconds.length; row++) {
        if (!(values[row] >= 0 && values[row] < 60)) {
          throw part.fault(
              "data-time", row, "is no part of a time of day. Give it a value, or remove the row.");
        }
        seconds[row] += values[row] * Math.pow(60, 2 - k);
      }
    }
    return seconds;
  }

  /** From a column such as 08:30:00, or else from the hours. */
  private double @Nullable [] secondsOfClock() {
    DataColumn clock = named(TIME_OF_DAY);
    if (clock == null || !TimeColumns.isElapsed(data, clock)) {
      return secondsOfDay();
    }
    used.add(clock);
    double[] seconds = TimeColumns.elapsed(clock).in("s");
    return Arrays.stream(seconds).allMatch(second -> second < Dates.SECONDS_A_DAY) ? seconds : null;
  }

  private @Nullable RowTimes daysAndHours(DataColumn day) {
    double[] seconds = day.isNumeric() && day.labels(2).size() > 1 ? secondsOfClock() : null;
    if (seconds == null) {
      return null;
    }
    int[] days =
        whole(
            day, -Integer.MAX_VALUE, Integer.MAX_VALUE, "a whole number of days, beside the hours");
    Arrays.setAll(seconds, row -> days[row] + seconds[row] / Dates.SECONDS_A_DAY);
    String note =
        "Time is '"
            + day.name()
            + "' plus the hours of that day; a model with no unit of time counts in days.";
    return new RowTimes(day, seconds, "day", List.of(note)).from(used);
  }

  private RowTimes monthly(DataColumn month, int[] years, int[] months) {
    int[] counted =
        IntStream.range(0, years.length).map(row -> 12 * years[row] + months[row] - 1).toArray();
    int first = Arrays.stream(counted).min().orElseThrow();
    String origin = YearMonth.of(first / 12, first % 12 + 1).toString();
    return new RowTimes(
            month,
            Arrays.stream(counted).mapToDouble(count -> count - first).toArray(),
            "month",
            origin,
            "Time 0 is "
                + origin
                + ", the earliest in '"
                + joinedName().name()
                + "'; a model with no unit of time counts in months.",
            List.of())
        .from(used);
  }

  private int[] months(DataColumn column) {
    return whole(
        column,
        column
            .withCells(
                new LazyList<>(
                    data.rows(),
                    row -> {
                      DataCell cell = column.cells().get(row);
                      return cell.text().matches("\\p{L}{3,}\\.?")
                          ? cell.with(Integer.toString(Dates.month(cell.text().replace(".", ""))))
                          : cell;
                    }))
            .numbers(),
        1,
        12,
        "a month");
  }

  private int[] whole(DataColumn column, int least, int most, String meaning) {
    return whole(column, column.numbers(), least, most, meaning);
  }

  private int[] whole(DataColumn column, double[] values, int least, int most, String meaning) {
    used.add(column);
    for (int row = 0; row < values.length; row++) {
      if (!(values[row] >= least && values[row] <= most && values[row] == Math.rint(values[row]))) {
        throw column.fault(
            "data-time",
            row,
            "is not "
                + meaning
                + ". Mend it or, if one column alone holds the time, call that column 't'.");
      }
    }
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  private ColumnHeading joinedName() {
    String name = used.stream().map(DataColumn::name).collect(Collectors.joining(", "));
    return new ColumnHeading(name, name, "");
  }

  private @Nullable DataColumn named(String names) {
    return data.columns().stream()
        .filter(column -> FileContext.key(column.name()).matches(names))
        .findFirst()
        .orElse(null);
  }
}
