package org.forager.ui.editor.internal;

import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.forager.dsl.Reading;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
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

  /** Starts, and returns what stops it. */
  public Runnable start() {
    page.addPartListener(this);
    switchTo(OpenModels.active(page));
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
    OpenModel active = OpenModels.active(page);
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
