package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.handlers.IHandlerService;
import org.forager.ui.analysis.LiveModel;
import org.junit.jupiter.api.Test;

class LessonsViewTest extends Bench {
  private static Button button(String text) {
    return all(shell(), Button.class).stream()
        .filter(each -> each.isVisible() && each.getText().startsWith(text))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No button " + text));
  }

  private static void click(String text) {
    button(text).notifyListeners(SWT.Selection, new Event());
  }

  private static Composite view() {
    return button("Check my model").getParent().getParent();
  }

  private static String shown() {
    return all(view(), StyledText.class).stream()
        .map(StyledText::getText)
        .collect(Collectors.joining("\n"));
  }

  private static void showLessons() throws Exception {
    page()
        .getWorkbenchWindow()
        .getService(IHandlerService.class)
        .executeCommand("org.forager.ui.course.show", null);
    settle();
  }

  @Test
  void aStudentWorksThroughTheFirstLesson() throws Exception {
    IPerspectiveDescriptor before = page().getPerspective();
    try {
      showLessons();
      assertTrue(shown().startsWith("Logistic renewal\n") && !shown().contains("**"), shown());
      assertTrue(page().findViewReference("org.forager.ui.teaching.equations") != null);
      click("Open the starter");
      assertTrue(shown().contains("prediction first") && !shown().contains("Change the"), shown());
      all(view(), Button.class).stream()
          .filter(each -> (each.getStyle() & SWT.RADIO) != 0)
          .findFirst()
          .orElseThrow()
          .setSelection(true);
      click("Predict");
      assertTrue(shown().contains("Change the") && !shown().contains("Explore"), shown());
      click("Open the starter");
      LiveModel model = active();
      click("Check my model");
      until("the starter is refused", () -> shown().contains("Nothing slows the grass"));
      click("Hint 1");
      assertTrue(
          shown().contains("growth per kilogram first") && !shown().contains("still free"),
          shown());

      edit(model, "renews r * grass", "renews grass * (r - r * grass / K)");
      click("Check my model");
      until("the edited text passes", () -> shown().contains("Right:"));
      assertFalse(model.source().editor().isDirty());
      assertTrue(Files.readString(model.source().file()).contains("r - r * grass / K"));
      assertTrue(shown().contains("Explore") && shown().contains("the sheep still eat"), shown());
      edit(model, "/ K", "/");
      assertTrue(shown().contains("has changed since"), shown());
      click("Check my model");
      until("the mistake is named", () -> shown().contains("Mend the mistakes"));

      Path work = model.source().file();
      page().closeAllEditors(false);
      Files.writeString(work, LOGISTIC);
      page().hideView(page().findView("org.forager.ui.course.lessons"));
      showLessons();
      assertTrue(all(view(), Combo.class).getFirst().getText().endsWith("✓"));
      assertFalse(all(view(), Combo.class).getFirst().getItem(1).endsWith("✓"));
      assertEquals("Hint 2 of 3", button("Hint").getText());
      click("Open my model");
      assertEquals(LOGISTIC, active().source().document().get());
    } finally {
      page().setPerspective(before);
    }
  }
}
