package org.forager.data;

import java.util.List;
import java.util.stream.IntStream;

/** One line of a file, or one row of a sheet, counted from 1. */
record DataRow(int number, List<DataCell> cells) {
  DataCell get(int column) {
    return column < cells.size() ? cells.get(column) : new DataCell("", number, column + 1, false);
  }

  /** How many cells hold anything. */
  int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** The number of the last cell that holds anything. */
  int reach() {
    int reach = cells.size();
    while (reach > 0 && cells.get(reach - 1).isEmpty()) {
      reach--;
    }
    return reach;
  }

  /** The text of the first cell that holds anything. */
  String lead() {
    return cells.stream()
        .filter(cell -> !cell.isEmpty())
        .map(DataCell::text)
        .findFirst()
        .orElse("");
  }

  boolean hasValue() {
    for (DataCell cell : cells) {
      if (cell.isValue()) {
        return true;
      }
    }
    return false;
  }

  boolean repeats(DataRow other) {
    return IntStream.range(0, Math.max(cells.size(), other.cells.size()))
        .allMatch(i -> get(i).text().equals(other.get(i).text()));
  }
}
