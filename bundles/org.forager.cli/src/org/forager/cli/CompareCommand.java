package org.forager.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.forager.course.Submissions;
import org.forager.course.compare.Comparison;
import org.forager.course.compare.Difference;
import org.forager.course.marking.Marking;
import org.forager.dsl.Reading;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Says whether two models have the same dynamics, or where they differ.")
final class CompareCommand implements Command {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "MINE",
      description = "A model, or a folder or a zip of hand-ins.")
  Path mine = Path.of("");

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "REFERENCE",
      description = "The model that it should match.")
  Path reference = Path.of("");

  @CommandLine.Mixin MarkingOptions marking = new MarkingOptions();

  @Override
  public int run(Console console) throws IOException {
    Duration limit = marking.limit();
    Reading theirs = Submissions.read(reference);
    theirs.orThrow();
    if (Marking.isClass(mine)) {
      return marking.mark(mine, each -> Marking.of(theirs, each), console);
    }
    marking.checkSingle();
    Comparison comparison = Submissions.compare(() -> Submissions.read(mine), theirs, limit);
    ResultOutput output = marking.output;
    if (output.format.equals("text") && output.table.isEmpty()) {
      console.write(output.file, text(comparison));
    } else {
      output.write(console, false, stream -> comparison.result());
    }
    return comparison.same() ? ExitCode.DONE : ExitCode.FAULT;
  }

  private static String text(Comparison comparison) {
    StringBuilder text = new StringBuilder(comparison.sentence()).append('\n');
    for (Difference each : comparison.differences()) {
      text.append('\n')
          .append(each.place().file().isEmpty() ? "" : each.place() + ": ")
          .append(each.variable().isEmpty() ? "" : each.variable() + ": ")
          .append(each.slip().words())
          .append("\n  ")
          .append(each.text())
          .append(each.cause() == null ? "" : "\n  " + each.cause().text())
          .append('\n');
    }
    text.append(comparison.notes().isEmpty() ? "" : "\n");
    comparison.notes().forEach(note -> text.append("Note: ").append(note).append('\n'));
    return text.toString();
  }
}
