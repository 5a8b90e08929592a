package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.assertClose;
import static org.forager.acceptance.dynamics.Cases.assertNoted;
import static org.forager.acceptance.dynamics.Cases.assertRefused;
import static org.forager.acceptance.dynamics.Cases.at;
import static org.forager.acceptance.dynamics.Cases.example;
import static org.forager.acceptance.dynamics.Cases.model;
import static org.forager.acceptance.dynamics.Cases.row;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

class IsoclinesTest {
  private static final Model ESSENTIAL = example("classics/tilman-essential");

  private static Result diagram(Model model) {
    return run(model, "isoclines", "x=R1=0..15", "y=R2=0..15", "points=61");
  }

  @Test
  void essentialResourcesCrossAtTheHigherNeeds() {
    Result result = diagram(ESSENTIAL);
    Table crossings = result.table("crossings");
    assertEquals(1, crossings.rows());
    assertClose(3, crossings.number(0, "R1"), 1e-10);
    assertClose(3, crossings.number(0, "R2"), 1e-10);
    assertClose(10.0 / 3, crossings.number(0, "density.a"), 1e-8);
    assertEquals(true, crossings.get(0, "stable"));
    assertEquals("coexistence", result.summary().get("outcome"));
    assertEquals(new Chart.SetValues("S1", "S2"), result.charts().getFirst().pick());
    // The wedge is the square from (3, 3) to (15, 15) less two triangles.
    Table regions = result.table("regions");
    assertEquals(72.0 / 225, regions.number(row(regions, "survivors", "A+B"), "share"), 0.01);
  }

  @Test
  void swappedUseGivesAPriorityEffect() {
    Result result = diagram(ESSENTIAL.withScenario("priority"));
    assertEquals(false, result.table("crossings").get(0, "stable"));
    assertEquals("A|B", result.summary().get("survivors"));
  }

  @Test
  void theRegionsAgreeWithRunsForEachFormOfRenewal() {
    SplittableRandom random = new SplittableRandom(5);
    for (String renewal : List.of("chemostat", "freeSpace", "logistic")) {
      Model model =
          model(
              """
          parameter S1 = 1  parameter S2 = 1
          resource R1 { starts 1  renews %s(R1, 0.5, S1) }
          resource R2 { starts 1  renews %s(R2, 0.9, S2) }
          consumer A { starts 0.1  eats R1 at 0.2 * R1 efficiency 0.5  eats R2 at 0.1 * R2 efficiency 0.5  loses 0.3 }
          consumer B { starts 0.1  eats R1 at 0.05 * R1 efficiency 0.5  eats R2 at 0.25 * R2 efficiency 0.5  loses 0.3 }
          """
                  .formatted(renewal, renewal));
      for (int trial = 0; trial < 5; trial++) {
        Model supplied =
            model.with("S1", random.nextDouble(0.2, 9)).with("S2", random.nextDouble(0.2, 6));
        double[] end = at(supplied, 20_000, "A", "B");
        String survivors = end[0] > 1e-6 ? end[1] > 1e-6 ? "A+B" : "A" : end[1] > 1e-6 ? "B" : "";
        assertEquals(
            survivors, diagram(supplied).summary().get("survivors"), renewal + supplied.settings());
      }
    }
  }

  @Test
  void levelsHaveIsoclinesButNoRegions() {
    Result result =
        run(example("papers/snails"), "isoclines", "x=algae.thin=0..1", "y=algae.thick=0..0.3");
    assertClose(0.11899050, result.table("crossings").number(0, "algae.thick"), 1e-6);
    assertNoted(result, "regions of supply are not drawn");
  }

  @Test
  void saysWhyItDoesNotApply() {
    assertRefused(
        "patches", example("papers/patches"), "isoclines", "x=food=0..1", "y=digger=0..1");
    assertRefused(
        "use phase",
        example("classics/lotka-volterra"),
        "isoclines",
        "x=prey=0..1",
        "y=predator=0..1");
    assertNoted(diagram(ESSENTIAL.with("kB1", 3).with("kB2", 9)), "run together");
  }
}
