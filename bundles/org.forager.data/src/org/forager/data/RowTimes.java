package org.forager.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;

/**
 * The times of a data file's rows.
 *
 * @param unit from the header, or {@code day} for dates; empty if the file does not say
 * @param origin for dates and calendar years, the earliest, which is time 0; otherwise empty
 * @param originNote tells the user of the origin; empty if there is none
 * @param notes what else the user should be told
 */
@SuppressWarnings("ArrayRecordComponent")
public record RowTimes(
    DataColumn column,
    double[] values,
    String unit,
    String origin,
    String originNote,
    List<String> notes) {
  /** Times that count from the file's own 0. */
  public RowTimes(DataColumn column, double[] values, String unit, List<String> notes) {
    this(column, values, unit, "", "", notes);
  }

  private static final Map<String, Double> SECONDS =
      Map.of(
          "ms",
          1e-3,
          "s",
          1.0,
          "min",
          60.0,
          "h",
          3600.0,
          "day",
          86_400.0,
          "week",
          604_800.0,
          "month",
          2_629_800.0,
          "year",
          31_557_600.0);

  /** The times in a model's unit of time; as they are if the model or the file names none. */
  public double[] in(String timeUnit) {
    if (unit.isEmpty()
        || timeUnit.isEmpty()
        || unit.equalsIgnoreCase(timeUnit)
        || unit.equalsIgnoreCase(timeUnit + "s")) {
      return values.clone();
    }
    Double from = SECONDS.get(unit);
    Double to = SECONDS.get(ColumnHeading.spell(timeUnit));
    if (from == null || to == null) {
      throw ForagerException.model(
          "data-time",
          "The times in '"
              + column.name()
              + "' are in '"
              + unit
              + "', which cannot be converted to the model's '"
              + timeUnit
              + "'.",
          column.place(0));
    }
    return Arrays.stream(values)
        .map(value -> from.equals(to) ? value : value * from / to)
        .toArray();
  }

  static boolean isUnit(String unit) {
    return SECONDS.containsKey(unit);
  }
}
