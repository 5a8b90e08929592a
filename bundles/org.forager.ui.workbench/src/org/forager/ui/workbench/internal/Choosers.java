package org.forager.ui.workbench.internal;

import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IWorkbenchPage;
import org.forager.core.analysis.Arguments;
import org.forager.core.plugin.Extensions;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
import org.forager.ui.workbench.Documents;

/** The dialogs for opening a file or a folder. */
public final class Choosers {
  private Choosers() {}

  public static void file(IWorkbenchPage page) {
    StringJoiner models = new StringJoiner(";").add("*.crm");
    Extensions.IMPORTERS.contributions().values().stream()
        .flatMap(importer -> Arguments.split(importer.attribute("extensions")).stream())
        .forEach(ending -> models.add("*." + ending));
    FileDialog dialog = new FileDialog(page.getWorkbenchWindow().getShell(), SWT.OPEN | SWT.MULTI);
    dialog.setText("Open File");
    dialog.setFilterExtensions(new String[] {models.toString(), "*"});
    dialog.setFilterNames(new String[] {"Models", "All files"});
    dialog.setFilterPath(start(page).toString());
    if (dialog.open() != null) {
      for (String name : dialog.getFileNames()) {
        Documents.open(page, Path.of(dialog.getFilterPath()).resolve(name));
      }
    }
  }

  public static void folder(IWorkbenchPage page) {
    DirectoryDialog dialog = new DirectoryDialog(page.getWorkbenchWindow().getShell());
    dialog.setText("Open Folder");
    dialog.setFilterPath(start(page).toString());
    String answer = dialog.open();
    if (answer != null) {
      Documents.open(page, Path.of(answer));
    }
  }

  private static Path start(IWorkbenchPage page) {
    OpenModel model = OpenModels.active(page);
    return Stream.concat(
            Stream.ofNullable(model).map(OpenModel::file), Places.RECENT.all().stream())
        .findFirst()
        .map(file -> file.resolveSibling(""))
        .orElse(Path.of(System.getProperty("user.home")));
  }
}
