package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.forager.acceptance.coexistence.Cases.assertOutcome;
import static org.forager.acceptance.coexistence.Cases.rate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.forager.analysis.coexistence.Coexistence;
import org.forager.analysis.verdicts.Population;
import org.forager.core.Message;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** Species that are several variables: stages, sites, stores and recruits on their way. */
class PopulationsTest {
  private static final String POND =
      """
      model Pond
      parameter ripens = 0.5
      resource R { starts 1  renews 2 - R }
      consumer perch {
        stage young { starts 0.1  eats R at 1.5 * R  loses 0.2 }
        stage adult { starts 0.1  eats R at R efficiency 0.8 into young  loses 0.1 }
        transition young -> adult at ripens * R
      }
      consumer roach { starts 0.1  eats R at R efficiency 0.5  loses 0.15 }
      """;

  private static Result invasion(String text, String... options) {
    return Forager.analyse(Forager.parse(text), "invasion", options);
  }

  /** The greater eigenvalue of [[a, b], [c, d]]. */
  private static double leading(double a, double b, double c, double d) {
    return (a + d) / 2 + Math.sqrt((a - d) * (a - d) / 4 + b * c);
  }

  private static List<String> names(String text) {
    return Coexistence.of(Forager.parse("model M " + text)).populations().stream()
        .map(Population::name)
        .toList();
  }

  @Test
  void populationsFollowFromTheEquations() {
    String food = "resource R { starts 1  renews R * (1 - R) } ";
    String stages =
        "consumer J { starts 1  immigrates R * A  loses 1 } consumer A { starts 1  immigrates J  loses 1 } ";
    assertEquals(List.of("J+A"), names(food + stages));
    assertEquals(
        List.of("J+A+old"),
        names(food + stages + "consumer old { starts 1  immigrates 0.5 * A  loses 1 }"));
    assertEquals(List.of("J+A"), names("resource R { starts 1  renews J + A - R * A } " + stages));
    assertEquals(
        List.of("S", "E+I"),
        names(
            "consumer S { starts 1  grows 1 - S - I  immigrates I } consumer E { starts 1  immigrates S * I  loses 1 } consumer I { starts 1  immigrates E  loses 1 }"));
    String sites =
        " set s = 1 .. 2  consumer N[j in s] { starts 1  grows 1 - N[j] - d  immigrates d * N[3 - j] }";
    assertEquals(List.of("N[1]+N[2]"), names("parameter d = 0.1" + sites));
    assertEquals(List.of("N[1]", "N[2]"), names("parameter d = 0" + sites));
  }

  @Test
  void stagesInvadeAtTheirLeadingEigenvalue() {
    double expected = leading(-0.6, 0.5, 0.5, -0.2);
    Result consumers =
        invasion(
            """
          model Stages
          resource R { starts 1  renews 2 - R }
          consumer J { starts 0.1  loses 0.1 + 0.5  immigrates R * A }
          consumer A { starts 0.1  eats R at R  loses 0.2  immigrates 0.5 * J }
          consumer B { starts 0.1  eats R at R efficiency 1  loses 0.5 }
          """);
    assertOutcome("exclusion", "J+A", consumers);
    assertClose(expected, rate(consumers, "J+A", "B"), 1e-9);
    assertEquals("global", consumers.summary().get("scope"));
    assertClose(
        expected,
        rate(
            invasion(
                """
          model Stages
          resource R { starts 1  renews 2 - R }
          state J starts 0.1
          J' = R * A - 0.6 * J
          consumer A { starts 0.1  eats R at R  loses 0.2  immigrates 0.5 * J }
          consumer B { starts 0.1  eats R at R efficiency 1  loses 0.5 }
          """),
            "A",
            "B"),
        1e-9);
  }

  @Test
  void aLifeCycleHasItsStructureItsR0AndItsRStar() {
    Result result = invasion(POND);
    double rate = leading(-0.35, 0.24, 0.15, -0.1);
    assertOutcome("exclusion", "perch", result);
    assertClose(rate, rate(result, "perch", "roach"), 1e-9);
    assertClose(0.24 / (0.24 + rate + 0.35), result.table("structure").number(2, "share"), 1e-8);
    assertClose(0.24 / 0.1 * 0.15 / 0.35, result.table("reproduction").number(1, "R0"), 1e-9);
    assertClose(
        (0.05 + Math.sqrt(0.0025 + 0.032)) / 0.8,
        result.table("requirements").number(0, "Rstar"),
        1e-9);
  }

  @Test
  void aFixedStageGivesTheRootOfLotkasEquation() {
    String timed = POND.replace("at ripens * R", "after 2");
    double rate = rate(invasion(timed), "perch", "roach");
    assertClose(-0.1 + 0.24 * Math.exp(-2 * (0.2 + rate)), rate, 1e-9);
    // A season that changes nothing makes the same rate come from a run.
    assertClose(
        rate,
        rate(invasion(timed.replace("2 - R", "2 + 1e-9 * sin(t) - R")), "perch", "roach"),
        1e-4);
  }

  @Test
  void dispersalThatCancelsLeavesRStarAlone() {
    Result result =
        invasion(
            """
          model Dispersal
          set site = 1 .. 2
          resource R[j in site] { starts 1  renews 2 - R[j] }
          consumer A[j in site] { starts 0.1  eats R[j] at R[j] efficiency 1  loses 0.5 + 1  immigrates A[3 - j] }
          consumer B[j in site] { starts 0.1  eats R[j] at R[j] efficiency 1  loses 0.7 + 0.01  immigrates 0.01 * B[3 - j] }
          """);
    assertOutcome("exclusion", "A[1]+A[2]", result);
    assertTrue(result.verdict().startsWith("A excludes B"), result.verdict());
    assertClose(0.5, result.table("requirements").number(0, "Rstar"), 1e-9);
    assertClose(0.7, result.table("requirements").number(1, "Rstar"), 1e-9);
  }

  @Test
  void aStoreIsRareWithItsOwner() {
    String pulsed =
        """
          model DroopStored
          parameter D = 0.3
          let vA = 2.5 * (3 - XA / A) * R / (0.02 + R)
          let vB = 2.5 * (3 - XB / B) * R / (0.4 + R)
          resource R { starts 1  renews -D * R }
          event pulse every 2 { R = R + 0.6 }
          state XA starts 0.15
          state XB starts 0.15
          XA' = vA * A - D * XA
          XB' = vB * B - D * XB
          consumer A { starts 0.1  eats R at vA  grows 1 - A / XA  loses D }
          consumer B { starts 0.1  eats R at vB  grows 1 - B / XB  loses D }
          """;
    Result result = invasion(pulsed);
    assertOutcome("exclusion", "A", result);
    assertEquals("global", result.summary().get("scope"));
    // With food R and s = 2.5 R / (K + R), the quota is (3 s + 1) / (s + 1) and growth 1 - 1 /
    // quota.
    Result steady =
        invasion(
            pulsed
                .replace("event pulse every 2 { R = R + 0.6 }", "")
                .replace("-D * R", "D * (1 - R)"));
    double uptake = 2.5 / 1.4;
    assertClose(0.7 - (uptake + 1) / (3 * uptake + 1), rate(steady, "B", ""), 1e-9);
  }

  @Test
  void energyThatAnEventTurnsIntoBirthsBelongsToThePopulation() {
    List<Message> warnings = new ArrayList<>();
    Model model =
        Forager.parse(
            """
          model Semi
          parameter aB = 0.8
          resource R { starts 1  renews 1 - R }
          state EA starts 0
          state EB starts 0
          EA' = R * A
          EB' = aB * R * B
          consumer A { starts 0.1  eats R at R  loses 0.3 }
          consumer B { starts 0.1  eats R at aB * R  loses 0.3 }
          event breed every 1 { A = A + EA  B = B + EB  EA = 0  EB = 0 }
          """,
            Path.of("semi.crm"),
            warnings::add);
    assertEquals(List.of(), warnings);
    Result result = Forager.analyse(model, "invasion");
    assertOutcome("exclusion", "A", result);
    assertClose(Math.log(Math.exp(-0.3) + (1 - Math.exp(-0.3)) / 0.3), rate(result, "A", ""), 1e-6);
  }

  @Test
  void stagesOnACycleDoNotCoexistWithThemselves() {
    assertOutcome(
        "exclusion",
        "J[one]+A[one]",
        invasion(
            """
          model DeRoos
          set sp = [one, two]
          parameter Rmax = 2 in 0.1 .. 10
          parameter delta = 0.1
          parameter H = 1
          parameter sigma = 0.5
          parameter T = 1
          parameter z = 0.1
          parameter M1 = 10
          parameter M2 = 10
          parameter q1 = 0.6
          parameter q2 = 1.4
          parameter M[i in sp] = [M1, M2]
          parameter q[i in sp] = [q1, q2]
          parameter mu[i in sp] = [0.1, 0.1]
          let fJ[i in sp] = (2 - q[i]) * M[i] * R / (H + R)
          let fA[i in sp] = q[i] * M[i] * R / (H + R)
          let nuJ[i in sp] = sigma * fJ[i] - T
          let nuA[i in sp] = sigma * fA[i] - T
          let gamma[i in sp] = if nuJ[i] > 0 then (nuJ[i] - mu[i]) / (1 - z^(1 - mu[i] / nuJ[i])) else 0
          resource R { starts 1  renews chemostat(R, delta, Rmax) }
          consumer J[i in sp] {
            starts 0.1
            eats R at fJ[i] efficiency sigma
            loses T + mu[i] + gamma[i]
            immigrates max(nuA[i], 0) * A[i]
          }
          consumer A[i in sp] {
            starts 0.1
            eats R at fA[i]
            grows min(nuA[i], 0)
            loses mu[i]
            immigrates gamma[i] * J[i]
          }
          """));
  }

  @Test
  void aParasitoidsLarvaeKeepTheirDigitsThroughTheSeasons() {
    Result result =
        invasion(
            """
          model M
          time discrete
          let H = 20 + 10 * cos(pi * t)
          consumer L { starts 1  immigrates H * (1 - exp(-0.1 * P))  loses 1 }
          consumer P { starts 1  immigrates 0.5 * L  loses 0.5 }
          """);
    // Two steps are [[0, 1], [0.5, 0.5]] times [[0, 3], [0.5, 0.5]].
    assertClose(Math.log(leading(0.5, 0.5, 0.25, 1.75)) / 2, rate(result, "L+P", ""), 1e-6);
  }

  @Test
  void dispersalEvolvesAwayBetweenUnequalSites() {
    Result result =
        Forager.analyse(
            Forager.parse(
                """
          model M
          parameter d = 0.1
          consumer N { starts 1  grows 2 - N - d  immigrates d * K }
          consumer K { starts 1  grows 0.5 - K - d  immigrates d * N }
          """),
            "evolution",
            "x=d=0.05..1",
            "points=5");
    assertTrue(result.verdict().contains("ever lower d"), result.verdict());
  }

  @Test
  void theAgeAtMaturityEvolvesToItsOptimum() {
    // Crowding cuts births alike for all, so R0 = x exp(-0.25 x) is what evolution maximises.
    Table strategies =
        Forager.analyse(
                Forager.parse(
                    """
          model M
          parameter x = 1
          consumer fish {
            stage young { starts 0.1  loses 0.25 }
            stage adult { starts 0.1  bears young at x / (1 + fish.adult)  loses 0.5 }
            transition young -> adult after x
          }
          """),
                "evolution",
                "x=x=2..7",
                "points=4")
            .table("strategies");
    assertClose(4, strategies.number(0, "x"), 1e-5);
    assertEquals("stable strategy", strategies.get(0, "type"));
  }

  @Test
  void twoSexesInvadeTogether() {
    for (String births : List.of("2 * F * G / (F + G)", "min(F, G)")) {
      Result result =
          invasion(
              "model M let births = "
                  + births
                  + " consumer F { starts 1  immigrates births  loses 0.5 + F + G + B } consumer G { starts 0.5  immigrates births  loses 0.5 + F + G + B } consumer B { starts 0.1  grows 0.3 - F - G - B }");
      assertOutcome("exclusion", "F+G", result);
      assertClose(0.2, rate(result, "F+G", "B"), 1e-6);
    }
  }

  @Test
  void aFastStageIsPartOfTheLifeCycle() {
    Result result =
        invasion(
            "model M resource R { starts 1  renews 1 - R } fast resource E { starts 1  renews 2 * A - E } consumer A { starts 0.1  eats R at R  immigrates R * E  loses 0.6 }");
    assertClose(1.4, rate(result, "A", ""), 1e-9);
  }

  @Test
  void stagesHaveIsoclines() {
    Result result =
        Forager.analyse(
            Forager.parse(
                """
          model M
          resource R { starts 1  renews 3 - R }
          resource S { starts 1  renews 3 - S }
          consumer J { starts 0.1  immigrates (2 * R + S) * A  loses 2 }
          consumer A { starts 0.1  eats R at 2 * R  eats S at S  immigrates J  loses 1.5 }
          consumer B { starts 0.1  eats R at R efficiency 1  eats S at 2 * S efficiency 1  loses 3 }
          """),
            "isoclines",
            "x=R=0..4",
            "y=S=0..4",
            "points=21");
    assertEquals("J+A", result.table("crossings").get(0, "a"));
    assertClose(1, result.table("crossings").number(0, "R"), 1e-8);
    assertOutcome("coexistence", "J+A+B", result);
  }
}
