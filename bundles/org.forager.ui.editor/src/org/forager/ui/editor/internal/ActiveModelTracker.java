package org.forager.ui.editor.internal;

import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.forager.dsl.Reading;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.jspecify.annotations.Nullable;

/** Keeps one listener attached to whichever model is active in a page. */
public final class ActiveModelTracker implements IPartListener2, ModelListener {
  private final IWorkbenchPage page;
  private final ModelListener listener;
  private @Nullable OpenModel followed;

  public ActiveModelTracker(IWorkbenchPage page, ModelListener listener) {
    this.page = page;
    this.listener = listener;
  }

  /** The model that was last on top in a page. */
  public static @Nullable OpenModel active(IWorkbenchPage page) {
    IEditorPart editor = page.getActiveEditor();
    OpenModel onTop = editor == null ? null : editor.getAdapter(OpenModel.class);
    if (onTop != null && EditedModel.all().contains(onTop)) {
      return onTop;
    }
    return EditedModel.all().stream()
        .filter(model -> model.editor().getSite().getPage() == page)
        .findFirst()
        .orElse(null);
  }

  /** Starts, and returns what stops it. */
  public Runnable start() {
    page.addPartListener(this);
    switchTo(active(page));
    listener.activated(followed);
    return () -> {
      page.removePartListener(this);
      switchTo(null);
    };
  }

  @Override
  public void partActivated(IWorkbenchPartReference part) {
    update();
  }

  @Override
  public void partBroughtToTop(IWorkbenchPartReference part) {
    update();
  }

  @Override
  public void partOpened(IWorkbenchPartReference part) {
    update();
  }

  @Override
  public void read(OpenModel model, Reading reading) {
    listener.read(model, reading);
  }

  @Override
  public void caretMoved(OpenModel model, int offset) {
    listener.caretMoved(model, offset);
  }

  @Override
  public void closed(OpenModel model) {
    listener.closed(model);
    update();
  }

  private void update() {
    OpenModel active = active(page);
    if (active != followed) {
      switchTo(active);
      listener.activated(active);
    }
  }

  private void switchTo(@Nullable OpenModel model) {
    if (followed != null) {
      followed.removeListener(this);
    }
    followed = model;
    if (model != null) {
      model.addListener(this);
    }
  }
}
