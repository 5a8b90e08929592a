package org.forager.charts;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Palette;

/** Lays a chart out on a page: title, axes, plot and legend. The page grows to fit them. */
final class Figure {
  static final int INK = Palette.rgb(Palette.INK);
  static final double SMALL = 12;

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
  private final List<Text> title;
  private final List<Text> xTitle;
  private final List<Text> yTitle;
  private final Legend legend;
  private final Box plot;

  Figure(Chart chart) {
    this.chart = chart;
    across = Scale.x(chart);
    up = Scale.y(chart);
    yTicks = Ticks.of(chart.y(), up, chart.y().categories().isEmpty() ? 8 : 24);
    xTicks = spacedTicks(chart.x(), across);
    slanted = collide(xTicks, across);
    title = new Text(chart.title(), 15).lines(PLOT_WIDTH, 3);
    xTitle = new Text(Captions.title(chart.x()), 14).lines(PLOT_WIDTH, 2);
    yTitle = new Text(Captions.title(chart.y()), 14).lines(PLOT_HEIGHT, 2);
    legend = new Legend(chart.layers(), PLOT_HEIGHT);
    double overhang = widest(xTicks) * (slanted ? 0.72 : 0.5);
    double left = MARGIN + Math.max(overhang, yTitle.size() * LINE + 4 + widest(yTicks) + TICK + 4);
    double top = MARGIN + title.size() * LINE + 6;
    plot = new Box(Math.ceil(left), top, Math.ceil(left) + PLOT_WIDTH, top + PLOT_HEIGHT);
  }

  int width() {
    return (int)
        Math.ceil(
            plot.right() + Math.max(legend.width(), slanted ? 0 : widest(xTicks) / 2) + MARGIN);
  }

  int height() {
    return (int) Math.ceil(belowTicks() + xTitle.size() * LINE + MARGIN);
  }

  String title() {
    return new Text(chart.title(), 1).words();
  }

  void draw(Canvas canvas) {
    canvas.fill(List.of(new Box(0, 0, width(), height()).outline()), Canvas.WHITE, 1);
    Plot area = new Plot(canvas, plot, across, up);
    area.draw(chart.layers(), () -> frame(canvas, area));
    legend.draw(canvas, plot.right(), plot.top());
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

  private void frame(Canvas canvas, Plot area) {
    List<double[]> marks = new ArrayList<>();
    marks.add(Plot.closed(plot.outline()));
    for (Ticks.Tick tick : xTicks) {
      double x = area.x(tick.value());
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
      double y = area.y(tick.value());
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

  private static Text label(Ticks.Tick tick) {
    return new Text(tick.label(), SMALL).within(LONGEST_LABEL);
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
