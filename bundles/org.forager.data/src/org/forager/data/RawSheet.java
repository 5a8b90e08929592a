package org.forager.data;

import java.util.ArrayList;
import java.util.List;

/**
 * The cells of a file, before anything is known of its table.
 *
 * @param rows those that are neither empty nor comments
 * @param comments the comments, split as rows are
 * @param separator the character between cells, or {@link #WORKBOOK}
 */
record RawSheet(PackedRows rows, List<DataRow> comments, char separator) {
  static final char WORKBOOK = 0;

  static RawSheet empty(char separator, int expectedBytes) {
    return new RawSheet(new PackedRows(expectedBytes), new ArrayList<>(), separator);
  }

  /** Takes the next row, setting empty rows and comments aside. */
  void add(DataRow row) {
    String first = row.get(0).text();
    if (first.startsWith("# ") && !row.hasValue()) {
      List<DataCell> cells = new ArrayList<>(row.cells());
      cells.set(0, row.get(0).with(first.substring(2)));
      comments.add(new DataRow(row.number(), cells));
    } else if (row.hasValue() || !isDecoration(row)) {
      rows.append(row);
    }
  }

  /** An empty row, a code fence, or a rule under a header. */
  private static boolean isDecoration(DataRow row) {
    return row.lead().startsWith("```")
        || row.cells().stream()
            .allMatch(
                cell ->
                    cell.isEmpty()
                        || (cell.text().length() > 2
                            && cell.text().chars().allMatch(c -> "-=:+".indexOf(c) >= 0)));
  }
}
