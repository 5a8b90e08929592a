package org.forager.cli;

import java.io.IOException;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;
import org.forager.presentation.equations.EquationGroups;
import org.forager.presentation.equations.LatexText;
import org.forager.presentation.equations.PlainText;
import picocli.CommandLine;

@CommandLine.Command(description = "Prints the derived equations, each term with its process.")
final class EquationsCommand implements Command {
  @CommandLine.Mixin ModelArgument model = new ModelArgument();

  @CommandLine.Option(
      names = "--latex",
      description = "As LaTeX, for a document that uses amsmath.")
  boolean latex;

  @CommandLine.Mixin ResultOutput output = new ResultOutput();

  @Override
  public int run(Console console) throws IOException {
    output.check();
    boolean tables = !output.format.equals("text") || !output.table.isEmpty();
    if (latex && tables) {
      throw ForagerException.usage(
          "--latex goes with neither --table nor the formats csv and json.");
    }
    Model loaded = model.load(console);
    if (tables) {
      output.write(console, false, stream -> PlainText.tables(loaded));
    } else {
      console.write(
          output.file,
          latex ? LatexText.of(EquationGroups.of(loaded.system())) : PlainText.of(loaded));
    }
    return ExitCode.DONE;
  }
}
