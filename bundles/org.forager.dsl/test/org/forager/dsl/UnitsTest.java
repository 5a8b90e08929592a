package org.forager.dsl;

import static org.forager.dsl.Texts.assertMessage;
import static org.forager.dsl.Texts.codes;
import static org.forager.dsl.Texts.rate;
import static org.forager.dsl.Texts.y;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.forager.core.expr.Expr;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Feeding;
import org.junit.jupiter.api.Test;

class UnitsTest {
  private static void assertAmount(double value, String unit, String formula) {
    String body = "unit acre = 4046.86 [m^2] parameter y = " + formula;
    assertEquals(value, y(body), 1e-13 * Math.abs(value), formula);
    assertEquals(unit, Texts.system(body).find("y").orElseThrow().symbol().unit(), formula);
  }

  @Test
  void compatibleUnitsAreConverted() {
    assertAmount(1.5, "kg", "1 [kg] + 500 [g]");
    assertAmount(3, "µg", "1 [µg] + 1 [ug] + 1 [μg]");
    assertAmount(365.25 + 7 + 30.4375, "day", "0 [day] + 1 [year] + 1 [week] + 1 [month]");
    assertAmount(4.184, "kJ", "(1 [kcal]) [kJ]");
    assertAmount(1000, "cm^3", "(1 [L]) [cm^3]");
    assertAmount(0.404686, "ha", "(1 [acre]) [ha]");
    assertAmount(86.4, "kJ/day", "(1 [W]) [kJ day^-1]");
  }

  @Test
  void unitsOfFormulasAreInferred() {
    assertAmount(1, "m", "2 [m/h] * 30 [min]");
    assertAmount(2e4, "g", "2 [g/m^2] * 1 [ha]");
    assertAmount(3, "m", "sqrt(9 [m^2])");
    assertAmount(8, "kg^0.75", "16 [kg]^(3/4)");
    assertAmount(0.002, "kg", "min(1 [kg], 2 [g])");
    assertAmount(5, "g", "max(0, 5 [g])");
    assertAmount(2000, "g", "if 1 [h] > 59 [min] then 0 [g] + 2 [kg] else 1 [g]");
  }

  @Test
  void unitsThatCancelAreScaledFirst() {
    assertAmount(10, "", "1 [g/m^2] / (1 [kg/ha])");
    assertAmount(-9, "", "1 - 1 [g/m^2] / (1 [kg/ha])");
    assertAmount(Math.exp(0.05), "", "exp(5 [%])");
    assertAmount(5, "mg/kg", "5 [mg/kg]");
    assertEquals(20, y("parameter r = 2 parameter y = r * 1 [g/m^2] / (1 [kg/ha])"), 1e-13);
  }

  @Test
  void valuesAreSetInTheUnitOfTheirDeclaration() {
    EquationSystem system =
        Texts.system(
            "time in day parameter K = 1 [kg] in 500 [g] .. 2 scenario s { K = 250 [g] } event e at 36 [h] { K = 3 }");
    Constants constants = new Constants(system);
    assertEquals(
        0.5, constants.value(system.all(Declaration.Parameter.class).getFirst().range().low()));
    assertEquals(
        0.25, constants.value(system.scenarios().getFirst().assignments().getFirst().value()));
    assertEquals(new Event.At(List.of(new Expr.Num(1.5))), system.events().getFirst().trigger());
  }

  @Test
  void aMismatchIsShownOnTheTermAtFault() {
    String text =
        assertMessage(
                "unit-mismatch",
                "time in day resource R { starts 1 [g] renews «2 [m]» + 1 [g/day] }")
            .text();
    assertTrue(text.contains("[m]") && text.contains("[g/day]"), text);
    assertMessage("unit-mismatch", "let a = «1 [m]» + 1 [kg] + 2 [g]");
    assertMessage("unit-mismatch", "let a = 1 [m] > «1 [kg]»");
    assertMessage("unit-mismatch", "let a = exp(«1 [kg]»)");
    assertMessage("unit-mismatch", "unit a, b let c = 1 [a] - «1 [b]»");
    assertMessage("unit-mismatch", "let a = «monod(1 [g], 2, 3 [m])»");
    assertMessage("unit-mismatch", "time in «g»");
    assertMessage("unit-mismatch", "parameter n = 2 let a = 1 [g]^n / «2 [kg]^n»");
    assertMessage("unit-in-divisor", "let a = «1 / 3 [g]»");
  }

  @Test
  void aModelGainsUnitsOneLineAtATime() {
    List<String> plain =
        List.of(
            "", "r = 0.5", "K = 10", "a = 2", "e = 0.1", "m = 0.3", "R { starts 4", "C { starts 3");
    List<String> units =
        List.of(
            "time in day",
            "[1/day]",
            "[g/m^2]",
            "[m^2/g/day]",
            "[1]",
            "[1/day]",
            "[g/m^2]",
            "[g/m^2]");
    for (int given = 0; given < 1 << units.size(); given += 3) {
      Object[] parts = new Object[units.size()];
      for (int i = 0; i < parts.length; i++) {
        parts[i] = plain.get(i) + " " + ((given >> i & 1) == 1 ? units.get(i) : "");
      }
      String body =
          "%s parameter %s parameter %s parameter %s parameter %s parameter %s resource %s renews r * R * (1 - R / K) } consumer %s eats R at a * R efficiency e loses m }"
              .formatted(parts);
      assertEquals(List.of(), codes(body), body);
      assertEquals(1.2 - 24, rate("R", body), 1e-13, body);
      assertEquals(2.4 - 0.9, rate("C", body), 1e-13, body);
    }
  }

  @Test
  void aConversionPastAnUncheckedNameIsMadeAndSaid() {
    String body = "time in day parameter f = 0.5 consumer C { starts 1 grows f * 1 [1/h] }";
    assertEquals(12, rate("C", body));
    assertEquals(List.of("unit-assumed"), codes(body));
    assertEquals(
        List.of("unit-assumed"), codes("parameter x = 1 let a = x + 1 [g] let b = x + 1 [kg]"));
    assertEquals(
        List.of("unit-assumed"),
        codes("time in day parameter d = 1 consumer C { starts 1 grows d + 1 [1/h] }"));
  }

  @Test
  void withoutATimeLineTheRatesMustShareOne() {
    assertEquals("h", Texts.system("resource R { starts 1 [g] renews 2 [kg/h] }").timeUnit());
    assertEquals(2000, rate("R", "resource R { starts 1 [g] renews 2 [kg/h] }"));
    assertEquals(
        List.of("missing-time-unit"),
        codes("resource R { starts 1 [g] renews if t < 2 [day] then 2 [g/h] else 0 }"));
  }

  @Test
  void inDiscreteTimeARateIsAChangePerStep() {
    assertEquals(
        14, rate("R", "time in week discrete resource R { starts 1 [g] renews 2 [g/day] }"));
    assertEquals(2, rate("R", "time in week discrete resource R { starts 1 [g] renews 2 * R }"));
    assertEquals(
        1.4,
        rate("x", "time in week discrete state x starts 2 [g] next x = x * (1 + 0.1 [1/day])"),
        1e-14);
  }

  @Test
  void plainNumbersStandInForTheLibrarysArguments() {
    assertEquals(
        0.495,
        rate("R", "time in day resource R { starts 1 [g] renews logistic(R, 0.5, 100) }"),
        1e-15);
  }

  @Test
  void patchesWithoutAStartTakeTheUnitOfTheirCapacity() {
    EquationSystem system =
        Texts.system(
            "resource p in patches { renews freeSpace(p, 1, 3 [g]) } consumer C { fixed 1 depletes p to 0.001 [kg] at 1 }");
    assertEquals("g", system.find("p").orElseThrow().symbol().unit());
    assertEquals(
        new Feeding.Cut("p", Expr.ONE),
        system.all(Declaration.Consumer.class).getFirst().feedings().getFirst().food());
  }
}
