package org.forager.data;

import java.util.List;

/** Fills in a label or a time that is written once for a block of rows, as in a notebook. */
final class RepeatedCells {
  private RepeatedCells() {}

  /** Fills the columns of time, and those of labels. Remarks, to the right, are left alone. */
  static List<DataColumn> filled(List<DataColumn> columns, List<String> notes) {
    int lastNumeric = columns.size() - 1;
    while (lastNumeric > 0 && !columns.get(lastNumeric).isNumeric()) {
      lastNumeric--;
    }
    List<DataColumn> leading = columns.subList(0, Math.max(0, lastNumeric));
    return columns.stream()
        .map(
            column ->
                TimeColumns.isNamedAsTime(column)
                        || (leading.contains(column) && !column.isNumeric())
                    ? filled(column, notes)
                    : column)
        .toList();
  }

  /**
   * Merged cells and ditto marks always stand for the cell above. Blanks do so only in a column
   * where most values are followed by one and none by itself: a stray blank is a gap.
   */
  static DataColumn filled(DataColumn column, List<String> notes) {
    List<DataCell> cells = column.cells();
    int written = 0;
    int blocks = 0;
    boolean dittos = false;
    boolean repeats = false;
    DataCell above = cells.getFirst();
    for (DataCell cell : cells) {
      dittos |= cell.isDitto();
      blocks += cell.isEmpty() && !above.isEmpty() ? 1 : 0;
      repeats |=
          written > 0 && !cell.isEmpty() && !cell.isDitto() && cell.text().equals(above.text());
      written += cell.isEmpty() ? 0 : 1;
      above = cell;
    }
    boolean blanks =
        !cells.getFirst().isEmpty()
            && !repeats
            && 2 * blocks >= written
            && blocks >= (cells.getFirst().isValue() ? 2 : 1);
    if (!blanks && !dittos) {
      return column;
    }
    int[] origins = new int[cells.size()];
    for (int row = 1; row < origins.length; row++) {
      DataCell cell = cells.get(row);
      origins[row] = cell.isDitto() || (blanks && cell.isEmpty()) ? origins[row - 1] : row;
    }
    if (blanks) {
      notes.add("Each blank cell in '" + column.name() + "' is taken to repeat the one above.");
    }
    return column.withCells(
        new LazyList<>(
            origins.length,
            row -> {
              DataCell origin = cells.get(origins[row]);
              return new DataCell(
                  origin.text(), cells.get(row).row(), origin.column(), origin.stored());
            }));
  }
}
