package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.forager.analysis.display.Progress;
import org.forager.core.analysis.Context;

/**
 * Descents from many places, since the cost may have many minima. The same for any number of
 * threads.
 */
final class MultiStart {
  private static final int ROUND = 12;
  private static final int MOST_ROUNDS = 5;

  /** So many starts must reach the best minimum before it is believed. */
  private static final int AGREEING = 3;

  /** A difference in deviance that no data could make anything of. */
  private static final double ALIKE = 0.05;

  /** Each start is the best of so many draws. */
  private static final int DRAWS = 6;

  /** If none of the draws can be solved, up to so many are tried. */
  private static final int MOST_DRAWS = 30;

  /** Starts lie up to these factors from the guess, by turns. */
  private static final double[] FOLDS = {3, 10, 100};

  /** The shares of a time course that starts fit on the way to all of it, by turns. */
  private static final double[][] STAGES = {{}, {0.15, 0.3, 0.55}, {0.3, 0.55}};

  /** What a rough descent may leave in the residuals, as a share of the data. */
  private static final double ROUGHNESS = 1e-4;

  private final FitObjective objective;
  private final List<EstimatedValue> unknowns;
  private final long seed;
  private final List<FitPoint> ends = new ArrayList<>();

  private MultiStart(FitObjective objective, List<EstimatedValue> unknowns, long seed) {
    this.objective = objective;
    this.unknowns = unknowns;
    this.seed = seed;
  }

  /** Makes {@code count} starts, or for 0 as many as it takes for several to agree. */
  static MultiStart make(
      FitObjective objective,
      List<EstimatedValue> unknowns,
      int count,
      long seed,
      Context context) {
    MultiStart starts = new MultiStart(objective, unknowns, seed);
    for (int round = 0;
        round < (count > 0 ? 1 : MOST_ROUNDS) && (round == 0 || !starts.settled());
        round++) {
      int done = starts.ends.size();
      double left = Math.pow(0.5, round);
      starts.ends.addAll(
          Progress.share(context, 1 - left, left / 2, 1)
              .map(count > 0 ? count : ROUND, k -> starts.descend(done + k)));
      starts.ends.sort(Comparator.comparingDouble(FitPoint::cost));
    }
    return starts;
  }

  /** Where the starts ended, the best first. */
  List<FitPoint> ends() {
    return ends;
  }

  /** How many starts did as well as the best. */
  long agreeing() {
    return equal(ends, ALIKE).size();
  }

  private boolean settled() {
    return agreeing() >= AGREEING && !Aliasing.outruns(objective, best());
  }

  /** Of equally good ends, one that does not outrun the data, and then the nearest to the guess. */
  double[] best() {
    List<FitPoint> good = equal(ends, ALIKE);
    List<FitPoint> slow =
        good.stream().filter(end -> !Aliasing.outruns(objective, end.values())).toList();
    return equal(slow.isEmpty() ? good : slow, ALIKE / 100).stream()
        .min(Comparator.comparingDouble(this::distance))
        .orElse(ends.getFirst())
        .values();
  }

  private double distance(FitPoint end) {
    return IntStream.range(0, unknowns.size())
        .mapToDouble(
            i ->
                Math.abs(
                    unknowns.get(i).scaled(end.values()[i])
                        - unknowns.get(i).scaled(unknowns.get(i).guess())))
        .sum();
  }

  /** Those within some deviance of the first. */
  private List<FitPoint> equal(List<FitPoint> sorted, double deviance) {
    Residuals residuals = sorted.isEmpty() ? null : objective.residuals(sorted.getFirst().values());
    if (residuals == null) {
      return List.of();
    }
    double near =
        sorted.getFirst().cost()
            + deviance * residuals.unitDeviance()
            + Math.pow(ROUGHNESS * residuals.size(), 2);
    return sorted.stream().filter(end -> end.cost() <= near).toList();
  }

  /**
   * Two starts in three first fit the beginning of a time course and then more and more of it. A
   * cycle of the wrong period is otherwise flattened before it can be brought into step.
   */
  private FitPoint descend(int number) {
    List<FitObjective> stages = new ArrayList<>();
    for (double share : STAGES[number % STAGES.length]) {
      Observations early = objective.data().early(share);
      if (early.size() > unknowns.size() && early.size() < objective.data().size()) {
        stages.add(objective.on(early));
      }
    }
    boolean fromGuess = number == 0 || (number == 1 && !stages.isEmpty());
    stages.add(objective);
    double[] values =
        fromGuess
            ? unknowns.stream().mapToDouble(EstimatedValue::guess).toArray()
            : drawn(number, stages.getFirst());
    FitPoint fit = new FitPoint(values, Double.POSITIVE_INFINITY, false);
    for (FitObjective stage : stages) {
      fit =
          LeastSquaresDescent.from(
              stage,
              unknowns,
              fit.values(),
              LeastSquaresDescent.NONE,
              LeastSquaresDescent.Precision.ROUGH);
    }
    return fit;
  }

  private double[] drawn(int number, FitObjective judge) {
    SplittableRandom random = new SplittableRandom(seed * 1_000_003 + number);
    double fold = FOLDS[number / STAGES.length % FOLDS.length];
    FitPoint best = null;
    for (int k = 0; best == null || k < (Double.isFinite(best.cost()) ? DRAWS : MOST_DRAWS); k++) {
      double[] values =
          unknowns.stream()
              .mapToDouble(unknown -> unknown.draw(random.nextDouble(), fold))
              .toArray();
      double cost = judge.cost(values);
      if (best == null || cost < best.cost()) {
        best = new FitPoint(values, cost, false);
      }
    }
    return best.values();
  }
}
