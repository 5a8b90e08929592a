package org.forager.analysis.isoclines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Roots;
import org.forager.core.analysis.Context;
import org.jspecify.annotations.Nullable;

/**
 * Where two consumers both just replace themselves.
 *
 * @param useA what one of consumer {@code a} takes from each resource there
 * @param criterion whether each uses relatively more of what limits it more; null if their use is
 *     in the same ratio
 * @param invaders the other consumers that can grow there
 */
record Crossing(
    int a,
    int b,
    double[] at,
    double[] useA,
    double[] useB,
    @Nullable Boolean criterion,
    List<Integer> invaders) {
  /** A growth rate or a determinant below this share of its scale has no sure sign. */
  private static final double NOISE = 1e-9;

  /** Crossings closer than this share of the ranges are one. */
  private static final double SAME_CROSSING = 1e-8;

  /** An equilibrium this near a crossing, as a share of the ranges, is that crossing's. */
  private static final double SAME_EQUILIBRIUM = 1e-6;

  /** Newton's method that has not converged by now is not going to. */
  private static final int MOST_ROUNDS = 40;

  /** Newton's method ends at a step of this share of the ranges. */
  private static final double CONVERGED = 1e-12;

  /** Every crossing of two isoclines; where they run together, that is added to the notes. */
  static List<Crossing> of(Field field, Isocline first, int b, Collection<String> notes) {
    int a = first.consumer();
    double noise = NOISE * field.view.pace(b);
    List<Crossing> found = new ArrayList<>();
    for (List<double[]> piece : first.pieces()) {
      double[] growth =
          piece.stream().mapToDouble(point -> field.growth(b, point[0], point[1])).toArray();
      int previous = -1;
      for (int k = 0; k < growth.length; k++) {
        if (k >= 3 && IntStream.rangeClosed(k - 3, k).allMatch(m -> Math.abs(growth[m]) <= noise)) {
          notes.add(
              "The isoclines of "
                  + field.population(a).label()
                  + " and "
                  + field.population(b).label()
                  + " run together, so there neither has the advantage.");
          previous = -1;
        }
        if (!(Math.abs(growth[k]) > noise)) {
          continue;
        }
        if (previous >= 0 && growth[previous] > 0 != growth[k] > 0) {
          double share = growth[previous] / (growth[previous] - growth[k]);
          double[] from = piece.get(previous);
          double[] to = piece.get(k);
          polish(
                  field,
                  a,
                  b,
                  new double[] {
                    from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])
                  })
              .filter(
                  at ->
                      found.stream()
                          .noneMatch(old -> Isocline.distance(field, old.at(), at) < SAME_CROSSING))
              .ifPresent(at -> found.add(describe(field, a, b, at)));
        }
        previous = k;
      }
    }
    return found;
  }

  /**
   * The densities of the two consumers that would use up a renewal exactly; either may be negative.
   */
  double[] densities(double[] renewal) {
    double determinant = Field.cross(useA, useB);
    return new double[] {
      Field.cross(renewal, useB) / determinant, Field.cross(useA, renewal) / determinant
    };
  }

  /** The pair's equilibrium under the model's own renewal, if both are then present. */
  Optional<Equilibrium> equilibrium(Field field, Context context) {
    double[] densities = densities(field.renewal(at[0], at[1]));
    if (criterion == null || !(densities[0] > 0 && densities[1] > 0)) {
      return Optional.empty();
    }
    double[] guess = field.state(at[0], at[1]);
    field.add(guess, a, densities[0]);
    field.add(guess, b, densities[1]);
    Roots roots = new Roots(field.view, context);
    return roots
        .polish(guess)
        .filter(
            root ->
                Isocline.distance(
                        field, at, new double[] {root[field.axes[0]], root[field.axes[1]]})
                    < SAME_EQUILIBRIUM)
        .map(root -> roots.classify(root, field.view.faceOf(root)));
  }

  private static Optional<double[]> polish(Field field, int a, int b, double[] guess) {
    double[] at = guess;
    for (int iteration = 0; iteration < MOST_ROUNDS; iteration++) {
      double[] first = field.gradient(a, at[0], at[1]);
      double[] second = field.gradient(b, at[0], at[1]);
      double growthA = field.growth(a, at[0], at[1]);
      double growthB = field.growth(b, at[0], at[1]);
      double determinant = Field.cross(first, second);
      double[] next = {
        at[0] - (growthA * second[1] - growthB * first[1]) / determinant,
        at[1] - (first[0] * growthB - second[0] * growthA) / determinant
      };
      if (Isocline.distance(field, at, next) < CONVERGED) {
        return Optional.of(next);
      }
      at = next;
    }
    return Optional.empty();
  }

  private static Crossing describe(Field field, int a, int b, double[] at) {
    double[] useA = field.use(a, at[0], at[1]);
    double[] useB = field.use(b, at[0], at[1]);
    double uses = Field.cross(useA, useB);
    boolean distinct =
        Math.abs(uses) > NOISE * (Math.abs(useA[0] * useB[1]) + Math.abs(useA[1] * useB[0]));
    double needs = Field.cross(field.gradient(a, at[0], at[1]), field.gradient(b, at[0], at[1]));
    List<Integer> invaders =
        Arrays.stream(field.consumers)
            .filter(
                i -> i != a && i != b && field.growth(i, at[0], at[1]) > NOISE * field.view.pace(i))
            .boxed()
            .toList();
    return new Crossing(a, b, at, useA, useB, distinct ? uses * needs > 0 : null, invaders);
  }
}
