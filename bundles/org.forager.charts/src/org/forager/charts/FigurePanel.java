package org.forager.charts;

import java.util.List;
import java.util.Set;
import org.forager.core.result.Chart;
import org.forager.core.result.FigureLayout.LegendPlace;

/** One chart of a figure, for a plot of some size: its letter, title, body and legend. */
final class FigurePanel {
  static final double TITLE_SIZE = 15 / 12.0;
  static final double TITLE_LINE = 18;

  private static final double LETTER_SIZE = 1.5;
  private static final double GAP = 6;
  private static final double BEFORE_LEGEND = 14;
  private static final int LEGEND_ROWS = 8;

  private final ChartStyle style;
  private final PanelBody body;
  private final TextLine letter;
  private final List<TextLine> title;
  private final LegendPlace place;
  private final Legend legend;

  FigurePanel(
      Chart chart,
      PanelBody body,
      String letter,
      LegendPlace place,
      ChartStyle style,
      double width,
      double height) {
    this.style = style;
    this.body = body;
    this.place = place;
    this.letter = style.text(letter, LETTER_SIZE);
    title = style.text(chart.title(), TITLE_SIZE).lines(width, 3);
    legend =
        switch (place) {
          case AUTO, RIGHT -> Legend.inColumns(chart.layers(), style, height);
          case TOP, BOTTOM -> Legend.inRows(chart.layers(), style, width, LEGEND_ROWS);
          case NONE -> Legend.inColumns(List.of(), style, height);
          default -> Legend.inColumn(chart.layers(), style, width - 4 * GAP, height - 4 * GAP);
        };
  }

  /** Whether the legend is no wider than the plot that it stands over, under or in. */
  boolean fits(double width) {
    return beside() || legend.width() <= width;
  }

  private boolean beside() {
    return place == LegendPlace.AUTO || place == LegendPlace.RIGHT;
  }

  Margins margins() {
    Margins inner = body.margins();

    return new Margins(
        Math.max(inner.left(), letter.words().isEmpty() ? 0 : letter.width() + GAP),
        heading() + GAP + (place == LegendPlace.TOP ? legend.height() : 0),
        Math.max(
            inner.right(), beside() && legend.width() > 0 ? BEFORE_LEGEND + legend.width() : 0),
        inner.bottom() + (place == LegendPlace.BOTTOM ? legend.height() + GAP : 0));
  }

  /** {@code room} is shared with the panels in this row and column, so that headings line up. */
  void draw(ChartCanvas canvas, Box plot, Margins room) {
    body.draw(canvas, plot);
    double baseline = plot.top() - room.top() + 12;
    if (!letter.words().isEmpty()) {
      canvas.write(letter, plot.left() - room.left(), baseline, 0, 0, style.ink());
    }
    for (int i = 0; i < title.size(); i++) {
      canvas.write(
          title.get(i),
          plot.left() + plot.width() / 2,
          baseline + i * TITLE_LINE,
          0.5,
          0,
          style.ink());
    }
    double left =
        switch (place) {
          case TOP, BOTTOM -> plot.left() + (plot.width() - legend.width()) / 2;
          case TOPLEFT, BOTTOMLEFT -> plot.left() + 2 * GAP;
          case TOPRIGHT, BOTTOMRIGHT -> plot.right() - 2 * GAP - legend.width();
          default -> plot.right() + BEFORE_LEGEND;
        };
    double top =
        switch (place) {
          case TOP -> plot.top() - GAP - legend.height();
          case BOTTOM -> plot.bottom() + body.margins().bottom() + GAP;
          case TOPLEFT, TOPRIGHT -> plot.top() + GAP;
          case BOTTOMLEFT, BOTTOMRIGHT -> plot.bottom() - GAP - legend.height();
          default -> plot.top();
        };
    if (legend.width() > 0 && plot.contains(left, top)) {
      Box backing = new Box(left - GAP, top, left + legend.width() + GAP, top + legend.height());
      canvas.fill(List.of(backing.outline()), style.background(), 0.85);
    }
    legend.draw(canvas, left, top, Set.of(), Set.of());
  }

  private double heading() {
    return TITLE_LINE * Math.max(title.size(), letter.words().isEmpty() ? 0 : 1);
  }
}
