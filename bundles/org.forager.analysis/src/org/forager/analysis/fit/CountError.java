package org.forager.analysis.fit;

import java.util.stream.IntStream;
import org.forager.core.Numbers;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.special.Gamma;

/**
 * Poisson, negative binomial and binomial counts, by their deviance residuals (McCullagh and
 * Nelder, Generalized Linear Models, 1989, section 2.4).
 *
 * @param shares whether the values are shares of their trials, and not counts
 * @param chance whether the model predicts the chance of success, and not the expected count
 * @param size the negative binomial's k, in variance = mean + mean² / k
 * @param remainder what that k costs a perfect fit, beside a Poisson one
 */
record CountError(Family family, boolean shares, boolean chance, double size, double remainder)
    implements ErrorModel {
  static final double LEAST_SIZE = 1e-2;

  /** Beyond this k the counts are as good as Poisson, and log Γ(k) loses its last digits. */
  static final double LARGEST_SIZE = 1e6;

  /** The cost is flat at its minimum, so log k to this accuracy gives it to the square of that. */
  private static final double SIZE_ACCURACY = 1e-6;

  private static final int MOST_EVALUATIONS = 200;

  /** Converting a unit may leave a whole number this far off, and a solver overshoot a limit. */
  private static final double ROUNDING = 1e-6;

  enum Family {
    POISSON,
    NEGBINOMIAL,
    BINOMIAL
  }

  /** Refuses data that are no counts. */
  static CountError of(Family family, Observations data) {
    boolean binomial = family == Family.BINOMIAL;
    boolean shares =
        binomial
            && data.stream().allMatch(m -> m.value() <= 1)
            && data.stream().anyMatch(m -> !isWhole(m.value()));
    CountError error = new CountError(family, shares, false, LARGEST_SIZE, 0);
    for (int i = 0; i < data.size(); i++) {
      Measurement m = data.get(i);
      if (binomial && !(m.spread() > 0 && isWhole(m.spread()))) {
        throw data.fault(
            i,
            "but its number of trials is not a whole number above 0. Mend it, or leave the row out with the option 'where'.");
      }
      if (m.value() < 0 || (!shares && !isWhole(m.value() * m.exposure()))) {
        throw data.fault(
            i,
            "which is no count. Fit the numbers that were counted, with the size of the sample in the header, as in 'cells (cells/0.5 mL)', or use lognormal error.");
      }
      if (binomial && error.count(m) > m.spread()) {
        throw data.fault(
            i,
            "which is more than its "
                + Numbers.exact(m.spread())
                + " trials. If prey were replaced, use poisson error.");
      }
    }
    return error;
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= ROUNDING;
  }

  CountError predictingChance() {
    return new CountError(family, shares, true, size, remainder);
  }

  private double count(Measurement m) {
    return Math.rint(m.value() * (shares ? m.spread() : m.exposure()));
  }

  private double mean(Measurement m, double predicted) {
    return predicted * (chance ? m.spread() : m.exposure());
  }

  @Override
  public double expected(Measurement m, double predicted) {
    return mean(m, predicted) / (shares ? m.spread() : m.exposure());
  }

  @Override
  public ErrorModel tunedTo(Observations data, double[] predicted) {
    if (family != Family.NEGBINOMIAL) {
      return this;
    }
    double best =
        new BrentOptimizer(SIZE_ACCURACY, SIZE_ACCURACY)
            .optimize(
                new MaxEval(MOST_EVALUATIONS),
                new UnivariateObjectiveFunction(
                    log -> sized(data, Math.exp(log)).cost(data, predicted)),
                GoalType.MINIMIZE,
                new SearchInterval(Math.log(LEAST_SIZE), Math.log(LARGEST_SIZE)))
            .getPoint();
    return sized(data, Math.exp(best));
  }

  /** The negative binomial of this k. */
  CountError sized(Observations data, double k) {
    double ofSize = Gamma.logGamma(k);
    double lost =
        data.stream()
            .mapToDouble(this::count)
            .map(
                y ->
                    Gamma.logGamma(y + k)
                        - ofSize
                        - k * Math.log1p(y / k)
                        - y * Math.log(k + y)
                        + y)
            .sum();
    return new CountError(family, shares, chance, k, Math.max(0, -2 * lost));
  }

  double cost(Observations data, double[] predicted) {
    return remainder
        + IntStream.range(0, predicted.length)
            .mapToDouble(i -> deviance(data.get(i), predicted[i]))
            .sum();
  }

  private double deviance(Measurement m, double predicted) {
    double y = count(m);
    double mean = Math.max(0, mean(m, predicted));
    return Math.max(
        0,
        switch (family) {
          case POISSON -> poisson(y, mean);
          case NEGBINOMIAL -> poisson(y, mean) - poisson(y + size, mean + size);
          case BINOMIAL ->
              poisson(y, mean) + poisson(m.spread() - y, Math.max(0, m.spread() - mean));
        });
  }

  /** 2 (y log(y / mean) - y + mean), without cancellation where the two are close. */
  private static double poisson(double y, double mean) {
    if (y == 0) {
      return 2 * mean;
    }
    double excess = (mean - y) / y;
    return 2
        * y
        * (excess - (excess > -0.5 ? Math.log1p(excess) : Math.log(Math.max(mean, TINY) / y)));
  }

  @Override
  public double residual(Measurement m, double predicted) {
    return Math.copySign(Math.sqrt(deviance(m, predicted)), count(m) - mean(m, predicted));
  }

  /** The error in standard deviations; 0 where the count is certain. */
  double pearson(Measurement m, double predicted) {
    double mean = mean(m, predicted);
    double variance =
        switch (family) {
          case POISSON -> mean;
          case NEGBINOMIAL -> mean + mean * mean / size;
          case BINOMIAL -> mean * (1 - mean / m.spread());
        };
    return variance > 0 ? (count(m) - mean) / Math.sqrt(variance) : 0;
  }

  @Override
  public double fisherFactor(Measurement m, double predicted) {
    double pearson = pearson(m, predicted);
    return Math.abs(pearson) < ROUNDING ? 1 : residual(m, predicted) / pearson;
  }

  @Override
  public double size(Measurement m) {
    double y = count(m);
    return Math.sqrt(family == Family.NEGBINOMIAL ? y / (1 + y / size) : y);
  }

  @Override
  public boolean isDeviance() {
    return true;
  }

  @Override
  public double logLikelihood(Observations data, double cost) {
    return data.stream().mapToDouble(this::perfect).sum() - cost / 2;
  }

  /** The log likelihood of a count under a mean that equals it. */
  private double perfect(Measurement m) {
    double y = count(m);
    return family == Family.BINOMIAL
        ? perfect(y) + perfect(m.spread() - y) - perfect(m.spread())
        : perfect(y);
  }

  private static double perfect(double y) {
    return y == 0 ? 0 : y * Math.log(y) - y - Gamma.logGamma(y + 1);
  }

  @Override
  public int ownEstimates() {
    return family == Family.NEGBINOMIAL ? 1 : 0;
  }

  @Override
  public String objection(Measurement m, double predicted) {
    double mean = mean(m, predicted);
    if (mean < -ROUNDING || (mean <= 0 && count(m) > 0)) {
      return "a count of " + Numbers.exact(count(m)) + " needs a mean above 0";
    }
    boolean over =
        family == Family.BINOMIAL
            && (mean > m.spread() * (1 + ROUNDING)
                || (mean >= m.spread() && count(m) < m.spread()));
    return over ? "that is not less than all " + Numbers.exact(m.spread()) + " trials" : "";
  }
}
