package org.forager.acceptance.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.forager.core.result.Result;
import org.junit.jupiter.api.Test;

/** Each kind of model and of experiment gives back the values in its closed form. */
class DesignsTest extends Fitting {
  @Test
  void randomLogisticCurvesFromPoorStarts() {
    SplittableRandom random = new SplittableRandom(8);
    for (int k = 0; k < 8; k++) {
      double r = random.nextDouble(0.3, 1.5);
      double capacity = Math.pow(10, random.nextDouble(0.5, 3));
      Result fit =
          fit(
              LOGISTIC,
              course("N", t -> capacity / (1 + 19 * Math.exp(-r * t))),
              "estimate=r,K,N",
              "intervals=wald");
      assertEstimate(r, fit, "r");
      assertEstimate(capacity, fit, "K");
      assertEstimate(capacity / 20, fit, "N");
    }
  }

  @Test
  void mapsDelaysEventsAndSets() {
    assertEstimate(
        1.3,
        fit(
            "time discrete  parameter f = 2  state n starts 1  next n = f * n",
            csv("step,n", 6, t -> t + "," + Math.pow(1.3, t)),
            "estimate=f"),
        "f");
    // By the method of steps, with a = 0.4 and a lag of 1.5.
    Result delayed =
        fit(
            "parameter a = 1  parameter lag = 1 in 0.5 .. 3  state x starts 1  x' = -a * delay(x, lag)",
            csv(
                "t,x",
                11,
                i ->
                    0.3 * i
                        + ","
                        + (1 - 0.12 * i + 0.08 * Math.pow(Math.max(0, 0.3 * i - 1.5), 2))),
            "estimate=a,lag");
    assertEstimate(0.4, delayed, "a");
    assertEstimate(1.5, delayed, "lag");
    assertEstimate(
        0.25,
        fit(
            DECAY + "  parameter left = 0.5  event cull at 3 { x = left * x }",
            course("x", t -> 10 * Math.exp(-0.2 * t) * (t > 3 ? 0.25 : 1)),
            "estimate=k,left"),
        "left");
    Result sets =
        fit(
            "set s = [oak, ash]  parameter k[i in s] = 1 in 0 .. 2  state x[i in s] starts 1  x[i]' = -k[i] * x[i]",
            csv("t,x[ash],x[oak]", 5, t -> t + "," + Math.exp(-0.2 * t) + "," + Math.exp(-0.6 * t)),
            "estimate=k");
    assertEstimate(0.6, sets, "k[oak]");
    assertEstimate(0.2, sets, "k[ash]");
  }

  @Test
  void patchesAndFastResources() {
    // Patches that grow at g and are emptied at the rate 2 have the mean g (1 - exp(-2 t)) / 2.
    String patches =
        "parameter g = 1  resource food in patches { starts 0  renews g }  consumer c { fixed 1  depletes food to 0 at 2 }";
    assertClose(
        3,
        cell(
            fit(
                patches,
                csv("t,food", 5, t -> t / 2.0 + "," + 1.5 * (1 - Math.exp(-t))),
                "estimate=g",
                "starts=2"),
            "g",
            "estimate"),
        1e-4);
    String fast =
        "parameter S = 1  fast resource R { starts 1  renews S - R }  consumer c { starts 1  eats R at R  loses 1 }";
    assertEstimate(4, fit(fast, course("R", t -> 4 / (1 + Math.exp(-t))), "estimate=S"), "S");
  }

  @Test
  void conditionsSetParametersAndStartingValues() {
    String model = "parameter k = 1  parameter heat = 0  state x starts 10  x' = -k * heat * x";
    String data =
        csv(
            "Heat;t;x0;x",
            12,
            i ->
                (1 + i % 2)
                    + ";"
                    + i / 4
                    + ";"
                    + (1 + i % 3)
                    + ";"
                    + (i == 7 ? "NA" : (1 + i % 3) * Math.exp(-0.3 * (1 + i % 2) * (i / 4))));
    Result fit =
        fit(
            model + "  let seen = x",
            data,
            "estimate=k",
            "conditions=heat,x",
            "columns=x=x0,seen=x");
    assertEstimate(0.3, fit, "k");
    assertEquals(11.0, fit.summary().get("observations"));
    assertNoted(fit(model, data), "'Heat' names a parameter");
  }

  @Test
  void equilibriaAlongSupplyAndHeldDensity() {
    String model =
        "parameter S = 2  parameter a = 1  parameter m = 0.2  resource R { starts 1  renews S - R }  consumer C { starts 1  eats R at a * R efficiency 0.5  loses m }";
    // R* = m / (a / 2) = 0.4 and C* = (S / R* - 1) / a, with a = 1.5 and m = 0.3.
    Result free =
        fit(
            model,
            csv("S,R,C", 4, i -> (i + 1) + ",0.4," + ((i + 1) / 0.4 - 1) / 1.5),
            "steady",
            "conditions=S",
            "estimate=a,m",
            "starts=3");
    assertEstimate(1.5, free, "a");
    assertEstimate(0.3, free, "m");
    Result held =
        fit(
            model,
            csv(
                "C,R,growth C",
                4,
                c -> c + "," + 2 / (1 + 1.5 * c) + "," + (1.5 / (1 + 1.5 * c) - 0.3)),
            "steady",
            "conditions=C",
            "estimate=a,m");
    assertEstimate(1.5, held, "a");
    assertEstimate(0.3, held, "m");
  }

  @Test
  void yearsDatesOriginsAndUnits() {
    String years = csv("Year,x", 5, t -> 1990 + t + "," + 10 * Math.exp(-0.5 * (t + 2)));
    assertEstimate(0.5, fit(DECAY, years, "estimate=k", "origin=1988"), "k");
    assertNoted(fit(DECAY, years), "Time 0 is the year 1990");
    String model = "time in week  parameter k = 1 [1/week]  state x starts 10 [g/m^2]  x' = -k * x";
    String dates =
        csv(
            "date,x (kg ha-1)",
            5,
            i -> "2024-03-" + (10 + 3 * i) + "," + 100 * Math.exp(-0.1 * (3 * i + 11)));
    assertEstimate(0.7, fit(model, dates, "estimate=k", "origin=2024-02-28"), "k");
    assertRefused("cannot be converted", model, "t,x (mg/L)\n1,2\n");
    assertRefused("cannot be converted", model, "t,x (lb/ha)\n1,2\n");
  }

  @Test
  void replicatesMayStandSideBySide() {
    Result fit =
        fit(
            DECAY,
            csv(
                "t,tank1,tank2",
                4,
                t -> t + "," + (10 * Math.exp(-0.4 * t) + 1) + "," + (10 * Math.exp(-0.4 * t) - 1)),
            "estimate=k",
            "columns=x=tank1,x=tank2");
    assertEstimate(0.4, fit, "k");
    assertClose(8, fit.summary().get("sse"), 1e-8);
  }

  @Test
  void mistakesAreNamed() {
    assertRefused("row 3", DECAY, "t,x\n0,1\n1,0\n", "estimate=k", "error=lognormal");
    assertRefused("option 'columns'", DECAY, "t,hare\n0,1\n", "estimate=k");
    assertRefused("before the start", DECAY, "t,x\n-1,1\n");
    assertRefused("kk", DECAY, "t,x\n0,1\n", "estimate=kk");
    assertRefused("cannot be estimated too", DECAY, "t,x,k\n0,1,1\n", "estimate=k", "conditions=k");
    assertRefused("no value for the condition", DECAY, "t,x,k\n0,1,1\n1,1,\n", "conditions=k");
    assertRefused("whole number", "time discrete  state n starts 1  next n = n", "t,n\n0.5,1\n");
    assertRefused(
        "could not be solved",
        "parameter k = 1 in 1 .. 2  state x starts 1  x' = k * x^2",
        "t,x\n0,1\n5,2\n",
        "estimate=k");
    assertNoted(fit(DECAY, "t,x\n1,5\n", "estimate=k"), "nothing can be said");
  }
}
