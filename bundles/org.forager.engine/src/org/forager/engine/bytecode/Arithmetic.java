package org.forager.engine.bytecode;

/** The operations that are no single instruction. The JIT inlines them into generated code. */
final class Arithmetic {
  private Arithmetic() {}

  static double lt(double a, double b) {
    return a < b ? 1 : 0;
  }

  static double le(double a, double b) {
    return a <= b ? 1 : 0;
  }

  static double gt(double a, double b) {
    return a > b ? 1 : 0;
  }

  static double ge(double a, double b) {
    return a >= b ? 1 : 0;
  }

  static double eq(double a, double b) {
    return a == b ? 1 : 0;
  }

  static double ne(double a, double b) {
    return a != b ? 1 : 0;
  }

  static double and(double a, double b) {
    return a != 0 && b != 0 ? 1 : 0;
  }

  static double or(double a, double b) {
    return a != 0 || b != 0 ? 1 : 0;
  }

  static double not(double a) {
    return a == 0 ? 1 : 0;
  }

  static double choose(double condition, double then, double otherwise) {
    return condition != 0 ? then : otherwise;
  }

  static double mod(double a, double b) {
    return a - b * Math.floor(a / b);
  }

  /** Exponents that are parameters are often 0 or 1, to turn a factor off or on. */
  static double pow(double base, double exponent) {
    return exponent == 1 ? base : exponent == 0 ? 1 : Math.pow(base, exponent);
  }

  static double chain(double derivative, double slope) {
    return derivative == 0 ? 0 : derivative * slope;
  }

  /** Both branches of an {@code if} are computed, so the one not taken may step outside a set. */
  static int position(int position, int size) {
    return Math.max(0, Math.min(size - 1, position));
  }
}
