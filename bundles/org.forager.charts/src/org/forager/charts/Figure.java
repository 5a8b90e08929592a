package org.forager.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;

/** Lays a chart out on a page: title, axes, plot and legend. The page grows to fit them. */
final class Figure {
  private static final ChartStyle STYLE = ChartStyle.PRINT;
  private static final int INK = STYLE.ink();

  /** Thinning works on a finer grid than the page's, so that a print shows no loss. */
  private static final int FINENESS = 2;

  private static final double PLOT_WIDTH = 480;
  private static final double PLOT_HEIGHT = 340;
  private static final double MARGIN = 12;
  private static final double TICK = 5;
  private static final double LINE = 18;
  private static final double LONGEST_LABEL = 150;

  private final Chart chart;
  private final Scale across;
  private final Scale up;
  private final List<Ticks.Tick> yTicks;
  private final List<Ticks.Tick> xTicks;
  private final boolean slanted;
  private final List<TextLine> title;
  private final List<TextLine> xTitle;
  private final List<TextLine> yTitle;
  private final Legend legend;
  private final Box plot;

  Figure(Chart chart) {
    this.chart = chart;
    across = Scale.x(chart);
    up = Scale.y(chart);
    yTicks = Ticks.of(chart.y(), up, chart.y().categories().isEmpty() ? 8 : 24);
    xTicks = spacedTicks(chart.x(), across);
    slanted = collide(xTicks, across);
    title = STYLE.text(chart.title(), 15 / 12.0).lines(PLOT_WIDTH, 3);
    xTitle = STYLE.text(Captions.title(chart.x()), 14 / 12.0).lines(PLOT_WIDTH, 2);
    yTitle = STYLE.text(Captions.title(chart.y()), 14 / 12.0).lines(PLOT_HEIGHT, 2);
    legend = Legend.inColumns(chart.layers(), STYLE, PLOT_HEIGHT);
    double overhang = widest(xTicks) * (slanted ? 0.72 : 0.5);
    double left = MARGIN + Math.max(overhang, yTitle.size() * LINE + 4 + widest(yTicks) + TICK + 4);
    double top = MARGIN + title.size() * LINE + 6;
    plot = new Box(Math.ceil(left), top, Math.ceil(left) + PLOT_WIDTH, top + PLOT_HEIGHT);
  }

  int width() {
    return (int)
        Math.ceil(
            plot.right()
                + Math.max(
                    legend.width() > 0 ? 14 + legend.width() : 0, slanted ? 0 : widest(xTicks) / 2)
                + MARGIN);
  }

  int height() {
    return (int) Math.ceil(belowTicks() + xTitle.size() * LINE + MARGIN);
  }

  String title() {
    return STYLE.text(chart.title()).words();
  }

  void draw(ChartCanvas canvas) {
    canvas.fill(List.of(new Box(0, 0, width(), height()).outline()), STYLE.background(), 1);
    PlotArea area = new PlotArea(plot, across, up);
    List<Layer> layers = chart.layers();
    LayerPainter painter = new LayerPainter(layers, area, STYLE, FINENESS);
    // The frame goes over areas and under what follows them, which may lie right on an axis.
    int areas =
        1
            + IntStream.range(0, layers.size())
                .filter(
                    i ->
                        layers.get(i) instanceof Layer.Region
                            || layers.get(i) instanceof Layer.Bars)
                .max()
                .orElse(-1);
    layers.subList(0, areas).forEach(layer -> painter.paint(canvas, layer));
    frame(canvas, area);
    layers.subList(areas, layers.size()).forEach(layer -> painter.paint(canvas, layer));
    painter.paintLabels(canvas);
    legend.draw(canvas, plot.right() + 14, plot.top(), Set.of(), Set.of());
    double middle = plot.left() + PLOT_WIDTH / 2;
    for (int i = 0; i < title.size(); i++) {
      canvas.write(title.get(i), middle, MARGIN + 12 + i * LINE, 0.5, 0, INK);
    }
    for (int i = 0; i < xTitle.size(); i++) {
      canvas.write(xTitle.get(i), middle, belowTicks() + 15 + i * LINE, 0.5, 0, INK);
    }
    double beforeTicks = plot.left() - TICK - 4 - widest(yTicks) - 10;
    for (int i = 0; i < yTitle.size(); i++) {
      canvas.write(
          yTitle.get(i),
          beforeTicks - (yTitle.size() - 1 - i) * LINE,
          plot.top() + PLOT_HEIGHT / 2,
          0.5,
          90,
          INK);
    }
  }

  private void frame(ChartCanvas canvas, PlotArea area) {
    List<double[]> marks = new ArrayList<>();
    marks.add(plot.border());
    for (Ticks.Tick tick : xTicks) {
      double x = area.across(tick.value());
      if (!chart.x().categories().equals(List.of(""))) {
        marks.add(new double[] {x, plot.bottom(), x, plot.bottom() + length(tick)});
      }
      if (!tick.label().isEmpty()) {
        canvas.write(
            label(tick),
            x + (slanted ? 4 : 0),
            plot.bottom() + TICK + (slanted ? 9 : 14),
            slanted ? 1 : 0.5,
            slanted ? 45 : 0,
            INK);
      }
    }
    for (Ticks.Tick tick : yTicks) {
      double y = area.down(tick.value());
      marks.add(new double[] {plot.left(), y, plot.left() - length(tick), y});
      if (!tick.label().isEmpty()) {
        canvas.write(label(tick), plot.left() - TICK - 4, y + label(tick).drop(), 1, 0, INK);
      }
    }
    canvas.stroke(marks, INK, 0.9);
  }

  private double belowTicks() {
    return plot.bottom() + TICK + (slanted ? 14 + 0.72 * widest(xTicks) : 19);
  }

  private static double length(Ticks.Tick tick) {
    return tick.label().isEmpty() ? TICK / 2 : TICK;
  }

  private static TextLine label(Ticks.Tick tick) {
    return STYLE.text(tick.label()).within(LONGEST_LABEL);
  }

  private static double widest(List<Ticks.Tick> ticks) {
    return ticks.stream().mapToDouble(tick -> label(tick).width()).max().orElse(0);
  }

  /** Numbers are thinned until they stand apart; categories are slanted instead. */
  private static List<Ticks.Tick> spacedTicks(Axis axis, Scale scale) {
    if (!axis.categories().isEmpty()) {
      return Ticks.of(axis, scale, 28);
    }
    int most = 9;
    while (most > 3 && collide(Ticks.of(scale, most), scale)) {
      most--;
    }
    return Ticks.of(scale, most);
  }

  private static boolean collide(List<Ticks.Tick> ticks, Scale scale) {
    double free = Double.NEGATIVE_INFINITY;
    for (Ticks.Tick tick : ticks) {
      if (!tick.label().isEmpty()) {
        double centre = scale.fraction(tick.value()) * PLOT_WIDTH;
        double half = label(tick).width() / 2 + 4;
        if (centre - half < free) {
          return true;
        }
        free = centre + half;
      }
    }
    return false;
  }
}
