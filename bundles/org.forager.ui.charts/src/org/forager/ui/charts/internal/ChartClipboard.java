package org.forager.ui.charts.internal;

import java.nio.charset.StandardCharsets;
import org.eclipse.swt.dnd.ByteArrayTransfer;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.ImageTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Display;
import org.forager.charts.ChartFiles;
import org.forager.core.result.Chart;

/** Copies a chart both as a picture and as SVG. The program that pastes it takes the one it can. */
public final class ChartClipboard {
  private static final String SVG = "image/svg+xml";

  private ChartClipboard() {}

  public static void copy(Display display, Chart chart) {
    Clipboard clipboard = new Clipboard(display);
    try {
      clipboard.setContents(
          new Object[] {
            PrintedView.pixels(ChartFiles.picture(chart)),
            ChartFiles.svg(chart).getBytes(StandardCharsets.UTF_8)
          },
          new Transfer[] {ImageTransfer.getInstance(), new SvgTransfer()});
    } finally {
      clipboard.dispose();
    }
  }

  private static final class SvgTransfer extends ByteArrayTransfer {
    @Override
    protected int[] getTypeIds() {
      return new int[] {registerType(SVG)};
    }

    @Override
    protected String[] getTypeNames() {
      return new String[] {SVG};
    }
  }
}
