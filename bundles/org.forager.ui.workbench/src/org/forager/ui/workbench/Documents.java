package org.forager.ui.workbench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.forager.core.ForagerException;
import org.forager.core.WholeFile;
import org.forager.dsl.ide.TextFile;
import org.forager.ui.editor.OpenModels;
import org.forager.ui.workbench.internal.FreeName;
import org.forager.ui.workbench.internal.Importing;
import org.forager.ui.workbench.internal.Perspectives;
import org.forager.ui.workbench.internal.Places;
import org.forager.ui.workbench.internal.welcome.Example;
import org.jspecify.annotations.Nullable;

/** Opens files and folders as the File menu does. Call it on the UI thread. */
public final class Documents {
  private static final Set<String> FOR_OTHER_PROGRAMS =
      Set.of("pdf", "png", "svg", "html", "jpg", "jpeg");

  private Documents() {}

  /**
   * Where new models and copies of examples go: the folder that the system property {@code
   * forager.models} names, or else that of the preferences, or else {@code Forager} in the user's
   * home.
   */
  public static Path home() {
    String chosen = System.getProperty("forager.models");
    return chosen == null
        ? Places.HOME.stored().stream().findFirst().orElse(Places.usualHome())
        : Path.of(chosen).toAbsolutePath();
  }

  /**
   * Opens a model or a text, imports a model of another format, or adds a folder to the Files view.
   * What goes wrong is shown in a dialog.
   */
  public static void open(IWorkbenchPage page, Path place) {
    Path path = place.toAbsolutePath().normalize();
    try {
      if (Files.isDirectory(path)) {
        Perspectives.show(page, Perspectives.MODELLING);
        Places.FOLDERS.add(path);
      } else if (Files.isRegularFile(path)) {
        openFile(page, path);
      } else {
        refuse(page, "There is no file or folder " + path + ".");
      }
    } catch (PartInitException | ForagerException e) {
      refuse(page, e.getMessage());
    }
  }

  /** Opens the user's own copy of an example. */
  public static void open(IWorkbenchPage page, Example example) {
    example
        .ownCopy(page.getWorkbenchWindow().getShell(), home().resolve("examples"))
        .ifPresent(file -> open(page, file));
  }

  /** Opens the user's copy of a model of the gallery, if there is one of that path. */
  public static boolean openExample(IWorkbenchPage page, String file) {
    Optional<Example> example =
        Example.all().stream()
            .filter(one -> one.source().attribute("file").equals(file))
            .findFirst();
    example.ifPresent(one -> open(page, one));
    return example.isPresent();
  }

  /**
   * Opens a model's text as a file of the user's own. A copy that has been edited is left alone.
   */
  public static void openCopy(IWorkbenchPage page, String name, String text) {
    Path file = home().resolve("examples").resolve("manual").resolve(name + ".crm");
    if (!Files.exists(file) || !TextFile.read(file).text().equals(text)) {
      file = FreeName.of(file);
      WholeFile.write(file, text);
    }
    open(page, file);
  }

  private static void openFile(IWorkbenchPage page, Path file) throws PartInitException {
    String ending =
        String.valueOf(file.getFileName()).replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
    Optional<String> importer = Importing.importerOf(ending);
    if (importer.isPresent()) {
      Importing.run(page.getWorkbenchWindow(), importer.get(), file)
          .ifPresent(model -> open(page, model));
    } else if (FOR_OTHER_PROGRAMS.contains(ending)) {
      if (!Program.launch(file.toString())) {
        refuse(page, "No program on this computer opens " + file.getFileName() + ".");
      }
    } else {
      if (!Perspectives.isShown(page, Perspectives.DRAWING)) {
        Perspectives.show(page, Perspectives.MODELLING);
      }
      if (ending.equals("crm")) {
        OpenModels.open(page, file);
      } else if (ending.matches("csv|tsv|xlsx|xlsm")) {
        IDE.openEditor(page, file.toUri(), "org.forager.ui.analysis.data", true);
      } else {
        IDE.openEditor(page, file.toUri(), "org.eclipse.ui.DefaultTextEditor", true);
      }
      Places.RECENT.add(file);
    }
  }

  private static void refuse(IWorkbenchPage page, @Nullable String reason) {
    MessageDialog.openError(
        page.getWorkbenchWindow().getShell(), "Open", String.valueOf(reason).replace("&", "&&"));
  }
}
