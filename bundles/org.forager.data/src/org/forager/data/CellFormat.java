package org.forager.data;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a workbook's number format says that a stored number means. */
enum CellFormat {
  NUMBER,
  PERCENT,
  /** {@code [h]:mm}, whose hours go on past 24. */
  ELAPSED,
  /** {@code h:mm}, which may hide a date. */
  CLOCK,
  DATE;

  /** A clock's serial number below this is a duration: nobody means a date in 1900. */
  private static final int LONGEST_CLOCK_DAYS = 366;

  /** The serial number of the year 7000 or so; beyond it a format is a slip. */
  private static final double LAST_SERIAL = 2e6;

  /** {@code code} is null for the built-in formats of ECMA-376, part 1, 18.8.30. */
  static CellFormat of(String id, @Nullable String code) {
    if (code == null) {
      return switch (id) {
        case "9", "10" -> PERCENT;
        case "46" -> ELAPSED;
        case "18", "19", "20", "21", "45", "47" -> CLOCK;
        default -> id.matches("1[4-7]|2[27-9]|3[0-6]|5[0-8]") ? DATE : NUMBER;
      };
    }
    // Quoted text, escapes, padding and fill say nothing of the number.
    String bare = code.replaceAll("\"[^\"]*\"|[\\\\_*].", "").toLowerCase(Locale.ROOT);
    if (bare.matches("(?s).*\\[(h+|m+|s+)\\].*")) {
      return ELAPSED;
    }
    String signs = bare.replaceAll("\\[[^\\]]*\\]|general|am/pm", "");
    if (signs.matches("(?s).*[dy].*|[^hs]*m[^hs]*")) {
      return DATE;
    }
    return signs.matches("(?s).*[hs].*") ? CLOCK : signs.contains("%") ? PERCENT : NUMBER;
  }

  /** The cell as a text file would hold it. */
  DataCell cell(String stored, double value, LocalDateTime dayZero, int row, int column) {
    if (this == PERCENT) {
      return new DataCell(BigDecimal.valueOf(value).movePointRight(2) + "%", row, column, true);
    }
    if (this == NUMBER || Math.abs(value) >= LAST_SERIAL || (value < 0 && this == DATE)) {
      return new DataCell(stored, row, column, true);
    }
    boolean duration = this == ELAPSED || value < (this == CLOCK ? LONGEST_CLOCK_DAYS : 1);
    return DataCell.typed(
        duration ? Dates.elapsed(value) : Dates.ofSerial(value, dayZero), row, column);
  }
}
