package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.forager.analysis.fit.Descent.Fit;

/** A minimum of the misfit, with scales for the unknowns that suit its neighbourhood. */
record Optimum(List<Unknown> unknowns, Fit fit) {

  /** Finishes a rough descent. */
  static Optimum near(Misfit misfit, List<Unknown> unknowns, double[] values) {
    Optimum best =
        new Optimum(unknowns, new Fit(values, misfit.cost(values), false)).descended(misfit);
    for (int i = 0; i < unknowns.size(); i++) {
      best = best.tryingGuess(misfit, i).tryingZero(misfit, i);
    }
    for (int i = 0; i < unknowns.size(); i++) {
      best = best.tryingOtherSign(misfit, i);
    }
    return best;
  }

  double[] values() {
    return fit.values();
  }

  double cost() {
    return fit.cost();
  }

  private Optimum descended(Misfit misfit) {
    List<Unknown> scaled =
        IntStream.range(0, unknowns.size()).mapToObj(i -> rescaled(misfit, i)).toList();
    return new Optimum(
        scaled, Descent.from(misfit, scaled, values(), Descent.NONE, Descent.Care.FINE));
  }

  /** A value that makes no difference is left as the user had it. */
  private Optimum tryingGuess(Misfit misfit, int index) {
    double[] restored = values().clone();
    restored[index] = unknowns.get(index).guess();
    double cost = misfit.cost(restored);
    boolean same = Math.abs(cost - cost()) <= 1e-8 * cost() + noise(misfit);
    return same ? new Optimum(unknowns, new Fit(restored, cost, fit.converged())) : this;
  }

  /** A logarithmic scale never quite arrives at 0, and has no slope by which to leave it. */
  private Optimum tryingZero(Misfit misfit, int index) {
    Unknown unknown = unknowns.get(index);
    if (unknown.low() > 0 || unknown.high() < 0 || values()[index] == 0) {
      return this;
    }
    double[] zeroed = values().clone();
    zeroed[index] = 0;
    double cost = misfit.cost(zeroed);
    if (cost > cost() * (1 + 0.01 / misfit.data().size()) + noise(misfit)) {
      return this;
    }
    Optimum atZero = new Optimum(unknowns, new Fit(zeroed, cost, false));
    if (atZero.feltStep(misfit, index).isEmpty()) {
      return this;
    }
    Optimum other = atZero.descended(misfit);
    return other.cost() <= cost() * (1 + 1e-9) + noise(misfit) ? other : this;
  }

  private Optimum tryingOtherSign(Misfit misfit, int index) {
    if (!unknowns.get(index).assumed() || values()[index] != 0) {
      return this;
    }
    List<Unknown> freed = new ArrayList<>(unknowns);
    freed.set(index, unknowns.get(index).released());
    Fit other = Descent.from(misfit, freed, values(), Descent.NONE, Descent.Care.FINE);
    return other.cost() < cost() * (1 - 1e-6) - noise(misfit) ? new Optimum(freed, other) : this;
  }

  /** A sum of squares that the solver's error alone could give. */
  double noise(Misfit misfit) {
    double[] residuals = misfit.residuals(values());
    return residuals == null ? 0 : Math.pow(1e-7 * misfit.size(residuals), 2);
  }

  private Unknown rescaled(Misfit misfit, int index) {
    Unknown unknown = unknowns.get(index);
    double value = values()[index];
    if (value != 0 && (unknown.low() >= 0 || unknown.high() <= 0)) {
      return unknown.around(value);
    }
    return unknown.withKnee(feltStep(misfit, index).orElse(unknown.stretch(unknown.guess())));
  }

  /** The least change in a value, to a power of ten, that moves the predictions by 3%. */
  private OptionalDouble feltStep(Misfit misfit, int index) {
    Unknown unknown = unknowns.get(index);
    double[] here = misfit.residuals(values());
    OptionalDouble felt = OptionalDouble.empty();
    for (int power = -9; here != null && power <= 6; power++) {
      double step = unknown.stretch(unknown.guess()) * Math.pow(10, power);
      double[] moved = values().clone();
      moved[index] =
          Math.clamp(
              moved[index] + (moved[index] < unknown.high() ? step : -step),
              unknown.low(),
              unknown.high());
      double[] there = misfit.residuals(moved);
      if (there == null) {
        break;
      }
      double[] weights = misfit.weights(here);
      double change =
          Math.sqrt(
              IntStream.range(0, here.length)
                  .mapToDouble(i -> Math.pow(weights[i] * (there[i] - here[i]), 2))
                  .sum());
      if (change > 1e-5 * misfit.size(here)) {
        felt = OptionalDouble.of(step);
      }
      if (change > 0.03 * misfit.size(here) || unknown.onBound(moved[index])) {
        break;
      }
    }
    return felt;
  }
}
