package org.forager.core.expr;

import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** The product, the least or the greatest of {@code body} over a set. */
  record Fold(Op op, Binding over, Expr body) implements Expr {
    /** The value over no members, which changes nothing when it is joined with others. */
    public double neutral() {
      return op == Op.MUL ? 1 : op == Op.MIN ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    /** As a model writes it. */
    public String word() {
      return op == Op.MUL ? "product" : op.symbol();
    }
  }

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
   * What {@code value} was {@code lag} ago.
   *
   * @param before its value before the start, a formula of the time then and the starting values;
   *     if null, {@code value} at the starting values
   * @param averaged whether it is instead the mean of {@code value} over the last {@code lag}, as
   *     only the survival through a {@link org.forager.core.system.Transfer.Timed} stage is
   */
  record Delay(Expr value, Expr lag, @Nullable Expr before, boolean averaged) implements Expr {
    public Delay(Expr value, Expr lag) {
      this(value, lag, null, false);
    }
  }

  /** The mean over patches of max(0, density - threshold). */
  record Accessible(String patches, Expr threshold) implements Expr {}

  /** A call of a function that a plug-in wrote in Java. */
  record External(String name, ModelFunction function, List<Expr> arguments) implements Expr {
    public External {
      arguments = List.copyOf(arguments);
    }
  }
}
