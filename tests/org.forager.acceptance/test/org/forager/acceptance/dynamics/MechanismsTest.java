package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.assertNoted;
import static org.forager.acceptance.dynamics.Cases.assertRefused;
import static org.forager.acceptance.dynamics.Cases.example;
import static org.forager.acceptance.dynamics.Cases.model;
import static org.forager.acceptance.dynamics.Cases.rows;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

class MechanismsTest {
  private static final String DIATOMS =
      """
      parameter swing = 6 in 0 .. 6
      let T = 18 + swing * sin(2 * pi * t / 60)
      resource S { starts 0.1  renews chemostat(S, 0.09, 35) }
      let growthF = monod(S, 0.115 + 0.173 / 6 * T - T^2 / 1440, 0.25)
      let growthC = monod(S, interpolate(T, [12, 18, 24], [0.36, 0.39, 0.06]), 0.14)
      consumer fragilaria {
        starts 10
        grows growthF
        eats S at growthF * interpolate(T, [12, 18, 24], [1.44, 2.03, 2.02])
        loses 0.09
      }
      consumer cyclotella {
        starts 10
        grows growthC
        eats S at growthC * interpolate(T, [12, 18], [0.862, 0.619])
        loses 0.09
      }
      """;

  private static Map<String, Double> terms(Result result, String invader) {
    Table table = result.table("mechanisms");
    Map<String, Double> terms = new LinkedHashMap<>();
    for (int row : rows(table, "invader", invader)) {
      terms.put(String.valueOf(table.get(row, "term")), table.number(row, "contribution"));
    }
    return terms;
  }

  private static void assertTerm(
      double expected, Map<String, Double> terms, String name, double error) {
    assertEquals(expected, terms.getOrDefault(name, Double.NaN), error, name + " in " + terms);
  }

  private static double sum(Map<String, Double> terms) {
    return terms.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The values were computed with SciPy. */
  @Test
  void theDiatomsOweTheirCoexistenceToTheSwingsOfTemperature() {
    Result result = run(model(DIATOMS), "mechanisms", "factors=T,S");
    List<String> names = List.of("mean", "var(T)", "var(S)", "joint(T,S)", "cov(T,S)", "rest");
    Map.of(
            "fragilaria", List.of(-0.01103, 0.09217, -0.01359, -0.04475, 0.03835, 0.0),
            "cyclotella", List.of(0.04159, -0.03698, -0.00051, 0.00031, 0.00292, 0.0))
        .forEach(
            (invader, values) -> {
              for (int k = 0; k < names.size(); k++) {
                assertTerm(values.get(k), terms(result, invader), names.get(k), 1e-5);
              }
            });
    assertTrue(result.verdict().contains("relative nonlinearity in T"), result.verdict());
    assertTerm(0.09217, terms(run(model(DIATOMS), "mechanisms"), "fragilaria"), "var(T)", 1e-5);
  }

  @Test
  void aFactorThatIsLeftOutIsNamedAndAWrongOneRefused() {
    Result result = run(model(DIATOMS), "mechanisms", "factors=T");
    assertEquals(0.06114, sum(terms(result, "fragilaria")), 1e-5);
    assertNoted(result, "also varies with S");
    assertRefused("'swing' is none of these", model(DIATOMS), "mechanisms", "factors=swing");
    assertRefused("overlap", model(DIATOMS), "mechanisms", "factors=T,T");
  }

  /** The rates are quadratures of the mean of log(1 - d + d exp(X)). */
  @Test
  void aLotteryIsWonByTheStorageEffect() {
    Result result =
        run(
            model(
                """
                time discrete
                set fish = [a, b]
                parameter edge[i in fish] = [0.05, 0]
                random luck[i in fish] = normal(edge[i], 0.5)
                consumer N[i in fish] {
                  starts 0.5
                  grows 0.1 * exp(luck[i]) / sum(j in fish: exp(luck[j]) * N[j])
                  loses 0.1
                }
                """),
            "mechanisms");
    assertEquals(0.0296282, sum(terms(result, "N[a]")), 3e-3);
    assertEquals(0.0178657, sum(terms(result, "N[b]")), 3e-3);
    assertTrue(result.verdict().contains("mainly through the storage effect"), result.verdict());
  }

  @Test
  void theDiggerNeedsTheLevelThatOnlyItReaches() {
    Result result = run(example("papers/snails"), "mechanisms");
    assertTerm(0.00907 - 0.00177, terms(result, "digger"), "loss", 1e-12);
    assertTrue(result.verdict().contains("algae.thin, which only it reaches"), result.verdict());
  }

  @Test
  void lotkaAndVolterraHaveTheOverlapOfTheirCoefficients() {
    Result result =
        run(
            model(
                """
                consumer a { starts 1  grows 2 * (1 - a - 0.5 * b) }
                consumer b { starts 1  grows 3 * (1 - b - 0.8 * a) }
                """),
            "mechanisms");
    assertEquals(Math.sqrt(0.5 * 0.8), result.table("niches").number(0, "overlap"), 1e-9);
    assertEquals(Math.sqrt(0.8 / 0.5), result.table("niches").number(0, "fitnessRatio"), 1e-9);
  }

  @Test
  void anEnemyIsATermAndNoCompetitor() {
    Result result =
        run(
            model(
                """
                consumer a { starts 1  grows 1 - a - b }
                consumer b { starts 1  grows 0.9 - a - b }
                consumer P { starts 1  eats a at a efficiency 1  eats b at 0.2 * b  loses 0.5 }
                """),
            "mechanisms");
    assertTerm(0.5 - 0.1, terms(result, "b"), "enemy(P)", 1e-9);
    assertTerm(-0.1, terms(result, "b"), "growth", 1e-9);
    assertNoted(result, "P cannot grow when rare and alone");
  }

  @Test
  void overASpaceTheStayerGainsByBeingWhereGrowthIsBest() {
    Result result =
        run(
            model(
                """
                space lakes = [rich, poor]
                parameter supply[s in lakes] = [2, 0.2]
                resource R[s in lakes] { starts 1  renews chemostat(R[s], 1, supply[s]) }
                consumer stayer[s in lakes] { starts 0.1  eats R[s] at R[s] efficiency 1  loses 0.5  moves to u in lakes at 0.05 }
                consumer rover[s in lakes] { starts 0.1  eats R[s] at R[s] efficiency 1  loses 0.5  moves to u in lakes at 0.5 }
                """),
            "mechanisms");
    // The two grow alike in each lake, so only where they are can differ. SciPy gave the rates.
    assertTerm(0.175976510, terms(result, "stayer"), "cov(growth,density)", 1e-7);
  }

  @Test
  void stagesAndEventsAddUpToTheRateOfInvasion() {
    Model model =
        model(
            """
            resource R { starts 1  renews chemostat(R, 1, 2 + sin(t)) }
            consumer J { starts 0.1  immigrates 1.5 * R * A  loses 0.7 }
            consumer A { starts 0.1  immigrates 0.5 * J  eats R at R  loses 0.4 }
            consumer C { starts 0.1  eats R at R / (1 + R) efficiency 1  loses 0.2 }
            """);
    Model culled =
        model(
            """
            consumer N { starts 1  grows 1 - N }
            event cull every 2 { N = N / 2 }
            """);
    Table rates = run(model, "invasion").table("rates");
    int row = rows(rates, "residents", "C")[0];
    Map<String, Double> terms = terms(run(model, "mechanisms"), "J+A");
    assertEquals(rates.number(row, "rate"), sum(terms), 1e-9);
    assertTrue(terms.containsKey("cov(R,structure)"), terms.toString());
    assertTerm(0, terms, "rest", 1e-5);
    assertTerm(-Math.log(2) / 2, terms(run(culled, "mechanisms"), "N"), "events", 1e-6);
  }
}
