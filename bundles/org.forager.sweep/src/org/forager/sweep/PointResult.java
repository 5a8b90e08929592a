package org.forager.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.export.results.CsvFormat;
import org.jspecify.annotations.Nullable;

/**
 * What one point gave. Cells are already CSV, so they come back from a journal exactly.
 *
 * @param reason why it failed, or empty
 */
record PointResult(
    int point,
    String reason,
    String notes,
    Map<String, String> summary,
    List<String> columns,
    List<List<String>> rows) {
  static PointResult failed(int point, String reason) {
    return new PointResult(point, reason.replace('\n', ' '), "", Map.of(), List.of(), List.of());
  }

  static PointResult of(int point, Result result, @Nullable Table table) {
    Map<String, String> summary = new LinkedHashMap<>();
    result.summary().forEach((name, value) -> summary.put(name, CsvFormat.cell(value)));
    List<String> columns = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    if (table != null) {
      table.columns().forEach(column -> columns.add(column.name()));
      for (int row = 0; row < table.rows(); row++) {
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
          cells.add(CsvFormat.cell(table.get(row, column)));
        }
        rows.add(cells);
      }
    }
    return new PointResult(point, "", String.join(" ", result.notes()), summary, columns, rows);
  }
}
