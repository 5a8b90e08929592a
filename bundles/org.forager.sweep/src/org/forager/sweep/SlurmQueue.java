package org.forager.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.forager.core.WholeFile;

/**
 * One sweep's jobs in Slurm's queue. Their name comes from the sweep's folder, so the queue itself
 * says what is under way, whenever this process was killed.
 */
final class SlurmQueue {
  private static final long PAUSE_MILLIS = 500;

  private final String name;
  private final Path script;
  private final Path cluster;

  SlurmQueue(Path folder) {
    this.name =
        "forager-" + new Fingerprint().add(folder.toAbsolutePath().normalize().toString()).hex();
    this.script = folder.toAbsolutePath().resolve("task.sh");
    this.cluster = folder.resolve("cluster.txt");
  }

  /** Whether a job was ever submitted; if not, this machine may have no Slurm to ask. */
  boolean isUsed() {
    return Files.exists(script);
  }

  List<Slurm.Task> tasks() throws IOException {
    return Slurm.tasks(name, Files.exists(cluster) ? Files.readString(cluster).strip() : "");
  }

  List<Slurm.Task> active() throws IOException {
    return tasks().stream().filter(Slurm.Task::isActive).toList();
  }

  Slurm.Job submit(String text, BitSet tasks, List<String> options) throws IOException {
    WholeFile.write(script, text);
    Slurm.Job job = Slurm.submit(name, script, tasks, options);
    WholeFile.write(cluster, job.cluster());
    return job;
  }

  /** Cancels what is queued or running, and waits until none of it can write any more. */
  List<Slurm.Job> cancel() throws IOException {
    List<Slurm.Job> jobs = active().stream().map(Slurm.Task::job).distinct().toList();
    for (Slurm.Job job : jobs) {
      Slurm.cancel(job);
    }
    while (!jobs.isEmpty() && !active().isEmpty()) {
      Slurm.pause(PAUSE_MILLIS);
    }
    return jobs;
  }
}
