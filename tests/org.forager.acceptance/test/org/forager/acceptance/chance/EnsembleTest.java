package org.forager.acceptance.chance;

import static org.forager.acceptance.chance.Ensembles.ensemble;
import static org.forager.acceptance.chance.Ensembles.last;
import static org.forager.acceptance.chance.Ensembles.model;
import static org.forager.acceptance.chance.Ensembles.series;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.model.Accuracy;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

/** The bands and risks of {@code ensemble}, and the options that it shares with simulate. */
class EnsembleTest {
  private static final String ARRIVALS = "consumer N { starts 0 immigrates 1 }";

  @Test
  void quantilesOfCountsStayWholeInALargeEnsemble() {
    // For Poisson(12), the distribution function passes 5%, 50% and 95% at 7, 12 and 18.
    Result result = ensemble(ARRIVALS, "until=12 step=12 individuals=1 runs=50000");
    assertEquals(7, last(result, "bands", "N", "q05"));
    assertEquals(12, last(result, "bands", "N", "q50"));
    assertEquals(18, last(result, "bands", "N", "q95"));
  }

  @Test
  void quantilesOfAContinuumAreRight() {
    String text = "parameter first = 99\n" + ARRIVALS + " event e when N > 0 { first = t }";
    Result result = ensemble(text, "until=9 step=9 individuals=1 runs=20000 show=first");
    assertEquals(-Math.log(0.95), last(result, "bands", "first", "q05"), 0.007);
    assertEquals(Math.log(2), last(result, "bands", "first", "q50"), 0.03);
    assertEquals(Math.log(20), last(result, "bands", "first", "q95"), 0.13);
  }

  @Test
  void theThreadsChangeNothing() {
    assertEquals(cells(1), cells(3));
  }

  private static List<String> cells(int threads) {
    Table table =
        Analyses.run(
                "ensemble",
                model(ARRIVALS),
                Map.of("until", "2", "step", "1", "individuals", "7", "runs", "1500"),
                Path.of(""),
                new Context(Accuracy.DEFAULT, threads, Monitor.NONE))
            .table("bands");
    return IntStream.range(0, table.rows() * 7)
        .mapToObj(k -> String.valueOf(table.get(k / 7, k % 7)))
        .toList();
  }

  @Test
  void theFirstRunIsThatOfSimulate() {
    String options = "until=5 step=5 individuals=100 seed=8";
    assertEquals(
        series(ARRIVALS, options, "N")[1],
        last(ensemble(ARRIVALS, options + " runs=1"), "bands", "N", "mean"));
  }

  @Test
  void aThresholdIsLocatedBetweenRows() {
    Result result = ensemble("consumer N { starts 1 loses 1 }", "until=9 step=9 threshold=0.1");
    assertEquals(Math.log(10), last(result, "extinctions", "N", "medianTime"), 1e-6);
    assertTrue(result.verdict().startsWith("Nothing in this model is random"));
  }

  @Test
  void aRunCanStartAtEquilibrium() {
    String text = "parameter K = 7 consumer N { starts 1 grows 1 - N / K }";
    assertEquals(7, series(text, "until=1 from=equilibrium", "N")[0], 1e-9);
    assertThrows(
        ForagerException.class,
        () -> series("consumer N { starts 1 grows 1 }", "until=1 from=equilibrium", "N"));
  }
}
