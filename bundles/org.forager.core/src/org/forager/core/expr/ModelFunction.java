package org.forager.core.expr;

import java.util.List;

/** A pure function written in Java, for the extension point {@code org.forager.core.functions}. */
public interface ModelFunction {
  /** The names of its arguments, for hovers and messages. */
  List<String> arguments();

  String documentation();

  /** Outside its domain: NaN, or an IllegalArgumentException or ArithmeticException. */
  double value(double[] arguments);

  /** The partial derivative by the argument at {@code index}, counted from 0. */
  double derivative(int index, double[] arguments);
}
