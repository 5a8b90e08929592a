package org.forager.core.result;

/**
 * One thing drawn on a chart, in the units of its axes. The legend has one entry for each different
 * name that is not empty. A colour is a number for {@link Palette#rgb}. Arrays are kept, not
 * copied.
 */
public sealed interface Layer {
  String name();

  int colour();

  /** How a line is drawn. */
  enum Stroke {
    SOLID,
    DASHED,
    DOTTED,
    THIN
  }

  /** How a point is drawn. By custom, filled is stable and open is unstable. */
  enum Marker {
    FILLED,
    OPEN,
    DOT,
    CROSS,
    DIAMOND,
    SQUARE,
    TRIANGLE
  }

  /** Joined points; a NaN makes a gap. */
  record Line(String name, int colour, Stroke stroke, double[] x, double[] y) implements Layer {
    public Line {
      requireEach(x, y);
    }
  }

  /** Separate points. */
  record Points(String name, int colour, Marker marker, double[] x, double[] y) implements Layer {
    public Points {
      requireEach(x, y);
    }
  }

  /**
   * A pale area inside closed outlines, which NaNs separate; an outline within another is a hole.
   *
   * @param solid whether it has its full colour instead, as a shade of a heat map does
   */
  record Region(String name, int colour, double[] x, double[] y, boolean solid) implements Layer {
    public Region {
      requireEach(x, y);
    }

    public Region(String name, int colour, double[] x, double[] y) {
      this(name, colour, x, y, false);
    }
  }

  /** A translucent area between two curves. */
  record Band(String name, int colour, double[] x, double[] low, double[] high) implements Layer {
    public Band {
      requireEach(x, low, high);
    }
  }

  /** Arrows from (x, y) to (x + dx, y + dy). */
  record Arrows(String name, int colour, double[] x, double[] y, double[] dx, double[] dy)
      implements Layer {
    public Arrows {
      requireEach(x, y, dx, dy);
    }
  }

  /** Upright bars from 0, centred on x. */
  record Bars(String name, int colour, double[] x, double[] y, double width) implements Layer {
    public Bars {
      requireEach(x, y);
    }
  }

  /** Words centred on a point. */
  record Label(String text, int colour, double x, double y) implements Layer {
    @Override
    public String name() {
      return "";
    }
  }

  /** Fails where the layer is made, and not later where it is drawn. */
  private static void requireEach(double[] x, double[]... others) {
    for (double[] other : others) {
      if (other.length < x.length) {
        throw new IllegalArgumentException(
            "a layer needs " + x.length + " values, one for each x, but has " + other.length);
      }
    }
  }
}
