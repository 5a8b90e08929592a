package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.forager.acceptance.coexistence.Cases.assertNote;
import static org.forager.acceptance.coexistence.Cases.rate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

class EquilibriaTest {
  private static Table equilibria(String text, String... options) {
    return Forager.analyse(Forager.parse("model M\n" + text), "equilibria", options)
        .table("equilibria");
  }

  @Test
  void findsAlternativeStatesAtAnyScale() {
    for (String scale : List.of("1e-6", "1", "1e6")) {
      Table table =
          equilibria(
              """
              parameter s = 1
              resource R { starts 1  renews R * (R / s - 1) * (2 - R / s) * (R / s - 3) * (R / s - 4) }
              state y starts 1
              y' = R / s - y
              """,
              "set=s=" + scale);
      assertEquals(5, table.rows(), scale);
      for (int row = 0; row < 5; row++) {
        assertEquals(row, table.number(row, "R") / Double.parseDouble(scale), 1e-9);
        assertEquals(row % 2 == 0, table.get(row, "stable"));
      }
    }
  }

  @Test
  void takesAConservedTotalFromTheStart() {
    Model model =
        Forager.parse(
            """
            model Closed
            resource N { starts 4  renews 0.1 * D }
            consumer P { starts 0.5  eats N at N efficiency 0.5  loses 0.25 }
            state D starts 0
            D' = 0.25 * P / 0.5 - 0.1 * D
            """);
    Result result = Forager.analyse(model, "equilibria");
    Table table = result.table("equilibria");
    assertNote("N + 2 * P + D is conserved", result);
    assertEquals(2, table.rows());
    assertClose(5, table.number(0, "N"), 1e-10);
    assertClose(4.5 / 7, table.number(1, "P"), 1e-10);
    assertArrayEquals(new int[] {1}, Cases.rows(table, "stable", true));
    assertClose(2.25, rate(Forager.analyse(model, "invasion"), "P", ""), 1e-9);
    assertClose(
        9.5 / 7,
        Forager.analyse(model, "scan", "x=N=4..9", "points=2").table("scan").number(1, "P"),
        1e-9);
  }

  @Test
  void countsWhatIsInTransitThroughADelay() {
    // N + P + the last two time units of losses is 4 + 1 + 2 * 0.5, and N settles at 0.5.
    Model model =
        Forager.parse(
            "model M resource N { starts 4 renews 0.5 * delay(P, 2) } consumer P { starts 1 eats N at N efficiency 1 loses 0.5 }");
    Result result = Forager.analyse(model, "equilibria");
    assertNote("taken from the starting values as 6.", result);
    assertClose(2.75, result.table("equilibria").number(1, "P"), 1e-5);
    assertClose(
        2.75,
        Forager.analyse(model, "scan", "x=N=4..5", "points=2").table("scan").number(0, "P"),
        1e-5);
  }

  @Test
  void crossesTheKinksOfLiebigsLaw() {
    Table table =
        equilibria(
            """
            resource R { starts 10  renews 10 - R }
            resource S { starts 10  renews 10 - S }
            let ga = min(R / 2, S)
            let gb = min(R, S / 2)
            consumer a { starts 1  eats R at 2 * ga  eats S at ga  grows ga  loses 1 }
            consumer b { starts 1  eats R at gb  eats S at 2 * gb  grows gb  loses 1 }
            """);
    assertEquals(4, table.rows());
    assertArrayEquals(new int[] {3}, Cases.rows(table, "stable", true));
    assertClose(2, table.number(3, "R"), 1e-10);
    assertClose(8.0 / 3, table.number(3, "a"), 1e-10);
  }

  @Test
  void neutralIsNeitherStableNorUnstable() {
    Table centre =
        equilibria(
            "resource R { starts 1 renews 1.1 * R } consumer C { starts 1 eats R at 0.3 * R efficiency 0.7 loses 0.9 }");
    assertEquals(2, centre.rows());
    assertNull(centre.get(1, "stable"));
    Table fold = equilibria("state x starts 1  x' = x * (1 - x) - 0.25");
    assertEquals(1, fold.rows());
    assertEquals(0.5, fold.number(0, "x"), 1e-6);
    assertNull(fold.get(0, "stable"));
  }

  @Test
  void showsOneOfALineOfEquilibria() {
    Result result = Forager.analyse(Forager.parse(Cases.RIVALS), "equilibria", "set=ab=1,ba=1");
    assertNote("not isolated", result);
    assertEquals(4, result.table("equilibria").rows());
    assertEquals(0, Cases.rows(result.table("equilibria"), "stable", true).length);
  }

  @Test
  void plainStatesMayBeNegative() {
    Table table =
        equilibria(
            """
            state x starts 1  state y starts 1  state z starts 1
            x' = 10 * (y - x)
            y' = x * (28 - z) - y
            z' = x * y - 8 / 3 * z
            """);
    assertEquals(3, table.rows());
    assertClose(-Math.sqrt(72), table.number(0, "x"), 1e-10);
    assertClose((Math.sqrt(1201) - 11) / 2, table.number(1, "leading"), 1e-10);
  }

  @Test
  void claimsNoRootWhereThereIsNone() {
    assertEquals(0, equilibria("resource R { starts 1 renews 1 / (1 + R) }").rows());
    assertEquals(0, equilibria("resource R { starts 1 renews exp(-R) }").rows());
    assertEquals(0, equilibria("state x starts 1  x' = if x < 2 then 1 else -1").rows());
    assertEquals(0, equilibria("state x starts 1  x' = 1 / (x - 2)").rows());
  }

  @Test
  void judgesMapsByModulusAndDelaysByTheirOwnRoots() {
    Table map = equilibria("time discrete state x starts 0.5  next x = x * exp(2.5 * (1 - x))");
    assertClose(1.5, map.number(1, "leading"), 1e-9);
    assertEquals(false, map.get(1, "stable"));
    String hutchinson =
        "parameter lag = 1 resource R { starts 0.5 renews R * (1 - delay(R, lag)) }";
    assertEquals(true, equilibria(hutchinson, "set=lag=1.55").get(1, "stable"));
    assertEquals(false, equilibria(hutchinson, "set=lag=1.59").get(1, "stable"));
  }

  @Test
  void freezesTime() {
    Result result =
        Forager.analyse(
            Forager.parse("model M resource R { starts 1 renews 1 + t - R }"),
            "equilibria",
            "at=3");
    assertClose(4, result.table("equilibria").number(0, "R"), 1e-12);
    assertNote("frozen at t = 3", result);
  }
}
