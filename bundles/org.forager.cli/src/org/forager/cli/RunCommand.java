package org.forager.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;
import org.forager.core.WholeFile;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.system.SavedAnalysis;
import org.forager.library.Forager;
import org.forager.presentation.report.AnalysisEntry;
import org.forager.presentation.report.HtmlReport;
import org.forager.presentation.report.ResultFolder;
import picocli.CommandLine;

@CommandLine.Command(description = "Runs the saved analyses, and writes CSV, SVG and a report.")
final class RunCommand implements Command {
  private final AnalysisOptions options = new AnalysisOptions();

  @CommandLine.Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A model file, or an SBML or XMILE file.")
  Path file = Path.of("");

  @CommandLine.Parameters(
      index = "1..*",
      paramLabel = "NAME",
      description = "The saved analyses to run. Default: all.")
  List<String> names = new ArrayList<>();

  @CommandLine.Option(
      names = {"--output", "-o"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to; it is made if need be.")
  Path folder = Path.of("");

  @CommandLine.Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many cores to use. Default: all.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Override
  public CommandLine.Model.CommandSpec describe(List<String> args) {
    CommandLine.Model.CommandSpec spec = Command.super.describe(args);
    options.addTo(spec, Analyses.COMMON);
    return spec;
  }

  @Override
  public int run(Console console) throws IOException {
    if (threads < 1) {
      throw ForagerException.usage("--threads needs a whole number of 1 or more.");
    }
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw ForagerException.usage("-o needs a folder, and '" + folder + "' is a file.");
    }
    Model model = Forager.load(file, console::report);
    Map<String, String> common = options.given();
    // A slip in what all the analyses share is reported once, before any work.
    Arguments arguments = new Arguments(Analyses.COMMON, common, Path.of(""));
    Model configured = Analyses.configure(model, arguments);
    Accuracy accuracy = Analyses.accuracy(arguments, Accuracy.DEFAULT);
    List<SavedAnalysis> chosen = AnalysisEntry.chosen(configured.system(), names);
    if (chosen.isEmpty()) {
      console
          .err()
          .println(
              "The model saves no analysis. A line such as 'analysis dynamics = simulate()' saves one.");
    }
    ResultFolder files = new ResultFolder(folder);
    HtmlReport report = new HtmlReport(configured, file, Forager.text(file), common);
    int exit = ExitCode.DONE;
    for (SavedAnalysis analysis : chosen) {
      AnalysisEntry finding;
      try (ProgressLine progress = new ProgressLine(console, null)) {
        finding =
            AnalysisEntry.of(
                analysis,
                model,
                common,
                file.resolveSibling(""),
                new Context(accuracy, threads, progress));
      }
      report.add(finding);
      int own = tell(finding, files, console);
      exit = exit == ExitCode.DONE ? own : exit;
    }
    Path page = folder.resolve("report.html");
    WholeFile.write(page, report.html());
    console.err().println("Wrote " + page);
    return exit;
  }

  private static int tell(AnalysisEntry finding, ResultFolder files, Console console) {
    Result result = finding.result();
    ForagerException failure = finding.failure();
    try {
      files.write(finding);
    } catch (ForagerException unwritten) {
      failure = unwritten;
    }
    say(
        console,
        finding.name()
            + ": "
            + (result == null ? "It could not be run, and has no new files." : result.verdict()));
    if (result != null) {
      result.notes().forEach(note -> say(console, "  Note: " + note));
    }
    int exit = failure == null ? ExitCode.DONE : ExitCode.report(failure, console);
    // A wrong option of a saved analysis is a fault in the model.
    return exit == ExitCode.USAGE ? ExitCode.FAULT : exit;
  }

  /** The files matter more than this summary, so a reader who has left does not stop the work. */
  private static void say(Console console, String line) {
    PrintWriter out = new PrintWriter(console.out());
    out.append(line).append('\n').flush();
  }
}
