package org.forager.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir Path folder;
  private Path decay;

  @BeforeEach
  void write() throws IOException {
    decay =
        model(
            "model Decay\nparameter rate = 1\nstate x starts 2\nx' = -rate * x\nscenario quick { rate = 3 }\n");
  }

  private Path model(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "model", ".crm"), text);
  }

  private static double lastCell(String csv) {
    return Double.parseDouble(csv.substring(csv.lastIndexOf(',') + 1));
  }

  @Test
  void aSettingWinsOverAScenario() {
    Invocation run =
        Invocation.of(
            "simulate",
            decay,
            "--until=1",
            "--step",
            "0.5",
            "--format",
            "csv",
            "--scenario",
            "quick",
            "--set",
            "x=5");
    assertEquals(List.of("t,x", "0,5"), run.out().lines().limit(2).toList());
    assertEquals(4, run.out().lines().count());
    assertEquals(5 * Math.exp(-3), lastCell(run.out()), 1e-7);
  }

  @Test
  void repeatAddsTheBestTimeToJson() {
    Invocation run =
        Invocation.of("simulate", decay, "--until", "1", "--format", "json", "--repeat", "2");
    JsonObject summary =
        JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonObject("summary");
    assertTrue(summary.has("solver") && summary.has("bestMillis"), summary.toString());
  }

  @Test
  void aFileEndingChoosesTheFormat() throws IOException {
    Path csv = folder.resolve("out/x.csv");
    Path svg = folder.resolve("out/x.svg");
    assertEquals(
        "", Invocation.of("simulate", decay, "--until", "2", "-o", csv, "--plot", svg).out());
    assertEquals(2 * Math.exp(-2), lastCell(Files.readString(csv)), 1e-7);
    assertTrue(Files.readString(svg).contains("<svg"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simulat|--until|1|Did you mean 'simulate'?",
        "simulate|--untl|1|Did you mean '--until'?",
        "simulate|--set|rte=1|Did you mean 'rate'?",
        "simulate|--set|rate=1,5|a point for decimals",
        "simulate|--scenario|quik|Did you mean 'quick'?",
        "simulate|--format|xml|text, csv, json",
        "simulate|--plot|x.gif|.svg, .png or .pdf",
        "simulate|--threads|0|1 or more",
        "export|--to|fortran|no export format 'fortran'"
      })
  void wrongUsageExitsWithTwoAndAHint(String command, String option, String value, String hint) {
    Invocation run = Invocation.of(command, decay, option, value);
    assertEquals(2, run.exit(), run.err());
    assertTrue(run.err().contains(hint), run.err());
    assertEquals("", run.out());
  }

  @Test
  void aMistakeExitsWithOneAndItsPlace() throws IOException {
    Path wrong = model("model Wrong\nstate x starts 1\nx' = -rate * x\n");
    for (String command : List.of("check", "simulate")) {
      Invocation run = Invocation.of(command, wrong);
      assertEquals(1, run.exit());
      assertTrue(
          run.err().startsWith(wrong + ":3:7: error: ") && run.err().contains("[unknown-name]"),
          run.err());
    }
    assertEquals(1, Invocation.of("check", folder.resolve("absent.crm")).exit());
  }

  @Test
  void aBlowUpExitsWithThreeAndKeepsTheRows() throws IOException {
    Invocation run =
        Invocation.of(
            "simulate",
            model("model Boom\nstate x starts 1\nx' = x^2\n"),
            "--until",
            "2",
            "--step",
            "0.4",
            "--format",
            "csv");
    assertEquals(3, run.exit());
    assertEquals(5, lastCell(run.out()), 1e-5);
    assertTrue(run.err().contains(":3:"), run.err());
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe,0", "No space left on device,1"})
  void aFailedWriteEndsCleanly(String reason, int exit) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new java.nio.file.FileSystemException(null, null, reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<String> words =
        List.of("simulate", decay.toString(), "--until", "1", "--step", "1e-4", "--format", "csv");
    assertEquals(exit, Main.run(words, new Console(InputStream.nullInputStream(), failing, err)));
    assertEquals(exit, err.toString(StandardCharsets.UTF_8).lines().count());
  }

  @Test
  void everyCommandHasHelp() {
    List<String> names =
        Invocation.of("--help")
            .out()
            .lines()
            .filter(line -> line.matches("  \\w.*"))
            .map(line -> line.strip().split(" ", 2)[0])
            .toList();
    assertTrue(
        names.containsAll(List.of("simulate", "invasion", "check", "ide")), names.toString());
    for (String name : names) {
      Invocation help = Invocation.of(name, "--help");
      assertTrue(help.out().startsWith("Usage: forager " + name), help.toString());
    }
  }
}
