package org.forager.acceptance.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.result.Table;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.Formatter;
import org.forager.dsl.ide.TextChange;
import org.forager.dsl.ide.drawing.DrawingEdits;
import org.forager.dsl.ide.drawing.DrawnEdit;
import org.forager.dsl.ide.drawing.DrawnPart;
import org.forager.dsl.ide.drawing.FlowShape;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** What is drawn runs, and does what the theory says. */
class DrawnModelsTest {
  private static final Pattern PART =
      Pattern.compile("\\b(resource|consumer|level|stage|eats|depletes|renews|loses|transition) ");

  private String text = "model Drawn\n";

  private EditorText source() {
    return EditorText.read(text, Path.of("drawn.crm"));
  }

  private DrawnPart part(String words) {
    return DrawnPart.at(source(), text.indexOf(words)).orElseThrow();
  }

  private void draw(DrawnEdit edit) {
    text = TextChange.apply(text, edit.changes());
  }

  private double[] latePrey() {
    Table series =
        Forager.analyse(Forager.parse(text), "simulate", "until=400", "step=1").table("series");
    return IntStream.range(300, 400)
        .mapToDouble(row -> series.number(row, "prey"))
        .sorted()
        .toArray();
  }

  @Test
  void aLinearResponseSettlesAndTypeTwoCycles() {
    draw(DrawingEdits.addResource(source()));
    draw(DrawingEdits.addConsumer(source()));
    draw(DrawingEdits.connect(part("resource"), part("consumer")));
    // The prey settles at death / (efficiency * attack).
    assertEquals(0.3 / 0.5, latePrey()[0], 1e-4);
    draw(DrawingEdits.reshape(part("eats"), FlowShape.TYPE_II));
    // The equilibrium, death / (attack * (efficiency - death * h)), lies well inside the cycle.
    double[] prey = latePrey();
    assertTrue(prey[0] < 0.3 / 0.35 / 2 && prey[99] > 2 * 0.3 / 0.35);
  }

  @Test
  void everyPairOfShapesRunsForLongInBothKindsOfTime() {
    for (String time : List.of("", "time discrete\n")) {
      text = "model Drawn\n" + time;
      draw(DrawingEdits.addResource(source()));
      draw(DrawingEdits.addConsumer(source()));
      draw(DrawingEdits.connect(part("resource"), part("consumer")));
      String drawn = text;
      for (FlowShape renewal : FlowShape.offeredFor(part("renews"))) {
        for (FlowShape response : FlowShape.offeredFor(part("eats"))) {
          text = drawn;
          draw(DrawingEdits.reshape(part("renews"), renewal));
          draw(DrawingEdits.reshape(part("eats"), response));
          assertNull(Forager.analyse(Forager.parse(text), "simulate", "until=100").failure(), text);
        }
      }
    }
  }

  @Test
  void theModelRunsAfterEveryStepOfRandomDrawing() {
    Random random = new Random(20);
    int done = 0;
    for (String start :
        List.of(
            "model A\n",
            "model B  // stays\ntime in day\nresource R { starts 200 [g]  renews logistic(R, 0.5, 900) }\n",
            "model C\ntime discrete\n")) {
      text = start;
      for (int step = 0; step < 30; step++) {
        try {
          draw(gesture(random));
        } catch (ForagerException refused) {
          continue;
        }
        done++;
        assertNull(Forager.analyse(Forager.parse(text), "simulate", "until=3").failure(), text);
        assertTrue(text.startsWith(start.lines().findFirst().orElseThrow()), text);
        assertEquals(text, Formatter.format(source()));
      }
    }
    assertTrue(done > 45, done + " gestures were not refused");
  }

  private DrawnEdit gesture(Random random) {
    EditorText source = source();
    List<DrawnPart> parts =
        PART.matcher(text)
            .results()
            .flatMap(found -> DrawnPart.at(source, found.start()).stream())
            .toList();
    List<DrawnPart> boxes = parts.stream().filter(DrawnPart::isBox).toList();
    if (boxes.size() < 2) {
      return boxes.isEmpty() ? DrawingEdits.addResource(source) : DrawingEdits.addConsumer(source);
    }
    DrawnPart part = parts.get(random.nextInt(parts.size()));
    List<FlowShape> shapes = FlowShape.offeredFor(part);
    return switch (random.nextInt(12)) {
      case 0 -> DrawingEdits.addResource(source);
      case 1 -> DrawingEdits.addConsumer(source);
      case 2 -> DrawingEdits.addLevel(source, part);
      case 3 -> DrawingEdits.addStage(source, part);
      case 4 -> DrawingEdits.delete(part);
      default ->
          shapes.isEmpty()
              ? DrawingEdits.connect(
                  boxes.get(random.nextInt(boxes.size())), boxes.get(random.nextInt(boxes.size())))
              : DrawingEdits.reshape(part, shapes.get(random.nextInt(shapes.size())));
    };
  }
}
