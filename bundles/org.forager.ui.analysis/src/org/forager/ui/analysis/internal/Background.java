package org.forager.ui.analysis.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Workers;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;

/** Work off the UI thread, and what is said when it fails. */
public final class Background {
  /** The family of the jobs that write files. */
  public static final Object WRITING = new Object();

  private static final ExecutorService THREADS = Executors.newCachedThreadPool(Workers::thread);

  private Background() {}

  static void run(Runnable work) {
    THREADS.execute(work);
  }

  /** Runs on the UI thread later, unless the workbench has gone by then. */
  static void onUi(Display display, Runnable work) {
    try {
      display.asyncExec(work);
    } catch (SWTException e) {
      if (e.code != SWT.ERROR_DEVICE_DISPOSED) {
        throw e;
      }
    }
  }

  /** Writes a file off the UI thread, as a job, so that it is finished before Forager exits. */
  public static void write(Shell shell, Path file, Runnable work, Runnable written) {
    Display display = shell.getDisplay();
    Job job =
        new Job("Writing " + file.getFileName()) {
          @Override
          protected IStatus run(IProgressMonitor monitor) {
            try {
              CompletableFuture.runAsync(work, THREADS).join();
              onUi(display, written);
            } catch (java.util.concurrent.CompletionException e) {
              List<Message> errors = explain(Objects.requireNonNullElse(e.getCause(), e));
              onUi(display, () -> report(shell, "Export", errors));
            }
            return Status.OK_STATUS;
          }

          @Override
          public boolean belongsTo(Object family) {
            return WRITING.equals(family);
          }
        };
    job.schedule();
  }

  /** Does what the user asked for, and shows a refusal in a dialog. Says whether it was done. */
  public static boolean attempt(Shell shell, String title, Runnable work) {
    try {
      work.run();
      return true;
    } catch (RuntimeException | LinkageError e) {
      report(shell, title, explain(e));
      return false;
    }
  }

  private static void report(Shell shell, String title, List<Message> errors) {
    MessageDialog.openError(
        shell.isDisposed() ? null : shell, title, text(errors).replace("&", "&&"));
  }

  /** The messages of a failure. One that nobody foresaw goes into the log too. */
  public static List<Message> explain(Throwable failure) {
    if (failure instanceof ForagerException known) {
      return known.messages();
    }
    if (failure instanceof OutOfMemoryError) {
      return List.of(
          Message.error(
              "out-of-memory",
              "There is not enough memory for this. Ask for fewer points or a longer step.",
              Place.NOWHERE));
    }
    ILog.of(Background.class).error("An unforeseen failure", failure);
    return List.of(
        Message.error(
            "internal", "Forager failed here, which is its own fault: " + failure, Place.NOWHERE));
  }

  /**
   * The first few messages in words, each with its line, and its file unless that is in the editor.
   */
  public static String text(List<Message> messages) {
    return messages.stream()
        .limit(3)
        .map(one -> where(one.place()) + one.text())
        .collect(Collectors.joining("\n"));
  }

  private static String where(Place place) {
    IWorkbenchWindow window = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
    OpenModel active = window == null ? null : OpenModels.active(window.getActivePage());
    if (place.file().isEmpty()
        || (active != null && active.file().toString().equals(place.file()))) {
      return place.line() > 0 ? "Line " + place.line() + ": " : "";
    }
    return new File(place.file()).getName()
        + (place.line() > 0 ? ", line " + place.line() : "")
        + ": ";
  }
}
