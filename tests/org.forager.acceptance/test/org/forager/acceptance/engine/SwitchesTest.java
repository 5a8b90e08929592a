package org.forager.acceptance.engine;

import static org.forager.acceptance.engine.Solved.last;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.forager.core.model.Accuracy;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwitchesTest {
  /** The areas are those of a box, a triangle, a bell and rows of boxes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          if t > 500 and t < 500.001 then 1000 else 0; 1
          if abs(t - 123.456) < 0.0005 then 1000 else 0; 1
          if (t - 700)^2 < 1e-6 then 500 else 0; 1
          1000 * max(0, 1 - 1000 * abs(t - 333)); 1
          exp(-((t - 400) / 0.001)^2) / (0.001 * sqrt(pi)); 1
          if mod(t, 10) < 0.001 then 10 else 0; 1
          if t - floor(t) > 0.999 then 1 else 0; 1
          if ceil(t / 100) - t / 100 < 1e-5 then 100 else 0; 1
          if sin(2 * pi * t / 100) > cos(2 * pi * 0.0005 / 100) then 100 else 0; 1
          if abs(t - mark) < 0.0005 then 1000 else 0; 1
          floor(t / 100); 4500
          if t < 4 then sqrt(4 - t) else 0; 5.333333333333333
          """)
  void noPulseIsMissed(String rate, double area) {
    String text = "state mark starts 250\nmark' = 0\nstate x starts 0\nx' = " + rate;
    assertEquals(area, last(text, 1000, "x"), 2e-6 * area);
  }

  @Test
  void eachElementOfALargeSetHasItsOwnPulse() {
    String text =
        "set s = 1 .. 400\nstate x[i in s] starts 0\nx[i]' = if t > i and t < i + 0.001 then i else 0";
    Solved run = Solved.of(text, 1000, 2, "x[1]", "x[400]");
    assertEquals(0.001, run.last(0), 1e-12);
    assertEquals(0.4, run.last(1), 1e-9);
  }

  @Test
  void aSpikeInASeriesIsNotMissed(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("rain.csv"), "t,rain\n0,0\n500,0\n500.001,1000\n500.002,0\n1000,0\n");
    Path file =
        Files.writeString(
            folder.resolve("m.crm"),
            "model M\nstate x starts 0\nx' = series(\"rain.csv\", \"rain\")");
    assertEquals(1, Solved.of(Forager.load(file), Accuracy.DEFAULT, 1000, 2, "x").last(0), 1e-7);
  }

  @Test
  void theRowsHaveNoEffectOnTheResult() {
    String text =
        """
        resource R { starts 1  renews R * (1 - R) + (if mod(t, 7) < 0.01 then 20 else 0) }
        consumer C { starts 0.1  eats R at (if R > 0.3 then 2 else 1.5) * R efficiency 0.5  loses 0.3 }
        event cull when C > 0.4 { C = C / 2 }
        """;
    Solved few = Solved.of(text, 100, 11, "R", "C");
    Solved many = Solved.of(text, 100, 1001, "R", "C");
    for (int row = 0; row <= 10; row++) {
      assertEquals(few.at(row, 0), many.at(100 * row, 0));
      assertEquals(few.at(row, 1), many.at(100 * row, 1));
    }
  }

  @Test
  void aComparisonOnTheStateIsLocated() {
    assertEquals(
        0.5 * Math.exp(-3 * (2 - Math.log(2))),
        last("state x starts 1\nx' = if x > 0.5 then -x else -3 * x", 2, "x"),
        1e-9);
    assertEquals(0, last("state x starts 1\nx' = if x > 0 then -sqrt(x) else 0", 3, "x"), 1e-9);
  }

  @Test
  void aThresholdHarvestSlidesAndTakesTheSurplus() {
    String text =
        """
        let harvest = if N > 0.5 then 1 else 0
        resource N { starts 0.1  renews N * (1 - N) - harvest }
        state caught starts 0
        caught' = harvest
        """;
    Solved run = Solved.of(text, 10, 2, "N", "harvest", "caught");
    assertEquals(0.5, run.last(0), 1e-9);
    assertEquals(0.25, run.last(1), 1e-9);
    assertEquals(0.25 * (10 - Math.log(9)), run.last(2), 1e-7);
    assertTrue(run.end().notes().getFirst().contains("line 2"));
  }

  @Test
  void slidingEndsWhenOneSideStopsPushing() {
    // The store is empty until the supply t passes the demand 2.
    String store =
        "resource R { starts 0.5  renews t }\nconsumer C { fixed 1  eats R at if R > 0 then 2 else 0 }";
    Solved run = Solved.of(store, 4, 5, "R");
    assertEquals(0, run.at(1, 0), 1e-12);
    assertEquals(2, run.last(0), 1e-7);
    String moving = "state x starts 0\nx' = if x > t^2 then -3 else 3";
    assertEquals(1, last(moving, 1, "x"), 1e-8);
    assertEquals(2.25 + 3 * 1.5, last(moving, 3, "x"), 1e-7);
  }

  @Test
  void severalSwitchesSlideTogetherOrAreRefused() {
    String stocks =
        "set s = 1 .. 3\nstate x[i in s] starts 0\nx[i]' = if x[i] > i then -1 else 1\n";
    Solved run = Solved.of(stocks + "event e at 8 { x[2] = 0 }", 9, 2, "x[1]", "x[2]", "x[3]");
    assertArrayEquals(
        new double[] {1, 1, 3}, new double[] {run.last(0), run.last(1), run.last(2)}, 1e-8);
    String tangled =
        "state x starts 1\nstate y starts 2\nstate z starts 0\nx' = if x > 0 then -1 else 1\n"
            + "y' = if y > 0 then -1 else 1\nz' = if x > 0 and y > 0 then 1 else 0";
    Solved.of(tangled, 5, 2, "z").failure("switch-chatter", 6);
  }

  @Test
  void aThresholdSlidesAsOneHoweverItIsWritten() {
    String text =
        """
        parameter half = 0.5
        let a = if N > 0.5 then 1 else 0
        let b = if half / N > 1 then 0 else 1
        let shown = if N >= 0.5 then 1 else 0
        resource N { starts 0.1  renews N * (1 - N) - a - b }
        state caught starts 0
        caught' = if floor(2 * N) == 1 then 1 else 0
        state seen starts 0
        seen' = 0
        event look at 5 { seen = a }
        event reform at 10 { half = 0.7 }
        """;
    Solved run = Solved.of(text, 18, 3, "a", "b", "shown", "seen", "caught");
    for (int column = 0; column < 4; column++) {
      assertEquals(0.125, run.at(1, column), 1e-9);
    }
    assertEquals(0.25, run.last(0), 1e-9);
    assertEquals(0, run.last(1));
    assertEquals(0.125 * (10 - Math.log(9)) + 0.25 * 8, run.last(4), 1e-7);
  }

  @Test
  void twinsLeaveTheirSurfaceTogether() {
    String text =
        "state x starts 0\nx' = 3 - (if x > t^2 then 3 else 0) - (if x / 7 > t^2 / 7 then 3 else 0)";
    assertEquals(2.25 + 3 * 1.5, last(text, 3, "x"), 1e-7);
  }

  @Test
  void aStaircaseSlidesToo() {
    String text = "state x starts 0\nx' = 2.5 - floor(x)\nstate y starts 0\ny' = floor(x)";
    assertEquals(2.5 * 10 - 3, last(text, 10, "y"), 1e-7);
  }

  @Test
  void aSlidingComparisonCannotBeDelayed() {
    String text =
        "let h = if x > 1 then 2 else 0\nstate x starts 0\nx' = 1 - h\nstate y starts 0\ny' = delay(h, 1)";
    Solved.of(text, 5, 2, "y").failure("switch-chatter", 2);
  }

  @Test
  void noSeasonalPulseIsSteppedOver() {
    String text = "state z starts 1\nz' = exp(2000 * (cos(2 * pi * (t - 100) / 365) - 1))";
    double bessel = (1 + 1.0 / 16_000) / Math.sqrt(4000 * Math.PI);
    assertEquals(1 + 3650 * bessel, last(text, 3650, "z"), 1e-5);
  }
}
