package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

class EvolutionTest {
  private static Table strategies(String text, String... options) {
    return Forager.analyse(Forager.parse(text), "evolution", options).table("strategies");
  }

  @Test
  void aGeneralistBranchesUnderAStrongTradeOff() {
    String text =
        """
        model M
        parameter x = 0.3
        parameter z = 0.5
        parameter first = x^z
        let second = (1 - x)^z
        resource R { starts 1  renews 1 - R }
        resource S { starts 1  renews 1 - S }
        consumer C { starts 0.1  eats R at first * R efficiency 1  eats S at second * S efficiency 1  loses 0.2 }
        """;
    for (double z : new double[] {0.5, 1.3}) {
      Table table = strategies(text, "x=x=0.31..0.8", "set=z=" + z, "points=15");
      assertEquals(1, table.rows());
      assertClose(0.5, table.number(0, "x"), 1e-6);
      assertEquals(true, table.get(0, "convergent"));
      assertEquals(z < 1, table.get(0, "uninvadable"));
    }
  }

  @Test
  void aMutantIsEatenAccordingToItsOwnDefence() {
    // The predator settles at P = (1 - x^2 - C) / (1 - x) with C = 0.2 / (1 - x); selection stops
    // at P = 2 x.
    Table table =
        strategies(
            """
            model M
            parameter x = 0.1
            consumer C { starts 0.5  grows 1 - x^2 - C }
            consumer P { starts 0.5  eats C at (1 - x) * C efficiency 1  loses 0.2 }
            """,
            "consumer=C",
            "x=x=0..0.6",
            "points=9");
    assertClose(1 - Math.cbrt(0.2), table.number(0, "x"), 1e-6);
  }

  @Test
  void averagesOverSeasons() {
    Table table =
        strategies(
            "model M parameter x = 0 consumer C { starts 0.5  grows 2 - (x - sin(pi * t)^2)^2 - C }",
            "x=x=0.1..1",
            "period=1",
            "points=5");
    assertClose(0.5, table.number(0, "x"), 1e-5);
    assertEquals(true, table.get(0, "uninvadable"));
  }

  @Test
  void refusesATraitThatDoesNothing() {
    Model rivals = Forager.parse(Cases.RIVALS);
    Cases.assertRefused("would not differ", rivals, "evolution", "consumer=a", "x=ba=0..1");
    Cases.assertRefused("'consumer' is needed", rivals, "evolution", "x=ba=0..1");
  }

  @Test
  void theNoiseOfChaosIsNotTakenForSelection() {
    // The mean density is 1 on every orbit, so every mutant's rate is 0.
    Model model =
        Forager.parse(
            "model M time discrete parameter r = 3 consumer a { starts 0.3  grows exp(r * (1 - a)) - 1 }");
    Result result = Forager.analyse(model, "evolution", "x=r=1..3.5", "points=21");
    assertEquals(0, result.table("strategies").rows());
    assertTrue(result.verdict().contains("neutral"), result.verdict());
  }
}
