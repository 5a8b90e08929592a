package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.forager.core.model.Model;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

class ScanTest {
  @Test
  void followsTheEquilibriumThroughInvasionAndIntoCycles() {
    Model model =
        Forager.parse(
            """
            model M
            parameter K = 1
            resource prey { starts 0.5  renews prey * (1 - prey / K) }
            consumer predator { starts 0.2  eats prey at prey / (0.3 + prey) efficiency 0.5  loses 0.2 }
            """);
    Table scan = Forager.analyse(model, "scan", "x=K=0.05..1.95", "points=20").table("scan");
    for (int row = 0; row < scan.rows(); row++) {
      double capacity = scan.number(row, "K");
      assertClose(Math.min(capacity, 0.2), scan.number(row, "prey"), 1e-9);
      assertEquals(Math.max(0, 0.5 * (1 - 0.2 / capacity)), scan.number(row, "predator"), 1e-9);
      assertEquals(capacity < 0.7, scan.get(row, "stable"));
    }
  }

  @Test
  void theStartingValuesChooseAmongAlternativeStates() {
    Model model = Forager.parse(Cases.RIVALS).with("ab", 2).with("ba", 2);
    Table scan = Forager.analyse(model, "scan", "x=ab=1.1..9", "points=2").table("scan");
    assertEquals(1, scan.number(0, "a"), 1e-12);
    assertEquals(1, scan.number(1, "b"), 1e-12);
    assertEquals(-8, scan.number(1, "growth.a"), 1e-9);
  }

  @Test
  void holdsOneElementOfASetAndFixedConsumers() {
    Model model =
        Forager.parse(
            """
            model M
            set s = [x, y]
            parameter m[i in s] = 1
            resource R { starts 1  renews 4 - R }
            consumer N[i in s] { starts 0  eats R at R efficiency 1  loses m[i] }
            consumer F { fixed 1  eats R at R efficiency 0.5  loses 0.1 }
            """);
    Table scan =
        Forager.analyse(model, "scan", "x=N[y]=0..2", "points=3", "set=m=0.25").table("scan");
    assertClose(1, scan.number(2, "R"), 1e-10);
    assertClose(0.75, scan.number(2, "growth.N[y]"), 1e-10);
    assertClose(0.4, scan.number(2, "growth.F"), 1e-10);
    assertClose(
        1,
        Forager.analyse(model, "scan", "x=F=0..3", "points=2").table("scan").number(1, "R"),
        1e-10);
  }

  @Test
  void leavesARowEmptyWithoutAnEquilibrium() {
    Model model = Forager.parse("model M parameter d = 1 resource R { starts 1 renews 2 - d * R }");
    Table scan = Forager.analyse(model, "scan", "x=d=0..1", "points=2").table("scan");
    assertNull(scan.get(0, "R"));
    assertClose(2, scan.number(1, "R"), 1e-12);
  }
}
