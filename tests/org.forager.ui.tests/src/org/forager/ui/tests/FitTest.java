package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.handlers.IHandlerService;
import org.forager.core.Numbers;
import org.forager.core.result.Layer;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveResult;
import org.junit.jupiter.api.Test;

class FitTest extends Bench {
  private LiveResult overlay(LiveModel model) throws IOException {
    StringBuilder data = new StringBuilder("day,N\n");
    for (int day = 1; day <= 8; day++) {
      data.append(day).append(',').append(25 / (1 + 24 * Math.exp(-0.8 * day))).append('\n');
    }
    Files.writeString(folder.resolve("counts.csv"), data);
    return model.open("fit", Map.of("data", "counts.csv"));
  }

  @Test
  void dataAreLaidOverFittedAndWrittenAsOneEdit() throws IOException {
    LiveModel model = open(LOGISTIC);
    end(model);
    assertTrue(tool("Add Data").isEnabled());
    model.setValues(Map.of("r", 1.5));
    LiveResult fit = overlay(model);
    finished(fit);
    assertEquals(8, ((Layer.Points) chart().chart().layers().getLast()).x().length);
    assertFalse(tool("Write Estimates").isEnabled());

    answer(
        dialog -> {
          for (TableItem item : all(dialog, Table.class).getFirst().getItems()) {
            item.setChecked(item.getText().matches("[rK],.*"));
          }
        });
    press("Estimate…");
    assertEquals("r,K", fit.options().get("estimate"));
    finished(fit);
    read(model, () -> press("Write Estimates"));
    finished(fit);
    assertEquals(
        LOGISTIC.replace("r = 0.5", "r = 0.8").replace("K = 10", "K = 25"),
        rounded(model.source().document().get()));
    assertEquals(Map.of(), model.values());
    assertEquals(0.8, model.model().value("r"), 1e-6);

    read(
        model,
        () ->
            model
                .source()
                .editor()
                .getAdapter(ITextOperationTarget.class)
                .doOperation(ITextOperationTarget.UNDO));
    assertEquals(LOGISTIC, model.source().document().get());
  }

  @Test
  void slidersTakeTheEstimatesAndTheTextStays() throws IOException {
    LiveModel model = open(LOGISTIC);
    LiveResult fit = overlay(model);
    fit.setOption("estimate", "r,K");
    finished(fit);
    press("Move Sliders");
    assertEquals(25, model.values().get("K"), 1e-4);
    assertEquals(LOGISTIC, model.source().document().get());
  }

  @Test
  void aChosenTableStaysWhenChartsAreAdded() throws IOException {
    LiveResult fit = overlay(open(LOGISTIC));
    finished(fit);
    choose("Chart", "Table: estimates");
    fit.setOption("estimate", "r,K");
    finished(fit);
    assertEquals(2, all(named("Sheets").getFirst(), Table.class).getFirst().getItemCount());
    assertTrue(tool("Table: estimates").isEnabled());
  }

  @Test
  void aSliderThatTheFitRestsOnIsWrittenWithTheEstimates() throws IOException {
    LiveModel model = open(LOGISTIC);
    model.setValues(Map.of("K", 25.0));
    LiveResult fit = overlay(model);
    fit.setOption("estimate", "r");
    finished(fit);
    read(model, () -> press("Write Estimates"));
    assertEquals(
        LOGISTIC.replace("r = 0.5", "r = 0.8").replace("K = 10", "K = 25"),
        rounded(model.source().document().get()));
  }

  @Test
  void aFitFollowsItsDataFile() throws IOException {
    LiveResult fit = overlay(open(LOGISTIC));
    assertEquals(8, finished(fit).table("residuals").rows());
    Files.writeString(folder.resolve("counts.csv"), "day,N\n1,2\n2,3\n3,4\n");
    until("the new data are shown", () -> fit.result().table("residuals").rows() == 3);
  }

  @Test
  void slidersAndUnsavedOptionsFollowARenaming() throws IOException, CommandException {
    LiveModel model = open(LOGISTIC);
    model.setValues(Map.of("r", 1.5));
    LiveResult fit = overlay(model);
    fit.setOption("estimate", "r,K");
    finished(fit);
    model
        .source()
        .reveal(
            model.source().reading().definitions().stream()
                .filter(one -> one.name().equals("r"))
                .findFirst()
                .orElseThrow()
                .place());
    answer(dialog -> all(dialog, Text.class).getFirst().setText("growth"));
    model
        .source()
        .editor()
        .getSite()
        .getService(IHandlerService.class)
        .executeCommand("org.forager.ui.editor.rename", null);
    until("the option follows", () -> fit.options().get("estimate").equals("growth,K"));
    finished(fit);
    assertEquals(Map.of("growth", 1.5), model.values());
  }

  private static String rounded(String text) {
    return java.util.regex.Pattern.compile("\\d+\\.\\d{5,}")
        .matcher(text)
        .replaceAll(number -> Numbers.rounded(Double.parseDouble(number.group()), 5));
  }
}
