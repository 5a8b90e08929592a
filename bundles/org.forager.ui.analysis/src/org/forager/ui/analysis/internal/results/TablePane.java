package org.forager.ui.analysis.internal.results;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.ToolBar;
import org.forager.charts.Captions;
import org.forager.core.Numbers;
import org.forager.core.result.Axis;
import org.forager.core.result.Table;
import org.forager.ui.analysis.internal.Widgets;
import org.jspecify.annotations.Nullable;

/** A result's table, a page at a time: native tables take seconds to hold a million rows. */
final class TablePane extends Composite {
  private static final int PAGE = 2000;
  private static final int MOST_COLUMNS = 60;
  private static final int DIGITS = 6;

  private final org.eclipse.swt.widgets.Table widget;
  private final Composite pager;
  private final Label where;
  private Table table = Table.builder("", List.of()).build();
  private int first;

  TablePane(Composite parent) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
    widget = new org.eclipse.swt.widgets.Table(this, SWT.VIRTUAL | SWT.MULTI | SWT.FULL_SELECTION);
    GridDataFactory.fillDefaults().grab(true, true).hint(100, 50).applyTo(widget);
    widget.setHeaderVisible(true);
    widget.addListener(
        SWT.SetData, event -> ((TableItem) event.item).setText(cells(first + event.index)));
    widget.addListener(
        SWT.KeyDown,
        event -> {
          if (event.stateMask == SWT.MOD1 && event.keyCode == 'c') {
            copy();
          }
        });
    widget.setMenu(Widgets.menu(widget, menu -> Widgets.item(menu, "Copy", this::copy)));
    pager = new Composite(this, SWT.NONE);
    GridDataFactory.fillDefaults().applyTo(pager);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(pager);
    ToolBar bar = new ToolBar(pager, SWT.FLAT | SWT.RIGHT);
    Widgets.tool(bar, SWT.PUSH, "«", "First rows", item -> turnTo(0));
    Widgets.tool(bar, SWT.PUSH, "‹", "Earlier rows", item -> turnTo(first - PAGE));
    Widgets.tool(bar, SWT.PUSH, "›", "Later rows", item -> turnTo(first + PAGE));
    Widgets.tool(bar, SWT.PUSH, "»", "Last rows", item -> turnTo(table.rows()));
    where = new Label(pager, SWT.NONE);
    GridDataFactory.swtDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(where);
  }

  void show(Table next) {
    if (next.equals(table)) {
      return;
    }
    boolean sameColumns = next.columns().equals(table.columns());
    table = next;
    if (!sameColumns) {
      widget.removeAll();
      Arrays.stream(widget.getColumns()).forEach(TableColumn::dispose);
      addColumns();
    }
    turnTo(first);
  }

  private void addColumns() {
    GC gc = new GC(widget);
    for (int i = 0; i < Math.min(MOST_COLUMNS, table.columns().size()); i++) {
      Table.Column column = table.columns().get(i);
      String title = Captions.title(Axis.of(column.name(), column.unit()));
      int width = gc.stringExtent(title).x;
      boolean numbers = false;
      for (int row = 0; row < Math.min(30, table.rows()); row++) {
        numbers |= table.get(row, i) instanceof Double;
        width = Math.max(width, gc.stringExtent(text(table.get(row, i))).x);
      }
      TableColumn shown = new TableColumn(widget, numbers ? SWT.RIGHT : SWT.LEFT);
      shown.setText(Widgets.literal(title));
      shown.setWidth(Math.clamp(width + 24, numbers ? 80 : 40, 400));
    }
    // The last column takes up the spare width, which would tear a number from its neighbours.
    new TableColumn(widget, SWT.NONE).setWidth(12);
    gc.dispose();
  }

  private void turnTo(int row) {
    first = Math.clamp(row, 0, Math.max(0, table.rows() - 1)) / PAGE * PAGE;
    int count = Math.min(PAGE, table.rows() - first);
    widget.setItemCount(count);
    widget.clearAll();
    boolean wide = table.columns().size() > MOST_COLUMNS;
    where.setText(
        "Rows "
            + (first + 1)
            + " to "
            + (first + count)
            + " of "
            + table.rows()
            + (wide
                ? "; "
                    + MOST_COLUMNS
                    + " of "
                    + table.columns().size()
                    + " columns (Export has all)"
                : ""));
    Widgets.include(pager, wide || table.rows() > PAGE);
  }

  private String[] cells(int row) {
    return IntStream.range(
            0, row < table.rows() ? Math.min(MOST_COLUMNS, table.columns().size()) : 0)
        .mapToObj(column -> text(table.get(row, column)))
        .toArray(String[]::new);
  }

  static String text(@Nullable Object cell) {
    return cell instanceof Double number
        ? Numbers.rounded(number, DIGITS)
        : Objects.toString(cell, "");
  }

  /** The selected rows, or else the page, with tabs between cells and at full precision. */
  private void copy() {
    int[] rows =
        widget.getSelectionCount() > 0
            ? widget.getSelectionIndices()
            : IntStream.range(0, widget.getItemCount()).toArray();
    Arrays.sort(rows);
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    lines.add(table.columns().stream().map(Table.Column::name).collect(Collectors.joining("\t")));
    for (int row : rows) {
      lines.add(
          IntStream.range(0, table.columns().size())
              .mapToObj(
                  column ->
                      table.get(first + row, column) instanceof Double number
                          ? Numbers.exact(number)
                          : text(table.get(first + row, column)))
              .collect(Collectors.joining("\t")));
    }
    Clipboard clipboard = new Clipboard(getDisplay());
    clipboard.setContents(
        new Object[] {lines.toString()}, new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
  }
}
