package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.forager.acceptance.coexistence.Cases.assertOutcome;
import static org.forager.acceptance.coexistence.Cases.rate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of seasons, dates and delays in the long run. */
class LongRunTimeTest {
  private static final String RIVALS =
      """
      model M
      consumer a { starts 0.1  grows GROWTH - a - 0.5 * b }
      consumer b { starts 0.1  grows 0.8 - b - 0.7 * a }
      """;

  private static Result invasion(String text, String... options) {
    return Forager.analyse(Forager.parse(text), "invasion", options);
  }

  @Test
  void aSeasonNeedsNoOption() {
    String text =
        """
          model Gleaner
          parameter T = 50
          parameter phi = 0.5 in 0.05 .. 1
          parameter Rtot = 100
          parameter m = 0.1
          let good = mod(t, T) < phi * T
          let R = Rtot - opp - gle
          consumer opp { starts 1  grows good * monod(R, 1.0, 10)  loses m }
          consumer gle { starts 1  grows good * monod(R, 0.4, 0.5)  loses m }
          """;
    Result result = invasion(text);
    assertOutcome("coexistence", "opp+gle", result);
    // From SciPy's DOP853, over whole years.
    assertEquals(0.04654, rate(result, "gle", "opp"), 1e-5);
    assertEquals(0.04493, rate(result, "opp", "gle"), 1e-5);
    Result frozen = invasion(text, "at=0");
    assertOutcome("exclusion", "gle", frozen);
    assertTrue(frozen.charts().stream().allMatch(chart -> chart.title().contains("time frozen")));
    assertTrue(Forager.analyse(Forager.parse(text), "equilibria").verdict().contains("frozen"));
  }

  @Test
  void everySpellingOfForcingIsAveragedOver() {
    // Each has a mean of 1, which is then the mean density of a alone.
    for (String growth :
        List.of(
            "1 + sin(t) + cos(3 * t)",
            "1 + 0.5 * sin(t) + 0.5 * sin(sqrt(2) * t)",
            "2 * (t / 3 - floor(t / 3))",
            "(if mod(t, 4) < 1 then 4 else 0)",
            "(if t < 1e4 then 5 else 1 + sin(t))",
            "1 + 5 * exp(-t / 1e4)",
            "min(t / 1e3, 1)")) {
      assertEquals(0.1, rate(invasion(RIVALS.replace("GROWTH", growth)), "b", "a"), 1e-5, growth);
    }
  }

  @Test
  void aSeriesIsAveragedOverItsRecord(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("r.csv"), "t,r\n0,0\n1,2\n4,0\n");
    Files.writeString(
        folder.resolve("m.crm"),
        RIVALS.replace("GROWTH", "r") + "let r = series(\"r.csv\", \"r\")");
    Result result = Forager.analyse(Forager.load(folder.resolve("m.crm")), "invasion");
    assertEquals(0.1, rate(result, "b", "a"), 1e-6);
    assertTrue(result.verdict().contains("taken to repeat"), result.verdict());
  }

  @Test
  void whatChangesOnceIsTakenAsItStandsAfterwards() {
    String text =
        """
          model Later
          parameter mA = 0.2
          resource R { starts 1 renews 1 - R }
          consumer A { starts 0.5 eats R at R efficiency 1 loses mA }
          consumer B { starts 0.5 eats R at R efficiency 1 loses 0.3 }
          event warming at 50 { mA = 0.5 }
          """;
    Result result = invasion(text);
    assertOutcome("exclusion", "B", result);
    assertTrue(result.verdict().contains("after the event 'warming'"), result.verdict());
    assertOutcome("exclusion", "A", invasion(text, "at=10"));
    assertOutcome("exclusion", "B", invasion(text.replace("at 50", "when t > 50")));
    assertOutcome(
        "exclusion",
        "C",
        invasion(
            """
          model Startup
          parameter tau = 1
          resource R { starts 1  renews logistic(R, 1, 1.5) }
          consumer C {
            starts 0.1
            eats R at R
            immigrates if t < tau then 0 else delay(0.5 * R * C, tau)
            loses 0.2
          }
          """));
    assertOutcome(
        "exclusion",
        "C",
        invasion(
            """
          model Late
          resource R { starts 1  renews 5000 - R }
          consumer C { starts 0.1  loses 1  immigrates if R > 4000 then 1 else 0 }
          """));
  }

  @Test
  void seasonsCanBeWrittenAsPlainStates() {
    for (String seasons :
        List.of(
            "state c starts 0  c' = 1  let r = 0.1 + (if mod(c, 10) < 5 then -1 else 1)",
            "state c starts 1  state s starts 0  c' = -s  s' = c  let r = 0.6 * c^2 - 0.2",
            "state c starts 1  state s starts 0  let k = 1 - c^2 - s^2  c' = k * c - s  s' = c + k * s  let r = 0.6 * c^2 - 0.2")) {
      Result result = invasion("model M " + seasons + " consumer A { starts 0.1  grows r - A }");
      assertOutcome("exclusion", "A", result);
      assertEquals(0.1, rate(result, "A", ""), 1e-5, seasons);
    }
    Result years =
        invasion(
            "model M time discrete state k starts 0  next k = 1 - k consumer A { starts 0.1  grows (0.2 + 2.8 * k) / (1 + A) - 1 }");
    assertOutcome("extinction", "", years);
    assertEquals(Math.log(0.6) / 2, rate(years, "A", ""), 1e-7);
  }

  @Test
  void eventsCanEndWhatGrowsWhenRare() {
    String logistic = "model M parameter m = 0.1 consumer A { starts 0.5  grows 1 - A  loses m } ";
    assertEquals(
        "", invasion(logistic + "event e when A > 0.8 { m = 2 }").summary().get("survivors"));
    assertOutcome("priority", "|A", invasion(logistic + "event e every 1 { A = max(0, A - 0.1) }"));
  }

  @Test
  void anEventThatNeverComesMakesNoCycle() {
    Table communities =
        invasion(Cases.RIVALS + "event cull when a > 5 { a = 1 }").table("communities");
    assertEquals("equilibrium", communities.get(communities.rows() - 1, "regime"));
  }

  @Test
  void anIntegralOverADelayIsHeld() {
    Model model =
        Forager.parse(
            """
          model Murdoch
          parameter rho = 33
          parameter TA = 2 in 0.1 .. 10
          parameter T1 = 1
          parameter T2 = 0.4
          parameter a = 1
          parameter dU = 0
          parameter dP = 8
          let E = rho * A / TA
          state x starts 0.1 * T1
          x' = a * P - a * delay(P, T1)
          let M = delay(E, T1) * exp(-x - dU * T1)
          resource U { starts 1  renews E - M - dU * U }
          resource A { starts 1  renews M - A / TA }
          consumer P {
            starts 0.1
            eats U at a * U
            immigrates delay(a * P * U, T2)
            loses dP
          }
          """);
    Table table = Forager.analyse(model, "equilibria").table("equilibria");
    int last = table.rows() - 1;
    assertClose(8, table.number(last, "U"), 1e-9);
    assertClose(Math.log(33), table.number(last, "P"), 1e-9);
    assertEquals(false, table.get(last, "stable"));
    assertEquals(
        true,
        Forager.analyse(model, "equilibria", "set=TA=8").table("equilibria").get(last, "stable"));
  }
}
