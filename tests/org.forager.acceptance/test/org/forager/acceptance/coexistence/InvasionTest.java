package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.forager.acceptance.coexistence.Cases.assertNote;
import static org.forager.acceptance.coexistence.Cases.assertOutcome;
import static org.forager.acceptance.coexistence.Cases.rate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;

class InvasionTest {
  private static final String CIRCLE =
      """
      model Circle
      parameter weak = 0.6
      parameter strong = 1.8
      consumer a { starts 0.3  grows 1 - a - weak * b - strong * c }
      consumer b { starts 0.2  grows 1 - b - weak * c - strong * a }
      consumer c { starts 0.1  grows 1 - c - weak * a - strong * b }
      """;

  private static Result invasion(String text, String... options) {
    return Forager.analyse(Forager.parse(text), "invasion", options);
  }

  @Test
  void ratioDependenceCollapsesOnlyUnderStrongPredation() {
    // Near the origin N / P rises if c < 1 + d, so only above that can both vanish together.
    Model model =
        Forager.parse(
            """
            model M
            parameter c = 1.3
            resource N { starts 0.5  renews N * (1 - N) }
            consumer P { starts 0.2  eats N at c * N / (N + P) efficiency 0.6  loses 0.5 }
            """);
    Result weak = Forager.analyse(model, "invasion");
    assertOutcome("exclusion", "P", weak);
    assertEquals(0, weak.table("requirements").number(0, "Rstar"));
    assertClose(
        1, Forager.analyse(model, "equilibria").table("equilibria").number(0, "leading"), 1e-9);
    assertOutcome("exclusion", "P", Forager.analyse(model, "invasion", "set=c=1.48"));
    assertOutcome("priority", "|P", Forager.analyse(model, "invasion", "set=c=1.55"));
    assertOutcome("extinction", "", Forager.analyse(model, "invasion", "set=c=2.5"));
  }

  @Test
  void tellsTheOutcomesOfCompetitionApart() {
    assertOutcome("coexistence", "a+b", invasion(Cases.RIVALS));
    assertOutcome("exclusion", "b", invasion(Cases.RIVALS, "set=ab=1.5"));
    assertOutcome("priority", "a|b", invasion(Cases.RIVALS, "set=ab=1.5,ba=1.2"));
    Result tie = invasion(Cases.RIVALS, "set=ab=1,ba=1");
    assertOutcome("undecided", "", tie);
    assertNote("cannot be told from zero", tie);
    assertOutcome(
        "extinction",
        "",
        invasion(
            "model M resource R { starts 1 renews 1 - R } consumer C { starts 1 eats R at R efficiency 1 loses 2 }"));
  }

  @Test
  void rockPaperScissorsHasAnEndOnlyIfItsCentreAttracts() {
    Result circle = invasion(CIRCLE);
    assertOutcome("undecided", "", circle);
    assertNote("a → c → b → a", circle);
    assertOutcome("coexistence", "a+b+c", invasion(CIRCLE, "set=strong=1.2"));
  }

  @Test
  void anAlleeEffectIsAPriorityEffect() {
    assertOutcome(
        "priority", "|a", invasion("model M consumer a { starts 0.1 grows (a - 0.3) * (1 - a) }"));
  }

  @Test
  void everyAttractorOfTheResidentsIsInvaded() {
    Result result =
        invasion(
            """
            model M
            resource R { starts 1  renews (1 - R) * (2 - R) * (3 - R) }
            consumer C { starts 0.1  eats R at R efficiency 1  loses 2.8 }
            """);
    double[] rates = Cases.rates(result, "C", "", "rate");
    Arrays.sort(rates);
    assertArrayEquals(new double[] {-1.8, 0.2}, rates, 1e-9);
    assertOutcome("priority", "|C", result);
  }

  @Test
  void twoConsumersCoexistOnACyclingResource() {
    Model model = Cases.example("classics/armstrong-mcgehee");
    Result result = Forager.analyse(model, "invasion");
    assertOutcome("coexistence", "gleaner+opportunist", result);
    assertEquals(meanPreyOnTheCycle() - 0.3, rate(result, "opportunist", "gleaner"), 1e-6);
    assertClose(0.1, rate(result, "gleaner", "opportunist"), 1e-9);
    assertClose(0.2, result.table("requirements").number(0, "Rstar"), 1e-9);
    assertOutcome("exclusion", "gleaner", Forager.analyse(model, "invasion", "scenario=poor"));
  }

  /** By another integrator, between two upward passages of the prey through 0.2. */
  private static double meanPreyOnTheCycle() {
    OrdinaryDifferentialEquation ode =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return 3;
          }

          @Override
          public double[] computeDerivatives(double t, double[] y) {
            double intake = y[0] / (0.2 + y[0]);
            return new double[] {y[0] * (1 - y[0]) - intake * y[1], y[1] * (intake - 0.5), y[0]};
          }
        };
    DormandPrince853Integrator integrator = new DormandPrince853Integrator(1e-12, 1, 1e-13, 1e-12);
    ODEState state = integrator.integrate(ode, new ODEState(0, new double[] {0.5, 0.1, 0}), 500);
    List<double[]> passages = new ArrayList<>();
    while (passages.size() < 2) {
      double[] before = state.getPrimaryState();
      state = integrator.integrate(ode, state, state.getTime() + 0.002);
      double[] after = state.getPrimaryState();
      if (before[0] < 0.2 && after[0] >= 0.2) {
        double back = (after[0] - 0.2) / (after[0] - before[0]);
        passages.add(
            new double[] {
              state.getTime() - 0.002 * back, after[2] - back * (after[2] - before[2])
            });
      }
    }
    return (passages.get(1)[1] - passages.get(0)[1]) / (passages.get(1)[0] - passages.get(0)[0]);
  }

  @Test
  void averagesOverSeasons() {
    // Each resident's mean density is its mean growth, whatever the seasons do.
    String seasons =
        """
        model M
        consumer a { starts 0.1  grows 1 + 3 * sin(2 * pi * t / 5) - a - 0.5 * b }
        consumer b { starts 0.1  grows 0.8 + 2 * cos(2 * pi * t / 5) - b - 0.7 * a }
        """;
    Result result = invasion(seasons, "period=5");
    assertOutcome("coexistence", "a+b", result);
    assertEquals(0.1, rate(result, "b", "a"), 1e-7);
    assertEquals(0.6, rate(result, "a", "b"), 1e-7);
    assertEquals(0.1, rate(invasion(seasons), "b", "a"), 1e-7);
    Result frozen = invasion(seasons, "at=0");
    assertOutcome("exclusion", "b", frozen);
    assertTrue(frozen.verdict().contains("frozen at t = 0"), frozen.verdict());
    Cases.assertRefused("does not repeat", Forager.parse(seasons), "invasion", "period=4");
  }

  @Test
  void recurringEventsAreForcing() {
    Result result = invasion(Cases.RIVALS + "event cull every 2 from 1 { a = a / 2  b = b / 5 }");
    double a = 1 - Math.log(2) / 2;
    double b = 1 - Math.log(5) / 2;
    assertEquals(b - 0.5 * a, rate(result, "b", "a"), 1e-7);
    assertEquals(a - 0.5 * b, rate(result, "a", "b"), 1e-7);
    assertOutcome("exclusion", "a", result);
  }

  @Test
  void cullingAboveAThresholdIsNoImmigration() {
    Result result = invasion(Cases.RIVALS + "event cull when a > 0.5 { a = 0.25 }");
    // From 1/4 to 1/2, logistic growth takes a time of log 3, over which a sums to log 1.5.
    assertEquals(1 - 0.5 * Math.log(1.5) / Math.log(3), rate(result, "b", "a"), 1e-4);
    assertClose(0.5, rate(result, "a", "b"), 1e-6);
  }

  @Test
  void foodThatDoesNotRenewEndsInExtinction() {
    Result result =
        invasion(
            "model M resource R { starts 5 } consumer C { starts 0.1 eats R at R efficiency 1 loses 1 }");
    assertOutcome("extinction", "", result);
    assertTrue(result.verdict().contains("grow at first"), result.verdict());
  }

  @Test
  void averagesOverChaosWithAnHonestError() {
    // The mean of a Ricker population is its capacity, in chaos too.
    Result result =
        invasion(
            """
            model M
            time discrete
            consumer a { starts 0.1  grows exp(2.8 * (1 - a - 0.5 * b)) - 1 }
            consumer b { starts 0.1  grows exp(1.5 * (1 - b - 0.8 * a)) - 1 }
            """);
    double error = Cases.rates(result, "b", "a", "error")[0];
    assertTrue(error < 0.01);
    assertEquals(0.3, rate(result, "b", "a"), error);
    assertEquals(1.4, rate(result, "a", "b"), 1e-9);
    assertNote("irregular", result);
    assertOutcome("coexistence", "a+b", result);
  }

  @Test
  void averagesOverADelayedCycle() {
    Result result =
        invasion(
            """
            model M
            consumer a { starts 0.5  grows 1 - delay(a, 2) }
            consumer b { starts 0.1  grows 1 - 1.2 * a - b }
            """);
    assertEquals(-0.2, rate(result, "b", "a"), 1e-5);
    assertOutcome("exclusion", "a", result);
  }

  @Test
  void unboundedFoodGivesTheLimit() {
    String supplied =
        "model M resource R { starts 1 renews 1 } consumer C { starts 1 eats R at R handling 0.5 efficiency 1 loses 1 }";
    assertClose(1, rate(invasion(supplied), "C", ""), 1e-9);
    Result classic =
        invasion(
            "model M resource R { starts 1 renews R } consumer C { starts 0.5 eats R at R efficiency 1 loses 1 }");
    assertEquals(Double.POSITIVE_INFINITY, rate(classic, "C", ""));
    assertOutcome("exclusion", "C", classic);
  }

  @Test
  void divergingOscillationsGetNoVerdict() {
    assertOutcome(
        "undecided",
        "",
        invasion(
            """
            model NicholsonBailey
            time discrete
            state H starts 20
            next H = 2 * H * exp(-0.05 * P)
            consumer P { starts 10  grows H * (if P > 0 then -expm1(-0.05 * P) / P else 0.05)  loses 1 }
            """));
  }

  @Test
  void immigrantsAreAlwaysResident() {
    Result result =
        invasion(
            "model M consumer a { starts 0 loses 1 immigrates 2 } consumer b { starts 1 grows 3 - a - b }");
    assertClose(1, rate(result, "b", "a"), 1e-9);
    assertOutcome("coexistence", "a+b", result);
  }

  @Test
  void manyConsumersAreFollowedFromTheStart() {
    Result result =
        invasion(
            """
            model M
            set species = 1 .. 16 resource R { starts 1  renews 5 - R }
            consumer N[i in species] { starts if i == 1 then 0 else 0.1  eats R at R efficiency 1  loses 1 + i / 10 }
            """);
    assertOutcome("exclusion", "N[1]", result);
    assertClose(-1.3, rate(result, "N[14]", "N[1]"), 1e-9);
    assertEquals("local", result.summary().get("scope"));
  }

  @Test
  void saysWhyItDoesNotApply() {
    Cases.assertRefused(
        "no consumer", Forager.parse("model M state x starts 1 x' = -x"), "invasion");
  }

  @Test
  void macArthursCommunityEndsWhereALongRunDoes() {
    Model model = Cases.example("classics/macarthur");
    assertEquals(
        survivorsOfARun(model, 2e5), Forager.analyse(model, "invasion").summary().get("survivors"));
  }

  @Test
  void verdictsAgreeWithLongRuns() {
    Model web =
        Forager.parse(
            """
            model Web
            set species = 1 .. 3
            set foods = 1 .. 2
            parameter c[i in species, j in foods] = 1
            parameter e[i in species, j in foods] = 1
            parameter m[i in species] = 0.5
            parameter h = 0
            resource R[j in foods] { starts 1  renews R[j] * (1 - R[j]) + 0.05 }
            consumer N[i in species] {
              starts 0.1
              eats R[j] for j in foods at c[i, j] * R[j] handling h efficiency e[i, j]
              loses m[i]
            }
            """);
    Random random = new Random(20);
    Set<Object> seen = new HashSet<>();
    for (int trial = 0; trial < 30; trial++) {
      Model model = web.with("h", random.nextDouble(0.8));
      for (int i = 1; i <= 3; i++) {
        model = model.with("m[" + i + "]", random.nextDouble(0.2, 0.8));
        for (int j = 1; j <= 2; j++) {
          model =
              model
                  .with("c[" + i + "," + j + "]", random.nextDouble(3))
                  .with("e[" + i + "," + j + "]", random.nextDouble(0.2, 1));
        }
      }
      Result result = Forager.analyse(model, "invasion");
      seen.add(result.summary().get("outcome"));
      List<String> ends =
          List.of(String.valueOf(result.summary().get("survivors")).split("\\|", -1));
      assertTrue(
          ends.contains(survivorsOfARun(model, 3e4)), "trial " + trial + ": " + result.verdict());
    }
    assertTrue(seen.containsAll(Set.of("coexistence", "exclusion")));
  }

  private static String survivorsOfARun(Model model, double until) {
    Table series =
        Forager.analyse(model, "simulate", "until=" + until, "show=N", "rtol=1e-6").table("series");
    return series.columns().stream()
        .skip(1)
        .map(Table.Column::name)
        .filter(name -> IntStream.range(950, 1001).anyMatch(row -> series.number(row, name) > 1e-7))
        .collect(Collectors.joining("+"));
  }

  @Test
  void aRareConsumerThatTakesOffIsNotUnbounded() {
    Model model =
        Forager.parse(
"""
model M
parameter edge = 0.001
resource R { starts 1  renews 10 - R }
consumer a { starts 0.1  eats R at R efficiency 1  loses 0.2 }
consumer b { starts 1e-4  eats R at R efficiency 1  loses 0.2 - edge }
""");
    for (double start : new double[] {1e-4, 1e-14}) {
      assertOutcome("exclusion", "b", Forager.analyse(model.with("b", start), "invasion"));
      Table scan =
          Forager.analyse(model.with("b", start), "scan", "x=edge=0.001..0.01", "points=2")
              .table("scan");
      assertClose(10 / 0.199 - 1, scan.number(0, "b"), 1e-8);
    }
  }

  @Test
  void theLowestRStarOfFourteenWins() {
    Model model = Forager.parse(Cases.CROWD);
    assertOutcome("exclusion", "N[6]", Forager.analyse(model, "invasion"));
    Table equilibria = Forager.analyse(model, "equilibria").table("equilibria");
    assertClose(0.202, equilibria.number(Cases.rows(equilibria, "stable", true)[0], "R"), 1e-9);
    Table points = Forager.analyse(model, "bifurcation", "x=S=0.1..1").table("points");
    int[] visible = Cases.rows(points, "changesStable", true);
    assertEquals(1, visible.length);
    assertClose(0.202, points.number(visible[0], "S"), 1e-8);
  }

  @Test
  void aConsumerThatDeclinesAmidPlentyIsNoResident() {
    Model model =
        Forager.parse(
"""
model M
resource R { starts 1  renews R }
consumer a { starts 0.1  eats R at R handling 1 efficiency 0.5  loses 0.2 }
consumer b { starts 0.1  eats R at R handling 2 efficiency 0.5  loses 0.3 }
""");
    Result result = Forager.analyse(model, "invasion");
    assertOutcome("exclusion", "a", result);
    assertClose(0.5 / 2 - 0.3, rate(result, "b", "a"), 1e-9);
  }

  @Test
  void recruitsThatMatureAfterADelayCount() {
    // Whatever the delay, the lower R* wins: m for c, and 1.5 for d.
    for (String recruits : List.of("immigrates delay(R * c, 1)", "grows delay(R * c, 1) / c")) {
      Model model =
          Forager.parse(
              "model M parameter m = 1 resource R { starts 1  renews 3 - R } consumer c { starts 0.1  eats R at R  loses m "
                  + recruits
                  + " } consumer d { starts 0.1  eats R at R efficiency 1  loses 1.5 }");
      Result result = Forager.analyse(model, "invasion");
      assertOutcome("exclusion", "c", result);
      assertClose(-0.5, rate(result, "d", "c"), 1e-9);
      assertOutcome("exclusion", "d", Forager.analyse(model.with("m", 2), "invasion"));
      Table without =
          Forager.analyse(model.with("c", 0), "scan", "x=m=0.5..1", "points=2").table("scan");
      assertClose(1.5, without.number(0, "R"), 1e-9);
    }
  }

  @Test
  void solverErrorDoesNotHideASeasonalCycle() {
    Model model =
        Forager.parse(
            "model M resource R { starts 1  renews 2 - R } consumer a { starts 0.1  eats R at (1 + 0.75 * sin(2 * pi * t / 50)) * R efficiency 1  loses 1 } consumer b { starts 0.1  eats R at 0.1 * R efficiency 1  loses 0.3 }");
    Result result = Forager.analyse(model, "invasion", "period=50", "rtol=1e-6");
    assertOutcome("exclusion", "a", result);
    assertEquals(1, Cases.rates(result, "b", "a", "rate").length);
  }
}
