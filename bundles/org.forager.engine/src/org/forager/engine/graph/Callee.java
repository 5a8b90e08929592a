package org.forager.engine.graph;

import org.jspecify.annotations.Nullable;

/** A function that compiled code calls instead of containing it. */
public interface Callee {
  double value(double[] arguments);

  /** The partial derivative by one argument, or null if that is 0. */
  @Nullable Callee slope(int argument);
}
