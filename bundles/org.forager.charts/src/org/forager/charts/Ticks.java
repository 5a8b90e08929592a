package org.forager.charts;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.core.result.Axis;

/** Round values along an axis, with their labels. */
public final class Ticks {
  /** Beyond these sizes, numbers have too many zeros and get a power of ten. */
  private static final double LARGEST_PLAIN = 5e5;

  private static final double SMALLEST_PLAIN = 2e-3;

  /** The same for a log axis, where a bare power of ten is short. */
  private static final double LARGEST_PLAIN_LOG = 5e4;

  private static final double SMALLEST_PLAIN_LOG = 2e-4;

  /** Keeps a tick that lies on the end of an axis but for rounding. */
  private static final double ROUNDING = 1e-12;

  /** Beyond this, marks between the labels would run together. */
  private static final int MOST_MARKED_DECADES = 60;

  /** A mark on an axis. A minor one has an empty label. */
  public record Tick(double value, String label) {}

  private static final int[] ROUND = {1, 2, 5};

  private Ticks() {}

  /** The axis's categories if it has any, and otherwise round values; about {@code most} labels. */
  public static List<Tick> of(Axis axis, Scale scale, int most) {
    List<String> names = axis.categories();
    if (names.isEmpty()) {
      return of(scale, most);
    }
    int[] shown =
        IntStream.range(0, names.size())
            .filter(i -> i >= scale.low() && i <= scale.high())
            .toArray();
    int stride = Math.max(1, Math.ceilDiv(shown.length, Math.max(1, most)));
    return Arrays.stream(shown)
        .filter(i -> i % stride == 0)
        .mapToObj(i -> new Tick(i, names.get(i)))
        .toList();
  }

  /**
   * Ticks in increasing order, of which at most {@code most} (or 3, if that is more) have labels.
   */
  public static List<Tick> of(Scale scale, int most) {
    if (!(scale.high() > scale.low()) || !Double.isFinite(scale.high() - scale.low())) {
      return List.of();
    }
    boolean decades = scale.log() && scale.low() > 0 && scale.high() / scale.low() >= 10;
    return decades ? logarithmic(scale, Math.max(3, most)) : linear(scale, Math.max(3, most));
  }

  private static List<Tick> linear(Scale scale, int most) {
    BigDecimal low = BigDecimal.valueOf(scale.low());
    BigDecimal high = BigDecimal.valueOf(scale.high());
    for (int power =
            (int) Math.floor(Math.log10(scale.high() - scale.low()) - Math.log10(most + 1.0));
        ;
        power++) {
      for (int round : ROUND) {
        BigDecimal step = BigDecimal.valueOf(round, -power);
        BigDecimal first = low.divide(step, 0, RoundingMode.CEILING);
        int count = high.divide(step, 0, RoundingMode.FLOOR).subtract(first).intValue() + 1;
        if (count <= most) {
          double largest = Math.max(Math.abs(scale.low()), Math.abs(scale.high()));
          int exponent =
              largest > LARGEST_PLAIN || largest < SMALLEST_PLAIN
                  ? (int) Math.floor(Math.log10(largest))
                  : 0;
          return IntStream.range(0, count)
              .mapToObj(i -> first.add(BigDecimal.valueOf(i)).multiply(step))
              .map(value -> new Tick(value.doubleValue(), label(value, exponent)))
              .toList();
        }
      }
    }
  }

  private static List<Tick> logarithmic(Scale scale, int most) {
    int first = (int) Math.floor(Math.log10(scale.low()));
    int last = (int) Math.ceil(Math.log10(scale.high()));
    double decades = Math.log10(scale.high()) - Math.log10(scale.low());
    int stride =
        IntStream.of(1, 2, 5, 10, 20, 50, 100, 200)
            .filter(step -> decades / step < most)
            .findFirst()
            .orElse(500);
    boolean between = decades <= 2.5 && 3 * decades + 1.5 <= most;
    boolean scientific = scale.low() < SMALLEST_PLAIN_LOG || scale.high() > LARGEST_PLAIN_LOG;
    List<Tick> ticks = new ArrayList<>();
    for (int power = first; power <= last; power++) {
      for (int digit = 1; digit <= (decades <= 8 ? 9 : 1); digit++) {
        BigDecimal exact = BigDecimal.valueOf(digit, -power);
        double value = exact.doubleValue();
        boolean labelled = digit == 1 ? power % stride == 0 : between && (digit == 2 || digit == 5);
        if (value >= scale.low() * (1 - ROUNDING)
            && value <= scale.high() * (1 + ROUNDING)
            && (labelled || decades <= MOST_MARKED_DECADES)) {
          ticks.add(
              new Tick(
                  value,
                  !labelled
                      ? ""
                      : scientific && digit == 1
                          ? "10" + Captions.raised(Integer.toString(power))
                          : label(exact, scientific ? power : 0)));
        }
      }
    }
    return ticks;
  }

  private static String label(BigDecimal value, int exponent) {
    if (value.signum() == 0) {
      return "0";
    }
    String digits = value.movePointLeft(exponent).toPlainString().replace('-', '−');
    return exponent == 0 ? digits : digits + "×10" + Captions.raised(Integer.toString(exponent));
  }
}
