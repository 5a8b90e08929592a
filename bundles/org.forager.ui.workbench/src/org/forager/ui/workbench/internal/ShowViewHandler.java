package org.forager.ui.workbench.internal;

import java.util.List;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/**
 * Shows the view whose id follows {@code show.} in the command's, in a layout that has room for it.
 */
public final class ShowViewHandler extends AbstractHandler {
  static final String PREFIX = "org.forager.ui.workbench.show.";

  /** The views in the order of their keys, Alt+1 and on, by the end of their ids. */
  static final List<String> VIEWS =
      List.of(
          "analysis.results",
          "teaching.equations",
          "teaching.diagram",
          "analysis.parameters",
          "workbench.problems",
          "workbench.files",
          "outline");

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage();
    String name = event.getCommand().getId().substring(PREFIX.length());
    String id = name.equals("outline") ? IPageLayout.ID_OUTLINE : "org.forager.ui." + name;
    boolean beside = id.equals(IPageLayout.ID_OUTLINE) || id.equals(Perspectives.FILES_VIEW);
    if (beside || Perspectives.isShown(page, Perspectives.WELCOME)) {
      Perspectives.show(page, Perspectives.MODELLING);
    }
    try {
      page.showView(id);
    } catch (PartInitException e) {
      throw new ExecutionException("The view cannot be shown.", e);
    }
    return null;
  }
}
