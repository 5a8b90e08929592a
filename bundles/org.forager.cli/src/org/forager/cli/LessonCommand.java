package org.forager.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.course.Lesson;
import org.forager.course.Lessons;
import org.forager.course.StudentFeedback;
import org.forager.course.Submissions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(description = "Lists and shows lessons, and checks or marks answers.")
final class LessonCommand implements Command {
  @CommandLine.Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "LESSON",
      description = "A lesson's name or folder. Without it, the lessons are listed.")
  String name = "";

  @CommandLine.Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "ANSWER",
      description = "A model to check, or a folder of them to mark. Without it, the page is shown.")
  @Nullable Path answer;

  @CommandLine.Option(
      names = "--start",
      paramLabel = "FOLDER",
      description = "Copies the starter below a folder, unless a copy is there.")
  @Nullable Path home;

  @CommandLine.Option(names = "--hint", paramLabel = "N", description = "Shows the Nth hint.")
  @Nullable Integer hint;

  @CommandLine.Option(
      names = "--verify",
      description = "Tests the lesson: its solution must pass, and its starter must not.")
  boolean verify;

  @CommandLine.Mixin MarkingOptions marking = new MarkingOptions();

  @Override
  public int run(Console console) throws IOException {
    Duration limit = marking.limit();
    long wishes =
        Stream.of(answer != null, home != null, hint != null, verify)
            .filter(given -> given)
            .count();
    if (wishes > (name.isEmpty() ? 0 : 1)) {
      throw ForagerException.usage(
          "Name a lesson, and at most one of an answer, --start, --hint and --verify.");
    }
    if (name.isEmpty()) {
      Table.Builder table = Table.builder("lessons", Table.Column.named("name", "title"));
      Lessons.installed(console::report).forEach(each -> table.row(each.name(), each.title()));
      marking.output.write(
          console,
          false,
          stream ->
              Result.builder()
                  .verdict("'forager lesson NAME' shows a lesson.")
                  .table(table.build())
                  .build());
      return ExitCode.DONE;
    }
    Lesson lesson = Lessons.find(name);
    if (answer != null) {
      return Files.isDirectory(answer)
          ? marking.folder(answer, lesson.solution(), console)
          : check(lesson, answer, limit, console);
    }
    String text = lesson.page().strip();
    if (verify) {
      List<Message> faults = lesson.faults(limit);
      if (!faults.isEmpty()) {
        throw new ForagerException(ForagerException.Kind.MODEL, faults);
      }
      text = lesson.title() + ": the solution passes, and the starter does not.";
    } else if (home != null) {
      text = lesson.start(home).toString();
    } else if (hint != null) {
      if (hint < 1 || hint > lesson.hints().size()) {
        throw ForagerException.usage(
            "There is no hint " + hint + "; this lesson has " + lesson.hints().size() + ".");
      }
      text = lesson.hints().get(hint - 1);
    }
    console.write(marking.output.file, text + "\n");
    return ExitCode.DONE;
  }

  private int check(Lesson lesson, Path file, Duration limit, Console console) throws IOException {
    StudentFeedback feedback = lesson.check(() -> Submissions.read(file), limit);
    if (marking.output.format.equals("text")) {
      StringJoiner text = new StringJoiner("\n", "", "\n").add(feedback.headline());
      feedback
          .remarks()
          .forEach(
              each ->
                  text.add(
                      "  "
                          + (each.place().file().isEmpty() ? "" : each.place() + ": ")
                          + each.text()));
      console.write(
          marking.output.file,
          text + (feedback.advice().isEmpty() ? "" : "\n" + feedback.advice() + "\n"));
    } else {
      Table.Builder table = Table.builder("remarks", Table.Column.named("line", "text"));
      feedback
          .remarks()
          .forEach(
              each ->
                  table.row(each.place().line() == 0 ? null : each.place().line(), each.text()));
      marking.output.write(
          console,
          false,
          stream ->
              Result.builder()
                  .verdict(feedback.headline())
                  .summary("passed", feedback.passed())
                  .summary("advice", feedback.advice())
                  .table(table.build())
                  .build());
    }
    return feedback.passed() ? ExitCode.DONE : ExitCode.FAULT;
  }
}
