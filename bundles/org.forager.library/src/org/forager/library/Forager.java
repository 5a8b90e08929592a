package org.forager.library;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.core.result.Result;
import org.forager.core.system.EquationSystem;
import org.forager.data.TextFiles;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;
import org.forager.engine.Engine;

/** Forager as a plain Java library. Faults come as {@link ForagerException}s. */
public final class Forager {
  private Forager() {}

  /** Reads and compiles a model file, or a file that an importer reads, such as SBML. */
  public static Model load(Path file) {
    return load(file, warning -> {});
  }

  /** As {@link #load(Path)}, telling {@code warnings} of each doubt. */
  public static Model load(Path file, Consumer<Message> warnings) {
    return compiled(read(file, warnings), warnings);
  }

  /** Compiles a model's text. Files that it names are sought from the working folder. */
  public static Model parse(String text) {
    return Engine.compile(ModelReader.read(text, Path.of("model.crm")).orThrow());
  }

  /** Compiles a text as if it were in {@code file}, telling {@code warnings} of each doubt. */
  public static Model parse(String text, Path file, Consumer<Message> warnings) {
    return compiled(ModelReader.read(text, file), warnings);
  }

  private static Model compiled(Reading reading, Consumer<Message> warnings) {
    EquationSystem system = reading.orThrow();
    reading.messages().forEach(warnings);
    return Engine.compile(system);
  }

  /** The mistakes and doubts in a file. */
  public static List<Message> check(Path file) {
    try {
      List<Message> messages = new ArrayList<>();
      messages.addAll(read(file, messages::add).messages());
      return messages;
    } catch (ForagerException e) {
      return e.messages();
    }
  }

  /** A file as model text: its own, or what its importer makes of it. */
  public static String text(Path file) {
    return imported(file).orElseGet(() -> TextFiles.read(file));
  }

  /** Runs an analysis, with options written as {@code until=100} or {@code x=K=0..10}. */
  public static Result analyse(Model model, String kind, String... options) {
    Map<String, String> given = new LinkedHashMap<>();
    for (String option : options) {
      String[] parts = option.split("=", 2);
      given.merge(parts[0], parts.length == 2 ? parts[1] : "true", (a, b) -> a + "," + b);
    }
    return Analyses.run(kind, model, given, Path.of(""), Context.standard());
  }

  /** The model as text, if an importer reads files with this ending. */
  public static Optional<String> imported(Path file) {
    return imported(file, doubt -> {});
  }

  /**
   * As {@link #imported(Path)}, telling {@code doubts} of whatever may not mean the same
   * afterwards.
   */
  public static Optional<String> imported(Path file, Consumer<Message> doubts) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Extensions.IMPORTERS.contributions().values().stream()
        .filter(
            importer ->
                Arguments.split(importer.attribute("extensions")).stream()
                    .anyMatch(ending -> name.endsWith("." + ending.toLowerCase(Locale.ROOT))))
        .findFirst()
        .map(
            importer ->
                Extensions.IMPORTERS.call(importer.attribute("name"), it -> it.read(file, doubts)));
  }

  private static Reading read(Path file, Consumer<Message> doubts) {
    return imported(file, doubts)
        .map(text -> ModelReader.read(text, Path.of(file + " (as imported)")))
        .orElseGet(() -> ModelReader.read(file));
  }
}
