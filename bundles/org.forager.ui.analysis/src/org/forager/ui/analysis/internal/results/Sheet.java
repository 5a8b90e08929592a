package org.forager.ui.analysis.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.core.result.Result;

/** One tab of a result: its chart or its table of that index, or its notes. */
record Sheet(Kind kind, int index) {
  enum Kind {
    CHART,
    TABLE,
    NOTES
  }

  /** The main chart, the main table and the notes lead, since later tabs may not fit. */
  static List<Sheet> of(Result result) {
    List<Sheet> charts = all(Kind.CHART, result.charts().size());
    List<Sheet> tables = all(Kind.TABLE, result.tables().size());
    List<Sheet> sheets = new ArrayList<>();
    charts.stream().limit(1).forEach(sheets::add);
    tables.stream().limit(1).forEach(sheets::add);
    sheets.add(new Sheet(Kind.NOTES, 0));
    charts.stream().skip(1).forEach(sheets::add);
    tables.stream().skip(1).forEach(sheets::add);
    return sheets;
  }

  private static List<Sheet> all(Kind kind, int count) {
    return IntStream.range(0, count).mapToObj(index -> new Sheet(kind, index)).toList();
  }

  /** Finds it again when other sheets have come or gone, and after a restart. */
  String key(Result result) {
    return kind + " " + (kind == Kind.TABLE ? result.tables().get(index).name() : index);
  }

  String title(Result result) {
    return switch (kind) {
      case CHART -> {
        String title = result.charts().get(index).title();
        yield result.charts().size() == 1 || title.isEmpty() ? "Chart" : title;
      }
      case TABLE ->
          result.tables().size() == 1 ? "Table" : "Table: " + result.tables().get(index).name();
      case NOTES -> result.notes().isEmpty() ? "Notes" : "Notes (" + result.notes().size() + ")";
    };
  }
}
