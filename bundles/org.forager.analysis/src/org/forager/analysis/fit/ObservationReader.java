package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.forager.analysis.display.Words;
import org.forager.analysis.fit.ColumnPairing.PairedColumn;
import org.forager.analysis.fit.Experiment.Treatment;
import org.forager.analysis.fit.Observations.Replicate;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.data.DataColumn;
import org.forager.data.DataFile;
import org.forager.data.RowTimes;

/** Sorts the rows of a data file into experiments. */
final class ObservationReader {
  /** The share of the work of reading that goes into splitting the text. */
  private static final double SPLITTING = 0.5;

  private final Model model;
  private final Arguments arguments;
  private final FitRemarks remarks;
  private final ColumnPairing pairing;
  private final double[] times;
  private final List<double[]> settings = new ArrayList<>();
  private final List<String> columns;

  /** Some rows of one measured column. */
  record RowBlock(PairedColumn source, int[] rows) {}

  private ObservationReader(Model model, Arguments arguments, FitRemarks remarks, DataFile file) {
    this.model = model;
    this.arguments = arguments;
    this.remarks = remarks;
    pairing = new ColumnPairing(model, file, arguments, remarks);
    times = ObservationTimes.of(pairing.times(), pairing.rows(), model, arguments, remarks);
    pairing
        .settings()
        .forEach(
            one ->
                settings.add(
                    Arrays.stream(one.column().numbers()).map(one.conversion()::of).toArray()));
    columns = pairing.measured().stream().map(PairedColumn::name).distinct().toList();
  }

  static Observations read(Model model, Arguments arguments, FitRemarks remarks, Context context) {
    DataFile file =
        DataFile.read(
            arguments.file("data"),
            done -> {
              context.checkCancelled();
              context.monitor().progress(SPLITTING * done);
            });
    Observations data = new ObservationReader(model, arguments, remarks, file).observations();
    return arguments.flag("ahead") ? OneStepAhead.of(model, data, remarks) : data;
  }

  private Observations observations() {
    Map<Treatment, List<RowBlock>> groups = grouped();
    List<Experiment> experiments = new ArrayList<>();
    groups.forEach(
        (treatment, blocks) -> experiments.add(new Experiment(treatment, distinctTimes(blocks))));
    List<List<RowBlock>> blocks = List.copyOf(groups.values());
    List<Replicate> replicates = new ArrayList<>();
    for (PairedColumn source : pairing.measured()) {
      if (source.column().unit().contains("%") && !arguments.text("error").endsWith("normal")) {
        throw source
            .column()
            .fault(
                "data-column",
                0,
                "is a percentage, and "
                    + arguments.text("error")
                    + " error needs the numbers that were counted.");
      }
      double[] numbers = source.column().numbers();
      double[] spreads = pairing.spreads(source);
      for (int e = 0; e < experiments.size(); e++) {
        for (RowBlock block : blocks.get(e)) {
          if (block.source().equals(source)) {
            replicates.add(replicate(e, experiments.get(e), block, numbers, spreads));
          }
        }
      }
    }
    replicates.sort(Comparator.comparingInt(Replicate::experiment));
    RowTimes clock = pairing.times();
    UnusedColumns.tell(
        model, pairing, blocks.stream().flatMap(List::stream).toList(), times, remarks);
    return new Observations(
        new Observations.Design(
            columns,
            pairing.labels().stream().map(DataColumn::name).toList(),
            pairing.settings().stream().map(PairedColumn::name).toList(),
            clock != null,
            clock == null
                ? ""
                : arguments.has("origin") ? arguments.text("origin") : clock.origin()),
        experiments,
        replicates);
  }

  /** The rows with a value, by experiment, in the order of the file. */
  private Map<Treatment, List<RowBlock>> grouped() {
    List<BitSet> filled = new ArrayList<>();
    BitSet any = new BitSet();
    for (PairedColumn source : pairing.measured()) {
      filled.add(source.column().filledRows());
      any.or(filled.getLast());
    }
    Map<Treatment, IntStream.Builder> members = new LinkedHashMap<>();
    any.stream()
        .forEach(
            row -> members.computeIfAbsent(treatment(row), absent -> IntStream.builder()).add(row));
    List<String> alone = arguments.names("alone");
    checkAlone(
        alone, members.keySet().stream().flatMap(one -> one.labels().stream()).distinct().toList());
    Map<Treatment, List<RowBlock>> groups = new LinkedHashMap<>();
    long gaps = 0;
    for (Map.Entry<Treatment, IntStream.Builder> entry : members.entrySet()) {
      Treatment shared = entry.getKey();
      int[] rows = entry.getValue().build().toArray();
      for (int k = 0; k < filled.size(); k++) {
        PairedColumn source = pairing.measured().get(k);
        int[] own = IntStream.of(rows).filter(filled.get(k)::get).toArray();
        // A column that an experiment lacks altogether has no gaps there.
        if (own.length > 0) {
          gaps +=
              own.length == rows.length
                  ? 0
                  : IntStream.of(rows).filter(source.column()::isGap).count();
          Treatment treatment =
              shared.labels().stream().anyMatch(alone::contains)
                  ? byItself(shared, source, filled, rows)
                  : shared;
          groups
              .computeIfAbsent(treatment, absent -> new ArrayList<>())
              .add(new RowBlock(source, own));
        }
      }
    }
    if (gaps > 0) {
      remarks.note(Words.count(gaps, "gap in the data is", "gaps in the data are") + " left out.");
    }
    return groups;
  }

  private void checkAlone(List<String> alone, List<String> labels) {
    for (String label : alone) {
      if (!labels.contains(label)) {
        throw ForagerException.usage(
            "No experiment has the label '"
                + label
                + "' of the option 'alone'."
                + (labels.isEmpty()
                    ? " Name its column in the option 'conditions'."
                    : Spelling.hint(label, labels)));
      }
    }
  }

  /**
   * The culture of one consumer. Food that was measured belongs to it only if there is no other.
   */
  private Treatment byItself(
      Treatment shared, PairedColumn source, List<BitSet> filled, int[] rows) {
    List<String> consumers =
        Rewriting.isConsumer(model, source.name())
            ? List.of(source.name())
            : IntStream.range(0, filled.size())
                .filter(k -> IntStream.of(rows).anyMatch(filled.get(k)::get))
                .mapToObj(k -> pairing.measured().get(k).name())
                .filter(name -> Rewriting.isConsumer(model, name))
                .distinct()
                .toList();
    if (consumers.size() != 1) {
      throw ForagerException.usage(
          "In '"
              + String.join(", ", shared.labels())
              + "' it is not plain beside which lone consumer '"
              + source.name()
              + "' was measured. Give each culture a label of its own, and say what is absent in the option 'given', as NAME@LABEL=0.");
    }
    return new Treatment(shared.labels(), shared.settings(), consumers.getFirst());
  }

  private Treatment treatment(int row) {
    List<String> labels = new ArrayList<>();
    for (DataColumn column : pairing.labels()) {
      if (column.text(row).isEmpty()) {
        throw column.fault(
            "data-number",
            row,
            "does not say which experiment the row belongs to. Give it a label.");
      }
      labels.add(column.text(row));
    }
    List<Double> values = new ArrayList<>();
    for (int c = 0; c < settings.size(); c++) {
      PairedColumn condition = pairing.settings().get(c);
      double value = settings.get(c)[row];
      if (Double.isNaN(value)) {
        throw condition
            .column()
            .fault(
                "data-number",
                row,
                "is no value for the condition '"
                    + condition.name()
                    + "'. Give it in every row, with 0 for a consumer that is absent.");
      }
      if (value < 0 && Rewriting.isConsumer(model, condition.name())) {
        throw condition
            .column()
            .fault(
                "data-number",
                row,
                "is negative, which the density of '" + condition.name() + "' cannot be.");
      }
      // Adding 0 makes -0 and 0 one experiment.
      values.add(value + 0.0);
    }
    return new Treatment(labels, values, "");
  }

  private double[] distinctTimes(List<RowBlock> blocks) {
    BitSet rows = new BitSet();
    blocks.forEach(block -> IntStream.of(block.rows()).forEach(rows::set));
    double[] sorted = new double[rows.cardinality()];
    for (int row = rows.nextSetBit(0), i = 0; row >= 0; row = rows.nextSetBit(row + 1)) {
      sorted[i++] = times[row];
    }
    Arrays.sort(sorted);
    int count = 1;
    for (double time : sorted) {
      if (time != sorted[count - 1]) {
        sorted[count++] = time;
      }
    }
    return count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
  }

  private Replicate replicate(
      int number, Experiment experiment, RowBlock block, double[] numbers, double[] spreads) {
    PairedColumn source = block.source();
    int[] rows = block.rows();
    return new Replicate(
        number,
        columns.indexOf(source.name()),
        source.column().place(rows[0]),
        1 / source.conversion().factor(),
        IntStream.of(rows).map(row -> source.column().place(row).line()).toArray(),
        IntStream.of(rows)
            .map(row -> Arrays.binarySearch(experiment.times(), times[row]))
            .toArray(),
        IntStream.of(rows).mapToDouble(row -> source.conversion().of(numbers[row])).toArray(),
        spreads.length == 0
            ? spreads
            : IntStream.of(rows).mapToDouble(row -> spreads[row]).toArray());
  }
}
