package org.forager.dsl.ide.drawing;

import java.util.List;
import org.forager.core.ForagerException;
import org.forager.dsl.ide.Indentation;
import org.forager.dsl.ide.TextChange;
import org.forager.dsl.ide.drawing.DrawnPart.Kind;
import org.forager.dsl.ide.edits.UsualParameter;
import org.forager.dsl.ide.text.LineIndex;

/** Gives a consumer stages. */
final class StageEdits {
  private StageEdits() {}

  static void add(DraftText draft, DrawnPart consumer) {
    List<DrawnPart> stages = consumer.lines(Kind.STAGE);
    if (consumer.lines.stream().anyMatch(line -> line.keyword().equals("fixed"))) {
      throw ForagerException.usage("'" + consumer.name() + "' is fixed, so it cannot have stages.");
    }
    if (stages.isEmpty()) {
      split(draft, consumer);
      return;
    }
    String name = draft.needs.name("old");
    String rate = draft.needs.parameter(UsualParameter.MATURATION);
    draft.addLine(
        consumer,
        "transition " + stages.getLast().written() + " -> " + name + " at " + rate,
        Kind.values());
    draft.addLine(consumer, emptyStage(draft, name), Kind.STAGE);
  }

  /** What a stage after the first gains by feeding, it turns into the first. */
  static String offspring(DrawnPart eater) {
    List<DrawnPart> stages = eater.top().lines(Kind.STAGE);
    return eater.kind() == Kind.STAGE
            && stages.getFirst().offset() != eater.offset()
            && stages.getFirst().indices().isEmpty()
        ? " into " + stages.getFirst().written()
        : "";
  }

  private static String emptyStage(DraftText draft, String name) {
    return "stage "
        + name
        + " {\n  starts 0\n  loses "
        + draft.needs.parameter(UsualParameter.DEATH)
        + "\n}";
  }

  /** The consumer's lines, with their comments, become those of its adults. */
  private static void split(DraftText draft, DrawnPart consumer) {
    String text = draft.original.text();
    int open = consumer.words.token(consumer.words.brace()).end();
    List<TextChange> births =
        consumer.lines(Kind.FEEDING).stream()
            .map(line -> new TextChange(line.end() - open, 0, " into young"))
            .toList();
    String body =
        TextChange.apply(text.substring(open, consumer.end() - 1), births).replace("\r\n", "\n");
    String adult = "stage adult {" + body + "}";
    String block =
        String.join(
            "\n",
            emptyStage(draft, "young"),
            adult,
            "transition young -> adult at " + draft.needs.parameter(UsualParameter.MATURATION));
    draft.replace(
        open,
        consumer.end(),
        ("\n" + block).replaceAll("\n(?!\n)", "\n" + Indentation.STEP) + "\n}");
    draft.focus(open + LineIndex.ending(text).length() + Indentation.STEP.length());
  }
}
