package org.forager.ui.analysis.internal.results;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.forager.core.result.Table;

/** The pane that shows a result's table, for tables outside a result. */
public final class PagedTable {
  private PagedTable() {}

  public static Control of(Composite parent, Table table) {
    TablePane pane = new TablePane(parent);
    pane.show(table);
    return pane;
  }
}
