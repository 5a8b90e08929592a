package org.forager.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times that are written with their unit, such as "Day 3", "D3" and "36 h". */
final class TimeLabels {
  private static final String NUMBER = "(?<number>-?\\d+(?:\\.\\d+)?)";

  /** "S1" is a sample, not a second. */
  private static final Pattern BEFORE =
      Pattern.compile("(?![sS][ ._-]?\\d)(?<unit>\\p{Alpha}+)(?:[._-]|\\.? )?" + NUMBER);

  private static final Pattern AFTER = Pattern.compile(NUMBER + " ?(?<unit>\\p{Alpha}+)\\.?");

  private TimeLabels() {}

  static boolean isLabel(String text) {
    Matcher parts = parts(text);
    return parts != null && RowTimes.isUnit(ColumnHeading.spell(parts.group("unit")));
  }

  static boolean fit(DataColumn column) {
    return column.mostly(cell -> isLabel(cell.text()));
  }

  private static @Nullable Matcher parts(String text) {
    Matcher before = BEFORE.matcher(text);
    Matcher after = AFTER.matcher(text);
    return before.matches() ? before : after.matches() ? after : null;
  }

  /** The times, in the unit of the header or else of the first label. */
  static RowTimes read(DataColumn column) {
    double[] times = new double[column.cells().size()];
    Map<String, String> units = new HashMap<>();
    String unit = RowTimes.isUnit(column.unit()) ? column.unit() : "";
    for (int row = 0; row < times.length; row++) {
      String text = column.text(row);
      Matcher parts = parts(text);
      String own =
          parts == null ? "" : units.computeIfAbsent(parts.group("unit"), ColumnHeading::spell);
      if (parts != null && RowTimes.isUnit(own)) {
        unit = unit.isEmpty() ? own : unit;
        times[row] = Double.parseDouble(parts.group("number")) * RowTimes.factor(own, unit);
      } else if (!text.equals("0")) {
        throw column.fault(
            "data-time",
            row,
            "is not a time like the others. Write it with its unit, such as 'Day 3' or '36 h'.");
      }
    }
    return new RowTimes(column, times, unit, List.of());
  }
}
