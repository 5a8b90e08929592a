package org.forager.ui.analysis.internal.results;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Link;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.result.Result;
import org.forager.ui.analysis.HelpTopics;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.charts.ChartPanel;
import org.forager.ui.charts.Look;
import org.jspecify.annotations.Nullable;

/** One result: its buttons and form, the verdict, the charts and tables, and how it stands. */
final class ResultPage extends Composite {
  /**
   * The key of the open form, whose value is {@link #OPTIONS}, {@link #FIGURE} or anything else.
   */
  static final String FORM = "form";

  static final String OPTIONS = "true";
  static final String FIGURE = "figure";

  private static final int SLOW_MILLIS = 250;
  private static final int LOW_PAGE = 420;

  /** The verdict takes a line for each so many pixels of the page, until it is clicked. */
  private static final int PIXELS_PER_LINE = 110;

  private static final int MOST_VERDICT_LINES = 12;

  private final OpenResult open;
  private final String kind;
  private final StyledText verdict;

  private final Sheets sheets;
  private final ResultTools tools;
  private final StyledText status;
  private final Link stop;
  private final Runnable becomeSlow = this::becomeSlow;
  private final Map<String, OptionForm> forms = new HashMap<>();
  private Standing standing = new Standing("", false, false, Place.NOWHERE);
  private @Nullable Result shown;
  private boolean timing;
  private boolean slow;
  private boolean wholeVerdict;

  ResultPage(Composite parent, OpenResult open) {
    super(parent, SWT.NONE);
    this.open = open;
    kind = open.kind();
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(this);
    GridDataFactory row =
        GridDataFactory.fillDefaults().span(2, 1).grab(true, false).hint(100, SWT.DEFAULT);

    Composite bars = new Composite(this, SWT.NONE);
    RowLayoutFactory.fillDefaults().spacing(0).applyTo(bars);
    row.applyTo(bars);
    verdict = Look.unstyled(new StyledText(this, SWT.READ_ONLY | SWT.WRAP));
    verdict.setMargins(12, 4, 8, 4);
    verdict.setCaret(null);
    verdict.addListener(
        SWT.MouseUp,
        event -> {
          wholeVerdict = !wholeVerdict;
          fit();
        });

    row.copy().hint(100, verdict.getLineHeight() + 8).applyTo(verdict);
    sheets = new Sheets(this, open, this::refreshStatus);
    row.copy().grab(true, true).hint(100, 100).applyTo(sheets);
    status = Look.unstyled(new StyledText(this, SWT.READ_ONLY | SWT.WRAP | SWT.NO_FOCUS));
    status.setCaret(null);
    status.setMargins(12, 4, 8, 4);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(100, status.getLineHeight() + 8)
        .applyTo(status);
    status.addListener(SWT.MouseUp, event -> reveal());
    stop = new Link(this, SWT.NONE);
    stop.setText("<a>Stop</a>  ");
    stop.addListener(SWT.Selection, event -> open.stop());
    GridDataFactory.swtDefaults().applyTo(stop);
    tools = new ResultTools(bars, open, sheets, this::showForm);

    addListener(SWT.Resize, event -> getDisplay().asyncExec(this::fit));
    // The theme colours this page some time after it is made, and again when it is switched.
    verdict.addPaintListener(event -> colour());
    addListener(
        SWT.Dispose,
        event -> {
          getDisplay().timerExec(-1, becomeSlow);
          open.setWatched(this, false);
        });
    showForm(open.view().getOrDefault(FORM, ""));
  }

  /** The kind of analysis that its form and buttons were made for. */
  String kind() {
    return kind;
  }

  private void showForm(String which) {
    open.setView(FORM, which);
    if ((which.equals(OPTIONS) || which.equals(FIGURE)) && !forms.containsKey(which)) {
      OptionForm form = new OptionForm(this, open, which.equals(FIGURE));
      form.moveAbove(verdict);
      GridDataFactory.fillDefaults().span(2, 1).grab(true, false).applyTo(form);
      form.requestLayout();
      forms.put(which, form);
    }
    forms.forEach((key, form) -> Widgets.include(form, key.equals(which)));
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
    sheets.show(blank() ? null : shown, Standing.of(open, null, slow).stale());
    forms.values().forEach(OptionForm::refresh);
    HelpTopics.set(this, topic());
    String words = words();
    if (!words.equals(verdict.getText())) {
      verdict.setText(words);
      // The first sentence is the headline.
      int headline = words.indexOf(". ") + 1;
      verdict.setStyleRange(
          new StyleRange(0, headline > 0 ? headline : words.length(), null, null, SWT.BOLD));
    }
    refreshStatus();
  }

  /**
   * What F1 explains: the model's first mistake, which keeps the result stale, or else the
   * analysis.
   */
  private String topic() {
    return open.owner().errors().stream()
        .findFirst()
        .map(error -> "messages " + error.code())
        .orElse(kind);
  }

  private void becomeSlow() {
    slow = true;
    refreshStatus();
  }

  private boolean blank() {
    return Standing.blank(open);
  }

  private String words() {
    Result result = open.result();
    if ((blank() || result == null) && !open.owner().errors().isEmpty()) {
      return "Results appear as soon as the model has no errors. In the editor, Ctrl+. goes to the next one, and Ctrl+1 offers to mend it.";
    }
    if (blank()) {
      return "Draw a resource in the Diagram, or write one, and its time course appears here. In the text, Ctrl+Space offers whole blocks.";
    }
    if (!open.errors().isEmpty()) {
      return Background.text(open.errors());
    }
    if (result == null) {
      return "";
    }
    Message failure = result.failure();
    return failure == null || result.verdict().contains(failure.text())
        ? result.verdict()
        : Background.text(List.of(failure)) + "\n" + result.verdict();
  }

  /** The verdict keeps a spare line, so that the chart does not jump as sliders move. */
  private void fit() {
    if (!isDisposed() && getSize().y > 0) {
      boolean low = getSize().y < LOW_PAGE && open.result() != null && !blank();
      String form = open.view().getOrDefault(FORM, "");
      int lines =
          wholeVerdict
              ? MOST_VERDICT_LINES
              : Math.max(2, getSize().y / PIXELS_PER_LINE - (forms.containsKey(form) ? 2 : 0));
      // While work goes on it does not shrink, or a map would move under a drag.
      fit(verdict, lines, open.working() ? lines : low ? 0 : 1);
      Widgets.include(verdict, !form.equals(FIGURE) || !open.errors().isEmpty());
      fit(status, standing.warning() && !low ? 3 : 1, 0);
      // On a low page a status that is not urgent goes.
      Widgets.include(status, !low || standing.warning() || stop.getVisible());
    }
  }

  private static void fit(StyledText text, int mostLines, int spareLines) {
    if (text.getSize().x < 100) {
      return;
    }
    int line = text.getLineHeight();
    int height = text.getLinePixel(text.getLineCount()) - text.getLinePixel(0);
    int needed = Math.clamp(height, line, mostLines * line) + 8;
    String tip = height > mostLines * line ? Widgets.literal(text.getText()) : null;
    if (!Objects.equals(tip, text.getToolTipText())) {
      text.setToolTipText(tip);
    }
    GridData data = (GridData) text.getLayoutData();
    if (needed > data.heightHint || needed < data.heightHint - spareLines * line) {
      data.heightHint = needed;
      text.requestLayout();
    }
  }

  private void refreshStatus() {
    ChartPanel panel = sheets.chart();
    Standing next = Standing.of(open, panel == null ? null : panel.chart().pick(), slow);
    if (!next.equals(standing)) {
      standing = next;
      status.setText(next.text());

      status.setCursor(
          next.place().line() > 0
              ? getDisplay().getSystemCursor(SWT.CURSOR_HAND)
              : getDisplay().getSystemCursor(SWT.CURSOR_ARROW));
    }
    Widgets.include(stop, slow && open.working());
    fit();
    colour();
    tools.refresh();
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
