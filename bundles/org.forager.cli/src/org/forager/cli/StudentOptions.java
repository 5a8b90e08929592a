package org.forager.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.WholeFile;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.course.Attempt;
import org.forager.course.Lesson;
import org.forager.course.LessonText;
import org.forager.course.StepCheck;
import org.forager.course.StudentFeedback;
import org.forager.course.StudentLesson;
import org.forager.course.Submissions;
import org.forager.course.page.LessonQuestion;
import org.forager.dsl.Reading;
import org.forager.library.Forager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What a student does with one model of a lesson: check it, take a hint, answer, and hand in. */
final class StudentOptions {
  @CommandLine.Option(
      names = "--student",
      paramLabel = "NAME",
      description = "The student's name, for their own numbers and for --hand-in.")
  String name = "";

  @CommandLine.Option(
      names = "--hint",
      paramLabel = "N",
      description =
          "Shows the Nth hint. With a model, it is that of the step reached, and is recorded.")
  @Nullable Integer hint;

  @CommandLine.Option(
      names = "--answer",
      paramLabel = "QUESTION=ANSWER",
      description =
          "Answers a question with a letter or a number, and records that beside the model.")
  Map<String, String> answers = new LinkedHashMap<>();

  @CommandLine.Option(
      names = "--hand-in",
      paramLabel = "FILE",
      description = "Writes the model, with the name, the answers and the hints used, as one file.")
  @Nullable Path handIn;

  void check(boolean hasModel, boolean hasClass) {
    if (((!answers.isEmpty() || handIn != null) && !hasModel) || (hint != null && hasClass)) {
      throw ForagerException.usage(
          "The options --answer, --hand-in and --hint are about one student's model. Name it after the lesson.");
    }
  }

  static String hint(StudentLesson own, int step, int number) {
    List<String> hints = own.lesson().hints(step);
    if (number < 1 || number > hints.size()) {
      throw ForagerException.usage(
          "There is no hint %d; this %s has %d."
              .formatted(number, own.lesson().lastStep() == 0 ? "lesson" : "step", hints.size()));
    }
    return own.fill(hints.get(number - 1));
  }

  int work(Lesson lesson, Path file, Duration limit, ResultOutput output, Console console)
      throws IOException {
    Attempt attempt = Attempt.beside(file);
    int step = Math.min(attempt.stepsPassed(), lesson.lastStep());
    if (hint == null && answers.isEmpty() && handIn == null) {
      return check(lesson, file, attempt, step, limit, output, console);
    }
    String model = Forager.text(file);
    StudentLesson own = lesson.forModel(model);
    StringJoiner text = new StringJoiner("\n\n", "", "\n");
    if (hint != null) {
      text.add(hint(own, step, hint));
      attempt.takeHints(step, hint);
    }
    answers.forEach((id, typed) -> own.answer(question(lesson, id), typed, attempt));
    answers
        .keySet()
        .forEach(
            id -> text.add(id + ": " + LessonText.standing(own, question(lesson, id), attempt)));
    if (handIn != null) {
      String signed =
          attempt.handIn(lesson, name.isBlank() ? Attempt.numbersFor(model) : name, model);
      Path target =
          Files.isDirectory(handIn)
              ? handIn.resolve(Attempt.handInName(lesson, attempt.student()))
              : handIn;
      WholeFile.write(target, signed);
      text.add(
          target
              + "\n"
              + LessonText.receipt(
                  own, attempt, lesson.check(() -> Submissions.read(file), limit)));
    }
    if (hint != null || !answers.isEmpty()) {
      attempt.saveBeside(file);
    }
    console.write(output.file, text.toString());
    return ExitCode.DONE;
  }

  private static LessonQuestion question(Lesson lesson, String id) {
    return lesson.questions().stream()
        .filter(each -> each.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                ForagerException.usage(
                    "There is no question '"
                        + id
                        + "'."
                        + Spelling.hint(
                            id, lesson.questions().stream().map(LessonQuestion::id).toList())));
  }

  private static int check(
      Lesson lesson,
      Path file,
      Attempt attempt,
      int step,
      Duration limit,
      ResultOutput output,
      Console console)
      throws IOException {
    Reading model = Submissions.read(file);
    StepCheck check = StepCheck.furthest(lesson, () -> model, step, limit);
    StudentLesson own = lesson.forModel(model.text());
    StudentFeedback feedback = check.feedback();
    boolean done = check.passed() && check.step() == lesson.lastStep();
    String next = "";
    if (check.passed()) {
      attempt.pass(check.step());
      if (Attempt.isKeptBeside(file)) {
        attempt.saveBeside(file);
      }
      next = LessonText.afterPassing(own, step, check.step(), attempt);
      if (!done && !Attempt.isKeptBeside(file)) {
        // Without a record, the next check would stop at this step again.
        next +=
            "\n\n" + text(StepCheck.of(lesson, () -> model, check.step() + 1, limit), own).strip();
      }
    }
    if (output.format.equals("text")) {
      console.write(output.file, text(check, own) + (next.isEmpty() ? "" : "\n" + next + "\n"));
    } else {
      Table.Builder table = Table.builder("remarks", Table.Column.named("line", "text"));
      feedback
          .remarks()
          .forEach(
              each ->
                  table.row(each.place().line() == 0 ? null : each.place().line(), each.text()));
      Result result =
          Result.builder()
              .verdict(check.headline())
              .summary("passed", done)
              .summary("advice", own.fill(feedback.advice()))
              .summary("step", check.step() + 1)
              .summary("next", next)
              .table(table.build())
              .build();
      output.write(console, false, stream -> result);
    }
    return done ? ExitCode.DONE : ExitCode.FAULT;
  }

  private static String text(StepCheck check, StudentLesson own) {
    StudentFeedback feedback = check.feedback();
    StringJoiner text = new StringJoiner("\n", "", "\n").add(check.headline());
    for (StudentFeedback.Remark each : feedback.remarks()) {
      text.add("  " + (each.place().file().isEmpty() ? "" : each.place() + ": ") + each.text());
    }
    return text + (feedback.advice().isEmpty() ? "" : "\n" + own.fill(feedback.advice()) + "\n");
  }
}
