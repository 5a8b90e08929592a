package org.forager.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.forager.core.plugin.Extensions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(description = "Writes a model as SBML, R, Python or LaTeX.")
final class ExportCommand implements Command {
  @CommandLine.Mixin ModelArgument model = new ModelArgument();

  @CommandLine.Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description = "sbml, r, python, latex, or a plug-in's format.")
  String format = "";

  @CommandLine.Option(
      names = {"--output", "-o"},
      paramLabel = "FILE",
      description = "The file to write. Default: standard output.")
  @Nullable Path output;

  @Override
  public int run(Console console) throws IOException {
    String name =
        Extensions.EXPORTERS.names().stream()
            .filter(format::equalsIgnoreCase)
            .findFirst()
            .orElse(format);
    console.write(
        output, Extensions.EXPORTERS.call(name, exporter -> exporter.write(model.load(console))));
    return ExitCode.DONE;
  }
}
