package org.forager.ui.editor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.forager.dsl.ide.Edit;
import org.forager.ui.editor.OpenModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times a keystroke to its error mark in a 500-line model. It runs only when asked for by name. */
class KeystrokeBenchmark {
  private static final int ROUNDS = 30;

  private static String model() {
    StringBuilder text = new StringBuilder("model Long\ntime in day\n");
    for (int i = 0; text.toString().lines().count() < 500; i++) {
      text.append(
          """
          /** The growth of food #. */
          parameter r# = 1 [1/day] in 0 .. 2
          parameter K# = 10 [g/m^2]
          parameter a# = 0.1 [m^2/g/day]
          resource R# {
            starts 1 [g/m^2]
            renews logistic(R#, r#, K#)
          }
          consumer C# {
            starts 0.1 [g/m^2]
            eats R# at a# * R# handling 0.1 [day] efficiency 0.5
            loses 0.2 [1/day]
          }
          """
              .replace("#", Integer.toString(i)));
    }
    return text.toString();
  }

  @Test
  void keystrokeToErrorMark(@TempDir Path folder) throws Exception {
    OpenModel model = Desk.open(folder.resolve("long.crm"), model());
    assertEquals(List.of(), model.reading().messages());
    double[] millis = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      Desk.caretAfter(model, "at a20");
      Desk.viewer(model).revealRange(model.caret(), 0);
      long start = System.nanoTime();
      Desk.type(model, "x");
      Desk.await("the mark", () -> !Desk.marked(model, "error").isEmpty());
      Desk.viewer(model).getTextWidget().update();
      millis[round] = (System.nanoTime() - start) / 1e6;
      model.apply(List.of(new Edit(model.caret() - 1, 1, "")));
      Desk.awaitReading(model);
    }
    double first = millis[0];
    Arrays.sort(millis);
    System.out.printf(
        Locale.ROOT,
        "Keystroke to error mark, %d rounds: first %.0f ms, median %.0f ms, slowest %.0f ms%n",
        ROUNDS,
        first,
        millis[ROUNDS / 2],
        millis[ROUNDS - 1]);
    Desk.page().closeAllEditors(false);
  }
}
