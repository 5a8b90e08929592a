package org.forager.acceptance.equations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Set;
import java.util.TreeSet;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;
import org.forager.library.Forager;
import org.forager.presentation.diagram.FlowSizes;
import org.forager.presentation.diagram.FoodWebDiagram;
import org.junit.jupiter.api.Test;

class DiagramTest {
  private static FlowSizes flows(String text, double time) {
    Model model = Forager.parse("model M\n" + text);
    return FlowSizes.at(new FoodWebDiagram(model, true), model, time, () -> false);
  }

  @Test
  void flowsOverASetAreTotalsAtTheChosenTime() {
    FlowSizes flows =
        flows(
            """
        set s = 1 .. 2
        resource R[i in s] { starts 0  renews i }
        consumer C { fixed 2  eats R[j] for j in s at 0.25 * R[j] }
        """,
            3);
    assertEquals(3, flows.between("", "R"), 1e-12);
    assertEquals(3 * (1 - Math.exp(-1.5)), flows.between("R", "C"), 1e-6);
  }

  @Test
  void depletionMovesAreaAndYieldsFood() {
    FlowSizes flows =
        flows(
            """
        resource a { level low holds 1  level high holds 4 starts 1  transition low -> high at 2 }
        consumer C { fixed 1  depletes a.high to low at 6 }
        """,
            50);
    // At equilibrium a quarter of the area is high.
    assertEquals(1.5, flows.between("a.low", "a.high"), 1e-6);
    assertEquals(1.5, flows.between("a.high", "a.low"), 1e-6);
    assertEquals(4.5, flows.between("a.high", "C"), 1e-6);
  }

  @Test
  void aTermThatOneStateLosesAndAnotherGainsIsOneArrow() {
    FlowSizes flows =
        flows("parameter k = 2\nstate A starts 1\nstate B starts 0\nA' = -k * A\nB' = k * A", 1);
    assertEquals(2 * Math.exp(-2), flows.between("A", "B"), 1e-6);
    assertEquals(Double.NaN, flows.between("A", ""));
  }

  @Test
  void aTimeThatCannotBeReachedIsRefused() {
    assertThrows(ForagerException.class, () -> flows("state x starts 1\nx' = x^2", 2));
    assertThrows(
        ForagerException.class,
        () -> flows("time discrete\nstate x starts 1\nnext x = x / 2", 0.5));
  }

  @Test
  void everyLineCanBeClicked() {
    FoodWebDiagram diagram =
        new FoodWebDiagram(
            Forager.parse(
                """
        model M
        resource R { starts 1
          renews 1 }
        consumer C { starts 1
          eats R at R efficiency 1
          loses 1 }
        """),
            false);
    Set<Integer> lines = new TreeSet<>();
    for (int x = 0; x < diagram.width(); x += 4) {
      for (int y = 0; y < diagram.height(); y += 4) {
        diagram.placeAt(x, y).ifPresent(place -> lines.add(place.line()));
      }
    }
    assertEquals(Set.of(2, 3, 4, 5, 6), lines);
  }
}
