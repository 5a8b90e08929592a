package org.forager.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Arguments;
import org.forager.core.plugin.Extensions;
import org.forager.library.Forager;
import org.forager.sbml.ecology.EcologicalRewrite;
import org.forager.sbml.xmile.XmileImporter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(description = "Turns an SBML or XMILE file into a model file.")
final class ImportCommand implements Command {
  @CommandLine.Parameters(paramLabel = "FILE", description = "The file to import.")
  Path file = Path.of("");

  @CommandLine.Option(
      names = {"--output", "-o"},
      paramLabel = "MODEL",
      description = "The file to write. Default: standard output.")
  @Nullable Path output;

  @CommandLine.Option(
      names = "--ecological",
      description = "Rewrites the variables as resources and consumers, with the same dynamics.")
  boolean ecological;

  @CommandLine.Option(
      names = "--consumers",
      paramLabel = "A,B",
      split = ",",
      description = "Rewrites these as consumers, whatever Forager proposes.")
  List<String> consumers = new ArrayList<>();

  @CommandLine.Option(
      names = "--resources",
      paramLabel = "A,B",
      split = ",",
      description = "Rewrites these as resources, whatever Forager proposes.")
  List<String> resources = new ArrayList<>();

  @CommandLine.Option(
      names = "--stepped",
      description = "Keeps an XMILE file's Euler steps, and so its numbers, in discrete time.")
  boolean stepped;

  @Override
  public int run(Console console) throws IOException {
    String text =
        stepped
            ? XmileImporter.stepped(file)
            : Forager.imported(file, console::report).orElseThrow(this::unknownKind);
    Path named = Path.of(file + " (as imported)");
    if (ecological || !consumers.isEmpty() || !resources.isEmpty()) {
      EcologicalRewrite rewrite = new EcologicalRewrite(text, named, consumers, resources);
      text = rewrite.text();
      console.err().println(rewrite.proposal());
    } else if (!stepped) {
      propose(text, named, console);
    }
    console.write(output, text);
    return ExitCode.DONE;
  }

  private static void propose(String text, Path named, Console console) {
    try {
      EcologicalRewrite rewrite = new EcologicalRewrite(text, named, List.of(), List.of());
      if (rewrite.hasConsumers()) {
        console
            .err()
            .println(
                "Note: "
                    + rewrite.proposal()
                    + " --ecological rewrites the model so, which analyses of invasion need.");
      }
    } catch (ForagerException faulty) {
      // The text is still worth having, and 'forager check' will tell its faults.
    }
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
