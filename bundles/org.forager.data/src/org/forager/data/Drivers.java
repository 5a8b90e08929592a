package org.forager.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.core.expr.Samples;

/** Makes a measured driver of one column. */
final class Drivers {
  private Drivers() {}

  static DataFile.Series read(DataFile data, String name, String timeUnit) {
    DataColumn column = data.column(name);
    List<String> notes = new ArrayList<>(data.notes());
    RowTimes times =
        TimeColumns.find(data, column).orElseGet(() -> firstNumbers(data, column, notes));
    notes.addAll(times.allNotes());
    double[] at = times.in(timeUnit);
    double[] values = column.numbers();
    int[] rows =
        inOrder(
            IntStream.range(0, at.length).filter(row -> !Double.isNaN(values[row])).toArray(), at);
    if (rows.length == 0) {
      throw data.source().fault("data-empty", "The column '" + name + "' has no numbers.");
    }
    int kept = 1;
    for (int i = 1; i < rows.length; i++) {
      int earlier = rows[kept - 1];
      if (at[rows[i]] != at[earlier]) {
        rows[kept++] = rows[i];
      } else if (values[rows[i]] != values[earlier]) {
        throw times
            .column()
            .fault(
                "data-ambiguous",
                rows[i],
                "is also the time of row "
                    + column.place(earlier).line()
                    + ", with another value of '"
                    + name
                    + "'. A series has one value at each time.");
      }
    }
    LargeData.release(kept);
    double[][] samples =
        IntStream.range(0, kept)
            .mapToObj(i -> new double[] {at[rows[i]], values[rows[i]]})
            .toArray(double[][]::new);
    return new DataFile.Series(
        new Samples(data.source().file() + ", column " + column.name(), samples),
        column.unit(),
        List.copyOf(notes));
  }

  private static int[] inOrder(int[] rows, double[] at) {
    return IntStream.range(1, rows.length).allMatch(i -> at[rows[i - 1]] <= at[rows[i]])
        ? rows
        : IntStream.of(rows)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> at[row]))
            .mapToInt(row -> row)
            .toArray();
  }

  private static RowTimes firstNumbers(DataFile data, DataColumn column, List<String> notes) {
    List<DataColumn> others =
        data.columns().stream()
            .filter(other -> !other.equals(column) && other.isNumeric() && !other.name().isEmpty())
            .toList();
    if (others.isEmpty() || (others.size() > 1 && data.columns().getFirst().equals(column))) {
      throw data.source()
          .fault(
              "data-time",
              "A series needs a column of times beside '" + column.name() + "'. Call it 'time'.");
    }
    notes.add(
        "The column '"
            + others.getFirst().name()
            + "' of "
            + data.source().file()
            + " is taken as time.");
    return TimeColumns.read(data, others.getFirst());
  }
}
