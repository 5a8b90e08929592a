package org.forager.charts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Drops the points that would not show in a picture of some size, and keeps every spike. */
final class Thinning {
  /** A line with more points than this also loses the stretches that only retrace it. */
  private static final int DENSE = 20_000;

  /** How far, in pixels, a straightened line may pass from a point that it drops. */
  private static final double STRAIGHTNESS = 0.1;

  private final double[] x;
  private final double[] y;
  private final Scale across;
  private final Scale up;
  private final int width;
  private final int height;

  private Thinning(double[] x, double[] y, Scale across, Scale up, int width, int height) {
    this.x = x;
    this.y = y;
    this.across = across;
    this.up = up;
    this.width = width;
    this.height = height;
  }

  /**
   * A line that covers the same pixels: of each visit to a column of pixels it keeps the first, the
   * lowest, the highest and the last point.
   *
   * @return the x and the y of the points kept, with NaN for gaps
   */
  static double[][] line(double[] x, double[] y, Scale across, Scale up, int width, int height) {
    Thinning thinning = new Thinning(x, y, across, up, width, height);
    int[] kept = thinning.extremes();
    return thinning.pick(kept.length > DENSE ? thinning.withoutRetracing(kept) : kept);
  }

  /** The x and the y of the first point in each pixel; points outside the picture are dropped. */
  static double[][] points(double[] x, double[] y, Scale across, Scale up, int width, int height) {
    Thinning thinning = new Thinning(x, y, across, up, width, height);
    BitSet inked = new BitSet();
    IntStream.Builder kept = IntStream.builder();
    for (int i = 0; i < x.length; i++) {
      if (thinning.ink(across.fraction(x[i]), up.fraction(y[i]), inked)) {
        kept.add(i);
      }
    }
    return thinning.pick(kept.build().toArray());
  }

  /**
   * Joins the steps of a line on a canvas into one stroke, for as long as they run left to right
   * and the stroke misses none visibly. A smooth curve then costs tens of strokes instead of
   * hundreds.
   */
  static double[] straightened(double[] line) {
    double[] kept = line.clone();
    int last = 0;
    // The slopes from the last point kept that pass near every point since.
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    for (int i = 2; i < line.length; i += 2) {
      double run = line[i] - kept[last];
      double rise = line[i + 1] - kept[last + 1];
      least = Math.max(least, (rise - STRAIGHTNESS) / run);
      most = Math.min(most, (rise + STRAIGHTNESS) / run);
      boolean onward = run > 0 && i + 2 < line.length && line[i + 2] > line[i];
      double next =
          onward ? (line[i + 3] - kept[last + 1]) / (line[i + 2] - kept[last]) : Double.NaN;
      if (!(next >= least && next <= most)) {
        last += 2;
        kept[last] = line[i];
        kept[last + 1] = line[i + 1];
        least = Double.NEGATIVE_INFINITY;
        most = Double.POSITIVE_INFINITY;
      }
    }
    return Arrays.copyOf(kept, last + 2);
  }

  /** Positions in the line, with -1 for a gap. */
  private int[] extremes() {
    IntStream.Builder kept = IntStream.builder();
    double floor = least(up);
    int next = 0;
    while (next < x.length) {
      int first = next;
      int column = column(first);
      int lowest = first;
      int highest = first;
      next++;
      // Most points of a long time course share a column, and two comparisons show that.
      boolean crowded = next < x.length && column != Integer.MIN_VALUE && column(next) == column;
      double left =
          !crowded
              ? Double.NaN
              : column < 0 ? least(across) : across.value((double) column / width);
      double right =
          !crowded
              ? Double.NaN
              : column > width ? Double.MAX_VALUE : across.value((column + 1.0) / width);
      for (;
          next < x.length
              && x[next] >= left
              && x[next] < right
              && y[next] >= floor
              && y[next] <= Double.MAX_VALUE;
          next++) {
        lowest = y[next] < y[lowest] ? next : lowest;
        highest = y[next] > y[highest] ? next : highest;
      }
      if (column == Integer.MIN_VALUE) {
        if (first > 0 && column(first - 1) != column) {
          kept.add(-1);
        }
        continue;
      }
      int last = -1;
      for (int index :
          new int[] {first, Math.min(lowest, highest), Math.max(lowest, highest), next - 1}) {
        if (index != last) {
          kept.add(index);
        }
        last = index;
      }
    }
    return kept.build().toArray();
  }

  private int column(int index) {
    boolean drawable = isDrawable(x[index], across) && isDrawable(y[index], up);
    return drawable
        ? (int) Math.floor(Math.max(-1, Math.min(across.fraction(x[index]) * width, width + 1)))
        : Integer.MIN_VALUE;
  }

  private static double least(Scale scale) {
    return scale.log() ? Double.MIN_VALUE : -Double.MAX_VALUE;
  }

  private static boolean isDrawable(double value, Scale scale) {
    return Double.isFinite(value) && (value > 0 || !scale.log());
  }

  /** An orbit that circles for ever adds ink only where it has not yet been. */
  private int[] withoutRetracing(int[] line) {
    BitSet inked = new BitSet();
    IntStream.Builder kept = IntStream.builder();
    int last = -1;
    for (int i = 0; i < line.length; i++) {
      int to = line[i];
      int from = i == 0 || line[i - 1] < 0 ? to : line[i - 1];
      if (to >= 0 && addsInk(from, to, inked)) {
        if (from != last) {
          kept.add(-1).add(from);
        }
        kept.add(to);
        last = to;
      }
    }
    return kept.build().toArray();
  }

  private boolean addsInk(int from, int to, BitSet inked) {
    double[] part =
        new Box(0, 0, 1, 1)
            .clip(
                across.fraction(x[from]),
                up.fraction(y[from]),
                across.fraction(x[to]),
                up.fraction(y[to]));
    if (part.length == 0) {
      return false;
    }
    int steps =
        1
            + (int)
                Math.max(Math.abs(part[2] - part[0]) * width, Math.abs(part[3] - part[1]) * height);
    boolean adds = false;
    for (int step = 0; step <= steps; step++) {
      double share = (double) step / steps;
      adds |=
          ink(part[0] + share * (part[2] - part[0]), part[1] + share * (part[3] - part[1]), inked);
    }
    return adds;
  }

  /** Marks a pixel, and says whether it was blank and in the picture. */
  private boolean ink(double right, double above, BitSet inked) {
    if (!(Math.abs(right - 0.5) <= 0.5 + 1e-9 && Math.abs(above - 0.5) <= 0.5 + 1e-9)) {
      return false;
    }
    int pixel = (int) (above * height) * (width + 1) + (int) (right * width);
    boolean blank = !inked.get(pixel);
    inked.set(pixel);
    return blank;
  }

  private double[][] pick(int[] kept) {
    return Stream.of(x, y)
        .map(
            values ->
                Arrays.stream(kept).mapToDouble(i -> i < 0 ? Double.NaN : values[i]).toArray())
        .toArray(double[][]::new);
  }
}
