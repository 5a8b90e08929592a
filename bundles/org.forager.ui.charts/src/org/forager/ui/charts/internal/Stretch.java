package org.forager.ui.charts.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.forager.charts.Scale;

/**
 * The stretch of an axis that is in view. Its ends are positions: the values themselves, or on a
 * logarithmic axis their decimal logarithms.
 */
public record Stretch(double low, double high, boolean log) {
  /** Narrower than this, relative to its ends, and ticks can no longer be told apart. */
  private static final double RESOLUTION = 1e-11;

  private static final double LARGEST = 1e307;

  /** The positions of a scale's ends. */
  public static Stretch of(Scale scale) {
    double low = position(scale.low(), scale.log());
    Stretch stretch = new Stretch(low, position(scale.high(), scale.log()), scale.log());
    double centre = Double.isNaN(low) ? 0 : low;
    double room = scale.log() ? 1 : Math.max(1, Math.abs(centre) / 2);
    return stretch.drawable() ? stretch : new Stretch(centre - room, centre + room, scale.log());
  }

  /** The position of a value; NaN if this scale cannot show it. */
  public double position(double value) {
    return position(value, log);
  }

  private static double position(double value, boolean log) {
    if (!Double.isFinite(value)) {
      return Double.NaN;
    }
    if (log) {
      return value > 0 ? Math.log10(value) : Double.NaN;
    }
    return Math.clamp(value, -LARGEST, LARGEST);
  }

  /** How far along the axis a value lies, from 0 to 1 if it is in view. */
  public double share(double value) {
    return (position(value) - low) / (high - low);
  }

  public double value(double share) {
    double position = low + share * (high - low);
    return log ? Math.pow(10, position) : position;
  }

  /** The part between two shares, which may lie outside; unchanged if that could not be drawn. */
  public Stretch part(double from, double to) {
    Stretch part = new Stretch(low + from * (high - low), low + to * (high - low), log);
    return part.drawable() ? part : this;
  }

  /** Widens by a factor, keeping the value at a share in its place. */
  public Stretch zoomed(double share, double factor) {
    return part(share * (1 - factor), share + (1 - share) * factor);
  }

  private boolean drawable() {
    double size = Math.max(Math.abs(low), Math.abs(high));
    return high - low > Math.max(RESOLUTION * size, 1e-300) && size <= (log ? 400 : 2 * LARGEST);
  }

  /** The value at a share, with no more digits than one of {@code pixels} can tell. */
  public double rounded(double share, int pixels) {
    double value = value(share);
    double step = Math.abs(value(share + 1.0 / Math.max(1, pixels)) - value);
    if (!(step > 0) || !Double.isFinite(step)) {
      return value;
    }
    return BigDecimal.valueOf(value)
        .setScale((int) -Math.floor(Math.log10(step)), RoundingMode.HALF_EVEN)
        .doubleValue();
  }
}
