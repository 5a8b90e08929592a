package org.forager.ui.analysis.internal.results;

import java.util.Objects;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.forager.core.result.Result;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Widgets;
import org.jspecify.annotations.Nullable;

/** Takes the next seed. It is there only while a result depends on one, as its summary tells. */
final class WeatherButton {
  private final ToolBar bar;
  private final OpenResult open;
  private @Nullable ToolItem item;

  WeatherButton(ToolBar bar, OpenResult open) {
    this.bar = bar;
    this.open = open;
  }

  void refresh() {
    boolean wanted = seed() != null;
    if (wanted == (item != null)) {
      return;
    }
    if (item == null) {
      item =
          Widgets.tool(
              bar,
              SWT.PUSH,
              "New weather",
              "Draw other random numbers, with the next seed. Sliders keep the same ones.",
              pressed -> draw());
    } else {
      item.dispose();
      item = null;
    }
    bar.requestLayout();
  }

  private @Nullable Double seed() {
    Result result = open.result();
    return result != null && result.summary().get("seed") instanceof Double seed ? seed : null;
  }

  private void draw() {
    open.setOption("seed", Long.toString(Objects.requireNonNullElse(seed(), 0.0).longValue() + 1));
  }
}
