package org.forager.acceptance.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** Estimates and their errors, against R's nls and lm on the closed forms. */
class EstimatesTest extends Fitting {
  private static final double[] COUNTS = {
    1.9, 2.1, 2.9, 5.2, 11.9, 9.8, 15.1, 19.4, 17.2, 19.1, 20.8
  };
  private static final String GROWTH = csv("t,N", 11, i -> TIMES[i] + "," + COUNTS[i]);
  private static final double[] FALLING = {
    3.1, 2.2, 2.9, 0.4, -1.7, -2.4, -3.6, -6.3, -5.8, -9.2, -13.1
  };
  private static final String LINE = csv("t,y", 11, i -> TIMES[i] + "," + FALLING[i]);

  private static void assertRow(Result fit, String name, double... expected) {
    List<String> columns = List.of("estimate", "se", "lower", "upper");
    for (int i = 0; i < expected.length; i++) {
      assertClose(expected[i], cell(fit, name, columns.get(i)), 2e-5);
    }
  }

  @Test
  void normalErrorAgreesWithR() {
    Result fit = fit(LOGISTIC, GROWTH, "estimate=r,K,N");
    assertRow(fit, "r", 0.688683218, 0.0684934461, 0.546846265, 0.881796163);
    assertRow(fit, "K", 20.34349779, 0.6507249113);
    assertRow(fit, "N", 1.316799379, 0.3056520863);
    assertClose(6.096616584, fit.summary().get("sse"), 1e-6);
    assertClose(32.724873279, fit.summary().get("aic"), 1e-6);
    assertFalse(fit.verdict().contains("Warning"), fit.verdict());
    assertEquals(11, fit.table("residuals").rows());
    assertEquals(5, fit.charts().size());
  }

  @Test
  void lognormalErrorAgreesWithR() {
    Result fit = fit(LOGISTIC, GROWTH, "estimate=r,K,N", "error=lognormal");
    assertRow(fit, "r", 0.670940795, 0.0520704501, 0.561420985, 0.801536599);
    assertRow(fit, "K", 20.553047807, 1.3671375997);
    assertClose(0.08970452948, fit.summary().get("sse"), 1e-6);
    assertClose(33.04742535, fit.summary().get("aic"), 1e-6);
  }

  @Test
  void straightLineIsRegressionFromAnyStart() {
    for (String start : List.of("0", "1", "-300", "1 in -50 .. 50")) {
      for (String intervals : List.of("profile", "wald")) {
        Result fit =
            fit(
                "parameter b = " + start + "  state y starts 0  y' = b",
                LINE,
                "estimate=y,b",
                "confidence=0.9",
                "intervals=" + intervals);
        assertRow(fit, "y", 3.88580667, 0.1691932541, 3.57565633, 4.19595701);
        assertRow(fit, "b", -1.42511913, 0.0282793291, -1.47695833, -1.37327992);
        assertClose(10.4043995, fit.summary().get("aic"), 1e-6);
      }
    }
  }

  @Test
  void boundsHoldAndAreTold() {
    for (double bound : new double[] {-1, 0}) {
      Result fit =
          fit(
              "parameter b = 1 in " + bound + " .. 3  state y starts 0  y' = b",
              LINE,
              "estimate=y,b");
      assertEquals(bound, cell(fit, "b", "estimate"));
      assertEquals(bound, cell(fit, "b", "lower"));
      assertEstimate(
          IntStream.range(0, 11)
              .mapToDouble(i -> FALLING[i] - bound * TIMES[i])
              .average()
              .orElseThrow(),
          fit,
          "y");
      assertTrue(fit.verdict().contains("b sits on its lower bound"), fit.verdict());
    }
    assertNoted(
        fit(LOGISTIC, GROWTH, "estimate=r,K", "ranges=K=1..15"), "K sits on its upper bound, 15");
  }

  @Test
  void combinationsAreNamed() {
    String data =
        csv(
            "t,x",
            11,
            i -> TIMES[i] + "," + (10 * Math.exp(-0.3 * TIMES[i]) + 0.05 * Math.sin(7 * i)));
    Result alone = fit(DECAY, data, "estimate=k");
    for (String formula : List.of("a * b", "a / b", "a + b", "a - b", "a^2 * b")) {
      Result fit =
          fit(
              "parameter a = 1  parameter b = 1  state x starts 10  x' = -(" + formula + ") * x",
              data,
              "estimate=a,b");
      assertTrue(fit.verdict().contains("a and b cannot be told apart"), fit.verdict());
      assertEquals(formula, fit.table("combinations").get(0, "combination"));
      assertClose(cell(alone, "k", "estimate"), fit.table("combinations").get(0, "estimate"), 1e-5);
      assertClose(cell(alone, "k", "se"), fit.table("combinations").get(0, "se"), 1e-3);
      assertTrue(Double.isNaN(cell(fit, "a", "se")));
      assertClose((Double) alone.summary().get("aic"), fit.summary().get("aic"), 1e-6);
    }
  }

  @Test
  void responseThatNeverSaturatesFixesOnlyItsSlope() {
    String data =
        csv(
            "t,x",
            11,
            i -> TIMES[i] + "," + (10 * Math.exp(-0.3 * TIMES[i]) + 0.2 * Math.sin(7 * i)));
    assertNoted(
        fit(
            "parameter v = 1  parameter h = 1  state x starts 10  x' = -monod(x, v, h)",
            data,
            "estimate=v,h"),
        "told apart");
  }

  @Test
  void twoEqualMinimaAreBothTold() {
    String model =
        "parameter a = 0.1  parameter b = 1  state x starts 1  state y starts 1  x' = -a * x  y' = -b * y  let z = x + y";
    Result fit =
        fit(
            model,
            csv(
                "t,z",
                11,
                i ->
                    TIMES[i]
                        + ","
                        + (Math.exp(-0.2 * TIMES[i])
                            + Math.exp(-2 * TIMES[i])
                            + 0.002 * Math.sin(7 * i))),
            "estimate=a,b");
    assertEquals(0.2, cell(fit, "a", "estimate"), 0.01);
    assertNoted(fit, "Another fit");
  }

  @Test
  void cycleIsNotMistakenForItsAlias() {
    String model =
        "parameter w = 5 in 0.1 .. 15  state x starts 1  state v starts 0  x' = w * v  v' = -w * x";
    assertEstimate(
        0.7, fit(model, csv("t,x", 15, t -> t + "," + Math.cos(0.7 * t)), "estimate=w"), "w");
  }

  @Test
  void threadsChangeNothingAndCancellingStops() {
    Model model = Forager.parse("model Test\n" + LOGISTIC);
    Map<String, String> options = Map.of("data", file(GROWTH).toString(), "estimate", "r,K");
    Result one =
        Analyses.run("fit", model, options, folder, new Context(Accuracy.DEFAULT, 1, Monitor.NONE));
    Result four =
        Analyses.run("fit", model, options, folder, new Context(Accuracy.DEFAULT, 4, Monitor.NONE));
    assertEquals(one.summary(), four.summary());
    Monitor impatient =
        new Monitor() {
          private volatile boolean begun;

          @Override
          public void progress(double done) {
            begun = true;
          }

          @Override
          public boolean cancelled() {
            return begun;
          }
        };
    assertThrows(
        CancellationException.class,
        () -> Analyses.run("fit", model, options, folder, Context.standard().with(impatient)));
  }
}
