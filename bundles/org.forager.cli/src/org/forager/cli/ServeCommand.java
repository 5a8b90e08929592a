package org.forager.cli;

import java.io.IOException;
import java.io.PrintStream;
import org.forager.cli.serve.LineServer;
import picocli.CommandLine;

@CommandLine.Command(
    description =
        "Serves R, Python or another program, by lines of JSON on standard input and output.")
final class ServeCommand implements Command {
  @Override
  public int run(Console console) throws IOException {
    // What a plug-in prints must not get between the replies.
    PrintStream usual = System.out;
    System.setOut(System.err);
    try {
      new LineServer(console.in(), console.out(), ExitCode::explained).serve();
    } finally {
      System.setOut(usual);
    }
    return ExitCode.DONE;
  }
}
