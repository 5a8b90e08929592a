package org.forager.acceptance.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.forager.library.Forager;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The semantic cases of the SBML Test Suite in the folders that FORAGER_SBML_SUITE names. */
class SbmlSuiteTest {
  @TestFactory
  List<DynamicTest> everyCaseGivesItsExpectedValues() throws IOException {
    String suite = System.getenv("FORAGER_SBML_SUITE");
    assumeTrue(suite != null, "FORAGER_SBML_SUITE is not set");
    List<DynamicTest> tests = new ArrayList<>();
    for (String folder : suite.split(java.io.File.pathSeparator, -1)) {
      tests.addAll(cases(folder));
    }
    return tests;
  }

  private static List<DynamicTest> cases(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(folder), 2)) {
      List<Path> models =
          files
              .filter(file -> file.getFileName().toString().matches("\\d+-sbml-l[23]v\\d\\.xml"))
              .sorted()
              .toList();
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
    List<String> columns = new ArrayList<>();
    for (String variable : list(settings, "variables")) {
      String measure =
          list(settings, "amount").contains(variable)
              ? "amount_"
              : list(settings, "concentration").contains(variable) ? "concentration_" : "";
      boolean isSpecies =
          Files.readString(file).matches("(?s).*<species [^>]*\\bid=\"" + variable + "\".*");
      columns.add(isSpecies ? measure + variable : variable.equals("t") ? "t_1" : variable);
    }
    double[] times =
        Courses.times(
            number(settings.getProperty("duration")), (int) number(settings.getProperty("steps")));
    List<double[]> rows = Courses.of(Forager.load(file), times, columns);
    List<String> expected = Files.readAllLines(file.resolveSibling(id + "-results.csv"));
    for (int row = 0; row < times.length; row++) {
      String[] cells = expected.get(row + 1).split(",", -1);
      for (int column = 0; column < columns.size(); column++) {
        double value = number(cells[column + 1]);
        double tolerance =
            Double.isFinite(value)
                ? number(settings.getProperty("absolute"))
                    + number(settings.getProperty("relative")) * Math.abs(value)
                : 0;
        assertEquals(
            value,
            rows.get(row)[column],
            tolerance,
            id + ": " + columns.get(column) + " at " + times[row]);
      }
    }
  }

  private static List<String> list(Properties settings, String key) {
    return Arrays.stream(settings.getProperty(key, "").split(","))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private static double number(String text) {
    return Double.parseDouble(text.strip().replace("INF", "Infinity"));
  }
}
