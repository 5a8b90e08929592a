package org.forager.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.jspecify.annotations.Nullable;

/** Finds the time column of a file and reads it: plain numbers, calendar years or dates. */
final class TimeColumns {
  /** Names for time, the plainest first. */
  private static final List<String> NAMES =
      List.of(
          "time|times|zeit|temps|tiempo|tempo|elapsed(time)?|time(in)?(s|sec|seconds|min|minutes|h|hr|hrs|hours|d|days?|weeks?|months?|y|yr|years?)",
          "dates?|datetime|timestamp|datum|fecha",
          "years?|yr|jahr|année|año|days?|weeks?|months?|hours?|minutes?|seconds?|steps?|timesteps?|generations?",
          "doy|dayofyear|julianday");

  private static final Pattern ELAPSED =
      Pattern.compile("(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))?");

  private TimeColumns() {}

  static boolean isNamedAsTime(DataColumn column) {
    return column.name().equals("t")
        || NAMES.stream().anyMatch(FileContext.key(column.name())::matches);
  }

  /** The times, if it is plain where they are, leaving {@code except} out. */
  static Optional<RowTimes> find(DataFile data, @Nullable DataColumn except) {
    List<DataColumn> others =
        data.columns().stream().filter(column -> !column.equals(except)).toList();
    Predicate<DataColumn> readable =
        column ->
            column.isNumeric()
                || column.isDates()
                || isElapsed(data, column)
                || TimeLabels.fit(column);
    Function<Predicate<DataColumn>, Optional<RowTimes>> by =
        test -> only(data, others.stream().filter(test).toList()).map(column -> read(data, column));
    Predicate<DataColumn> plain = named(0).and(readable);
    return by.apply(((Predicate<DataColumn>) column -> column.name().equals("t")).and(readable))
        .or(() -> by.apply(plain.and(column -> !isElapsed(data, column))))
        .or(() -> by.apply(DataColumn::isDates))
        .or(() -> by.apply(named(1).and(readable)))
        .or(() -> CalendarColumns.read(data.withColumns(others)))
        .or(() -> by.apply(plain))
        .or(() -> by.apply(named(2).and(readable)))
        .or(() -> by.apply(named(3).and(readable)))
        // A capital T is more often temperature, so it comes late.
        .or(
            () ->
                by.apply(
                    column ->
                        column.name().equals("T")
                            && readable.test(column)
                            && (column.unit().isEmpty() || RowTimes.isUnit(column.unit()))))
        // D1 and H2 may be plots, but Day 3 is a time under any header.
        .or(
            () ->
                by.apply(
                    column -> TimeLabels.fit(column) && column.text(0).matches(".*\\p{L}{3}.*")))
        // Reading it names the first cell that is no time.
        .or(() -> by.apply(TimeColumns::isNamedAsTime));
  }

  private static Predicate<DataColumn> named(int rank) {
    return column -> FileContext.key(column.name()).matches(NAMES.get(rank));
  }

  private static Optional<DataColumn> only(DataFile data, List<DataColumn> found) {
    if (found.size() > 1) {
      throw data.source()
          .fault(
              "data-time",
              "Time could be '"
                  + found.get(0).name()
                  + "' or '"
                  + found.get(1).name()
                  + "'. If one of them alone holds the time, call it 't'. If they are parts of a date,"
                  + " give the columns 'year', 'month' and 'day', or 'year' and 'doy' for the day of the year.");
    }
    return found.stream().findFirst();
  }

  static RowTimes read(DataFile data, DataColumn column) {
    for (DataCell cell : column.cells()) {
      if (cell.isMissing()) {
        throw data.source()
            .fault(
                "data-time",
                "Row "
                    + cell.row()
                    + " has no time in column '"
                    + column.name()
                    + "'. Give it one, or remove the row.",
                cell);
      }
    }
    if (column.isDates()) {
      return CalendarColumns.withClock(data, column, new ArrayList<>());
    }
    if (TimeLabels.fit(column)) {
      return TimeLabels.read(column);
    }
    if (isElapsed(data, column)) {
      return elapsed(column);
    }
    if (!column.isNumeric()) {
      throw column.fault(
          "data-time",
          0,
          "is not a number, a date or a time such as 'Day 3'. Write the times as numbers.");
    }
    double[] values = column.numbers();
    String name = FileContext.key(column.name());
    if (name.matches(NAMES.get(1))) {
      if (within(values, 1e7, 3e7)) {
        return dates(
            data,
            column,
            values,
            value -> Numbers.exact(value).replaceFirst("(....)(..)(..)", "$1-$2-$3"),
            new ArrayList<>());
      }
      if (within(values, 1e4, 8e4)) {
        List<String> notes =
            new ArrayList<>(
                List.of(
                    "The numbers in '" + column.name() + "' are taken as a spreadsheet's dates."));
        return dates(
            data, column, values, value -> Dates.ofSerial(value, Dates.SERIAL_ZERO), notes);
      }
    }
    String implied =
        name.matches("jahr|année|año")
            ? "year"
            : name.matches(NAMES.get(3))
                ? "day"
                : ColumnHeading.spell(name.replaceFirst("^time(in)?", ""));
    String unit =
        !column.unit().isEmpty() ? column.unit() : RowTimes.isUnit(implied) ? implied : "";
    if (unit.equals("year") && within(values, 1000, 2500)) {
      double first = Arrays.stream(values).min().orElseThrow();
      String origin = Numbers.exact(first);
      return new RowTimes(
          column,
          Arrays.stream(values).map(year -> year - first).toArray(),
          unit,
          origin,
          "Time 0 is the year " + origin + ", the earliest in '" + column.name() + "'.",
          List.of());
    }
    String told =
        "The times in '"
            + column.name()
            + "' are in '"
            + unit
            + "'; a model with no unit of time takes their numbers as they stand.";
    return new RowTimes(
        column, values, unit, unit.isEmpty() || RowTimes.isUnit(unit) ? List.of() : List.of(told));
  }

  /** Times such as 36:15:00, as plate readers write them; beside dates they are times of day. */
  static boolean isElapsed(DataFile data, DataColumn column) {
    return ELAPSED.matcher(column.text(0)).matches()
        && data.columns().stream().noneMatch(DataColumn::isDates);
  }

  static RowTimes elapsed(DataColumn column) {
    double[] hours = new double[column.cells().size()];
    for (int row = 0; row < hours.length; row++) {
      DataCell cell = column.cells().get(row);
      Matcher parts = ELAPSED.matcher(cell.text());
      if (!parts.matches()) {
        throw column.fault("data-time", cell, "is not hours:minutes:seconds like the first.");
      }
      boolean seconds = parts.group(3) != null;
      if (!seconds && !column.unit().matches("h|min|(?i:h+:mm|m+:ss)")) {
        throw column.fault(
            "data-ambiguous",
            cell,
            "could be hours or minutes. Say which in the header, as 'time (h)' or 'time (min)'.");
      }
      hours[row] =
          (Double.parseDouble(parts.group(1))
                  + Double.parseDouble(parts.group(2)) / 60
                  + (seconds ? Double.parseDouble(parts.group(3)) / 3600 : 0))
              / (!seconds && column.unit().matches("(?i)m.*") ? 60 : 1);
    }
    return new RowTimes(
        column,
        hours,
        "h",
        List.of(
            "The times in '"
                + column.name()
                + "' count from 0:00:00; a model with no unit of time counts in hours."));
  }

  private static boolean within(double[] values, double low, double high) {
    return Arrays.stream(values).allMatch(value -> value >= low && value <= high);
  }

  /** Dates that are written as numbers. */
  private static RowTimes dates(
      DataFile data,
      DataColumn column,
      double[] values,
      DoubleFunction<String> spelling,
      List<String> notes) {
    RowTimes times =
        CalendarColumns.withClock(
            data,
            column.withCells(
                new LazyList<>(
                    values.length, i -> column.cells().get(i).with(spelling.apply(values[i])))),
            notes);
    return times.from(Stream.concat(Stream.of(column), times.sources().stream()).toList());
  }
}
