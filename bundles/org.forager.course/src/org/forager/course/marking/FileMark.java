package org.forager.course.marking;

import java.util.List;
import java.util.stream.Collectors;
import org.forager.core.Message;
import org.forager.course.Attempt;
import org.forager.course.StepCheck;
import org.forager.course.compare.Difference;
import org.jspecify.annotations.Nullable;

/**
 * One file that was handed in.
 *
 * @param label its path within the folder or zip
 * @param text the model; empty if it is none
 * @param check null if it is no model
 * @param reason why it is not marked; empty if it is
 */
public record FileMark(
    String label, String text, Attempt attempt, @Nullable StepCheck check, String reason) {
  private static final int MOST_DETAILED = 3;

  static FileMark unmarked(String label, String reason) {
    return new FileMark(label, "", Attempt.in(""), null, reason);
  }

  /** One of same, different, undecided, broken and unmarked. */
  public String outcome() {
    return check == null ? "unmarked" : check.outcome();
  }

  public List<Difference> differences() {
    return check == null ? List.of() : check.comparison().differences();
  }

  /** For the teacher: the first differences, or the error, or the notes, or the reason. */
  public String detail() {
    if (check == null) {
      return reason;
    }
    if (!check.errors().isEmpty()) {
      Message first = check.errors().getFirst();
      return first.text() + " [" + first.code() + "]";
    }
    return differences().isEmpty()
        ? String.join(" ", check.comparison().notes())
        : differences().stream()
            .limit(MOST_DETAILED)
            .map(Difference::text)
            .collect(Collectors.joining(" "));
  }
}
