package org.forager.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;

/** One column of a data file. Its cells are judged only when they are asked for. */
public final class DataColumn {
  private final ColumnHeading heading;
  private final List<DataCell> cells;
  private final FileContext source;

  DataColumn(ColumnHeading heading, List<DataCell> cells, FileContext source) {
    this.heading = heading;
    this.cells = cells;
    this.source = source;
  }

  /** The header without its unit; empty if there is none. */
  public String name() {
    return heading.name();
  }

  /**
   * The unit in or under the header, spelled as in a model ({@code g/m^2}); empty if there is none.
   */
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

  /** Whether most of the cells that hold anything are numbers. */
  public boolean isNumeric() {
    return mostly(cell -> cell.stored() || Decimals.isNumber(withoutUnit(cell.text())));
  }

  /** Whether most of the cells that hold anything are dates. */
  public boolean isDates() {
    return mostly(cell -> Dates.isDate(cell.text()));
  }

  /**
   * The numbers, with NaN for each gap.
   *
   * @throws ForagerException naming the first cell that is no number, or could be two
   */
  public double[] numbers() {
    List<DataCell> bare =
        unit().isEmpty()
            ? cells
            : cells.stream()
                .map(cell -> cell.stored() ? cell : cell.with(withoutUnit(cell.text())))
                .toList();
    Decimals.Mark shown = Decimals.shownBy(bare);
    Decimals.Mark mark = source.binding() || shown == Decimals.Mark.NONE ? source.mark() : shown;
    return bare.stream().mapToDouble(cell -> number(cell, mark)).toArray();
  }

  /**
   * The numbers, converted from the column's unit to another. A header that is no known unit, such
   * as "thousands", leaves them as they are. Either is told in {@code notes}.
   *
   * @throws ForagerException if the two units measure different things
   */
  public double[] numbersIn(String wanted, List<String> notes) {
    double[] numbers = numbers();
    if (unit().isEmpty() || wanted.isEmpty() || unit().equals(wanted)) {
      return numbers;
    }
    UnitText from = UnitText.read(unit());
    UnitText to = UnitText.read(wanted);
    String told = "The column '" + name() + "' is in " + unit();
    if (from.unit().converts(to.unit())) {
      double factor = from.unit().in(to.unit());
      if (factor != 1) {
        notes.add(told + ", and is converted to the model's " + wanted + ".");
      }
      return Arrays.stream(numbers).map(number -> number * factor).toArray();
    }
    if (from.known() || !from.mayBe(to)) {
      throw ForagerException.model(
          "data-column",
          told + ", which cannot be converted to the model's " + wanted + ".",
          place(0));
    }
    notes.add(told + ", which is taken to be the model's " + wanted + ".");
    return numbers;
  }

  private double number(DataCell cell, Decimals.Mark mark) {
    if (cell.isMissing()) {
      return Double.NaN;
    }
    double point = Decimals.read(cell.text(), Decimals.Mark.POINT);
    double comma = cell.stored() ? point : Decimals.read(cell.text(), Decimals.Mark.COMMA);
    double value = Double.isNaN(point) ? comma : point;
    if (!Double.isFinite(value)) {
      throw fault("data-number", cell, "is not a number. Write a number, or NA for a gap.");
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
  private String withoutUnit(String text) {
    if (!unit().isEmpty()) {
      for (int end = Math.min(text.length() - 1, 40); end > 0; end--) {
        if (Character.isDigit(text.charAt(end - 1))
            && ColumnHeading.spell(text.substring(end)).equals(unit())) {
          return text.substring(0, end);
        }
      }
    }
    return text;
  }

  private boolean mostly(Predicate<DataCell> test) {
    List<DataCell> sample = cells.stream().filter(cell -> !cell.isMissing()).limit(1000).toList();
    return !sample.isEmpty() && 2 * sample.stream().filter(test).count() >= sample.size();
  }

  ForagerException fault(String code, DataCell cell, String complaint) {
    String column = name().isEmpty() ? Integer.toString(cell.column()) : "'" + name() + "'";
    return source.fault(
        code,
        "In row "
            + cell.row()
            + ", column "
            + column
            + ", '"
            + brief(cell.text())
            + "' "
            + complaint,
        cell);
  }

  static String brief(String text) {
    return text.length() > 40 ? text.substring(0, 40) + "…" : text;
  }

  ColumnHeading heading() {
    return heading;
  }

  List<DataCell> cells() {
    return cells;
  }

  List<String> texts() {
    return cells.stream().map(DataCell::text).toList();
  }
}
