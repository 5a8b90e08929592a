package org.forager.course;

import java.util.List;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.course.compare.Comparison;
import org.forager.course.compare.Difference;
import org.forager.course.compare.MistakeKind;

/**
 * What a student is told of an answer.
 *
 * @param advice the lesson's own words on what was found, in Markdown; empty if it has none
 */
public record StudentFeedback(
    boolean passed, String headline, List<Remark> remarks, String advice) {
  private static final int MOST_REMARKS = 4;

  /** Plain text, about a place in the student's model or about none. */
  public record Remark(String text, Place place) {}

  static StudentFeedback of(List<Message> errors) {
    return new StudentFeedback(
        false,
        "Mend the mistakes in the text first.",
        errors.stream()
            .limit(MOST_REMARKS)
            .map(each -> new Remark(each.text(), each.place()))
            .toList(),
        "");
  }

  static StudentFeedback of(Comparison comparison, Hints hints) {
    List<Remark> notes =
        comparison.notes().stream().map(note -> new Remark(worded(note), Place.NOWHERE)).toList();
    return switch (comparison.verdict()) {
      case SAME ->
          new StudentFeedback(
              true, "Right: your model has the dynamics that the task asks for.", notes, "");
      case UNDECIDED ->
          new StudentFeedback(false, "Forager cannot tell whether this is right.", notes, "");
      case DIFFERENT ->
          new StudentFeedback(
              false,
              "Not yet.",
              comparison.differences().stream()
                  .limit(MOST_REMARKS)
                  .map(StudentFeedback::remark)
                  .toList(),
              hints.about(comparison.differences()).orElse(""));
    };
  }

  /** A value may be the very thing that the task asks for, so it is not given away. */
  private static Remark remark(Difference difference) {
    return new Remark(
        difference.slip() == MistakeKind.PARAMETER_VALUE
            ? "The value that you use for "
                + difference.process()
                + " is not the one that the task asks for."
            : worded(difference.text()),
        difference.place());
  }

  private static String worded(String text) {
    return text.replaceAll("\\b([Tt]he) reference\\b", "$1 solution");
  }
}
