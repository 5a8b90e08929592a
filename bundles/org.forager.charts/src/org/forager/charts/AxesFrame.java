package org.forager.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;

/** A chart's layers in a frame of some size, with ticks and axis titles around it. */
final class AxesFrame implements PanelBody {
  private static final double TICK = 5;
  private static final double LINE = 18;
  private static final double LONGEST_LABEL = 150;
  private static final double TITLE_SIZE = 14 / 12.0;

  /** The least length of axis for each labelled tick: of numbers, and then of categories. */
  private static final double X_SPACING = 50;

  private static final double Y_SPACING = 42;
  private static final double X_CATEGORY_SPACING = 17;
  private static final double Y_CATEGORY_SPACING = 14;

  /** How much of a slanted label's length shows in each direction: the sine of 45°. */
  private static final double SLANT = 0.72;

  /** Thinning works on a finer grid than the page's, so that a print shows no loss. */
  private static final int FINENESS = 2;

  private final Chart chart;
  private final ChartStyle style;
  private final double width;
  private final Scale across;
  private final Scale up;
  private final List<Ticks.Tick> yTicks;
  private final List<Ticks.Tick> xTicks;
  private final boolean slanted;
  private final List<TextLine> xTitle;
  private final List<TextLine> yTitle;

  AxesFrame(Chart chart, ChartStyle style, double width, double height) {
    this.chart = chart;
    this.style = style;
    this.width = width;
    across = Scale.x(chart);
    up = Scale.y(chart);
    yTicks =
        Ticks.of(
            chart.y(),
            up,
            chart.y().categories().isEmpty()
                ? numbers(height, Y_SPACING)
                : (int) (height / Y_CATEGORY_SPACING));
    xTicks = spacedTicks(chart.x());
    slanted = collide(xTicks);
    xTitle = style.text(Captions.title(chart.x()), TITLE_SIZE).lines(width + LINE, 3);
    yTitle = style.text(Captions.title(chart.y()), TITLE_SIZE).lines(height, 3);
  }

  @Override
  public Margins margins() {
    double half = widest(xTicks) / 2;
    return new Margins(
        Math.ceil(
            Math.max(
                slanted ? SLANT * widest(xTicks) : half, yTitle.size() * LINE + beforeTicks() + 4)),
        0,
        slanted ? 0 : half,
        belowTicks() + xTitle.size() * LINE);
  }

  @Override
  public void draw(ChartCanvas canvas, Box plot) {
    PlotArea area = new PlotArea(plot, across, up);
    List<Layer> layers = chart.layers();
    LayerPainter painter = new LayerPainter(layers, area, style, FINENESS);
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
    for (int i = 0; i < xTitle.size(); i++) {
      double baseline = plot.bottom() + belowTicks() + 15 + i * LINE;
      canvas.write(xTitle.get(i), plot.left() + plot.width() / 2, baseline, 0.5, 0, style.ink());
    }
    for (int i = 0; i < yTitle.size(); i++) {
      double baseline = plot.left() - beforeTicks() - 10 - (yTitle.size() - 1 - i) * LINE;
      canvas.write(yTitle.get(i), baseline, plot.top() + plot.height() / 2, 0.5, 90, style.ink());
    }
  }

  private void frame(ChartCanvas canvas, PlotArea area) {
    Box plot = area.box();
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
            style.ink());
      }
    }
    for (Ticks.Tick tick : yTicks) {
      double y = area.down(tick.value());
      marks.add(new double[] {plot.left(), y, plot.left() - length(tick), y});
      if (!tick.label().isEmpty()) {
        canvas.write(
            label(tick), plot.left() - TICK - 4, y + label(tick).drop(), 1, 0, style.ink());
      }
    }
    canvas.stroke(marks, style.ink(), 0.9);
  }

  private double beforeTicks() {
    return widest(yTicks) + TICK + 4;
  }

  private double belowTicks() {
    return TICK + (slanted ? 14 + SLANT * widest(xTicks) : 19);
  }

  private static double length(Ticks.Tick tick) {
    return tick.label().isEmpty() ? TICK / 2 : TICK;
  }

  private TextLine label(Ticks.Tick tick) {
    return style.text(tick.label()).within(LONGEST_LABEL);
  }

  private double widest(List<Ticks.Tick> ticks) {
    return ticks.stream().mapToDouble(tick -> label(tick).width()).max().orElse(0);
  }

  /** A short axis gets closer numbers, or round steps would leave it with one or two. */
  private static int numbers(double length, double spacing) {
    return (int) Math.max(length / spacing, Math.min(6, 2 * length / spacing));
  }

  /** Numbers are thinned until they stand apart; categories are slanted instead. */
  private List<Ticks.Tick> spacedTicks(Axis axis) {
    if (!axis.categories().isEmpty()) {
      return Ticks.of(axis, across, (int) (width / X_CATEGORY_SPACING));
    }
    int most = numbers(width, X_SPACING);
    while (most > 3 && collide(Ticks.of(across, most))) {
      most--;
    }
    return Ticks.of(across, most);
  }

  private boolean collide(List<Ticks.Tick> ticks) {
    double free = Double.NEGATIVE_INFINITY;
    for (Ticks.Tick tick : ticks) {
      if (!tick.label().isEmpty()) {
        double centre = across.fraction(tick.value()) * width;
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
