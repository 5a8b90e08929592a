package org.forager.course;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.forager.course.page.LessonQuestion;
import org.forager.course.page.LessonStep;
import org.forager.course.page.PagePart;

/** A lesson's page as plain Markdown, for a terminal. */
public final class LessonText {
  private LessonText() {}

  public static String of(StudentLesson lesson, List<PagePart> parts, Attempt attempt) {
    StringJoiner text = new StringJoiner("\n\n");
    for (PagePart part : parts) {
      text.add(
          switch (part) {
            case PagePart.Passage passage -> passage.markdown();
            case LessonQuestion question -> question(lesson, question, attempt);
          });
    }
    return lesson.fill(text.toString());
  }

  /** What passing some steps brings to light: their predictions, their rest, and the next task. */
  public static String afterPassing(StudentLesson lesson, int from, int to, Attempt attempt) {
    List<PagePart> parts = new ArrayList<>();
    List<LessonStep> steps = lesson.lesson().steps();
    for (LessonStep step : steps.subList(from, to + 1)) {
      step.task().stream()
          .filter(
              part ->
                  part instanceof LessonQuestion asked && lesson.state(asked, attempt).answered())
          .forEach(parts::add);
      parts.addAll(step.after());
    }
    steps.stream().skip(to + 1L).limit(1).forEach(next -> parts.addAll(next.task()));
    return of(lesson, parts, attempt);
  }

  /** Tells a student what a hand-in holds, so that nobody hands in less than they think. */
  public static String receipt(StudentLesson lesson, Attempt attempt, StudentFeedback last) {
    List<LessonQuestion> all = lesson.lesson().questions();
    long answered = all.stream().filter(each -> lesson.state(each, attempt).answered()).count();
    return (last.passed() ? "The model in it is right." : "The model in it does not pass yet.")
        + (all.isEmpty() ? "" : " You answered %d of %d questions.".formatted(answered, all.size()))
        + " Hints used: "
        + attempt.hints()
        + ".";
  }

  private static String question(StudentLesson lesson, LessonQuestion question, Attempt attempt) {
    StringJoiner text = new StringJoiner("\n");
    text.add(
        "**%s `%s`.** %s"
            .formatted(
                question.prediction() ? "Predict" : "Question", question.id(), question.prompt()));
    for (int i = 0; i < question.choices().size(); i++) {
      text.add("  " + LessonQuestion.letter(i) + ") " + question.choices().get(i).text());
    }
    if (lesson.state(question, attempt).answered()) {
      text.add(standing(lesson, question, attempt));
    }
    return text.toString();
  }

  /** What a student who has answered is told for now, in Markdown. */
  public static String standing(StudentLesson lesson, LessonQuestion question, Attempt attempt) {
    AnswerState state = lesson.state(question, attempt);
    return lesson.fill(
        (question.prediction() ? "You predicted: " : "You answered: ")
            + state.given().replaceFirst("\\.?$", ".")
            + (lesson.isRevealed(question, attempt) ? " " + state.verdict() : " Now find out."));
  }
}
