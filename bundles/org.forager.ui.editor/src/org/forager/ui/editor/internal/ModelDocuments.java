package org.forager.ui.editor.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.operation.IRunnableContext;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.source.AnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.texteditor.AbstractDocumentProvider;
import org.forager.core.ForagerException;
import org.forager.dsl.ide.TextChange;
import org.forager.dsl.ide.TextFile;
import org.forager.ui.editor.FileStamp;
import org.jspecify.annotations.Nullable;

/**
 * The documents of model files. Unlike the Platform's provider it decodes a file as the command
 * line does, saves it whole or not at all, and keeps the text of a file that is deleted.
 */
final class ModelDocuments extends AbstractDocumentProvider {
  static final ModelDocuments SHARED = new ModelDocuments();

  private final class OpenFile extends ElementInfo {
    private final Path path;
    private final Draft draft;
    private TextFile saved;
    private String stamp;

    OpenFile(Path path, String stamp, TextFile saved) {
      super(new Document(saved.text()), new AnnotationModel());
      this.path = path;
      this.stamp = stamp;
      this.saved = saved;
      this.draft = new Draft(path, fDocument, saved.text());
    }

    /** Text that has come back to what the file holds, as by Undo, needs no saving. */
    @Override
    public void documentChanged(DocumentEvent event) {
      boolean differs =
          stamp.isEmpty()
              || fDocument.getLength() != saved.text().length()
              || !fDocument.get().equals(saved.text());
      if (differs != fCanBeSaved) {
        fCanBeSaved = differs;
        fireElementDirtyStateChanged(fElement, differs);
      }
    }

    void agreeWith(TextFile onDisk, String newStamp) {
      saved = onDisk;
      stamp = newStamp;
      draft.saved(onDisk.text());
    }
  }

  private ModelDocuments() {
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(
            event -> Display.getDefault().asyncExec(moves(event.getDelta())),
            IResourceChangeEvent.POST_CHANGE);
  }

  @Override
  protected ElementInfo createElementInfo(Object element) throws CoreException {
    Path path = path(element);
    String stamp = FileStamp.of(path);
    return new OpenFile(path, stamp, load(path));
  }

  @Override
  protected void disposeElementInfo(Object element, ElementInfo info) {
    if (info instanceof OpenFile file) {
      file.draft.discard();
    }
  }

  @Override
  protected IDocument createDocument(Object element) throws CoreException {
    return new Document(load(path(element)).text());
  }

  @Override
  protected IAnnotationModel createAnnotationModel(Object element) {
    return new AnnotationModel();
  }

  @Override
  protected @Nullable IRunnableContext getOperationRunner(IProgressMonitor monitor) {
    return null;
  }

  @Override
  protected void doSaveDocument(
      IProgressMonitor monitor, Object element, IDocument document, boolean overwrite)
      throws CoreException {
    Path path = path(element);
    OpenFile file = getElementInfo(element) instanceof OpenFile open ? open : null;
    TextFile changed = (file == null ? TextFile.EMPTY : file.saved).with(document.get());
    if (Files.exists(path) && !Files.isWritable(path)) {
      throw new CoreException(Status.error(path + " is read-only. Use Save As to keep a copy."));
    }
    try {
      changed.write(path);
    } catch (ForagerException e) {
      throw new CoreException(Status.error(e.messages().getFirst().text()));
    }
    if (file != null) {
      file.agreeWith(changed, FileStamp.of(path));
    }
    if (element instanceof IFileEditorInput input) {
      input.getFile().refreshLocal(IResource.DEPTH_ZERO, null);
    }
  }

  /** Takes the text from disk again, as small edits, so that the caret and folds stay in place. */
  @Override
  protected void doResetDocument(Object element, IProgressMonitor monitor) throws CoreException {
    if (getElementInfo(element) instanceof OpenFile file && Files.exists(file.path)) {
      String stamp = FileStamp.of(file.path);
      TextFile onDisk = load(file.path);
      DocumentEdits.apply(file.fDocument, TextChange.between(file.fDocument.get(), onDisk.text()));
      file.agreeWith(onDisk, stamp);
      if (file.fCanBeSaved) {
        file.fCanBeSaved = false;
        addUnchangedElementListeners(element, file);
      }
      fireElementDirtyStateChanged(element, false);
    }
  }

  @Override
  public boolean isModifiable(Object element) {
    return true;
  }

  @Override
  public boolean isReadOnly(Object element) {
    return false;
  }

  /**
   * Looks at the disk, and says whether another program has changed the text there since the last
   * look. The text of a deleted file becomes unsaved text.
   */
  boolean changedOnDisk(Object element) {
    if (!(getElementInfo(element) instanceof OpenFile file)) {
      return false;
    }
    String stamp = FileStamp.of(file.path);
    if (stamp.equals(file.stamp)) {
      return false;
    }
    try {
      TextFile onDisk = load(file.path);
      boolean differs = !onDisk.text().equals(file.saved.text());
      file.agreeWith(stamp.isEmpty() ? file.saved.with("") : onDisk, stamp);
      if (stamp.isEmpty()) {
        setCanSaveDocument(element);
        return false;
      }
      return differs;
    } catch (CoreException e) {
      // The other program may be halfway through writing; the next look tries again.
      return false;
    }
  }

  /** Copies the unsaved text without the usual delay. */
  void keepDraftNow(Object element) {
    if (getElementInfo(element) instanceof OpenFile file) {
      file.draft.write();
    }
  }

  /** Whether the document says what the file said at the last look. */
  boolean matchesDisk(Object element) {
    return getElementInfo(element) instanceof OpenFile file
        && file.saved.text().equals(file.fDocument.get());
  }

  /** What makes editors follow the files that a change of the workspace has moved. */
  private Runnable moves(IResourceDelta delta) {
    List<Runnable> moves = new ArrayList<>();
    if (delta.getResource() instanceof IFile from && delta.getMovedToPath() != null) {
      FileEditorInput old = new FileEditorInput(from);
      IFile to = from.getWorkspace().getRoot().getFile(delta.getMovedToPath());
      moves.add(() -> fireElementMoved(old, new FileEditorInput(to)));
    }
    for (IResourceDelta child : delta.getAffectedChildren()) {
      moves.add(moves(child));
    }
    return () -> moves.forEach(Runnable::run);
  }

  private static Path path(Object element) throws CoreException {
    Path path = EditorInputs.path(element);
    if (path == null) {
      throw new CoreException(Status.error("Only a file on disk can be opened as a model."));
    }
    return path;
  }

  private static TextFile load(Path path) throws CoreException {
    try {
      return Files.exists(path) ? TextFile.read(path) : TextFile.EMPTY;
    } catch (ForagerException e) {
      throw new CoreException(Status.error(e.messages().getFirst().text()));
    }
  }
}
