package org.forager.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.model.Model;
import org.forager.presentation.diagram.FlowSizes;
import org.forager.presentation.diagram.FoodWebDiagram;
import org.forager.presentation.diagram.SvgDiagramCanvas;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(description = "Draws who eats what, as SVG.")
final class DiagramCommand implements Command {
  @CommandLine.Mixin ModelArgument model = new ModelArgument();

  @CommandLine.Option(
      names = "--at",
      paramLabel = "T",
      description = "Shows the flows at this time as widths and numbers.")
  @Nullable String at;

  @CommandLine.Option(
      names = {"--output", "-o"},
      paramLabel = "FILE",
      description = "The .svg file to write. Default: standard output.")
  @Nullable Path output;

  @Override
  public int run(Console console) throws IOException {
    if (String.valueOf(output).matches("(?is).*\\.(png|pdf|jpe?g)")) {
      throw ForagerException.usage("A diagram is written as SVG, so its file should end in .svg.");
    }
    OptionalDouble time = Numbers.parse(at == null ? "0" : at);
    if (time.isEmpty()) {
      throw ForagerException.usage(
          "--at needs a number, with a point for decimals, not '" + at + "'.");
    }
    Model loaded = model.load(console);
    FoodWebDiagram diagram = new FoodWebDiagram(loaded, at != null);
    FlowSizes flows =
        at == null ? null : FlowSizes.at(diagram, loaded, time.getAsDouble(), () -> false);
    console.write(output, SvgDiagramCanvas.svg(diagram, flows));
    return ExitCode.DONE;
  }
}
