package org.forager.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import org.forager.core.ForagerException;
import org.forager.core.WholeFile;
import org.forager.core.analysis.Context;
import org.forager.course.Submissions;
import org.forager.course.marking.ClassMarks;
import org.forager.course.marking.FeedbackPages;
import org.forager.course.marking.Marking;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options and the marking of a class that {@code compare} and {@code lesson} share. */
final class MarkingOptions {
  @CommandLine.Mixin ResultOutput output = new ResultOutput();

  @CommandLine.Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "The time for each model, after which it is undecided. Default: 300, and in a folder 20.")
  @Nullable Double seconds;

  @CommandLine.Option(
      names = "--gradebook",
      paramLabel = "FILE",
      description = "Writes a CSV file with a row and a score for each student.")
  @Nullable Path gradebook;

  @CommandLine.Option(
      names = "--feedback",
      paramLabel = "FOLDER",
      description = "Writes a web page of feedback for each student.")
  @Nullable Path feedback;

  @CommandLine.Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Writes the teacher's web page: slips, scores, and each model beside the solution.")
  @Nullable Path report;

  /** The time for a single model. */
  Duration limit() {
    return limit(Duration.ofMinutes(5));
  }

  private Duration limit(Duration usual) {
    output.check();
    if (seconds == null) {
      return usual;
    }
    if (!(seconds > 0)) {
      throw ForagerException.usage("The option 'timeout' must be above 0.");
    }
    return Duration.ofMillis((long) Math.ceil(Math.min(seconds, 1e9) * 1000));
  }

  /** Refuses what only a class can give. */
  void checkSingle() {
    if (gradebook != null || feedback != null || report != null) {
      throw ForagerException.usage(
          "The options --gradebook, --feedback and --report need a folder or a zip of hand-ins.");
    }
  }

  /** Marks a folder or a zip; {@code marking} is given the time for each model. */
  int mark(Path source, Function<Duration, Marking> marking, Console console) throws IOException {
    ClassMarks marks = marking.apply(limit(Submissions.PATIENCE)).mark(source, Context.standard());
    if (gradebook != null) {
      WholeFile.write(gradebook, marks.gradebookCsv());
    }
    if (feedback != null) {
      new FeedbackPages(marks).write(feedback);
    }
    if (report != null) {
      WholeFile.write(report, new FeedbackPages(marks).overview());
    }
    output.write(console, false, stream -> marks.result());
    return marks.allRight() ? ExitCode.DONE : ExitCode.FAULT;
  }
}
