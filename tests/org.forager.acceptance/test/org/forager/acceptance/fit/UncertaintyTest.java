package org.forager.acceptance.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;
import org.forager.core.result.Layer;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;

/** Draws against posteriors that are known in closed form, coverage, and verdicts over draws. */
class UncertaintyTest extends Fitting {
  private static final int DRAWS = 1000;
  private static final String RIVALS =
      """
      model Rivals
      parameter mA = 0.2  parameter mB = 0.3
      resource R { starts 1  renews 1 - R }
      consumer A { starts 0.1  eats R at R efficiency 1  loses mA }
      consumer B { starts 0.1  eats R at R efficiency 1  loses mB }
      """;

  /** Kolmogorov and Smirnov's test, which independent draws fail once in a thousand times. */
  private static void assertDrawnFrom(DoubleUnaryOperator cumulative, Result fit, String name) {
    Table table = fit.table("draws");
    assertEquals(DRAWS, table.rows());
    double[] shares =
        IntStream.range(0, DRAWS)
            .mapToDouble(row -> table.number(row, name))
            .sorted()
            .map(cumulative)
            .toArray();
    double gap =
        IntStream.range(0, DRAWS)
            .mapToDouble(i -> Math.abs(shares[i] - (i + 0.5) / DRAWS))
            .max()
            .orElseThrow();
    assertTrue(gap < 1.95 / Math.sqrt(DRAWS), name + " is off by " + gap);
    assertTrue(
        (Double) fit.summary().get("rhat") < 1.01 && (Double) fit.summary().get("ess") >= DRAWS,
        fit.verdict());
  }

  @Test
  void aPoissonMeanIsGammaEvenFromAllZeros() {
    String model = "parameter m = 1 in 0 .. 50  let y = m";
    Result some =
        fit(model, "t,y\n0,1\n1,0\n2,2\n", "estimate=m", "error=poisson", "draws=" + DRAWS);
    assertDrawnFrom(new GammaDistribution(4, 1 / 3.0)::cumulativeProbability, some, "m");
    Result none = fit(model, "t,y\n0,0\n1,0\n", "estimate=m", "error=poisson", "draws=" + DRAWS);
    assertDrawnFrom(new GammaDistribution(1, 0.5)::cumulativeProbability, none, "m");
  }

  @Test
  void aNegativeBinomialMeanAllowsForItsUnknownDispersion() {
    int[] counts = {2, 0, 7, 3, 15, 6, 31, 18, 70, 41};
    Table draws =
        fit(
                "parameter m = 9 in 0 .. 200  let y = m",
                csv("t,y", counts.length, t -> t + "," + counts[t]),
                "estimate=m",
                "error=negbinomial",
                "starts=1",
                "draws=" + DRAWS)
            .table("draws");
    // The 10%, 50% and 90% points, by quadrature in tests/reference/counts.R.
    double[] quantiles = {14.586, 25.819, 60.379};
    for (int k = 0; k < quantiles.length; k++) {
      double limit = quantiles[k];
      double share = 0.1 + 0.4 * k;
      long below = IntStream.range(0, DRAWS).filter(row -> draws.number(row, "m") < limit).count();
      assertEquals(share, (double) below / DRAWS, 3.3 * Math.sqrt(share * (1 - share) / DRAWS));
    }
  }

  @Test
  void aChanceIsBeta() {
    Result fit =
        fit(
            "parameter p = 0.5 in 0 .. 1  let dead = p",
            "n,dead\n4,4\n6,5\n",
            "estimate=p",
            "error=binomial",
            "trials=n",
            "draws=" + DRAWS);
    assertDrawnFrom(new BetaDistribution(10, 2)::cumulativeProbability, fit, "p");
  }

  @Test
  void aLineAndItsBandAreStudents() {
    // Least squares by hand: the mean is 5 at t = 12, the slope 1.9, and s² = 1.9 / 3.
    Result fit =
        fit(
            "parameter a = 0 in -1000 .. 1000  parameter b = 1 in -100 .. 100  let y = a + b * t",
            "t,y\n10,1\n11,4\n12,4\n13,7\n14,9\n",
            "estimate=a,b",
            "draws=" + DRAWS,
            "predict=y");
    TDistribution student = new TDistribution(3);
    double variance = 1.9 / 3;
    assertDrawnFrom(
        b -> student.cumulativeProbability((b - 1.9) / Math.sqrt(variance / 10)), fit, "b");
    assertDrawnFrom(
        a -> student.cumulativeProbability((a + 17.8) / Math.sqrt(variance * (0.2 + 14.4))),
        fit,
        "a");
    Table bands = fit.table("predictions");
    int row =
        IntStream.range(0, bands.rows())
            .filter(i -> bands.number(i, "t") == 12)
            .findFirst()
            .orElseThrow();
    double error = Math.sqrt(variance / 5);
    assertEquals(0.05, student.cumulativeProbability((bands.number(row, "q05") - 5) / error), 0.02);
    assertEquals(0.95, student.cumulativeProbability((bands.number(row, "q95") - 5) / error), 0.02);
    assertTrue(fit.charts().getFirst().layers().getFirst() instanceof Layer.Band);
  }

  @Test
  void aRidgeFollowsThePriors() {
    // The data fix a * b = 2, so a has the density 1 / a between 1 and 2.
    Result fit =
        fit(
            "parameter a = 1.5 in 1 .. 4  parameter b = 1.5 in 1 .. 4  let y = a * b",
            "t,y\n0,2\n",
            "estimate=a,b",
            "sd=0.01",
            "draws=" + DRAWS,
            "starts=2");
    assertDrawnFrom(a -> Math.log(a) / Math.log(2), fit, "a");
    assertTrue(fit.verdict().contains("limited by a range"), fit.verdict());
    assertRefused(
        "Give a range",
        DECAY + "  parameter idle = 1",
        "t,x\n0,9\n1,4\n2,1\n",
        "estimate=k,idle",
        "draws=10");
  }

  @Test
  void intervalsCoverTheTruthAsOftenAsTheySay() {
    Model model = Forager.parse("model Test\n" + DECAY);
    SplittableRandom random = new SplittableRandom(5);
    int runs = 150;
    for (String error : new String[] {"lognormal", "poisson"}) {
      int covered = 0;
      for (int run = 0; run < runs; run++) {
        String data =
            csv(
                "t,x",
                6,
                t -> {
                  double mean = 30 * Math.exp(-0.4 * t);
                  return t
                      + ","
                      + (error.equals("poisson")
                          ? poisson(mean, random)
                          : mean * Math.exp(0.3 * random.nextGaussian()));
                });
        Result fit =
            Forager.analyse(
                model,
                "fit",
                "data=" + file(data),
                "estimate=k,x",
                "error=" + error,
                "starts=1",
                "confidence=0.8");
        covered += cell(fit, "k", "lower") < 0.4 && 0.4 < cell(fit, "k", "upper") ? 1 : 0;
      }
      assertEquals(0.8, (double) covered / runs, 3 * Math.sqrt(0.8 * 0.2 / runs), error);
    }
  }

  private static double poisson(double mean, SplittableRandom random) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  @Test
  void verdictsAreCountedOverDraws() {
    // The lower mortality has the lower R*, and above 1 nothing persists.
    String draws =
        file("\"\",mA,mB\n1,0.1,0.2\n2,0.2,0.4\n3,0.3,0.5\n4,0.5,0.3\n5,1.5,2\n").toString();
    Model model = Forager.parse(RIVALS);
    Result result = Forager.analyse(model, "invasion", "over=" + draws);
    assertEquals(
        "A excludes B in 60% of 5 draws; B excludes A in 20%; no consumer persists in 20%.",
        result.verdict());
    Table shares = result.table("shares");
    assertEquals(
        Arrays.asList("exclusion", "A", 0.6),
        IntStream.range(0, 3).mapToObj(c -> shares.get(0, c)).toList());
    assertClose(Math.sqrt(0.6 * 0.4 / 5), shares.get(0, "se"), 1e-12);
    assertEquals(
        "B",
        Forager.analyse(model, "invasion", "over=" + draws, "set=mB=0.01")
            .summary()
            .get("survivors"));
    String refusal =
        assertThrows(
                ForagerException.class, () -> Forager.analyse(model, "simulate", "over=" + draws))
            .getMessage();
    assertTrue(refusal.contains("with a verdict"), refusal);
  }
}
