package org.forager.ui.charts.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.widgets.Control;
import org.forager.charts.ChartCanvas;
import org.forager.charts.ChartStyle;
import org.forager.charts.TextLine;
import org.forager.ui.charts.Look;

/** Draws on the screen. Words are upright and in the control's font: SWTChart draws the axes. */
public record SwtCanvas(GC gc) implements ChartCanvas {
  /** Stroking takes more than linear time in a path's self-crossings, so long paths are split. */
  private static final int STROKES_A_PATH = 400;

  /** A dot no wider than this looks the same as a square, which is far quicker to draw. */
  private static final double SQUARE_DOT = 3;

  public SwtCanvas {
    gc.setAntialias(SWT.ON);
  }

  /** A theme's colours, with the font of print. */
  public static ChartStyle style(Look look) {
    return new ChartStyle(
        rgb(look.paper()),
        colour -> rgb(look.colour(colour)),
        ChartStyle.PRINT.fontSize(),
        ChartStyle.PRINT.widths());
  }

  /** A theme's colours, with the font of a control. */
  public static ChartStyle style(Control control, Look look) {
    Map<String, Integer> widths = new HashMap<>();
    GC gc = new GC(control);
    int size = gc.getFontMetrics().getAscent();
    gc.dispose();
    return new ChartStyle(
        rgb(look.paper()),
        colour -> rgb(look.colour(colour)),
        size,
        text -> widths.computeIfAbsent(text.words(), words -> width(control, words)));
  }

  @Override
  public void stroke(List<double[]> lines, int rgb, double width, float... dashes) {
    gc.setForeground(colour(rgb));
    gc.setBackground(colour(rgb));
    LineAttributes pen = new LineAttributes((float) width, SWT.CAP_ROUND, SWT.JOIN_BEVEL);
    if (dashes.length > 0) {
      pen.style = SWT.LINE_CUSTOM;
      pen.dash = dashes;
    }
    gc.setLineAttributes(pen);
    for (double[] line : lines) {
      if (line.length == 4
          && width <= SQUARE_DOT
          && Math.abs(line[2] - line[0]) + Math.abs(line[3] - line[1]) < 0.1) {
        gc.fillRectangle((int) Math.round(line[0]) - 1, (int) Math.round(line[1]) - 1, 2, 2);
        continue;
      }
      for (int from = 0; from < line.length - 2; from += 2 * STROKES_A_PATH) {
        stroke(line, from, Math.min(line.length - 2, from + 2 * STROKES_A_PATH));
      }
    }
  }

  /**
   * Where the line goes up and down within one column of pixels, the column is filled instead: a
   * dense oscillation would take many times longer to stroke.
   */
  private void stroke(double[] line, int from, int last) {
    Path path = new Path(gc.getDevice());
    boolean joined = false;
    int start = from;
    while (start <= last) {
      int column = (int) line[start];
      int end = start;
      double top = line[start + 1];
      double bottom = top;
      while (end < last && (int) line[end + 2] == column) {
        end += 2;
        top = Math.min(top, line[end + 1]);
        bottom = Math.max(bottom, line[end + 1]);
      }
      boolean filled = bottom - top > Math.abs(line[end + 1] - line[start + 1]) + 0.5;
      if (filled) {
        gc.fillRectangle(column, (int) (top - 0.5), 2, (int) (bottom + 1.5) - (int) (top - 0.5));
      }
      // The step from one filled column to the next lies within the two.
      boolean covered = filled && !joined && start > from && column - (int) line[start - 2] == 1;
      if (start > from && !covered) {
        if (!joined) {
          path.moveTo((float) line[start - 2], (float) line[start - 1]);
        }
        path.lineTo((float) line[start], (float) line[start + 1]);
      } else if (!filled) {
        path.moveTo((float) line[start], (float) line[start + 1]);
      }
      if (!filled && end > start) {
        path.lineTo((float) line[end], (float) line[end + 1]);
      }
      joined = !filled;
      start = end + 2;
    }
    gc.drawPath(path);
    path.dispose();
  }

  @Override
  public void fill(List<double[]> outlines, int rgb, double opacity) {
    Path path = new Path(gc.getDevice());
    for (double[] outline : outlines) {
      path.moveTo((float) outline[0], (float) outline[1]);
      for (int i = 2; i < outline.length; i += 2) {
        path.lineTo((float) outline[i], (float) outline[i + 1]);
      }
      path.close();
    }
    gc.setBackground(colour(rgb));
    gc.setAlpha((int) Math.round(255 * opacity));
    gc.setFillRule(SWT.FILL_EVEN_ODD);
    gc.fillPath(path);
    gc.setAlpha(255);
    path.dispose();
  }

  @Override
  public void write(TextLine text, double x, double y, double anchor, int degrees, int rgb) {
    gc.setForeground(colour(rgb));
    gc.drawString(
        text.words(),
        (int) Math.round(x - anchor * text.width()),
        (int) Math.round(y) - gc.getFontMetrics().getAscent() - gc.getFontMetrics().getLeading(),
        true);
  }

  private static int width(Control control, String words) {
    GC gc = new GC(control);
    int width = gc.stringExtent(words).x;
    gc.dispose();
    return width;
  }

  private static Color colour(int rgb) {
    return new Color(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF);
  }

  private static int rgb(Color colour) {
    return colour.getRed() << 16 | colour.getGreen() << 8 | colour.getBlue();
  }
}
