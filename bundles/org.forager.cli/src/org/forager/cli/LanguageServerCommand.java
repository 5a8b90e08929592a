package org.forager.cli;

import org.forager.dsl.ide.ModelServer;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Serves another editor, as a language server on standard input and output.")
final class LanguageServerCommand implements Command {
  @CommandLine.Option(
      names = "--stdio",
      description = "Changes nothing; some editors always pass it.")
  boolean stdio;

  @Override
  public int run(Console console) {
    return ModelServer.serve(console.in(), console.bytes()) ? ExitCode.DONE : ExitCode.FAULT;
  }
}
