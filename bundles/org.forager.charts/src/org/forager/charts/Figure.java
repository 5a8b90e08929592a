package org.forager.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.forager.core.result.Chart;
import org.forager.core.result.FigureLayout;
import org.forager.core.result.FigureLayout.LegendPlace;
import org.forager.core.result.NodeGraph;
import org.forager.core.result.PanelGrid;

/**
 * Lays a chart out on a page, as a grid of one or more panels whose plots have one size and line
 * up. With no size given the page grows to fit the words; otherwise the plots take what the words
 * leave. Lengths are pixels at the usual font size, and {@link #zoom} scales them all.
 */
final class Figure {
  private static final double PIXELS_PER_MM = 96 / 25.4;
  private static final double PLOT_WIDTH = 480;
  private static final double PLOT_HEIGHT = 340;
  private static final double MARGIN = 12;

  /** Several panels fill the text of a journal's page, in millimetres. */
  private static final double PAGE_WIDTH = 180;

  /** A plot needs this much to hold three ticks. Where it would have less, the type shrinks. */
  private static final double LEAST_PLOT = 60;

  private static final double SHRINKING = 0.9;

  /** A legend that would take more of a panel's width than this moves above the plot. */
  private static final double LEGEND_SHARE = 0.25;

  private static final int SHARED_LEGEND_ROWS = 4;

  /** A graph is turned downward only for a gain that shows, and never by rounding. */
  private static final double WORTH_TURNING = 1.01;

  private final Chart chart;
  private final ChartStyle style;
  private final FigureLayout layout;
  private final PanelGrid grid;
  private final boolean downward;
  private final int columns;
  private final int rows;
  private final Map<NodeGraph, GraphDrawing> graphs = new IdentityHashMap<>();
  private final List<FigurePanel> panels = new ArrayList<>();

  /** The most room that each panel has asked for. */
  private final Margins[] needs;

  private List<TextLine> heading = List.of();
  private Legend shared;
  private double zoom;
  private double plotWidth;
  private double plotHeight;

  /** The chart for print. Its graphs run left to right, unless downward allows larger type. */
  static Figure of(Chart chart) {
    return best(chart, ChartStyle.PRINT, Figure::fontSize);
  }

  /** The better by some measure of the two directions for its graphs, if it has any. */
  static Figure best(Chart chart, ChartStyle style, ToDoubleFunction<Figure> merit) {
    Figure across = new Figure(chart, style, false);
    Figure down = across.graphs.isEmpty() ? across : new Figure(chart, style, true);
    return merit.applyAsDouble(down) > WORTH_TURNING * merit.applyAsDouble(across) ? down : across;
  }

  Figure(Chart chart, ChartStyle style, boolean downward) {
    this.downward = downward;
    this.chart = chart;
    this.style = style;
    layout = Objects.requireNonNullElse(chart.layout(), FigureLayout.AUTOMATIC);
    grid =
        chart.content() instanceof PanelGrid given
            ? given
            : new PanelGrid(List.of(chart), List.of(""), 1);
    columns = Math.min(grid.columns(), grid.charts().size());
    rows = Math.ceilDiv(grid.charts().size(), columns);
    needs = new Margins[grid.charts().size()];
    shared = Legend.inColumns(List.of(), style, 0);
    zoom = layout.fontSize() / FigureLayout.AUTOMATIC.fontSize();
    while (!fit()) {
      zoom *= SHRINKING;
    }
  }

  double width() {
    return Double.isNaN(pageWidth()) ? Math.ceil(besidePlots() + columns * plotWidth) : pageWidth();
  }

  double height() {
    return Double.isNaN(pageHeight())
        ? Math.ceil(betweenPlots() + rows * plotHeight)
        : pageHeight();
  }

  /** How many pixels of 1/96 inch one unit of this figure takes. */
  double zoom() {
    return zoom;
  }

  /** The size of the small type in points, which is less than was asked if that left no room. */
  double fontSize() {
    double graph =
        graphs.values().stream()
            .mapToDouble(one -> one.scale(plotWidth, plotHeight))
            .min()
            .orElse(1);
    return zoom * graph * FigureLayout.AUTOMATIC.fontSize();
  }

  String title() {
    return style.text(chart.title()).words();
  }

  void draw(ChartCanvas canvas) {
    canvas.fill(List.of(new Box(0, 0, width(), height()).outline()), style.background(), 1);
    double top = MARGIN;
    for (TextLine line : heading) {
      canvas.write(line, width() / 2, top + 12, 0.5, 0, style.ink());
      top += FigurePanel.TITLE_LINE + 4;
    }
    for (int row = 0; row < rows; row++) {
      double left = MARGIN;
      for (int i = row * columns; i < Math.min(panels.size(), (row + 1) * columns); i++) {
        Margins room = room(row, i % columns);
        left += room.left();
        Box plot = new Box(left, top + room.top(), left + plotWidth, top + room.top() + plotHeight);
        panels.get(i).draw(canvas, plot, room);
        left = plot.right() + room.right() + MARGIN;
      }
      top += room(row, 0).top() + plotHeight + room(row, 0).bottom() + MARGIN;
    }
    shared.draw(canvas, (width() - shared.width()) / 2, top - MARGIN / 2, Set.of(), Set.of());
  }

  /**
   * Finds the size of the plots. The words depend on that size, and it on them, so it is tried
   * again until no panel asks for more room. Says whether enough was left.
   */
  private boolean fit() {
    Arrays.fill(needs, Margins.NONE);
    while (true) {
      sizePlots();
      if (Math.min(plotWidth, plotHeight) < LEAST_PLOT) {
        return false;
      }
      double before = besidePlots() + betweenPlots();
      arrange();
      if (besidePlots() + betweenPlots() <= before) {
        return panels.stream().allMatch(panel -> panel.fits(plotWidth));
      }
    }
  }

  private void sizePlots() {
    double usualWidth = PLOT_WIDTH / zoom;
    double shape = PLOT_HEIGHT / PLOT_WIDTH;
    // A graph is never enlarged, so the side that is free need not be.
    double mostWidth = Double.POSITIVE_INFINITY;
    if (chart.content() instanceof NodeGraph graph) {
      usualWidth = drawing(graph).width();
      mostWidth = usualWidth;
      shape = drawing(graph).height() / usualWidth;
    }
    plotWidth = (pageWidth() - besidePlots()) / columns;
    plotHeight = (pageHeight() - betweenPlots()) / rows;
    if (Double.isNaN(plotWidth)) {
      plotWidth =
          Math.max(
              LEAST_PLOT,
              Double.isNaN(plotHeight) ? usualWidth : Math.min(mostWidth, plotHeight / shape));
    }
    if (Double.isNaN(plotHeight)) {
      plotHeight = Math.max(LEAST_PLOT, shape * Math.min(mostWidth, plotWidth));
    }
  }

  private void arrange() {
    boolean share = sharesLegend();
    if (chart.content() instanceof PanelGrid) {
      heading = style.text(chart.title(), FigurePanel.TITLE_SIZE).lines(width() - 2 * MARGIN, 3);
    }
    if (share) {
      shared =
          Legend.inRows(
              grid.charts().getFirst().layers(), style, width() - 2 * MARGIN, SHARED_LEGEND_ROWS);
    }
    panels.clear();
    for (int i = 0; i < needs.length; i++) {
      Chart one = grid.charts().get(i);
      PanelBody body =
          one.content() instanceof NodeGraph graph
              ? drawing(graph)
              : new AxesFrame(one, style, plotWidth, plotHeight);
      panels.add(
          new FigurePanel(
              one,
              body,
              grid.letters().get(i),
              share ? LegendPlace.NONE : place(one),
              style,
              plotWidth,
              plotHeight));
      needs[i] = needs[i].or(panels.get(i).margins());
    }
  }

  private LegendPlace place(Chart panel) {
    LegendPlace asked = asked(panel);
    double beside = Legend.inColumns(panel.layers(), style, PLOT_HEIGHT).width();
    return asked == LegendPlace.AUTO && (needs.length > 1 || beside > LEGEND_SHARE * pageWidth())
        ? LegendPlace.TOP
        : asked;
  }

  private LegendPlace asked(Chart panel) {
    return layout.legend() == LegendPlace.AUTO && panel.layout() != null
        ? panel.layout().legend()
        : layout.legend();
  }

  /** Panels whose legends would all be the same get one, beneath them. */
  private boolean sharesLegend() {
    return needs.length > 1
        && grid.charts().stream().allMatch(panel -> asked(panel) == LegendPlace.AUTO)
        && grid.charts().stream().map(panel -> Legend.contents(panel.layers())).distinct().count()
            == 1;
  }

  private GraphDrawing drawing(NodeGraph graph) {
    return graphs.computeIfAbsent(graph, key -> new GraphDrawing(graph, style, downward));
  }

  /** The room round a plot: across, as its column needs, and down, as its row does. */
  private Margins room(int row, int column) {
    Margins across = Margins.NONE;
    Margins down = Margins.NONE;
    for (int i = 0; i < needs.length; i++) {
      across = i % columns == column ? across.or(needs[i]) : across;
      down = i / columns == row ? down.or(needs[i]) : down;
    }
    return new Margins(across.left(), down.top(), across.right(), down.bottom());
  }

  /** The part of the page's width that is not plots. */
  private double besidePlots() {
    return MARGIN
        + IntStream.range(0, columns)
            .mapToObj(column -> room(0, column))
            .mapToDouble(room -> room.left() + room.right() + MARGIN)
            .sum();
  }

  /** The part of the page's height that is not plots. */
  private double betweenPlots() {
    return MARGIN
        + heading.size() * (FigurePanel.TITLE_LINE + 4)
        + shared.height()
        + IntStream.range(0, rows)
            .mapToObj(row -> room(row, 0))
            .mapToDouble(room -> room.top() + room.bottom() + MARGIN)
            .sum();
  }

  /** NaN where the page is to grow. */
  private double pageWidth() {
    return (Double.isNaN(layout.width()) && columns > 1 ? PAGE_WIDTH : layout.width())
        * PIXELS_PER_MM
        / zoom;
  }

  private double pageHeight() {
    return layout.height() * PIXELS_PER_MM / zoom;
  }
}
