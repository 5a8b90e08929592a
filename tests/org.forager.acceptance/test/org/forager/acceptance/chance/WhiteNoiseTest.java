package org.forager.acceptance.chance;

import static org.forager.acceptance.chance.Ensembles.assertMoments;
import static org.forager.acceptance.chance.Ensembles.ensemble;
import static org.forager.acceptance.chance.Ensembles.last;
import static org.forager.acceptance.chance.Ensembles.model;
import static org.forager.acceptance.chance.Ensembles.series;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code fluctuates}, against the closed forms of Itô's calculus. */
class WhiteNoiseTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "consumer N { starts 1 grows 0.3 fluctuates 0.5 }",
        "resource N { starts 1 renews 0.3 * N fluctuates 0.5 }",
        "consumer N { starts 1 grows 0.3 fluctuates 0.3 fluctuates 0.4 }",
        "time discrete consumer N { starts 1 grows exp(0.3) loses 1 fluctuates 0.5 }",
        "time discrete resource N { starts 1 renews expm1(0.3) * N fluctuates 0.3 fluctuates 0.4 }",
        "space s = 0 .. 1 cells 3 consumer C[x in s] { starts 1 grows 0.3 diffuses 1 fluctuates 0.5 } let N = integral(x in s: C[x])",
        "consumer N { stage a { starts 0.5 } stage b { starts 0.5 } grows 0.3 fluctuates 0.5 }"
      })
  void exponentialGrowthIsLognormal(String text) {
    Result result = ensemble(text + " let y = log(N)", "until=2 step=2 runs=600 show=y");
    assertMoments(result, "y", 2 * (0.3 - 0.125), 2 * 0.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "time discrete "})
  void itActsOnIndividualsToo(String time) {
    String text = time + "consumer N { starts 1 fluctuates 0.5 } let y = log(N)";
    assertMoments(ensemble(text, "until=2 step=2 runs=600 individuals=1e4"), "y", -0.25, 0.5);
  }

  @Test
  void theLogisticHasItsStationaryMean() {
    String text = "consumer N { starts 1 grows 1 - N / 4 fluctuates 0.8 }";
    double[] path = series(text, "until=3000 step=0.37", "N");
    // The mean over a time T has the standard error K sigma / (r sqrt T).
    assertEquals(
        4 * (1 - 0.32), Arrays.stream(path).average().orElseThrow(), 4 * 3.2 / Math.sqrt(3000));
    assertTrue(Arrays.stream(path).allMatch(density -> density > 0));
  }

  @Test
  void aSizeThatFollowsTheDensityIsReadAsItoReadsIt() {
    // dN = 0.5 sqrt(N) dW is a martingale. Stratonovich's mean would be 4.25.
    String text = "consumer N { starts 4 fluctuates 0.5 / sqrt(N + 1e-9) }";
    Result result = ensemble(text, "until=4 step=4 runs=4000");
    assertEquals(4, last(result, "bands", "N", "mean"), 4 * Math.sqrt(4.0 / 4000));
  }

  @Test
  void pathsConvergeAtFirstOrder() {
    Model model =
        model("parameter h = 1 consumer N { starts 0.3 grows 1 - N fluctuates 0.7 every h }");
    assertEquals(3, Math.log(error(model, 0x1p-2) / error(model, 0x1p-5)) / Math.log(2), 0.5);
  }

  /** The root mean square distance from the same Brownian paths at a much finer step. */
  private static double error(Model model, double step) {
    double sum = 0;
    for (int seed = 0; seed < 300; seed++) {
      sum += Math.pow(end(model.with("h", step), seed) - end(model.with("h", 0x1p-8), seed), 2);
    }
    return Math.sqrt(sum / 300);
  }

  private static double end(Model model, int seed) {
    return model
        .withSeed(seed)
        .simulate(Run.at(new double[] {1}, List.of()), (t, row) -> {})
        .state()[0];
  }

  @Test
  void itWorksWithADelay() {
    // Up to t = 1 the delayed density is the start, so growth is exponential.
    String text =
        "consumer N { starts 0.5 grows 1 - delay(N, 1) fluctuates 0.5 } let y = log(N / 0.5)";
    assertMoments(ensemble(text, "until=1 step=1 runs=200"), "y", 0.5 - 0.125, 0.25);
    assertTrue(Arrays.stream(series(text, "until=20", "N")).allMatch(density -> density > 0));
  }
}
