package org.forager.ui.editor.internal;

import java.nio.file.Path;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.viewers.IOpenListener;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.OpenEvent;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IViewReference;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.views.markers.MarkerSupportView;
import org.forager.core.Place;
import org.forager.ui.editor.OpenModels;

/**
 * Suits the Problems view to models: it opens rows of files outside the workspace, which it
 * otherwise ignores, gives messages the most room, and shows a long message whole as a tip.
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
    if (part instanceof MarkerSupportView
        && part.getSite().getSelectionProvider() instanceof TreeViewer rows
        && rows.getData(LINKED) == null) {
      rows.setData(LINKED, true);
      rows.addOpenListener(this);
      Tree tree = rows.getTree();
      tree.addListener(SWT.Resize, event -> widenMessages(tree));
      widenMessages(tree);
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

  /** The file and the line get what they need, and the message all the rest. */
  private static void widenMessages(Tree tree) {
    if (tree.getColumnCount() == 3) {
      GC gc = new GC(tree);
      int file = gc.stringExtent("a-long-name.crm").x;
      int line = gc.stringExtent("line 1000000").x;
      gc.dispose();
      tree.getColumn(0).setWidth(Math.max(file, tree.getClientArea().width - file - line - 4));
      tree.getColumn(1).setWidth(file);
      tree.getColumn(2).setWidth(line);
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
