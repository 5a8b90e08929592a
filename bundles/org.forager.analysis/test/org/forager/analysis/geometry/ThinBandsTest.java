package org.forager.analysis.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.forager.solvers.Bisection;
import org.junit.jupiter.api.Test;

/** Bands of known area, a fifth of a cell wide, on a grid over the unit square. */
class ThinBandsTest {
  private static final double[] GRID =
      IntStream.rangeClosed(0, 30).mapToDouble(i -> i / 30.0).toArray();
  private static final double WIDTH = 0.2 / 30;
  private static final int BAND = 1;

  private static Curve outline(Partition.Probe probe) {
    int[][] labels = new int[GRID.length][];
    Arrays.setAll(
        labels, i -> Arrays.stream(GRID).mapToInt(y -> probe.label(GRID[i], y)).toArray());
    Partition.Passage single =
        (i, j, k, l) ->
            List.of(
                new Partition.Step(
                    new Bisection(0, 1)
                        .narrowed(
                            s ->
                                probe.label(
                                        GRID[i] + s * (GRID[k] - GRID[i]),
                                        GRID[j] + s * (GRID[l] - GRID[j]))
                                    == labels[i][j])
                        .outside(),
                    labels[k][l]));
    return Partition.following(GRID, GRID, labels, single, probe, Integer.MAX_VALUE).outline(BAND);
  }

  private static long pieces(Curve outline) {
    double[] x = outline.x();
    return IntStream.range(0, x.length)
        .filter(i -> !Double.isNaN(x[i]) && (i == 0 || Double.isNaN(x[i - 1])))
        .count();
  }

  private static double area(Curve outline) {
    double[] x = outline.x();
    double[] y = outline.y();
    return Math.abs(
        IntStream.range(1, x.length)
                .mapToDouble(i -> x[i - 1] * y[i] - x[i] * y[i - 1])
                .filter(Double::isFinite)
                .sum()
            / 2);
  }

  @Test
  void aCurvedBandIsOnePieceOfTheRightAreaWhateverLiesOnEachSide() {
    Random random = new Random(4);
    for (int trial = 0; trial < 60; trial++) {
      double slope = random.nextDouble(-0.7, 0.7);
      double bend = random.nextDouble(-0.5, 0.5);
      int above = trial % 2 == 0 ? 0 : 2;
      boolean upright = trial % 3 == 0;
      // It passes through the middle grid point, so there is at least one bead to start from.
      Curve outline =
          outline(
              (x, y) -> {
                double along = (upright ? y : x) - 0.5;
                double off = (upright ? x : y) - 0.5 - slope * along - bend * along * along;
                return off < -WIDTH / 2 ? 0 : off < WIDTH / 2 ? BAND : above;
              });
      assertEquals(1, pieces(outline), "trial " + trial);
      assertEquals(WIDTH, area(outline), 0.05 * WIDTH, "trial " + trial);
    }
  }

  @Test
  void aBandAlongTheDiagonalIsJoinedButSpotsAreNot() {
    assertEquals(1, pieces(outline((x, y) -> Math.abs(x - y) < WIDTH ? BAND : 0)));
    Partition.Probe spots =
        (x, y) -> Math.hypot(x - y, x - Math.rint(30 * x) / 30) < WIDTH ? BAND : 0;
    assertEquals(GRID.length, pieces(outline(spots)));
  }
}
