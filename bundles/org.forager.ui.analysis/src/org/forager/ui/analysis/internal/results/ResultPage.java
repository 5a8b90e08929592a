package org.forager.ui.analysis.internal.results;

import java.util.List;
import java.util.Objects;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.ToolBar;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.result.Result;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.charts.ChartPanel;
import org.forager.ui.charts.Look;
import org.jspecify.annotations.Nullable;

/** One result: its buttons and form, the verdict, the charts and tables, and how it stands. */
final class ResultPage extends Composite {
  static final String FORM = "form";

  private static final int SLOW_MILLIS = 250;
  private static final int MOST_VERDICT_LINES = 5;

  private final OpenResult open;
  private final String kind;
  private final StyledText verdict;
  private final Sheets sheets;
  private final ResultTools tools;
  private final CLabel status;
  private final Link stop;
  private final Runnable becomeSlow = this::becomeSlow;
  private @Nullable OptionForm form;
  private Standing standing = new Standing("", false, false, Place.NOWHERE);
  private @Nullable Result shown;
  private boolean timing;
  private boolean slow;

  ResultPage(Composite parent, OpenResult open) {
    super(parent, SWT.NONE);
    this.open = open;
    kind = open.kind();
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(this);
    GridDataFactory row =
        GridDataFactory.fillDefaults().span(2, 1).grab(true, false).hint(100, SWT.DEFAULT);
    ToolBar bar = new ToolBar(this, SWT.FLAT | SWT.RIGHT | SWT.WRAP);
    row.applyTo(bar);
    ToolBar extra = new ToolBar(this, SWT.FLAT | SWT.RIGHT | SWT.WRAP);
    row.applyTo(extra);
    verdict = Look.unstyled(new StyledText(this, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL));
    verdict.setAlwaysShowScrollBars(false);
    verdict.setMargins(12, 4, 8, 4);
    verdict.setCaret(null);
    verdict.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    row.copy().hint(100, verdict.getLineHeight() + 8).applyTo(verdict);
    sheets = new Sheets(this, open, this::refreshStatus);
    row.copy().grab(true, true).hint(100, 100).applyTo(sheets);
    status = Look.unstyled(new CLabel(this, SWT.NONE));
    status.setMargins(10, 2, 4, 2);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(100, verdict.getLineHeight() + 6)
        .applyTo(status);
    status.addListener(SWT.MouseDown, event -> reveal());
    stop = new Link(this, SWT.NONE);
    stop.setText("<a>Stop</a>  ");
    stop.addListener(SWT.Selection, event -> open.stop());
    GridDataFactory.swtDefaults().applyTo(stop);
    tools = new ResultTools(bar, extra, open, sheets, this::showForm);
    Widgets.include(extra, extra.getItemCount() > 0);
    verdict.addListener(SWT.Resize, event -> getDisplay().asyncExec(this::fitVerdict));
    // The theme colours this page some time after it is made, and again when it is switched.
    verdict.addPaintListener(event -> colour());
    addListener(
        SWT.Dispose,
        event -> {
          getDisplay().timerExec(-1, becomeSlow);
          open.setWatched(this, false);
        });
    showForm(Boolean.parseBoolean(open.view().get(FORM)));
  }

  /** The kind of analysis that its form and buttons were made for. */
  String kind() {
    return kind;
  }

  private void showForm(boolean show) {
    open.setView(FORM, Boolean.toString(show));
    if (show && form == null) {
      form = new OptionForm(this, open);
      form.moveAbove(verdict);
      GridDataFactory.fillDefaults().span(2, 1).grab(true, false).applyTo(form);
      form.requestLayout();
    }
    if (form != null) {
      Widgets.include(form, show);
    }
    refresh();
  }

  void refresh() {
    if (open.working() && !timing) {
      getDisplay().timerExec(SLOW_MILLIS, becomeSlow);
    }
    timing = open.working();
    if (!timing || (!Objects.equals(shown, open.result()) && !open.coarse())) {
      slow = false;
      getDisplay().timerExec(timing ? SLOW_MILLIS : -1, becomeSlow);
    }
    shown = open.result();
    sheets.show(shown, Standing.of(open, null, slow).stale());
    if (form != null) {
      form.refresh();
    }
    String words = words();
    if (!words.equals(verdict.getText())) {
      verdict.setText(words);
      fitVerdict();
    }
    refreshStatus();
  }

  private void becomeSlow() {
    slow = true;
    refreshStatus();
  }

  private String words() {
    Result result = open.result();
    if (!open.errors().isEmpty()) {
      return Background.text(open.errors());
    }
    if (result == null) {
      return open.owner().errors().isEmpty()
          ? ""
          : "Results appear as soon as the model has no errors.";
    }
    Message failure = result.failure();
    return failure == null || result.verdict().contains(failure.text())
        ? result.verdict()
        : Background.text(List.of(failure)) + "\n" + result.verdict();
  }

  /**
   * Makes room for the verdict, but keeps a spare line: the chart must not jump as sliders move.
   */
  private void fitVerdict() {
    if (verdict.isDisposed() || verdict.getSize().x < 100) {
      return;
    }
    int line = verdict.getLineHeight();
    int needed =
        Math.clamp(
            verdict.getLinePixel(verdict.getLineCount()) + verdict.getTopPixel() + 4,
            line + 8,
            MOST_VERDICT_LINES * line + 8);
    GridData data = (GridData) verdict.getLayoutData();
    if (needed > data.heightHint || needed < data.heightHint - line) {
      data.heightHint = needed;
      verdict.requestLayout();
    }
  }

  private void refreshStatus() {
    ChartPanel panel = sheets.chart();
    Standing next = Standing.of(open, panel == null ? null : panel.chart().pick(), slow);
    if (!next.equals(standing)) {
      standing = next;
      status.setText(Widgets.literal(next.text()));
      status.setCursor(
          next.place().line() > 0 ? getDisplay().getSystemCursor(SWT.CURSOR_HAND) : null);
    }
    Widgets.include(stop, slow && open.working());
    colour();
    tools.refresh(Boolean.parseBoolean(open.view().get(FORM)));
  }

  private void colour() {
    Look look = Look.of(this);
    Result result = open.result();
    boolean failed = !open.errors().isEmpty() || (result != null && result.failure() != null);
    Color ink = standing.stale() || slow ? look.muted() : look.ink();
    colour(verdict, failed ? look.changed() : ink, look.paper());
    colour(
        status,
        standing.warning() ? look.ink() : look.muted(),
        standing.warning() ? Look.blend(look.changed(), look.paper(), 0.78) : look.paper());
  }

  private static void colour(Control control, Color foreground, Color background) {
    if (!control.getForeground().equals(foreground)
        || !control.getBackground().equals(background)) {
      control.setForeground(foreground);
      control.setBackground(background);
    }
  }

  private void reveal() {
    if (standing.place().line() > 0) {
      open.owner().source().reveal(standing.place());
    }
  }
}
