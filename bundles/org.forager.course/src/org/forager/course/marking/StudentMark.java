package org.forager.course.marking;

import java.util.List;
import org.forager.course.AnswerState;
import org.forager.course.StudentFeedback;
import org.forager.course.StudentLesson;
import org.jspecify.annotations.Nullable;

/**
 * One student's row in the gradebook.
 *
 * @param id the learning platform's; empty if there is none
 * @param marked the file that counts
 * @param modelShare the share of the model's points; NaN if a teacher has to decide
 * @param lesson the lesson with this student's numbers; null for a bare reference
 * @param notes what the teacher should know
 */
public record StudentMark(
    String name,
    String id,
    List<FileMark> files,
    FileMark marked,
    double modelShare,
    List<AnswerState> answers,
    @Nullable StudentLesson lesson,
    List<String> notes) {
  /** The model is the main work of a lesson, and a question is worth 1 unless it says otherwise. */
  public static final double MODEL_POINTS = 6;

  public double questionPoints() {
    return answers.stream().mapToDouble(AnswerState::points).sum();
  }

  /** From 0 to 100, to one decimal; NaN if a teacher has to decide. */
  public double score() {
    double most =
        MODEL_POINTS + answers.stream().mapToDouble(each -> each.question().points()).sum();
    return percent((MODEL_POINTS * modelShare + questionPoints()) / most);
  }

  static double percent(double share) {
    return Math.rint(1000 * share) / 10;
  }

  public StudentFeedback feedback() {
    return marked.check() != null
        ? marked.check().feedback()
        : new StudentFeedback(false, "No model could be marked. " + marked.reason(), List.of(), "");
  }
}
