package org.forager.ui.charts.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.events.PaintEvent;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.IAxisTick;
import org.eclipse.swtchart.ICustomPaintListener;
import org.eclipse.swtchart.ITitle;
import org.eclipse.swtchart.LineStyle;
import org.eclipse.swtchart.Range;
import org.forager.charts.Captions;
import org.forager.charts.Scale;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.ui.charts.Look;

/** The SWTChart widget, whose axes, ticks, grid and titles frame the layers. */
public final class Axes {
  private final org.eclipse.swtchart.Chart widget;
  private final UprightTitle yTitle;
  private boolean bare;
  private List<Object> shown = List.of();
  private List<LogRuler> rulers = List.of();

  /** Adds two controls to {@code parent}: the title of the y axis, and the rest. */
  public Axes(Composite parent) {
    yTitle = new UprightTitle(parent);
    GridDataFactory.fillDefaults().applyTo(yTitle);
    widget = Look.unstyled(new org.eclipse.swtchart.Chart(parent, SWT.NONE));
    Look.unstyled(area());
    widget.getLegend().setVisible(false);
    widget.getAxisSet().getYAxis(0).getTitle().setVisible(false);
    // A blank title is the only top margin on offer; without one the highest label is cut.
    widget.getTitle().setText("\u00a0");
    widget
        .getTitle()
        .setFont(
            new LocalResourceManager(JFaceResources.getResources(), widget)
                .create(JFaceResources.getDialogFontDescriptor().setHeight(2)));
    for (IAxis axis : widget.getAxisSet().getAxes()) {
      axis.getTitle().setFont(parent.getFont());
      axis.getTick().setFont(parent.getFont());
    }
    widget.addPaintListener(
        event -> {
          event.gc.setFont(parent.getFont());
          rulers.forEach(ruler -> ruler.paintAxis(event.gc, area().getBounds()));
        });
  }

  public Control control() {
    return widget;
  }

  public Control area() {
    return widget.getPlotArea().getControl();
  }

  public void paintWith(Consumer<GC> painter) {
    widget
        .getPlotArea()
        .addCustomPaintListener(
            new ICustomPaintListener() {
              @Override
              public void paintControl(PaintEvent event) {
                rulers.forEach(ruler -> ruler.paintGrid(event.gc, area().getSize()));
                painter.accept(event.gc);
              }

              @Override
              public boolean drawBehindSeries() {
                return false;
              }
            });
  }

  /** Gives the whole widget to the plot area, or brings the axes back. */
  public void setBare(boolean isBare) {
    bare = isBare;
    for (IAxis axis : widget.getAxisSet().getAxes()) {
      axis.getTick().setVisible(!bare);
    }
    ((GridData) yTitle.getLayoutData()).widthHint = bare ? 0 : SWT.DEFAULT;
  }

  /** Lays the axes out again, if anything about them has changed. */
  public void show(Chart chart, Scale x, Scale y, Look look) {
    List<Object> wanted = List.of(chart.x(), chart.y(), x, y, look, widget.getSize(), bare);
    if (!wanted.equals(shown)) {
      shown = wanted;
      widget.suspendUpdate(true);
      if (!widget.getBackground().equals(look.paper())) {
        widget.setBackground(look.paper());
      }
      if (!area().getBackground().equals(look.paper())) {
        area().setBackground(look.paper());
      }
      LogRuler across = new LogRuler(x, false, look);
      LogRuler up = new LogRuler(y, true, look);
      rulers = Stream.of(across, up).filter(ruler -> ruler.needed() && !bare).toList();
      show(widget.getAxisSet().getXAxis(0), chart.x(), across, widget.getSize().x, 76);
      show(widget.getAxisSet().getYAxis(0), chart.y(), up, widget.getSize().y, 48);
      ITitle xTitle = widget.getAxisSet().getXAxis(0).getTitle();
      xTitle.setText(Captions.title(chart.x()));
      xTitle.setVisible(!bare && !chart.x().title().isEmpty());
      xTitle.setForeground(look.ink());
      yTitle.show(Captions.title(chart.y()));
      widget.suspendUpdate(false);
      widget.redraw();
    }
    area().redraw();
  }

  static Color grid(Look look) {
    return Look.blend(look.rule(), look.paper(), 0.65);
  }

  private void show(IAxis shown, Axis axis, LogRuler ruler, int length, int step) {
    Scale scale = ruler.scale();
    Look look = ruler.look();
    TickFormat format = new TickFormat(scale, axis.categories());
    Range range = new Range(scale.position(scale.low()), scale.position(scale.high()));
    double perUnit = Math.min(length, length / (range.upper - range.lower));
    double hint = axis.categories().isEmpty() ? step : IAxisTick.MIN_GRID_STEP_HINT;
    shown.getTick().setTickMarkStepHint((int) (format.whole() ? Math.max(hint, perUnit) : hint));
    shown.getTick().setFormat(format);
    // Unseen, SWTChart's labels still keep the room that the ruler's need.
    shown.getTick().setForeground(ruler.needed() ? look.paper() : look.muted());
    shown.getGrid().setStyle(ruler.needed() || bare ? LineStyle.NONE : LineStyle.SOLID);
    shown.getGrid().setForeground(grid(look));
    shown.setRange(range);
  }
}
