package org.forager.sweep;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.core.analysis.Context;

/** A study under way. Its findings gather in a folder beside the output until all are there. */
public final class Sweep {
  private static final String PLAN = "plan.txt";

  /** How many points there were, how many failed, and why the first of those did. */
  public record Tally(int points, int failed, String firstReason) {}

  private final PointTask study;
  private final Path output;
  private final Path folder;

  /** Begins, or takes up what an earlier process left, unless that was for something else. */
  public Sweep(PointTask study, Path output) throws IOException {
    this.study = study;
    this.output = output;
    this.folder = folder(output);
    List<String> plan =
        study.fingerprints().entrySet().stream()
            .map(part -> part.getKey() + ": " + part.getValue())
            .toList();
    if (!isUnderWay(output)) {
      WholeFile.write(folder.resolve(PLAN), String.join("\n", plan) + "\n");
    }
    List<String> before = Files.readAllLines(folder.resolve(PLAN));
    for (String part : plan) {
      if (!before.contains(part)) {
        throw ForagerException.model(
            "sweep-changed",
            "This unfinished sweep cannot be resumed: "
                + part.substring(0, part.indexOf(':'))
                + " has changed since it began. Undo the change, write to another file, or discard its results with --restart.",
            Place.of(folder.toString()));
      }
    }
  }

  public static boolean isUnderWay(Path output) {
    return Files.exists(folder(output).resolve(PLAN));
  }

  /** Deletes the findings so far; the plan goes last, so that none outlives it. */
  public static void discard(Path output) throws IOException {
    Path folder = folder(output);
    if (!Files.exists(folder.resolve(PLAN))) {
      return;
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted(Comparator.comparing(file -> file.endsWith(PLAN))).toList()) {
        Files.deleteIfExists(file);
      }
    }
    Files.delete(folder);
  }

  static Path folder(Path output) {
    return Path.of(output + ".sweep");
  }

  Path folder() {
    return folder;
  }

  public int size() {
    return study.design().size();
  }

  /** The points of a shard that have no finding yet. */
  public int[] missing(Shard shard) throws IOException {
    BitSet done = new BitSet();
    Journal.scan(folder, shard, entry -> done.set(entry.point()));
    return IntStream.range(0, size())
        .filter(point -> shard.has(point) && !done.get(point))
        .toArray();
  }

  /** Runs the missing points of a shard, each on one thread, so that threads change no result. */
  public void run(Shard shard, Context context) throws IOException {
    int[] points = missing(shard);
    AtomicInteger done = new AtomicInteger();
    Context single = context.part();
    try (Journal journal = new Journal(folder, shard)) {
      context
          .with(single.monitor())
          .map(
              points.length,
              i -> {
                journal.append(study.run(points[i], single));
                context.monitor().progress((double) done.incrementAndGet() / points.length);
                return true;
              });
    }
  }

  /** Writes the table, and only then deletes the findings. */
  public Tally merge() throws IOException {
    Journal.Entry[] entries = new Journal.Entry[size()];
    Journal.scan(folder, Shard.WHOLE, entry -> entries[entry.point()] = entry);
    long missing = Arrays.stream(entries).filter(Objects::isNull).count();
    if (missing > 0) {
      throw ForagerException.model(
          "sweep-unfinished",
          missing + " of " + size() + " points are not done. Run the sweep again to finish them.",
          Place.of(folder.toString()));
    }
    TidyTable table = new TidyTable(study.design(), Arrays.asList(entries));
    WholeFile.write(
        output,
        out ->
            table.write(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))));
    discard(output);
    return table.tally();
  }
}
