package org.forager.dsl.ide.drawing;

import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.drawing.DrawnPart.Kind;
import org.forager.dsl.ide.format.TokenSpacing;
import org.forager.dsl.ide.text.LineIndex;
import org.forager.dsl.ide.text.StatementTokens;

/** Removes a part together with the lines that only join it to others. */
final class PartRemoval {
  private PartRemoval() {}

  static DrawnEdit of(DrawnPart part) {
    if (part.kind() == Kind.EQUATION) {
      throw ForagerException.usage(
          "This arrow is a term of an equation. Change the formula, or delete the state.");
    }
    if (part.parent != null
        && part.isBox()
        && part.top().lines(Kind.LEVEL, Kind.STAGE).size() == 1) {
      return of(part.top());
    }
    DraftText draft = new DraftText(part.source);
    draft.focus(part.parent == null ? 0 : part.top().offset());
    for (DrawnPart other : DrawnPart.all(part.source).reversed()) {
      boolean inside = other.offset() > part.offset() && other.end() <= part.end();
      if (other.offset() == part.offset() || (part.isBox() && !inside && endsAt(other, part))) {
        draft.remove(other.offset(), other.end());
      } else if (part.isBox() && !inside && other.kind() == Kind.FEEDING) {
        dropFrom(draft, other, part);
      }
    }
    if (part.isBox()) {
      refuseIfUsed(draft, part);
    }
    return draft.finish();
  }

  /** Whether a line has no meaning without a box. */
  private static boolean endsAt(DrawnPart line, DrawnPart box) {
    boolean sameBlock = box.parent != null && line.top().offset() == box.top().offset();
    return switch (line.kind()) {
      case EQUATION -> box.parent == null && line.name().equals(box.name());
      case TRANSITION -> sameBlock && (names(line, 0, box) || names(line, line.find(0, "->"), box));
      case RATE -> sameBlock && line.keyword().equals("bears") && names(line, 0, box);
      case FEEDING ->
          line.foods().stream().allMatch(box::isNamedBy)
              || (box.kind() == Kind.LEVEL
                  && box.top().isNamedBy(line.foods().getFirst())
                  && names(line, line.find(0, "to"), box));
      default -> false;
    };
  }

  /** Whether the word after the token at an index is a box's name. */
  private static boolean names(DrawnPart line, int index, DrawnPart box) {
    return line.words.token(index + 1).bare().equals(box.name());
  }

  /** Takes a level out of a list of foods, and a stage out of {@code into}. */
  private static void dropFrom(DraftText draft, DrawnPart line, DrawnPart box) {
    int into = line.find(line.formulaStart(), "into");
    if (box.kind() == Kind.STAGE
        && line.top().offset() == box.top().offset()
        && names(line, into, box)) {
      draft.replace(line.words.token(into - 1).end(), line.words.token(into + 1).end(), "");
    }
    if (line.foods().stream().anyMatch(box::isNamedBy)) {
      draft.replaceTokens(
          line,
          1,
          line.find(1, "to"),
          line.foods().stream()
              .filter(food -> !box.isNamedBy(food))
              .map(food -> TokenSpacing.line(new StatementTokens(food), 0, food.size()))
              .collect(Collectors.joining(", ")));
    }
  }

  /**
   * A formula that uses the box is the author's to change: nothing says what should take its place.
   */
  private static void refuseIfUsed(DraftText draft, DrawnPart box) {
    EditorText after = draft.read();
    after.messages().stream()
        .filter(message -> message.code().equals("unknown-name"))
        .findFirst()
        .ifPresent(
            message -> {
              int at = message.place().offset();
              String line =
                  after
                      .text()
                      .substring(
                          LineIndex.startAt(after.text(), at), LineIndex.endAt(after.text(), at));
              throw ForagerException.usage(
                  "'"
                      + box.name()
                      + "' is still used. First take it out of this line: "
                      + line.strip());
            });
  }
}
