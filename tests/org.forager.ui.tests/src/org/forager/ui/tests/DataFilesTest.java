package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.internal.data.DataPreview;
import org.forager.ui.charts.ChartPanel;
import org.forager.ui.workbench.Documents;
import org.junit.jupiter.api.Test;

class DataFilesTest extends Bench {
  private Path ponds() throws IOException {
    return Files.writeString(
        folder.resolve("ponds.csv"),
        "day,pond,fleas\n1,north,2\n2,north,3\n3,north,5\n1,south,1\n2,south,2\n3,south,2\n");
  }

  private static void pick(Shell dialog, String title, String item) {
    Combo combo =
        all(dialog, Combo.class).stream()
            .filter(one -> title.equals(one.getData()))
            .findFirst()
            .orElseThrow();
    combo.select(combo.indexOf(item));
    combo.notifyListeners(SWT.Selection, new Event());
    settle();
  }

  @Test
  void columnsAndRowsAreChosenWithoutTyping() throws IOException {
    LiveModel model = open(LOGISTIC);
    end(model);
    ponds();
    answer(
        dialog -> {
          until("the file is read", () -> !all(dialog, Combo.class).isEmpty());
          pick(dialog, "fleas", "measures N");
          pick(dialog, "To", "2");
          Button south =
              all(dialog, Button.class).stream()
                  .filter(one -> one.getText().equals("south"))
                  .findFirst()
                  .orElseThrow();
          south.setSelection(false);
          south.notifyListeners(SWT.Selection, new Event());
        });
    Map<String, String> options =
        DataPreview.ask(shell(), model.model(), folder, Map.of("data", "ponds.csv")).orElseThrow();
    assertEquals(
        Map.of("data", "ponds.csv", "columns", "N=fleas", "where", "day<=2,pond=north"), options);
    assertEquals(2, finished(model.open("fit", options)).table("residuals").rows());
  }

  @Test
  void aDataFileOpensAsATableWithAPlot() throws IOException {
    Documents.open(page(), ponds());
    assertEquals("org.forager.ui.analysis.data", page().getActiveEditor().getSite().getId());
    until(
        "the ponds are plotted",
        () ->
            all(shell(), ChartPanel.class).stream()
                .anyMatch(chart -> chart.seriesNames().contains("south")));
    assertEquals(
        1,
        all(shell(), Table.class).stream()
            .filter(Control::isVisible)
            .filter(table -> table.getItemCount() == 6)
            .count());
  }
}
