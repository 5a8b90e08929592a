package org.forager.ui.editor.internal;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.viewers.IOpenListener;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.OpenEvent;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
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

/**
 * Suits the Problems view to models: it opens rows of files outside the workspace, which it
 * otherwise ignores, starts with its groups unfolded, and shows a long message whole as a tip.
 */
final class ProblemsViewLink implements IPartListener2, IOpenListener {
  private static final ProblemsViewLink LINK = new ProblemsViewLink();

  private static final String LINKED = "org.forager.ui.editor.linked";

  private ProblemsViewLink() {}

  /** Installing it again changes nothing. */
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
        && part.getSite().getSelectionProvider() instanceof TreeViewer rows
        && rows.getData(LINKED) == null) {
      rows.setData(LINKED, true);
      rows.addOpenListener(this);
      Tree tree = rows.getTree();
      Set<String> unfolded = new HashSet<>();
      tree.addListener(SWT.Paint, event -> unfoldNewGroups(rows, unfolded));
      tree.addListener(
          SWT.MouseHover,
          event -> {
            TreeItem row = tree.getItem(new Point(event.x, event.y));
            tree.setToolTipText(row == null ? null : row.getText().replace("&", "&&"));
          });
    }
  }

  @Override
  public void partVisible(IWorkbenchPartReference reference) {
    partActivated(reference);
  }

  /** A group's label holds its count, so one that the user folds stays so until that changes. */
  private static void unfoldNewGroups(TreeViewer rows, Set<String> unfolded) {
    List<TreeItem> groups = List.of(rows.getTree().getItems());
    unfolded.retainAll(groups.stream().map(TreeItem::getText).toList());
    for (TreeItem group : groups) {
      if (unfolded.add(group.getText()) && !group.getExpanded()) {
        group
            .getDisplay()
            .asyncExec(
                () -> {
                  if (!group.isDisposed() && group.getData() != null) {
                    rows.setExpandedState(group.getData(), true);
                  }
                });
      }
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
