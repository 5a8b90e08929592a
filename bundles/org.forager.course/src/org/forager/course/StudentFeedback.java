package org.forager.course;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.course.compare.Comparison;
import org.forager.course.compare.Difference;
import org.forager.course.compare.MistakeKind;

/**
 * What a student is told of an answer.
 *
 * @param advice the lesson's own words on the first remark, in Markdown; empty if it has none
 */
public record StudentFeedback(
    boolean passed, String headline, List<Remark> remarks, String advice) {
  private static final int MOST_REMARKS = 4;

  /** While the variables are wrong, the rates that use them differ as a matter of course. */
  private static final Set<MistakeKind> STRUCTURAL =
      EnumSet.of(MistakeKind.MISSING_VARIABLE, MistakeKind.KIND_OF_VARIABLE);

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
      case DIFFERENT -> {
        Optional<Hints.Advice> advice = hints.about(comparison.differences());
        List<Difference> shown = new ArrayList<>(comparison.differences());
        shown.sort(Comparator.comparing(each -> advice.filter(it -> it.fits(each)).isEmpty()));
        List<Remark> remarks =
            roots(shown).stream()
                .map(StudentFeedback::remark)
                .distinct()
                .limit(MOST_REMARKS)
                .toList();
        int line = remarks.getFirst().place().line();
        String lead = remarks.size() > 1 && line > 0 ? "On line " + line + ":\n\n" : "";
        yield new StudentFeedback(
            false, "Not yet.", remarks, advice.map(each -> lead + each.text()).orElse(""));
      }
    };
  }

  /** One difference for each thing to mend: a wrong line often spoils two rates. */
  public static List<Difference> roots(List<Difference> differences) {
    boolean structural = differences.stream().anyMatch(each -> STRUCTURAL.contains(each.slip()));
    Set<Place> explained = new HashSet<>();
    differences.stream()
        .filter(each -> each.cause() != null)
        .forEach(each -> explained.add(each.place()));
    Set<Object> seen = new HashSet<>();
    return differences.stream()
        .filter(each -> !structural || STRUCTURAL.contains(each.slip()))
        .filter(each -> each.cause() != null || !explained.contains(each.place()))
        .filter(each -> seen.add(subject(each)))
        .toList();
  }

  /** Several things can be missing from one block, but a line that is there is one thing. */
  private static Object subject(Difference found) {
    return switch (found.slip()) {
      case MISSING_TERM ->
          found.cause() != null
              ? found.place()
              : List.of(missingFrom(found), Comparison.plain(found.process()));
      case MISSING_VARIABLE, EXTRA_VARIABLE -> Comparison.plain(found.variable());
      case BEHAVIOUR, MISSING_EVENT -> found.text();
      default -> found.place().line() == 0 ? found.text() : found.place();
    };
  }

  /** A flow between two levels or stages is missing from both, and is one line of their owner. */
  private static String missingFrom(Difference found) {
    return Comparison.plain(found.variable()).replaceFirst("\\..*", "");
  }

  /** A value may be the very thing that the task asks for, so it is not given away. */
  private static Remark remark(Difference difference) {
    return new Remark(
        difference.cause() != null
            ? difference.cause().text()
            : difference.slip() == MistakeKind.PARAMETER_VALUE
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
