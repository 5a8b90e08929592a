package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;

/**
 * The measurements in a data file, sorted into experiments. Kept in arrays, as there may be
 * millions.
 */
final class Observations {
  /** The first stage of a search needs at least so many times of each experiment. */
  private static final int FEWEST_EARLY_TIMES = 3;

  /**
   * What was measured, and how the rows were told apart.
   *
   * @param columns the model's names for what was measured
   * @param labels the columns whose labels tell experiments apart
   * @param conditions the model's names that the experiments set
   * @param timed whether the rows have times of their own
   * @param origin the year or date that is time 0, or an empty string
   */
  record Design(
      List<String> columns,
      List<String> labels,
      List<String> conditions,
      boolean timed,
      String origin) {
    /** In the order of {@link Experiment.Treatment#tags}. */
    List<String> factors() {
      return Stream.concat(labels.stream(), conditions.stream()).toList();
    }
  }

  /**
   * The measurements of one column of the file in one experiment.
   *
   * @param place where the first of them stands
   * @param spreads empty if there are none
   */
  record Replicate(
      int experiment,
      int column,
      Place place,
      double exposure,
      int[] lines,
      int[] moments,
      double[] values,
      double[] spreads) {
    /** {@code renumbered} gives each moment's new position. */
    private Replicate only(int[] kept, int[] renumbered) {
      return new Replicate(
          experiment,
          column,
          place,
          exposure,
          IntStream.of(kept).map(i -> lines[i]).toArray(),
          IntStream.of(kept).map(i -> renumbered[moments[i]]).toArray(),
          IntStream.of(kept).mapToDouble(i -> values[i]).toArray(),
          spreads.length == 0
              ? spreads
              : IntStream.of(kept).mapToDouble(i -> spreads[i]).toArray());
    }
  }

  private final Design design;
  private final List<Experiment> experiments;
  private final List<Replicate> replicates;

  /** Where each replicate starts among all the measurements, and then their number. */
  private final int[] starts;

  /** {@code replicates} come in the order of their experiments. */
  Observations(Design design, List<Experiment> experiments, List<Replicate> replicates) {
    this.design = design;
    this.experiments = List.copyOf(experiments);
    this.replicates = replicates.stream().filter(one -> one.values().length > 0).toList();
    starts = new int[this.replicates.size() + 1];
    for (int r = 0; r < this.replicates.size(); r++) {
      starts[r + 1] = starts[r] + this.replicates.get(r).values().length;
    }
  }

  Design design() {
    return design;
  }

  List<String> columns() {
    return design.columns();
  }

  List<String> conditions() {
    return design.conditions();
  }

  List<Experiment> experiments() {
    return experiments;
  }

  List<Replicate> replicates() {
    return replicates;
  }

  int size() {
    return starts[replicates.size()];
  }

  Measurement get(int index) {
    int r = replicateOf(index);
    Replicate own = replicates.get(r);
    int i = index - starts[r];
    return new Measurement(
        own.experiment(),
        own.moments()[i],
        own.column(),
        own.values()[i],
        own.exposure(),
        own.spreads().length == 0 ? Double.NaN : own.spreads()[i]);
  }

  private int replicateOf(int index) {
    int found = Arrays.binarySearch(starts, index);
    return found >= 0 ? found : -found - 2;
  }

  Stream<Measurement> stream() {
    return IntStream.range(0, size()).mapToObj(this::get);
  }

  Place place(int index) {
    int r = replicateOf(index);
    Replicate own = replicates.get(r);
    return new Place(
        own.place().file(), own.lines()[index - starts[r]], own.place().column(), 0, 0);
  }

  /** A complaint about one measurement, which names its row and column. */
  ForagerException fault(int index, String complaint) {
    Measurement m = get(index);
    return ForagerException.model(
        "data-number",
        "In row "
            + place(index).line()
            + ", "
            + columns().get(m.column())
            + " is "
            + Numbers.rounded(m.value() * m.exposure(), 9)
            + ", "
            + complaint,
        place(index));
  }

  double time(Measurement measurement) {
    return experiments.get(measurement.experiment()).times()[measurement.moment()];
  }

  /** As in "mixed, K = 2, snail = 0.1", leaving out the condition {@code except}. */
  String label(Experiment.Treatment treatment, int except) {
    List<String> parts = new ArrayList<>();
    for (int k = 0; k < treatment.labels().size(); k++) {
      String label = treatment.labels().get(k);
      parts.add(Numbers.parse(label).isPresent() ? design.labels().get(k) + " " + label : label);
    }
    for (int c = 0; c < conditions().size(); c++) {
      if (c != except) {
        parts.add(conditions().get(c) + " = " + Numbers.rounded(treatment.settings().get(c), 6));
      }
    }
    return String.join(", ", parts);
  }

  String label(int experiment) {
    return label(experiments.get(experiment).treatment(), -1);
  }

  /** The first share of each experiment's times. */
  Observations early(double share) {
    return only(
        index -> {
          Measurement m = get(index);
          return m.moment()
              < Math.max(
                  FEWEST_EARLY_TIMES, share * experiments.get(m.experiment()).times().length);
        });
  }

  /** Chooses about {@code most} of the measurements, evenly but not periodically. */
  IntPredicate sample(int most) {
    double golden = (Math.sqrt(5) - 1) / 2;
    return index -> index * golden % 1 < (double) most / size();
  }

  Observations thinned(int most) {
    return size() <= most ? this : only(sample(most));
  }

  /** Some of the measurements, with only the times that they need. */
  Observations only(IntPredicate wanted) {
    List<int[]> kept = new ArrayList<>();
    List<BitSet> needed = experiments.stream().map(one -> new BitSet()).toList();
    for (int r = 0; r < replicates.size(); r++) {
      Replicate own = replicates.get(r);
      int start = starts[r];
      kept.add(
          IntStream.range(0, own.values().length).filter(i -> wanted.test(start + i)).toArray());
      IntStream.of(kept.getLast()).forEach(i -> needed.get(own.experiment()).set(own.moments()[i]));
    }
    List<Experiment> shorter = new ArrayList<>();
    List<int[]> renumbered = new ArrayList<>();
    for (int e = 0; e < experiments.size(); e++) {
      int[] moments = needed.get(e).stream().toArray();
      int[] positions = new int[needed.get(e).length()];
      IntStream.range(0, moments.length).forEach(k -> positions[moments[k]] = k);
      shorter.add(experiments.get(e).at(moments));
      renumbered.add(positions);
    }
    return new Observations(
        design,
        shorter,
        IntStream.range(0, replicates.size())
            .mapToObj(
                r ->
                    replicates
                        .get(r)
                        .only(kept.get(r), renumbered.get(replicates.get(r).experiment())))
            .toList());
  }
}
