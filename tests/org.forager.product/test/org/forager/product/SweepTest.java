package org.forager.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps that are killed, here and on a real Slurm, end with the table of one that was not. */
class SweepTest {
  private static final String MODEL =
      """
      model Cycle
      parameter K = 4
      resource R { starts 1  renews logistic(R, 1, K) }
      consumer C { starts 1  eats R at R handling 1 efficiency 1  loses 0.3 }
      """;

  @TempDir static Path folder;
  private static Shell shell;
  private static String expected;
  private static Process slurm;

  @BeforeAll
  static void runUndisturbedAndStartSlurm() throws IOException, InterruptedException {
    shell =
        Unpacked.shell(folder).with("SLURM_CONF", folder.resolve("slurm/slurm.conf").toString());
    Files.writeString(folder.resolve("a model's file.crm"), MODEL);
    shell.run(sweep("local.csv")).orFail();
    expected = Files.readString(folder.resolve("local.csv"));
    assertEquals(1 + 2 * 64, expected.lines().count());
    slurm =
        shell
            .prepare(
                Shell.ROOT.resolve("releng/scripts/slurm"),
                folder.resolve("slurm"),
                freePort(),
                freePort())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("slurm.log").toFile())
            .start();
    await(
        slurm,
        () ->
            Files.exists(folder.resolve("slurm/node.pid"))
                && shell.run("sinfo", "-h", "-o", "%T").out().contains("idle"));
  }

  @AfterAll
  static void stopSlurm() {
    if (slurm != null) {
      Shell.stop(slurm);
    }
  }

  private static Object[] sweep(String output, String... more) {
    Stream<Object> usual =
        Stream.of(
            Unpacked.FORAGER,
            "sweep",
            "simulate",
            "a model's file.crm",
            "--until",
            1e5,
            "--step",
            1e5,
            "--grid",
            "K=3..6:64",
            "-o",
            output);
    return Stream.concat(usual, Stream.of(more)).toArray();
  }

  private static boolean hasFindings(String output, String shard) {
    File[] journals =
        folder.resolve(output + ".sweep").toFile().listFiles((dir, name) -> name.startsWith(shard));
    return journals != null && Arrays.stream(journals).anyMatch(journal -> journal.length() > 0);
  }

  private static void await(Process process, BooleanSupplier happened) throws InterruptedException {
    long end = System.currentTimeMillis() + 120_000;
    while (!happened.getAsBoolean()) {
      assertTrue(
          process.isAlive() && System.currentTimeMillis() < end, "It ended, or took too long.");
      Thread.sleep(10);
    }
  }

  @Test
  void aKilledSweepResumes() throws IOException, InterruptedException {
    Process first = shell.prepare(sweep("killed.csv", "--threads", "1")).start();
    await(first, () -> hasFindings("killed.csv", "1-of-1"));
    Shell.stop(first);
    assertFalse(Files.exists(folder.resolve("killed.csv")));
    Shell.Outcome second = shell.run(sweep("killed.csv"));
    assertTrue(second.err().startsWith("Resuming: "), second.err());
    assertEquals(expected, Files.readString(folder.resolve("killed.csv")));
  }

  @Test
  void aKilledTaskIsSubmittedAgain() throws IOException, InterruptedException {
    Path log = folder.resolve("sweep.log");
    Process sweep =
        start(
            log,
            sweep(
                "cluster.csv",
                "--slurm",
                "--shards",
                "9",
                "--partition",
                "short",
                "--time",
                "7",
                "--mem",
                "900M"));
    try {
      await(sweep, () -> hasFindings("cluster.csv", "1-of-4"));
      shell.run("scancel", "--batch", "--signal=KILL", queued("%F").getFirst() + "_0").orFail();
      assertTrue(queued("%P %l %m").contains("short 7:00 900M"));
      assertTrue(sweep.waitFor(3, TimeUnit.MINUTES), Files.readString(log));
    } finally {
      Shell.stop(sweep);
    }
    assertTrue(Files.readString(log).contains("with 4 of 4 shards"), Files.readString(log));
    assertTrue(Files.readString(log).contains("with 1 of 4 shards"), Files.readString(log));
    assertEquals(expected, Files.readString(folder.resolve("cluster.csv")));
  }

  @Test
  void aRestartCancelsTheOldJobAndItsRepeatMerges() throws IOException, InterruptedException {
    shell
        .run(sweep("again.csv", "--slurm", "--partition", "short", "--time", "30", "--no-wait"))
        .orFail();
    String old = queued("%F").getFirst();
    Object[] command =
        sweep(
            "again.csv",
            "--slurm",
            "--shards",
            "1",
            "--partition",
            "lab",
            "--no-wait",
            "--restart");
    ProcessBuilder bare = shell.prepare(command).redirectErrorStream(true);
    bare.environment().put("SBATCH_EXPORT", "NONE");
    String said = new String(bare.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertTrue(
        said.contains("Cancelled the earlier job " + old) && said.contains("Submitted"), said);
    await(slurm, () -> queued("%F").isEmpty());
    assertTrue(shell.run(command).orFail().startsWith("Wrote 64 points"));
    assertEquals(expected, Files.readString(folder.resolve("again.csv")));
  }

  @Test
  void aJobOverALimitSaysWhyAndStaysCancelled() throws IOException, InterruptedException {
    Path log = folder.resolve("limit.log");
    Process sweep =
        start(log, sweep("limit.csv", "--slurm", "--partition", "short", "--time", "30"));
    try {
      await(sweep, () -> shell.run("cat", log).out().contains("4 pending (PartitionTimeLimit)"));
      shell.run("scancel", queued("%F").getFirst()).orFail();
      assertTrue(sweep.waitFor(1, TimeUnit.MINUTES), Files.readString(log));
    } finally {
      Shell.stop(sweep);
    }
    assertEquals(1, sweep.exitValue());
    assertTrue(Files.readString(log).contains("The job was cancelled"), Files.readString(log));
    assertEquals(List.of(), queued("%F"));
  }

  private static Process start(Path log, Object... words) throws IOException {
    return shell.prepare(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  private static List<String> queued(String format) {
    return shell.run("squeue", "--all", "-h", "-o", format).orFail().lines().toList();
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
