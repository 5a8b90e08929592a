package org.forager.ui.course;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.forager.course.page.LessonMarkdown;
import org.forager.ui.course.Prose.Style;

/** A scrolling column of prose, tables and other controls, which wrap to its width. */
final class PageColumn {
  private static final int MARGIN = 10;
  private static final int LINE = 24;

  /** Where a heading, or the text before the first one, begins. */
  record Section(String heading, Control start) {}

  final ScrolledComposite scroller;
  final Composite body;
  private final List<ProsePane> panes = new ArrayList<>();
  private Function<String, Optional<byte[]>> pictures = address -> Optional.empty();

  PageColumn(Composite parent) {
    scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    body = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(MARGIN, 6).spacing(0, ProsePane.GAP).applyTo(body);
    scroller.setContent(body);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.getVerticalBar().setIncrement(LINE);
    scroller.addListener(SWT.Resize, event -> arrange());
  }

  void clear(Function<String, Optional<byte[]>> newPictures) {
    pictures = newPictures;
    panes.clear();
    List.of(body.getChildren()).forEach(Control::dispose);
  }

  /** Adds prose to the column, or to a part of it that has a grid layout. */
  Control add(Composite parent, Prose prose) {
    ProsePane pane = new ProsePane(parent, prose, pictures);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(pane.text);
    pane.text.addListener(SWT.KeyDown, event -> scrollBy(event.keyCode));
    panes.add(pane);
    return pane.text;
  }

  private void scrollBy(int key) {
    int page = scroller.getClientArea().height - LINE;
    int pixels =
        switch (key) {
          case SWT.ARROW_UP -> -LINE;
          case SWT.ARROW_DOWN -> LINE;
          case SWT.PAGE_UP -> -page;
          case SWT.PAGE_DOWN -> page;
          default -> 0;
        };
    scroller.setOrigin(0, scroller.getOrigin().y + pixels);
  }

  List<Section> markdown(Composite parent, String markdown) {
    List<Section> sections = new ArrayList<>();
    Prose prose = new Prose();
    String heading = "";
    for (Node block : LessonMarkdown.children(LessonMarkdown.parse(markdown))) {
      if (block instanceof Heading || block instanceof TableBlock) {
        flush(parent, prose, heading, sections);
        prose = new Prose();
        heading = block instanceof Heading ? LessonMarkdown.plain(block) : "";
      }
      if (block instanceof TableBlock) {
        sections.add(new Section("", table(parent, block)));
      } else {
        prose.block(block);
      }
    }
    flush(parent, prose, heading, sections);
    return sections;
  }

  private void flush(Composite parent, Prose prose, String heading, List<Section> sections) {
    if (!prose.lines().isEmpty()) {
      sections.add(new Section(heading, add(parent, prose)));
    }
  }

  private Control table(Composite parent, Node table) {
    List<Node> rows =
        LessonMarkdown.descendants(table).stream().filter(TableRow.class::isInstance).toList();
    int columns = LessonMarkdown.children(rows.getFirst()).size();
    Composite grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).spacing(12, 2).applyTo(grid);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(grid);
    for (Node row : rows) {
      for (Node node : LessonMarkdown.children(row)) {
        TableCell cell = (TableCell) node;
        int side =
            cell.getAlignment() == TableCell.Alignment.RIGHT
                ? SWT.END
                : cell.getAlignment() == TableCell.Alignment.CENTER ? SWT.CENTER : SWT.FILL;
        GridDataFactory.fillDefaults()
            .grab(true, false)
            .align(side, SWT.FILL)
            .applyTo(
                add(
                    grid,
                    cell.isHeader() ? new Prose().cell(cell, Style.BOLD) : new Prose().cell(cell)));
      }
      if (row.equals(rows.getFirst()) || row.equals(rows.getLast())) {
        GridDataFactory.fillDefaults()
            .span(columns, 1)
            .applyTo(new Label(grid, SWT.SEPARATOR | SWT.HORIZONTAL));
      }
    }
    return grid;
  }

  /** Wraps everything to the present width. */
  void arrange() {
    int width = scroller.getClientArea().width;
    if (width > 2 * MARGIN) {
      scroller.setMinHeight(height(width));
      scroller.getVerticalBar().setPageIncrement(scroller.getClientArea().height);
      body.layout(true, true);
    }
  }

  /** The height that all of it takes at a width. */
  int height(int width) {
    panes.removeIf(pane -> pane.text.isDisposed());
    panes.forEach(pane -> pane.fit(width - 2 * MARGIN));
    body.changed(panes.stream().map(pane -> pane.text).toArray(Control[]::new));
    return body.computeSize(width, SWT.DEFAULT, true).y;
  }

  /** Brings a child of the body to the top, or as near to it as the rest allows. */
  void scrollTo(Control part) {
    // The theme and the window may still have to lay out what was just added.
    part.getDisplay()
        .asyncExec(
            () -> {
              if (!part.isDisposed()) {
                arrange();
                scroller.setOrigin(0, Math.max(0, part.getLocation().y - ProsePane.GAP / 2));
              }
            });
  }
}
