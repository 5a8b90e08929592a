package org.forager.charts;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;

/** The stretch of values that an axis shows, and where each value falls on it. */
public record Scale(double low, double high, boolean log) {
  /** An axis reaches down to 0 if the least value is below this share of the greatest. */
  private static final double NEAR_ZERO = 0.3;

  /** A narrower axis would underflow when it is divided into pixels. */
  private static final double LEAST_SPAN = 1e-290;

  private static final double MARGIN = 0.04;
  private static final double LARGEST = Double.MAX_VALUE / 8;

  /** Narrower than this, relative to its ends, and ticks can no longer be told apart. */
  private static final double RESOLUTION = 1e-11;

  /** The chart's x axis, with its open ends fitted to the data. */
  public static Scale x(Chart chart) {
    Extent extent = new Extent(chart.x());
    for (Layer layer : chart.layers()) {
      switch (layer) {
        case Layer.Line line -> extent.add(line.x(), false);
        case Layer.Points points -> extent.add(points.x(), true);
        case Layer.Region region -> extent.add(region.x(), false);
        case Layer.Band band -> extent.add(band.x(), false);
        case Layer.Arrows arrows -> {
          extent.add(arrows.x(), true);
          extent.add(sum(arrows.x(), arrows.dx()), true);
        }
        case Layer.Bars bars -> {
          for (double x : bars.x()) {
            extent.add(new double[] {x - bars.width() / 2, x + bars.width() / 2}, true);
          }
        }
        case Layer.Label label -> extent.add(new double[] {label.x()}, true);
      }
    }
    return extent.scale().widenedToDraw();
  }

  /** The chart's y axis, with its open ends fitted to the data that the x axis shows. */
  public static Scale y(Chart chart) {
    Extent extent = new Extent(chart.y());
    Axis across = chart.x();
    for (Layer layer : chart.layers()) {
      switch (layer) {
        case Layer.Line line -> extent.add(shown(across, line.x(), line.y()), true);
        case Layer.Points points -> extent.add(shown(across, points.x(), points.y()), true);
        case Layer.Region region -> extent.add(region.y(), false);
        case Layer.Band band -> {
          extent.add(shown(across, band.x(), band.low()), true);
          extent.add(shown(across, band.x(), band.high()), true);
        }
        case Layer.Arrows arrows -> {
          extent.add(arrows.y(), true);
          extent.add(sum(arrows.y(), arrows.dy()), true);
        }
        case Layer.Bars bars -> {
          extent.add(new double[] {0}, false);
          extent.add(bars.y(), true);
        }
        case Layer.Label label -> extent.add(new double[] {label.y()}, true);
      }
    }
    // Densities are read against zero, unless that would flatten what happens.
    if (extent.least > 0 && extent.least < NEAR_ZERO * extent.most) {
      extent.add(new double[] {0}, false);
    }
    return extent.scale().widenedToDraw();
  }

  /** 0 at the low end and 1 at the high end; negative infinity for what a log axis cannot show. */
  public double fraction(double value) {
    if (!log) {
      return (value - low) / (high - low);
    }
    return value <= 0
        ? Double.NEGATIVE_INFINITY
        : (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low));
  }

  public double value(double fraction) {
    return log
        ? Math.exp(Math.log(low) + fraction * (Math.log(high) - Math.log(low)))
        : low + fraction * (high - low);
  }

  /** The part between two fractions, which may lie outside; unchanged if it could not be drawn. */
  public Scale part(double from, double to) {
    Scale part = new Scale(value(from), value(to), log);
    return part.drawable() ? part : this;
  }

  /** Widens by a factor, keeping the value at a fraction in its place. */
  public Scale zoomed(double fraction, double factor) {
    return part(fraction * (1 - factor), fraction + (1 - fraction) * factor);
  }

  /** The value at a fraction, with no more digits than one of {@code pixels} can tell. */
  public double rounded(double fraction, double pixels) {
    double value = value(fraction);
    double step = Math.abs(value(fraction + 1 / pixels) - value);
    if (!(step > 0) || !Double.isFinite(step)) {
      return value;
    }
    return BigDecimal.valueOf(value)
        .setScale((int) -Math.floor(Math.log10(step)), RoundingMode.HALF_EVEN)
        .doubleValue();
  }

  /** A value as an evenly divided ruler counts it: on a log axis, its decimal logarithm. */
  public double position(double value) {
    return log ? Math.log10(value) : value;
  }

  private boolean drawable() {
    double size = Math.max(Math.abs(position(low)), Math.abs(position(high)));
    return position(high) - position(low) > RESOLUTION * Math.max(size, log ? 1 : 1e-289)
        && size <= 2 * LARGEST;
  }

  private Scale widenedToDraw() {
    double centre = Math.clamp(low, log ? Double.MIN_NORMAL : -LARGEST, LARGEST);
    double room = Math.max(1, Math.abs(centre) / 2);
    return drawable()
        ? this
        : log
            ? new Scale(centre / 2, centre * 2, true)
            : new Scale(centre - room, centre + room, false);
  }

  private static double[] sum(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + b[i]).toArray();
  }

  private static double[] shown(Axis across, double[] x, double[] y) {
    if (Double.isNaN(across.low()) && Double.isNaN(across.high())) {
      return y;
    }
    double[] inside =
        IntStream.range(0, x.length)
            .filter(i -> !(x[i] < across.low() || x[i] > across.high()))
            .mapToDouble(i -> y[i])
            .toArray();
    return inside.length == 0 ? y : inside;
  }

  /** The reach of the data along one axis, in logarithms on a log axis. */
  private static final class Extent {
    private final Axis axis;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private double leastPadded = Double.POSITIVE_INFINITY;
    private double mostPadded = Double.NEGATIVE_INFINITY;

    Extent(Axis axis) {
      this.axis = axis;
    }

    /** Padded values keep clear of the frame. */
    void add(double[] values, boolean padded) {
      for (double value : values) {
        if (Double.isFinite(value) && (value > 0 || !axis.log())) {
          least = Math.min(least, value);
          most = Math.max(most, value);
          leastPadded = padded ? Math.min(leastPadded, value) : leastPadded;
          mostPadded = padded ? Math.max(mostPadded, value) : mostPadded;
        }
      }
    }

    Scale scale() {
      boolean fixedLow = Double.isFinite(forward(axis.low()));
      boolean fixedHigh = Double.isFinite(forward(axis.high()));
      if (fixedLow && fixedHigh && axis.low() != axis.high()) {
        return new Scale(
            Math.min(axis.low(), axis.high()), Math.max(axis.low(), axis.high()), axis.log());
      }
      double low = fixedLow ? forward(axis.low()) : least <= most ? forward(least) : 0;
      double high = fixedHigh ? forward(axis.high()) : least <= most ? forward(most) : 1;
      double span = high - low;
      if (span > RESOLUTION * Math.max(Math.abs(low), Math.abs(high)) && span > LEAST_SPAN) {
        if (leastPadded <= mostPadded) {
          low = Math.min(low, forward(leastPadded) - MARGIN * span);
          high = Math.max(high, forward(mostPadded) + MARGIN * span);
        }
      } else {
        // Rounding noise must not be blown up into a pattern.
        double centre = fixedHigh && !fixedLow ? high : low;
        double half = axis.log() || Math.abs(centre) < 1e-280 ? 1 : Math.abs(centre) / 2;
        low = centre - half;
        high = centre + half;
        if (fixedLow && fixedHigh) {
          return new Scale(back(low), back(high), axis.log());
        }
      }
      return new Scale(
          fixedLow ? axis.low() : back(low), fixedHigh ? axis.high() : back(high), axis.log());
    }

    private double forward(double value) {
      return axis.log()
          ? Math.log10(value)
          : Double.isFinite(value) ? Math.clamp(value, -LARGEST, LARGEST) : value;
    }

    private double back(double position) {
      return axis.log() ? Math.clamp(Math.pow(10, position), Double.MIN_VALUE, LARGEST) : position;
    }
  }
}
