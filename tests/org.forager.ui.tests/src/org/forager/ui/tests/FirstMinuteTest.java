package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.forager.core.plugin.Extensions;
import org.forager.core.result.Result;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.workbench.Documents;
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
    assertTrue(
        chart().seriesNames().containsAll(List.of("digger", "grazer"))
            || course.charts().size() > 1);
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
  void anOpenedFolderShowsItsFiles() throws IOException {
    Files.writeString(folder.resolve("pond.crm"), LOGISTIC);
    Documents.open(page(), folder);
    until(
        "the file is listed",
        () ->
            all(shell(), Tree.class).stream()
                .flatMap(tree -> Arrays.stream(tree.getItems()))
                .flatMap(root -> Arrays.stream(root.getItems()))
                .anyMatch(item -> item.getText().equals("pond.crm")));
    open(folder.resolve("pond.crm"));
  }
}
