package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.PartInitException;
import org.forager.core.plugin.Extensions;
import org.forager.core.result.Result;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.workbench.Documents;
import org.forager.ui.workbench.Notices;
import org.junit.jupiter.api.Test;

class FirstMinuteTest extends Bench {
  @Test
  void oneClickOnAnExampleShowsAnEditableCopyAndItsChart() {
    int examples = Extensions.source().contributions("org.forager.core.examples").size();
    until("every example has a card", () -> named("Card").size() == examples);
    mouse(named("Card").getFirst(), SWT.MouseUp, new Point(5, 5), 0);
    LiveModel model = active();
    assertEquals(folder.resolve("examples/papers/snails.crm"), model.source().file());
    assertTrue(Files.isWritable(model.source().file()));
    Result course =
        finished(
            model.results().stream()
                .filter(one -> one.kind().equals("simulate"))
                .findFirst()
                .orElseThrow());
    assertTrue(chart().seriesNames().stream().anyMatch(name -> name.startsWith("digger")));
    assertEquals(course.charts().getFirst(), chart().chart());
    assertEquals(course.verdict(), verdict());
    assertEquals("snails.crm - Forager", shell().getText());
  }

  @Test
  void everyTemplateRunsWithoutAWarning() {
    for (int template = 0; template < 6; template++) {
      int chosen = template;
      answer(
          dialog -> {
            all(dialog, org.eclipse.swt.widgets.List.class).getFirst().select(chosen);
            all(dialog, Text.class).getFirst().setText("kelp forest " + chosen);
          });
      item(item(shell().getMenuBar(), "File").getMenu(), "New Model")
          .notifyListeners(SWT.Selection, new Event());
      LiveModel model = active();
      assertEquals("KelpForest" + chosen, model.model().system().symbol().name());
      assertEquals(List.of(), model.source().reading().messages());
      assertNull(finished(model.results().getFirst()).failure());
    }
  }

  @Test
  void theMenusAreForModellers() throws IOException {
    open(LOGISTIC);
    assertEquals(
        List.of("File", "Edit", "Source", "Analyse", "Window", "Help"),
        Arrays.stream(shell().getMenuBar().getItems())
            .map(item -> item.getText().replace("&", ""))
            .toList());
    assertNotNull(item(item(shell().getMenuBar(), "Help").getMenu(), "Install New Software"));
    assertNotNull(item(item(shell().getMenuBar(), "Analyse").getMenu(), "probe"));
  }

  @Test
  void aMistakeIsListedUnderProblems() throws IOException, PartInitException {
    LiveModel model = open(LOGISTIC);
    IViewPart problems = page().showView("org.forager.ui.workbench.problems");
    edit(model, "N / K", "N / Q");
    until("the mistake is listed", () -> listed(item -> item.getText().contains("'Q'")));
    Tree rows = ((TreeViewer) problems.getSite().getSelectionProvider()).getTree();
    rows.select(rows.getItem(0));
    rows.notifyListeners(SWT.DefaultSelection, new Event());
    assertEquals(LOGISTIC.indexOf("N / K") + 4, model.source().caret());
    page().hideView(problems);
  }

  @Test
  void theLaunchersWarningsAreShown() {
    System.setProperty("forager.notices", "The plug-in 'pond' was left out.");
    try {
      Notices.show(shell());
    } finally {
      System.clearProperty("forager.notices");
    }
    Shell dialog =
        Arrays.stream(shell().getShells())
            .filter(one -> one.getText().equals("Plug-ins"))
            .findFirst()
            .orElseThrow();
    List<String> words = all(dialog, Label.class).stream().map(Label::getText).toList();
    dialog.close();
    assertTrue(words.contains("The plug-in 'pond' was left out."), words.toString());
  }

  private static boolean listed(Predicate<TreeItem> wanted) {
    return all(shell(), Tree.class).stream()
        .flatMap(tree -> Arrays.stream(tree.getItems()))
        .anyMatch(wanted);
  }

  @Test
  void anOpenedFolderShowsItsFiles() throws IOException {
    Files.writeString(folder.resolve("pond.crm"), LOGISTIC);
    Documents.open(page(), folder);
    until(
        "the file is listed",
        () ->
            listed(
                root ->
                    Arrays.stream(root.getItems())
                        .anyMatch(item -> item.getText().equals("pond.crm"))));
    open(Files.writeString(folder.resolve("lake.crm"), LOGISTIC));
    assertTrue(
        all(shell(), Tree.class).stream()
            .flatMap(tree -> Arrays.stream(tree.getSelection()))
            .anyMatch(item -> item.getText().equals("lake.crm")));
  }
}
