package org.forager.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.forager.core.ForagerException;
import org.forager.dsl.ide.drawing.DrawingEdits;
import org.forager.dsl.ide.drawing.DrawnEdit;
import org.forager.dsl.ide.drawing.DrawnPart;
import org.forager.dsl.ide.drawing.FlowShape;
import org.junit.jupiter.api.Test;

class DrawingEditsTest {
  private static final String WEB =
      """
      model Pond // a note
      parameter r = 1
      /** Measured. */
      parameter K = 3
      parameter a = 2
      parameter m = 0.2

      // The only producer.
      resource algae {
        starts 1
        renews logistic(algae, r, K) // light limits it
      }

      /** A water flea. */
      consumer daphnia {
        starts 1
        eats algae at a * algae efficiency 0.5
        loses m
      }

      analysis course = simulate(until: 10)
      """;

  private static final String SWARD =
      """
      model Field
      resource grass {
        level bare holds 0
        level low holds 1
        level high holds 2 starts 1
        transition bare -> low at 1
        transition low -> high at 1
      }
      consumer sheep { starts 1  loses 0.1 }
      """;

  private String text = "";
  private String focused = "";

  private EditorText source() {
    return Marked.source(text);
  }

  private DrawnPart part(String words) {
    assertTrue(text.contains(words), words);
    return DrawnPart.at(source(), text.indexOf(words)).orElseThrow();
  }

  private void draw(DrawnEdit edit) {
    text = TextChange.apply(text, edit.changes());
    focused = text.substring(edit.focus()).lines().findFirst().orElse("");
    assertNotNull(source().reading().system(), text);
  }

  private static String refusal(Supplier<DrawnEdit> gesture) {
    return assertThrows(ForagerException.class, gesture::get).messages().getFirst().text();
  }

  @Test
  void fourGesturesGiveAPredatorAndItsPrey() {
    text = "model Empty\n";
    draw(DrawingEdits.addResource(source()));
    assertEquals("resource prey {", focused);
    draw(DrawingEdits.addConsumer(source()));
    draw(DrawingEdits.connect(part("resource prey"), part("consumer predator")));
    assertEquals("eats prey at attack * prey efficiency 0.5", focused);
    draw(DrawingEdits.reshape(part("eats"), FlowShape.TYPE_II));
    assertEquals(
        """
        model Empty

        parameter r = 1 in 0.1 .. 3
        parameter K = 5 in 0.5 .. 10
        parameter death = 0.3 in 0.05 .. 1
        parameter attack = 1 in 0.1 .. 3
        parameter h = 0.5 in 0 .. 2

        resource prey {
          starts 1
          renews logistic(prey, r, K)
        }

        consumer predator {
          starts 0.5
          eats prey at attack * prey handling h efficiency 0.5
          loses death
        }
        """,
        text);
  }

  @Test
  void everyShapeIsRecognisedAndLeavesNoParameterBehind() {
    for (String line : List.of("renews", "eats")) {
      text = WEB.replace("/** Measured. */\n", "");
      for (FlowShape first : FlowShape.offeredFor(part(line))) {
        for (FlowShape shape : List.of(first, FlowShape.offeredFor(part(line)).get(1))) {
          draw(DrawingEdits.reshape(part(line), shape));
          assertEquals(Optional.of(shape), FlowShape.of(part(line)), text);
          assertEquals(List.of(), source().messages(), text);
        }
      }
    }
  }

  @Test
  void aNewShapeKeepsTheParametersThatItSharesAndTheComments() {
    text = WEB;
    draw(DrawingEdits.reshape(part("resource algae"), FlowShape.CHEMOSTAT));
    assertEquals(WEB.replace("logistic", "chemostat"), text);
    text = WEB;
    draw(DrawingEdits.reshape(part("eats"), FlowShape.TYPE_III));
    draw(DrawingEdits.reshape(part("eats"), FlowShape.LINEAR));
    assertEquals(WEB, text);
  }

  @Test
  void parametersInOtherUnitsAreNotKept() {
    text =
        "model M\ntime in day\nparameter r = 1 [1/day]\nresource R { starts 100 [g]  renews logistic(R, r, 300 [g]) }\n";
    draw(DrawingEdits.reshape(part("renews"), FlowShape.FREE_SPACE));
    assertTrue(text.contains("freeSpace(R, r2, K)") && text.contains("K = 500 in"), text);
  }

  @Test
  void aFormulaDeclaresItsNewNamesButNotMisspeltOnes() {
    text = WEB;
    DrawnEdit edit = DrawingEdits.setFormula(part("loses"), "m + crowding * daphnia");
    assertEquals(List.of("crowding"), edit.declared());
    draw(edit);
    assertEquals(
        WEB.replace("loses m", "loses m + crowding * daphnia")
            .replace("0.2\n", "0.2\nparameter crowding = 1\n"),
        text);
    assertTrue(
        refusal(() -> DrawingEdits.setFormula(part("loses"), "m * daphnai"))
            .contains("Did you mean 'daphnia'"));
    for (String bad :
        List.of("", "m +", "m // why", "m  grows 1", "m } parameter z = 1 consumer c { starts 1")) {
      assertFalse(refusal(() -> DrawingEdits.setFormula(part("loses"), bad)).isEmpty());
    }
  }

  @Test
  void deletingABoxTakesItsArrowsAndKeepsWhatTheAuthorWrote() {
    text = WEB;
    draw(DrawingEdits.delete(part("resource algae")));
    assertEquals(
        """
        model Pond // a note
        /** Measured. */
        parameter K = 3
        parameter m = 0.2

        // The only producer.

        /** A water flea. */
        consumer daphnia {
          starts 1
          loses m
        }

        analysis course = simulate(until: 10)
        """,
        text);
  }

  @Test
  void deletingWhatWasAddedGivesTheTextBack() {
    for (String start : List.of(WEB, WEB.replace("\n", "\r\n"), "model Empty\n")) {
      text = start;
      draw(DrawingEdits.addResource(source()));
      draw(DrawingEdits.addConsumer(source()));
      draw(DrawingEdits.connect(part("resource prey"), part("consumer predator")));
      assertEquals(start.contains("\r"), !text.replace("\r\n", "").contains("\n"));
      draw(DrawingEdits.delete(part("resource prey")));
      draw(DrawingEdits.delete(part("consumer predator")));
      assertEquals(start, text);
    }
  }

  @Test
  void whatCannotBeDoneIsRefusedWithTheReason() {
    text = WEB + "let total = algae + daphnia\n";
    assertTrue(
        refusal(() -> DrawingEdits.delete(part("consumer daphnia")))
            .endsWith("let total = algae + daphnia"));
    assertTrue(
        refusal(() -> DrawingEdits.connect(part("resource algae"), part("consumer daphnia")))
            .contains("already"));
    assertTrue(
        refusal(() -> DrawingEdits.connect(part("consumer daphnia"), part("resource algae")))
            .startsWith("Drag from a food"));
    text = WEB.replace("loses m", "loses q");
    assertEquals(
        "To draw, first mend the error in line 18.",
        refusal(() -> DrawingEdits.addConsumer(source())));
  }

  @Test
  void levelsAreAddedJoinedEatenAndDeleted() {
    text = SWARD;
    draw(DrawingEdits.connect(part("resource grass"), part("consumer sheep")));
    assertTrue(
        text.contains(
            "{ starts 1  depletes grass.low, grass.high to bare at attack efficiency 0.5  loses 0.1 }"),
        text);
    draw(DrawingEdits.addLevel(source(), part("level low")));
    assertEquals("level tall holds 4 starts 0", focused);
    draw(DrawingEdits.connect(part("level tall"), part("level bare")));
    assertTrue(
        text.contains(
            "  transition high -> tall at regrowth\n  transition tall -> bare at rate\n}"),
        text);
    draw(DrawingEdits.delete(part("level low")));
    assertFalse(text.contains("low"), text);
    assertTrue(text.contains("depletes grass.high to bare"), text);
    assertTrue(
        refusal(() -> DrawingEdits.connect(part("level bare"), part("consumer sheep")))
            .contains("lowest level"));
  }

  @Test
  void aConsumersLinesBecomeThoseOfItsAdults() {
    text = WEB.replace("loses m", "loses m // fish");
    draw(DrawingEdits.addStage(source(), null));
    assertEquals("stage young {", focused);
    draw(DrawingEdits.connect(part("resource algae"), part("stage young")));
    assertTrue(
        text.contains(
            """
        /** A water flea. */
        consumer daphnia {
          stage young {
            starts 0
            eats algae at attack * algae efficiency 0.5
            loses death
          }
          stage adult {
            starts 1
            eats algae at a * algae efficiency 0.5 into young
            loses m // fish
          }
          transition young -> adult at maturation
        }
        """),
        text);
    String two = text;
    draw(DrawingEdits.addStage(source(), part("stage adult")));
    draw(DrawingEdits.connect(part("resource algae"), part("stage old")));
    draw(DrawingEdits.reshape(part("eats algae at attack2"), FlowShape.TYPE_II));
    assertTrue(text.contains("attack2 * algae handling h efficiency 0.5 into young"), text);
    draw(DrawingEdits.delete(part("stage old")));
    assertEquals(two, text);
    draw(DrawingEdits.delete(part("stage young")));
    assertFalse(text.contains("young"), text);
    draw(DrawingEdits.delete(part("stage adult")));
    assertFalse(text.contains("daphnia"), text);
  }

  @Test
  void anIndexedFoodIsEatenWhole() {
    text =
        "model M\nset s = 1 .. 3\nresource R[j in s] { starts 1  renews 1 - R[j] }\nconsumer N[i in s] { starts 1 }\n";
    draw(DrawingEdits.connect(part("resource R"), part("consumer N")));
    draw(DrawingEdits.reshape(part("eats"), FlowShape.TYPE_III));
    assertTrue(
        text.contains("eats R[k] for k in s at attack * R[k]^2 handling h efficiency 0.5 }"), text);
  }
}
