package org.forager.course.compare;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.forager.core.expr.Op;

/**
 * A number with the size of all that went into it. Rounding has moved it by about {@code size}
 * times the machine's precision, however much cancelled on the way.
 */
record RoundedValue(double number, double size) {
  static final double TOLERANCE = 1e-10;
  static final RoundedValue ZERO = of(0);

  /** Below this, underflow has eaten the digits. */
  private static final double TINY = 1e-280;

  private static final double NUDGE = 1e-9;

  static RoundedValue of(double number) {
    return new RoundedValue(number, Math.abs(number));
  }

  RoundedValue plus(RoundedValue other) {
    return new RoundedValue(number + other.number, size + other.size);
  }

  RoundedValue times(double factor) {
    return new RoundedValue(number * factor, size * Math.abs(factor));
  }

  boolean finite() {
    return Double.isFinite(number) && Double.isFinite(size);
  }

  boolean agrees(RoundedValue other) {
    return Math.abs(number - other.number) <= TOLERANCE * (size + other.size) + TINY;
  }

  static RoundedValue apply(Op op, RoundedValue[] x) {
    RoundedValue result = x[0];
    switch (op) {
      case NEG -> result = result.times(-1);
      case ADD -> {
        for (int i = 1; i < x.length; i++) {
          result = result.plus(x[i]);
        }
      }
      case MUL -> {
        for (int i = 1; i < x.length; i++) {
          result =
              new RoundedValue(
                  result.number * x[i].number,
                  Math.abs(result.number) * x[i].size + result.size * Math.abs(x[i].number));
        }
      }
      case DIV -> {
        double quotient = x[0].number / x[1].number;
        result =
            new RoundedValue(
                quotient, (x[0].size + Math.abs(quotient) * x[1].size) / Math.abs(x[1].number));
      }
      case MOD -> result = new RoundedValue(op.apply(x[0].number, x[1].number), 2 * x[0].size);
      case LT, LE, GT, GE, EQ, NE, AND, OR, NOT, FLOOR, CEIL -> {
        double[] numbers = numbers(x);
        result =
            of(Arrays.stream(numbers).anyMatch(Double::isNaN) ? Double.NaN : op.apply(numbers));
      }
      default -> result = call(op::apply, x);
    }
    return result;
  }

  /** A continuous function, whose slopes are found by nudging each argument. */
  static RoundedValue call(ToDoubleFunction<double[]> function, RoundedValue[] x) {
    double[] numbers = numbers(x);
    double number = function.applyAsDouble(numbers);
    double size = Math.abs(number);
    for (int i = 0; i < x.length; i++) {
      numbers[i] += NUDGE * x[i].size;
      double moved = Math.abs(function.applyAsDouble(numbers) - number) / NUDGE;
      size += Double.isNaN(moved) ? 0 : moved;
      numbers[i] = x[i].number;
    }
    return new RoundedValue(number, size);
  }

  private static double[] numbers(RoundedValue[] x) {
    double[] numbers = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      numbers[i] = x[i].number;
    }
    return numbers;
  }
}
