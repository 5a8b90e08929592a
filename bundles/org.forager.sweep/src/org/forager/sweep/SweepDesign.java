package org.forager.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.data.DataColumn;
import org.forager.data.DataFile;

/** The parameter sets of a sweep: every combination of one row from each factor. */
public final class SweepDesign {
  static final int MOST_POINTS = 10_000_000;
  private static final int USUAL_POINTS = 11;
  private static final Pattern RANGE = Pattern.compile("(.+\\.\\.[^:]+)(?::(\\d{1,9}))?(:log)?");

  /** Some names, and rows of values for them. */
  private record Factor(List<String> names, double[][] rows) {}

  private final Model model;
  private final List<Factor> factors = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private int size = 1;

  /** The columns of the sets that only name a row. No result depends on them. */
  private final List<DataColumn> labels = new ArrayList<>();

  private int labelledFactor;

  public SweepDesign(Model model) {
    this.model = model;
  }

  /** Adds {@code K=1..10}, {@code K=1..10:5}, {@code K=1..100:5:log} or {@code K=1,2,5}. */
  public void addGrid(String text) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      int equals = text.lastIndexOf('=');
      double[] values =
          parse("grid", Option.Type.NUMBERS, text.substring(equals + 1)).numbers("grid");
      if (equals < 1 || values.length == 0) {
        throw ForagerException.usage(
            "--grid needs NAME=LO..HI:N or NAME=A,B,C, not '" + text + "'.");
      }
      add(List.of(text.substring(0, equals).strip()), values.length, (row, column) -> values[row]);
      return;
    }
    Span span = span("grid", range);
    int count = range.group(2) == null ? USUAL_POINTS : Integer.parseInt(range.group(2));
    if (count < 2) {
      throw ForagerException.usage("A range in --grid needs at least 2 points.");
    }
    add(
        List.of(span.name()),
        count,
        (row, column) ->
            row == 0
                ? span.low()
                : row == count - 1
                    ? span.high()
                    : tidy(at(span, range.group(3) != null, (double) row / (count - 1))));
  }

  /**
   * Adds a Latin hypercube over {@code K=1..10}, {@code K=1..100:log}, or {@code K} in its declared
   * range.
   */
  public void addLatin(int count, List<String> varied, long seed) {
    if (count < 1 || count > MOST_POINTS || varied.isEmpty()) {
      throw ForagerException.usage(
          "--latin needs from 1 to " + MOST_POINTS + " points, and --vary for each parameter.");
    }
    // java.util.Random's sequence is specified, so every machine of a cluster draws the same
    // points.
    Random random = new Random(seed);
    List<String> spanned = new ArrayList<>();
    double[][] columns = new double[varied.size()][];
    for (String text : varied) {
      Matcher range = RANGE.matcher(text);
      boolean given = range.matches() && range.group(2) == null;
      Span span = given ? span("vary", range) : declaredRange(text);
      boolean log = given && range.group(3) != null;
      List<Integer> strata = new ArrayList<>(IntStream.range(0, count).boxed().toList());
      Collections.shuffle(strata, random);
      columns[spanned.size()] =
          strata.stream()
              .mapToDouble(stratum -> at(span, log, (stratum + random.nextDouble()) / count))
              .toArray();
      spanned.add(span.name());
    }
    add(spanned, count, (row, column) -> columns[column][row]);
  }

  /**
   * Adds the rows of a data file, whose columns are named after parameters. Returns the reader's
   * notes.
   *
   * @param named the columns that are labels whatever they hold; a column of text is one anyway
   */
  public List<String> addSets(Path file, List<String> named) {
    DataFile data = DataFile.read(file);
    List<String> headers = data.columns().stream().map(DataColumn::name).toList();
    for (String label : named) {
      if (!headers.contains(label)) {
        throw ForagerException.usage(
            "--label names '"
                + label
                + "', which is no column of "
                + file
                + "."
                + Spelling.hint(label, headers));
      }
    }
    Map<DataColumn, String> matched = new IdentityHashMap<>();
    data.match(model.settable()).forEach((name, column) -> matched.put(column, name));
    List<String> notes = new ArrayList<>(data.notes());
    List<String> columns = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (DataColumn column : data.columns()) {
      String name = matched.getOrDefault(column, column.name());
      // R writes its row names under an empty header.
      if (name.isEmpty() && data.headed()) {
        continue;
      }
      if (named.contains(column.name()) || !matched.containsKey(column) && !column.isNumeric()) {
        labels.add(column);
        continue;
      }
      // Numbers under an unknown name are more often a misspelt parameter than a label.
      if (!matched.containsKey(column)
          && !name.isEmpty()
          && !name.contains("[")
          && model.system().find(name).isEmpty()) {
        throw ForagerException.model(
            "data-column",
            "The column '"
                + name
                + "' is named after no parameter or variable."
                + Spelling.hint(name, model.settable())
                + " If it only labels the rows, add --label '"
                + name
                + "'.",
            Place.of(file.toString()));
      }
      columns.add(name);
      values.add(complete(name, column, notes));
    }
    if (columns.isEmpty()) {
      throw ForagerException.model(
          "data-column",
          "No column is named after a parameter or a variable.",
          Place.of(file.toString()));
    }
    labelledFactor = factors.size();
    add(columns, data.rows(), (row, column) -> values.get(column)[row]);
    return notes;
  }

  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  public int size() {
    return size;
  }

  /**
   * The values at a point counted from 0, in the order of {@link #names}. The last factor changes
   * fastest.
   */
  double[] values(int point) {
    double[] values = new double[names.size()];
    int end = values.length;
    int rest = point;
    for (Factor factor : factors.reversed()) {
      end -= factor.names().size();
      System.arraycopy(
          factor.rows()[rest % factor.rows().length], 0, values, end, factor.names().size());
      rest /= factor.rows().length;
    }
    return values;
  }

  List<String> labelNames() {
    return labels.stream().map(DataColumn::name).toList();
  }

  /** The labels of a point counted from 0, as they are written in the file of sets. */
  List<String> labels(int point) {
    int rest = point;
    for (Factor later : factors.subList(labelledFactor + 1, factors.size())) {
      rest /= later.rows().length;
    }
    int row = rest % factors.get(labelledFactor).rows().length;
    return labels.stream().map(column -> column.text(row)).toList();
  }

  void addTo(Fingerprint fingerprint) {
    for (Factor factor : factors) {
      fingerprint.add(factor.names().toString());
      Arrays.stream(factor.rows()).flatMapToDouble(Arrays::stream).forEach(fingerprint::add);
    }
  }

  private void add(
      List<String> added,
      int count,
      java.util.function.ToDoubleBiFunction<Integer, Integer> value) {
    if ((long) size * count > MOST_POINTS) {
      throw ForagerException.usage(
          "This sweep has more than " + MOST_POINTS + " points, which is the limit.");
    }
    for (String name : added) {
      if (names.contains(name)) {
        throw ForagerException.usage("'" + name + "' is swept twice.");
      }
      // An unknown name is refused once, here, and not at every point.
      if (!model.settable().contains(name)) {
        model.with(name, 1);
      }
      names.add(name);
    }
    double[][] rows = new double[count][];
    Arrays.setAll(
        rows,
        row ->
            IntStream.range(0, added.size())
                .mapToDouble(column -> value.applyAsDouble(row, column))
                .toArray());
    factors.add(new Factor(added, rows));
    size *= count;
  }

  private double[] complete(String name, DataColumn column, List<String> notes) {
    double[] numbers = column.numbersIn(model.isColumn(name) ? model.unit(name) : "", notes);
    for (int row = 0; row < numbers.length; row++) {
      if (Double.isNaN(numbers[row])) {
        throw ForagerException.model(
            "data-number", "'" + name + "' has no value in this row.", column.place(row));
      }
    }
    return numbers;
  }

  private Span declaredRange(String name) {
    if (model.system().find(name).orElse(null) instanceof Declaration.Parameter parameter
        && parameter.symbol().indices().isEmpty()
        && parameter.range() != null) {
      return new Span(
          name, model.evaluate(parameter.range().low()), model.evaluate(parameter.range().high()));
    }
    throw ForagerException.usage(
        "--vary needs NAME=LO..HI, or a parameter that has a range, not '" + name + "'.");
  }

  private static Span span(String option, Matcher range) {
    Span span = parse(option, Option.Type.SPAN, range.group(1)).span(option);
    if (range.group(3) != null && span.low() <= 0) {
      throw ForagerException.usage("A logarithmic range must lie above 0.");
    }
    return span;
  }

  private static Arguments parse(String option, Option.Type type, String text) {
    return new Arguments(List.of(Option.of(option, type, "")), Map.of(option, text), Path.of(""));
  }

  private static double at(Span span, boolean log, double share) {
    return log
        ? span.low() * StrictMath.pow(span.high() / span.low(), share)
        : span.low() + (span.high() - span.low()) * share;
  }

  /** So that 0.1..0.5 passes through 0.3, not 0.30000000000000004. */
  private static double tidy(double value) {
    return Double.parseDouble(Numbers.rounded(value, 14));
  }
}
