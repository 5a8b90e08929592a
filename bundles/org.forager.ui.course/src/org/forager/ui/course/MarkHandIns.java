package org.forager.ui.course;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Opens the window for marking. */
public final class MarkHandIns extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    new MarkingWindow(HandlerUtil.getActiveWorkbenchWindowChecked(event).getShell()).open();
    return null;
  }
}
