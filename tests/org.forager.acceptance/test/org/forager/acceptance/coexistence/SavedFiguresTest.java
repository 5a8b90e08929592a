package org.forager.acceptance.coexistence;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.forager.charts.ChartFiles;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.SavedAnalysis;
import org.junit.jupiter.api.Test;

/** Every saved analysis of the papers and the classics gives charts that can be drawn. */
class SavedFiguresTest {
  @Test
  void allRunAndAreDrawn() throws IOException {
    for (String group : List.of("papers", "classics")) {
      try (Stream<Path> files =
          Files.list(Path.of(System.getProperty("forager.root"), "dsl-examples", group))) {
        files
            .filter(file -> file.toString().endsWith(".crm"))
            .forEach(
                file -> check(group + "/" + file.getFileName().toString().replace(".crm", "")));
      }
    }
  }

  private static void check(String example) {
    EquationSystem system = Cases.example(example).system();
    assertTrue(
        Pattern.compile("\\b(19|20)\\d\\d\\b").matcher(system.symbol().documentation()).find(),
        example + " names no source");
    assertFalse(system.analyses().isEmpty(), example);
    for (SavedAnalysis saved : system.analyses()) {
      String name = example + " " + saved.symbol().name();
      Result result = Cases.saved(example, saved.symbol().name());
      assertNull(result.failure(), name);
      assertFalse(result.verdict().contains("undecided"), name + ": " + result.verdict());
      assertFalse(result.charts().isEmpty() && !saved.kind().equals("equilibria"), name);
      for (Chart chart : result.charts()) {
        assertFalse(
            (chart.layers().isEmpty() && chart.content() == null)
                || ChartFiles.svg(chart).contains("NaN"),
            name);
      }
    }
  }
}
