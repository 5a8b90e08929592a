package org.forager.acceptance.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.plugin.Extensions;
import org.junit.jupiter.api.Test;

class SolverChoiceTest {
  private static final Model SNAILS = Runs.example("papers/snails.crm");

  @Test
  void stiffSnailsTakeFewSteps() {
    Model stiff = SNAILS.with("alpha0", 100);
    assertEquals(1.52566162e-3, Runs.rows(stiff, new double[] {10_000}, "digger")[0][0], 1e-11);
    Run.End end = Runs.end(stiff, 10_000);
    assertEquals("dop853+radau", end.solver());
    assertTrue(end.steps() < 150);
  }

  @Test
  void everySolverGivesThePublishedCourses() {
    Model patches = Runs.example("papers/patches.crm");
    for (String solver : Extensions.SOLVERS.names()) {
      Accuracy accuracy = new Accuracy(1e-8, null, solver);
      assertEquals(
          0.3302230, Runs.rows(SNAILS, accuracy, new double[] {73}, "algae")[0][0], 2e-7, solver);
      assertEquals(
          0.03837666,
          Runs.rows(patches, accuracy, new double[] {35}, "digger")[0][0],
          1e-7,
          solver);
    }
  }
}
