package org.forager.ui.teaching.views;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.ViewPart;
import org.forager.presentation.manual.Manual;
import org.forager.presentation.manual.ManualBlock;
import org.forager.presentation.manual.ManualPage;
import org.forager.ui.analysis.Exports;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.Latest;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.workbench.Documents;
import org.jspecify.annotations.Nullable;

/** The manual, with its search. It needs no network and no browser. */
public final class ManualView extends ViewPart {
  static final String ID = "org.forager.ui.teaching.manual";

  private static final int SEARCH_PAUSE_MILLIS = 200;

  private final Deque<Manual.Spot> history = new ArrayDeque<>();
  private @Nullable Manual manual;
  private @Nullable ManualSheet sheet;
  private @Nullable Latest preparing;
  private @Nullable Text search;
  private @Nullable ToolItem back;

  /**
   * The installation's own pages, unless the system property {@code forager.manual} names others.
   */
  private static Path folder() {
    String chosen = System.getProperty("forager.manual");
    return chosen != null
        ? Path.of(chosen)
        : new File(Platform.getInstallLocation().getURL().getFile(), "docs").toPath();
  }

  @Override
  public void createPartControl(Composite parent) {
    Composite page = Widgets.paper(new Composite(parent, SWT.NONE));
    GridLayoutFactory.fillDefaults()
        .numColumns(2)
        .extendedMargins(0, 4, 2, 0)
        .spacing(4, 2)
        .applyTo(page);
    ToolBar bar = new ToolBar(page, SWT.FLAT | SWT.RIGHT);
    back = Widgets.tool(bar, SWT.PUSH, "‹ Back", "", item -> goBack());
    Widgets.tool(bar, SWT.PUSH, "Contents", "", item -> explain(""));
    Text query = new Text(page, SWT.SEARCH | SWT.ICON_CANCEL);
    search = query;
    query.setMessage("Search the manual");
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(query);
    Runnable find =
        () -> {
          if (!query.isDisposed() && !query.getText().isBlank()) {
            go(pages -> pages.search(query.getText()));
          }
        };
    query.addListener(SWT.Modify, event -> page.getDisplay().timerExec(SEARCH_PAUSE_MILLIS, find));
    query.addListener(SWT.DefaultSelection, event -> find.run());
    sheet = new ManualSheet(page, this::follow);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, true).applyTo(sheet);
    Latest work =
        new Latest(page.getDisplay(), errors -> Exports.announce(Background.text(errors)));
    preparing = work;
    page.addListener(SWT.Dispose, event -> work.cancel());
    bar.addPaintListener(event -> Widgets.enable(Objects.requireNonNull(back), !history.isEmpty()));
    explain("");
  }

  /** Opens the place of a topic, as {@link Manual#explain} takes it; with none, the contents. */
  void explain(String topic) {
    go(pages -> topic.isEmpty() ? pages.contents() : pages.explain(topic));
  }

  private ManualSheet sheet() {
    return Objects.requireNonNull(sheet);
  }

  private void go(Function<Manual, Manual.Spot> where) {
    Background.attempt(
        sheet().getShell(),
        "Manual",
        () -> {
          Manual pages = manual == null ? Manual.read(folder()) : manual;
          manual = pages;
          Manual.Spot spot = where.apply(pages);
          ManualPage left = sheet().page();
          // One search that grows letter by letter is one step.
          if (!left.blocks().isEmpty()
              && !(left.path().equals(spot.page().path()) && spot.block() < 0)) {
            history.push(new Manual.Spot(left, sheet().topBlock()));
          }
          show(spot, true);
        });
  }

  private void goBack() {
    if (!history.isEmpty()) {
      show(history.pop(), false);
    }
  }

  private void show(Manual.Spot spot, boolean pickOut) {
    sheet().show(spot.page(), spot.block(), pickOut);
    Widgets.enable(Objects.requireNonNull(back), !history.isEmpty());
    Objects.requireNonNull(preparing)
        .submit(
            0,
            () ->
                ticket -> {
                  PreparedPage prepared = PreparedPage.of(spot.page(), folder(), ticket::cancelled);
                  return () -> sheet().complete(prepared);
                });
  }

  private void follow(String link) {
    IWorkbenchPage page = getSite().getPage();
    if (link.startsWith(ManualLayout.COPY)) {
      ModelView.copy(listing(link).text());
      Exports.announce("Copied.");
    } else if (link.startsWith(ManualLayout.OPEN)) {
      Background.attempt(
          sheet().getShell(),
          "Open",
          () ->
              Documents.openCopy(
                  page, listing(link).modelName().orElseThrow(), listing(link).text() + "\n"));
    } else if (link.startsWith(ManualLayout.EXAMPLE)
        && Documents.openExample(page, link.substring(ManualLayout.EXAMPLE.length()))) {
      return;
    } else if (link.matches("https?://\\S+")) {
      Program.launch(link);
    } else {
      Objects.requireNonNull(manual)
          .follow(link)
          .ifPresentOrElse(
              spot -> go(pages -> spot),
              () -> Exports.announce("That is not in the manual: " + link));
    }
  }

  private ManualBlock.Listing listing(String link) {
    return (ManualBlock.Listing)
        sheet().page().blocks().get(Integer.parseInt(link.replaceAll("\\D", "")));
  }

  @Override
  public void setFocus() {
    Objects.requireNonNull(search).setFocus();
  }
}
