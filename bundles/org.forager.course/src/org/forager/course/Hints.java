package org.forager.course;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.course.compare.Difference;
import org.forager.course.compare.MistakeKind;

/**
 * A lesson's {@code hints.md}, in Markdown.
 *
 * @param steps hints to be asked for, one after another
 * @param advice what to say when the check finds a certain slip
 */
public record Hints(List<String> steps, List<Advice> advice) {
  private static final Pattern CONDITION = Pattern.compile("(?i:If) (.+?)(?: in (.+))?");

  /** An empty {@code name} fits any variable, parameter or event. */
  public record Advice(MistakeKind slip, String name, String text) {}

  /** Each second-level heading starts a hint; one like "If missing term in grass" starts advice. */
  static Hints parse(String markdown, String file) {
    List<Node> headings = new ArrayList<>();
    Node document =
        Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build().parse(markdown);
    for (Node node = document.getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof Heading heading && heading.getLevel() == 2) {
        headings.add(node);
      }
    }
    List<String> lines = markdown.lines().toList();
    List<String> steps = new ArrayList<>();
    List<Advice> advice = new ArrayList<>();
    for (int i = 0; i < headings.size(); i++) {
      int line = headings.get(i).getSourceSpans().getLast().getLineIndex() + 1;
      int end =
          i + 1 < headings.size()
              ? headings.get(i + 1).getSourceSpans().getFirst().getLineIndex()
              : lines.size();
      String text = String.join("\n", lines.subList(line, end)).strip();
      Matcher condition = CONDITION.matcher(plain(headings.get(i)));
      if (condition.matches()) {
        advice.add(
            new Advice(
                slip(condition.group(1), new Place(file, line, 1, 0, 0)),
                Objects.requireNonNullElse(condition.group(2), ""),
                text));
      } else {
        steps.add(text);
      }
    }
    if (headings.isEmpty() && !markdown.isBlank()) {
      steps.add(markdown.strip());
    }
    return new Hints(List.copyOf(steps), List.copyOf(advice));
  }

  static String plain(Node heading) {
    return TextContentRenderer.builder().build().render(heading).strip();
  }

  private static MistakeKind slip(String words, Place place) {
    return Arrays.stream(MistakeKind.values())
        .filter(slip -> slip.words().equalsIgnoreCase(words))
        .findFirst()
        .orElseThrow(
            () ->
                ForagerException.model(
                    "bad-lesson",
                    "There is no slip '"
                        + words
                        + "'."
                        + Spelling.hint(
                            words,
                            Arrays.stream(MistakeKind.values()).map(MistakeKind::words).toList()),
                    place));
  }

  /** The first advice that fits any of the differences. */
  Optional<String> about(List<Difference> differences) {
    return advice.stream()
        .filter(
            each ->
                differences.stream()
                    .anyMatch(
                        found ->
                            found.slip() == each.slip()
                                && (each.name().isEmpty()
                                    || each.name().equals(found.variable())
                                    || each.name().equals(found.process()))))
        .map(Advice::text)
        .findFirst();
  }
}
