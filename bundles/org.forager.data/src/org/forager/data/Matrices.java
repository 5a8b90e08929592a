package org.forager.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.Numbers;
import org.forager.core.Spelling;

/** Arranges a file's numbers by the members of one or two sets. */
final class Matrices {
  private final DataFile data;
  private final FileContext source;

  Matrices(DataFile data) {
    this.data = data;
    this.source = data.source();
  }

  double[][] read(List<String> rows, List<String> columns) {
    if (columns.isEmpty()) {
      return list(rows);
    }
    List<DataColumn> all = data.columns();
    if (all.size() == 3
        && data.rows() > rows.size() + 1
        && new HashSet<>(all.getFirst().texts()).size() < data.rows()) {
      for (int[] order : new int[][] {{0, 1, 2}, {1, 0, 2}, {1, 2, 0}, {2, 1, 0}}) {
        if (covers(all.get(order[0]).texts(), rows) && covers(all.get(order[1]).texts(), columns)) {
          return pairs(all.get(order[0]), all.get(order[1]), all.get(order[2]), rows, columns);
        }
      }
    }
    return grid(rows, columns);
  }

  /** One value for each member: down a column, with or without labels, or along a row. */
  private double[][] list(List<String> members) {
    List<DataColumn> all = data.columns();
    if (data.rows() == 1 && members.size() > 1) {
      return transposed(grid(List.of("1"), members));
    }
    if (all.size() > 2) {
      throw source.fault(
          "data-table",
          "A table with one index needs one column of numbers, with or without labels before it, but this file has "
              + all.size()
              + " columns.");
    }
    if (all.size() == 2 && all.getFirst().isNumeric() && !covers(all.getFirst().texts(), members)) {
      throw source.fault(
          "data-table",
          "A table with one index needs one column of numbers, but this file has two, and the first does not list the members of the set. Write a decimal such as 1,5 as 1.5.");
    }
    int[] order =
        positions(
            all.size() == 2 ? all.getFirst().texts() : List.of(), data.rows(), members, "row");
    return transposed(new double[][] {pick(all.getLast(), order)});
  }

  private double[][] pairs(
      DataColumn first,
      DataColumn second,
      DataColumn value,
      List<String> rows,
      List<String> columns) {
    Map<List<String>, Integer> found = new HashMap<>();
    UnaryOperator<String> rowKey = keyFor(rows);
    UnaryOperator<String> columnKey = keyFor(columns);
    for (int i = 0; i < data.rows(); i++) {
      Integer earlier =
          found.put(List.of(rowKey.apply(first.text(i)), columnKey.apply(second.text(i))), i);
      if (earlier != null) {
        throw first.fault(
            "data-ambiguous",
            first.cells().get(i),
            "and '"
                + second.text(i)
                + "' already have a value in row "
                + first.place(earlier).line()
                + ".");
      }
    }
    int[] order = new int[rows.size() * columns.size()];
    for (int i = 0; i < order.length; i++) {
      String row = rows.get(i / columns.size());
      String column = columns.get(i % columns.size());
      Integer index = found.get(List.of(rowKey.apply(row), columnKey.apply(column)));
      if (index == null) {
        throw source.fault(
            "data-table",
            "No row gives the value for '"
                + row
                + "' and '"
                + column
                + "'. Add one, with 0 if that is meant.");
      }
      order[i] = index;
    }
    double[] values = pick(value, order);
    return IntStream.range(0, rows.size())
        .mapToObj(i -> Arrays.copyOfRange(values, i * columns.size(), (i + 1) * columns.size()))
        .toArray(double[][]::new);
  }

  /** Letter case counts only in a set whose members differ by nothing else. */
  private static UnaryOperator<String> keyFor(List<String> members) {
    return members.stream().map(FileContext::key).distinct().count() == members.size()
        ? FileContext::key
        : UnaryOperator.identity();
  }

  private double[][] grid(List<String> rows, List<String> columns) {
    List<DataColumn> all = data.columns();
    DataColumn lead = all.getFirst();
    boolean labelled =
        all.size() > 1
            && (!lead.isNumeric()
                || (data.headed() && lead.name().isEmpty())
                || (all.size() > columns.size() && covers(lead.texts(), rows)));
    List<DataColumn> body = all.subList(labelled ? 1 : 0, all.size());
    List<String> firstRow = body.stream().map(column -> column.text(0)).toList();
    int skipped = !data.headed() && data.rows() > rows.size() && covers(firstRow, columns) ? 1 : 0;
    List<String> across =
        data.headed()
            ? body.stream().map(DataColumn::name).toList()
            : skipped > 0 ? firstRow : List.of();
    List<String> down = labelled ? lead.texts().subList(skipped, data.rows()) : List.of();
    boolean straight = covers(down, rows) || covers(across, columns);
    boolean turned =
        !straight
            && ((!isNumbered(columns) && covers(down, columns))
                || (!isNumbered(rows) && covers(across, rows)));
    int[] rowOrder =
        Arrays.stream(positions(down, data.rows() - skipped, turned ? columns : rows, "row"))
            .map(i -> i + skipped)
            .toArray();
    double[][] byColumn =
        Arrays.stream(positions(across, body.size(), turned ? rows : columns, "column"))
            .mapToObj(i -> pick(body.get(i), rowOrder))
            .toArray(double[][]::new);
    return turned ? byColumn : transposed(byColumn);
  }

  /**
   * Where each member stands: by its label, or where labels cannot say, by its place in the set.
   */
  private int[] positions(List<String> labels, int count, List<String> members, String noun) {
    boolean automatic =
        IntStream.range(0, labels.size()).allMatch(i -> labels.get(i).matches("[VX]?" + (i + 1)));
    if (!covers(labels, members)
        && (automatic
            || (isNumbered(members) && !isNumbered(labels))
            || (count == 1 && members.size() == 1 && isNumbered(members)))) {
      if (count != members.size()) {
        throw source.fault(
            "data-table",
            "This table has "
                + count
                + " "
                + noun
                + (count == 1 ? "" : "s")
                + " of numbers, but its set has "
                + members.size()
                + " members.");
      }
      return IntStream.range(0, count).toArray();
    }
    UnaryOperator<String> key = keyFor(members);
    List<String> keys = labels.stream().map(key).toList();
    int[] positions = new int[members.size()];
    for (int i = 0; i < positions.length; i++) {
      String member = members.get(i);
      int position = keys.indexOf(key.apply(member));
      List<Integer> found =
          position >= 0 && position == keys.lastIndexOf(key.apply(member))
              ? List.of(position)
              : source.matches(member, labels);
      if (found.size() != 1) {
        throw source.fault(
            "data-table",
            found.isEmpty()
                ? "This table has no "
                    + noun
                    + " for '"
                    + member
                    + "'."
                    + Spelling.hint(member, labels)
                : "This table has more than one " + noun + " for '" + member + "'.");
      }
      positions[i] = found.getFirst();
    }
    return positions;
  }

  private static boolean isNumbered(List<String> labels) {
    return labels.stream().allMatch(label -> Numbers.parse(label).isPresent());
  }

  private static boolean covers(List<String> labels, List<String> members) {
    Set<String> keys = labels.stream().distinct().map(FileContext::key).collect(Collectors.toSet());
    return members.stream().map(FileContext::key).allMatch(keys::contains);
  }

  private static double[] pick(DataColumn column, int[] rows) {
    double[] numbers = column.numbers();
    for (int row : rows) {
      if (Double.isNaN(numbers[row])) {
        throw column.fault(
            "data-table",
            column.cells().get(row),
            "is a gap, and a table cannot have one. Write 0 if that is meant.");
      }
    }
    return Arrays.stream(rows).mapToDouble(row -> numbers[row]).toArray();
  }

  private static double[][] transposed(double[][] matrix) {
    int length = matrix.length == 0 ? 0 : matrix[0].length;
    return IntStream.range(0, length)
        .mapToObj(i -> Arrays.stream(matrix).mapToDouble(row -> row[i]).toArray())
        .toArray(double[][]::new);
  }
}
