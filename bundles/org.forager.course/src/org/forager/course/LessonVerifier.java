package org.forager.course;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.system.Variable;
import org.forager.course.page.LessonQuestion;
import org.forager.course.page.LessonStep;
import org.forager.course.page.MarkdownFaults;
import org.forager.course.page.Measurement;
import org.forager.course.page.PagePart;
import org.forager.course.page.Requirement;
import org.forager.course.page.VariedNumber;
import org.forager.dsl.Reading;

/** Tries a lesson as students will meet it, and reports all that would not show or not work. */
final class LessonVerifier {
  private final Lesson lesson;
  private final Duration limit;
  private final List<Message> faults = new ArrayList<>();

  LessonVerifier(Lesson lesson, Duration limit) {
    this.lesson = lesson;
    this.limit = limit;
  }

  List<Message> faults() {
    Stream.concat(
            Stream.of(starter()),
            IntStream.rangeClosed(0, lesson.lastStep()).mapToObj(this::solution))
        .flatMap(each -> each.messages().stream())
        .filter(Message::isError)
        .forEach(faults::add);
    if (faults.isEmpty()) {
      files();
      names();
    }
    if (faults.isEmpty()) {
      texts();
      trials().forEach(this::tryOut);
    }
    return faults.stream().distinct().toList();
  }

  private Reading starter() {
    return lesson.probe.read(lesson.starter, lesson.files.path(Lesson.STARTER));
  }

  private Reading solution(int step) {
    return lesson.probe.read(lesson.solutionText(step), lesson.solutionPath(step));
  }

  private void fault(String text, Place place) {
    faults.add(Message.error("bad-lesson", text, place));
  }

  private Place whole(String file) {
    return Place.of(lesson.files.path(file).toString());
  }

  private void files() {
    for (Path file : lesson.needed()) {
      if (!LessonFiles.staysInside(file.toString()) || Lesson.isSolution(file.toString())) {
        fault(
            "The lesson's models need '%s', which a student does not get. Put what they need in a file of its own in the lesson's folder."
                .formatted(file),
            whole(Lesson.STARTER));
      }
    }
    if (lesson.hints.steps().size() > lesson.steps().size()) {
      fault(
          "These hints have more steps than the page, so the last would never show.",
          whole(Lesson.HINTS));
    }
  }

  private void names() {
    for (int step = 0; step <= lesson.lastStep(); step++) {
      Reading solution = solution(step);
      List<Variable> variables = solution.orThrow().expanded().equations().variables();
      for (VariedNumber number : lesson.page().numbers()) {
        // A name that the page does not use again is a misspelt parameter.
        long uses =
            Pattern.compile("\\b" + Pattern.quote(number.name()) + "\\b")
                .matcher(lesson.markdown)
                .results()
                .count();
        if (uses < 2 || !lesson.pageNumbers(step).contains(number)) {
          needParameter(solution, number.name(), number.place());
        }
      }
      List<Requirement> all = lesson.steps().get(step).requirements();
      for (Requirement each : all) {
        each.free().forEach(name -> needParameter(solution, name, each.place()));
        each.starts().stream()
            .filter(name -> variables.stream().noneMatch(it -> StepJudge.covers(name, it.name())))
            .forEach(name -> fault("The solution has no variable '" + name + "'.", each.place()));
        if (each.anyModel()
            && all.stream()
                .anyMatch(other -> !other.starts().isEmpty() || !other.free().isEmpty())) {
          fault(
              "With 'model: any' nothing is compared, so use 'check' in place of 'starts' and 'free'.",
              each.place());
        }
      }
    }
  }

  private void needParameter(Reading solution, String name, Place place) {
    if (ParameterText.find(solution, name).isEmpty()) {
      fault("The solution declares no parameter '" + name + "' without indices.", place);
    }
  }

  private void texts() {
    String page = lesson.files.path(Lesson.PAGE).toString();
    for (LessonStep step : lesson.steps()) {
      if (step.task().isEmpty()) {
        fault("A step has nothing to show before it is passed.", Place.of(page));
      }
      for (PagePart part : step.parts()) {
        switch (part) {
          case PagePart.Passage passage -> text(passage.markdown(), page, passage.line());
          case LessonQuestion question ->
              Stream.concat(
                      Stream.of(question.prompt(), question.reply(), question.explanation()),
                      question.choices().stream()
                          .flatMap(each -> Stream.of(each.text(), each.reply())))
                  .forEach(text -> text(text, page, question.place().line()));
        }
      }
    }
    lesson
        .files
        .text(Lesson.HINTS)
        .ifPresent(text -> text(text, lesson.files.path(Lesson.HINTS).toString(), 1));
  }

  private void text(String markdown, String file, int line) {
    List<String> filled = new ArrayList<>();
    for (String each : markdown.lines().toList()) {
      try {
        filled.add(lesson.forStudent("").fill(each));
      } catch (ForagerException e) {
        fault(e.messages().getFirst().text(), new Place(file, line + filled.size(), 1, 0, 0));
        filled.add(each);
      }
    }
    faults.addAll(MarkdownFaults.in(String.join("\n", filled), file, line, lesson::picture));
  }

  /** The written numbers, each varied one at its ends, and all of them at their ends together. */
  private List<Map<String, Double>> trials() {
    List<Map<String, Double>> trials = new ArrayList<>(List.of(Map.of()));
    Map<String, Double> lows = new LinkedHashMap<>();
    Map<String, Double> highs = new LinkedHashMap<>();
    for (VariedNumber each : lesson.page().numbers()) {
      lows.put(each.name(), each.value(0));
      highs.put(each.name(), each.value(each.count() - 1));
      trials.add(Map.of(each.name(), each.value(0)));
      trials.add(Map.of(each.name(), each.value(each.count() - 1)));
    }
    trials.addAll(List.of(lows, highs));
    return trials.stream().distinct().toList();
  }

  private void tryOut(Map<String, Double> numbers) {
    StudentLesson student = new StudentLesson(lesson, numbers);
    String with = numbers.isEmpty() ? "" : " This is with the numbers " + numbers + ".";
    Reading before = starter();
    for (int step = 0; step <= lesson.lastStep(); step++) {
      StepCheck own = check(student, solution(step), step);
      if (!own.passed()) {
        fault(
            "The solution does not pass its own check. "
                + own.feedback().remarks().getFirst().text()
                + with,
            Place.of(lesson.solutionPath(step).toString()));
      }
      if (check(student, before, step).passed()) {
        fault(
            step == 0
                ? "This model passes the check, but should not." + with
                : "This model passes step %d too, so that step would be skipped. Give step %d a file solution-%2$d.crm.%s"
                    .formatted(step + 1, step, with),
            Place.of(before.orThrow().symbol().place().file()));
      }
      before = solution(step);
    }
    lesson.questions().forEach(question -> answer(student, question, with));
    if (numbers.isEmpty()) {
      Stream.concat(Stream.of("wrong.crm"), lesson.files.names().stream())
          .filter(file -> file.matches("wrong[^/]*\\.crm"))
          .forEach(this::wrong);
    }
  }

  private void answer(StudentLesson student, LessonQuestion question, String with) {
    Measurement answer = question.answer();
    try {
      double value = answer == null ? 1 : student.expected(question, answer);
      if (!Double.isFinite(value)) {
        fault("The answer is no finite number." + with, question.place());
      } else if (value == 0 && question.relative()) {
        fault(
            "The answer is 0, so give 'within' as an amount and not a percentage." + with,
            question.place());
      }
    } catch (ForagerException e) {
      faults.addAll(e.messages());
    }
  }

  private void wrong(String file) {
    lesson
        .files
        .text(file)
        .map(text -> lesson.check(() -> lesson.probe.read(text, lesson.files.path(file)), limit))
        .filter(StudentFeedback::passed)
        .ifPresent(passed -> fault("This model passes the check, but should not.", whole(file)));
  }

  private StepCheck check(StudentLesson student, Reading model, int step) {
    Path file = Path.of(model.orThrow().symbol().place().file());
    Reading own = lesson.probe.read(ParameterText.with(model, student.numbers()), file);
    return StepCheck.guarded(lesson, step, limit, () -> new StepJudge(student, step, own).judge());
  }
}
