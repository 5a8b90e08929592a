package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.core.analysis.Arguments;
import org.forager.core.model.Model;
import org.forager.data.DataColumn;
import org.forager.data.DataFile;
import org.forager.data.RowTimes;
import org.jspecify.annotations.Nullable;

/** Pairs the columns of a data file with time, the conditions and what the model predicts. */
final class Matching {
  private final Model model;
  private final DataFile data;
  private final @Nullable RowTimes times;
  private final List<Series> measured = new ArrayList<>();
  private final List<Series> settings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** A column under the model's name and in the model's unit, with NaN for each gap. */
  record Series(String name, DataColumn column, double[] values) {}

  Matching(Model model, Arguments arguments, List<String> conditions) {
    this.model = model;
    for (String name : conditions) {
      if (model.system().structuralParameters().contains(name)) {
        throw ForagerException.usage("'" + name + "' sizes a set, so it cannot be a condition.");
      }
      LongRun.requireAxis(model, name);
    }
    List<String> predicted = new ArrayList<>(model.columns());
    for (String column : model.columns()) {
      if (Rewriting.isConsumer(model, column)
          && (arguments.flag("steady") || model.isColumn(Model.GROWTH + column))) {
        predicted.add(Model.GROWTH + column);
      }
    }
    List<String[]> pairs = pairs(arguments, predicted, conditions);
    List<String> wanted = new ArrayList<>(predicted);
    wanted.addAll(conditions);
    pairs.forEach(pair -> wanted.add(pair[pair.length - 1]));
    if (arguments.has("time")) {
      wanted.add(arguments.text("time"));
    }
    data = DataFile.read(arguments.file("data")).wide(wanted);
    notes.addAll(data.notes());
    times =
        arguments.flag("steady")
            ? null
            : data.times(arguments.has("time") ? arguments.text("time") : null);
    for (String name : conditions) {
      String header =
          pairs.stream()
              .filter(pair -> pair[0].equals(name))
              .map(pair -> pair[pair.length - 1])
              .findFirst()
              .orElse(name);
      settings.add(take(name, data.column(header)));
    }
    for (String[] pair : pairs) {
      if (!conditions.contains(pair[0])) {
        measured.add(take(pair[0], data.column(pair[pair.length - 1])));
      }
    }
    if (pairs.stream().allMatch(pair -> pair.length == 2)) {
      // Parameters take part, so that a column r is not read as the resource R.
      List<String> known = Stream.concat(predicted.stream(), model.settable().stream()).toList();
      data.match(known)
          .forEach(
              (name, column) -> {
                if (predicted.contains(name)
                    && !conditions.contains(name)
                    && !isTaken(column)
                    && pairs.stream().noneMatch(pair -> pair[0].equals(name))) {
                  measured.add(take(name, column));
                }
              });
    }
    for (Series series : List.copyOf(measured)) {
      if (Arrays.stream(series.values()).allMatch(Double::isNaN)) {
        measured.remove(series);
        notes.add("The column '" + series.column().name() + "' is empty.");
      }
    }
    Place file = Place.of(arguments.file("data").toString());
    if (measured.isEmpty()) {
      throw ForagerException.model(
          "data-column",
          "No column with numbers is named after something that the model predicts. The file has "
              + Words.list(data.names())
              + "; the model has "
              + Words.list(model.columns())
              + ". Rename the columns, or pair them in the option 'columns', as "
              + model.columns().stream().findFirst().orElse("NAME")
              + "=COLUMN.",
          file);
    }
    noteUnused(predicted);
  }

  /** The option {@code columns}: each name, with its header if that is given. */
  private List<String[]> pairs(
      Arguments arguments, List<String> predicted, List<String> conditions) {
    List<String[]> pairs =
        arguments.names("columns").stream().distinct().map(item -> item.split(" *= *", 2)).toList();
    for (String[] pair : pairs) {
      String name = pair[0];
      if (!predicted.contains(name)
          && !conditions.contains(name)
          && (!model.isColumn(name) || name.startsWith(Model.LOG_GAIN))) {
        throw ForagerException.usage(
            "The model predicts no '"
                + name
                + "'. The option 'columns' takes the model's name first, as NAME=COLUMN."
                + Spelling.hint(name, predicted));
      }
    }
    return pairs;
  }

  private Series take(String name, DataColumn column) {
    if (isTaken(column)) {
      throw ForagerException.usage(
          "The column '"
              + column.name()
              + "' cannot stand for '"
              + name
              + "' and for something else too.");
    }
    return new Series(name, column, column.numbersIn(unit(model, name), notes));
  }

  private boolean isTaken(DataColumn column) {
    return Stream.concat(measured.stream(), settings.stream())
            .anyMatch(one -> one.column().equals(column))
        || (times != null && times.column().equals(column));
  }

  private void noteUnused(List<String> predicted) {
    List<String> unused = new ArrayList<>();
    for (DataColumn column : data.columns()) {
      String name = column.name();
      if (isTaken(column) || name.isEmpty() || !column.isNumeric()) {
        continue;
      }
      if (model.settable().stream()
          .anyMatch(one -> one.equalsIgnoreCase(name) && !predicted.contains(one))) {
        notes.add(
            "The column '"
                + name
                + "' names a parameter, but is not used. To set the parameter row by row, put it in the option 'conditions'.");
      } else {
        unused.add(
            "'"
                + name
                + "'"
                + Spelling.nearest(name, predicted)
                    .filter(near -> !near.equalsIgnoreCase(name))
                    .map(near -> " (is it " + near + "?)")
                    .orElse(""));
      }
    }
    if (!unused.isEmpty()) {
      notes.add("Columns not used: " + Words.list(unused) + ".");
    }
  }

  int rows() {
    return data.rows();
  }

  /** Null for equilibria. */
  @Nullable RowTimes times() {
    return times;
  }

  /** A name comes more than once if its replicates stand side by side. */
  List<Series> measured() {
    return measured;
  }

  List<Series> settings() {
    return settings;
  }

  List<String> notes() {
    return notes;
  }

  static String unit(Model model, String name) {
    if (name.startsWith(Model.GROWTH)) {
      return model.system().discrete() ? "" : Words.rateUnit(model);
    }
    return model.unit(name);
  }
}
