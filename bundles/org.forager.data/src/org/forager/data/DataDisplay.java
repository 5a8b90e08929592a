package org.forager.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** Shows a data file as it was read: as a table, and as a quick plot. */
public final class DataDisplay {
  /** A column with more different values than this does not sort the rows into groups. */
  public static final int MOST_GROUPS = 40;

  /** A series shows an even sample of at most so many rows, as dots if they are more than those. */
  private static final int MOST_POINTS = 20_000;

  private static final int MANY_POINTS = 300;

  private DataDisplay() {}

  /** Each cell as it is written. */
  public static Table table(DataFile data) {
    return Table.computed(
        "data",
        data.columns().stream()
            .map(column -> new Table.Column(column.name(), column.unit()))
            .toList(),
        data.rows(),
        (row, column) -> data.columns().get(column).text(row));
  }

  /** The times, if they are plain and can be read. */
  public static Optional<RowTimes> times(DataFile data) {
    try {
      return data.plainTimes();
    } catch (ForagerException unclear) {
      return Optional.empty();
    }
  }

  /** The named columns of numbers that are not time. */
  public static List<DataColumn> numeric(DataFile data) {
    List<DataColumn> time = times(data).map(RowTimes::sources).orElse(List.of());
    return data.columns().stream()
        .filter(column -> !column.name().isEmpty() && column.isNumeric() && !time.contains(column))
        .toList();
  }

  /** The named columns whose few values each hold for several rows. */
  public static List<DataColumn> groupings(DataFile data) {
    List<DataColumn> time = times(data).map(RowTimes::sources).orElse(List.of());
    return data.columns().stream()
        .filter(column -> !column.name().isEmpty() && !time.contains(column))
        .filter(
            column -> {
              int groups = column.labels(MOST_GROUPS + 1).size();
              return groups > 1
                  && groups <= MOST_GROUPS
                  && (column.isNumeric() ? 3 : 2) * groups <= column.filledRows().cardinality();
            })
        .toList();
  }

  /**
   * Some columns against another.
   *
   * @param across null for time or, if the file has none, for the number of the row
   * @param groups the columns whose labels together choose each point's series
   */
  public static Chart plot(
      DataFile data, @Nullable DataColumn across, List<DataColumn> up, List<DataColumn> groups) {
    RowTimes times = across == null ? times(data).orElse(null) : null;
    double[] x =
        across != null
            ? across.numbers()
            : times != null
                ? times.values()
                : IntStream.rangeClosed(1, data.rows()).asDoubleStream().toArray();
    Axis axis =
        across != null
            ? Axis.of(across.name(), across.unit())
            : times == null
                ? Axis.of("row", "")
                : Axis.of(
                    times.origin().isEmpty() ? "time" : "time since " + times.origin(),
                    times.unit());
    double golden = (Math.sqrt(5) - 1) / 2;
    IntPredicate sampled = row -> row * golden % 1 < (double) MOST_POINTS / data.rows();
    List<Layer> layers = new ArrayList<>();
    for (DataColumn column : up) {
      double[] y = column.numbers();
      Map<String, IntStream.Builder> series = new LinkedHashMap<>();
      IntStream.range(0, y.length)
          .filter(sampled.and(row -> !Double.isNaN(x[row] + y[row])))
          .forEach(
              row ->
                  series
                      .computeIfAbsent(
                          label(column, up.size() > 1, groups, row), absent -> IntStream.builder())
                      .add(row));
      series.forEach(
          (name, builder) -> {
            int[] rows = builder.build().toArray();
            layers.add(
                new Layer.Points(
                    name,
                    layers.size(),
                    rows.length > MANY_POINTS ? Layer.Marker.DOT : Layer.Marker.FILLED,
                    Arrays.stream(rows).mapToDouble(row -> x[row]).toArray(),
                    Arrays.stream(rows).mapToDouble(row -> y[row]).toArray()));
          });
    }
    return new Chart(
        "",
        axis,
        up.size() == 1 ? Axis.of(up.getFirst().name(), up.getFirst().unit()) : Axis.of("value", ""),
        layers);
  }

  private static String label(DataColumn column, boolean named, List<DataColumn> groups, int row) {
    List<String> parts = new ArrayList<>(named ? List.of(column.name()) : List.of());
    groups.forEach(group -> parts.add(group.text(row)));
    return String.join(", ", parts);
  }
}
