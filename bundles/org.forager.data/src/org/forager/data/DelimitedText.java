package org.forager.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.forager.core.ForagerException;
import org.forager.core.Place;

/** Splits text into cells, at the separator that makes most sense of it. */
final class DelimitedText {
  private static final int SAMPLE_ROWS = 300;
  private static final int SAMPLE_CHARACTERS = 1_000_000;
  private static final int ROWS_A_REPORT = 10_000;
  private static final Pattern HINT = Pattern.compile("(?i)\"?sep=([,;|\\t ])\"?[ ]*(?=\\n)");
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("(?m)^(?=#(N/A|[A-Z/0]+[!?]))");
  private static final Pattern COMMENT = Pattern.compile("(?m)^(?: *//| +#(?= ))");

  private DelimitedText() {}

  static RawSheet split(String raw, String file, DoubleConsumer progress) {
    String text = raw.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    if (text.contains("#") || text.contains("//")) {
      text = SPREADSHEET_ERROR.matcher(COMMENT.matcher(text).replaceAll("#")).replaceAll(" ");
    }
    Matcher hint = HINT.matcher(text);
    boolean hinted = hint.lookingAt();
    char separator = hinted ? hint.group(1).charAt(0) : separator(text);
    text = hinted ? text.substring(hint.end()) : text;
    RawSheet sheet = RawSheet.empty(separator, text.length());
    sheet.comments().addAll(comments(text, separator));
    int broken = parse(text, separator, Integer.MAX_VALUE, sheet::add, progress);
    if (broken > 0) {
      throw ForagerException.model(
          "data-layout",
          "A quotation mark in or just below row " + broken + " is never closed.",
          new Place(file, broken, 1, 0, 0));
    }
    return sheet;
  }

  private static char separator(String text) {
    char best = '\t';
    double bestShare = -1;
    for (char candidate : "\t;|, ".toCharArray()) {
      double share = shareOfValues(text, candidate);
      // Words have spaces in them too, so spaces must explain nearly everything to win.
      if (share > bestShare && (candidate != ' ' || bestShare <= 0 || share > 0.9)) {
        best = candidate;
        bestShare = share;
      }
    }
    return best;
  }

  /** The share of cells that become numbers or dates; -1 if the separator splits too few rows. */
  private static double shareOfValues(String text, char separator) {
    List<DataRow> rows = new ArrayList<>();
    parse(
        text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS)),
        separator,
        SAMPLE_ROWS,
        rows::add,
        done -> {});
    rows.removeIf(row -> row.filled() == 0);
    List<DataRow> withDigits =
        rows.stream()
            .filter(
                row ->
                    row.cells().stream()
                        .anyMatch(cell -> cell.text().chars().anyMatch(Character::isDigit)))
            .toList();
    List<DataRow> judged = withDigits.isEmpty() ? rows : withDigits;
    List<DataRow> split = judged.stream().filter(row -> row.cells().size() > 1).toList();
    if (split.isEmpty() || 3 * split.size() < judged.size()) {
      return -1;
    }
    List<DataCell> cells =
        judged.stream()
            .flatMap(row -> row.cells().stream())
            .filter(cell -> !cell.isMissing())
            .toList();
    return cells.stream().filter(DataCell::isValue).count() / Math.max(1.0, cells.size());
  }

  /** Hands on the rows; gives the line at which an open quotation stopped it, or 0. */
  private static int parse(
      String text, char separator, int limit, Consumer<DataRow> rows, DoubleConsumer progress) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setCommentMarker('#')
            .setIgnoreSurroundingSpaces(separator != ' ')
            .setTrailingData(true)
            .get();
    String source = separator == ' ' ? text.replace('\t', ' ') : text;
    // The parser counts a line when it meets its end.
    int line = 0;
    try (CSVParser parser =
        CSVParser.parse(source.endsWith("\n") ? source : source + "\n", format)) {
      for (CSVRecord record : parser) {
        line = (int) parser.getCurrentLineNumber();
        List<DataCell> cells = new ArrayList<>(record.size());
        for (String value : record) {
          if (separator != ' ' || !value.isEmpty()) {
            cells.add(DataCell.typed(value, line, cells.size() + 1));
          }
        }
        rows.accept(new DataRow(line, cells));
        if (record.getRecordNumber() % ROWS_A_REPORT == 0) {
          progress.accept((double) record.getCharacterPosition() / source.length());
        }
        if (record.getRecordNumber() >= limit) {
          break;
        }
      }
      return 0;
    } catch (IOException | UncheckedIOException e) {
      return line + 1;
    }
  }

  private static List<DataRow> comments(String text, char separator) {
    List<DataRow> comments = new ArrayList<>();
    List<String> lines = text.lines().limit(SAMPLE_ROWS).toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).startsWith("#")) {
        List<DataRow> split = new ArrayList<>();
        parse(lines.get(i).substring(1), separator, 1, split::add, done -> {});
        if (!split.isEmpty()) {
          comments.add(new DataRow(i + 1, split.getFirst().cells()));
        }
      }
    }
    return comments;
  }
}
