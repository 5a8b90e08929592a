package org.forager.ui.editor.internal;

import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPathEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.forager.ui.editor.OpenModel;
import org.jspecify.annotations.Nullable;

/** Goes between files on disk and the workbench's editor inputs. */
public final class EditorInputs {
  public static final String EDITOR_ID = "org.forager.ui.editor.model";

  private EditorInputs() {}

  /** Opens a file as a model, or brings its editor to the front. */
  public static OpenModel open(IWorkbenchPage page, Path file) throws PartInitException {
    IEditorPart editor =
        page.openEditor(
            of(file), EDITOR_ID, true, IWorkbenchPage.MATCH_ID | IWorkbenchPage.MATCH_INPUT);
    OpenModel model = editor == null ? null : editor.getAdapter(OpenModel.class);
    if (model == null) {
      throw new PartInitException(file + " cannot be opened as a model.");
    }
    return model;
  }

  public static IEditorInput of(Path file) {
    IFile member = inWorkspace(file);
    return member != null
        ? new FileEditorInput(member)
        : new FileStoreEditorInput(EFS.getLocalFileSystem().getStore(uri(file)));
  }

  static @Nullable IFile inWorkspace(Path file) {
    return Arrays.stream(
            ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(uri(file)))
        .filter(IFile::isAccessible)
        .findFirst()
        .orElse(null);
  }

  /** The file behind an input, or null if it is not on disk. */
  static @Nullable Path path(Object input) {
    if (input instanceof IURIEditorInput located) {
      URI uri = located.getURI();
      return uri != null && "file".equals(uri.getScheme())
          ? new java.io.File(uri).toPath().normalize()
          : null;
    }
    return input instanceof IPathEditorInput local ? local.getPath().toFile().toPath() : null;
  }

  private static URI uri(Path file) {
    return file.toAbsolutePath().normalize().toFile().toURI();
  }
}
