package org.forager.analysis.draws;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.model.Model;
import org.forager.data.DataColumn;
import org.forager.data.DataFile;

/**
 * A file with a row for each draw and a column for each of some of a model's names.
 *
 * @param held the names in the file that keep the model's value instead
 * @param warnings what was left out or assumed, and could change the shares
 */
record DrawsFile(
    int size,
    Map<String, double[]> columns,
    List<String> held,
    List<String> warnings,
    List<String> notes) {
  /** What samplers write beside the values. */
  private static final String BOOKKEEPING = "(?i)|\\.?(chain|iter(ation)?|draw|index|x)|.*__";

  /** {@code held} are names that keep the model's value whatever the file says. */
  static DrawsFile read(Path file, Model model, Set<String> held, String scenario) {
    DataFile data = DataFile.read(file);
    List<String> warnings = new ArrayList<>();
    List<String> notes = new ArrayList<>(data.notes());
    Map<String, DataColumn> matched =
        data.match(
            Stream.concat(
                    model.settable().stream(),
                    data.names().stream()
                        .filter(
                            name ->
                                model.settable().contains(Rewriting.family(name))
                                    && model.isColumn(name)))
                .toList());
    List<DataColumn> used = new ArrayList<>(matched.values());
    for (DataColumn column : data.columns()) {
      // The estimates of one experiment hold under the scenario of the same name.
      String[] parts = column.name().split("@", 2);
      if (parts.length == 2
          && parts[1].equals(scenario)
          && model.settable().contains(Rewriting.family(parts[0]))) {
        matched.put(parts[0], column);
        used.add(column);
      }
    }
    if (matched.isEmpty()) {
      throw ForagerException.model(
          "data-column",
          "No column is named after a parameter or a variable. The file has "
              + Words.list(data.names())
              + ". Write draws with 'fit --draws 1000 --table draws -o draws.csv'.",
          Place.of(file.toString()));
    }
    List<String> unused =
        data.columns().stream()
            .filter(
                column ->
                    !used.contains(column)
                        && !column.name().matches(BOOKKEEPING)
                        && column.isNumeric())
            .map(DataColumn::name)
            .toList();
    if (!unused.isEmpty()) {
      warnings.add(
          "The draws of "
              + Words.list(unused)
              + " are not used, since the model has no such name.");
    }
    List<String> kept = new ArrayList<>();
    Map<String, double[]> columns = new LinkedHashMap<>();
    matched.forEach(
        (name, column) -> {
          if (held.contains(name) || held.contains(Rewriting.family(name))) {
            kept.add(name);
          } else {
            columns.put(name, complete(column, model.unit(name), notes, warnings));
          }
        });
    return new DrawsFile(data.rows(), columns, kept, warnings, notes);
  }

  private static double[] complete(
      DataColumn column, String unit, List<String> notes, List<String> warnings) {
    double[] values =
        Arrays.stream(column.numbers())
            .map(column.conversionTo(unit, notes, warnings)::of)
            .toArray();
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        throw column.fault("data-number", row, "is no value. A draw needs one in every column.");
      }
    }
    return values;
  }

  Model drawn(Model model, int row) {
    Model set = model;
    for (Map.Entry<String, double[]> column : columns.entrySet()) {
      set = set.with(column.getKey(), column.getValue()[row]);
    }
    return set;
  }
}
