package org.forager.acceptance.chance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The discrete stochastic cases of the SBML Test Suite in the folder that FORAGER_SBML_STOCHASTIC
 * names, by the suite's own statistics. FORAGER_SBML_RUNS sets the number of runs.
 */
class StochasticSuiteTest {
  /** The rows of one case share their runs, so the misses that chance gives come in clusters. */
  private static final double MISSES = 0.1;

  @TestFactory
  List<DynamicTest> everyCaseHasItsMeansAndVariances() throws IOException {
    String suite = System.getenv("FORAGER_SBML_STOCHASTIC");
    assumeTrue(suite != null, "FORAGER_SBML_STOCHASTIC is not set");
    try (Stream<Path> files = Files.walk(Path.of(suite), 2)) {
      List<Path> models = files.filter(file -> file.toString().endsWith(".xml")).sorted().toList();
      assertFalse(models.isEmpty());
      return models.stream()
          .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> check(file)))
          .toList();
    }
  }

  private static void check(Path file) throws IOException {
    String id = file.getFileName().toString().split("-", -1)[0];
    Properties settings = new Properties();
    try (Reader in = Files.newBufferedReader(file.resolveSibling(id + "-settings.txt"))) {
      settings.load(in);
    }
    List<String> names = items(settings.getProperty("variables"));
    double until = Double.parseDouble(settings.getProperty("duration"));
    int steps = Integer.parseInt(settings.getProperty("steps").strip());
    int runs = Integer.parseInt(Objects.toString(System.getenv("FORAGER_SBML_RUNS"), "1000"));
    Table bands =
        Forager.analyse(
                Forager.load(file),
                "ensemble",
                "individuals=1",
                "runs=" + runs,
                "until=" + until,
                "step=" + until / steps,
                "show=amount_" + String.join(",amount_", names))
            .table("bands");
    List<String> lines = Files.readAllLines(file.resolveSibling(id + "-results.csv"));
    List<String> header = items(lines.getFirst());
    int means = 0;
    int variances = 0;
    for (int row = 0; row < bands.rows(); row++) {
      List<String> cells = items(lines.get(1 + row / names.size()));
      String name = names.get(row % names.size());
      double mu = Double.parseDouble(cells.get(header.indexOf(name + "-mean")));
      double sigma = Double.parseDouble(cells.get(header.indexOf(name + "-sd")));
      double mean = bands.number(row, "mean");
      double sd = bands.number(row, "sd");
      if (sigma == 0) {
        assertEquals(mu, mean, 1e-9);
        assertEquals(0, sd, 1e-9);
      } else {
        means += misses(Math.sqrt(runs) * (mean - mu) / sigma, settings.getProperty("meanRange"));
        double spread = Math.sqrt(runs / 2.0) * (sd * sd / (sigma * sigma) - 1);
        variances += misses(spread, settings.getProperty("sdRange"));
      }
    }
    assertEquals((steps + 1) * names.size(), bands.rows());
    assertTrue(means <= MISSES * bands.rows(), means + " means miss");
    assertTrue(variances <= MISSES * bands.rows(), variances + " variances miss");
  }

  private static int misses(double statistic, String range) {
    List<String> ends = items(range.replaceAll("[()]", ""));
    boolean inside =
        statistic > Double.parseDouble(ends.getFirst())
            && statistic < Double.parseDouble(ends.getLast());
    return inside ? 0 : 1;
  }

  private static List<String> items(String text) {
    return Arrays.stream(text.split(",", -1)).map(String::strip).toList();
  }
}
