package org.forager.course;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.course.page.LessonQuestion;
import org.forager.course.page.LessonStep;
import org.forager.course.page.Measurement;
import org.forager.course.page.PagePart;

/** A lesson with one student's numbers in its page, its starter and its answers. */
public record StudentLesson(Lesson lesson, Map<String, Double> numbers) {
  /** Stands in a page for the value of a formula of the solution. */
  static final Pattern FILL_IN = Pattern.compile("\\{\\{=(.*?)}}");

  /** An answer on the very edge of the tolerance must not fail by rounding. */
  private static final double SLACK = 1 + 1e-9;

  private static final int DIGITS = 4;

  String starter() {
    return ParameterText.with(
        lesson.probe.read(lesson.starter, lesson.files.path(Lesson.STARTER)), numbers);
  }

  /** Whether a model is the starter, but for comments and spacing. */
  public boolean isStarter(String model) {
    return code(model).equals(code(starter()));
  }

  private static String code(String model) {
    return model.replaceAll("//.*|\\s+", "");
  }

  /** The text of the last step's solution. */
  public String solution() {
    return numbers.isEmpty()
        ? lesson.solutionText(lesson.lastStep())
        : ParameterText.with(lesson.solution(), numbers);
  }

  /** Puts the student's numbers into a text of the lesson. */
  public String fill(String markdown) {
    Place page = Place.of(lesson.files.path(Lesson.PAGE).toString());
    return FILL_IN
        .matcher(markdown)
        .replaceAll(
            each ->
                Matcher.quoteReplacement(
                    Numbers.rounded(
                        mean(
                            new Measurement(each.group(1), 0, 0, Map.of(), page),
                            lesson.lastStep()),
                        DIGITS)));
  }

  /** The right number for a question, from the solution of its step. */
  double expected(LessonQuestion question, Measurement answer) {
    return mean(answer, step(question));
  }

  private int step(LessonQuestion question) {
    List<LessonStep> steps = lesson.steps();
    int step = 0;
    while (!steps.get(step).questions().contains(question)) {
      step++;
    }
    return step;
  }

  private double mean(Measurement measurement, int step) {
    String own =
        lesson.pageNumbers(step).stream()
            .map(each -> "\nparameter `" + each.name() + "` = " + Numbers.exact(each.value(0)))
            .collect(Collectors.joining());
    double[] values =
        lesson.probe.values(
            lesson.solutionText(step) + own, lesson.solutionPath(step), numbers, measurement);
    return Arrays.stream(values).average().orElseThrow();
  }

  /** Judges the student's answers to a question. Tries beyond those allowed are ignored. */
  public AnswerState state(LessonQuestion question, Attempt attempt) {
    Measurement answer = question.answer();
    List<String> given = attempt.answers(question.id());
    double number = answer == null || given.isEmpty() ? Double.NaN : expected(question, answer);
    String expected =
        answer != null
            ? Numbers.rounded(number, DIGITS)
            : question.choices().stream()
                .filter(LessonQuestion.Choice::right)
                .map(LessonQuestion.Choice::text)
                .collect(Collectors.joining(" or "));
    double within = question.within() * (question.relative() ? Math.abs(number) : 1);
    AnswerState state = new AnswerState(question, List.of(), false, expected);
    for (int i = 0; i < given.size() && !state.closed(); i++) {
      LessonQuestion.Choice choice = question.choice(given.get(i));
      boolean right =
          choice != null
              ? choice.right()
              : Math.abs(Numbers.parse(given.get(i)).orElse(Double.NaN) - number) <= within * SLACK;
      state = new AnswerState(question, given.subList(0, i + 1), right, expected);
    }
    return state;
  }

  /**
   * Records an answer.
   *
   * @throws ForagerException if the question is closed, or the text is no possible answer to it
   */
  public void answer(LessonQuestion question, String typed, Attempt attempt) {
    if (state(question, attempt).closed()) {
      throw ForagerException.usage("The question '" + question.id() + "' takes no more answers.");
    }
    String answer = question.accept(typed);
    if (!attempt.answers(question.id()).contains(answer)) {
      attempt.answer(question.id(), answer);
    }
  }

  /**
   * Whether a student may see how an answer fared. A prediction keeps its secret until its step is
   * passed and the questions after it are closed, since it might give them away.
   */
  public boolean isRevealed(LessonQuestion question, Attempt attempt) {
    int step = step(question);
    List<LessonQuestion> all = lesson.steps().get(step).questions();
    boolean inTask = lesson.steps().get(step).task().contains(question);
    return !question.prediction()
        || (attempt.stepsPassed() > step
            && all.stream()
                .skip(all.indexOf(question) + 1L)
                .takeWhile(later -> !inTask && !later.prediction())
                .allMatch(later -> state(later, attempt).closed()));
  }

  /** The parts of a step that a student sees. A prediction hides the rest until it is made. */
  public List<PagePart> visible(int step, Attempt attempt) {
    LessonStep whole = lesson.steps().get(step);
    List<PagePart> parts = new ArrayList<>();
    for (PagePart part : attempt.stepsPassed() > step ? whole.parts() : whole.task()) {
      parts.add(part);
      if (isOpenPrediction(part, attempt)) {
        break;
      }
    }
    return parts;
  }

  /** Whether a step's task waits for a prediction. */
  public boolean awaitsPrediction(int step, Attempt attempt) {
    return lesson.steps().get(step).task().stream()
        .anyMatch(part -> isOpenPrediction(part, attempt));
  }

  private static boolean isOpenPrediction(PagePart part, Attempt attempt) {
    return part instanceof LessonQuestion question
        && question.prediction()
        && attempt.answers(question.id()).isEmpty();
  }
}
