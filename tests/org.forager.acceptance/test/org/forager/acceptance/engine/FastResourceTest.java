package org.forager.acceptance.engine;

import static org.forager.acceptance.engine.Solved.last;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.junit.jupiter.api.Test;

class FastResourceTest {
  private static final String FILM =
      """
      parameter alpha = 1
      resource film {
        level bare holds 0
        level full holds 2 starts 1
        transition bare -> full at alpha
      }
      consumer C { starts 0.1  depletes film.full to bare at alpha efficiency 1 / alpha  loses 0.5 }
      """;

  @Test
  void levelsFollowTheConsumerAndTheFullModelApproachesThem() {
    Model fast = Solved.model(FILM.replace("resource", "fast resource"));
    Solved run = Solved.of(fast, Accuracy.DEFAULT, 3, 2, "C", "film.full");
    assertEquals(1 / (1 + run.last(0)), run.last(1), 1e-13);
    // C' = C (2 / (1 + C) - 1/2) separates.
    double c = run.last(0);
    assertEquals(3, 2.0 / 3 * Math.log(c / 0.1) - 8.0 / 3 * Math.log((3 - c) / 2.9), 1e-7);
    Model full = Solved.model(FILM).with("alpha", 1e6);
    assertEquals(c, Solved.of(full, Accuracy.DEFAULT, 3, 2, "C").last(0), 1e-5);
    double[][] jacobian = new double[1][1];
    fast.rates().jacobian(0, new double[] {3}, jacobian);
    assertEquals(-3 * 2.0 / 16, jacobian[0][0], 1e-13);
  }

  @Test
  void aPoolCollapsesAndGrowsBack() {
    String text =
        "fast resource R { starts 1  renews R * (1 - R) }\nconsumer C { fixed 2 - abs(t - 2)  eats R at R }\n";
    Solved run = Solved.of(text + "state total starts 0\ntotal' = R", 4, 9, "R", "total");
    for (int row = 0; row <= 8; row++) {
      assertEquals(Math.max(0, Math.abs(row / 2.0 - 2) - 1), run.at(row, 0), 1e-9);
    }
    assertEquals(1, run.last(1), 1e-6);
  }

  @Test
  void colonisingLevelsLeaveTheEmptyState() {
    String text =
        """
        fast resource sites {
          level empty holds 0 starts 1
          level taken holds 1
          transition empty -> taken at 4 * sites.taken
          transition taken -> empty at 1
        }
        """;
    assertEquals(0.75, last(text, 1, "sites"), 1e-12);
  }

  @Test
  void aRunStaysOnItsBranchUntilTheBranchEnds() {
    // The equilibria (R - 1) (R - 2) (R - 3) = push fold at a push of 0.385 either way.
    String text =
        "let push = 0.5 * sin(t)\nfast resource R { starts 1  renews push - (R - 1) * (R - 2) * (R - 3) }\n";
    Solved run = Solved.of(text + "state x starts 0\nx' = R", 2 * Math.PI, 3, "R");
    assertEquals(3, run.at(1, 0), 1e-9);
    assertEquals(1, run.last(0), 1e-9);
  }

  @Test
  void manyFastFoodsGiveLotkaVolterraCompetition() {
    Model model =
        Solved.model(
            """
            set s = 1 .. 30
            fast resource R[j in s] { starts 1  renews R[j] * (1 - R[j]) }
            consumer N[i in s] { starts 0.01  eats R[j] for j in s at R[j] / 30 efficiency 1  loses 0.5 }
            """);
    assertEquals(
        0.5 / (1 + 49 * Math.exp(-5)),
        Solved.of(model, Accuracy.DEFAULT, 10, 2, "N[7]").last(0),
        1e-7);
    double[] state = new double[30];
    Arrays.fill(state, 0.5);
    assertEquals(-0.5, model.rates().spectrum(0, state).getLast().real(), 1e-12);
  }

  @Test
  void aPoolWithoutEquilibriumIsReported() {
    String text =
        "fast resource R { starts 1  renews 1 - R }\nconsumer C { starts 0.5  grows 1\neats R at 1 }";
    Solved run = Solved.of(text, 2, 2, "R");
    run.failure("no-fast-equilibrium", 4);
    assertEquals(Math.log(2), run.end().time(), 1e-6);
  }
}
