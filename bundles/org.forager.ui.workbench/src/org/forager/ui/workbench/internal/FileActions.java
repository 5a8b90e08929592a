package org.forager.ui.workbench.internal;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.forager.core.WholeFile;
import org.forager.ui.workbench.Documents;
import org.jspecify.annotations.Nullable;

/** Renames and deletes files and folders, and keeps their editors in step. */
final class FileActions {
  private FileActions() {}

  static void rename(IWorkbenchPage page, Path file) {
    String old = String.valueOf(file.getFileName());
    InputDialog dialog =
        new InputDialog(
            shell(page),
            "Rename",
            "New name for '" + old.replace("&", "&&") + "':",
            old,
            name -> objection(file, name));
    if (dialog.open() != Window.OK) {
      return;
    }
    Path target = target(file, dialog.getValue());
    Map<IEditorReference, Path> open = editors(page, file);
    // Closing asks about unsaved text, which would otherwise be saved under the old name.
    if (target.toString().equals(file.toString())
        || !page.closeEditors(open.keySet().toArray(IEditorReference[]::new), true)) {
      return;
    }
    Path now = file;
    try {
      now = Files.move(file, target);
      if (Places.FOLDERS.remove(file)) {
        Places.FOLDERS.add(target);
      }
    } catch (IOException e) {
      refuse(page, "Rename", old + " cannot be renamed: " + WholeFile.reason(e) + ".");
    }
    for (Path edited : open.values()) {
      Documents.open(page, now.resolve(file.relativize(edited)));
    }
  }

  /** A model stays a model, though its ending be left out. */
  private static Path target(Path file, String typed) {
    String name = typed.strip();
    return file.resolveSibling(
        file.toString().endsWith(".crm") && !name.contains(".") ? name + ".crm" : name);
  }

  private static @Nullable String objection(Path file, String name) {
    if (name.isBlank() || name.matches("(?s).*[/\\\\:*?\"<>|\\p{Cntrl}].*")) {
      return "Give it a name without / \\ : * ? \" < > or |.";
    }
    Path target = target(file, name);
    return Files.exists(target) && !target.equals(file)
        ? "That name is taken in this folder."
        : null;
  }

  /** Deletes a file, or a folder that is empty. */
  static void delete(IWorkbenchPage page, Path file) {
    String name = String.valueOf(file.getFileName()).replace("&", "&&");
    Set<IEditorReference> open = editors(page, file).keySet();
    String unsaved =
        open.stream().anyMatch(IEditorReference::isDirty) ? " Its unsaved changes go with it." : "";
    if (MessageDialog.open(
            MessageDialog.WARNING,
            shell(page),
            "Delete",
            "Delete '" + name + "' from the disk? This cannot be undone." + unsaved,
            SWT.NONE,
            "Cancel",
            "Delete")
        != 1) {
      return;
    }
    try {
      Files.delete(file);
      page.closeEditors(open.toArray(IEditorReference[]::new), false);
    } catch (DirectoryNotEmptyException e) {
      refuse(
          page,
          "Delete",
          "Only an empty folder can be deleted here, and '"
              + file.getFileName()
              + "' is not empty.");
    } catch (IOException e) {
      refuse(
          page, "Delete", file.getFileName() + " cannot be deleted: " + WholeFile.reason(e) + ".");
    }
  }

  /** The editors of a file, or of what is in a folder. */
  private static Map<IEditorReference, Path> editors(IWorkbenchPage page, Path place) {
    Map<IEditorReference, Path> editors = new LinkedHashMap<>();
    for (IEditorReference editor : page.getEditorReferences()) {
      try {
        if (editor.getEditorInput() instanceof IURIEditorInput input
            && "file".equals(input.getURI().getScheme())
            && Path.of(input.getURI()).startsWith(place)) {
          editors.put(editor, Path.of(input.getURI()));
        }
      } catch (PartInitException e) {
        ILog.of(FileActions.class).log(e.getStatus());
      }
    }
    return editors;
  }

  private static Shell shell(IWorkbenchPage page) {
    return page.getWorkbenchWindow().getShell();
  }

  private static void refuse(IWorkbenchPage page, String title, String reason) {
    MessageDialog.openError(shell(page), title, reason.replace("&", "&&"));
  }
}
