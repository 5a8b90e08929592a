package org.forager.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** One command. Its fields carry picocli's annotations, and are filled before it runs. */
interface Command {
  /** Its options; they may depend on the words that follow its name. */
  default CommandSpec describe(List<String> args) {
    return CommandSpec.forAnnotatedObject(this);
  }

  /** Does the work, and returns an {@link ExitCode}. */
  int run(Console console) throws IOException;
}
