package org.forager.data;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One cell, and where it stands in its file, counted from 1.
 *
 * @param stored whether a workbook holds it as a number, so that its point is a decimal point
 */
record DataCell(String text, int row, int column, boolean stored) {
  private static final Pattern INVISIBLE = Pattern.compile("\u001B\\[[\\d;]*m|[\\p{Cf}\\x00\\x1A]");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  /** Stands in the lower rows of a merged cell. */
  static final String DITTO = "〃";

  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "missing", "nd", "n.d.",
          "-", "--", "–", "—", ".", "?", DITTO);

  /** A cell as typed, without stray spaces and invisible characters. */
  static DataCell typed(String raw, int row, int column) {
    String text = raw;
    if (!isPlain(raw)) {
      StringBuilder narrow = new StringBuilder();
      // Full-width forms lie at a fixed distance from ASCII.
      raw.chars().forEach(c -> narrow.append((char) (c >= 0xFF01 && c <= 0xFF5E ? c - 0xFEE0 : c)));
      text = SPACES.matcher(INVISIBLE.matcher(narrow).replaceAll("")).replaceAll(" ").strip();
      text = Normalizer.normalize(text, Normalizer.Form.NFC);
    }
    return new DataCell(text, row, column, false);
  }

  private static boolean isPlain(String raw) {
    for (int i = 0; i < raw.length(); i++) {
      if (raw.charAt(i) <= ' ' || raw.charAt(i) >= 127) {
        return false;
      }
    }
    return true;
  }

  boolean isEmpty() {
    return text.isEmpty();
  }

  boolean isDitto() {
    return text.equals(DITTO) || text.equals("\"") || text.equalsIgnoreCase("ditto");
  }

  boolean isMissing() {
    return text.length() < 8 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Whether it is a number or a date, in any convention. */
  boolean isValue() {
    return stored || Decimals.isNumber(text) || Dates.isDate(text);
  }

  boolean isWords() {
    return !isMissing() && !isValue();
  }

  DataCell with(String newText) {
    return new DataCell(newText, row, column, false);
  }
}
