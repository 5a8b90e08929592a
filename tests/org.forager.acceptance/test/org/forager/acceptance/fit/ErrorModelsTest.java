package org.forager.acceptance.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** Counts, trials and known errors. The references are from tests/reference/counts.R. */
class ErrorModelsTest extends Fitting {
  private static final String GROWTH =
      "parameter a = 1 in -9 .. 9  parameter b = 0.1  let y = exp(a + b * t)";
  private static final int[] COUNTS = {2, 0, 7, 3, 15, 6, 31, 18, 70, 41};
  private static final String COUNTED = csv("t,y", COUNTS.length, t -> t + "," + COUNTS[t]);
  private static final String DISC = "parameter a = 0.5  parameter h = 0.1  parameter N = 1  ";
  private static final int[] EATEN = {3, 4, 6, 4, 9, 11, 12, 15, 17, 14};
  private static final String TRIALS =
      csv("N,eaten", EATEN.length, i -> (5 << i / 2) + "," + EATEN[i]);

  @Test
  void poissonCounts() {
    Result fit = fit(GROWTH, COUNTED, "estimate=a,b", "error=poisson");
    assertEstimate(0.790981970, fit, "a");
    assertEstimate(0.369029311, fit, "b");
    assertClose(0.0334369061, cell(fit, "b", "se"), 1e-5);
    assertClose(0.305291133, cell(fit, "b", "lower"), 1e-5);
    assertClose(0.436532608, cell(fit, "b", "upper"), 1e-5);
    assertClose(50.962043948, fit.summary().get("deviance"), 1e-8);
    assertClose(94.248615855, fit.summary().get("aic"), 1e-8);
    assertClose(-0.956003593, fit.table("correlations").get(0, "b"), 1e-6);
    assertTrue(fit.verdict().contains("Consider negbinomial"), fit.verdict());
  }

  @Test
  void countsInASampleKeepTheirOwnVariance() {
    Result fit =
        fit(
            "unit cells  parameter n = 1 [cells/mL]  let y = n",
            "t,y (cells/0.1 mL)\n0,4\n1,5\n2,7\n",
            "estimate=n",
            "error=poisson",
            "intervals=wald");
    assertEstimate(160 / 3.0, fit, "n");
    assertClose(40 / 3.0, cell(fit, "n", "se"), 1e-5);
  }

  @Test
  void negativeBinomialCounts() {
    Result fit = fit(GROWTH, COUNTED, "estimate=a,b", "error=negbinomial", "starts=3");
    assertEstimate(0.407780914, fit, "b");
    assertClose(0.0702822386, cell(fit, "b", "se"), 1e-4);
    assertClose(0.258912438, cell(fit, "b", "lower"), 1e-4);
    assertClose(0.574748791, cell(fit, "b", "upper"), 1e-4);
    assertClose(4.31912736, fit.summary().get("dispersion"), 1e-4);
    assertClose(70.46953829, fit.summary().get("aic"), 1e-8);
  }

  @Test
  void feedingTrialsAsCountsChancesOrShares() {
    String shares =
        csv("N,eaten", EATEN.length, i -> (5 << i / 2) + "," + EATEN[i] / (double) (5 << i / 2));
    for (String formula : new String[] {"a * N", "a"}) {
      for (String data : new String[] {TRIALS, shares}) {
        Result fit =
            fit(
                DISC + "let eaten = " + formula + " / (1 + a * h * N)",
                data,
                "estimate=a,h",
                "error=binomial",
                "trials=N",
                "starts=3",
                "intervals=wald");
        assertEstimate(0.788445577, fit, "a");
        assertEstimate(0.0456383731, fit, "h");
        assertClose(0.00973558117, cell(fit, "h", "se"), 1e-4);
        assertClose(40.735756754, fit.summary().get("aic"), 1e-8);
        assertTrue(
            fit.verdict().contains(formula.equals("a") ? "the chance" : "expected count"),
            fit.verdict());
      }
    }
  }

  @Test
  void preyThatAreNotReplacedDwindleDuringATrial() {
    // With a linear response the share that is left after 2 h is exp(-2 a); 60 of 150 are left.
    Result fit =
        fit(
            "time in h  parameter a = 1 [1/h]  state prey starts 1  prey' = -a * prey  let left = prey",
            "offered,alive\n10,3\n40,18\n100,39\n",
            "estimate=a",
            "error=binomial",
            "trials=offered",
            "conditions=prey",
            "columns=prey=offered,left=alive",
            "duration=120 min");
    assertEstimate(-Math.log(0.4) / 2, fit, "a");
  }

  @Test
  void knownDeviations() {
    Result fit =
        fit(
            "parameter a = 1 [g]  parameter b = 1 [g]  let x = a + b * t",
            "t,x (kg),error\n0,0.0011,0.0001\n1,0.0029,0.0002\n2,0.0052,0.0002\n3,0.0068,0.0004\n4,0.0094,0.0005\n",
            "estimate=a,b",
            "sd=error");
    assertEstimate(2.00793396, fit, "b");
    assertClose(0.0766771508, cell(fit, "b", "se"), 1e-6);
    assertClose(2.00793396 + 1.959964 * 0.0766771508, cell(fit, "b", "upper"), 1e-6);
    assertClose(1.02647554, fit.summary().get("aic"), 1e-6);
  }

  @Test
  void aNoisyChaoticMapIsALinearRegressionOneStepAhead() {
    SplittableRandom random = new SplittableRandom(2);
    double[] n = new double[61];
    n[0] = 20;
    double sx = 0;
    double sy = 0;
    double sxx = 0;
    double sxy = 0;
    for (int t = 0; t < 60; t++) {
      double growth = 3 * (1 - n[t] / 100) + 0.1 * random.nextGaussian();
      n[t + 1] = n[t] * Math.exp(growth);
      sx += n[t];
      sy += growth;
      sxx += n[t] * n[t];
      sxy += n[t] * growth;
    }
    double slope = (60 * sxy - sx * sy) / (60 * sxx - sx * sx);
    double rate = (sy - slope * sx) / 60;
    Result fit =
        fit(
            "time discrete  parameter r = 1  parameter K = 30  state n starts 1  next n = n * exp(r * (1 - n / K))",
            csv("t,n", n.length, t -> t + "," + n[t]),
            "estimate=r,K",
            "ahead",
            "error=lognormal",
            "starts=3");
    assertEstimate(rate, fit, "r");
    assertEstimate(-rate / slope, fit, "K");
    assertEquals(60.0, fit.summary().get("observations"));
  }

  @Test
  void modelsAreRankedByAic() throws IOException {
    Path disc =
        Files.writeString(
            folder.resolve("disc.crm"),
            "model Disc\n" + DISC + "let eaten = a * N / (1 + a * h * N)");
    Result ranked =
        Forager.analyse(
            Forager.parse("model Linear\nparameter a = 0.5  parameter N = 1  let eaten = a * N"),
            "rank",
            "against=" + disc,
            "data=" + file(TRIALS),
            "estimate=a,h",
            "error=binomial",
            "trials=N",
            "starts=3");
    Table table = ranked.table("ranking");
    assertEquals("Disc", table.get(0, "model"));
    assertClose(64.7857798 - 40.735756754, table.get(1, "deltaAic"), 1e-7);
    assertClose(1 / (1 + Math.exp((64.7857798 - 40.735756754) / 2)), table.get(1, "weight"), 1e-5);
    Result nested =
        Forager.analyse(
            Forager.parse(Files.readString(disc) + "  scenario linear { h = 0 }"),
            "rank",
            "against=linear",
            "data=" + file(TRIALS),
            "estimate=a,h",
            "error=binomial",
            "trials=N",
            "starts=3");
    assertClose(64.7857798, nested.table("ranking").get(1, "aic"), 1e-7);
  }

  @Test
  void dataThatCannotHaveSuchErrorsAreRefusedWithTheirRow() {
    assertRefused(
        "row 3, y is 2.5, which is no count", GROWTH, "t,y\n0,1\n1,2.5\n", "error=poisson");
    assertRefused("more than its 5 trials", GROWTH, "t,y,n\n0,6,5\n", "error=binomial", "trials=n");
    assertRefused("is a percentage", GROWTH, "t,y (%)\n0,60\n", "error=binomial", "trials=200");
    assertRefused("'trials' go together", GROWTH, COUNTED, "error=binomial");
    assertRefused("row 3", GROWTH, "t,y,s\n0,1,1\n1,2,\n", "sd=s");
    assertRefused("lack z", DECAY + "  state z starts 1  z' = x", "t,x\n0,1\n1,2\n", "ahead");
  }
}
