package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A minimum of the cost, with scales for the unknowns that suit its neighbourhood.
 *
 * @param size the weighted length of the data
 */
record BestFit(List<EstimatedValue> unknowns, FitPoint fit, double size) {
  /** The solver's error, as a share of the data, with room to spare at the usual tolerance. */
  private static final double SOLVER_ERROR = 1e-7;

  /** Costs that differ by less than this share are equal but for rounding. */
  private static final double SAME = 1e-8;

  /** A value is tried at 0 if that adds less than this deviance. */
  private static final double NEGLIGIBLE = 0.01;

  /** A value changes its sign only for a gain of this share of the cost. */
  private static final double WORTH_A_SIGN = 1e-6;

  /** Shares of the data by which a step is felt at all, and by which it is felt enough. */
  private static final double FELT = 1e-5;

  private static final double WELL_FELT = 0.03;

  /** The powers of ten, around the guess, among which a felt step is sought. */
  private static final int LOWEST_POWER = -9;

  private static final int HIGHEST_POWER = 6;

  /** Finishes a rough descent. */
  static BestFit near(FitObjective objective, List<EstimatedValue> unknowns, double[] values) {
    BestFit best = at(objective, unknowns, values).descended(objective);
    for (int i = 0; i < unknowns.size(); i++) {
      best = best.tryingGuess(objective, i).tryingZero(objective, i);
    }
    for (int i = 0; i < unknowns.size(); i++) {
      best = best.tryingOtherSign(objective, i);
    }
    return best;
  }

  private static BestFit at(
      FitObjective objective, List<EstimatedValue> unknowns, double[] values) {
    Residuals residuals = Objects.requireNonNull(objective.residuals(values));
    return new BestFit(unknowns, new FitPoint(values, residuals.cost(), false), residuals.size());
  }

  /** The same, marked as not yet at rest. */
  BestFit unsettled() {
    return new BestFit(unknowns, new FitPoint(values(), cost(), false), size);
  }

  double[] values() {
    return fit.values();
  }

  double cost() {
    return fit.cost();
  }

  private BestFit descended(FitObjective objective) {
    List<EstimatedValue> scaled =
        IntStream.range(0, unknowns.size()).mapToObj(i -> rescaled(objective, i)).toList();
    return new BestFit(
        scaled,
        LeastSquaresDescent.from(
            objective,
            scaled,
            values(),
            LeastSquaresDescent.NONE,
            LeastSquaresDescent.Precision.FINE),
        size);
  }

  /** A value that makes no difference is left as the user had it. */
  private BestFit tryingGuess(FitObjective objective, int index) {
    double[] restored = values().clone();
    restored[index] = unknowns.get(index).guess();
    double cost = objective.cost(restored);
    boolean same = Math.abs(cost - cost()) <= SAME * cost() + noise();
    return same ? new BestFit(unknowns, new FitPoint(restored, cost, fit.converged()), size) : this;
  }

  /** A logarithmic scale never quite arrives at 0, and has no slope by which to leave it. */
  private BestFit tryingZero(FitObjective objective, int index) {
    EstimatedValue unknown = unknowns.get(index);
    if (unknown.low() > 0 || unknown.high() < 0 || values()[index] == 0) {
      return this;
    }
    double[] zeroed = values().clone();
    zeroed[index] = 0;
    double cost = objective.cost(zeroed);
    if (cost
        > cost()
            + NEGLIGIBLE * (objective.error().isDeviance() ? 1 : cost() / objective.data().size())
            + noise()) {
      return this;
    }
    BestFit atZero = new BestFit(unknowns, new FitPoint(zeroed, cost, false), size);
    if (atZero.feltStep(objective, index).isEmpty()) {
      return this;
    }
    BestFit other = atZero.descended(objective);
    return other.cost() <= cost() * (1 + SAME / 10) + noise() ? other : this;
  }

  private BestFit tryingOtherSign(FitObjective objective, int index) {
    if (!unknowns.get(index).assumed() || values()[index] != 0) {
      return this;
    }
    List<EstimatedValue> freed = new ArrayList<>(unknowns);
    freed.set(index, unknowns.get(index).released());
    FitPoint other =
        LeastSquaresDescent.from(
            objective,
            freed,
            values(),
            LeastSquaresDescent.NONE,
            LeastSquaresDescent.Precision.FINE);
    return other.cost() < cost() * (1 - WORTH_A_SIGN) - noise()
        ? new BestFit(freed, other, size)
        : this;
  }

  /** A sum of squares that the solver's error alone could give. */
  double noise() {
    return Math.pow(SOLVER_ERROR * size, 2);
  }

  private EstimatedValue rescaled(FitObjective objective, int index) {
    EstimatedValue unknown = unknowns.get(index);
    double value = values()[index];
    if (value != 0 && (unknown.low() >= 0 || unknown.high() <= 0)) {
      return unknown.around(value);
    }
    return unknown.withKnee(feltStep(objective, index).orElse(unknown.stretch(unknown.guess())));
  }

  /** The least change in a value, to a power of ten, that moves the predictions by 3%. */
  private OptionalDouble feltStep(FitObjective objective, int index) {
    EstimatedValue unknown = unknowns.get(index);
    Residuals here = objective.residuals(values());
    OptionalDouble felt = OptionalDouble.empty();
    for (int power = LOWEST_POWER; here != null && power <= HIGHEST_POWER; power++) {
      double step = unknown.stretch(unknown.guess()) * Math.pow(10, power);
      double[] moved = values().clone();
      moved[index] =
          Math.clamp(
              moved[index] + (moved[index] < unknown.high() ? step : -step),
              unknown.low(),
              unknown.high());
      double[] there = objective.predicted(moved);
      if (there == null) {
        break;
      }
      double change = here.distanceTo(there);
      if (change > FELT * size) {
        felt = OptionalDouble.of(step);
      }
      if (change > WELL_FELT * size || unknown.onBound(moved[index])) {
        break;
      }
    }
    return felt;
  }
}
