package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PartInitException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveModels;
import org.forager.ui.teaching.views.ReportHandler;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The Equations and Diagram views, and the report. */
class EquationsTest extends Bench {
  private static final String MODEL =
      """
      model Grazing
      parameter m = 0.25
      resource R {
        starts 1
        renews 3 - R
      }
      consumer C {
        starts 1
        eats R at R efficiency 0.5
        loses m
      }
      analysis course = simulate(until: 4)
      """;

  @AfterEach
  void showResults() throws PartInitException {
    page().showView(LiveModels.RESULTS_VIEW);
  }

  private static Control show(String view, String sheet) throws PartInitException {
    page().showView("org.forager.ui.teaching." + view);
    settle();
    return named(sheet).getFirst();
  }

  private static String clipboard() {
    Clipboard clipboard = new Clipboard(Display.getCurrent());
    Object text = clipboard.getContents(TextTransfer.getInstance());
    clipboard.dispose();
    return String.valueOf(text);
  }

  private static boolean says(Control sheet, String words) {
    return all(sheet.getParent(), Label.class).stream()
        .anyMatch(label -> label.getText().contains(words));
  }

  /** Clicks down a line of a sheet, and says whether that ever selected a text in the editor. */
  private static boolean leadsTo(Control sheet, int x, LiveModel model, String text) {
    int start = model.source().document().get().indexOf(text);
    for (int y = 0; y < sheet.getSize().y; y += 12) {
      mouse(sheet, SWT.MouseDown, new Point(x, y), 0);
      if (model.source().caret() >= start && model.source().caret() <= start + text.length()) {
        return true;
      }
    }
    return false;
  }

  @Test
  void equationsFollowTheTextAndLeadBackToIt() throws IOException, PartInitException {
    LiveModel model = open(MODEL);
    Control sheet = show("equations", "EquationSheet");
    until(
        "the equations are shown",
        () -> {
          press("Copy as LaTeX");
          return clipboard().contains("\\underbrace{R \\, C}_{\\text{eaten by C}}");
        });
    assertTrue(leadsTo(sheet, 90, model, "renews 3 - R"));

    edit(model, "loses m", "loses m * C");
    model
        .source()
        .reveal(new Place(model.source().file().toString(), 10, 3, MODEL.indexOf("loses"), 0));
    until(
        "the caret has picked out the new term",
        () -> {
          sheet.getMenu().notifyListeners(SWT.Show, new Event());
          sheet.getMenu().getItem(0).notifyListeners(SWT.Selection, new Event());
          return clipboard().equals("m \\, C \\, C");
        });

    edit(model, "m * C", "m * X");
    until("it says that it is out of date", () -> says(sheet, "as it last was"));
  }

  @Test
  void theDiagramShowsFlowsAndLeadsToTheText() throws IOException, PartInitException {
    LiveModel model = open(MODEL);
    Control sheet = show("diagram", "DiagramSheet");
    Text time = all(sheet.getParent(), Text.class).getFirst();
    time.setText("2");
    until("flows are shown", () -> says(sheet, "at t = 2."));
    assertTrue(
        IntStream.of(0, 25, -25)
            .anyMatch(aside -> leadsTo(sheet, sheet.getSize().x / 2 + aside, model, "loses m")));
    time.setText("-1");
    until("the time is refused", () -> says(sheet, "0 or more"));
    press("Flows at");
  }

  @Test
  void theReportHasTheUnsavedTextAndTheSliders() throws IOException {
    LiveModel model = open(LOGISTIC);
    edit(model, "until: 4", "until: 2");
    model.setValues(Map.of("r", 1.0));
    until("the model has the value", () -> model.model().value("r") == 1);
    ReportHandler.write(shell(), model, folder.resolve("report.html"));
    String page = Files.readString(folder.resolve("report.html"));
    for (String part :
        List.of(
            "until: 2",
            "--set=r=1",
            "Diagram of Logistic",
            "class=\"math\"",
            Numbers.rounded(logistic(0.5, 10, 1), 4))) {
      assertTrue(page.contains(part), part);
    }
  }
}
