package org.forager.export.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.Numbers;
import org.forager.core.result.Axis;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** A result laid out for a terminal. */
final class TextFormat {
  private static final int DIGITS = 6;
  private static final int MAIN_ROWS = 120;
  private static final int OTHER_ROWS = 30;
  private static final int END_ROWS = 8;
  private static final int COLUMNS = 16;
  private static final int GAP = -1;

  private TextFormat() {}

  static String of(Result result) {
    List<String> blocks = new ArrayList<>();
    blocks.add(result.verdict());
    List<String> lines = new ArrayList<>();
    for (Table table : result.tables()) {
      if (table.rows() == 0) {
        continue;
      }
      if (table.rows() <= OTHER_ROWS || table.equals(result.tables().getFirst())) {
        blocks.add(table.name() + "\n" + shortened(table));
      } else {
        lines.add(table.name() + ": " + table.rows() + " rows; " + hint(table));
      }
    }
    result.summary().forEach((name, value) -> lines.add(name + ": " + cell(value)));
    blocks.add(String.join("\n", lines));
    blocks.add(
        result.notes().stream().map(note -> "Note: " + note).collect(Collectors.joining("\n")));
    return blocks.stream()
        .filter(block -> !block.isEmpty())
        .map(String::stripTrailing)
        .collect(Collectors.joining("\n\n", "", "\n"));
  }

  static String whole(Table table) {
    return aligned(table, IntStream.range(0, table.rows()).toArray(), table.columns().size());
  }

  private static String shortened(Table table) {
    int count = table.rows();
    int[] rows =
        count <= MAIN_ROWS
            ? IntStream.range(0, count).toArray()
            : IntStream.rangeClosed(0, 2 * END_ROWS)
                .map(i -> i < END_ROWS ? i : i == END_ROWS ? GAP : count - 2 * END_ROWS - 1 + i)
                .toArray();
    int columns = Math.min(COLUMNS, table.columns().size());
    String text = aligned(table, rows, columns);
    return count <= MAIN_ROWS && columns == table.columns().size()
        ? text
        : text
            + "  "
            + count
            + " rows of "
            + table.columns().size()
            + " columns in all; "
            + hint(table);
  }

  private static String hint(Table table) {
    return "--table " + table.name() + " shows them.";
  }

  private static String aligned(Table table, int[] rows, int columns) {
    StringBuilder[] lines = new StringBuilder[rows.length + 1];
    Arrays.setAll(lines, line -> new StringBuilder());
    for (int column = 0; column < columns; column++) {
      Table.Column head = table.columns().get(column);
      List<String> cells = new ArrayList<>();
      cells.add(Axis.of(head.name(), head.unit()).title());
      boolean numeric = false;
      for (int row : rows) {
        numeric |= row != GAP && table.get(row, column) instanceof Double;
        cells.add(row == GAP ? "..." : cell(table.get(row, column)));
      }
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      for (int line = 0; line < lines.length; line++) {
        String text = cells.get(line);
        String padding = " ".repeat(width - text.length());
        lines[line].append("  ").append(numeric ? padding + text : text + padding);
      }
    }
    return Arrays.stream(lines)
        .map(line -> line.toString().stripTrailing())
        .collect(Collectors.joining("\n", "", "\n"));
  }

  static String cell(@Nullable Object cell) {
    return switch (cell) {
      case null -> "-";
      case Double value -> Numbers.rounded(value, DIGITS);
      case Boolean value -> value ? "yes" : "no";
      default -> cell.toString().isEmpty() ? "-" : cell.toString();
    };
  }
}
