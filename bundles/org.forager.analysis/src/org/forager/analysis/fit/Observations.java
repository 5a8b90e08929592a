package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.analysis.Arguments;
import org.forager.core.model.Model;
import org.forager.data.RowTimes;

/**
 * The measurements in a data file, sorted into experiments.
 *
 * @param columns the model's names for what was measured
 * @param conditions the names that the experiments set
 * @param origin the year or date that is time 0, or an empty string
 */
record Observations(
    List<String> columns,
    List<String> conditions,
    List<Experiment> experiments,
    List<Measurement> all,
    String origin,
    List<String> notes) {

  /** The values of the conditions, and the distinct times of measurement in rising order. */
  record Experiment(List<Double> settings, double[] times) {}

  /** One number; {@code moment} counts in its experiment's times. */
  record Measurement(int experiment, int moment, int column, double value, Place place) {}

  static Observations read(Model model, Arguments arguments) {
    boolean steady = arguments.flag("steady");
    List<String> conditions = arguments.names("conditions").stream().distinct().toList();
    Matching matching = new Matching(model, arguments, conditions);
    List<String> notes = new ArrayList<>(matching.notes());
    RowTimes clock = matching.times();
    int rows = matching.rows();
    double[] times =
        steady || clock == null
            ? new double[rows]
            : Origin.times(clock, model, arguments.text("origin"), notes);
    List<String> columns =
        matching.measured().stream().map(Matching.Series::name).distinct().toList();
    List<double[]> values = matching.measured().stream().map(Matching.Series::values).toList();
    List<double[]> settings = matching.settings().stream().map(Matching.Series::values).toList();
    Map<List<Double>, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < rows; i++) {
      int row = i;
      if (values.stream().anyMatch(column -> !Double.isNaN(column[row]))) {
        // Adding 0 makes -0 and 0 one experiment.
        List<Double> key = settings.stream().map(column -> column[row] + 0.0).toList();
        for (int c = 0; c < key.size(); c++) {
          check(
              model, conditions.get(c), key.get(c), matching.settings().get(c).column().place(row));
        }
        groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(row);
      }
    }
    List<Experiment> experiments = new ArrayList<>();
    List<Measurement> all = new ArrayList<>();
    groups.forEach(
        (key, members) -> {
          double[] distinct =
              members.stream().mapToDouble(row -> times[row]).sorted().distinct().toArray();
          for (Matching.Series series : matching.measured()) {
            for (int row : members) {
              if (!Double.isNaN(series.values()[row])) {
                all.add(
                    new Measurement(
                        experiments.size(),
                        Arrays.binarySearch(distinct, times[row]),
                        columns.indexOf(series.name()),
                        series.values()[row],
                        series.column().place(row)));
              }
            }
          }
          experiments.add(new Experiment(key, distinct));
        });
    // A column that an experiment lacks altogether has no gaps there.
    int gaps =
        groups.values().stream()
                .mapToInt(
                    members ->
                        members.size()
                            * (int)
                                values.stream()
                                    .filter(
                                        column ->
                                            members.stream()
                                                .anyMatch(row -> !Double.isNaN(column[row])))
                                    .count())
                .sum()
            - all.size();
    if (gaps > 0) {
      notes.add(Words.count(gaps, "gap in the data is", "gaps in the data are") + " left out.");
    }
    String origin =
        steady || clock == null
            ? ""
            : arguments.has("origin") ? arguments.text("origin") : clock.origin();
    return new Observations(columns, conditions, experiments, all, origin, notes);
  }

  private static void check(Model model, String condition, double value, Place place) {
    if (Double.isNaN(value)) {
      throw ForagerException.model(
          "data-number",
          "Row "
              + place.line()
              + " has no value for the condition '"
              + condition
              + "'. Give it in every row, with 0 for a consumer that is absent.",
          place);
    }
    if (value < 0 && Rewriting.isConsumer(model, condition)) {
      throw ForagerException.model(
          "data-number",
          "In row " + place.line() + " the density of '" + condition + "' is negative.",
          place);
    }
  }

  int size() {
    return all.size();
  }

  double time(Measurement measurement) {
    return experiments.get(measurement.experiment()).times()[measurement.moment()];
  }

  /** As in "K = 2, snail = 0.1". */
  String label(int experiment) {
    return IntStream.range(0, conditions.size())
        .mapToObj(
            c ->
                conditions.get(c)
                    + " = "
                    + Numbers.rounded(experiments.get(experiment).settings().get(c), 6))
        .collect(Collectors.joining(", "));
  }

  /** The first share of each experiment's times. */
  Observations early(double share) {
    List<Experiment> shorter =
        experiments.stream()
            .map(
                e ->
                    new Experiment(
                        e.settings(),
                        Arrays.copyOf(
                            e.times(),
                            Math.min(
                                e.times().length,
                                Math.max(3, (int) Math.ceil(share * e.times().length))))))
            .toList();
    List<Measurement> kept =
        all.stream().filter(m -> m.moment() < shorter.get(m.experiment()).times().length).toList();
    return new Observations(columns, conditions, shorter, kept, origin, notes);
  }
}
