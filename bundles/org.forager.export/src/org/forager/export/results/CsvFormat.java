package org.forager.export.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.forager.core.Numbers;
import org.forager.core.model.Run;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** Comma-separated values, with a point for decimals and an empty cell for what is missing. */
public final class CsvFormat {
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]|^\\s|\\s$");
  private static final Pattern FORMULA = Pattern.compile("^\\s*[=+\\-@]|^[\t\r]");

  private CsvFormat() {}

  /** One row, with its line end. */
  public static String line(List<? extends @Nullable Object> cells) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (Object cell : cells) {
      line.add(cell(cell));
    }
    return line.toString();
  }

  /** Writes the header now, and each row as it comes. The first column is the time. */
  public static Run.Sink stream(List<Table.Column> columns, Writer out) throws IOException {
    out.write(header(columns));
    StringBuilder line = new StringBuilder();
    return (t, values) -> {
      line.setLength(0);
      line.append(number(t));
      for (double value : values) {
        line.append(',').append(number(value));
      }
      try {
        out.append(line.append('\n'));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  static void write(Table table, Writer out) throws IOException {
    out.write(header(table.columns()));
    List<@Nullable Object> cells = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      cells.clear();
      for (int column = 0; column < table.columns().size(); column++) {
        cells.add(table.get(row, column));
      }
      out.write(line(cells));
    }
  }

  private static String header(List<Table.Column> columns) {
    return line(columns.stream().map(Table.Column::name).toList());
  }

  /** A number, a truth value or text as one cell. */
  public static String cell(@Nullable Object cell) {
    return switch (cell) {
      case null -> "";
      case Double value -> number(value);
      default -> text(cell.toString());
    };
  }

  private static String number(double value) {
    return Numbers.exact(value);
  }

  private static String text(String text) {
    // A spreadsheet would run a cell that starts like a formula.
    String inert = FORMULA.matcher(text).find() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
