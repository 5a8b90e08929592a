package org.forager.analysis.fit;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.Numbers;

/**
 * The rows of a data file that one run of the model has to match.
 *
 * @param times the distinct times of measurement, in rising order
 * @param restarts for one-step-ahead fitting, what each time is predicted from; otherwise empty
 */
record Experiment(Treatment treatment, double[] times, List<Restart> restarts) {
  /**
   * What sets an experiment apart.
   *
   * @param labels its text in each column of labels
   * @param settings its value for each condition that the model has a name for
   * @param alone the one measured consumer that is present, or an empty string for all
   */
  record Treatment(List<String> labels, List<Double> settings, String alone) {
    /** The labels, and then the settings as text. */
    List<String> tags() {
      return Stream.concat(labels.stream(), settings.stream().map(Numbers::exact)).toList();
    }

    Treatment with(List<Double> others) {
      return new Treatment(labels, others, alone);
    }
  }

  /** A measured state, with NaN for each coordinate that the experiment never measures. */
  record Restart(double time, double[] state) {}

  Experiment(Treatment treatment, double[] times) {
    this(treatment, times, List.of());
  }

  List<Double> settings() {
    return treatment.settings();
  }

  /** Only some of its times, given by their positions. */
  Experiment at(int[] moments) {
    return new Experiment(
        treatment,
        IntStream.of(moments).mapToDouble(moment -> times[moment]).toArray(),
        restarts.isEmpty() ? restarts : IntStream.of(moments).mapToObj(restarts::get).toList());
  }
}
