package org.forager.ui.analysis.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabFolder2Listener;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Widgets;
import org.jspecify.annotations.Nullable;

/** A stack of result pages under tabs. A page is made when it first comes to the top. */
final class ResultPane {
  private final CTabFolder folder;
  private final Map<OpenResult, CTabItem> items = new LinkedHashMap<>();
  private boolean arranging;

  ResultPane(Composite parent) {
    folder = new CTabFolder(parent, SWT.FLAT);
    folder.setUnselectedCloseVisible(false);
    folder.setMinimumCharacters(24);
    folder.addListener(
        SWT.Selection,
        event -> {
          if (!arranging && event.item.getData() instanceof OpenResult result) {
            result.owner().tabs().select(result);
          }
        });
    folder.addCTabFolder2Listener(
        CTabFolder2Listener.closeAdapter(
            event -> {
              event.doit = false;
              ((OpenResult) event.item.getData()).close();
            }));
  }

  CTabFolder folder() {
    return folder;
  }

  /** Shows these results, and has the one on top computed if the view can be seen. */
  void show(List<OpenResult> results, @Nullable OpenResult top, boolean inView) {
    arranging = true;
    for (OpenResult gone : List.copyOf(items.keySet())) {
      if (!results.contains(gone)) {
        CTabItem item = Objects.requireNonNull(items.remove(gone));
        Control page = item.getControl();
        item.dispose();
        if (page != null) {
          page.dispose();
        }
      }
    }
    for (OpenResult result : results) {
      if (!items.containsKey(result)) {
        CTabItem item =
            new CTabItem(
                folder, SWT.CLOSE, Math.min(results.indexOf(result), folder.getItemCount()));
        item.setData(result);
        items.put(result, item);
      }
    }
    CTabItem selected = items.get(top);
    if (top != null && selected != null) {
      folder.setSelection(selected);
      folder.showSelection();
    }
    arranging = false;
    for (OpenResult result : results) {
      refresh(result);
      CTabItem item = items.get(result);
      if (item != null && item.getControl() != null) {
        result.setWatched(item.getControl(), inView && result.equals(top));
      }
    }
  }

  void refresh(OpenResult result) {
    CTabItem item = items.get(result);
    if (item == null || arranging) {
      return;
    }
    String title =
        Widgets.literal(
            result.title() + (result.edited() && !result.savedName().isEmpty() ? "*" : ""));
    if (!title.equals(item.getText())) {
      item.setText(title);
    }
    if (item.equals(folder.getSelection())) {
      if (item.getControl() instanceof ResultPage page && page.kind().equals(result.kind())) {
        page.refresh();
      } else {
        replacePage(item, result);
      }
    }
  }

  private void replacePage(CTabItem item, OpenResult result) {
    Control old = item.getControl();
    ResultPage page = new ResultPage(folder, result);
    item.setControl(page);
    item.setToolTipText(result.kind());
    if (old != null) {
      result.setWatched(page, true);
      old.dispose();
    }
  }
}
