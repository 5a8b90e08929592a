package org.forager.ui.editor.internal;

import java.nio.file.Path;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.viewers.IOpenListener;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.OpenEvent;
import org.eclipse.jface.viewers.StructuredViewer;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IViewReference;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.forager.core.Place;
import org.forager.ui.editor.OpenModels;

/** Makes the Problems view open rows of files outside the workspace, which it otherwise ignores. */
final class ProblemsViewLink implements IPartListener2, IOpenListener {
  private static final ProblemsViewLink LINK = new ProblemsViewLink();

  private ProblemsViewLink() {}

  /** Installing it again changes nothing, since listener lists hold each listener once. */
  static void install(IWorkbenchPage page) {
    page.addPartListener(LINK);
    for (IViewReference view : page.getViewReferences()) {
      LINK.partActivated(view);
    }
  }

  @Override
  public void partActivated(IWorkbenchPartReference reference) {
    IWorkbenchPart part = reference.getPart(false);
    if (IPageLayout.ID_PROBLEM_VIEW.equals(reference.getId())
        && part != null
        && part.getSite().getSelectionProvider() instanceof StructuredViewer rows) {
      rows.addOpenListener(this);
    }
  }

  @Override
  public void open(OpenEvent event) {
    Object row = ((IStructuredSelection) event.getSelection()).getFirstElement();
    IMarker marker = Adapters.adapt(row, IMarker.class);
    if (marker == null || !(marker.getResource() instanceof IWorkspaceRoot)) {
      return;
    }
    String file = marker.getAttribute(Problems.FILE, "");
    int start = marker.getAttribute(IMarker.CHAR_START, 0);
    int length = marker.getAttribute(IMarker.CHAR_END, start) - start;
    if (!file.isEmpty()) {
      try {
        IWorkbenchPage page = PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
        OpenModels.open(page, Path.of(file))
            .reveal(new Place(file, marker.getAttribute(IMarker.LINE_NUMBER, 1), 1, start, length));
      } catch (PartInitException e) {
        ILog.of(ProblemsViewLink.class).log(e.getStatus());
      }
    }
  }
}
