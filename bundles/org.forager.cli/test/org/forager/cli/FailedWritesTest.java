package org.forager.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Full disks, closed pipes and interrupts, met by a real process. */
@EnabledOnOs(OS.LINUX)
class FailedWritesTest {
  @TempDir Path folder;

  /** What a script prints, in which "$@" starts Forager. */
  private String run(String script) throws Exception {
    Files.writeString(
        folder.resolve("m.crm"),
        "model M parameter k = 1 state x starts 1 state v starts 0 x' = v v' = -k * x");
    ProcessBuilder builder =
        new ProcessBuilder(
                "bash",
                "-c",
                script,
                "test",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "org.forager.cli.Main")
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("FORAGER_HOME", folder.resolve("home").toString());
    return new String(builder.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @Test
  void aSweepThatCannotWriteSaysSoAlsoIntoAPipe() throws Exception {
    String out =
        run(
            "ulimit -f 20; \"$@\" sweep simulate m.crm --until 1 --step 0.5 --grid k=1..2:1500 -o u.csv | cat; echo exit ${PIPESTATUS[0]}");
    assertTrue(out.contains("[cannot-write]") && out.endsWith("exit 1\n"), out);
  }

  @Test
  void aClosedPipeDoesNotCostTheChart() throws Exception {
    String out =
        run("\"$@\" simulate m.crm --until 1 --plot c.svg | true; echo exit ${PIPESTATUS[0]}");
    assertTrue(Files.exists(folder.resolve("c.svg")) && out.endsWith("exit 0\n"), out);
  }

  @Test
  void anInterruptLeavesNoHiddenFile() throws Exception {
    String out =
        run(
            "mkdir out; \"$@\" simulate m.crm --until 1e7 --step 1 -o out/long.csv & "
                + "while kill -0 $! && [ -z \"$(ls -A out)\" ]; do sleep 0.1; done; kill -TERM $!; wait $!; echo exit $? left $(ls -A out)");
    assertTrue(out.endsWith("exit 143 left\n"), out);
  }
}
