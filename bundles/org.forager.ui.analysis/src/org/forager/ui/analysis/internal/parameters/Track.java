package org.forager.ui.analysis.internal.parameters;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.forager.core.Numbers;
import org.forager.ui.analysis.internal.Knob;

/** The values along a slider. */
public record Track(double low, double high, boolean log, boolean whole) {
  /** A declared range is logarithmic when its ends differ by more than this factor. */
  private static final double WIDE = 100;

  /**
   * The knob's own range, or else a decade to each side of its value in the text; widened to take
   * in the present value.
   */
  public static Track of(Knob knob, double written, double value) {
    double base = Double.isFinite(written) ? written : 0;
    double low;
    double high;
    boolean log = false;
    if (knob.ranged()) {
      low = knob.low();
      high = knob.high();
      log = low > 0 && high / low > WIDE;
    } else if (knob.whole()) {
      low = Math.min(1, base);
      high = Math.max(10, 2 * base);
    } else if (base > 0) {
      low = base / 10;
      high = base * 10;
      log = true;
    } else {
      low = 2 * base;
      high = base == 0 ? 1 : -2 * base;
    }
    if (Double.isFinite(value) && (value > 0 || !log)) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return new Track(low, high, log, knob.whole());
  }

  /** Where a value lies, from 0 to 1. */
  public double share(double value) {
    double share =
        log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    return Double.isNaN(share) ? 0 : Math.clamp(share, 0, 1);
  }

  /** The value at a share, rounded to what a person would write. */
  public double value(double share) {
    if (share <= 0 || share >= 1) {
      double end = share <= 0 ? low : high;
      return whole ? Math.rint(end) : Double.parseDouble(Numbers.rounded(end, 12));
    }
    double value = log ? low * Math.pow(high / low, share) : low + share * (high - low);
    if (whole) {
      return Math.rint(value);
    }
    int decimals = (int) -Math.floor(Math.log10(log ? value / 100 : (high - low) / 200));
    return Math.clamp(
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue(),
        low,
        high);
  }

  /** The value some hundredths of the track away; a whole number moves by at least one. */
  public double stepped(double value, int steps) {
    double next = value(share(value) + steps / 100.0);
    return whole && next == value
        ? Math.clamp(value + Math.signum((double) steps), low, high)
        : next;
  }
}
