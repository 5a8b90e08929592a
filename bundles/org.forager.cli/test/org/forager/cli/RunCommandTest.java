package org.forager.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.forager.core.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  private static final String MODEL =
      """
      /** </p><script>alert(1)</script> */
      model Decay
      parameter k = 1
      state x starts 1
      x' = -k * x
      scenario explosive { k = -1e3 }
      analysis boom = simulate(until: 10, scenario: explosive)
      analysis `../course` = simulate(until: 1)
      analysis own = simulate(until: 1, set: { k = 3 })
      """;

  @TempDir Path folder;

  private Path model() throws IOException {
    return Files.writeString(folder.resolve("decay.crm"), MODEL);
  }

  private double end(String file) throws IOException {
    return Double.parseDouble(Files.readAllLines(folder.resolve(file)).getLast().split(",", -1)[1]);
  }

  @Test
  void aFailingAnalysisDoesNotLoseTheRest() throws IOException {
    Invocation run = Invocation.of("run", model(), "-o", folder.resolve("out"), "--set", "k=2");
    // The setting wins over the scenario, so nothing explodes yet.
    assertEquals(0, run.exit(), run.err());
    assertEquals(Math.exp(-2), end("out/___course.csv"), 1e-7);
    assertEquals(Math.exp(-3), end("out/own.csv"), 1e-7);
    assertTrue(run.out().contains("has its own 'k'"), run.out());

    run = Invocation.of("run", model(), "-o", folder.resolve("out"));
    assertEquals(3, run.exit(), run.err());
    assertEquals(Math.exp(-1), end("out/___course.csv"), 1e-7);
    assertTrue(Files.readString(folder.resolve("out/own.svg")).startsWith("<svg"));
    String page = Files.readString(folder.resolve("out/report.html"));
    for (String part :
        List.of(
            "Failed.",
            "Diagram of Decay",
            "class=\"math\"",
            "forager simulate decay.crm --until=1 --set=k=3",
            "1e-8",
            "x' = -k * x",
            "&lt;script&gt;",
            Version.number())) {
      assertTrue(page.contains(part), part);
    }
    assertFalse(Pattern.compile("<script|src=|href=\"[^#]").matcher(page).find());
  }

  @Test
  void aWrongNameIsRefusedBeforeAnyWork() throws IOException {
    Invocation run = Invocation.of("run", model(), "own", "bom", "-o", folder.resolve("out"));
    assertEquals(2, run.exit());
    assertTrue(run.err().contains("'boom'"), run.err());
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void equationsComeInEachFormat() throws IOException {
    assertTrue(
        Invocation.of("equations", model(), "--set", "k=2").out().contains("k = 2   // set"));
    assertTrue(
        Invocation.of("equations", model(), "--latex")
            .out()
            .contains("{\\frac{\\mathrm{d}x}{\\mathrm{d}t}} &= - k \\, x"));
    assertTrue(Invocation.of("equations", model(), "--format", "csv").out().contains(",-1,k * x,"));
    assertTrue(
        Invocation.of("export", model(), "--to", "latex").out().startsWith("\\documentclass"));
    assertTrue(Invocation.of("diagram", model(), "--at", "1").out().contains(">0.368<"));
    assertEquals(2, Invocation.of("diagram", model(), "--at", "1,5").exit());
  }
}
