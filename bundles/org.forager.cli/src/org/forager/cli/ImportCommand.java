package org.forager.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Arguments;
import org.forager.core.plugin.Extensions;
import org.forager.library.Forager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(description = "Turns an SBML file into a model file.")
final class ImportCommand implements Command {
  @CommandLine.Parameters(paramLabel = "FILE", description = "The file to import.")
  Path file = Path.of("");

  @CommandLine.Option(
      names = {"--output", "-o"},
      paramLabel = "MODEL",
      description = "The file to write. Default: standard output.")
  @Nullable Path output;

  @Override
  public int run(Console console) throws IOException {
    console.write(output, Forager.imported(file).orElseThrow(this::unknownKind));
    return ExitCode.DONE;
  }

  private ForagerException unknownKind() {
    String endings =
        Extensions.IMPORTERS.contributions().values().stream()
            .flatMap(importer -> Arguments.split(importer.attribute("extensions")).stream())
            .collect(Collectors.joining(", ."));
    return ForagerException.usage(
        "'" + file + "' cannot be imported: its name must end in one of ." + endings + ".");
  }
}
