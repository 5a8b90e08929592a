package org.forager.dsl.names;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.data.TextFiles;
import org.forager.dsl.ModelDependencies;
import org.forager.dsl.UnsavedTexts;
import org.forager.dsl.crm.FunctionDecl;
import org.forager.dsl.crm.ImportDecl;
import org.forager.dsl.crm.ParameterDecl;
import org.forager.dsl.crm.SetDecl;
import org.forager.dsl.crm.Statement;
import org.forager.dsl.crm.UnitsDecl;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.ParsedFile;
import org.forager.dsl.syntax.SourceText;

/** Gathers the functions, units, parameters and sets of the files that a model imports. */
public final class Imports {
  private static final int MOST_FILES = 200;

  private final MessageList report;
  private final List<Statement> statements = new ArrayList<>();
  private final List<Path> chain = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();
  private long characters;

  private Imports(MessageList report) {
    this.report = report;
  }

  /** The imported statements. A file that is reached twice counts once. */
  public static List<Statement> of(ParsedFile syntax, Path file, MessageList report) {
    Imports imports = new Imports(report);
    imports.follow(syntax, file);
    return imports.statements;
  }

  /** The file that an element names, from the folder of the file that it stands in. */
  public static Path locate(EObject element, String name) {
    try {
      return Path.of(SourceText.of(element).file()).resolveSibling(name);
    } catch (java.nio.file.InvalidPathException e) {
      throw ForagerException.model(
          "cannot-read",
          "'" + name + "' is no possible name of a file on this system.",
          SourceText.place(element));
    }
  }

  /** Reports why a file failed; where that has no line, at the element that names the file. */
  public static void blame(ForagerException failure, EObject element, MessageList report) {
    for (Message message : failure.messages()) {
      report.add(
          message.place().line() > 0
              ? message
              : Message.error(
                  message.code(),
                  message.place().file() + ": " + message.text(),
                  SourceText.place(element)));
    }
  }

  /** Refuses a pipe or a device, whose reading might never end. */
  public static Path regular(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw ForagerException.model(
          "cannot-read", "This is no ordinary file.", Place.of(file.toString()));
    }
    return file;
  }

  private void follow(ParsedFile syntax, Path file) {
    for (Statement statement : syntax.statements()) {
      if (statement instanceof ImportDecl line && line.getPath() != null) {
        chain.add(ModelDependencies.identity(file));
        try {
          take(line, locate(line, line.getPath()));
        } catch (ForagerException failure) {
          blame(failure, line, report);
        }
        chain.removeLast();
      }
    }
  }

  private void take(ImportDecl line, Path file) {
    Path identity = ModelDependencies.identity(file);
    if (chain.contains(identity)) {
      String circle =
          Stream.concat(chain.stream().skip(chain.indexOf(identity)), Stream.of(identity))
              .map(path -> String.valueOf(path.getFileName()))
              .collect(Collectors.joining(" -> "));
      report.error(
          "import-cycle",
          "These files import each other in a circle: "
              + circle
              + ". Move what they share into a file of its own.",
          line);
    } else if (seen.add(identity)) {
      if (seen.size() > MOST_FILES || characters > ParsedFile.LONGEST) {
        report.error(
            "too-large",
            "A model can import up to "
                + MOST_FILES
                + " files, with "
                + ParsedFile.LONGEST
                + " characters in all.",
            line);
        return;
      }
      String text = UnsavedTexts.of(identity).orElseGet(() -> TextFiles.read(regular(file)));
      characters += text.length();
      ParsedFile syntax = ParsedFile.parse(text, file.toString());
      syntax.messages().forEach(report::add);
      follow(syntax, file);
      for (Statement statement : syntax.statements()) {
        if (statement instanceof FunctionDecl
            || statement instanceof UnitsDecl
            || statement instanceof ParameterDecl
            || statement instanceof SetDecl) {
          statements.add(statement);
        }
      }
    }
  }
}
