package org.forager.course.compare;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.forager.core.expr.Op;

/**
 * A number with the size of all that went into it. Rounding has moved it by about {@code size}
 * times the machine's precision, however much cancelled on the way.
 */
record Value(double number, double size) {
  static final double TOLERANCE = 1e-10;
  static final Value ZERO = of(0);

  /** Below this, underflow has eaten the digits. */
  private static final double TINY = 1e-280;

  private static final double NUDGE = 1e-9;

  static Value of(double number) {
    return new Value(number, Math.abs(number));
  }

  Value plus(Value other) {
    return new Value(number + other.number, size + other.size);
  }

  Value times(double factor) {
    return new Value(number * factor, size * Math.abs(factor));
  }

  boolean finite() {
    return Double.isFinite(number) && Double.isFinite(size);
  }

  boolean agrees(Value other) {
    return Math.abs(number - other.number) <= TOLERANCE * (size + other.size) + TINY;
  }

  static Value apply(Op op, Value[] x) {
    Value result = x[0];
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
              new Value(
                  result.number * x[i].number,
                  Math.abs(result.number) * x[i].size + result.size * Math.abs(x[i].number));
        }
      }
      case DIV -> {
        double quotient = x[0].number / x[1].number;
        result =
            new Value(
                quotient, (x[0].size + Math.abs(quotient) * x[1].size) / Math.abs(x[1].number));
      }
      case MOD -> result = new Value(op.apply(x[0].number, x[1].number), 2 * x[0].size);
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
  static Value call(ToDoubleFunction<double[]> function, Value[] x) {
    double[] numbers = numbers(x);
    double number = function.applyAsDouble(numbers);
    double size = Math.abs(number);
    for (int i = 0; i < x.length; i++) {
      numbers[i] += NUDGE * x[i].size;
      double moved = Math.abs(function.applyAsDouble(numbers) - number) / NUDGE;
      size += Double.isNaN(moved) ? 0 : moved;
      numbers[i] = x[i].number;
    }
    return new Value(number, size);
  }

  private static double[] numbers(Value[] x) {
    double[] numbers = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      numbers[i] = x[i].number;
    }
    return numbers;
  }
}
