package org.forager.acceptance.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.forager.core.model.Model;
import org.forager.core.model.Run;

/** Runs models and other programs for the tests of exchange. */
final class Courses {
  private Courses() {}

  /** A row for each time. */
  static List<double[]> of(Model model, double[] times, List<String> columns) {
    List<double[]> rows = new ArrayList<>();
    model.simulate(Run.at(times, columns), (t, values) -> rows.add(values.clone())).orThrow();
    return rows;
  }

  static double[] times(double until, int steps) {
    return IntStream.rangeClosed(0, steps).mapToDouble(i -> until * i / steps).toArray();
  }

  /** What a program prints, if it succeeds. */
  static String output(Path folder, List<String> command) throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path errors = Files.createTempFile(folder, "errors", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(errors.toFile());
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.start();
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), command + " did not finish");
      assertEquals(0, process.exitValue(), Files.readString(out) + Files.readString(errors));
      return Files.readString(out);
    } finally {
      process.destroyForcibly();
    }
  }
}
