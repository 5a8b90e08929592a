package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.core.analysis.Arguments;
import org.forager.core.model.Model;
import org.forager.core.units.UnitPhrase.Conversion;
import org.forager.data.DataColumn;
import org.forager.data.DataFile;
import org.forager.data.RowTimes;
import org.jspecify.annotations.Nullable;

/** Pairs the columns of a data file with time, the conditions and what the model predicts. */
final class ColumnPairing {
  /** A message shows at most so many labels of a column. */
  private static final int SHOWN_LABELS = 6;

  /** A comma that is neither in a subscript nor in quotation marks. */
  private static final Pattern COMMA =
      Pattern.compile(",(?![^\\[\\]]*\\])(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)");

  private final Model model;
  private final Arguments arguments;
  private final FitRemarks remarks;
  private final List<String> predicted;
  private final List<Pair> pairs;
  private final DataFile data;
  private final @Nullable RowTimes times;
  private final List<PairedColumn> measured = new ArrayList<>();
  private final List<PairedColumn> settings = new ArrayList<>();
  private final List<DataColumn> labels = new ArrayList<>();

  /** A column under the model's name, and how its numbers get into the model's unit. */
  record PairedColumn(String name, DataColumn column, Conversion conversion) {}

  /** An item such as {@code prey=Hare}; if it is not {@code explicit}, a name that is both. */
  private record Pair(String name, String header, boolean explicit) {
    static List<Pair> all(Arguments arguments, String option) {
      return Arrays.stream(COMMA.split(arguments.text(option)))
          .map(
              item ->
                  item.contains("[") && !item.contains("\"")
                      ? item.strip().replace(", ", ",")
                      : item.strip())
          .filter(item -> !item.isEmpty())
          .distinct()
          .map(item -> item.split(" *= *", 2))
          .map(
              parts ->
                  new Pair(
                      parts[0],
                      parts[parts.length - 1].replaceFirst("^\"(.*)\"$", "$1"),
                      parts.length == 2))
          .toList();
    }
  }

  ColumnPairing(Model model, DataFile file, Arguments arguments, FitRemarks remarks) {
    this.model = model;
    this.arguments = arguments;
    this.remarks = remarks;
    predicted = new ArrayList<>(model.columns());
    for (String column : model.columns()) {
      if (Rewriting.isConsumer(model, column)
          && (arguments.flag("steady") || model.isColumn(Model.GROWTH + column))) {
        predicted.add(Model.GROWTH + column);
      }
    }
    pairs = Pair.all(arguments, "columns");
    List<String> conditions = conditions();
    pairs.forEach(pair -> check(pair, conditions));
    data = arranged(file, conditions.stream().map(this::header).toList());
    remarks.notes().addAll(data.notes());
    times = findTimes();
    for (String name : conditions) {
      DataColumn column = data.column(header(name));
      if (isSettable(name) && (column.isNumeric() || column.labels(1).isEmpty())) {
        settings.add(take(name, column));
      } else {
        labels.add(column);
      }
    }
    pairMeasured(conditions);
  }

  /** The option, and the number of trials if the model has a name for it. */
  private List<String> conditions() {
    List<String> conditions =
        Stream.concat(
                arguments.names("conditions").stream(),
                Pair.all(arguments, "trials").stream()
                    .map(Pair::header)
                    .filter(model.settable()::contains))
            .distinct()
            .toList();
    for (String name : conditions) {
      if (model.system().structuralParameters().contains(name)) {
        throw ForagerException.usage("'" + name + "' sizes a set, so it cannot be a condition.");
      }
    }
    return conditions;
  }

  private boolean isSettable(String name) {
    return model.settable().contains(name)
        || (model.settable().contains(Rewriting.family(name)) && model.isColumn(name));
  }

  private String header(String name) {
    return pairs.stream()
        .filter(pair -> pair.name().equals(name))
        .map(Pair::header)
        .findFirst()
        .orElse(name);
  }

  private void check(Pair pair, List<String> conditions) {
    String name = pair.name();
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

  /** The chosen rows, with a column for each thing measured. */
  private DataFile arranged(DataFile file, List<String> conditions) {
    List<String> wanted = new ArrayList<>(predicted);
    wanted.addAll(conditions);
    Stream.of("columns", "sd", "trials")
        .flatMap(option -> Pair.all(arguments, option).stream())
        .map(Pair::header)
        .filter(
            header ->
                Numbers.parse(header).isEmpty()
                    || pairs.stream().anyMatch(pair -> pair.header().equals(header)))
        .filter(header -> !header.isEmpty())
        .forEach(wanted::add);
    if (arguments.has("time")) {
      wanted.add(arguments.text("time"));
    }
    // A file that lies sideways has no columns to choose by until it is turned.
    DataFile chosen = (file.headed() ? file : file.wide(wanted)).filledDown(conditions);
    chosen = arguments.has("where") ? chosen.where(arguments.text("where")) : chosen;
    return chosen.wide(wanted, arguments.has("values") ? arguments.text("values") : null);
  }

  private @Nullable RowTimes findTimes() {
    if (arguments.flag("steady") || arguments.has("duration")) {
      return null;
    }
    if (arguments.has("time")) {
      return data.times(arguments.text("time"));
    }
    Optional<RowTimes> plain = data.plainTimes();
    if (plain.isEmpty() && !arguments.has("trials")) {
      throw fault(
          "data-time",
          "No column is plainly time. The columns are "
              + Words.list(data.names())
              + ". Name the right one in the option 'time'. If every row is a trial of one length, give that as"
              + " 'duration'; for equilibria, use 'steady'.");
    }
    return plain.orElse(null);
  }

  private void pairMeasured(List<String> conditions) {
    for (Pair pair : pairs) {
      if (!conditions.contains(pair.name()) && !pair.header().isEmpty()) {
        measured.add(take(pair.name(), data.column(pair.header())));
      }
    }
    if (pairs.stream().allMatch(Pair::explicit)) {
      // Parameters take part, so that a column r is not read as the resource R.
      data.match(Stream.concat(predicted.stream(), model.settable().stream()).toList())
          .forEach(
              (name, column) -> {
                if (predicted.contains(name)
                    && !conditions.contains(name)
                    && !isUsed(column)
                    && pairs.stream().noneMatch(pair -> pair.name().equals(name))) {
                  measured.add(take(name, column));
                }
              });
    }
    for (PairedColumn one : List.copyOf(measured)) {
      if (one.column().labels(1).isEmpty()) {
        measured.remove(one);
        remarks.note("The column '" + one.column().name() + "' is empty.");
      }
    }
    if (measured.isEmpty()) {
      throw fault("data-column", nothingPaired());
    }
  }

  private String nothingPaired() {
    String name = model.columns().stream().findFirst().orElse("NAME");
    List<String> texts =
        data.columns().stream()
            .filter(column -> !column.isNumeric() && !column.isDates())
            .filter(
                column ->
                    !column.labels(1).isEmpty()
                        && column.labels(SHOWN_LABELS + 1).size() <= SHOWN_LABELS)
            .map(
                column ->
                    "'" + column.name() + "' holds " + Words.list(column.labels(SHOWN_LABELS)))
            .toList();
    return "No column with numbers is named after something that the model predicts. The file has "
        + Words.list(data.names())
        + "; the model has "
        + Words.list(model.columns())
        + ". Rename the columns, or pair them in the option 'columns', as "
        + name
        + "=COLUMN."
        + (texts.isEmpty()
            ? ""
            : " In a long table, pair a label, as "
                + name
                + "=LABEL: "
                + String.join("; ", texts)
                + ".");
  }

  private ForagerException fault(String code, String text) {
    return ForagerException.model(code, text, Place.of(arguments.file("data").toString()));
  }

  private PairedColumn take(String name, DataColumn column) {
    if (isTaken(column)) {
      throw ForagerException.usage(
          "The column '"
              + column.name()
              + "' cannot stand for '"
              + name
              + "' and for something else too.");
    }
    return new PairedColumn(
        name, column, column.conversionTo(unit(model, name), remarks.notes(), remarks.warnings()));
  }

  private boolean isTaken(DataColumn column) {
    return Stream.concat(measured.stream(), settings.stream())
            .anyMatch(one -> one.column().equals(column))
        || labels.contains(column)
        || (times != null && times.sources().contains(column));
  }

  private boolean isUsed(DataColumn column) {
    return isTaken(column)
        || Stream.of("sd", "trials")
            .flatMap(option -> Pair.all(arguments, option).stream())
            .anyMatch(pair -> data.find(pair.header()).filter(column::equals).isPresent());
  }

  /**
   * The standard deviation or the number of trials in each row, as the options give them for a
   * measured column; empty if they give neither.
   */
  double[] spreads(PairedColumn of) {
    String option = arguments.has("sd") ? "sd" : "trials";
    List<Pair> given = Pair.all(arguments, option);
    if (given.isEmpty()) {
      return new double[0];
    }
    String header =
        given.stream()
            .filter(pair -> pair.explicit() && pair.name().equals(of.name()))
            .findFirst()
            .or(
                () ->
                    given.stream()
                        .filter(pair -> !pair.explicit())
                        .reduce(
                            (one, other) -> {
                              throw ForagerException.usage(
                                  "The option '"
                                      + option
                                      + "' names several columns. Say which is whose, as "
                                      + of.name()
                                      + "="
                                      + one.header()
                                      + ".");
                            }))
            .orElseThrow(
                () ->
                    ForagerException.usage(
                        "The option '"
                            + option
                            + "' says nothing of '"
                            + of.name()
                            + "'. Add "
                            + of.name()
                            + "=COLUMN."))
            .header();
    DataColumn column = Numbers.parse(header).isPresent() ? null : data.column(header);
    double[] spreads = column == null ? new double[data.rows()] : column.numbers();
    double factor = 1;
    if (column == null) {
      Arrays.fill(spreads, Numbers.parse(header).orElseThrow());
    }
    if (option.equals("sd") && !arguments.text("error").equals("lognormal")) {
      // A deviation without a unit is in that of its values.
      factor =
          column == null || column.unit().isEmpty()
              ? of.conversion().factor()
              : column
                  .conversionTo(unit(model, of.name()), remarks.notes(), remarks.warnings())
                  .factor();
      if (column != null && column.unit().equals("%") && !of.column().unit().equals("%")) {
        throw column.fault(
            "data-column", 0, "is a percentage. Give the deviations in the unit of the values.");
      }
    }
    for (int row = 0; row < spreads.length; row++) {
      spreads[row] *= factor;
    }
    return spreads;
  }

  /** The named columns that play no part. */
  List<DataColumn> unused() {
    return data.columns().stream()
        .filter(column -> !column.name().isEmpty() && !isUsed(column))
        .toList();
  }

  List<String> predicted() {
    return predicted;
  }

  int rows() {
    return data.rows();
  }

  /** Null for equilibria, and for trials of one length. */
  @Nullable RowTimes times() {
    return times;
  }

  /** A name comes more than once if its replicates stand side by side. */
  List<PairedColumn> measured() {
    return measured;
  }

  List<PairedColumn> settings() {
    return settings;
  }

  List<DataColumn> labels() {
    return labels;
  }

  static String unit(Model model, String name) {
    if (name.startsWith(Model.GROWTH)) {
      return model.system().discrete() ? "" : Words.rateUnit(model);
    }
    return model.unit(name);
  }
}
