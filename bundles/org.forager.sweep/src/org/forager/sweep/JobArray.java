package org.forager.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A sweep's shards as a Slurm job array. */
public final class JobArray {
  private static final int USUAL_SHARDS = 100;
  private static final int ROUNDS_WITHOUT_PROGRESS = 3;
  private static final long LONGEST_PAUSE_MILLIS = 30_000;
  private static final String KEPT =
      " Finished points are kept: run the sweep again, without --restart, to do the rest.";

  /** The reasons for waiting that come from the request itself, so that no turn ever comes. */
  private static final String OVER_A_LIMIT =
      "Partition(Time|Node)Limit|PartitionConfig|.*Per(Job|Node)(Limit)?";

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
  private final SlurmQueue queue;

  /** The jobs that this process submitted or waited for. */
  private final Set<Slurm.Job> followed = new HashSet<>();

  public JobArray(Sweep sweep, Consumer<String> report) {
    this.sweep = sweep;
    this.report = report;
    this.queue = new SlurmQueue(sweep.folder());
  }

  /** How far the sweep is, and what its tasks are doing. */
  public String status() throws IOException {
    return status(queue.isUsed() ? queue.active() : List.of());
  }

  /** Submits the unfinished shards, unless tasks are still in the queue. */
  public void submit(Request request) throws IOException {
    List<Slurm.Task> active = queue.active();
    if (active.isEmpty()) {
      submit(request, sweep.missing(Shard.WHOLE));
      active = queue.active();
    } else {
      report.accept("Tasks of this sweep are still in the queue, so none is submitted.");
    }
    report.accept(status(active));
  }

  /**
   * Waits for the tasks, and submits unfinished shards again for as long as that gains anything and
   * nobody cancels the job.
   */
  public void finish(Request request) throws IOException {
    int fruitless = 0;
    int before = Integer.MAX_VALUE;
    while (true) {
      List<Slurm.Task> ended = await();
      int[] missing = sweep.missing(Shard.WHOLE);
      if (missing.length == 0) {
        return;
      }
      if (ended.stream().anyMatch(task -> task.state().equals("CANCELLED"))) {
        throw Slurm.failure(
            "The job was cancelled with "
                + missing.length
                + " of "
                + sweep.size()
                + " points not done."
                + KEPT);
      }
      fruitless = missing.length < before ? 0 : fruitless + 1;
      if (fruitless == ROUNDS_WITHOUT_PROGRESS) {
        throw Slurm.failure(
            missing.length
                + " points are still not done after "
                + fruitless
                + " more tries"
                + (ended.isEmpty() ? "" : " (tasks: " + counted(ended) + ")")
                + ". The tasks' logs are in "
                + sweep.folder()
                + "; they may need more --time or --mem."
                + KEPT);
      }
      before = missing.length;
      submit(request, missing);
    }
  }

  /** Waits until no task is active, and returns how those of the followed jobs ended. */
  private List<Slurm.Task> await() throws IOException {
    String last = "";
    for (long pause = 500; ; pause = Math.min(LONGEST_PAUSE_MILLIS, pause * 9 / 8)) {
      List<Slurm.Task> tasks = queue.tasks();
      List<Slurm.Task> active = tasks.stream().filter(Slurm.Task::isActive).toList();
      if (active.isEmpty()) {
        List<Slurm.Task> ended =
            tasks.stream().filter(task -> followed.contains(task.job())).toList();
        followed.clear();
        return ended;
      }
      active.forEach(task -> followed.add(task.job()));
      String status = status(active);
      if (!status.equals(last)) {
        report.accept(status);
        last = status;
      }
      Slurm.pause(pause);
    }
  }

  private String status(List<Slurm.Task> active) throws IOException {
    int done = sweep.size() - sweep.missing(Shard.WHOLE).length;
    return done
        + " of "
        + sweep.size()
        + " points done"
        + (active.isEmpty() ? "." : "; tasks: " + counted(active) + ".")
        + active.stream()
            .filter(task -> task.isHeldUp() && task.reason().matches(OVER_A_LIMIT))
            .findFirst()
            .map(
                task ->
                    " The job asks for more than Slurm allows here, so it will not start. Cancel it with '"
                        + String.join(" ", task.job().cancelCommand())
                        + "', and ask for less or for another partition.")
            .orElse("");
  }

  /** As {@code 2 pending (PartitionTimeLimit), 1 running}. */
  private static String counted(List<Slurm.Task> tasks) {
    Map<String, Long> counts =
        tasks.stream()
            .collect(
                Collectors.groupingBy(
                    task ->
                        task.state().toLowerCase(Locale.ROOT)
                            + (task.isHeldUp() ? " (" + task.reason() + ")" : ""),
                    TreeMap::new,
                    Collectors.counting()));
    return counts.entrySet().stream()
        .map(state -> state.getValue() + " " + state.getKey())
        .collect(Collectors.joining(", "));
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
    String script = script(request.command(), Path.of("").toAbsolutePath(), shards, settings());
    Slurm.Job job = queue.submit(script, tasks, request.options());
    followed.add(job);
    report.accept(
        "Submitted job "
            + job.id()
            + " with "
            + tasks.cardinality()
            + " of "
            + shards
            + " shards. '"
            + String.join(" ", job.cancelCommand())
            + "' cancels it.");
  }

  /** What a task needs to run as this process does, on a cluster that passes on no variables. */
  private static Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>(System.getenv());
    settings.keySet().removeIf(name -> !name.matches("FORAGER_\\w+|XDG_(CACHE|DATA|CONFIG)_HOME"));
    settings.put("JAVA_HOME", System.getProperty("java.home"));
    return settings;
  }

  static String script(
      List<String> command, Path folder, int shards, Map<String, String> settings) {
    return "#!/bin/sh\n"
        + ("cd " + quoted(folder.toString()) + " || exit 1\n")
        + settings.entrySet().stream()
            .map(setting -> "export " + setting.getKey() + "=" + quoted(setting.getValue()) + "\n")
            .collect(Collectors.joining())
        + "export FORAGER_OPTS=\"-XX:MaxRAMPercentage=70 ${FORAGER_OPTS:-}\"\n"
        + ("exec " + command.stream().map(JobArray::quoted).collect(Collectors.joining(" ")))
        + (" --shard \"$((SLURM_ARRAY_TASK_ID + 1))/" + shards + "\"\n");
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
