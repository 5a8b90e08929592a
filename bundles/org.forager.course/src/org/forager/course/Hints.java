package org.forager.course;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.course.compare.ClassicSlip;
import org.forager.course.compare.Difference;
import org.forager.course.compare.MistakeKind;
import org.forager.course.page.LessonMarkdown;
import org.forager.course.page.LessonPage;

/**
 * A lesson's {@code hints.md}, in Markdown.
 *
 * @param steps for each step, the hints to be asked for, one after another
 * @param advice what to say when the check finds a certain slip
 */
record Hints(List<List<String>> steps, List<Advice> advice) {
  private static final Pattern CONDITION = Pattern.compile("(?i:If) (.+?)(?: in (.+))?");
  private static final List<String> SLIPS =
      Stream.concat(
              Arrays.stream(MistakeKind.values()).map(MistakeKind::words),
              Arrays.stream(ClassicSlip.values()).map(ClassicSlip::words))
          .toList();

  /** An empty {@code name} fits any variable, process, parameter or event. */
  record Advice(String slip, String name, String text, Place place) {
    boolean fits(Difference found) {
      // Advice on a missing line would mislead a student who has written it with a wrong end.
      boolean written =
          found.slip() == MistakeKind.MISSING_TERM
              && found.cause() != null
              && found.cause().slip().isDetour();
      return ((slip.equals(found.slip().words()) && !written) || slip.equals(found.slipName()))
          && List.of(
                  "",
                  found.variable(),
                  found.process(),
                  found.process() + " of " + found.variable())
              .contains(name);
    }
  }

  /** Each second-level heading starts a hint; one like "If missing term in grass" starts advice. */
  static Hints parse(String markdown, String file) {
    List<Node> breaks =
        LessonMarkdown.children(LessonMarkdown.parse(markdown)).stream()
            .filter(
                node ->
                    LessonPage.isMarker(node, LessonPage.STEP)
                        || (node instanceof Heading heading && heading.getLevel() == 2))
            .toList();
    List<String> lines = markdown.lines().toList();
    List<List<String>> steps = new ArrayList<>(List.of(new ArrayList<>()));
    List<Advice> advice = new ArrayList<>();
    for (int i = 0; i < breaks.size(); i++) {
      if (!(breaks.get(i) instanceof Heading)) {
        steps.add(new ArrayList<>());
        continue;
      }
      int line = LessonMarkdown.endLine(breaks.get(i));
      int end = i + 1 < breaks.size() ? LessonMarkdown.firstLine(breaks.get(i + 1)) : lines.size();
      String text = String.join("\n", lines.subList(line, end)).strip();
      Matcher condition = CONDITION.matcher(LessonMarkdown.plain(breaks.get(i)));
      if (condition.matches()) {
        Place place = new Place(file, line, 1, 0, 0);
        advice.add(
            new Advice(
                slip(condition.group(1), place),
                Objects.requireNonNullElse(condition.group(2), ""),
                text,
                place));
      } else {
        steps.getLast().add(text);
      }
    }
    if (breaks.isEmpty() && !markdown.isBlank()) {
      steps.getLast().add(markdown.strip());
    }
    return new Hints(steps.stream().map(List::copyOf).toList(), List.copyOf(advice));
  }

  private static String slip(String words, Place place) {
    String slip = words.toLowerCase(Locale.ROOT);
    if (!SLIPS.contains(slip)) {
      throw ForagerException.model(
          "bad-lesson", "There is no slip '" + words + "'." + Spelling.hint(words, SLIPS), place);
    }
    return slip;
  }

  /** The first advice that fits any of the differences. */
  Optional<Advice> about(List<Difference> differences) {
    return advice.stream().filter(each -> differences.stream().anyMatch(each::fits)).findFirst();
  }
}
