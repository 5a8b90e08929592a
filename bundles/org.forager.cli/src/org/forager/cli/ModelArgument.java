package org.forager.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.model.Model;
import org.forager.library.Forager;
import picocli.CommandLine;

/** A model file with the options that choose its values, for commands that are no analysis. */
final class ModelArgument {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A model file, or an SBML or XMILE file.")
  Path file = Path.of("");

  @CommandLine.Option(
      names = "--set",
      paramLabel = "NAME=X",
      description = "Other parameter values or starting values.")
  List<String> settings = new ArrayList<>();

  @CommandLine.Option(
      names = "--scenario",
      paramLabel = "NAME",
      description = "A scenario of the model.")
  String scenario = "";

  /** Compiles it, reporting its warnings. */
  Model load(Console console) {
    Map<String, String> given = Map.of("set", String.join(",", settings), "scenario", scenario);
    return Analyses.configure(
        Forager.load(file, console::report), new Arguments(Analyses.COMMON, given, Path.of("")));
  }
}
