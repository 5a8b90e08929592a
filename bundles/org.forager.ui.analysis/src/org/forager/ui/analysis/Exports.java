package org.forager.ui.analysis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.action.IStatusLineManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.forager.ui.analysis.internal.Background;
import org.jspecify.annotations.Nullable;

/** Asks where a file is to go, and writes it off the UI thread. */
public final class Exports {
  /** The family of the jobs that write these files. */
  public static final Object JOBS = Background.WRITING;

  private static @Nullable String lastFolder;

  private Exports() {}

  /**
   * Opens a dialog for a new file with the given ending, and gives {@code writer} the answer on
   * another thread. What it throws is shown in a dialog.
   */
  public static void save(
      Shell shell, LiveModel model, String detail, String ending, Consumer<Path> writer) {
    choose(shell, model, detail, ending)
        .ifPresent(
            file ->
                Background.write(
                    shell, file, () -> writer.accept(file), () -> announce("Wrote " + file)));
  }

  /** Asks for a new file with the given ending. */
  public static Optional<Path> choose(Shell shell, LiveModel model, String detail, String ending) {
    Path source = model.source().file().toAbsolutePath();
    String stem = String.valueOf(source.getFileName()).replaceFirst("\\.[^.]*$", "");
    FileDialog dialog = new FileDialog(shell, SWT.SAVE);
    dialog.setText("Export");
    dialog.setOverwrite(true);
    dialog.setFilterPath(lastFolder == null ? String.valueOf(source.getParent()) : lastFolder);
    dialog.setFilterExtensions(new String[] {"*." + ending, "*"});
    dialog.setFileName(
        (detail.isEmpty() ? stem : stem + "-" + detail.replaceAll("[^\\p{L}\\p{N}_-]+", "-"))
            + "."
            + ending);
    String answer = dialog.open();
    if (answer == null) {
      return Optional.empty();
    }
    lastFolder = dialog.getFilterPath();
    // The point in a name such as ratio-0.2 starts no ending.
    boolean bare = !answer.matches("(?s).*\\.\\p{Alpha}\\p{Alnum}*");
    Path file = Path.of(bare ? answer + "." + ending : answer);
    if (!bare
        || !Files.exists(file)
        || MessageDialog.openConfirm(shell, "Export", "Replace " + file.getFileName() + "?")) {
      return Optional.of(file);
    }
    return Optional.empty();
  }

  /** Says something in the status line for a few seconds. */
  public static void announce(String news) {
    IWorkbenchWindow window = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
    IWorkbenchPart part = window == null ? null : window.getPartService().getActivePart();
    IActionBars bars =
        switch (part) {
          case IViewPart view -> view.getViewSite().getActionBars();
          case IEditorPart editor -> editor.getEditorSite().getActionBars();
          case null, default -> null;
        };
    if (bars != null) {
      IStatusLineManager line = bars.getStatusLineManager();
      line.setMessage(news);
      Display.getCurrent().timerExec(8000, () -> line.setMessage(null));
    }
  }
}
