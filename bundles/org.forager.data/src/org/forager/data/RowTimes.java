package org.forager.data;

import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.units.Unit;
import org.forager.core.units.UnitPhrase;

/**
 * The times of a data file's rows.
 *
 * @param column the column that messages quote
 * @param unit from the header, or {@code day} for dates; empty if the file does not say
 * @param origin for dates and calendar years, the earliest, which is time 0; otherwise empty
 * @param originNote tells the user of the origin; empty if there is none
 * @param notes what else the user should be told
 * @param sources every column of the file that went into the times
 */
@SuppressWarnings("ArrayRecordComponent")
public record RowTimes(
    DataColumn column,
    double[] values,
    String unit,
    String origin,
    String originNote,
    List<String> notes,
    List<DataColumn> sources) {
  private static final Set<String> UNITS =
      Set.of("ms", "s", "min", "h", "day", "week", "month", "year");

  /** Times that count from the file's own 0. */
  RowTimes(DataColumn column, double[] values, String unit, List<String> notes) {
    this(column, values, unit, "", "", notes);
  }

  RowTimes(
      DataColumn column,
      double[] values,
      String unit,
      String origin,
      String originNote,
      List<String> notes) {
    this(column, values, unit, origin, originNote, notes, List.of(column));
  }

  RowTimes from(List<DataColumn> columns) {
    return new RowTimes(column, values, unit, origin, originNote, notes, List.copyOf(columns));
  }

  /** All that the user should be told. */
  public List<String> allNotes() {
    return Stream.concat(notes.stream(), Stream.of(originNote).filter(note -> !note.isEmpty()))
        .toList();
  }

  /** The times in a model's unit of time; as they are if the model or the file names none. */
  public double[] in(String timeUnit) {
    if (unit.isEmpty()
        || timeUnit.isEmpty()
        || unit.equalsIgnoreCase(timeUnit)
        || unit.equalsIgnoreCase(timeUnit + "s")) {
      return values.clone();
    }
    double factor =
        conversion(unit.replaceFirst("(?i) (after|since|from|post)\\b.*", ""), timeUnit)
            .orElseThrow(
                () ->
                    ForagerException.model(
                        "data-time",
                        "The times in '"
                            + column.name()
                            + "' are in '"
                            + unit
                            + "', which cannot be converted to the model's '"
                            + timeUnit
                            + "'. Write the header as 'time (h)' or 'time ("
                            + timeUnit
                            + ")'.",
                        column.place(0)));
    // Dividing by 24 keeps whole days whole, which multiplying by its rounded inverse may not.
    double divisor = Unit.tidy(1 / factor);
    return Arrays.stream(values)
        .map(value -> factor < 1 ? value / divisor : value * factor)
        .toArray();
  }

  /**
   * The same, counted from a time, a year or a date.
   *
   * @param option the option that gave it, for a message
   */
  public RowTimes since(String start, String option) {
    double shift = shift(start.strip(), option);
    String told = "Time 0 is " + start + " in '" + column.name() + "'.";
    return new RowTimes(
        column,
        Arrays.stream(values).map(time -> time + shift).toArray(),
        unit,
        start,
        told,
        notes,
        sources);
  }

  /** How long after the start the file's own time 0 is, in the file's unit. */
  private double shift(String start, String option) {
    OptionalDouble own = origin.isEmpty() ? OptionalDouble.of(0) : Numbers.parse(origin);
    if (own.isPresent()) {
      return own.getAsDouble()
          - Numbers.parse(start)
              .orElseThrow(
                  () -> needs(option, "a number, as in the column '" + column.name() + "'", start));
    }
    if (unit.equals("month")) {
      if (!start.matches("\\d{4}-(0[1-9]|1[0-2])")) {
        throw needs(option, "a month such as 2024-01", start);
      }
      return YearMonth.parse(start).until(YearMonth.parse(origin), ChronoUnit.MONTHS);
    }
    Dates.Moment from = Dates.read(start, true);
    Dates.Moment to = Dates.read(origin.replaceFirst("(?<=-\\d\\d) UTC", ""), true);
    if (from == null || to == null || !from.equals(Dates.read(start, false))) {
      throw needs(option, "a date such as 2024-01-31 or 2024-01-31T06:00", start);
    }
    return (to.seconds() - from.seconds()) / Dates.SECONDS_A_DAY;
  }

  private static ForagerException needs(String option, String wanted, String given) {
    return ForagerException.usage(
        "The option '" + option + "' needs " + wanted + ", not '" + given + "'.");
  }

  static boolean isUnit(String unit) {
    return UNITS.contains(unit);
  }

  /** How many of one unit of time make another. */
  static double factor(String from, String to) {
    return from.equals(to) ? 1 : conversion(from, to).orElseThrow();
  }

  private static Optional<Double> conversion(String from, String to) {
    return UnitPhrase.read(from)
        .to(UnitPhrase.read(to))
        .filter(UnitPhrase.Conversion::sure)
        .map(UnitPhrase.Conversion::factor);
  }
}
