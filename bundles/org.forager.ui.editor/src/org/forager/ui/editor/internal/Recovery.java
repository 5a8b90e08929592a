package org.forager.ui.editor.internal;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.forager.dsl.ide.TextChange;
import org.forager.ui.editor.OpenModel;

/** Offers, at the start, the unsaved text that a killed process left in its {@link Draft}s. */
public final class Recovery implements IStartup {
  private static boolean asking;

  @Override
  public void earlyStartup() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    workbench
        .getDisplay()
        .asyncExec(
            () -> {
              IWorkbenchWindow[] windows = workbench.getWorkbenchWindows();
              if (windows.length > 0 && windows[0].getActivePage() != null) {
                offer(windows[0].getActivePage());
              }
            });
  }

  public static void offer(IWorkbenchPage page) {
    if (asking) {
      return;
    }
    asking = true;
    try {
      for (Path draft : orphans()) {
        offer(page, draft);
      }
    } finally {
      asking = false;
    }
  }

  private static void offer(IWorkbenchPage page, Path draft) {
    try {
      String[] parts = Files.readString(draft).split("\n", 2);
      Path file = Path.of(URI.create(parts[0]));
      String text = parts.length > 1 ? parts[1] : "";
      int answer =
          MessageDialog.open(
              MessageDialog.QUESTION,
              page.getWorkbenchWindow().getShell(),
              "Restore unsaved text",
              question(file, draft),
              SWT.NONE,
              "&Restore",
              "&Discard",
              "Ask &Next Time");
      if (answer == 0) {
        OpenModel model = EditorInputs.open(page, file);
        model.apply(TextChange.between(model.document().get(), text));
        ModelDocuments.SHARED.keepDraftNow(model.editor().getEditorInput());
      }
      if (answer == 0 || answer == 1) {
        Files.deleteIfExists(draft);
      }
    } catch (IOException | PartInitException | IllegalArgumentException e) {
      ILog.of(Recovery.class).warn("The unsaved text in " + draft + " cannot be restored.", e);
    }
  }

  private static String question(Path file, Path draft) throws IOException {
    String since = "";
    if (!Files.exists(file)) {
      since = " That file is no longer there.";
    } else if (Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(draft)) > 0) {
      since = " That file has been changed since.";
    }
    return "Forager stopped with unsaved changes to "
        + file
        + "."
        + since
        + "\n\nRestoring puts them in the editor; the file stays as it is until you save.";
  }

  private static List<Path> orphans() {
    if (!Files.isDirectory(Draft.folder())) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(Draft.folder())) {
      return files.filter(file -> isOrphan(file.getFileName().toString())).sorted().toList();
    } catch (IOException e) {
      ILog.of(Recovery.class).warn("Unsaved text cannot be looked for.", e);
      return List.of();
    }
  }

  private static boolean isOrphan(String name) {
    return name.matches("\\d{1,18}_.*")
        && name.endsWith(Draft.ENDING)
        && ProcessHandle.of(Long.parseLong(name.substring(0, name.indexOf('_'))))
            .filter(process -> name.startsWith(Draft.owner(process)))
            .isEmpty();
  }
}
