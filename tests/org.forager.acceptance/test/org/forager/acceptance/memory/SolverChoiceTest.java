package org.forager.acceptance.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.plugin.Extensions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  /** Every food stays like every other, so the community is one consumer on one food. */
  @ParameterizedTest
  @CsvSource({"1, dop853+adams", "3000, dop853+adams+radau"})
  void aLargeCommunityFollowsThePairThatItReducesTo(double pace, String methods) {
    String body =
        """
        set s = 1 .. %d
        parameter pace = 1
        parameter w[i in s, j in s] = 2 + cos(2 * pi * (i - j) / %1$d)
        parameter c[i in s, j in s] = w[i, j] / sum(k in s: w[i, k])
        resource R[j in s] { starts 1  renews (1 - R[j]) * (if t < 60 then 1 else pace) }
        consumer N[i in s] {
          starts 0.01
          eats R[j] for j in s at c[i, j] * R[j] handling 0.2 efficiency 1
          loses m + (if t > 20 and t < 45 then 2 else 0)
        }
        parameter m = 0.3
        event relief when R[1] < 0.6 { m = 0.9 * m }
        """;
    Model community = Runs.model(body.formatted(80)).with("pace", pace);
    double[] times = Runs.times(120, 97);
    double[][] expected =
        Runs.rows(
            Runs.model(body.formatted(1)).with("pace", pace),
            new Accuracy(1e-12, null, "radau"),
            times,
            "R[1]",
            "N[1]");
    double[][] found = Runs.rows(community, times, "R[17]", "N[50]");
    for (int row = 0; row < times.length; row++) {
      assertEquals(1, found[row][0] / expected[row][0], 1e-6, "t = " + times[row]);
      assertEquals(1, found[row][1] / expected[row][1], 1e-6, "t = " + times[row]);
    }
    assertEquals(methods, Runs.end(community, 120).solver());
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
