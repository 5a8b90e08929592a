package org.forager.engine.program;

import java.util.function.Supplier;
import org.forager.engine.graph.FormulaGraph;
import org.jspecify.annotations.Nullable;

/** A part of a compiled model that is made when first needed, under its graph's lock. */
final class Lazy<T> {
  private final FormulaGraph graph;
  private final Supplier<T> maker;
  private volatile @Nullable T value;

  Lazy(FormulaGraph graph, Supplier<T> maker) {
    this.graph = graph;
    this.maker = maker;
  }

  T get() {
    T made = value;
    if (made == null) {
      synchronized (graph) {
        made = value;
        if (made == null) {
          made = maker.get();
          value = made;
        }
      }
    }
    return made;
  }
}
