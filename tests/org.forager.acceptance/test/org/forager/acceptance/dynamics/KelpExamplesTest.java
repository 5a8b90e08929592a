package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.assertDigits;
import static org.forager.acceptance.dynamics.Cases.at;
import static org.forager.acceptance.dynamics.Cases.example;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.forager.core.model.Model;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

/** Breitburg's cases, against values computed from the paper's equations with SciPy. */
class KelpExamplesTest {
  @Test
  void undergrazed() {
    check(
        "undergrazed", "base", "89.72695 0.553", "46.1867 58.0638 64.2704", "89.727 89.727 89.727");
  }

  @Test
  void twoStates() {
    check(
        "two-states",
        "asPrinted",
        "226.773775 0.482",
        "66.7909 127.3740 164.7693",
        "226.774 226.774 226.774");
    check(
        "two-states",
        "base",
        "2.918019 -0.331 16.312835 1.538 226.773775 0.482",
        "2.9181 57.2352 156.3104",
        "2.918 226.774 226.774");
  }

  @Test
  void overgrazed() {
    check(
        "overgrazed",
        "asPrinted",
        "0.972762 -0.565 12.61755 1.437 84.256656 0.519",
        "0.9729 78.9445 104.1103",
        "0.973 84.257 84.257");
    check("overgrazed", "base", "1.082547 -0.580", "1.0822 47.9211 101.1042", "1.083 1.083 1.083");
    assertDigits(
        "51.2922",
        at(example("papers/kelp-overgrazed").withScenario("slowLarvae"), 200, "kelp")[0]);
  }

  @Test
  void eachStormRepeatsOneOfThePapersCourses() {
    Model model = example("papers/kelp-two-storms");
    assertDigits("2.9181", at(model, 30, "kelp")[0]);
    assertDigits("57.2352", at(model, 66, "kelp")[0]);
    assertDigits("226.774", at(model, 500, "kelp")[0]);
  }

  private static void check(
      String name, String adults, String equilibria, String early, String late) {
    Model model = example("papers/kelp-" + name);
    Table found =
        run(model.withScenario(adults), "balance", "x=kelp=0.01..250").table("equilibria");
    String[] expected = equilibria.split(" ", -1);
    assertEquals(expected.length / 2, found.rows());
    for (int row = 0; row < found.rows(); row++) {
      assertDigits(expected[2 * row], found.number(row, "kelp"));
      assertDigits(expected[2 * row + 1], found.number(row, "multiplier"));
    }
    List<String> scenarios =
        adults.equals("base")
            ? List.of(adults, "larvae", "slowLarvae")
            : List.of(adults, "asPrintedLarvae", "asPrintedSlowLarvae");
    for (int k = 0; k < 3; k++) {
      assertDigits(
          early.split(" ", -1)[k], at(model.withScenario(scenarios.get(k)), 10, "kelp")[0]);
      assertDigits(
          late.split(" ", -1)[k], at(model.withScenario(scenarios.get(k)), 2000, "kelp")[0]);
    }
  }
}
