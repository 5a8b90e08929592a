package org.forager.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.forager.core.WholeFile;

/**
 * A sweep's shards as a Slurm job array. The job's name comes from the sweep's folder, so the queue
 * itself says what is under way, whenever this process was killed.
 */
public final class JobArray {
  private static final int USUAL_SHARDS = 100;
  private static final int ROUNDS_WITHOUT_PROGRESS = 3;
  private static final long LONGEST_PAUSE_MILLIS = 30_000;

  /**
   * What to ask of Slurm.
   *
   * @param command runs the sweep here; each task adds its shard
   * @param options for sbatch
   * @param shards how many are wanted; 0 lets Forager choose
   */
  public record Request(List<String> command, List<String> options, int shards) {}

  private final Sweep sweep;
  private final Consumer<String> report;
  private final String job;

  public JobArray(Sweep sweep, Consumer<String> report) {
    this.sweep = sweep;
    this.report = report;
    this.job =
        "forager-"
            + new Fingerprint().add(sweep.folder().toAbsolutePath().normalize().toString()).hex();
  }

  /** How far the sweep is, and what its tasks are doing. */
  public String status() throws IOException {
    return status(Files.exists(script()) ? Slurm.active(job) : List.of());
  }

  /** Submits the unfinished shards, unless tasks are still in the queue. */
  public void submit(Request request) throws IOException {
    if (Slurm.active(job).isEmpty()) {
      submit(request, sweep.missing(Shard.WHOLE));
    } else {
      report.accept("Tasks of this sweep are still in the queue, so none is submitted.");
    }
  }

  /**
   * Waits for the tasks, and submits unfinished shards again for as long as that gains anything.
   */
  public void finish(Request request) throws IOException {
    int fruitless = 0;
    int before = Integer.MAX_VALUE;
    while (true) {
      await();
      int[] missing = sweep.missing(Shard.WHOLE);
      if (missing.length == 0) {
        return;
      }
      fruitless = missing.length < before ? 0 : fruitless + 1;
      if (fruitless == ROUNDS_WITHOUT_PROGRESS) {
        throw Slurm.failure(
            missing.length
                + " points are still not done after "
                + fruitless
                + " more tries. The tasks' logs are in "
                + sweep.folder()
                + "; they may need more --time or --mem.");
      }
      before = missing.length;
      submit(request, missing);
    }
  }

  private void await() throws IOException {
    String last = "";
    long pause = 500;
    for (List<String> states = Slurm.active(job); !states.isEmpty(); states = Slurm.active(job)) {
      String status = status(states);
      if (!status.equals(last)) {
        report.accept(status);
        last = status;
      }
      Slurm.pause(pause);
      pause = Math.min(LONGEST_PAUSE_MILLIS, pause * 9 / 8);
    }
  }

  private String status(List<String> states) throws IOException {
    Map<String, Long> counts =
        states.stream()
            .collect(
                Collectors.groupingBy(
                    state -> state.toLowerCase(Locale.ROOT), TreeMap::new, Collectors.counting()));
    String tasks =
        counts.entrySet().stream()
            .map(state -> state.getValue() + " " + state.getKey())
            .collect(Collectors.joining(", "));
    int done = sweep.size() - sweep.missing(Shard.WHOLE).length;
    return done
        + " of "
        + sweep.size()
        + " points done"
        + (tasks.isEmpty() ? "." : "; tasks: " + tasks + ".");
  }

  private void submit(Request request, int[] missing) throws IOException {
    if (missing.length == 0) {
      return;
    }
    int wanted = Math.min(sweep.size(), request.shards() == 0 ? USUAL_SHARDS : request.shards());
    int shards = Math.min(wanted, Slurm.largestArray());
    if (shards < wanted) {
      report.accept(
          "This cluster allows "
              + shards
              + " tasks in an array, so there are "
              + shards
              + " shards.");
    }
    BitSet tasks = new BitSet();
    Arrays.stream(missing).forEach(point -> tasks.set(point % shards));
    WholeFile.write(script(), script(request.command(), Path.of("").toAbsolutePath(), shards));
    String id = Slurm.submit(job, script(), tasks, request.options());
    report.accept(
        "Submitted job "
            + id
            + " with "
            + tasks.cardinality()
            + " of "
            + shards
            + " shards. 'scancel "
            + id
            + "' cancels it.");
  }

  private Path script() {
    return sweep.folder().toAbsolutePath().resolve("task.sh");
  }

  static String script(List<String> command, Path folder, int shards) {
    return "#!/bin/sh\n"
        + ("cd " + quoted(folder.toString()) + " || exit 1\n")
        + "export FORAGER_OPTS=\"-XX:MaxRAMPercentage=70 ${FORAGER_OPTS:-}\"\n"
        + ("exec " + command.stream().map(JobArray::quoted).collect(Collectors.joining(" ")))
        + (" --shard \"$((SLURM_ARRAY_TASK_ID + 1))/" + shards + "\"\n");
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
