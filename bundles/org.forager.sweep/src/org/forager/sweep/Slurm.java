package org.forager.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.core.Place;

/**
 * The few Slurm commands that a job array needs. No shell comes between them and their arguments.
 */
final class Slurm {
  private static final int TRIES = 6;

  private Slurm() {}

  /** How many tasks one array may have here. */
  static int largestArray() throws IOException {
    return largestArray(call(List.of("scontrol", "show", "config")));
  }

  /**
   * Indices must lie below MaxArraySize, and every task counts towards the whole cluster's
   * MaxJobCount.
   */
  static int largestArray(String config) {
    int size = setting(config, "MaxArraySize", 1001);
    if (size == 0) {
      throw failure("This cluster allows no job arrays. Submit shards yourself, with --shard I/N.");
    }
    return Math.min(
        Math.min(size, setting(config, "max_array_tasks", size)),
        Math.max(1, setting(config, "MaxJobCount", 10_000) / 2));
  }

  /** The state of each task of this name that is still queued, running or ending. */
  static List<String> active(String job) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return call(List.of("squeue", "--noheader", "--array", "--name=" + job, "--format=%T"))
            .lines()
            .toList();
      } catch (ForagerException busy) {
        // A loaded controller often times out, and that says nothing about the job.
        if (attempt == TRIES) {
          throw busy;
        }
        pause(1000L << attempt);
      }
    }
  }

  /** Submits a script as an array, and returns the job's id. */
  static String submit(String job, Path script, BitSet tasks, List<String> options)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of("sbatch", "--parsable", "--job-name=" + job, "--array=" + ranges(tasks)));
    command.add("--chdir=" + script.getParent());
    command.add("--output=task-%A_%a.log");
    command.addAll(options);
    command.add(script.toString());
    return call(command)
        .lines()
        .filter(line -> line.matches("\\d+(;.*)?"))
        .map(line -> line.split(";", -1)[0])
        .findFirst()
        .orElse("?");
  }

  /** As {@code 0-3,7}. */
  static String ranges(BitSet tasks) {
    StringJoiner text = new StringJoiner(",");
    for (int first = tasks.nextSetBit(0);
        first >= 0;
        first = tasks.nextSetBit(tasks.nextClearBit(first))) {
      int last = tasks.nextClearBit(first) - 1;
      text.add(first == last ? "" + first : first + "-" + last);
    }
    return text.toString();
  }

  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  static ForagerException failure(String text) {
    return ForagerException.model("slurm-failed", text, Place.NOWHERE);
  }

  private static int setting(String config, String name, int usual) {
    Matcher value = Pattern.compile("\\b" + name + "\\s*=\\s*(\\d{1,9})\\b").matcher(config);
    return value.find() ? Integer.parseInt(value.group(1)) : usual;
  }

  private static String call(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    // A user's defaults for squeue could hide the job.
    builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
    Process process;
    try {
      process = builder.start();
    } catch (IOException absent) {
      throw failure(
          "Slurm's command '"
              + command.getFirst()
              + "' cannot be started. Run this on the cluster, or leave out --slurm.");
    }
    CompletableFuture<String> complaint =
        CompletableFuture.supplyAsync(
            () ->
                process
                    .errorReader(StandardCharsets.UTF_8)
                    .lines()
                    .collect(Collectors.joining(" ")));
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw failure("Slurm refused: " + complaint.join());
    }
    return printed;
  }
}
