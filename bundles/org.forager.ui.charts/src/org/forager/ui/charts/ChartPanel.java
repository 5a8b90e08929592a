package org.forager.ui.charts;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.forager.charts.Box;
import org.forager.charts.PlotArea;
import org.forager.charts.Scale;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Chart.Pick;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.ui.charts.internal.Axes;
import org.forager.ui.charts.internal.Backdrop;
import org.forager.ui.charts.internal.ChartClipboard;
import org.forager.ui.charts.internal.Gestures;
import org.forager.ui.charts.internal.LegendBar;
import org.forager.ui.charts.internal.PrintedView;
import org.forager.ui.charts.internal.ReadOut;
import org.forager.ui.charts.internal.TimeSlider;
import org.forager.ui.charts.internal.ValueMark;
import org.jspecify.annotations.Nullable;

/**
 * Shows a {@link Chart} with zoom, pan, a read-out of values, series that can be switched off and
 * logarithmic axes. What the user chose outlasts {@link #setChart} while the axes keep their names.
 * It sends {@code SWT.Modify} when the user changes the view.
 */
public final class ChartPanel extends Composite {
  /** Hears the user point at a chart that has a {@link Chart#pick}. */
  @FunctionalInterface
  public interface PickListener {
    void picked(Pick meaning, double x, double y);
  }

  private final Set<String> hidden = new HashSet<>();

  private final LegendBar legend;
  private final Axes axes;
  private final Gestures gestures;
  private final Backdrop backdrop;
  private final PrintedView page;
  private final TimeSlider slider;
  private Chart chart = new Chart("", Axis.of("", ""), Axis.of("", ""), List.of());
  private List<Layer> pinned = List.of();
  private Scale x = new Scale(1, 10, false);
  private Scale y = x;
  private Look look;
  private boolean zoomed;
  private boolean stale;
  private boolean printed;
  private ValueMark mark = ValueMark.NONE;
  private PickListener picks = (meaning, atX, atY) -> {};

  public ChartPanel(Composite parent) {
    super(parent, SWT.NONE);
    look = Look.of(this);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(this);
    legend = new LegendBar(this, hidden, this::clicked);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, false).applyTo(legend);
    axes = new Axes(this);
    GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(axes.control());
    gestures = new Gestures(axes.area(), new Handling());
    backdrop = new Backdrop(axes.area());
    page = new PrintedView(axes.area());
    slider = new TimeSlider(this, this::setChart);
    axes.paintWith(this::paint);
    axes.control().addListener(SWT.Resize, event -> axes.show(chart, x, y, look));
  }

  public Chart chart() {
    return chart;
  }

  public void setChart(Chart whole) {
    Chart next = slider.follow(whole);
    zoomed &= next.x().name().equals(chart.x().name()) && next.y().name().equals(chart.y().name());
    if (!sameSort(next.x(), chart.x())) {
      x = new Scale(1, 10, next.x().log());
      zoomed = false;
    }
    if (!sameSort(next.y(), chart.y())) {
      y = new Scale(1, 10, next.y().log());
      zoomed = false;
    }
    // A chart opens as printed when it gets a title, a size or the like, or they would not show.
    boolean asPrinted =
        Objects.equals(next.layout(), chart.layout()) && chart.content() == null
            ? printed
            : next.layout() != null;
    chart = next;
    arrange(asPrinted);
    layersChanged();
  }

  /** Whether the chart is shown as its file will look, which takes no zooming or pointing. */
  public boolean printed() {
    return printed;
  }

  /** A graph or a figure of panels is always shown as printed. */
  public void setPrinted(boolean asPrinted) {
    arrange(asPrinted);
    rescale();
    notifyListeners(SWT.Modify, new Event());
  }

  /** Puts the chart as it is in view on the clipboard. */
  public void copy() {
    ChartClipboard.copy(getDisplay(), asShown());
  }

  private void arrange(boolean asPrinted) {
    if (printed != (asPrinted || chart.content() != null)) {
      printed = !printed;
      axes.setBare(printed);
      ((GridData) legend.getLayoutData()).heightHint = printed ? 0 : SWT.DEFAULT;
      layout(true);
    }
    axes.area()
        .setCursor(
            chart.pick() == null || printed
                ? null
                : getDisplay().getSystemCursor(SWT.CURSOR_CROSS));
  }

  private static boolean sameSort(Axis a, Axis b) {
    return a.log() == b.log() && a.categories().isEmpty() == b.categories().isEmpty();
  }

  /** Earlier charts to draw pale beneath this one; those with another x axis are left out. */
  public void setPinned(List<Chart> charts) {
    List<Layer> layers =
        charts.stream()
            .filter(old -> old.x().name().equals(chart.x().name()))
            .filter(old -> old.y().name().equals(chart.y().name()) || sharesSeries(old))
            .flatMap(old -> old.layers().stream())
            .filter(layer -> layer instanceof Layer.Line || layer instanceof Layer.Points)
            .toList();
    if (!layers.equals(pinned)) {
      pinned = layers;
      layersChanged();
    }
  }

  private boolean sharesSeries(Chart old) {
    Set<String> names = chart.layers().stream().map(Layer::name).collect(Collectors.toSet());
    return old.title().equals(chart.title())
        && old.layers().stream().anyMatch(layer -> names.contains(layer.name()));
  }

  /** A stale chart is drawn pale. */
  public void setStale(boolean isStale) {
    stale = isStale;
    axes.area().redraw();
  }

  /**
   * Marks the current values; with one of them NaN the mark is a line, and with both it is gone.
   */
  public void setMark(double atX, double atY) {
    mark = new ValueMark(atX, atY);
    axes.area().redraw();
  }

  public void setPickListener(PickListener listener) {
    picks = listener;
  }

  public boolean logX() {
    return x.log();
  }

  public boolean logY() {
    return y.log();
  }

  /**
   * Values of zero and below leave gaps on a logarithmic axis. Categories are never logarithmic.
   */
  public void setLog(boolean logX, boolean logY) {
    x = new Scale(1, 10, logX && chart.x().categories().isEmpty());
    y = new Scale(1, 10, logY && chart.y().categories().isEmpty());
    resetZoom();
  }

  public boolean zoomed() {
    return zoomed;
  }

  public void resetZoom() {
    zoomed = false;
    rescale();
    notifyListeners(SWT.Modify, new Event());
  }

  public List<String> seriesNames() {
    return legend.names();
  }

  public boolean isShown(String series) {
    return !hidden.contains(series);
  }

  public void setShown(String series, boolean shown) {
    if (shown ? hidden.remove(series) : hidden.add(series)) {
      legend.redraw();
      rescale();
      notifyListeners(SWT.Modify, new Event());
    }
  }

  /** The control that takes the mouse, and a context menu. */
  public Control plotArea() {
    return axes.area();
  }

  /** The chart as it is in view, for a file. Pinned runs become thin lines and open points. */
  public Chart asShown() {
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : visible(pinned)) {
      String name = layer.name().isEmpty() ? "" : layer.name() + " (pinned)";
      if (layer instanceof Layer.Line line) {
        layers.add(new Layer.Line(name, line.colour(), Layer.Stroke.THIN, line.x(), line.y()));
      } else if (layer instanceof Layer.Points points) {
        layers.add(new Layer.Points(name, Palette.GREY, points.marker(), points.x(), points.y()));
      }
    }
    layers.addAll(visible(chart.layers()));
    return chart.withAxes(asShown(chart.x(), x), asShown(chart.y(), y)).withLayers(layers);
  }

  private Axis asShown(Axis axis, Scale scale) {
    Axis shown = axis.logarithmic(scale.log());
    return zoomed ? shown.between(scale.low(), scale.high()) : shown;
  }

  /** The words that are shown when the pointer rests on a pixel of the plot area. */
  public String readOut(int across, int down) {
    return ReadOut.at(across, down, chart, visible(chart.layers()), frame()).text();
  }

  /** The pixel of the plot area at which two values lie. */
  public Point pixel(double atX, double atY) {
    return new Point((int) Math.round(frame().across(atX)), (int) Math.round(frame().down(atY)));
  }

  private void clicked(String series, boolean alone) {
    boolean show = alone || !isShown(series);
    if (alone) {
      boolean wasAlone =
          seriesNames().stream().allMatch(name -> isShown(name) == name.equals(series));
      hidden.addAll(seriesNames());
      if (wasAlone) {
        hidden.retainAll(Set.of(series));
      }
    }
    setShown(series, show);
  }

  private void layersChanged() {
    legend.show(chart.layers(), pinned);
    rescale();
  }

  private void rescale() {
    // While a point is dragged, the ground must not move under it.
    if (!zoomed && !gestures.picking()) {
      List<Layer> layers = new ArrayList<>(visible(chart.layers()));
      layers.addAll(visible(pinned));
      Chart all =
          new Chart("", chart.x().logarithmic(x.log()), chart.y().logarithmic(y.log()), layers);
      x = Scale.x(all);
      y = Scale.y(all);
    }
    axes.show(chart, x, y, look);
  }

  private List<Layer> visible(List<Layer> layers) {
    return layers.stream().filter(layer -> isShown(layer.name())).toList();
  }

  private PlotArea frame() {
    Point size = axes.area().getSize();
    return new PlotArea(new Box(0, 0, Math.max(1, size.x - 1), Math.max(1, size.y - 1)), x, y);
  }

  private void paint(GC gc) {
    if (!look.equals(Look.of(this))) {
      look = Look.of(this);
      getDisplay().asyncExec(this::restyle);
    }
    if (printed) {
      page.paint(gc, asShown(), look, stale);
      return;
    }
    PlotArea frame = frame();
    List<Layer> layers = visible(chart.layers());
    backdrop.paint(gc, new Backdrop.Subject(layers, visible(pinned), frame, look, stale));
    gc.setAntialias(SWT.ON);
    mark.paint(gc, frame, look);
    Rectangle box = gestures.box();
    if (box != null) {
      gc.setBackground(look.accent());
      gc.setAlpha(50);
      gc.fillRectangle(box);
      gc.setAlpha(255);
    }
    Point hover = gestures.hover();
    if (hover != null) {
      ReadOut.at(hover.x, hover.y, chart, layers, frame).paint(gc, frame, look);
    }
  }

  private void restyle() {
    if (!isDisposed()) {
      axes.show(chart, x, y, look);
      legend.redraw();
    }
  }

  /** What the mouse and the keys do to this panel. */
  private final class Handling implements Gestures.Target {
    @Override
    public PlotArea frame() {
      return ChartPanel.this.frame();
    }

    @Override
    public void view(Scale newX, Scale newY) {
      if (printed) {
        return;
      }
      x = newX;
      y = newY;
      zoomed = true;
      rescale();
      notifyListeners(SWT.Modify, new Event());
    }

    @Override
    public void fit() {
      resetZoom();
    }

    @Override
    public @Nullable Pick meaning() {
      return printed ? null : chart.pick();
    }

    @Override
    public void copy() {
      ChartPanel.this.copy();
    }

    @Override
    public void pick(int across, int down) {
      PlotArea frame = frame();
      Pick meaning = chart.pick();
      if (meaning != null) {
        picks.picked(
            meaning,
            picked(x, frame.xFraction(across), (int) frame.box().width()),
            picked(y, frame.yFraction(down), (int) frame.box().height()));
      }
    }

    private double picked(Scale scale, double share, int pixels) {
      double value = scale.rounded(Math.clamp(share, 0, 1), pixels);
      return Math.clamp(value, scale.low(), scale.high());
    }

    @Override
    public void released() {
      rescale();
    }
  }
}
