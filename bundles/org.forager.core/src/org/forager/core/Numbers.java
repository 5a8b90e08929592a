package org.forager.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private Numbers() {}

  /** The shortest text that reads back as the same double. */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  /** Rounded to some significant digits, for a person to read. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? exact(new BigDecimal(value).round(new MathContext(digits)).doubleValue())
        : exact(value);
  }

  /** Reads a plain finite decimal; unlike the JDK, not {@code 1d}, {@code 0x1p3} or {@code NaN}. */
  public static OptionalDouble parse(String text) {
    String stripped = text.strip();
    double value = DECIMAL.matcher(stripped).matches() ? Double.parseDouble(stripped) : Double.NaN;
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
