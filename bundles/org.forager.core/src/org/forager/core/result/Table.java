package org.forager.core.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows under named columns. A cell is a Double, a String, a Boolean or null. */
public final class Table {
  /** A column's name, and its unit or an empty string. */
  public record Column(String name, String unit) {
    public static List<Column> named(String... names) {
      return Arrays.stream(names).map(name -> new Column(name, "")).toList();
    }
  }

  /** Gives any cell of a table, from any thread. */
  @FunctionalInterface
  public interface Cells {
    @Nullable Object get(int row, int column);
  }

  private final String name;
  private final List<Column> columns;
  private final int rows;
  private final Cells cells;

  private Table(String name, List<Column> columns, int rows, Cells cells) {
    this.name = name;
    this.columns = List.copyOf(columns);
    this.rows = rows;
    this.cells = cells;
  }

  /** A table of numbers, one array a column. The arrays are kept, not copied. */
  public static Table ofColumns(String name, List<Column> columns, double[][] values) {
    return new Table(
        name,
        columns,
        values.length == 0 ? 0 : values[0].length,
        (row, column) -> values[column][row]);
  }

  /**
   * A table whose cells are worked out when they are asked for, which spares a long one's memory.
   */
  public static Table computed(String name, List<Column> columns, int rows, Cells cells) {
    return new Table(name, columns, rows, cells);
  }

  public static Builder builder(String name, List<Column> columns) {
    return new Builder(name, columns);
  }

  public String name() {
    return name;
  }

  public List<Column> columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  public @Nullable Object get(int row, int column) {
    return cells.get(row, column);
  }

  public @Nullable Object get(int row, String column) {
    return get(row, indexOf(column));
  }

  /** A cell as a number; NaN if it is none. */
  public double number(int row, String column) {
    return get(row, column) instanceof Double value ? value : Double.NaN;
  }

  public int indexOf(String column) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).name().equals(column)) {
        return i;
      }
    }
    throw new IllegalArgumentException("The table '" + name + "' has no column '" + column + "'.");
  }

  /** Collects rows. Any kind of number is stored as a Double. */
  public static final class Builder {
    private final String name;
    private final List<Column> columns;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    private Builder(String name, List<Column> columns) {
      this.name = name;
      this.columns = columns;
    }

    public Builder row(@Nullable Object... cells) {
      return add(Arrays.asList(cells));
    }

    public Builder add(List<? extends @Nullable Object> cells) {
      if (cells.size() != columns.size()) {
        throw new IllegalArgumentException(
            cells.size() + " cells for " + columns.size() + " columns");
      }
      List<@Nullable Object> row = new ArrayList<>(cells);
      row.replaceAll(cell -> cell instanceof Number number ? (Object) number.doubleValue() : cell);
      rows.add(row);
      return this;
    }

    public Table build() {
      List<List<@Nullable Object>> kept = List.copyOf(rows);
      return new Table(name, columns, kept.size(), (row, column) -> kept.get(row).get(column));
    }
  }
}
