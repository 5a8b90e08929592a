package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.forager.core.Place;
import org.forager.ui.analysis.LiveModel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The manual in the window, the commands for files, and the way back from the lessons. */
class HelpAndFilesTest extends Bench {
  private static void run(String command) throws CommandException {
    page().getWorkbenchWindow().getService(IHandlerService.class).executeCommand(command, null);
    settle();
  }

  private static String manual() {
    return String.valueOf(named("ManualSheet").getFirst().getData());
  }

  @AfterEach
  void closeTheManual() {
    page().hideView(page().findView("org.forager.ui.teaching.manual"));
  }

  @Test
  void helpOpensThePlaceOfAKeywordAndTheSearchFindsIt() throws Exception {
    LiveModel model = open(LOGISTIC);
    model
        .source()
        .reveal(
            new Place(model.source().file().toString(), 2, 1, LOGISTIC.indexOf("scenario") + 1, 0));
    run("org.forager.ui.teaching.explain");
    assertTrue(manual().startsWith("The language: scenario"), manual());
    type(all(named("ManualSheet").getFirst().getParent(), Text.class).getFirst(), "handling");
    assertEquals("“handling”", manual());
    press("‹ Back");
    assertEquals("The language", manual());
  }

  private static void onFile(Path file, String command) {
    open(file);
    Tree files =
        all(shell(), Tree.class).stream()
            .filter(
                tree ->
                    tree.getSelectionCount() == 1 && file.equals(tree.getSelection()[0].getData()))
            .findFirst()
            .orElseThrow();
    item(files.getMenu(), command).notifyListeners(SWT.Selection, new Event());
  }

  @Test
  void aRenamedFileStaysOpen() throws IOException {
    Path file = Files.writeString(folder.resolve("pond.crm"), LOGISTIC);
    open(file);
    answer(dialog -> all(dialog, Text.class).getFirst().setText("lake"));
    onFile(file, "Rename");
    assertFalse(Files.exists(file));
    assertEquals(folder.resolve("lake.crm"), active().source().file());
    assertEquals(LOGISTIC, active().source().document().get());
  }

  @Test
  void deletingAFileIsNotTheDefaultAnswer() throws IOException {
    Path file = Files.writeString(folder.resolve("pond.crm"), LOGISTIC);
    open(file);
    answer(dialog -> {});
    onFile(file, "Delete");
    assertTrue(Files.exists(file));
    answer(
        dialog ->
            dialog.setDefaultButton(
                all(dialog, Button.class).stream()
                    .filter(button -> button.getText().equals("Delete"))
                    .findFirst()
                    .orElseThrow()));
    onFile(file, "Delete");
    assertFalse(Files.exists(file));
    assertEquals(0, page().getEditorReferences().length);
  }

  @Test
  void closingTheLessonsBringsFilesAndOutlineBack() throws Exception {
    open(LOGISTIC);
    run("org.forager.ui.course.show");
    page().hideView(page().findView("org.forager.ui.course.lessons"));
    until(
        "the layout is back",
        () -> page().findViewReference("org.forager.ui.workbench.files") != null);
    assertNotNull(page().findViewReference("org.eclipse.ui.views.ContentOutline"));
  }

  @Test
  void thePlatformsCommandsForProgrammersAreOff() throws IOException {
    open(LOGISTIC);
    ICommandService commands = PlatformUI.getWorkbench().getService(ICommandService.class);
    assertFalse(
        commands.getCommand("org.eclipse.ui.edit.text.toggleBlockSelectionMode").isEnabled());
    assertFalse(commands.getCommand("org.eclipse.ui.window.newWindow").isEnabled());
    assertTrue(commands.getCommand("org.eclipse.ui.edit.selectAll").isEnabled());
  }
}
