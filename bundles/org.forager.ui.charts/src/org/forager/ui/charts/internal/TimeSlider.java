package org.forager.ui.charts.internal;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.jspecify.annotations.Nullable;

/** The slider under a chart that is one of several {@link Chart.Moments}; hidden under others. */
public final class TimeSlider {
  private final Composite row;
  private final Label caption;
  private final Scale scale;
  private Chart whole = new Chart("", Axis.of("", ""), Axis.of("", ""), List.of());
  private Chart.@Nullable Moments moments;
  private @Nullable Chart frame;

  /** {@code show} gets the chart of each moment that the user chooses. */
  public TimeSlider(Composite parent, Consumer<Chart> show) {
    row = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(8, 0).applyTo(row);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, false).exclude(true).applyTo(row);
    row.setVisible(false);
    scale = new Scale(row, SWT.HORIZONTAL);
    scale.setToolTipText("The time that the chart shows");
    GridDataFactory.fillDefaults().grab(true, false).applyTo(scale);
    caption = new Label(row, SWT.NONE);
    GridDataFactory.swtDefaults().hint(220, SWT.DEFAULT).applyTo(caption);
    scale.addListener(SWT.Selection, event -> show.accept(chosen()));
  }

  /** What to draw of a chart. The user's moment outlasts a new result with the same moments. */
  public Chart follow(Chart next) {
    if (next.equals(frame)) {
      return next;
    }
    Chart.Moments before = moments;
    Chart.Moments now = next.pick() instanceof Chart.Moments own ? own : null;
    whole = next;
    moments = now;
    if (((GridData) row.getLayoutData()).exclude != (now == null)) {
      ((GridData) row.getLayoutData()).exclude = now == null;
      row.setVisible(now != null);
      row.getParent().layout(true, true);
    }
    if (now != null
        && (before == null || before.count() != now.count() || before.shown() != now.shown())) {
      scale.setMaximum(Math.max(1, now.count() - 1));
      scale.setPageIncrement(Math.max(1, now.count() / 10));
      scale.setSelection(now.shown());
    }
    return chosen();
  }

  private Chart chosen() {
    Chart.Moments now = moments;
    if (now == null) {
      return whole;
    }
    int moment = Math.min(scale.getSelection(), now.count() - 1);
    Chart own = now.frame().apply(moment);
    caption.setText(own.title());
    // The figure's options have finished the moment that was asked for.
    Chart made = moment == now.shown() ? whole : own;
    frame =
        new Chart(made.title(), whole.x(), whole.y(), made.layers(), null, whole.layout(), null);
    return frame;
  }
}
