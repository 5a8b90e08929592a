package org.forager.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.forager.charts.ChartFiles;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.library.Forager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code forager KIND MODEL}: runs one analysis and prints its result. */
final class AnalysisCommand implements Command {
  private final String kind;
  private final AnalysisOptions options = new AnalysisOptions();

  @CommandLine.Parameters(
      paramLabel = "MODEL",
      description = "A model file, or an SBML or XMILE file.")
  Path file = Path.of("");

  @CommandLine.Mixin ResultOutput output = new ResultOutput();

  @CommandLine.Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draws the chart as .svg, .png or .pdf.")
  @Nullable Path plot;

  @CommandLine.Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many cores to use. Default: all.")
  int threads = Runtime.getRuntime().availableProcessors();

  @CommandLine.Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Solves N times, and adds the best time to the summary as bestMillis.")
  @Nullable Integer repeat;

  AnalysisCommand(String kind) {
    this.kind = kind;
  }

  @Override
  public CommandSpec describe(List<String> args) {
    CommandSpec spec = Command.super.describe(args);
    // Picocli takes a command's description as a format, though not an option's.
    spec.usageMessage().description(Analyses.get(kind).description().replace("%", "%%"));
    options.addTo(spec, Analyses.options(kind));
    return spec;
  }

  @Override
  public int run(Console console) throws IOException {
    checkUsage();
    int chart = Analyses.figure(kind, options.given()).chart();
    Model model = Forager.load(file, console::report);
    Result result =
        output.write(
            console,
            plot == null && repeat == null,
            stream -> {
              try (ProgressLine progress = new ProgressLine(console, stream)) {
                return solve(model, progress);
              }
            });
    Message failure = result.failure();
    if (failure != null) {
      console.report(failure);
    }
    if (plot != null && (failure == null || chart <= result.charts().size())) {
      draw(result.charts(), chart, plot, console);
    }
    return failure == null ? ExitCode.DONE : ExitCode.NUMERICS;
  }

  /** Finds wrong usage before the work, which may be long. */
  private void checkUsage() {
    if (threads < 1 || (repeat != null && repeat < 1)) {
      throw ForagerException.usage("--threads and --repeat need a whole number of 1 or more.");
    }
    if (plot != null && !plot.toString().matches("(?is).*\\.(svg|png|pdf)")) {
      throw ForagerException.usage("The file for --plot must end in .svg, .png or .pdf.");
    }
    output.check();
  }

  private Result solve(Model model, ProgressLine progress) {
    Context context = new Context(Accuracy.DEFAULT, threads, progress);
    Map<String, String> given = options.given();
    long best = Long.MAX_VALUE;
    for (int run = 1; ; run++) {
      progress.repeat(run - 1, repeat == null ? 1 : repeat);
      long start = System.nanoTime();
      Result result = Analyses.run(kind, model, given, Path.of(""), context);
      best = Math.min(best, System.nanoTime() - start);
      if (repeat == null) {
        return result;
      }
      if (run == repeat) {
        return result.toBuilder().summary("bestMillis", best / 1e6).build();
      }
    }
  }

  private void draw(List<Chart> charts, int chart, Path to, Console console) {
    if (chart > charts.size()) {
      throw ForagerException.usage(
          "There is no chart " + chart + ": this result has " + charts.size() + ".");
    }
    ChartFiles.write(charts.get(chart - 1), to);
    ChartFiles.warning(charts.get(chart - 1)).ifPresent(console.err()::println);
    if (charts.size() > 1) {
      console
          .err()
          .println("Drew chart " + chart + " of " + charts.size() + "; --chart N draws another.");
    }
  }
}
