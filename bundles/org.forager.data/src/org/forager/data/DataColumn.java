package org.forager.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.units.Unit;
import org.forager.core.units.UnitPhrase;
import org.forager.core.units.UnitPhrase.Conversion;

/** One column of a data file. Its cells are judged only when they are asked for. */
public final class DataColumn {
  /** So many cells decide what kind of column it is. */
  private static final int SAMPLE_CELLS = 1000;

  private static final Pattern WITH_UNIT = Pattern.compile("(.{0,39}?\\d) ?([\\p{L}%°/].*)");

  private final ColumnHeading heading;
  private final List<DataCell> cells;
  private final FileContext source;
  private final IntPredicate own;
  private final Map<String, Boolean> repeatsUnit = new ConcurrentHashMap<>();

  DataColumn(ColumnHeading heading, List<DataCell> cells, FileContext source) {
    this(heading, cells, source, row -> true);
  }

  private DataColumn(
      ColumnHeading heading, List<DataCell> cells, FileContext source, IntPredicate own) {
    this.heading = heading;
    this.cells = cells;
    this.source = source;
    this.own = own;
  }

  /** The header without its unit; empty if there is none. */
  public String name() {
    return heading.name();
  }

  /** The unit in or under the header; empty if there is none. */
  public String unit() {
    return heading.unit();
  }

  /** A cell as it is written, without stray spaces. Rows count from 0. */
  public String text(int row) {
    return cells.get(row).text();
  }

  public Place place(int row) {
    return source.place(cells.get(row));
  }

  /** Whether a value is missing here. In a long table, a row about something else is no gap. */
  public boolean isGap(int row) {
    return own.test(row) && cells.get(row).isMissing();
  }

  /** The rows that hold a value or a label. */
  public BitSet filledRows() {
    BitSet filled = new BitSet(cells.size());
    for (int row = 0; row < cells.size(); row++) {
      filled.set(row, !cells.get(row).isMissing());
    }
    return filled;
  }

  /** Whether most of the cells that hold anything are numbers. */
  public boolean isNumeric() {
    return mostly(cell -> cell.stored() || Decimals.isNumber(withoutUnit(cell).text()));
  }

  /** Whether most of the cells that hold anything are dates. */
  public boolean isDates() {
    return mostly(cell -> Dates.isDate(cell.text()));
  }

  /** The different texts in it, without gaps, in their order; at most {@code most}. */
  public List<String> labels(int most) {
    return cells.stream()
        .filter(cell -> !cell.isMissing())
        .map(DataCell::text)
        .distinct()
        .limit(most)
        .toList();
  }

  /**
   * The numbers, with NaN for each gap.
   *
   * @throws ForagerException naming the first cell that is no number, or could be two
   */
  public double[] numbers() {
    List<DataCell> bare = new LazyList<>(cells.size(), row -> withoutUnit(cells.get(row)));
    // Only a file of mixed marks needs to ask each column.
    boolean settled = source.binding() || source.mark() != Decimals.Mark.BOTH && unit().isEmpty();
    Decimals.Mark shown = settled ? Decimals.Mark.NONE : Decimals.shownBy(bare);
    Decimals.Mark mark = shown == Decimals.Mark.NONE ? source.mark() : shown;
    LargeData.release(bare.size());
    double[] numbers = new double[bare.size()];
    Arrays.setAll(numbers, row -> number(bare.get(row), mark));
    return numbers;
  }

  /**
   * The numbers, converted from the column's unit to another, which is told in {@code notes}.
   *
   * @throws ForagerException if the two units measure different things
   */
  public double[] numbersIn(String wanted, List<String> notes) {
    Conversion conversion = conversionTo(wanted, notes, notes);
    return Arrays.stream(numbers()).map(conversion::of).toArray();
  }

  /**
   * How its numbers become numbers in a model's unit, which may be empty.
   *
   * @param doubts takes what had to be assumed, and could make every number wrong
   * @throws ForagerException if the two units measure different things
   */
  public Conversion conversionTo(String wanted, List<String> notes, List<String> doubts) {
    if (unit().isEmpty()) {
      return Conversion.NONE;
    }
    UnitPhrase from = UnitPhrase.read(unit());
    String told = "The column '" + name() + "' is in " + unit();
    if (wanted.isEmpty()) {
      (from.hasMultiple() ? doubts : notes)
          .add(told + ", but the model gives it no unit, so its numbers are used as they stand.");
      return Conversion.NONE;
    }
    Conversion conversion =
        from.to(UnitPhrase.read(wanted))
            .orElseThrow(
                () ->
                    ForagerException.model(
                        "data-column",
                        told
                            + ", which cannot be converted to the model's "
                            + wanted
                            + ". Write its unit as in 'mg/L' or '10^6 cells/mL'. If its numbers are in "
                            + wanted
                            + " already, put that in the header.",
                        place(0)));
    String times =
        conversion.factor() == 1 ? "" : Numbers.rounded(conversion.factor(), 6) + " times ";
    if (!conversion.sure()) {
      doubts.add(
          told
              + ", which is not understood, and is taken to be "
              + times
              + "the model's "
              + wanted
              + ".");
    } else if (conversion.changes()) {
      notes.add(
          told
              + ", and is converted to the model's "
              + wanted
              + (conversion.offset() == 0
                  ? " by a factor of " + Numbers.rounded(conversion.factor(), 6)
                  : "")
              + ".");
    }
    return conversion;
  }

  private double number(DataCell cell, Decimals.Mark mark) {
    if (cell.isMissing()) {
      return Double.NaN;
    }
    double point = Decimals.read(cell.text(), Decimals.Mark.POINT);
    double comma = cell.stored() ? point : Decimals.read(cell.text(), Decimals.Mark.COMMA);
    double value = Double.isNaN(point) ? comma : point;
    if (!Double.isFinite(value)) {
      throw fault(
          "data-number",
          cell,
          cell.text().matches(".*\\d ?%") && unit().isEmpty()
              ? "is not a number. For percentages, write the header as '" + name() + " (%)'."
              : "is not a number. Write a number, or NA for a gap.");
    }
    if (Double.isNaN(point) || Double.isNaN(comma) || point == comma) {
      return value;
    }
    return switch (mark) {
      case POINT -> point;
      case COMMA -> comma;
      case NONE, BOTH ->
          throw fault(
              "data-ambiguous",
              cell,
              "could be "
                  + Numbers.exact(point)
                  + " or "
                  + Numbers.exact(comma)
                  + ". Say which with a first line '# decimal point' or '# decimal comma'.");
    };
  }

  /** A number may repeat the unit of its column. */
  private DataCell withoutUnit(DataCell cell) {
    String text = cell.text();
    if (cell.stored() && text.endsWith("%")) {
      // A workbook shows 0.24 as 24%, which under a header in % is 24.
      double shown = Double.parseDouble(text.substring(0, text.length() - 1));
      double value =
          heading.text().contains("%") || unit().contains("%") ? shown : Unit.tidy(shown / 100);
      return new DataCell(Numbers.exact(value), cell.row(), cell.column(), true);
    }
    if (unit().isEmpty() || cell.stored() || Decimals.isNumber(text)) {
      return cell;
    }
    Matcher parts = WITH_UNIT.matcher(text);
    return parts.matches() && repeatsUnit.computeIfAbsent(parts.group(2), this::isOwnUnit)
        ? cell.with(parts.group(1))
        : cell;
  }

  private boolean isOwnUnit(String written) {
    return UnitPhrase.read(written)
        .to(UnitPhrase.read(unit()))
        .filter(Conversion.NONE::equals)
        .isPresent();
  }

  boolean mostly(Predicate<DataCell> test) {
    List<DataCell> sample =
        cells.stream().filter(cell -> !cell.isMissing()).limit(SAMPLE_CELLS).toList();
    return !sample.isEmpty() && 2 * sample.stream().filter(test).count() >= sample.size();
  }

  /** A complaint about one cell, which names its row and column. */
  public ForagerException fault(String code, int row, String complaint) {
    return fault(code, cells.get(row), complaint);
  }

  ForagerException fault(String code, DataCell cell, String complaint) {
    String column = name().isEmpty() ? Integer.toString(cell.column()) : "'" + name() + "'";
    return source.fault(
        code,
        "In row "
            + cell.row()
            + ", column "
            + column
            + ", "
            + (cell.isEmpty() ? "the empty cell " : "'" + brief(cell.text()) + "' ")
            + complaint,
        cell);
  }

  static String brief(String text) {
    return text.length() > 40 ? text.substring(0, 40) + "…" : text;
  }

  /** The same with each value repeated in the blank cells below it, where that is plainly meant. */
  DataColumn filledDown(List<String> notes) {
    return RepeatedCells.filled(this, notes);
  }

  DataColumn withCells(List<DataCell> others) {
    return new DataColumn(heading, others, source);
  }

  /** Some of the rows of a long table's values, under the name of what they measure. */
  DataColumn part(ColumnHeading name, IntPredicate rows) {
    return new DataColumn(
        name,
        new LazyList<>(
            cells.size(), row -> rows.test(row) ? cells.get(row) : cells.get(row).with("")),
        source,
        rows);
  }

  DataColumn rows(int[] kept) {
    return new DataColumn(
        heading,
        new LazyList<>(kept.length, i -> cells.get(kept[i])),
        source,
        i -> own.test(kept[i]));
  }

  ColumnHeading heading() {
    return heading;
  }

  List<DataCell> cells() {
    return cells;
  }

  List<String> texts() {
    return new LazyList<>(cells.size(), this::text);
  }
}
