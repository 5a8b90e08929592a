package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.forager.acceptance.coexistence.Cases.assertOutcome;
import static org.forager.acceptance.coexistence.Cases.rate;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** Attack rates that are 0 / 0 without the parasitoid, and lose every digit when it is rare. */
class ParasitoidTest {
  /** The shares of hosts that escape; each falls by 0.1 for the first parasitoid. */
  private static final String[] ESCAPES = {
    "exp(-0.1 * P)",
    "(1 + 0.1 * P / 0.5)^-0.5",
    "exp(-0.5 * log(1 + 0.2 * P))",
    "1 / (1 + 0.1 * P)",
    "0.3 + 0.7 * exp(-P / 7)",
    "exp(-0.04 * P) * exp(-0.06 * P)",
    "sum(j in patch: exp(-0.05 * j * P) / 3)"
  };

  private static Model model(String escape, String renews) {
    return Forager.parse(
        "model M time discrete set patch = 1 .. 3 let escape = "
            + escape
            + " resource H { starts 20  renews "
            + renews
            + " } consumer P { starts 10  eats H at H / P * (1 - escape) efficiency 1  loses 1 }");
  }

  private static double last(Model model, String column, String... options) {
    Table series = Forager.analyse(model, "simulate", options).table("series");
    return series.number(series.rows() - 1, column);
  }

  @Test
  void aRareParasitoidMultipliesByItsSearchArea() {
    for (String escape : ESCAPES) {
      Model model = model(escape, "0.5 * (20 - H)");
      for (double start : new double[] {1e-200, 1e-17, 1e-14, 1e-11, 1e-8}) {
        assertClose(8 * start, last(model, "P", "until=3", "set=P=" + start), 1e-6);
      }
      assertClose(Math.log(2), rate(Forager.analyse(model, "invasion"), "P", ""), 1e-9);
    }
  }

  @Test
  void twoParasitoidsShareTheirHosts() {
    Model model =
        Forager.parse(
            """
            model M
            time discrete
            set sp = 1 .. 2
            parameter a[i in sp] = [0.1, 0.05]
            let load = sum(i in sp: a[i] * P[i])
            resource H { starts 20  renews ricker(H, 0.5, 50) }
            consumer P[i in sp] {
              starts 1
              eats H at H * a[i] / load * (1 - 1 / (1 + load)) efficiency 1
              loses 1
            }
            """);
    Result result = Forager.analyse(model, "invasion");
    assertClose(Math.log(5), rate(result, "P[1]", ""), 1e-9);
    assertClose(Math.log(2.5), rate(result, "P[2]", ""), 1e-9);
  }

  @Test
  void noAmountOfHostsRevivesAnAbsentParasitoid() {
    Model model = model(ESCAPES[1], "H * escape");
    assertEquals(0, last(model, "P", "until=300", "set=P=0"));
    assertClose(20 * Math.pow(2, 300), last(model, "H", "until=300", "set=P=0"), 1e-9);
    assertOutcome("exclusion", "P", Forager.analyse(model, "invasion"));
  }

  @Test
  void rarePreyAreStillEaten() {
    Model model =
        Forager.parse(
            """
            model M
            consumer N { starts 1e-30  grows 1 }
            consumer P { fixed 3  eats N at 1 - 1 / (1 + N) }
            """);
    assertClose(1e-30 * Math.exp(-4), last(model, "N", "until=2"), 1e-6);
  }

  @Test
  void aRareStateKeepsItsDigits() {
    Model model =
        Forager.parse(
            "model M time discrete state P starts 1e-30  next P = 20 * (1 - (1 + 0.2 * P)^-0.5)");
    assertClose(8e-30, last(model, "P", "until=3"), 1e-9);
  }
}
