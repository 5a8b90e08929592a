package org.forager.analysis.evolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.geometry.Contours;
import org.forager.core.analysis.Context;
import org.jspecify.annotations.Nullable;

/** The selection gradient along a trait, and the singular strategies at which it vanishes. */
final class Selection {
  /**
   * A singular strategy; a null is a case too close to call.
   *
   * @param convergent whether small steps of evolution lead towards it
   * @param uninvadable whether no nearby mutant can invade it
   * @param unbeatable whether no mutant on the grid can
   * @param error how far chance may have moved the trait
   */
  record Strategy(
      double trait,
      boolean convergent,
      @Nullable Boolean uninvadable,
      boolean unbeatable,
      double error) {}

  /** The step of the differences, as a share of the range. */
  private static final double STEP = 1e-4;

  private final Fitness fitness;
  private final double[] traits;
  private final double range;

  Selection(Fitness fitness, double[] traits) {
    this.fitness = fitness;
    this.traits = traits;
    this.range = traits[traits.length - 1] - traits[0];
  }

  /** The mutants from whose rates {@link #gradient} is taken; none lies outside the range. */
  double[] stencil(double resident) {
    return IntStream.rangeClosed(-2, 2)
        .mapToDouble(k -> resident + k * STEP * range)
        .map(mutant -> mutant < traits[0] || mutant > traits[traits.length - 1] ? resident : mutant)
        .toArray();
  }

  /**
   * The slope of the first five rates. Each side is differenced by itself, since on patches the
   * curvature jumps at the resident's own depth.
   */
  double gradient(double resident, Fitness.Among among) {
    double[] s = among.rates();
    if (s.length == 0) {
      return Double.NaN;
    }
    double[] mutants = stencil(resident);
    double left = (3 * s[2] - 4 * s[1] + s[0]) / (2 * STEP * range);
    double right = (4 * s[3] - 3 * s[2] - s[4]) / (2 * STEP * range);
    double slope =
        mutants[0] == resident ? right : mutants[4] == resident ? left : (left + right) / 2;
    return among.atRest() && Math.abs(slope) * range < among.noise() * 10 ? 0 : slope;
  }

  private double gradient(double resident) {
    return gradient(resident, fitness.among(resident, stencil(resident), RunSettings.THOROUGH));
  }

  List<Strategy> strategies(double[] gradients, Context context) {
    List<int[]> brackets = new ArrayList<>();
    int previous = -1;
    for (int k = 0; k < traits.length; k++) {
      if (previous >= 0 && k - previous <= 2 && gradients[previous] * gradients[k] < 0) {
        brackets.add(new int[] {previous, k});
      }
      previous = gradients[k] == 0 ? previous : k;
    }
    return context
        .map(brackets.size(), k -> locate(brackets.get(k)[0], brackets.get(k)[1], gradients))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Strategy> locate(int low, int high, double[] gradients) {
    double width = traits[high] - traits[low];
    double share =
        Contours.root(
            s -> gradient(traits[low] + s * width), gradients[low], gradients[high], 1e-7);
    if (Double.isNaN(share)) {
      return Optional.empty();
    }
    double trait = traits[low] + share * width;
    double error =
        fitness.isRandom()
            ? gradientError(trait) * width / Math.abs(gradients[high] - gradients[low])
            : 0;
    // Nearer than a few errors, chance in the slope would outweigh the curvature.
    double step = Math.max(50 * STEP * range, 4 * error);
    double[] near = {
      Math.max(traits[0], trait - step), Math.min(traits[traits.length - 1], trait + step)
    };
    double[] mutants =
        Stream.of(stencil(trait), near, traits).flatMapToDouble(Arrays::stream).toArray();
    Fitness.Among among = fitness.among(trait, mutants, RunSettings.THOROUGH);
    double left = Math.abs(gradient(trait, among));
    // Where the residents jump to another attractor the gradient changes sign without vanishing.
    if (!(left
        <= (among.atRest() ? 0.01 : 0.3)
            * (Math.abs(gradients[low]) + Math.abs(gradients[high])))) {
      return Optional.empty();
    }
    double[] s = among.rates();
    double best = Math.max(s[5], s[6]) - s[2];
    double[] errors = among.errors();
    double doubt = among.noise() + 2 * left * step + Math.max(errors[5], errors[6]);
    Boolean uninvadable = Math.abs(best) > doubt ? best < 0 : null;
    boolean unbeatable =
        best <= doubt
            && IntStream.range(7, s.length).noneMatch(k -> s[k] - s[2] > doubt + errors[k]);
    return Optional.of(new Strategy(trait, gradients[low] > 0, uninvadable, unbeatable, error));
  }

  private double gradientError(double resident) {
    double[] errors = fitness.among(resident, stencil(resident), RunSettings.THOROUGH).errors();
    return errors.length == 0 ? 0 : Math.max(errors[1], errors[3]) / (STEP * range);
  }
}
