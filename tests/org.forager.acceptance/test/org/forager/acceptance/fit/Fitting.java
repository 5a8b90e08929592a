package org.forager.acceptance.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of fits share. */
abstract class Fitting {
  static final String LOGISTIC =
      "parameter r = 0.1  parameter K = 5  state N starts 1  N' = r * N * (1 - N / K)";
  static final String DECAY = "parameter k = 1  state x starts 10  x' = -k * x";
  static final double[] TIMES = {0.5, 1, 1, 2.5, 4, 4, 5.5, 7, 7, 9, 12};

  @TempDir Path folder;

  Result fit(String model, String data, String... options) {
    return Forager.analyse(
        Forager.parse("model Test\n" + model),
        "fit",
        Stream.concat(Stream.of("data=" + file(data)), Stream.of(options)).toArray(String[]::new));
  }

  Path file(String data) {
    try {
      return Files.writeString(folder.resolve("data.csv"), data);
    } catch (IOException e) {
      throw new java.io.UncheckedIOException(e);
    }
  }

  /** A header and some rows. */
  static String csv(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  /** A closed form at the uneven times. */
  static String course(String name, DoubleUnaryOperator truth) {
    return csv("t," + name, TIMES.length, i -> TIMES[i] + "," + truth.applyAsDouble(TIMES[i]));
  }

  static double cell(Result fit, String name, String column) {
    Table table = fit.table("estimates");
    return table.number(
        IntStream.range(0, table.rows())
            .filter(row -> name.equals(table.get(row, "name")))
            .findFirst()
            .orElseThrow(),
        column);
  }

  static void assertEstimate(double expected, Result fit, String name) {
    assertClose(expected, cell(fit, name, "estimate"), 2e-5);
  }

  static void assertClose(double expected, Object actual, double relative) {
    assertEquals(expected, (Double) actual, relative * Math.abs(expected));
  }

  static void assertNoted(Result fit, String words) {
    assertTrue(fit.notes().stream().anyMatch(note -> note.contains(words)), fit.notes().toString());
  }

  void assertRefused(String words, String model, String data, String... options) {
    String message =
        assertThrows(ForagerException.class, () -> fit(model, data, options)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
