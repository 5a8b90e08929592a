package org.forager.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.Formatter;
import org.forager.dsl.ide.TextFile;
import picocli.CommandLine;

@CommandLine.Command(description = "Formats models in place, keeping their comments.")
final class FormatCommand implements Command {
  private static final Path STANDARD_INPUT = Path.of("-");

  @CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Model files, or folders of them. With -, formats standard input to standard output.")
  List<Path> paths = new ArrayList<>();

  @CommandLine.Option(
      names = "--check",
      description = "Changes nothing; lists the files that would change, and then exits with 1.")
  boolean check;

  @Override
  public int run(Console console) throws IOException {
    int exit = ExitCode.DONE;
    for (Path path : paths) {
      for (Path file : models(path)) {
        try {
          exit = format(file, console) && check ? ExitCode.FAULT : exit;
        } catch (ForagerException e) {
          e.messages().forEach(console::report);
          exit = ExitCode.FAULT;
        }
      }
    }
    return exit;
  }

  /** Returns whether the text needed formatting. */
  private boolean format(Path file, Console console) throws IOException {
    boolean piped = file.equals(STANDARD_INPUT);
    TextFile before = piped ? TextFile.EMPTY.with(standardInput(console)) : TextFile.read(file);
    String formatted = Formatter.format(EditorText.read(before.text(), file));
    boolean changed = !formatted.equals(before.text());
    if (piped && !check) {
      console.out().write(formatted);
    } else if (changed) {
      if (!check) {
        before.with(formatted).write(file);
      }
      console.println(file + (check ? ": not formatted." : ": formatted."));
    }
    return changed;
  }

  private static String standardInput(Console console) throws IOException {
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(java.nio.ByteBuffer.wrap(console.in().readAllBytes()))
          .toString();
    } catch (java.nio.charset.CharacterCodingException e) {
      throw ForagerException.model(
          "not-text", "Standard input must be UTF-8. Name the file instead.", Place.of("-"));
    }
  }

  private static List<Path> models(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> files = Files.walk(path)) {
      return files
          .filter(file -> file.toString().endsWith(".crm") && Files.isRegularFile(file))
          .sorted()
          .toList();
    }
  }
}
