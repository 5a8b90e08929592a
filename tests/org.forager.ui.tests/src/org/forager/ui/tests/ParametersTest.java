package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Map;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.forager.ui.analysis.LiveModel;
import org.junit.jupiter.api.Test;

class ParametersTest extends Bench {
  private static final double CLOSE = 1e-6;

  /** The rows are r, K, a heading, and the start of N. */
  private static Text field(int row) {
    return all(named("KnobRow").get(row), Text.class).getFirst();
  }

  private static Control slider(int row) {
    return named("ValueSlider").get(row);
  }

  @Test
  void typedValuesMoveTheResultAndResetPutsThemBack() throws IOException {
    LiveModel model = open(LOGISTIC);
    assertEquals(logistic(0.5, 10, 1), end(model), CLOSE);
    type(field(0), "1.25");
    type(field(3), "2");
    assertEquals(logistic(1.25, 10, 2), end(model), CLOSE);
    assertEquals(LOGISTIC, model.source().document().get());
    assertTrue(status().contains("r = 1.25, N = 2"), status());
    press("Reset");
    assertEquals(logistic(0.5, 10, 1), end(model), CLOSE);
    assertEquals("0.5", field(0).getText());
  }

  @Test
  void whatIsNoNumberSetsNothing() throws IOException {
    LiveModel model = open(LOGISTIC);
    type(field(0), "1,5");
    assertEquals(Map.of(), model.values());
    assertTrue(field(0).getToolTipText().contains("point for decimals"));
  }

  @Test
  void aNarrowRangeIsLinearAndAWideOneLogarithmic() throws IOException {
    LiveModel model = open(LOGISTIC);
    end(model);
    key(slider(0), SWT.PAGE_UP);
    key(slider(1), SWT.PAGE_UP);
    // A tenth of 0..2, and a tenth of the four decades of 0.1..1000.
    assertEquals(Map.of("r", 0.7, "K", 25.1), model.values());
    drag(slider(0), new Point(20, 5), new Point(5000, 5), 0);
    assertEquals(logistic(2, 25.1, 1), end(model), CLOSE);
  }

  @Test
  void writingToTheTextIsOneUndoableEdit() throws IOException {
    LiveModel model = open(LOGISTIC);
    type(field(0), "1.25");
    type(field(1), "40");
    end(model);
    read(model, () -> press("Write to text"));
    assertEquals(
        LOGISTIC.replace("0.5 [", "1.25 [").replace("10 [g]", "40 [g]"),
        model.source().document().get());
    assertEquals(logistic(1.25, 40, 1), end(model), CLOSE);
    assertEquals(Map.of(), model.values());
    read(
        model,
        () ->
            model
                .source()
                .editor()
                .getAdapter(ITextOperationTarget.class)
                .doOperation(ITextOperationTarget.UNDO));
    assertEquals(LOGISTIC, model.source().document().get());
    assertEquals(logistic(0.5, 10, 1), end(model), CLOSE);
  }

  @Test
  void aScenarioWithSlidersIsSavedAsANewOne() throws IOException {
    LiveModel model = open(LOGISTIC);
    choose("Scenario", "rich");
    type(field(0), "1");
    assertEquals(logistic(1, 20, 1), end(model), CLOSE);
    answer(dialog -> all(dialog, Text.class).getFirst().setText("lush"));
    read(model, () -> choose("Scenario", "Save as Scenario"));
    assertEquals(logistic(1, 20, 1), end(model), CLOSE);
    assertEquals("lush", model.scenario());
    assertEquals(Map.of(), model.values());
  }

  @Test
  void aNumberTypedInTheTextOverrulesOnlyItsOwnSlider() throws IOException {
    LiveModel model = open(LOGISTIC);
    model.setValues(Map.of("r", 1.0, "K", 30.0));
    end(model);
    edit(model, "0.5 [", "0.75 [");
    assertEquals(logistic(0.75, 30, 1), end(model), CLOSE);
  }

  @Test
  void aSliderResizesASetAndElementsGetSliders() throws IOException {
    LiveModel model =
        open(
            """
            model Many
            parameter n = 2 in 1 .. 5
            set all = 1 .. n
            state x[i in all] starts i
            x[i]' = 0
            let N = sum(i in all: x[i])
            """);
    assertEquals(3, end(model), CLOSE);
    key(slider(0), SWT.ARROW_RIGHT);
    assertEquals(6, end(model), CLOSE);
    type(field(4), "10");
    assertEquals(13, end(model), CLOSE);
    key(slider(0), SWT.ARROW_LEFT);
    assertEquals(3, end(model), CLOSE);
    assertEquals(Map.of(), model.values());
  }
}
