package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.forager.acceptance.coexistence.Cases.assertOutcome;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.forager.analysis.coexistence.Coexistence;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Population;
import org.forager.analysis.verdicts.Verdict;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** That no end state is lost, and none made up. */
class EndStatesTest {
  private static Result invasion(String text, String... options) {
    return Forager.analyse(Forager.parse(text), "invasion", options);
  }

  @Test
  void aCycleAlongTheBoundaryIsNeverLeftOut() {
    Result result =
        invasion(
            """
          model BoundaryCycle
          let total = a + b + c
          let even = 27 * a * b * c / (total^3 + 1e-30)
          let beta = 1.5 - 0.6 * even
          consumer a { starts 0.9  grows 1 - a - 0.8 * b - beta * c }
          consumer b { starts 0.01  grows 1 - beta * a - b - 0.8 * c }
          consumer c { starts 0.01  grows 1 - 0.8 * a - beta * b - c }
          """);
    assertOutcome("undecided", "", result);
    assertTrue(result.verdict().contains("a → c → b → a"), result.verdict());
  }

  @Test
  void aCycleThatAnotherSpeciesBreaksIsNoObstacle() {
    Result result =
        invasion(
            """
          model M
          consumer N1 { starts 0.3  grows 1.09 * (1 - N1 - 1.44 * N2 - 1.27 * N3 - 1.31 * N4 - 0.149 * N5) }
          consumer N2 { starts 0.3  grows 1.37 * (1 - N2 - 0.574 * N1 - 0.566 * N3 - 1.58 * N4 - 1.35 * N5) }
          consumer N3 { starts 0.3  grows 0.647 * (1 - N3 - 0.663 * N1 - 0.159 * N2 - 1.49 * N4 - 0.827 * N5) }
          consumer N4 { starts 0.3  grows 1.07 * (1 - N4 - 0.123 * N1 - 0.998 * N2 - 0.287 * N3 - 1.15 * N5) }
          consumer N5 { starts 0.3  grows 1.38 * (1 - N5 - 1.33 * N1 - 0.991 * N2 - 0.233 * N3 - 0.542 * N4) }
          """);
    assertOutcome("coexistence", "N1+N4+N5", result);
  }

  @Test
  void bystandersChangeNothing() {
    Result result =
        invasion(
            """
          model Bystanders
          parameter n = 8
          set others = 1 .. n
          consumer a { starts 0.5  grows 1 - a - 2 * b }
          consumer b { starts 0.1  grows 1 - b - 2 * a }
          consumer dead[i in others] { starts 0.1  loses 1 }
          """,
            "set=n=40");
    assertOutcome("priority", "a|b", result);
    assertEquals("global", result.summary().get("scope"));
  }

  @Test
  void websThatDoNotMeetAreSolvedApart() {
    Result result =
        invasion(
            """
          model M
          set s = 1 .. 10
          consumer a[i in s] { starts 0.1  grows 1 - a[i] - (if i <= 2 then 2 else 0.5) * b[i] }
          consumer b[i in s] { starts 0.1  grows 1 - b[i] - 2 * a[i] }
          """);
    assertEquals(4, String.valueOf(result.summary().get("survivors")).split("\\|").length);
    assertEquals("global", result.summary().get("scope"));
  }

  @Test
  void mirrorImagesBothHaveAnEndState() {
    String delayed =
        """
          model Flies
          parameter tau = 15
          parameter a = 3
          consumer A { starts 1   grows delay(8 * A * exp(-A - a * B), tau) / A  loses 0.175 }
          consumer B { starts 0.5 grows delay(8 * B * exp(-B - a * A), tau) / B  loses 0.175 }
          """;
    assertOutcome("priority", "A|B", invasion(delayed));
    assertOutcome("priority", "A|B", invasion(delayed, "set=tau=3", "set=B=2"));
    assertOutcome(
        "priority",
        "J1+A1|J2+A2",
        invasion(
            """
          model Stages
          parameter K = 6
          parameter one = 1
          resource R { starts 1 renews logistic(R, 1, K) }
          consumer J1 { starts one  immigrates 2*A1*R/(1+R)  loses 1 + A2 }
          consumer A1 { starts one  immigrates J1  eats R at R handling 1  loses 0.5 }
          consumer J2 { starts 0.5  immigrates 2*A2*R/(1+R)  loses 1 + A1 }
          consumer A2 { starts 0.5  immigrates J2  eats R at R handling 1  loses 0.5 }
          """,
            "set=K=3"));
  }

  @Test
  void mutualistsAreFoundAtAnyScale() {
    Model model =
        Forager.parse(
            """
          model Mutualists
          parameter K = 1e6
          consumer A { starts 1 grows 1.7*B/(0.11*K+B) - 0.36 - A/K }
          consumer B { starts 1 grows 1.9*A/(0.11*K+A) - 0.18 - B/K }
          """);
    for (int power = 0; power <= 18; power++) {
      assertOutcome(
          "priority", "|A+B", Forager.analyse(model.with("K", Math.pow(10, power)), "invasion"));
    }
  }

  @Test
  void termsThatCancelMakeNoEquilibrium() {
    for (String text :
        List.of(
            """
          model Mutual
          consumer A { starts 20 grows 0.8 * (1 - (A - B) / 100) - 0.1 }
          consumer B { starts 20 grows 0.4 * (1 - (B - A) / 100) - 0.4 * A^2 / (10 + A^2) }
          """,
            """
          model Mutual
          parameter m = 1
          consumer A { starts 1 grows 1 - A + m * B }
          consumer B { starts 2 grows 0.5 - B + m * A }
          """)) {
      assertEquals(
          3, Forager.analyse(Forager.parse(text), "equilibria").table("equilibria").rows());
    }
  }

  @Test
  void aResourceThatIsEatenToNothingComesBack() {
    assertOutcome(
        "exclusion",
        "A",
        invasion(
            """
          model M
          resource R { starts 1  renews R * (1 - R / 3) }
          state E starts 0
          E' = 0.4 * R * A
          consumer A { starts 100  eats R at 0.7 * R  loses 0.12 }
          event births every 2.5 { A = A + E  E = 0 }
          """));
  }

  @Test
  void hundredsOfCompetitorsHaveOneWinner() {
    Result result =
        invasion(
            """
          model Many
          parameter n = 2000
          set s = 1 .. n
          resource R { starts 1 renews 1 - R }
          consumer N[i in s] { starts 0.001 eats R at R efficiency 1 loses 0.2 + 0.5*i/n }
          """,
            "set=n=500");
    assertOutcome("exclusion", "N[1]", result);
    assertEquals("local", result.summary().get("scope"));
  }

  @Test
  void aMapNamesEachRegime() {
    // The equilibrium has R = 1 and gives way to a cycle at K = 3.
    Table grid =
        Forager.analyse(
                Forager.parse(
                    """
          model M
          parameter K = 2
          parameter r = 1
          resource R { starts 1  renews logistic(R, r, K) }
          consumer A { starts 0.5  eats R at R handling 1 efficiency 1  loses 0.5 }
          """),
                "outcomes",
                "x=K=1.5..5.5",
                "y=r=0.5..2",
                "points=5",
                "regimes=true")
            .table("grid");
    for (int row = 0; row < grid.rows(); row++) {
      assertEquals(grid.number(row, "K") < 3 ? "equilibrium" : "cycle", grid.get(row, "regime"));
    }
  }

  @Test
  void aPlugInGetsTheEvidenceWithoutTables() {
    Coexistence rivals = Coexistence.of(Forager.parse(Cases.RIVALS)).with("ab", 1.5);
    Verdict verdict = rivals.verdict(Context.standard());
    Population a = rivals.populations().getFirst();
    assertEquals(Verdict.Scope.GLOBAL, verdict.scope());
    assertClose(-0.5, verdict.endStates().getFirst().exponent(a).orElseThrow().value(), 1e-9);
    assertClose(-0.5, rivals.exponent(a, new double[] {1, 3}, Context.standard()).value(), 1e-9);
    assertInstanceOf(
        Attractor.FixedPoint.class,
        rivals.attractor(new double[] {1, 3}, Context.standard()).orElseThrow());
    assertTrue(rivals.sentence(verdict).startsWith("b excludes a"));
  }
}
