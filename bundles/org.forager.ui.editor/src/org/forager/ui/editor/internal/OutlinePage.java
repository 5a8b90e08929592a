package org.forager.ui.editor.internal;

import java.util.List;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider.IStyledLabelProvider;
import org.eclipse.jface.viewers.IElementComparer;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.OutlineItem;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.jspecify.annotations.Nullable;

/** The declarations of a model as a tree, which follows the caret and moves it. */
final class OutlinePage extends ContentOutlinePage implements ModelListener {
  private final ModelEditor editor;
  private final EditedModel model;
  private List<OutlineItem> items = List.of();
  private boolean following;

  OutlinePage(ModelEditor editor, EditedModel model) {
    this.editor = editor;
    this.model = model;
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    TreeViewer tree = getTreeViewer();
    tree.setUseHashlookup(true);
    // A native tree takes seconds to hold many thousands of rows.
    tree.setDisplayIncrementally(500);
    tree.setComparer(new ByLabel());
    tree.setContentProvider(new Content());
    tree.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
    tree.setInput(model);
    model.addListener(this);
    EditorText source = model.latest();
    if (source != null) {
      show(source);
    }
  }

  void show(EditorText source) {
    if (getControl() != null && !getControl().isDisposed()) {
      items = OutlineItem.all(source);
      quietly(() -> getTreeViewer().refresh());
    }
  }

  @Override
  public void caretMoved(OpenModel moved, int offset) {
    if (!getControl().isDisposed() && !getControl().isFocusControl()) {
      List<OutlineItem> here =
          items.stream().filter(item -> item.contains(offset)).limit(1).toList();
      quietly(() -> getTreeViewer().setSelection(new StructuredSelection(here), true));
    }
  }

  @Override
  public void selectionChanged(SelectionChangedEvent event) {
    super.selectionChanged(event);
    if (!following
        && event.getStructuredSelection().getFirstElement() instanceof OutlineItem item) {
      editor.selectAndReveal(item.nameOffset(), item.nameLength());
    }
  }

  @Override
  public void dispose() {
    model.removeListener(this);
    super.dispose();
  }

  private void quietly(Runnable change) {
    following = true;
    try {
      change.run();
    } finally {
      following = false;
    }
  }

  /** Rows stay open while typing shifts their offsets. */
  private static final class ByLabel implements IElementComparer {
    @Override
    public boolean equals(Object a, Object b) {
      return key(a).equals(key(b));
    }

    @Override
    public int hashCode(Object element) {
      return key(element).hashCode();
    }

    private static Object key(Object element) {
      return element instanceof OutlineItem item ? item.key() : element;
    }
  }

  private final class Content implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object input) {
      return items.toArray();
    }

    @Override
    public Object[] getChildren(Object parent) {
      return ((OutlineItem) parent).children().toArray();
    }

    @Override
    public @Nullable Object getParent(Object element) {
      return null;
    }

    @Override
    public boolean hasChildren(Object element) {
      return getChildren(element).length > 0;
    }
  }

  private static final class Labels extends LabelProvider implements IStyledLabelProvider {
    @Override
    public StyledString getStyledText(Object element) {
      OutlineItem item = (OutlineItem) element;
      return new StyledString(item.name())
          .append("  " + item.detail(), StyledString.QUALIFIER_STYLER);
    }

    @Override
    public Image getImage(Object element) {
      return Icons.of(((OutlineItem) element).style());
    }
  }
}
