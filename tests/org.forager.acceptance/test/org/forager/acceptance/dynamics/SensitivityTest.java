package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.assertClose;
import static org.forager.acceptance.dynamics.Cases.assertNoted;
import static org.forager.acceptance.dynamics.Cases.assertRefused;
import static org.forager.acceptance.dynamics.Cases.column;
import static org.forager.acceptance.dynamics.Cases.model;
import static org.forager.acceptance.dynamics.Cases.row;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

class SensitivityTest {
  private static double index(Result result, String parameter, String column) {
    Table table = result.table("indices");
    return table.number(row(table, "parameter", parameter), column);
  }

  @Test
  void logisticGrowthHasItsClosedFormDerivatives() {
    Model model =
        model(
            "parameter r = 0.7  parameter K = 20  resource R { starts 2  renews logistic(R, r, K) }");
    Result result = run(model, "sensitivity", "until=3", "parameters=r,K,R");
    double decay = Math.exp(-2.1);
    double value = 20 / (1 + 9 * decay);
    assertClose(value * value / 20 * 27 * decay, index(result, "r", "sensitivity"), 1e-6);
    assertClose(value / 20 * (1 - decay), index(result, "K", "elasticity"), 1e-6);
    assertClose(value * value * decay / 4, index(result, "R", "sensitivity"), 1e-6);
  }

  @Test
  void theTimeOfAnEventAndAZeroParameterHaveDerivatives() {
    Model model =
        model(
            "parameter moment = 2  parameter inflow = 0  state x starts 1  x' = inflow - x  event refill at moment { x = 3 }");
    Result result = run(model, "sensitivity", "until=5");
    assertClose(3 * Math.exp(-3), index(result, "moment", "sensitivity"), 1e-6);
    assertClose(1 - Math.exp(-3), index(result, "inflow", "sensitivity"), 1e-6);
  }

  @Test
  void meansAndExtremesRespondToo() {
    Model model =
        model(
            "parameter a[i in two] = [2, 3]  set two = 1 .. 2  state x starts 0  x' = a[1] * cos(a[2] * t)");
    assertClose(
        -1, index(run(model, "sensitivity", "until=1", "measure=max"), "a[2]", "elasticity"), 1e-5);
    assertClose(
        (1 - Math.cos(3)) / 9,
        index(run(model, "sensitivity", "until=1", "measure=mean"), "a[1]", "sensitivity"),
        1e-6);
  }

  @Test
  void aKinkOrChaosGetsNoNumber() {
    Result kink =
        run(model("parameter p = 1  state x starts 0  x' = min(p, 1)"), "sensitivity", "until=1");
    assertNull(kink.table("indices").get(0, "sensitivity"));
    Result chaos =
        run(
            model("time discrete  parameter r = 3.9  state x starts 0.3  next x = r * x * (1 - x)"),
            "sensitivity");
    assertNull(chaos.table("indices").get(0, "sensitivity"));
    assertNoted(chaos, "do not agree");
  }

  @Test
  void sobolIndicesOfTheIshigamiFunction() {
    Model model =
        model(
            """
        parameter a = 0 in -pi .. pi  parameter b = 0 in -pi .. pi  parameter c = 0 in -pi .. pi
        state x starts 0  x' = sin(a) + 7 * sin(b)^2 + 0.1 * c^4 * sin(a)
        """);
    Result result = run(model, "sensitivity", "until=1", "method=sobol", "samples=2048");
    double first = 0.5 * Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2);
    double second = 49.0 / 8;
    double joint = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    double all = first + second + joint;
    assertArrayEquals(
        new double[] {first / all, second / all, 0},
        column(result.table("indices"), "first"),
        0.02);
    assertArrayEquals(
        new double[] {(first + joint) / all, second / all, joint / all},
        column(result.table("indices"), "total"),
        0.02);
  }

  @Test
  void sobolNeedsRangesAndWholeRuns() {
    Model model = model("parameter p = 0.1  state x starts 1  x' = p * x^2");
    assertRefused("no parameter has one", model, "sensitivity", "method=sobol");
    assertRefused(
        "fails at p=",
        model,
        "sensitivity",
        "method=sobol",
        "ranges=p=0..2",
        "until=1",
        "samples=16");
  }

  @Test
  void meansAndExtremesMoveWithAnEvent() {
    Model model =
        model(
            "parameter T = 1.2345  state x starts 1  x' = x  event cut at T { x = 0 }  let big = x > T");
    double peak = Math.exp(1.2345);
    assertClose(
        peak,
        index(run(model, "sensitivity", "until=10", "measure=max"), "T", "sensitivity"),
        1e-6);
    assertClose(
        peak / 10,
        index(run(model, "sensitivity", "until=10", "measure=mean"), "T", "sensitivity"),
        1e-6);
    assertClose(
        (1 - 1 / 1.2345) / 10,
        index(
            run(model, "sensitivity", "until=10", "measure=mean", "show=big"), "T", "sensitivity"),
        1e-5);
  }

  @Test
  void aBriefEpidemicHasItsPeakInALongRun() {
    Model model =
        model(
            "parameter b = 3  state S starts 0.999  state I starts 0.001  S' = -b * S * I  I' = b * S * I - I");
    Result result = run(model, "sensitivity", "until=1000", "measure=max", "show=I");
    assertClose(Math.log(2.997) / 9, index(result, "b", "sensitivity"), 1e-6);
  }
}
