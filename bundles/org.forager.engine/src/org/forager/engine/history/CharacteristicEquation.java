package org.forager.engine.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.forager.core.model.Eigenvalue;
import org.forager.engine.numeric.Determinant;
import org.forager.engine.patch.SteadyPatches;
import org.forager.engine.program.Spectrum;
import org.hipparchus.complex.Complex;

/**
 * The leading roots of one loop of a {@link DelayedFeedback}. A {@link FeedbackMatrix} says where
 * they are, and the secant method then finds each on the true determinant.
 */
final class CharacteristicEquation {
  /** A series needs about one term for each unit of rate times span, and these for accuracy. */
  private static final int SPARE_TERMS = 18;

  /** Below this rate times span, the past is all but constant and three terms describe it. */
  private static final double BRIEF_MEMORY = 1e-3;

  /** A real or an imaginary part below this share of the scale is rounding. */
  private static final double ON_AXIS = 1e-9;

  /** The oldest patches, which hold this share of the age-weighted food, do not set the span. */
  private static final double NEGLECTED_FOOD = 1e-4;

  /** The share of a rate within which points count as beside a root, or beside 0. */
  private static final double NEIGHBOURHOOD = 1e-4;

  /** How many guesses are spread along the imaginary axis. */
  private static final int FREQUENCIES = 60;

  /** A bound on the moves from root to root along a row of them. */
  private static final int MOST_HOPS = 500;

  /** A guess that polishing moves less than this share of the scale was already a root. */
  private static final double CONFIRMED = 1e-5;

  /** Roots closer than this share of the scale are one. */
  private static final double SAME_ROOT = 1e-7;

  /** The gap between the secant method's first two points, as a share of the scale. */
  private static final double SECANT_START = 1e-6;

  /** The secant method that has not converged by now is not going to. */
  private static final int SECANT_ROUNDS = 40;

  /** The secant method ends at a step of this share of the scale. */
  private static final double CONVERGED = 1e-11;

  private static final int WANTED = 8;
  private static final int MOST_TERMS = 400;
  private static final int MOST_STEPS_BACK = 1500;

  private final DelayedFeedback feedback;
  private final int[] loop;
  private final double[] spans;
  private final List<Complex> roots = new ArrayList<>();

  /** The longest memory, and a bound on the rates in the loop. */
  private double longest;

  private double fastest;

  CharacteristicEquation(DelayedFeedback feedback, int[] loop) {
    this.feedback = feedback;
    this.loop = loop;
    spans = new double[loop.length];
  }

  List<Eigenvalue> leadingRoots() {
    for (int m = 0; m < loop.length; m++) {
      if (feedback.isDelay(loop[m])) {
        spans[m] = feedback.lags[loop[m] - feedback.coordinates];
      } else if (loop[m] >= feedback.coordinates) {
        spans[m] = oldestFood(loop[m]);
      }
      longest = Math.max(longest, spans[m]);
    }
    if (feedback.isDiscrete() || longest == 0) {
      int[] steps =
          Arrays.stream(spans).mapToInt(span -> (int) Math.min(1e6, Math.rint(span))).toArray();
      return Arrays.stream(steps).sum() > MOST_STEPS_BACK
          ? List.of(DelayedFeedback.UNKNOWN)
          : eigenvalues(steps);
    }
    fastest = fastestRate();
    long remembered = Arrays.stream(spans).filter(span -> span > 0).count();
    int most = (int) Math.clamp(MOST_TERMS / remembered, 4, 80);
    int[] terms =
        Arrays.stream(spans)
            .mapToInt(
                span ->
                    span == 0
                        ? 0
                        : (int)
                            Math.min(
                                most,
                                span * fastest < BRIEF_MEMORY ? 3 : SPARE_TERMS + span * fastest))
            .toArray();
    List<Eigenvalue> guesses = eigenvalues(terms);
    if (guesses.isEmpty() || Double.isNaN(guesses.getFirst().real() + fastest)) {
      return List.of(DelayedFeedback.UNKNOWN);
    }
    int tried = 0;
    for (Eigenvalue guess : guesses) {
      if (guess.imaginary() >= 0
          && roots.size() < WANTED + loop.length / 4
          && tried++ < 4 * WANTED) {
        polish(
            new Complex(guess.real(), guess.imaginary()), guess.modulus() * longest < 0.7 * most);
      }
    }
    if (SPARE_TERMS + longest * fastest > most) {
      searchHighFrequencies();
    }
    return answer(guesses.getFirst());
  }

  private List<Eigenvalue> eigenvalues(int[] terms) {
    return Spectrum.of(
        new FeedbackMatrix(feedback, loop, spans, terms).matrix(), feedback.isDiscrete());
  }

  private List<Eigenvalue> answer(Eigenvalue firstGuess) {
    List<Eigenvalue> found = new ArrayList<>();
    for (Complex root : roots) {
      found.add(new Eigenvalue(root.getReal(), root.getImaginary()));
      if (root.getImaginary() != 0) {
        found.add(new Eigenvalue(root.getReal(), -root.getImaginary()));
      }
    }
    boolean unconfirmed =
        firstGuess.real() > ON_AXIS * fastest
            && firstGuess.modulus() * longest < 10
            && roots.stream().allMatch(root -> root.getReal() < 0);
    if (unconfirmed || (roots.isEmpty() && feedback.isDelay(loop[loop.length - 1]))) {
      found.add(DelayedFeedback.UNKNOWN);
    }
    return found;
  }

  /** The age below which all but a ten-thousandth of the food's response lies. */
  private double oldestFood(int member) {
    SteadyPatches patches = feedback.patches(member);
    List<double[]> parts = new ArrayList<>();
    patches.ages(
        feedback.visit(member), (age, food, counts) -> parts.add(new double[] {age, age * food}));
    parts.sort(Comparator.comparingDouble(part -> -part[0]));
    double rest = NEGLECTED_FOOD * parts.stream().mapToDouble(part -> part[1]).sum();
    for (double[] part : parts) {
      rest -= part[1];
      if (rest < 0) {
        return part[0];
      }
    }
    return 1 / patches.pace();
  }

  /** The rate r at which the loop's gains, all taken as positive, would just sustain exp(r t). */
  private double fastestRate() {
    double[][] real = new double[loop.length][loop.length];
    gains(0, 0, real, new double[loop.length][loop.length]);
    double[] sizes = new double[loop.length];
    Arrays.fill(sizes, 1);
    double logs = 0;
    for (int round = 0; round < 12; round++) {
      double[] next = new double[loop.length];
      double largest = 0;
      for (int i = loop.length - 1; i >= 0; i--) {
        boolean coordinate = loop[i] < feedback.coordinates;
        for (int j = 0; j < loop.length; j++) {
          next[i] +=
              coordinate || loop[j] < feedback.coordinates
                  ? Math.abs(real[i][j]) * sizes[j]
                  : Math.min(0.5, Math.abs(real[i][j])) * next[j];
        }
        sizes[i] = coordinate ? sizes[i] : next[i];
        largest = coordinate ? Math.max(largest, next[i]) : largest;
      }
      if (largest == 0) {
        return 1 / longest;
      }
      for (int i = 0; i < loop.length; i++) {
        sizes[i] = next[i] / largest;
      }
      logs += round < 6 ? 0 : Math.log(largest) / 6;
    }
    return Math.exp(logs);
  }

  /** A long delay has a row of roots about 2π / lag apart, which the series cannot all resolve. */
  private void searchHighFrequencies() {
    for (int i = 1; i <= FREQUENCIES; i++) {
      polish(new Complex(0, fastest * i / FREQUENCIES), false);
    }
    Complex best = Complex.NaN;
    for (int round = 0; round < MOST_HOPS && !roots.isEmpty(); round++) {
      Complex leading = Collections.max(roots, Comparator.comparingDouble(Complex::getReal));
      if (leading.equals(best)) {
        return;
      }
      best = leading;
      for (int places : new int[] {-16, -4, -1, 1, 4, 16}) {
        polish(best.add(new Complex(0, places * 2 * Math.PI / longest)), false);
      }
    }
  }

  /** Keeps the root that a guess leads to. Two guesses that are both right are a double root. */
  private void polish(Complex guess, boolean resolved) {
    double scale = guess.norm() + NEIGHBOURHOOD * Math.min(fastest, 1 / longest);
    Complex root = secant(guess, scale);
    root = root.isNaN() && resolved ? guess : root;
    // The secant method also stalls where the determinant is merely steep.
    double near = NEIGHBOURHOOD * Math.min(root.norm() + scale, 1 / longest);
    if (root.isNaN() || !(determinant(root)[0] < determinant(root.add(near))[0] - 4)) {
      return;
    }
    boolean stayed = resolved && root.subtract(guess).norm() <= CONFIRMED * scale;
    double imaginary = Math.abs(root.getImaginary());
    Complex upper =
        new Complex(root.getReal(), imaginary < ON_AXIS * scale && !stayed ? 0 : imaginary);
    Predicate<Complex> same = known -> known.subtract(upper).norm() <= SAME_ROOT * scale;
    if (stayed || roots.stream().noneMatch(same)) {
      roots.add(upper);
    }
  }

  private Complex secant(Complex guess, double scale) {
    Complex before = guess.add(SECANT_START * Math.min(scale, 1 / longest));
    Complex root = guess;
    double[] logBefore = determinant(before);
    for (int round = 0; round < SECANT_ROUNDS && !root.isNaN(); round++) {
      double[] log = determinant(root);
      if (log[0] == Double.NEGATIVE_INFINITY) {
        return root;
      }
      double size = Math.exp(logBefore[0] - log[0]);
      double phase = logBefore[1] - log[1];
      Complex change =
          root.subtract(before)
              .divide(new Complex(size * Math.cos(phase) - 1, size * Math.sin(phase)));
      change = change.multiply(Math.min(1, 1.5 / (longest * change.norm())));
      before = root;
      logBefore = log;
      root = guess.getImaginary() == 0 ? root.add(change.getReal()) : root.add(change);
      if (change.norm() <= CONVERGED * scale) {
        return root;
      }
    }
    return Complex.NaN;
  }

  private double[] determinant(Complex at) {
    double[][] real = new double[loop.length][loop.length];
    double[][] imaginary = new double[loop.length][loop.length];
    gains(at.getReal(), at.getImaginary(), real, imaginary);
    for (int i = 0; i < loop.length; i++) {
      boolean coordinate = loop[i] < feedback.coordinates;
      real[i][i] -= coordinate ? at.getReal() : 1;
      imaginary[i][i] -= coordinate ? at.getImaginary() : 0;
    }
    return Determinant.log(real, imaginary);
  }

  /** The effect of each member on each, when all vary as exp((a + i b) t). */
  private void gains(double a, double b, double[][] real, double[][] imaginary) {
    for (int m = 0; m < loop.length; m++) {
      int member = loop[m];
      int[] outlets = feedback.outlets[member];
      double[] re = new double[outlets.length];
      double[] im = new double[outlets.length];
      if (feedback.isAveraged(member)) {
        Complex z = new Complex(-a * spans[m], -b * spans[m]);
        // (exp(z) - 1) / z, in a form that keeps its digits near 0.
        Complex half = z.divide(2);
        Complex mean = z.isZero() ? Complex.ONE : half.exp().multiply(half.sinh()).divide(half);
        re[0] = mean.getReal();
        im[0] = mean.getImaginary();
      } else if (member < feedback.coordinates || feedback.isDelay(member)) {
        re[0] = Math.exp(-a * spans[m]) * Math.cos(b * spans[m]);
        im[0] = -Math.exp(-a * spans[m]) * Math.sin(b * spans[m]);
      } else {
        feedback.patches(member).response(feedback.visit(member), a, b, re, im);
      }
      for (int i = 0; i < loop.length; i++) {
        real[i][m] = SteadySolver.dot(feedback.rows[loop[i]], outlets, re);
        imaginary[i][m] = SteadySolver.dot(feedback.rows[loop[i]], outlets, im);
      }
    }
  }
}
