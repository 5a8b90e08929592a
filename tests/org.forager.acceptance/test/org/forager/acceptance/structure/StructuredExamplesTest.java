package org.forager.acceptance.structure;

import static org.forager.acceptance.structure.StructuredRuns.assertClose;
import static org.forager.acceptance.structure.StructuredRuns.at;
import static org.forager.acceptance.structure.StructuredRuns.cells;
import static org.forager.acceptance.structure.StructuredRuns.example;
import static org.forager.acceptance.structure.StructuredRuns.leading;
import static org.forager.acceptance.structure.StructuredRuns.one;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** The examples of stages and space, against {@code tests/reference/structure.py}. */
class StructuredExamplesTest {
  @Test
  void mortalityRaisesTheBiomassOfJuveniles() {
    Model model = example("classics/stage-biomass");
    assertArrayEquals(
        new double[] {0.0518126172, 0.547872229},
        at(model, 500, "fish.juvenile", "fish.adult"),
        1e-7);
    assertArrayEquals(
        new double[] {0.102287986, 0.411607179},
        at(model.withScenario("harvested"), 500, "fish.juvenile", "fish.adult"),
        1e-7);
  }

  @Test
  void mothsCycleALittleSlowerThanTheyMature() {
    Model model = example("classics/generation-cycles");
    assertClose(3100.448, one(model, 100, "moth.larva"), 1e-5);
    assertClose(4.53212, one(model, 100, "moth.adult"), 1e-5);
    double pupa = Math.exp(-0.14);
    double larvae = Math.log(pupa * 40 / 0.3) / (5e-5 * 28);
    double adults = 5e-5 * larvae * larvae / (40 - 0.3 / pupa);
    Eigenvalue root = leading(model, larvae, 0.3 * adults * (1 / pupa - 1) / 0.02, adults);
    assertEquals(0.00987330145, root.real(), 1e-9);
    assertEquals(0.146693800, root.imaginary(), 1e-8);
  }

  @Test
  void aMutantThatMovesLessInvades() {
    Model model =
        StructuredRuns.model(SpaceTest.LAKES.replace("at 0.05", "at m") + "parameter m = 0.4")
            .with("stayer", 0);
    Model example = example("classics/dispersal");
    double[] rest =
        at(example, 500, "food[source]", "food[sink]", "grazer[source]", "grazer[sink]");
    Result slower = Forager.analyse(model, "invasion");
    Result faster = Forager.analyse(model.with("m", 0.6), "invasion");
    assertArrayEquals(
        rest, at(model, 500, "R[rich]", "R[poor]", "rover[rich]", "rover[poor]"), 1e-6);
    assertEquals(0.0178113798, mutantRate(slower), 1e-7);
    assertEquals(-0.0129911736, mutantRate(faster), 1e-7);
    assertTrue(
        Forager.analyse(example, "evolution", "x=m=0.01..1", "points=9")
            .verdict()
            .contains("lower m"));
  }

  private static double mutantRate(Result invasion) {
    Table rates = invasion.table("rates");
    return IntStream.range(0, rates.rows())
        .filter(row -> "rover".equals(rates.get(row, "residents")))
        .mapToDouble(row -> rates.number(row, "rate"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theFloaterWinsInCalmWaterAndTheSinkerInMixed() {
    Model model = example("classics/light-competition").with("layers", 800);
    assertArrayEquals(
        new double[] {454.214, 51.6804}, at(model, 1000, "floaters", "sinkers"), 5e-3);
    assertArrayEquals(
        new double[] {4.37910, 712.252},
        at(model.withScenario("mixed"), 1000, "floaters", "sinkers"),
        5e-3);
  }

  @Test
  void theFrontMovesAtItsClosedFormSpeed() {
    Model model = example("classics/front");
    assertEquals(25 + 0.6 * 60, one(model, 60, "settled"), 0.03);
    assertEquals(25 - 0.2 * 40, one(model.with("a", 0.6), 40, "settled"), 0.03);
  }

  @Test
  void vegetationFormsBandsUnlessItIsWet() {
    double[] plants = cells(example("classics/vegetation-bands"), 60, "plants");
    assertClose(4.2558, Arrays.stream(plants).average().orElseThrow(), 1e-3);
    assertClose(8.2137, Arrays.stream(plants).max().orElseThrow(), 1e-2);
    double even = (4 + Math.sqrt(16 - 4 * 0.45 * 0.45)) / 0.9;
    assertEquals(
        even,
        one(example("classics/vegetation-bands").withScenario("wet"), 100, "plants[7]"),
        1e-3);
  }

  @Test
  void aLargeGrazerLetsASmallOneInAndIsLost() {
    Model model = example("papers/ungulates-facilitation");
    assertEquals(-0.0476092, one(model, 0, "gain[small]"), 1e-6);
    assertArrayEquals(
        new double[] {25.5757, 44.2286, 2.54469, 0.0867913},
        at(model.withScenario("largeAlone"), 1e5, "CC", "CW", "N[large]", "gain[small]"),
        1e-4);
    assertArrayEquals(
        new double[] {9.36549, 10.1253, 36.5684, 0},
        at(model, 1e5, "CC", "CW", "N[small]", "N[large]"),
        1e-4);
  }
}
