package org.forager.dsl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.parser.IParseResult;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.FunctionDecl;
import org.forager.dsl.crm.ImportDecl;
import org.forager.dsl.crm.ModelFile;
import org.forager.dsl.crm.ParameterDecl;
import org.forager.dsl.crm.SetDecl;
import org.forager.dsl.crm.Statement;
import org.forager.dsl.crm.TextLiteral;
import org.jspecify.annotations.Nullable;

/** The other files that a model needs: its imports and theirs, and the data in its formulas. */
public final class ModelDependencies {
  /** A statement, and its file as seen from the model's folder. */
  private record Placed(EObject statement, Path file) {}

  private final Path model;
  private final Map<Path, Path> found = new LinkedHashMap<>();
  private final Map<String, Placed> uncalled = new HashMap<>();
  private final Deque<Placed> open = new ArrayDeque<>();

  private ModelDependencies(Path model) {
    this.model = model;
  }

  /** Those that exist, each once, as paths from the folder of {@code file}. */
  public static List<Path> of(String text, Path file) {
    ModelDependencies sources = new ModelDependencies(file);
    sources.take(ModelReader.read(text, file), Path.of("model"), true);
    while (!sources.open.isEmpty()) {
      sources.follow(sources.open.remove());
    }
    return List.copyOf(sources.found.values());
  }

  /** The files that a text itself imports, even if it has errors; each by its identity. */
  public static List<Path> imports(Reading reading, Path file) {
    List<Path> files = new ArrayList<>();
    for (Statement statement : statements(reading)) {
      if (statement instanceof ImportDecl line) {
        beside(file, line.getPath()).map(ModelDependencies::identity).ifPresent(files::add);
      }
    }
    return files;
  }

  /** The same for all paths that lead to one file. */
  public static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException absent) {
      return file.toAbsolutePath().normalize();
    }
  }

  private void take(Reading reading, Path file, boolean own) {
    for (Statement statement : statements(reading)) {
      if (statement instanceof ImportDecl line) {
        beside(file, line.getPath())
            .filter(this::add)
            .ifPresent(other -> take(ModelReader.read(model.resolveSibling(other)), other, false));
      } else if (statement instanceof FunctionDecl function) {
        // A function reads nothing until it is called, and the model's own hides an imported one.
        uncalled.merge(function.getName(), new Placed(function, file), (a, b) -> own ? b : a);
      } else if (own || statement instanceof ParameterDecl || statement instanceof SetDecl) {
        open.add(new Placed(statement, file));
      }
    }
  }

  private void follow(Placed placed) {
    for (Call call : EcoreUtil2.getAllContentsOfType(placed.statement(), Call.class)) {
      Placed function = uncalled.remove(call.getName());
      if (function != null) {
        open.add(function);
      } else if (!call.getArguments().isEmpty()
          && call.getArguments().getFirst() instanceof TextLiteral data) {
        beside(placed.file(), data.getText()).ifPresent(this::add);
      }
    }
  }

  private boolean add(Path named) {
    Path file = model.resolveSibling(named);
    return Files.isRegularFile(file) && found.putIfAbsent(identity(file), named) == null;
  }

  private static List<Statement> statements(Reading reading) {
    IParseResult parsed = reading.parseResult();
    return parsed != null && parsed.getRootASTElement() instanceof ModelFile root
        ? root.getStatements()
        : List.of();
  }

  private static Optional<Path> beside(Path file, @Nullable String name) {
    try {
      return Optional.ofNullable(name).map(file::resolveSibling);
    } catch (InvalidPathException impossible) {
      return Optional.empty();
    }
  }
}
