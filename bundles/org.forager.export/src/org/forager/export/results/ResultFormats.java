package org.forager.export.results;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** A result as text for a person, or as CSV or JSON for a program; the same in every locale. */
public final class ResultFormats {
  private ResultFormats() {}

  /** The verdict, tidy tables and the notes. Long tables are shortened. */
  public static String text(Result result) {
    return TextFormat.of(result);
  }

  /** One table with every row and column, aligned for a person. */
  public static String text(Table table) {
    return TextFormat.whole(table);
  }

  /** One cell, for a person. */
  public static String cell(@Nullable Object cell) {
    return TextFormat.cell(cell);
  }

  /** One table at full precision. */
  public static String csv(Table table) {
    StringWriter out = new StringWriter();
    try {
      csv(table, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  public static void csv(Table table, Writer out) throws IOException {
    CsvFormat.write(table, out);
  }

  /** The summary, every table and the notes. A number that is not finite is null. */
  public static void json(Result result, Writer out) throws IOException {
    JsonFormat.write(result, out);
  }
}
