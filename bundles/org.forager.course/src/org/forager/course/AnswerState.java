package org.forager.course;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.course.page.LessonQuestion;

/**
 * How a student stands with one question.
 *
 * @param tries the answers that count, in order; only the last can be right
 * @param expected the right answer, in Markdown
 */
public record AnswerState(
    LessonQuestion question, List<String> tries, boolean right, String expected) {
  /** After so many wrong answers the right one is shown, so that nobody is stuck. */
  static final int MOST_TRIES = 3;

  /** A later try at a number mends a slip. A later choice could be mere elimination. */
  private static final double CREDIT_FOR_LATER_NUMBER = 0.5;

  public boolean answered() {
    return !tries.isEmpty();
  }

  /** Whether no further answer is taken. */
  public boolean closed() {
    return right || tries.size() >= (question.prediction() ? 1 : MOST_TRIES);
  }

  public double points() {
    double later = question.answer() == null ? 0 : CREDIT_FOR_LATER_NUMBER;
    return !right ? 0 : question.points() * (tries.size() == 1 ? 1 : later);
  }

  /** The last answer, in Markdown. */
  public String given() {
    if (!answered()) {
      return "";
    }
    LessonQuestion.Choice choice = question.choice(tries.getLast());
    return choice != null
        ? choice.text()
        : Numbers.parse(tries.getLast()).stream()
            .mapToObj(value -> Numbers.rounded(value, 6))
            .findFirst()
            .orElse("no possible answer");
  }

  /** What to say of the last answer while the lesson goes on, in Markdown. */
  public String verdict() {
    int left = MOST_TRIES - tries.size();
    return closed()
        ? lastWord()
        : "**Not yet.** %s You have %s left."
            .formatted(reply(), left == 1 ? "one try" : left + " tries");
  }

  /** The judgement with the right answer and its explanation, in Markdown. */
  public String lastWord() {
    String headline =
        right ? "**Right.**" : "**No.** The answer is: " + expected.replaceFirst("\\.?$", ".");
    return Stream.of(headline, reply(), question.explanation())
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String reply() {
    LessonQuestion.Choice choice = answered() ? question.choice(tries.getLast()) : null;
    return choice != null ? choice.reply() : right ? "" : question.reply();
  }
}
