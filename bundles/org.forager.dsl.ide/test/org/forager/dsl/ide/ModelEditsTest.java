package org.forager.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;
import org.forager.core.expr.Expr;
import org.forager.core.system.Constants;
import org.forager.core.system.EquationSystem;
import org.junit.jupiter.api.Test;

class ModelEditsTest {
  private static String write(String text, String name, double value) {
    String whole = "model M\n" + text;
    return TextChange.apply(
            whole, ModelEdits.writeValues(Marked.source(whole), Map.of(name, value)))
        .substring(8);
  }

  @Test
  void keepsUnitsRangesAndComments() {
    assertEquals(
        "parameter K = 2.5 [g/m^2] in 0 .. 9  // c",
        write("parameter K = -1 [g/m^2] in 0 .. 9  // c", "K", 2.5));
    assertEquals(
        "parameter a = 1 [kg] parameter b = 3 [kg]",
        write("parameter a = 1 [kg] parameter b = a + 2 [g]", "b", 3));
  }

  @Test
  void aValueInAnyUnitReadsBackAsItWasWritten() {
    for (String formula :
        List.of(
            "50 [%]",
            "2 [g/kg]",
            "1 [g/m^2] / 1 [kg/ha]",
            "1 [h] * 2 [km/day]",
            "(1 / 3) [mg]",
            "sqrt(2 [cm])",
            "1 / 2 [h]")) {
      EquationSystem system =
          Marked.source("model M " + write("parameter p = " + formula, "p", 7)).reading().orThrow();
      EquationSystem before = Marked.source("model M parameter p = " + formula).reading().orThrow();
      assertEquals(7, new Constants(system).value(new Expr.Ref("p")), 1e-12, formula);
      assertEquals(
          before.find("p").orElseThrow().symbol().unit(),
          system.find("p").orElseThrow().symbol().unit(),
          formula);
    }
  }

  @Test
  void writesStartsAndFixedDensities() {
    assertEquals("state x starts 1e-9 x' = 1", write("state x starts 1 x' = 1", "x", 1e-9));
    assertEquals(
        "consumer C { loses 1  fixed 2 }", write("consumer C { loses 1  fixed t }", "C", 2));
    String levels = "resource A { level x holds 0%s level y holds 1 transition x -> y at 1 }";
    assertEquals(levels.formatted(" starts 0.25"), write(levels.formatted(""), "A.x", 0.25));
    assertEquals(
        "resource F in patches {\n  starts 2\n  renews 1 - F\n}",
        write("resource F in patches {\n  renews 1 - F\n}", "F", 2));
  }

  @Test
  void writesOneElement() {
    String herd = "set h = [a, b] parameter W[i in h] = ";
    assertEquals(herd + "[1, 7] [kg]", write(herd + "[1, 2] [kg]", "W[b]", 7));
    assertEquals(herd + "if i == b then 7 else 1", write(herd + "1", "W[b]", 7));
    String grid = "set s = 0 .. 2 parameter c[i in s, j in s] = ";
    String once = write(grid + "i + j", "c[0,2]", 5);
    assertEquals(grid + "if i == 0 and j == 2 then 5 else i + j", once);
    assertEquals(once.replace('5', '6'), write(once, "c[0,2]", 6));
  }

  @Test
  void refusesWhatItCannotWriteOrWouldBreakTheModel() {
    assertThrows(ForagerException.class, () -> write("parameter a = 1", "b", 1));
    assertThrows(ForagerException.class, () -> write("parameter a = 1", "a", Double.NaN));
    assertThrows(
        ForagerException.class,
        () ->
            write(
                "resource A { level x holds 0 starts 0 level y holds 1 starts 1 transition x -> y at 1 }",
                "A.x",
                0.5));
  }

  @Test
  void addsAScenarioAndReplacesItsNamesake() {
    String text = "model M\nparameter `level` = 1\nlet a = `level`\n";
    String once =
        TextChange.apply(
            text,
            List.of(
                ModelEdits.addScenario(Marked.source(text), "very warm", Map.of("level", 2.0))));
    assertEquals(text + "\nscenario `very warm` { `level` = 2 }\n", once);
    TextChange again =
        ModelEdits.addScenario(Marked.source(once), "very warm", Map.of("level", 3.0));
    assertEquals(once.replace('2', '3'), TextChange.apply(once, List.of(again)));
  }
}
