package org.forager.ui.editor.internal;

import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorInput;

/** Reloads a file that another program has changed, or asks first if that would lose typing. */
final class DiskWatch implements Runnable {
  private static final int PERIOD_MILLIS = 700;

  private final ModelEditor editor;
  private final EditedModel model;
  private final Control control;
  private boolean asking;

  DiskWatch(ModelEditor editor, EditedModel model, Control control) {
    this.editor = editor;
    this.model = model;
    this.control = control;
    control.getDisplay().timerExec(PERIOD_MILLIS, this);
  }

  @Override
  public void run() {
    if (!control.isDisposed()) {
      look();
    }
    if (!control.isDisposed()) {
      model.followOtherFiles();
      control.getDisplay().timerExec(PERIOD_MILLIS, this);
    }
  }

  /** Returns whether the text in the editor is still the one to keep. */
  boolean look() {
    ModelDocuments documents = ModelDocuments.SHARED;
    IEditorInput input = editor.getEditorInput();
    if (asking || !documents.changedOnDisk(input)) {
      return true;
    }
    if (editor.isDirty() && !documents.matchesDisk(input) && !wantsReload(input.getName())) {
      return true;
    }
    try {
      documents.resetDocument(input);
    } catch (CoreException e) {
      editor.complain(e.getStatus().getMessage());
    }
    return false;
  }

  private boolean wantsReload(String name) {
    asking = true;
    try {
      return MessageDialog.open(
              MessageDialog.QUESTION,
              control.getShell(),
              "File changed on disk",
              "Another program has changed "
                  + name
                  + ", and you have unsaved changes here.\n\n"
                  + "If you keep your text, saving it replaces the file on disk."
                  + " If you load the file, Undo brings your text back.",
              SWT.NONE,
              "&Keep My Text",
              "&Load the File")
          == 1;
    } finally {
      asking = false;
    }
  }
}
