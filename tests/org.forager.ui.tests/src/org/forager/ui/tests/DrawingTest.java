package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.eclipse.jface.text.TextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.IHandlerService;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveModels;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Gestures in the Diagram view, with the text that each must give. */
class DrawingTest extends Bench {
  private static final String WEB =
      """
      model Pond

      parameter r = 1 in 0.1 .. 3
      parameter K = 5 in 0.5 .. 10
      parameter death = 0.3 in 0.05 .. 1

      resource prey {
        starts 1
        renews logistic(prey, r, K)
      }

      consumer predator {
        starts 0.5
        loses death
      }
      """;

  private LiveModel model;
  private Control sheet;

  private void start(String text) throws IOException, PartInitException {
    model = open(text);
    page().showView("org.forager.ui.teaching.diagram");
    settle();
    sheet = named("DiagramSheet").getFirst();
  }

  @AfterEach
  void showResults() throws PartInitException {
    page().showView(LiveModels.RESULTS_VIEW);
  }

  private String text() {
    return model.source().document().get();
  }

  private String caretLine() {
    int caret = model.source().caret();
    return text()
        .substring(text().lastIndexOf('\n', caret - 1) + 1)
        .lines()
        .findFirst()
        .orElse("")
        .strip();
  }

  /** Clicks across the diagram until the caret is on a line that starts so, and says where. */
  private Point choose(String line) {
    Point[] found = new Point[1];
    until(
        "the diagram has " + line,
        () -> {
          model
              .source()
              .editor()
              .getSite()
              .getSelectionProvider()
              .setSelection(new TextSelection(0, 0));
          sheet.update();
          for (int y = 0; y < sheet.getSize().y; y += 12) {
            for (int x = 0; x < sheet.getSize().x; x += 8) {
              found[0] = new Point(x, y);
              mouse(sheet, SWT.MouseDown, found[0], 0);
              mouse(sheet, SWT.MouseUp, found[0], 0);
              if (caretLine().startsWith(line)) {
                return true;
              }
            }
          }
          return false;
        });
    return found[0];
  }

  private void draws(String expected, Runnable gesture) {
    read(model, gesture);
    assertEquals(expected, text());
    until("it is compiled", () -> model.model().system().equals(model.source().reading().system()));
    assertEquals(List.of(), model.errors());
  }

  private static void pick(String shape) {
    mouse(
        named("ShapeButton").stream()
            .filter(button -> button.getToolTipText().startsWith(shape + "."))
            .findFirst()
            .orElseThrow(),
        SWT.MouseUp,
        new Point(5, 5),
        0);
  }

  private void typeInPlace(String words) {
    key(sheet, SWT.F2);
    type(all(sheet, Text.class).getFirst(), words);
  }

  private static String advice() {
    return all(named("PartPanel").getFirst(), StyledText.class).getFirst().getText();
  }

  @Test
  void fourGesturesGiveACyclingPredatorAndEachCanBeUndone() throws Exception {
    start("model Pond\n");
    read(model, () -> press("+ Resource"));
    draws(WEB, () -> press("+ Consumer"));
    Point to = choose("consumer predator");
    Point from = choose("resource prey");
    String linear =
        WEB.replace(".. 1\n", ".. 1\nparameter attack = 1 in 0.1 .. 3\n")
            .replace("  loses", "  eats prey at attack * prey efficiency 0.5\n  loses");
    draws(linear, () -> drag(sheet, from, to, 0));
    draws(
        linear
            .replace("3\n\n", "3\nparameter h = 0.5 in 0 .. 2\n\n")
            .replace("* prey", "* prey handling h"),
        () -> pick("Type II"));

    IHandlerService commands = page().getActivePart().getSite().getService(IHandlerService.class);
    for (String earlier : List.of(linear, WEB)) {
      commands.executeCommand("org.eclipse.ui.edit.undo", null);
      assertEquals(earlier, text());
    }
  }

  @Test
  void aRuleAFormulaAndANameAreChangedInPlace() throws Exception {
    start(WEB);
    choose("resource prey");
    draws(WEB.replace("logistic", "chemostat"), () -> pick("Chemostat"));
    choose("loses");
    draws(
        text().replace("loses death", "loses death * predator"),
        () -> typeInPlace("death * predator"));
    choose("resource prey");
    draws(text().replace("prey", "`Poa annua`"), () -> typeInPlace("Poa annua"));
  }

  @Test
  void aRefusalIsExplainedAndChangesNothing() throws Exception {
    start(WEB);
    Point to = choose("resource prey");
    drag(sheet, choose("consumer predator"), to, 0);
    assertTrue(advice().startsWith("Drag from a food to the consumer"), advice());
    choose("loses");
    typeInPlace("death *");
    assertTrue(advice().startsWith("That would make an error"), advice());
    assertEquals(WEB, text());
  }

  @Test
  void stagesAndLevelsAreAddedAndABoxIsDeleted() throws Exception {
    start(WEB);
    choose("consumer predator");
    draws(
        WEB.substring(0, WEB.indexOf("\nconsumer"))
            .replace("parameter death = 0.3 in 0.05 .. 1\n", ""),
        () -> key(sheet, SWT.DEL));
    read(model, () -> press("+ Consumer"));
    read(model, () -> press("+ Stage"));
    assertTrue(
        text()
            .endsWith(
                """
        consumer predator {
          stage young {
            starts 0
            loses death2
          }
          stage adult {
            starts 0.5
            loses death
          }
          transition young -> adult at maturation
        }
        """),
        text());
    read(model, () -> press("+ Level"));
    read(model, () -> press("+ Level"));
    assertTrue(
        text()
            .contains(
                """
        resource sward {
          level bare holds 0
          level grown holds 2 starts 1
          level tall holds 4 starts 0
          transition bare -> grown at regrowth
          transition grown -> tall at regrowth2
        }
        """),
        text());
  }
}
