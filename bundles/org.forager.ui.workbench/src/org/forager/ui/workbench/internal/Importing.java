package org.forager.ui.workbench.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.BusyIndicator;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IWorkbenchWindow;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.core.Workers;
import org.forager.core.analysis.Arguments;
import org.forager.core.plugin.Extensions;

/** Turns a model of another format into a {@code .crm} file. */
public final class Importing {
  private Importing() {}

  public static Optional<String> importerOf(String ending) {
    return Extensions.IMPORTERS.contributions().entrySet().stream()
        .filter(entry -> Arguments.split(entry.getValue().attribute("extensions")).contains(ending))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /**
   * Reads the file off the UI thread and asks where the model is to go; empty if that is cancelled.
   */
  public static Optional<Path> run(IWorkbenchWindow window, String importer, Path file) {
    CompletableFuture<String> text =
        CompletableFuture.supplyAsync(
            () -> Extensions.IMPORTERS.call(importer, reader -> reader.read(file)),
            work -> Workers.thread(work).start());
    BusyIndicator.showWhile(text);
    if (text.state() == Future.State.FAILED) {
      throw text.exceptionNow() instanceof ForagerException known
          ? known
          : ForagerException.model(
              "cannot-read",
              "This file cannot be imported: " + text.exceptionNow(),
              Place.of(file.toString()));
    }
    FileDialog dialog = new FileDialog(window.getShell(), SWT.SAVE);
    dialog.setText("Save the Imported Model");
    dialog.setOverwrite(true);
    dialog.setFilterPath(String.valueOf(file.getParent()));
    dialog.setFileName(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ".crm");
    String answer = dialog.open();
    if (answer == null) {
      return Optional.empty();
    }
    Path target = answer.endsWith(".crm") ? Path.of(answer) : FreeName.of(Path.of(answer + ".crm"));
    WholeFile.write(target, text.resultNow());
    return Optional.of(target);
  }
}
