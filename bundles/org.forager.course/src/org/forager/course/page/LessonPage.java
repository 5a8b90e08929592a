package org.forager.course.page;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Node;
import org.forager.core.Place;

/**
 * A lesson's {@code lesson.md}. Comments divide it, and fenced blocks hold its questions,
 * requirements and numbers, so that any Markdown viewer can still show it.
 */
public record LessonPage(List<LessonStep> steps, List<VariedNumber> numbers) {
  public static final String STEP = "step";
  public static final String AFTER = "after passing";

  /** The words after the opening fence that make a block more than code. */
  public static final List<String> BLOCKS = List.of("predict", "question", "require", "numbers");

  /**
   * Reads a page.
   *
   * @throws org.forager.core.ForagerException at the first malformed block
   */
  public static LessonPage parse(String markdown, String file) {
    return new Splitter(markdown, file).read();
  }

  /** Whether a block is the comment {@code <!-- words -->}. */
  public static boolean isMarker(Node node, String words) {
    return node instanceof HtmlBlock html
        && html.getLiteral().strip().matches("(?i)<!--\\s*" + words + "\\s*-->");
  }

  /** The first word after a block's opening fence. */
  public static String kind(FencedCodeBlock block) {
    return Objects.requireNonNullElse(block.getInfo(), "").strip().split("\\s+", 2)[0];
  }

  public List<LessonQuestion> questions() {
    return steps.stream().flatMap(step -> step.questions().stream()).toList();
  }

  private static final class Splitter {
    private final String markdown;
    private final String file;
    private final List<String> lines;
    private final List<LessonStep> steps = new ArrayList<>();
    private final List<VariedNumber> numbers = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();
    private final List<PagePart> parts = new ArrayList<>();
    private final List<Requirement> requirements = new ArrayList<>();

    /** How many of the step's parts come before passing; -1 until its marker is met. */
    private int visible = -1;

    private int unread;

    Splitter(String markdown, String file) {
      this.markdown = markdown;
      this.file = file;
      lines = markdown.lines().toList();
    }

    LessonPage read() {
      for (Node node : LessonMarkdown.children(LessonMarkdown.parse(markdown))) {
        if (isMarker(node, STEP)) {
          passOver(node);
          endStep();
        } else if (isMarker(node, AFTER)) {
          passOver(node);
          visible = visible < 0 ? parts.size() : visible;
        } else if (node instanceof FencedCodeBlock block && BLOCKS.contains(kind(block))) {
          passOver(node);
          take(block, new Place(file, LessonMarkdown.firstLine(node) + 1, 1, 0, 0));
        }
      }
      passage(lines.size());
      endStep();
      return new LessonPage(List.copyOf(steps), List.copyOf(numbers));
    }

    private void passOver(Node node) {
      passage(LessonMarkdown.firstLine(node));
      unread = LessonMarkdown.endLine(node);
    }

    private void passage(int end) {
      while (unread < end && lines.get(unread).isBlank()) {
        unread++;
      }
      if (unread < end) {
        String text = String.join("\n", lines.subList(unread, end)).stripTrailing();
        parts.add(new PagePart.Passage(text, unread + 1));
      }
    }

    private void endStep() {
      int split = visible < 0 ? parts.size() : visible;
      steps.add(
          new LessonStep(
              List.copyOf(parts.subList(0, split)),
              List.copyOf(parts.subList(split, parts.size())),
              List.copyOf(requirements)));
      parts.clear();
      requirements.clear();
      visible = -1;
    }

    private void take(FencedCodeBlock block, Place place) {
      String kind = kind(block);
      if (block.getClosingFenceLength() == null) {
        throw FieldBlock.fault("This block is never closed.", place);
      }
      if (kind.equals("require")) {
        requirements.add(
            Requirement.of(new FieldBlock(block.getLiteral(), place, Requirement.KEYS)));
      } else if (kind.equals("numbers")) {
        int number = place.line();
        for (String line : block.getLiteral().lines().toList()) {
          number++;
          if (!line.isBlank()) {
            numbers.add(VariedNumber.of(line, new Place(file, number, 1, 0, 0)));
          }
        }
      } else {
        String id = block.getInfo().strip().substring(kind.length()).strip();
        if (!id.matches("[\\p{L}\\p{N}_-]+") || !ids.add(id)) {
          throw FieldBlock.fault(
              "A question needs a one-word name that no other has, as in '```" + kind + " winner'.",
              place);
        }
        parts.add(
            LessonQuestion.of(
                id,
                kind.equals("predict"),
                new FieldBlock(block.getLiteral(), place, LessonQuestion.KEYS)));
      }
    }
  }
}
