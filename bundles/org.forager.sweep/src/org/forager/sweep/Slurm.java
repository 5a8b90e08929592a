package org.forager.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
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

  private static final Set<String> ENDED =
      Set.of(
          "BOOT_FAIL",
          "CANCELLED",
          "COMPLETED",
          "DEADLINE",
          "FAILED",
          "NODE_FAIL",
          "OUT_OF_MEMORY",
          "PREEMPTED",
          "REVOKED",
          "TIMEOUT");

  /** A job as sbatch names it. The cluster is empty unless Slurm chose among several. */
  record Job(String id, String cluster) {
    static Job parse(String printed) {
      return printed
          .lines()
          .filter(line -> line.matches("\\d+(;.*)?"))
          .map(line -> (line + ";").split(";", -1))
          .map(parts -> new Job(parts[0], parts[1].strip()))
          .findFirst()
          .orElse(new Job("?", ""));
    }

    List<String> cancelCommand() {
      return on(cluster, "scancel", id);
    }
  }

  /** One task of an array, with Slurm's own words for its state and the reason for that. */
  record Task(Job job, String state, String reason) {
    boolean isActive() {
      return !ENDED.contains(state);
    }

    /** Whether it waits for more than its turn. */
    boolean isHeldUp() {
      return state.equals("PENDING") && !Set.of("None", "Priority", "Resources").contains(reason);
    }
  }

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

  /** The tasks of this name, in hidden partitions too, with those that ended a short time ago. */
  static List<Task> tasks(String name, String cluster) throws IOException {
    List<String> command =
        on(
            cluster,
            "squeue",
            "--noheader",
            "--all",
            "--array",
            "--states=all",
            "--name=" + name,
            "--format=%F|%T|%r");
    for (int attempt = 1; ; attempt++) {
      try {
        return parseTasks(call(command), cluster);
      } catch (ForagerException busy) {
        // A loaded controller often times out, and that says nothing about the job.
        if (attempt == TRIES) {
          throw busy;
        }
        pause(1000L << attempt);
      }
    }
  }

  /** Asked about a cluster, squeue puts that cluster's name above the tasks. */
  static List<Task> parseTasks(String printed, String cluster) {
    return printed
        .lines()
        .map(line -> line.strip().split("\\|", 3))
        .filter(parts -> parts.length == 3)
        .map(parts -> new Task(new Job(parts[0], cluster), parts[1], parts[2]))
        .toList();
  }

  static void cancel(Job job) throws IOException {
    call(job.cancelCommand());
  }

  /** Submits a script as an array. */
  static Job submit(String job, Path script, BitSet tasks, List<String> options)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of("sbatch", "--parsable", "--job-name=" + job, "--array=" + ranges(tasks)));
    command.add("--chdir=" + script.getParent());
    command.add("--output=task-%A_%a.log");
    command.addAll(options);
    command.add(script.toString());
    return Job.parse(call(command));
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

  private static List<String> on(String cluster, String... words) {
    List<String> command = new ArrayList<>(List.of(words));
    if (!cluster.isEmpty()) {
      command.add(1, "--clusters=" + cluster);
    }
    return command;
  }

  private static int setting(String config, String name, int usual) {
    Matcher value = Pattern.compile("\\b" + name + "\\s*=\\s*(\\d{1,9})\\b").matcher(config);
    return value.find() ? Integer.parseInt(value.group(1)) : usual;
  }

  private static String call(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    // A user's defaults for squeue and scancel could hide the job.
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("SQUEUE_") || name.startsWith("SCANCEL_"));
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
