package org.forager.ui.editor.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.ITextOperationTarget;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NothingLostTest {
  private static final String TEXT = "model M\nlet a = 1\n";

  @TempDir Path folder;

  @AfterEach
  void closeAll() {
    Desk.page().closeAllEditors(false);
  }

  private OpenModel openAndType() throws Exception {
    OpenModel model = Desk.open(folder.resolve("m.crm"), TEXT);
    Desk.caretAfter(model, "= 1");
    Desk.type(model, "23");
    return model;
  }

  private static List<Path> drafts() {
    java.io.File[] files =
        Platform.getStateLocation(Platform.getBundle("org.forager.ui.editor"))
            .append("drafts")
            .toFile()
            .listFiles((in, name) -> name.endsWith(".draft"));
    return files == null ? List.of() : Stream.of(files).map(java.io.File::toPath).toList();
  }

  @Test
  void theTextOfAKilledProcessIsOffered() throws Exception {
    OpenModel model = openAndType();
    Desk.await("a draft", () -> drafts().size() == 1);
    // No process started at second 1, so this copy is what a dead one would have left.
    Path draft = drafts().getFirst();
    Path orphan = Files.copy(draft, draft.resolveSibling("1_1_left.draft"));
    closeAll();
    assertEquals(List.of(orphan), drafts());

    Desk.answer("Restore unsaved text", "", "Restore");
    OpenModels.offerRecovery(Desk.page());
    OpenModel restored = OpenModels.active(Desk.page());
    assertEquals("model M\nlet a = 123\n", restored.document().get());
    assertTrue(restored.editor().isDirty());
    assertEquals(TEXT, Files.readString(model.file()));
    assertEquals(1, drafts().size());
    restored.editor().doSave(new NullProgressMonitor());
    assertEquals(List.of(), drafts());
  }

  @Test
  void aCleanEditorFollowsTheDisk() throws Exception {
    OpenModel model = Desk.open(folder.resolve("m.crm"), TEXT);
    Files.writeString(model.file(), TEXT + "let b = 2\n");
    Desk.await("the reload", () -> model.document().get().contains("let b"));
    assertFalse(model.editor().isDirty());
    Desk.type(model, " ");
    assertTrue(model.editor().isDirty());
  }

  @Test
  void aChangedEditorAsksBeforeItSavesOverAnotherChange() throws Exception {
    OpenModel model = openAndType();
    Files.writeString(model.file(), "model Other\n");
    BooleanSupplier asked = Desk.answer("File changed on disk", "", "Load the File");
    model.editor().doSave(new NullProgressMonitor());
    assertTrue(asked.getAsBoolean());
    assertEquals("model Other\n", Files.readString(model.file()));
    assertEquals("model Other\n", model.document().get());
    Desk.viewer(model).doOperation(ITextOperationTarget.UNDO);
    assertTrue(model.document().get().contains("123"));
    assertTrue(model.editor().isDirty());
  }

  @Test
  void aChangedEditorCanKeepItsText() throws Exception {
    OpenModel model = openAndType();
    Files.writeString(model.file(), "model Other\n");
    Desk.await("the question", Desk.answer("File changed on disk", "", "Keep My Text"));
    assertTrue(model.editor().isDirty());
    model.editor().doSave(new NullProgressMonitor());
    assertEquals("model M\nlet a = 123\n", Files.readString(model.file()));
  }

  @Test
  void theTextOfADeletedFileCanBeSavedAgain() throws Exception {
    OpenModel model = Desk.open(folder.resolve("m.crm"), TEXT);
    Files.delete(model.file());
    Desk.await("the editor to notice", () -> model.editor().isDirty());
    model.editor().doSave(new NullProgressMonitor());
    assertEquals(TEXT, Files.readString(model.file()));
  }

  @Test
  void aWorkspaceFileKeepsItsEncodingAndIsFollowedWhenRenamed() throws Exception {
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("editor tests");
    project.create(null);
    project.open(null);
    try {
      IFile file = project.getFile("a.crm");
      file.create("model Forêt\n".getBytes(StandardCharsets.UTF_16), true, false, null);
      OpenModel model = OpenModels.open(Desk.page(), file.getLocation().toPath());
      Desk.caretAfter(model, "Forêt");
      Desk.type(model, "s");
      file.move(project.getFile("b.crm").getFullPath(), true, null);
      Desk.await("the new name", () -> model.file().endsWith("b.crm") && model.editor().isDirty());
      model.editor().doSave(new NullProgressMonitor());
      assertArrayEquals(
          "model Forêts\n".getBytes(StandardCharsets.UTF_16), Files.readAllBytes(model.file()));
    } finally {
      closeAll();
      project.delete(true, null);
    }
  }
}
