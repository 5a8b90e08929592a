package org.forager.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.plugins.Installation;
import org.forager.sweep.JobArray;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options of a sweep that concern Slurm. */
final class SlurmOptions {
  @CommandLine.Option(
      names = "--slurm",
      description = "Runs it as a Slurm job array, waits, submits failed shards again, and merges.")
  boolean chosen;

  @CommandLine.Option(
      names = "--shards",
      paramLabel = "N",
      description = "How many tasks the array has. Default: up to 100.")
  int shards;

  @CommandLine.Option(
      names = "--partition",
      paramLabel = "NAME",
      description = "Slurm's partition.")
  String partition = "";

  @CommandLine.Option(
      names = "--time",
      paramLabel = "LIMIT",
      description = "Each task's time, as sbatch takes it: 30, 2:00:00.")
  String time = "";

  @CommandLine.Option(
      names = "--mem",
      paramLabel = "SIZE",
      description = "Each task's memory, as sbatch takes it: 2G.")
  String memory = "";

  @CommandLine.Option(
      names = "--account",
      paramLabel = "NAME",
      description = "The account to charge.")
  String account = "";

  @CommandLine.Option(names = "--no-wait", description = "Submits and returns.")
  boolean noWait;

  void check() {
    if (shards < 0) {
      throw ForagerException.usage("--shards needs a whole number of 1 or more.");
    }
    if (!chosen && (noWait || shards > 0 || !(partition + time + memory + account).isEmpty())) {
      throw ForagerException.usage(
          "--shards, --partition, --time, --mem, --account and --no-wait need --slurm.");
    }
  }

  /** {@code words} are what followed {@code sweep}; each task repeats them. */
  JobArray.Request request(List<String> words, @Nullable Integer threads) {
    List<String> command =
        new ArrayList<>(
            List.of(Installation.current().folder().resolve("forager").toString(), "sweep"));
    command.addAll(words);
    List<String> options =
        Stream.of(
                "--partition=" + partition,
                "--time=" + time,
                "--mem=" + memory,
                "--account=" + account,
                "--cpus-per-task=" + (threads == null ? 1 : threads))
            .filter(option -> !option.endsWith("="))
            .toList();
    return new JobArray.Request(command, options, shards);
  }
}
