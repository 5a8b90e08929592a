package org.forager.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.forager.core.Message;
import org.forager.library.Forager;
import picocli.CommandLine;

@CommandLine.Command(description = "Reports the mistakes in models.")
final class CheckCommand implements Command {
  @CommandLine.Parameters(arity = "1..*", paramLabel = "FILE", description = "Model files.")
  List<Path> files = new ArrayList<>();

  @Override
  public int run(Console console) throws IOException {
    int exit = ExitCode.DONE;
    for (Path file : files) {
      List<Message> messages = Forager.check(file);
      messages.forEach(console::report);
      if (messages.stream().anyMatch(Message::isError)) {
        exit = ExitCode.FAULT;
      } else {
        console.println(file + (messages.isEmpty() ? ": no mistakes." : ": no errors."));
        console.out().flush();
      }
    }
    return exit;
  }
}
