package org.forager.course;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.course.compare.Comparison;
import org.forager.course.compare.Comparison.Verdict;
import org.forager.course.compare.Difference;
import org.forager.course.compare.MistakeKind;
import org.forager.course.page.Requirement;
import org.forager.dsl.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A model held to one step of a lesson, or to a bare reference.
 *
 * @param lesson null for a bare reference
 * @param errors the mistakes in the model's text; if there are any, the comparison is undecided
 */
public record StepCheck(
    @Nullable Lesson lesson, int step, Comparison comparison, List<Message> errors) {
  /** A variable that one model lacks stands for a gain and a loss. */
  private static final double WHOLE_VARIABLE = 2;

  /** The process is there and has the right form, but for one slip. */
  private static final double NEAR_MISS = 0.5;

  /**
   * Checks a model with the numbers that it was started with. It may take some seconds.
   *
   * @throws ForagerException if the lesson's own solution has errors
   */
  public static StepCheck of(Lesson lesson, Supplier<Reading> answer, int step, Duration limit) {
    lesson.probe.read(lesson.solutionText(step), lesson.solutionPath(step)).orThrow();
    return guarded(
        lesson,
        step,
        limit,
        () -> {
          Reading mine = answer.get();
          return new StepJudge(lesson.forModel(mine.text()), step, mine).judge();
        });
  }

  public static StepCheck of(Reading reference, Supplier<Reading> answer, Duration limit) {
    return guarded(null, 0, limit, () -> Comparison.of(answer.get(), reference));
  }

  static StepCheck guarded(
      @Nullable Lesson lesson, int step, Duration limit, Supplier<Comparison> work) {
    try {
      return new StepCheck(lesson, step, Submissions.within(limit, work), List.of());
    } catch (ForagerException e) {
      return new StepCheck(lesson, step, Comparison.undecided(e.getMessage()), e.messages());
    }
  }

  /**
   * Checks the step that a student is at, and goes on while the model passes. A model that has run
   * ahead is held to the later step that it is nearest to.
   *
   * @return the last step passed, or else the step still to be passed
   */
  public static StepCheck furthest(
      Lesson lesson, Supplier<Reading> answer, int from, Duration limit) {
    StepCheck best = of(lesson, answer, from, limit);
    for (int step = from + 1; step <= lesson.lastStep() && best.errors.isEmpty(); step++) {
      StepCheck later = of(lesson, answer, step, limit);
      boolean ahead =
          best.comparison.differences().stream()
              .map(Difference::slip)
              .anyMatch(
                  Set.of(
                          MistakeKind.EXTRA_TERM,
                          MistakeKind.EXTRA_VARIABLE,
                          MistakeKind.EXTRA_EVENT)
                      ::contains);
      if (later.passed()
          || (ahead
              && later.comparison.verdict() == Verdict.DIFFERENT
              && later.distance() <= best.distance())) {
        best = later;
      }
    }
    return best;
  }

  public boolean passed() {
    return comparison.same();
  }

  /** One of same, different, undecided and broken. */
  public String outcome() {
    return errors.isEmpty() ? comparison.verdict().word() : "broken";
  }

  public StudentFeedback feedback() {
    return errors.isEmpty()
        ? StudentFeedback.of(
            comparison, lesson == null ? new Hints(List.of(), List.of()) : lesson.hints)
        : StudentFeedback.of(errors);
  }

  /** The feedback's headline, after the number of the step unless the lesson is done. */
  public String headline() {
    boolean numbered =
        lesson != null && lesson.lastStep() > 0 && !(passed() && step == lesson.lastStep());
    return (lesson != null && numbered
            ? "Step %d of %d. ".formatted(step + 1, lesson.steps().size())
            : "")
        + feedback().headline();
  }

  /** How much is left to mend, in lines. */
  public double distance() {
    List<Difference> all = comparison.differences();
    boolean behaviourUntried = all.stream().anyMatch(each -> each.slip() != MistakeKind.BEHAVIOUR);
    long untried =
        lesson == null || !behaviourUntried
            ? 0
            : lesson.steps().get(step).requirements().stream()
                .filter(Requirement::isOnBehaviour)
                .count();
    return untried + StudentFeedback.roots(all).stream().mapToDouble(StepCheck::weight).sum();
  }

  private static double weight(Difference found) {
    if (found.cause() != null) {
      return found.cause().slip().isNearMiss() ? NEAR_MISS : 1;
    }
    return switch (found.slip()) {
      case MISSING_VARIABLE, EXTRA_VARIABLE, KIND_OF_VARIABLE, KIND_OF_TIME, CELLS ->
          WHOLE_VARIABLE;
      case WRONG_SIGN, CONSTANT_FACTOR, PARAMETER_VALUE, PARAMETER_USE, DELAY, UNIT -> NEAR_MISS;
      case STARTING_VALUE, EVENT_TRIGGER, EVENT_EFFECT -> NEAR_MISS;
      default -> 1;
    };
  }

  /** The starter held to the last step: the distance that a student has to go. */
  public static StepCheck ofStarter(Lesson lesson, Duration limit) {
    return of(
        lesson,
        () -> lesson.probe.read(lesson.starter, lesson.files.path(Lesson.STARTER)),
        lesson.lastStep(),
        limit);
  }
}
