package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.display.Words;
import org.forager.analysis.fit.Experiment.Restart;
import org.forager.core.ForagerException;
import org.forager.core.expr.Expr;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;

/**
 * Has each measurement predicted from the state measured before it. That is the likelihood if the
 * noise is in the dynamics, and it stays smooth where a whole chaotic course would not.
 */
final class OneStepAhead {
  /**
   * A step longer than this many usual ones has gathered too much noise to count as one of them.
   */
  private static final double LONGEST_STEP = 1.5;

  private OneStepAhead() {}

  static Observations of(Model model, Observations data, FitRemarks remarks) {
    if (!data.design().timed()) {
      throw ForagerException.usage("The option 'ahead' needs a column of times.");
    }
    if (ExperimentSolver.uses(model, Expr.Delay.class::isInstance)
        || !model.system().all(Declaration.Patches.class).isEmpty()) {
      throw ForagerException.usage(
          "The option 'ahead' restarts the model from measured values, which do not give the past that delays and patches need.");
    }
    List<String> coordinates = model.coordinates().stream().map(Coordinate::name).toList();
    List<String> unseen =
        coordinates.stream().filter(name -> !data.columns().contains(name)).toList();
    if (!unseen.isEmpty()) {
      throw ForagerException.usage(
          "The option 'ahead' needs every variable measured, and the data lack "
              + Words.list(unseen)
              + ".");
    }
    double[][][] states = states(data, coordinates);
    double[] steps =
        data.experiments().stream()
            .flatMapToDouble(
                e ->
                    IntStream.range(1, e.times().length)
                        .mapToDouble(m -> e.times()[m] - e.times()[m - 1]))
            .sorted()
            .toArray();
    double longest = steps.length == 0 ? 0 : LONGEST_STEP * steps[(steps.length - 1) / 2];
    List<Experiment> experiments = new ArrayList<>();
    List<BitSet> usable = new ArrayList<>();
    for (int e = 0; e < states.length; e++) {
      double[] times = data.experiments().get(e).times();
      double[][] own = states[e];
      int[] seen =
          IntStream.range(0, coordinates.size())
              .filter(c -> Arrays.stream(own).anyMatch(state -> !Double.isNaN(state[c])))
              .toArray();
      List<Restart> restarts = new ArrayList<>(List.of(new Restart(times[0], own[0])));
      usable.add(new BitSet());
      for (int m = 1; m < times.length; m++) {
        double[] before = own[m - 1];
        restarts.add(new Restart(times[m - 1], before));
        usable
            .get(e)
            .set(
                m,
                times[m] - times[m - 1] <= longest
                    && IntStream.of(seen).noneMatch(c -> Double.isNaN(before[c])));
      }
      experiments.add(new Experiment(data.experiments().get(e).treatment(), times, restarts));
    }
    Observations ahead =
        new Observations(data.design(), experiments, data.replicates())
            .only(i -> usable.get(data.get(i).experiment()).get(data.get(i).moment()));
    if (ahead.size() == 0) {
      throw ForagerException.usage(
          "The option 'ahead' needs a time at which every variable was measured, and a time after it.");
    }
    long lost = data.stream().filter(m -> m.moment() > 0).count() - ahead.size();
    if (lost > 0) {
      remarks.note(
          Words.count(lost, "value follows", "values follow")
              + " a gap or an unusually long step, and cannot be predicted one step ahead.");
    }
    return ahead;
  }

  /** By experiment, moment and coordinate, with NaN where nothing was measured. */
  private static double[][][] states(Observations data, List<String> coordinates) {
    double[][][] states =
        data.experiments().stream()
            .map(e -> new double[e.times().length][coordinates.size()])
            .toArray(double[][][]::new);
    Arrays.stream(states).flatMap(Arrays::stream).forEach(state -> Arrays.fill(state, Double.NaN));
    for (int i = 0; i < data.size(); i++) {
      Measurement m = data.get(i);
      int coordinate = coordinates.indexOf(data.columns().get(m.column()));
      if (coordinate >= 0) {
        double[] state = states[m.experiment()][m.moment()];
        if (!Double.isNaN(state[coordinate])) {
          throw data.fault(
              i,
              "a second value for that time. For the option 'ahead', name the column that tells the replicates apart in 'conditions'.");
        }
        state[coordinate] = m.value();
      }
    }
    return states;
  }
}
