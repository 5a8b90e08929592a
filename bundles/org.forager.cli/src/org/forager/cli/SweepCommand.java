package org.forager.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.library.Forager;
import org.forager.sweep.JobArray;
import org.forager.sweep.PointTask;
import org.forager.sweep.Shard;
import org.forager.sweep.Sweep;
import org.forager.sweep.SweepDesign;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

@CommandLine.Command(
    description = {
      "Runs one analysis over many parameter sets, here or on Slurm.",
      "It takes the analysis's own options too. Run the same command again to resume."
    })
final class SweepCommand implements Command {
  private final AnalysisOptions options = new AnalysisOptions();
  private List<String> words = List.of();

  @CommandLine.Parameters(
      index = "0",
      paramLabel = "KIND",
      description = "The analysis. It comes first.")
  String kind = "";

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "MODEL",
      description = "A model file, or an SBML or XMILE file.")
  Path file = Path.of("");

  @CommandLine.Option(
      names = {"--output", "-o"},
      required = true,
      paramLabel = "FILE",
      description = "The CSV file to write, or - for standard output.")
  Path output = Path.of("");

  @CommandLine.Option(
      names = "--grid",
      paramLabel = "NAME=LO..HI:N",
      description =
          "N evenly spaced values; add :log for even ratios, or list them as NAME=A,B,C. Several are crossed.")
  List<String> grids = new ArrayList<>();

  @CommandLine.Option(
      names = "--latin",
      paramLabel = "N",
      description = "A Latin hypercube of N points.")
  int latin;

  @CommandLine.Option(
      names = "--vary",
      paramLabel = "NAME[=LO..HI]",
      description = "A side of the hypercube; by default the parameter's range.")
  List<String> varied = new ArrayList<>();

  @CommandLine.Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the hypercube. Default: 1.")
  long seed = 1;

  @CommandLine.Option(
      names = "--sets",
      paramLabel = "FILE",
      description = "A data file with a parameter set in each row.")
  @Nullable Path sets;

  @CommandLine.Option(
      names = "--label",
      paramLabel = "COLUMN",
      description =
          "A column of numbers in --sets that is only copied to the table, as text columns are.")
  List<String> labels = new ArrayList<>();

  @CommandLine.Option(
      names = "--table",
      paramLabel = "NAME",
      description = "Which table to keep, or 'summary' for one row a point. Default: the first.")
  String table = "";

  @CommandLine.Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many cores to use. Default: all, or on Slurm 1 for each task.")
  @Nullable Integer threads;

  @CommandLine.Option(
      names = "--restart",
      description =
          "Cancels an unfinished sweep and discards its results. Repeated, the same command resumes.")
  boolean restart;

  @CommandLine.Option(names = "--status", description = "Only says how far it is.")
  boolean status;

  @CommandLine.Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Does only the Ith of N shares, and writes no table.")
  @Nullable String shard;

  @CommandLine.Option(
      names = "--merge",
      description = "Only writes the table, once every shard is done.")
  boolean merge;

  @CommandLine.Mixin SlurmOptions slurm = new SlurmOptions();

  @Override
  public CommandSpec describe(List<String> args) {
    words = args;
    CommandSpec spec = Command.super.describe(args);
    if (!args.isEmpty() && !args.getFirst().startsWith("-")) {
      List<Option> declared = Analyses.options(args.getFirst());
      for (Option option : declared) {
        // The analysis keeps its option's name, and the sweep's own gives way.
        OptionSpec own = spec.findOption(option.name());
        if (own != null) {
          spec.remove(own).addOption(own.toBuilder().names("--sweep-" + option.name()).build());
        }
      }
      options.addTo(spec, declared);
    }
    return spec;
  }

  @Override
  public int run(Console console) throws IOException {
    checkUsage();
    PointTask study = study(console);
    if (isPrinted()) {
      return print(study, console);
    }
    if ((status || merge) && !Sweep.isUnderWay(output)) {
      console.println(
          "No sweep into "
              + output
              + " is under way"
              + (Files.exists(output) ? "; that file is finished." : "."));
      return Files.exists(output) ? ExitCode.DONE : ExitCode.FAULT;
    }
    Consumer<String> notes = console.err()::println;
    Sweep sweep =
        restart && shard == null && !status && !merge
            ? Sweep.restart(study, output, words, notes)
            : new Sweep(study, output, status || merge, notes);
    FileTime before = written();
    try {
      return advance(sweep, console);
    } catch (IOException | ForagerException failure) {
      // The same sweep may run twice at once, and the first to end takes the folder away.
      if (Sweep.isUnderWay(output) || written().equals(before) || !console.flushQuietly()) {
        throw failure;
      }
      console.println("Another run of this sweep has written " + output + ".");
      return ExitCode.DONE;
    }
  }

  private FileTime written() throws IOException {
    return Files.exists(output) ? Files.getLastModifiedTime(output) : FileTime.fromMillis(0);
  }

  private boolean isPrinted() {
    return output.toString().equals("-");
  }

  /** With no file to lie beside, the findings gather in a temporary folder. */
  private int print(PointTask study, Console console) throws IOException {
    Path scratch = Files.createTempDirectory("forager-sweep").resolve("table");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(scratch, console)));
    try {
      Sweep sweep = new Sweep(study, scratch, false, console.err()::println);
      runHere(sweep, Shard.WHOLE, console);
      return judge(sweep.print(console.out()), console);
    } finally {
      remove(scratch, console);
    }
  }

  private static synchronized void remove(Path scratch, Console console) {
    try {
      Sweep.discard(scratch);
      Files.deleteIfExists(scratch.resolveSibling(".").normalize());
    } catch (IOException e) {
      console
          .err()
          .println("Note: The temporary folder " + scratch.getParent() + " is left behind.");
    }
  }

  private int advance(Sweep sweep, Console console) throws IOException {
    JobArray array = new JobArray(sweep, console.err()::println);
    if (status) {
      console.println(array.status());
      return ExitCode.DONE;
    }
    if (shard != null) {
      runHere(sweep, Shard.parse(shard), console);
      return ExitCode.DONE;
    }
    if (slurm.chosen && !merge) {
      JobArray.Request request = slurm.request(words, threads);
      if (slurm.noWait && sweep.missing(Shard.WHOLE).length > 0) {
        array.submit(request);
        console.println(
            "Run the same command later to merge the results, or to submit failed shards again.");
        return ExitCode.DONE;
      }
      array.finish(request);
    } else if (!merge) {
      runHere(sweep, Shard.WHOLE, console);
    }
    return report(sweep.merge(), console);
  }

  private void checkUsage() {
    if (!kind.equals(words.getFirst())) {
      throw ForagerException.usage(
          "Name the analysis first, as in 'forager sweep invasion MODEL --grid ...'.");
    }
    if (grids.isEmpty() && sets == null && latin == 0 && varied.isEmpty()) {
      throw ForagerException.usage("Say what to sweep, with --grid, --latin or --sets.");
    }
    if (threads != null && threads < 1) {
      throw ForagerException.usage("--threads needs a whole number of 1 or more.");
    }
    if (sets == null && !labels.isEmpty()) {
      throw ForagerException.usage("--label needs --sets.");
    }
    if (isPrinted() && (slurm.chosen || shard != null || merge || status)) {
      throw ForagerException.usage(
          "--slurm, --shard, --merge and --status need -o FILE, because results gather beside that file.");
    }
    if (!isPrinted() && Files.isDirectory(output)) {
      throw ForagerException.usage("--output needs a file, and '" + output + "' is a folder.");
    }
    slurm.check();
  }

  private PointTask study(Console console) {
    Model model = Forager.load(file, console::report);
    Map<String, String> given = options.given();
    SweepDesign design =
        new SweepDesign(
            Analyses.configure(model, new Arguments(Analyses.options(kind), given, Path.of(""))));
    grids.forEach(design::addGrid);
    if (latin != 0 || !varied.isEmpty()) {
      design.addLatin(latin, varied, seed);
    }
    if (sets != null) {
      design.addSets(sets, labels).forEach(note -> console.err().println("Note: " + note));
    }
    return new PointTask(model, Forager.text(file), kind, given, table, design);
  }

  private void runHere(Sweep sweep, Shard share, Console console) throws IOException {
    int done = share.equals(Shard.WHOLE) ? sweep.size() - sweep.missing(share).length : 0;
    if (done > 0) {
      console.err().println("Resuming: " + done + " of " + sweep.size() + " points are done.");
    }
    int cores =
        threads != null ? threads : slurm.chosen ? 1 : Runtime.getRuntime().availableProcessors();
    try (ProgressLine progress = new ProgressLine(console, null)) {
      sweep.run(share, new Context(Accuracy.DEFAULT, cores, progress));
    }
  }

  private int report(Sweep.Tally tally, Console console) throws IOException {
    console.println(
        "Wrote "
            + tally.points()
            + " points to "
            + output
            + (tally.failed() == 0 ? "." : "; " + tally.failed() + " failed."));
    return judge(tally, console);
  }

  private static int judge(Sweep.Tally tally, Console console) throws IOException {
    console.out().flush();
    if (tally.failed() > 0) {
      console.err().println("The first failure: " + tally.firstReason());
    }
    return tally.failed() == tally.points() ? ExitCode.FAULT : ExitCode.DONE;
  }
}
