package org.forager.core.expr;

import java.util.List;

/**
 * A formula with its names resolved, its functions inlined and its unit conversions written in as
 * factors. Long sums are one node, so depth stays small.
 */
public sealed interface Expr {
  Expr ZERO = new Num(0);
  Expr ONE = new Num(1);
  Expr TIME = new Time();

  /** A number. */
  record Num(double value) implements Expr {}

  /** The time, {@code t}. */
  record Time() implements Expr {}

  /**
   * A parameter, variable or named formula. A subscript is the member's number in a numeric set,
   * and its position from 1 in a named set. Levels are named {@code algae.thin}.
   */
  record Ref(String name, List<Expr> subscripts) implements Expr {
    public Ref {
      subscripts = List.copyOf(subscripts);
    }

    public Ref(String name) {
      this(name, List.of());
    }
  }

  /** The current value of a {@link Binding}'s index. */
  record Index(String name) implements Expr {}

  /** An operator or a built-in function. {@code a - b} is {@code ADD(a, NEG(b))}. */
  record Apply(Op op, List<Expr> arguments) implements Expr {
    public Apply {
      arguments = List.copyOf(arguments);
    }
  }

  /** {@code sum(i in set: body)}. */
  record SumOver(Binding over, Expr body) implements Expr {}

  /** The item of a list at a position counted from 1. */
  record Choose(Expr position, List<Expr> items) implements Expr {
    public Choose {
      items = List.copyOf(items);
    }
  }

  /** The cell of a {@code table} at a row and a column counted from 1. */
  record Lookup(Samples table, Expr row, Expr column) implements Expr {}

  /** A measured driver at a time; see {@link Samples#interpolate}. */
  record Series(Samples samples, Expr time) implements Expr {}

  /**
   * What {@code value} was {@code lag} ago; before the start, what it is at the starting values.
   */
  record Delay(Expr value, Expr lag) implements Expr {}

  /** The mean over patches of max(0, density - threshold). */
  record Accessible(String patches, Expr threshold) implements Expr {}

  /** A call of a function that a plug-in wrote in Java. */
  record External(String name, ModelFunction function, List<Expr> arguments) implements Expr {
    public External {
      arguments = List.copyOf(arguments);
    }
  }
}
