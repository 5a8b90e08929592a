package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.forager.analysis.display.Words;
import org.forager.analysis.draws.MarkovChains;
import org.forager.analysis.draws.MarkovChains.ChainSample;
import org.forager.analysis.draws.SamplingScale;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Table;

/**
 * Draws from the posterior, with priors that are uniform between the bounds. An unknown variance
 * has the prior 1/σ and is integrated out, which leaves the cost to the power -n/2. A negative
 * binomial's k is drawn with the rest, with 1/√k uniform.
 */
final class Posterior {
  /** Chains agree if R-hat is below this (Vehtari et al. 2021). */
  private static final double AGREED = 1.01;

  /** A solver's error of this tolerance is lost in residuals of {@link #NOISY} of the data. */
  private static final double COARSE_RTOL = 1e-6;

  private static final double NOISY = 1e-2;

  /** The widest first idea of a standard deviation, on a logarithmic scale. */
  private static final double WIDEST = 1.5;

  /** A start on a bound is moved inside by this share of its size, if its error is unknown. */
  private static final double NUDGE = 1e-3;

  private final FitObjective objective;
  private final ConfidenceIntervals intervals;
  private final int count;
  private final List<SamplingScale> scales = new ArrayList<>();
  private final ChainSample sample;

  Posterior(
      FitObjective exact, ConfidenceIntervals intervals, int draws, long seed, Context context) {
    BestFit best = intervals.optimum();
    this.objective =
        Math.sqrt(best.cost()) > NOISY * best.size() ? exact.within(COARSE_RTOL) : exact;
    this.intervals = intervals;
    this.count = intervals.unknowns().size();
    requireProper();
    intervals.unknowns().forEach(one -> scales.add(new SamplingScale(one.low(), one.high())));
    double[] centre = new double[count + (isDispersed() ? 1 : 0)];
    double[] deviations = new double[centre.length];
    for (int i = 0; i < count; i++) {
      EstimatedValue unknown = intervals.unknowns().get(i);
      double error = intervals.information().error(i);
      double spread = error > 0 ? error : unknown.stretch(intervals.value(i));
      SamplingScale scale = scales.get(i);
      double value = intervals.value(i);
      // A fit that the data leave open lies on a ridge, which a step inwards would leave.
      double margin =
          unknown.onBound(value) || value == 0 ? (error > 0 ? error / 2 : NUDGE * spread) : 0;
      double inside = scale.inside(value, margin);
      centre[i] = scale.coordinate(inside);
      deviations[i] =
          Math.min(
              scale.width() / 2,
              scale.isStraight() ? spread : Math.min(spread / Math.abs(inside), WIDEST));
    }
    if (isDispersed()
        && Objects.requireNonNull(exact.residuals(best.values())).error()
            instanceof CountError tuned) {
      SamplingScale scale =
          new SamplingScale(
              1 / Math.sqrt(CountError.LARGEST_SIZE), 1 / Math.sqrt(CountError.LEAST_SIZE));
      scales.add(scale);
      centre[count] = scale.coordinate(scale.inside(1 / Math.sqrt(tuned.size()), NUDGE));
      deviations[count] = 1 / Math.sqrt(exact.data().size());
    }
    double[][] covariance = new double[centre.length][centre.length];
    for (int i = 0; i < centre.length; i++) {
      for (int j = 0; j < centre.length; j++) {
        double correlation =
            i == j ? 1 : Math.max(i, j) < count ? intervals.information().correlation(i, j) : 0;
        covariance[i][j] =
            Double.isNaN(correlation) ? 0 : correlation * deviations[i] * deviations[j];
      }
    }
    sample = MarkovChains.sample(this::logDensity, centre, covariance, draws, seed, context);
  }

  private boolean isDispersed() {
    return objective.error() instanceof CountError error
        && error.family() == CountError.Family.NEGBINOMIAL;
  }

  /** Where the data set no limit and the prior sets none, there is no posterior to draw from. */
  private void requireProper() {
    if (Double.isNaN(intervals.information().variance())) {
      throw ForagerException.usage("Draws need more values than estimates, or else known errors.");
    }
    List<String> endless =
        IntStream.range(0, count)
            .filter(i -> isEndless(i, -1) || isEndless(i, 1))
            .mapToObj(i -> intervals.unknowns().get(i).target())
            .distinct()
            .toList();
    if (!endless.isEmpty()) {
      throw ForagerException.usage(
          "Draws need a limit to every estimate, and the data set none to "
              + Words.list(endless)
              + ". Give a range in the model or in the option 'ranges', as "
              + endless.getFirst()
              + "=LOW..HIGH.");
    }
  }

  private boolean isEndless(int index, int side) {
    EstimatedValue unknown = intervals.unknowns().get(index);
    return Double.isInfinite(side < 0 ? unknown.low() : unknown.high())
        && (intervals.sides().isEmpty()
            ? !intervals.information().isFixed(index)
            : Double.isInfinite(intervals.limit(index, side)));
  }

  private double[] values(double[] point) {
    return IntStream.range(0, count).mapToDouble(i -> scales.get(i).value(point[i])).toArray();
  }

  private double logDensity(double[] point) {
    double logPrior =
        IntStream.range(0, point.length).mapToDouble(i -> scales.get(i).logPrior(point[i])).sum();
    double[] predicted = Double.isFinite(logPrior) ? objective.predicted(values(point)) : null;
    if (predicted == null) {
      return Double.NEGATIVE_INFINITY;
    }
    Observations data = objective.data();
    double cost =
        isDispersed() && objective.error() instanceof CountError error
            ? error
                .sized(data, Math.pow(scales.get(count).value(point[count]), -2))
                .cost(data, predicted)
            : new Residuals(data, objective.error(), predicted).cost();
    double logLikelihood =
        objective.error().isDeviance()
            ? -cost / 2
            : -data.size() * Math.log(cost + intervals.optimum().noise()) / 2;
    return logLikelihood + logPrior;
  }

  /** By draw, and then by estimate. */
  double[][] draws() {
    return Arrays.stream(sample.draws()).map(this::values).toArray(double[][]::new);
  }

  double rhat() {
    return sample.rhat();
  }

  double effectiveSize() {
    return sample.effectiveSize();
  }

  Table table(Model model) {
    double[][] draws = draws();
    return Table.computed(
        "draws",
        intervals.unknowns().stream()
            .map(one -> new Table.Column(one.name(), model.unit(one.target())))
            .toList(),
        draws.length,
        (row, column) -> draws[row][column]);
  }

  /** A sentence on the draws; if they are poor, a warning in its place. */
  String tell(FitRemarks remarks) {
    int draws = sample.draws().length;
    String quality =
        "an effective size of "
            + (long) effectiveSize()
            + " and an R-hat of "
            + Numbers.rounded(rhat(), 4);
    List<String> cut =
        IntStream.range(0, count)
            .filter(i -> isCut(i, -1) || isCut(i, 1))
            .mapToObj(i -> intervals.unknowns().get(i).name())
            .toList();
    if (!cut.isEmpty()) {
      remarks.warn(
          "The draws of "
              + Words.list(cut)
              + " are limited by a range and not by the data, so they depend on that range.");
    }
    if (rhat() < AGREED && effectiveSize() >= draws) {
      return " The " + draws + " draws come from chains with " + quality + ".";
    }
    remarks.warn(
        "The "
            + draws
            + " draws are poor: their chains have "
            + quality
            + ". Narrow the ranges, or estimate fewer values, before relying on them.");
    return "";
  }

  /** A bound of 0 is the quantity's own, whereas any other is a choice. */
  private boolean isCut(int index, int side) {
    EstimatedValue unknown = intervals.unknowns().get(index);
    double bound = side < 0 ? unknown.low() : unknown.high();
    return bound != 0
        && Double.isFinite(bound)
        && (intervals.limit(index, side) == bound || !intervals.information().isFixed(index));
  }
}
