package org.forager.ui.charts.internal;

import java.util.HashSet;
import java.util.Set;

/**
 * Reduces a line to what a plot area can show of it, so that drawing costs no more for a million
 * points than for a few thousand. No peak is lost. Unlike the thinning for files, which visits
 * every point, this finds the columns of a time course by bisection: it runs each frame.
 */
public final class Tracing {
  /** Receives the line in pixels. A NaN lifts the pen. */
  public interface Sink {
    void to(double x, double y);

    /** A column of pixels that the line fills by going up and down within it. */
    void column(int x, double top, double bottom);
  }

  /** Below this many points, looking for repeated strokes costs more than drawing them. */
  private static final int CROWDED = 5000;

  private Tracing() {}

  /** Whether no value is NaN or less than the one before it. */
  public static boolean ascending(double[] x) {
    for (int i = 1; i < x.length; i++) {
      if (!(x[i] >= x[i - 1])) {
        return false;
      }
    }
    return true;
  }

  /** The first index whose value is not below {@code value}, in an ascending array. */
  public static int search(double[] x, double value) {
    int low = 0;
    int high = x.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (x[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** For ascending x: each column of pixels gets at most four points. */
  public static void series(double[] x, double[] y, Frame frame, Sink sink) {
    int from = search(x, frame.x().value(0));
    if (from > 0) {
      sink.to(frame.across(x[from - 1]), frame.down(y[from - 1]));
    }
    for (int column = 0; column < frame.width(); column++) {
      int to = Math.max(from, search(x, frame.x().value(frame.xShare(column + 1.0))));
      if (to - from <= 4) {
        for (int i = from; i < to; i++) {
          sink.to(frame.across(x[i]), frame.down(y[i]));
        }
      } else {
        crowdedColumn(x, y, from, to, column, frame, sink);
      }
      from = to;
    }
    if (from < x.length) {
      sink.to(frame.across(x[from]), frame.down(y[from]));
    }
  }

  private static void crowdedColumn(
      double[] x, double[] y, int from, int to, int column, Frame frame, Sink sink) {
    double floor = frame.y().log() ? 0 : Double.NEGATIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      double value = y[i];
      if (value < least && value > floor) {
        least = value;
      }
      if (value > most && value < Double.POSITIVE_INFINITY) {
        most = value;
      }
    }
    double first = frame.down(y[from]);
    double last = frame.down(y[to - 1]);
    double top = frame.down(most);
    double bottom = frame.down(least);
    sink.to(frame.across(x[from]), first);
    if (bottom >= top && !(bottom - top <= Math.abs(last - first) + 0.5)) {
      sink.column(column, top, bottom);
      sink.to(Double.NaN, Double.NaN);
    }
    sink.to(frame.across(x[to - 1]), last);
  }

  /** For any line: drops steps within a pixel, and strokes that an orbit has already made. */
  public static void curve(double[] x, double[] y, Frame frame, Sink sink) {
    Set<Long> made = new HashSet<>();
    double lastX = Double.NaN;
    double lastY = Double.NaN;
    for (int i = 0; i < x.length; i++) {
      double across = frame.across(x[i]);
      double down = frame.down(y[i]);
      if (Math.abs(across - lastX) < 1 && Math.abs(down - lastY) < 1 && i < x.length - 1) {
        continue;
      }
      if (x.length > CROWDED
          && inView(lastX, lastY, frame)
          && inView(across, down, frame)
          && !made.add(pixel(lastX, lastY) << 32 | pixel(across, down))) {
        sink.to(Double.NaN, Double.NaN);
      }
      sink.to(across, down);
      lastX = across;
      lastY = down;
    }
  }

  private static boolean inView(double x, double y, Frame frame) {
    return x >= 0 && y >= 0 && x < frame.width() && y < frame.height();
  }

  private static long pixel(double x, double y) {
    return (long) x << 16 | (long) y;
  }
}
