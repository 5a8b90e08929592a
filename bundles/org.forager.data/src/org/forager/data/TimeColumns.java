package org.forager.data;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.forager.core.Numbers;
import org.jspecify.annotations.Nullable;

/** Finds the time column of a file and reads it: plain numbers, calendar years or dates. */
final class TimeColumns {
  /** Names for time, the plainest first. */
  private static final List<String> NAMES =
      List.of(
          "time|times|zeit|temps|tiempo|tempo|elapsed(time)?|time(in)?(s|sec|seconds|min|minutes|h|hr|hrs|hours|d|days?|weeks?|months?|y|yr|years?)",
          "dates?|datetime|timestamp|datum|fecha",
          "years?|yr|jahr|année|año|days?|weeks?|months?|hours?|minutes?|seconds?|steps?|timesteps?|generations?");

  private static final Pattern ELAPSED =
      Pattern.compile("(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))?");

  private TimeColumns() {}

  static boolean isNamedAsTime(DataColumn column) {
    return column.name().equals("t")
        || NAMES.stream().anyMatch(FileContext.key(column.name())::matches);
  }

  /** The column that is plainly time, leaving {@code except} out. */
  static Optional<DataColumn> find(DataFile data, @Nullable DataColumn except) {
    List<DataColumn> usable =
        data.columns().stream()
            .filter(
                column ->
                    !column.equals(except)
                        && (column.isNumeric() || column.isDates() || isElapsed(data, column)))
            .toList();
    List<Predicate<DataColumn>> tests = new ArrayList<>();
    tests.add(column -> column.name().equals("t"));
    NAMES.forEach(names -> tests.add(column -> FileContext.key(column.name()).matches(names)));
    tests.add(2, DataColumn::isDates);
    // A capital T is more often temperature, so it comes last.
    tests.add(
        column ->
            column.name().equals("T")
                && (column.unit().isEmpty() || RowTimes.isUnit(column.unit())));
    for (Predicate<DataColumn> test : tests) {
      List<DataColumn> found = usable.stream().filter(test).toList();
      if (found.size() > 1) {
        throw data.source()
            .fault(
                "data-time",
                "Time could be '"
                    + found.get(0).name()
                    + "' or '"
                    + found.get(1).name()
                    + "'. Call one of them 't', or say which it is.");
      }
      if (found.size() == 1) {
        return Optional.of(found.getFirst());
      }
    }
    return Optional.empty();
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
      return dates(column, withClock(data, column), new ArrayList<>());
    }
    if (isElapsed(data, column)) {
      return elapsed(column);
    }
    double[] values = column.numbers();
    String name = FileContext.key(column.name());
    if (name.matches(NAMES.get(1))) {
      if (within(values, 1e7, 3e7)) {
        return dates(
            column,
            respelled(
                column,
                values,
                value -> Numbers.exact(value).replaceFirst("(....)(..)(..)", "$1-$2-$3")),
            new ArrayList<>());
      }
      if (within(values, 1e4, 8e4)) {
        List<String> notes =
            new ArrayList<>(
                List.of(
                    "The numbers in '" + column.name() + "' are taken as a spreadsheet's dates."));
        return dates(
            column,
            respelled(column, values, value -> Dates.ofSerial(value, Dates.SERIAL_ZERO)),
            notes);
      }
    }
    String implied =
        name.matches("jahr|année|año")
            ? "year"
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
    return new RowTimes(column, values, unit, List.of());
  }

  /** Times such as 36:15:00, as plate readers write them; beside dates they are times of day. */
  private static boolean isElapsed(DataFile data, DataColumn column) {
    return ELAPSED.matcher(column.text(0)).matches()
        && data.columns().stream().noneMatch(DataColumn::isDates);
  }

  private static RowTimes elapsed(DataColumn column) {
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

  private static List<DataCell> respelled(
      DataColumn column, double[] values, DoubleFunction<String> spelling) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> column.cells().get(i).with(spelling.apply(values[i])))
        .toList();
  }

  /** Loggers keep the date in one column and the time of day in another. */
  private static List<DataCell> withClock(DataFile data, DataColumn dates) {
    for (DataColumn clock : data.columns()) {
      if (FileContext.key(clock.name()).matches("time|timeofday|clock|zeit|uhrzeit")
          && clock.text(0).matches("(?i)\\d\\d?:\\d\\d(:[\\d.]+)?( ?[ap]m)?")
          && !dates.text(0).contains(":")) {
        return IntStream.range(0, data.rows())
            .mapToObj(i -> dates.cells().get(i).with(dates.text(i) + " " + clock.text(i)))
            .toList();
      }
    }
    return dates.cells();
  }

  private static RowTimes dates(DataColumn column, List<DataCell> cells, List<String> notes) {
    boolean dayFirst = isDayFirst(column, cells);
    List<Dates.Moment> moments = new ArrayList<>();
    for (DataCell cell : cells) {
      Dates.Moment moment = Dates.read(cell.text(), dayFirst);
      if (moment == null) {
        throw column.fault(
            "data-time",
            cell,
            "is not a date like the others. Write it as year-month-day, such as 2024-01-31.");
      }
      if (!moments.isEmpty() && moment.zoned() != moments.getFirst().zoned()) {
        throw column.fault(
            "data-ambiguous",
            cell,
            "differs from the first date in naming a time zone. Give all of them one, or none.");
      }
      moments.add(moment);
    }
    double first = moments.stream().mapToDouble(Dates.Moment::seconds).min().orElseThrow();
    double[] days =
        moments.stream()
            .mapToDouble(moment -> (moment.seconds() - first) / Dates.SECONDS_A_DAY)
            .toArray();
    if (moments.stream().anyMatch(Dates.Moment::shortYear) && !within(days, 0, 50 * 365)) {
      throw column.fault(
          "data-ambiguous",
          cells.getFirst(),
          "and the dates below it leave their century open. Write years with four digits.");
    }
    String origin =
        Dates.iso(LocalDateTime.ofEpochSecond((long) Math.floor(first), 0, ZoneOffset.UTC))
            + (moments.getFirst().zoned() ? " UTC" : "");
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
