package org.forager.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the table in a sheet: its header, its units and its rows, between titles and footnotes. */
final class TableLayout {
  private static final int SAMPLE_ROWS = 1000;
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand )?(totals?|sum|summe|mean|average)[:.]?");

  private static final Pattern STATISTIC =
      Pattern.compile(
          "(?i)(s\\.?[de]|sem|st(andar)?d?\\.? ?(dev(iation)?|err(or)?)|median|min(imum)?|max(imum)?|variance|count|n)[:.]?");

  private final RawSheet sheet;
  private final FileContext source;
  private final List<String> notes;
  private final PackedRows rows;
  private final BitSet valueColumns = new BitSet();
  private final int usualFill;
  private @Nullable DataRow header;
  private DataRow units = new DataRow(0, List.of());
  private DataRow groups = units;
  private int first;

  TableLayout(RawSheet sheet, FileContext source, List<String> notes) {
    this.sheet = sheet;
    this.source = source;
    this.notes = notes;
    this.rows = sheet.rows();
    List<DataRow> sample = rows.stream().filter(DataRow::hasValue).limit(SAMPLE_ROWS).toList();
    if (sample.isEmpty()) {
      throw source.fault(
          "data-empty",
          rows.isEmpty()
              ? "This data file is empty."
              : "This data file has no row with a number in it.");
    }
    Map<Integer, Integer> weights = new TreeMap<>();
    sample.forEach(row -> weights.merge(row.filled(), row.filled(), Integer::sum));
    usualFill = Collections.max(weights.entrySet(), Map.Entry.comparingByValue()).getKey();
    int width = sample.stream().mapToInt(DataRow::reach).max().orElse(0);
    for (int column = 0; column < width; column++) {
      int balance = 0;
      boolean any = false;
      for (DataRow row : sample) {
        boolean value = row.get(column).isValue();
        any |= value;
        balance += value ? 1 : row.get(column).isMissing() ? 0 : -1;
      }
      valueColumns.set(column, any && balance >= 0);
    }
    findHeader();
  }

  boolean hasHeader() {
    return header != null;
  }

  private int count(DataRow row, Predicate<DataCell> test) {
    return (int) valueColumns.stream().filter(column -> test.test(row.get(column))).count();
  }

  private void findHeader() {
    first =
        IntStream.range(0, rows.size())
            .filter(
                i ->
                    rows.get(i).filled() >= usualFill
                        && count(rows.get(i), DataCell::isValue)
                            > count(rows.get(i), DataCell::isWords))
            .findFirst()
            .orElseGet(
                () ->
                    IntStream.range(0, rows.size())
                        .filter(i -> rows.get(i).hasValue())
                        .findFirst()
                        .orElse(0));
    // Rows with gaps or slips in them may come before the first clean one.
    while (first > 0 && !isNumberedHeader(first) && continuesData(rows.get(first - 1))) {
      first--;
    }
    if (isNumberedHeader(first)) {
      header = rows.get(first++);
      return;
    }
    for (int i = first - 1; i >= 0 && header == null; i--) {
      DataRow above = i > 0 ? rows.get(i - 1) : units;
      if (holdsUnits(rows.get(i), above)) {
        units = rows.get(i);
        header = above;
      } else if (isWide(rows.get(i))) {
        header = rows.get(i);
        groups = above.number() == header.number() - 1 && above.filled() > 1 ? above : groups;
      }
    }
    if (header == null) {
      DataRow top = rows.get(first);
      header =
          sheet.comments().stream()
              .filter(
                  row ->
                      row.number() == top.number() - 1
                          && row.reach() == top.reach()
                          && !row.hasValue())
              .findFirst()
              .orElse(null);
    }
  }

  private boolean continuesData(DataRow row) {
    int words = count(row, DataCell::isWords);
    return row.hasValue()
        ? count(row, DataCell::isValue) >= words
        : words == 0 && count(row, cell -> !cell.isEmpty()) > 0 && !row.lead().equals("-");
  }

  /** A header such as {@code day, 1, 2, 3}, with no other above it. */
  private boolean isNumberedHeader(int index) {
    DataRow row = rows.get(index);
    int lead = valueColumns.nextSetBit(0);
    return lead >= 0
        && index + 1 < rows.size()
        && row.get(lead).isWords()
        && rows.subList(0, index).stream().noneMatch(this::isWide);
  }

  private boolean isWide(DataRow row) {
    return row.filled() >= Math.min(2, usualFill)
            && 2 * row.filled() >= usualFill
            && count(row, DataCell::isWords) > 0
        || row.filled() == usualFill - 1
            && row.get(0).isEmpty()
            && count(row, DataCell::isWords) > 0;
  }

  private boolean holdsUnits(DataRow row, DataRow above) {
    if (!isWide(above) || above.filled() < Math.max(row.filled(), usualFill - 1)) {
      return false;
    }
    long units = row.cells().stream().filter(cell -> ColumnHeading.isUnit(cell.text())).count();
    boolean justAbove = above.number() == row.number() - 1;
    boolean unnamed =
        count(row, DataCell::isEmpty) > 0
            && count(above, DataCell::isEmpty) == 0
            && row.filled() > 1;
    return justAbove && (2 * units > row.filled() || unnamed);
  }

  /** The columns that hold anything. */
  List<DataColumn> columns() {
    int[] kept = body();
    List<DataRow> body = new LazyList<>(kept.length, i -> rows.get(kept[i]));
    int width = body.stream().mapToInt(DataRow::reach).max().orElse(0);
    DataRow names = header == null ? new DataRow(0, List.of()) : header;
    if (header != null && sheet.separator() != RawSheet.WORKBOOK) {
      names = withRowNames(names, body);
    }
    if (sheet.separator() != RawSheet.WORKBOOK) {
      checkWidths(header == null ? body.getFirst().cells().size() : names.reach(), body);
    }
    List<DataColumn> columns = new ArrayList<>();
    for (int i = 0; i < Math.max(width, names.reach()); i++) {
      int column = i;
      List<DataCell> cells = new LazyList<>(kept.length, row -> rows.cell(kept[row], column));
      String name = names.get(i).isEmpty() ? groups.get(i).text() : names.get(i).text();
      if (!name.isEmpty() || !cells.stream().allMatch(DataCell::isEmpty)) {
        columns.add(new DataColumn(ColumnHeading.of(name, units.get(i).text()), cells, source));
      }
    }
    return columns;
  }

  /** R's write.table leaves out the header of its row names. */
  private DataRow withRowNames(DataRow names, List<DataRow> body) {
    boolean numbered =
        IntStream.range(0, body.size())
            .allMatch(i -> body.get(i).get(0).text().equals(Integer.toString(i + 1)));
    boolean labelled = !valueColumns.get(0) || (numbered && sheet.separator() != ',');
    if (labelled
        && body.stream().allMatch(row -> row.reach() == names.cells().size() + 1)
        && (sheet.separator() != ','
            || body.stream().noneMatch(row -> row.get(0).isValue())
                && Decimals.shownBy(body.getFirst().cells()) == Decimals.Mark.POINT)) {
      return new DataRow(
          names.number(),
          Stream.concat(Stream.of(names.get(0).with("")), names.cells().stream()).toList());
    }
    return names;
  }

  private void checkWidths(int width, List<DataRow> body) {
    for (DataRow row : body) {
      boolean tooLong = row.reach() > width;
      int lacking = valueColumns.nextSetBit(row.cells().size());
      if (tooLong || (lacking >= 0 && lacking < width)) {
        String cause =
            !tooLong
                ? " It is not plain which is missing: mark the gap with NA."
                : sheet.separator() == ','
                    ? " If a number has a comma in it, such as 1,5, write it with a point or in quotation marks, or separate the cells with semicolons."
                    : " Give every column a header, and put text that holds the separator in quotation marks.";
        throw source.fault(
            "data-layout",
            "Row "
                + row.number()
                + " has "
                + (tooLong ? row.reach() : row.cells().size())
                + " cells, but the "
                + (header == null ? "first row" : "header in row " + header.number())
                + " has "
                + width
                + "."
                + cause,
            row.get(0));
      }
    }
  }

  /** Whether a row below the header is one of data, and no header again. */
  private boolean isBody(DataRow row) {
    return header == null
        || row.hasValue()
        || !(row.repeats(header)
            || row.repeats(units)
            // R writes an empty row of a spreadsheet as NA, NA, NA.
            || (usualFill > 1 && row.cells().stream().allMatch(DataCell::isMissing)));
  }

  /** The positions of the table's rows. */
  private int[] body() {
    int[] kept = IntStream.range(first, rows.size()).filter(i -> isBody(rows.get(i))).toArray();
    List<DataRow> body = new LazyList<>(kept.length, i -> rows.get(kept[i]));
    while (body.size() > 1 && isFooter(body.getLast(), body.get(body.size() - 2), body)) {
      DataRow footer = body.getLast();
      body = body.subList(0, body.size() - 1);
      notes.add(
          "Row "
              + footer.number()
              + " of "
              + source.file()
              + ", '"
              + DataColumn.brief(footer.lead())
              + "', is not taken as data.");
    }
    if (body.isEmpty()) {
      throw source.fault("data-empty", "This data file has a header but no rows.");
    }
    return Arrays.copyOf(kept, body.size());
  }

  private boolean isFooter(DataRow row, DataRow before, List<DataRow> body) {
    // Under labels, N or SD may be a label too; under numbers it cannot.
    if (valueColumns.get(0) && STATISTIC.matcher(row.get(0).text()).matches()) {
      return true;
    }
    if (TOTAL.matcher(row.lead()).matches()) {
      // In long layout, 'total' may be one of the things measured.
      return body.stream().filter(other -> other.lead().equals(row.lead())).count() == 1;
    }
    return !row.hasValue()
        && row.cells().stream().anyMatch(DataCell::isWords)
        && (row.filled() == 1 && usualFill > 1 && (valueColumns.get(0) || row.lead().contains(" "))
            || row.number() > before.number() + 1 && count(row, DataCell::isWords) > 0);
  }
}
