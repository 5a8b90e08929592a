package org.forager.dsl;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.xtext.parser.IParseResult;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.system.EquationSystem;
import org.forager.dsl.checks.SetChecks;
import org.forager.dsl.checks.UseChecks;
import org.forager.dsl.checks.ValueChecks;
import org.forager.dsl.crm.Statement;
import org.forager.dsl.lowering.ModelLowering;
import org.forager.dsl.names.Imports;
import org.forager.dsl.names.NameTable;
import org.forager.dsl.names.StatementResolver;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.ParsedFile;
import org.jspecify.annotations.Nullable;

/** The reading of one text. Its constructor is the list of the passes. */
final class TextReading implements Reading {
  private final String text;
  private final ParsedFile syntax;
  private final NameTable names;
  private final List<Message> messages;
  private final @Nullable EquationSystem system;

  TextReading(String text, Path file, ParsedFile syntax) {
    this.text = text;
    this.syntax = syntax;
    MessageList report = new MessageList();
    syntax.messages().forEach(report::add);
    List<Statement> imported = Imports.of(syntax, file, report);
    // What follows from a mistake of grammar, or from a lost import, would only mislead.
    List<Message> fundamental =
        isWellFormed() ? report.sorted(file.toString()) : List.copyOf(syntax.messages());
    names = new NameTable(file.toString(), syntax, imported, report);
    StatementResolver resolver = new StatementResolver(names, report);
    resolver.resolve(Stream.concat(imported.stream(), syntax.statements().stream()).toList());
    EquationSystem lowered = null;
    try {
      requireHeader(file, report);
      SetChecks sets = new SetChecks(report);
      lowered = ModelLowering.of(syntax, names, resolver, sets, report);
      sets.run(lowered);
      if (!report.hasErrors()) {
        ValueChecks.run(lowered, sets.areSmall(), report);
      }
      if (!report.hasErrors()) {
        UseChecks.run(lowered, names, report);
      }
    } catch (ForagerException refusal) {
      refusal.messages().forEach(report::add);
    }
    messages = fundamental.isEmpty() ? report.sorted(file.toString()) : fundamental;
    system = report.hasErrors() ? null : lowered;
  }

  @Override
  public @Nullable EquationSystem system() {
    return system;
  }

  @Override
  public List<Message> messages() {
    return messages;
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public boolean isWellFormed() {
    return syntax.messages().isEmpty();
  }

  @Override
  public @Nullable IParseResult parseResult() {
    return syntax.result();
  }

  @Override
  public List<Occurrence> occurrences() {
    return names.occurrences();
  }

  @Override
  public synchronized List<Definition> definitions() {
    return names.definitions();
  }

  private void requireHeader(Path file, MessageList report) {
    if (names.of(syntax.header()) == null) {
      Place start = new Place(file.toString(), 1, 1, 0, 0);
      String name = String.valueOf(file.getFileName()).replaceAll("\\.crm$|[^\\p{L}\\p{N}_]", "");
      String line = "model " + Language.written(name.isEmpty() ? "Untitled" : name);
      report.add(
          Message.error("missing-model", "A model begins with its name, as in: " + line, start)
              .withFix(
                  new Message.Fix(
                      "Add '" + line + "'",
                      start,
                      line + (text.contains("\r\n") ? "\r\n" : "\n"))));
    }
  }
}
