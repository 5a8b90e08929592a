package org.forager.sweep;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.Version;
import org.forager.core.WholeFile;
import org.forager.core.analysis.Context;

/** A study under way. Its findings gather in a folder beside the output until all are there. */
public final class Sweep {
  private static final String PLAN = "plan.txt";

  /** Holds a digest of the command that began this sweep with {@code --restart}. */
  private static final String RESTARTED = "restarted.txt";

  /** How many points there were, how many failed, and why the first of those did. */
  public record Tally(int points, int failed, String firstReason) {}

  private final PointTask study;
  private final Path output;
  private final Path folder;
  private final List<String> plan;

  /**
   * Begins, or takes up what an earlier process left, unless that was for something else.
   *
   * @param onlyReads whether no point will be run, so that a changed model can mix nothing in
   */
  public Sweep(PointTask study, Path output, boolean onlyReads, Consumer<String> report)
      throws IOException {
    this.study = study;
    this.output = output;
    this.folder = folder(output);
    Map<String, String> parts = study.fingerprints();
    if (!isUnderWay(output)) {
      WholeFile.write(folder.resolve(PLAN), String.join("\n", lines(parts)) + "\n");
    }
    this.plan = Files.readAllLines(folder.resolve(PLAN));
    for (String part : changes(parts, plan)) {
      if (part.equals(PointTask.VERSION)) {
        report.accept(
            "Note: Another release of Forager began this sweep, and its finished points are kept. This is "
                + Version.number()
                + ".");
      } else if (part.equals(PointTask.MODEL) && onlyReads) {
        report.accept(
            "Note: The model has changed since this sweep began, or another release read it. The results are those of the model as it was then.");
      } else {
        throw ForagerException.model(
            "sweep-changed",
            "This unfinished sweep cannot be resumed: "
                + part
                + " has changed since it began. "
                + (part.equals(PointTask.MODEL)
                    ? "If every point is done, --merge writes the table. "
                    : "")
                + "To keep its results, undo the change or write to another file; --restart discards them.",
            Place.of(folder.toString()));
      }
    }
  }

  private static List<String> lines(Map<String, String> parts) {
    return parts.entrySet().stream().map(part -> part.getKey() + ": " + part.getValue()).toList();
  }

  private static List<String> changes(Map<String, String> parts, List<String> plan) {
    return parts.keySet().stream()
        .filter(part -> !plan.contains(part + ": " + parts.get(part)))
        .toList();
  }

  /**
   * Cancels an earlier sweep's job, discards its findings, and begins anew. The very command that
   * did so resumes instead, because repeating a command is how every sweep is resumed.
   */
  public static Sweep restart(
      PointTask study, Path output, List<String> command, Consumer<String> report)
      throws IOException {
    Fingerprint digest = new Fingerprint();
    command.forEach(digest::add);
    lines(study.fingerprints()).forEach(digest::add);
    String mark = digest.hex();
    Path marked = folder(output).resolve(RESTARTED);
    if (Files.exists(marked) && Files.readString(marked).equals(mark)) {
      report.accept(
          "This command has restarted the sweep already, so it goes on. To discard the results once more, delete "
              + folder(output)
              + ".");
      return new Sweep(study, output, false, report);
    }
    SlurmQueue queue = new SlurmQueue(folder(output));
    if (queue.isUsed()) {
      queue.cancel().forEach(job -> report.accept("Cancelled the earlier job " + job.id() + "."));
    }
    discard(output);
    Sweep sweep = new Sweep(study, output, false, report);
    WholeFile.write(marked, mark);
    return sweep;
  }

  public static boolean isUnderWay(Path output) {
    return Files.exists(folder(output).resolve(PLAN));
  }

  /** Deletes the findings. The folder is renamed first, so that no process sees a part of it. */
  public static void discard(Path output) throws IOException {
    if (!isUnderWay(output)) {
      return;
    }
    Path gone =
        Files.move(
            folder(output),
            folder(output).resolveSibling("forager-discarded-" + UUID.randomUUID()));
    try (Stream<Path> files = Files.walk(gone)) {
      // A network file system keeps a file that a last task holds open. The table is safe by now.
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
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
    TidyTable table = table();
    WholeFile.write(
        output,
        out ->
            table.write(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))));
    discard(output);
    return table.tally();
  }

  /** Writes the table to a stream in place of the output file. */
  public Tally print(Writer out) throws IOException {
    TidyTable table = table();
    table.write(out);
    return table.tally();
  }

  private TidyTable table() throws IOException {
    if (!Files.readAllLines(folder.resolve(PLAN)).equals(plan)) {
      throw ForagerException.model(
          "sweep-changed",
          "Another command has restarted this sweep for something else.",
          Place.of(folder.toString()));
    }
    Journal.Entry[] entries = new Journal.Entry[size()];
    Journal.scan(folder, Shard.WHOLE, entry -> entries[entry.point()] = entry);
    long missing = Arrays.stream(entries).filter(Objects::isNull).count();
    if (missing > 0) {
      throw ForagerException.model(
          "sweep-unfinished",
          missing
              + " of "
              + size()
              + " points are not done. Run the sweep again, without --merge or --restart, to finish them.",
          Place.of(folder.toString()));
    }
    return new TidyTable(study.design(), Arrays.asList(entries));
  }
}
