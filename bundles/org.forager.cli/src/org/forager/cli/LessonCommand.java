package org.forager.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.course.Attempt;
import org.forager.course.Lesson;
import org.forager.course.LessonDraft;
import org.forager.course.LessonText;
import org.forager.course.Lessons;
import org.forager.course.marking.Marking;
import org.forager.library.Forager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Lists, shows and makes lessons, and checks, hands in or marks answers.")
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
      description =
          "A model to check, or a folder or a zip of them to mark. Without it, the page is shown.")
  @Nullable Path answer;

  @CommandLine.Option(
      names = "--start",
      paramLabel = "FOLDER",
      description = "Copies the starter below a folder, unless a copy is there.")
  @Nullable Path home;

  @CommandLine.Option(
      names = "--verify",
      description =
          "Tests the lesson: all of its page must show, its solution must pass, and its starter must not.")
  boolean verify;

  @CommandLine.Option(
      names = "--from",
      paramLabel = "MODEL",
      description = "Makes a lesson in the new folder LESSON, with this model as its solution.")
  @Nullable Path model;

  @CommandLine.Option(
      names = "--omit",
      paramLabel = "LINES",
      description = "With --from, the lines that students are to write, as in 14,20-24.")
  String omitted = "";

  @CommandLine.Mixin StudentOptions student = new StudentOptions();

  @CommandLine.Mixin MarkingOptions marking = new MarkingOptions();

  @Override
  public int run(Console console) throws IOException {
    Duration limit = marking.limit();
    boolean ofClass = answer != null && Marking.isClass(answer);
    long wishes =
        Stream.of(answer != null || student.hint != null, home != null, verify, model != null)
            .filter(given -> given)
            .count();
    if (wishes > (name.isEmpty() ? 0 : 1)) {
      throw ForagerException.usage(
          "Name a lesson, and at most one of an answer, --start, --hint, --verify and --from.");
    }
    student.check(answer != null && !ofClass, ofClass);
    if (!ofClass) {
      marking.checkSingle();
    }
    if ((model == null) != omitted.isEmpty()) {
      throw ForagerException.usage("The options --from and --omit go together.");
    }
    if (name.isEmpty()) {
      return list(console);
    }
    Lesson lesson =
        model == null
            ? Lessons.find(name)
            : LessonDraft.write(Forager.text(model), model, lines(), "", Path.of(name));
    if (answer != null) {
      return ofClass
          ? marking.mark(answer, each -> Marking.of(lesson, each), console)
          : student.work(lesson, answer, limit, marking.output, console);
    }
    console.write(marking.output.file, text(lesson, limit) + "\n");
    return ExitCode.DONE;
  }

  private String text(Lesson lesson, Duration limit) {
    if (verify || model != null) {
      List<Message> faults = lesson.faults(limit);
      if (!faults.isEmpty()) {
        throw new ForagerException(ForagerException.Kind.MODEL, faults);
      }
      return lesson.title() + ": the solution passes, and the starter does not.";
    }
    if (home != null) {
      Path work = lesson.start(home, student.name);
      Attempt.beside(work).saveBeside(work);
      return work.toString();
    }
    return student.hint != null
        ? StudentOptions.hint(lesson.forStudent(student.name), 0, student.hint)
        : LessonText.of(
            lesson.forStudent(student.name), lesson.steps().getFirst().task(), Attempt.in(""));
  }

  private int list(Console console) throws IOException {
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

  private Set<Integer> lines() {
    Set<Integer> lines = new TreeSet<>();
    for (String range : omitted.split(",", -1)) {
      if (!range.matches("\\d{1,6}(-\\d{1,6})?")) {
        throw ForagerException.usage("Write the lines of --omit as in 14,20-24.");
      }
      String[] ends = range.split("-", 2);
      IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
          .forEach(lines::add);
    }
    return lines;
  }
}
