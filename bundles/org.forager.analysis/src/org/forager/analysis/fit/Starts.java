package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.forager.analysis.display.Progress;
import org.forager.analysis.fit.Descent.Fit;
import org.forager.core.analysis.Context;

/**
 * Descents from many places, since a misfit may have many minima. The same for any number of
 * threads.
 */
final class Starts {
  private static final int ROUND = 12;
  private static final int MOST_ROUNDS = 5;

  /** So many starts must reach the best minimum before it is believed. */
  private static final int AGREEING = 3;

  /** A difference in deviance that no data could make anything of. */
  private static final double ALIKE = 0.05;

  /** Each start is the best of so many draws. */
  private static final int DRAWS = 6;

  private static final double[] FOLDS = {3, 10, 100};

  private final Misfit misfit;
  private final List<Unknown> unknowns;
  private final long seed;
  private final List<Fit> ends = new ArrayList<>();

  private Starts(Misfit misfit, List<Unknown> unknowns, long seed) {
    this.misfit = misfit;
    this.unknowns = unknowns;
    this.seed = seed;
  }

  /** Makes {@code count} starts, or for 0 as many as it takes for several to agree. */
  static Starts make(Misfit misfit, List<Unknown> unknowns, int count, long seed, Context context) {
    Starts starts = new Starts(misfit, unknowns, seed);
    for (int round = 0;
        round < (count > 0 ? 1 : MOST_ROUNDS) && (round == 0 || !starts.settled());
        round++) {
      int done = starts.ends.size();
      double left = Math.pow(0.5, round);
      starts.ends.addAll(
          Progress.share(context, 1 - left, left / 2, 1)
              .map(count > 0 ? count : ROUND, k -> starts.descend(done + k)));
      starts.ends.sort(Comparator.comparingDouble(Fit::cost));
    }
    return starts;
  }

  /** Where the starts ended, the best first. */
  List<Fit> ends() {
    return ends;
  }

  /** How many starts did as well as the best. */
  long agreeing() {
    return equal(ends, ALIKE).size();
  }

  private boolean settled() {
    return agreeing() >= AGREEING && !Aliasing.outruns(misfit, best());
  }

  /** Of equally good ends, one that does not outrun the data, and then the nearest to the guess. */
  double[] best() {
    List<Fit> good = equal(ends, ALIKE);
    List<Fit> slow = good.stream().filter(end -> !Aliasing.outruns(misfit, end.values())).toList();
    return equal(slow.isEmpty() ? good : slow, ALIKE / 100).stream()
        .min(Comparator.comparingDouble(this::distance))
        .orElse(ends.getFirst())
        .values();
  }

  private double distance(Fit end) {
    return IntStream.range(0, unknowns.size())
        .mapToDouble(
            i ->
                Math.abs(
                    unknowns.get(i).scaled(end.values()[i])
                        - unknowns.get(i).scaled(unknowns.get(i).guess())))
        .sum();
  }

  /** Those within some deviance of the first. */
  private List<Fit> equal(List<Fit> sorted, double deviance) {
    double[] residuals = sorted.isEmpty() ? null : misfit.residuals(sorted.getFirst().values());
    if (residuals == null) {
      return List.of();
    }
    double near =
        sorted.getFirst().cost() * (1 + deviance / residuals.length)
            + Math.pow(1e-4 * misfit.size(residuals), 2);
    return sorted.stream().filter(end -> end.cost() <= near).toList();
  }

  /**
   * Two starts in three first fit the beginning of a time course and then more and more of it. A
   * cycle of the wrong period is otherwise flattened before it can be brought into step.
   */
  private Fit descend(int number) {
    List<Misfit> stages = new ArrayList<>();
    if (number % 3 != 0) {
      for (double share :
          number % 3 == 1 ? new double[] {0.15, 0.3, 0.55} : new double[] {0.3, 0.55}) {
        Observations early = misfit.data().early(share);
        if (early.size() > unknowns.size() && early.size() < misfit.data().size()) {
          stages.add(misfit.on(early));
        }
      }
    }
    boolean fromGuess = number == 0 || (number == 1 && !stages.isEmpty());
    stages.add(misfit);
    double[] values =
        fromGuess
            ? unknowns.stream().mapToDouble(Unknown::guess).toArray()
            : drawn(number, stages.getFirst());
    Fit fit = new Fit(values, Double.POSITIVE_INFINITY, false);
    for (Misfit stage : stages) {
      fit = Descent.from(stage, unknowns, fit.values(), Descent.NONE, Descent.Care.ROUGH);
    }
    return fit;
  }

  private double[] drawn(int number, Misfit judge) {
    SplittableRandom random = new SplittableRandom(seed * 1_000_003 + number);
    double fold = FOLDS[number / 3 % FOLDS.length];
    Fit best = null;
    for (int k = 0; best == null || k < (Double.isFinite(best.cost()) ? DRAWS : 5 * DRAWS); k++) {
      double[] values =
          unknowns.stream()
              .mapToDouble(unknown -> unknown.draw(random.nextDouble(), fold))
              .toArray();
      double cost = judge.cost(values);
      if (best == null || cost < best.cost()) {
        best = new Fit(values, cost, false);
      }
    }
    return best.values();
  }
}
