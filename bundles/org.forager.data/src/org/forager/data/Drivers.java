package org.forager.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.forager.core.expr.Samples;

/** Makes a measured driver of one column. */
final class Drivers {
  private Drivers() {}

  static DataFile.Series read(DataFile data, String name, String timeUnit) {
    DataColumn column = data.column(name);
    List<String> notes = new ArrayList<>(data.notes());
    DataColumn time = TimeColumns.find(data, column).orElse(null);
    if (time == null) {
      List<DataColumn> others =
          data.columns().stream()
              .filter(
                  other -> !other.equals(column) && other.isNumeric() && !other.name().isEmpty())
              .toList();
      if (others.isEmpty() || (others.size() > 1 && data.columns().getFirst().equals(column))) {
        throw data.source()
            .fault(
                "data-time",
                "A series needs a column of times beside '" + name + "'. Call it 'time'.");
      }
      time = others.getFirst();
      notes.add(
          "The column '" + time.name() + "' of " + data.source().file() + " is taken as time.");
    }
    RowTimes times = TimeColumns.read(data, time);
    notes.addAll(times.notes());
    double[] at = times.in(timeUnit);
    double[] values = column.numbers();
    Map<Double, Integer> rows = new TreeMap<>();
    for (int row = 0; row < values.length; row++) {
      Integer earlier = Double.isNaN(values[row]) ? null : rows.put(at[row], row);
      if (earlier != null && values[earlier] != values[row]) {
        throw time.fault(
            "data-ambiguous",
            time.cells().get(row),
            "is also the time of row "
                + column.place(earlier).line()
                + ", with another value of '"
                + name
                + "'. A series has one value at each time.");
      }
    }
    if (rows.isEmpty()) {
      throw data.source().fault("data-empty", "The column '" + name + "' has no numbers.");
    }
    double[][] samples =
        rows.values().stream()
            .map(row -> new double[] {at[row], values[row]})
            .toArray(double[][]::new);
    return new DataFile.Series(
        new Samples(data.source().file() + ", column " + column.name(), samples),
        column.unit(),
        List.copyOf(notes));
  }
}
