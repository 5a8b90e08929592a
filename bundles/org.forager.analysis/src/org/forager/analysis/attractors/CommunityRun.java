package org.forager.analysis.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.jspecify.annotations.Nullable;

/** Two windows of a run of a community, read by population. */
record CommunityRun(LongRun view, RunWindows windows) {
  /** Below this a density has lost its digits, and only its gain is still known. */
  private static final double UNDERFLOW = 1e-250;

  /** Keeps the coordinates, and then the log gain of each population that has one. */
  static @Nullable CommunityRun of(
      LongRun view, double[] state, RunWindows.Plan plan, long steps, Context context) {
    List<String> columns = new ArrayList<>();
    IntStream.range(0, view.size()).forEach(i -> columns.add(view.name(i)));
    view.populations()
        .blocks()
        .forEach(
            block ->
                columns.add((block.isSimple() ? Model.LOG_GAIN : "") + view.name(block.lead())));
    RunWindows windows = RunWindows.of(view.runnable(), state, plan, columns, steps, context);
    return windows == null ? null : new CommunityRun(view, windows);
  }

  double[] density(int coordinate) {
    return windows.column(coordinate);
  }

  /** The sum of a population's consumers, each in units of its typical density. */
  double[] total(PopulationBlock block) {
    double[] total = new double[2 * windows.window + 1];
    for (int i : block.population().coordinates()) {
      double[] density = density(i);
      for (int row = 0; view.isConsumer(i) && row < total.length; row++) {
        total[row] += density[row] / view.typical(i);
      }
    }
    return total;
  }

  /** The log of a population's size, up to a constant. A simple one has it even when absent. */
  double[] gain(PopulationBlock block) {
    return block.isSimple()
        ? windows.column(view.size() + block.population().index())
        : logs(total(block));
  }

  /** The same for one that is present. A gain gathers the solver's error, so it only stands in. */
  double[] logSize(PopulationBlock block) {
    double[] total = total(block);
    return Arrays.stream(total).allMatch(value -> value > UNDERFLOW) ? logs(total) : gain(block);
  }

  private static double[] logs(double[] values) {
    double[] logs = new double[values.length];
    Arrays.setAll(logs, row -> Math.log(Math.max(values[row], UNDERFLOW)));
    return logs;
  }

  double[] end() {
    return windows.end.state();
  }

  /** The exponents of the simple populations, by index. */
  Map<Integer, Exponent> exponents(boolean irregular, Context context) {
    Map<Integer, Exponent> exponents = new HashMap<>();
    for (PopulationBlock block : view.populations().closed()) {
      if (block.isSimple()) {
        Exponent mean = windows.exponent(gain(block), irregular);
        exponents.put(
            block.population().index(),
            new Exponent(
                mean.value(),
                mean.error() + RunSettings.solverError(view, context) * view.pace(block)));
      }
    }
    return exponents;
  }
}
