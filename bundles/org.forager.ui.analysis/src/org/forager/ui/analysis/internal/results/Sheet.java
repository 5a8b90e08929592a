package org.forager.ui.analysis.internal.results;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.result.Result;

/** One view of a result: its chart or its table of that index, or its notes. */
record Sheet(Kind kind, int index) {
  enum Kind {
    CHART,
    TABLE,
    NOTES
  }

  static List<Sheet> of(Result result) {
    return Stream.of(
            all(Kind.CHART, result.charts().size()),
            all(Kind.TABLE, result.tables().size()),
            all(Kind.NOTES, 1))
        .flatMap(List::stream)
        .toList();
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
        yield result.charts().size() == 1 || title.isEmpty() ? "Chart" : "Chart: " + title;
      }
      case TABLE ->
          result.tables().size() == 1 ? "Table" : "Table: " + result.tables().get(index).name();
      case NOTES -> result.notes().isEmpty() ? "Notes" : "Notes (" + result.notes().size() + ")";
    };
  }
}
