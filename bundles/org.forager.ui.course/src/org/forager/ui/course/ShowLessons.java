package org.forager.ui.course;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.WorkbenchException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Turns the window to the course. */
public final class ShowLessons extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
    try {
      in(window);
    } catch (WorkbenchException e) {
      throw new ExecutionException("The lessons cannot be shown.", e);
    }
    return null;
  }

  static LessonsView in(IWorkbenchWindow window) throws WorkbenchException {
    return (LessonsView)
        window.getWorkbench().showPerspective(CourseLayout.ID, window).showView(LessonsView.ID);
  }
}
