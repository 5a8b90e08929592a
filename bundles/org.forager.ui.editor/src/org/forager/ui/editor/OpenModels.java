package org.forager.ui.editor;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.forager.ui.editor.internal.ActiveModelTracker;
import org.forager.ui.editor.internal.EditedModel;
import org.forager.ui.editor.internal.EditorInputs;
import org.forager.ui.editor.internal.Recovery;
import org.jspecify.annotations.Nullable;

/** Opens models and finds the open ones. It is used on the UI thread only. */
public final class OpenModels {
  public static final String EDITOR_ID = EditorInputs.EDITOR_ID;

  private OpenModels() {}

  /** Opens a file inside or outside the workspace, or brings its editor to the front. */
  public static OpenModel open(IWorkbenchPage page, Path file) throws PartInitException {
    return EditorInputs.open(page, file);
  }

  /** The model that was last on top. It stays active while a view has the focus. */
  public static @Nullable OpenModel active(IWorkbenchPage page) {
    return ActiveModelTracker.active(page);
  }

  /** The models whose editors have been shown, the most recently used first. */
  public static List<OpenModel> all() {
    return EditedModel.all();
  }

  /**
   * Tells a listener which model is active, at once and whenever that changes, and passes on that
   * model's events.
   *
   * @return what stops this
   */
  public static Runnable follow(IWorkbenchPage page, ModelListener listener) {
    return new ActiveModelTracker(page, listener).start();
  }

  /** Asks whether to restore the unsaved text that a killed process left, if there is any. */
  public static void offerRecovery(IWorkbenchPage page) {
    Recovery.offer(page);
  }
}
