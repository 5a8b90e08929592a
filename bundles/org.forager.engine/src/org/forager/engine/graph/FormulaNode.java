package org.forager.engine.graph;

import java.util.List;
import org.forager.core.expr.Op;

/**
 * A formula in a {@link FormulaGraph}. Equal formulas are one node, so they are computed once. A
 * node is <em>closed</em> if it reads no loop's index, and otherwise stands for one value per
 * index.
 */
public final class FormulaNode {
  private static final int TIME_BIT = 1 << InputArray.values().length;

  /** What a node computes. */
  public enum Kind {
    NUMBER,
    TIME,
    /** The member that a loop is at. */
    INDEX,
    /** An element of a {@link ArrayBlock}; the arguments are subscripts. */
    LOAD,
    /** An {@link Op}; those that take any number of arguments have two. */
    APPLY,
    /** A product that is 0 if its first factor is, even if the second is infinite. */
    CHAIN,
    CALL,
    /** The sum of the argument over one loop. */
    SUM,
    /** An element of the array that is the first argument; the rest are subscripts. */
    AT,
    /** An array of the argument's values over the loops. */
    TABLE,
    /**
     * An array to which the first argument is added, over the loops, at the subscripts that follow.
     */
    SCATTER,
    /** An array one longer than a table's last loop: the sums of its entries before each. */
    SUMS_BEFORE,
    /** The same, of the entries from each on. */
    SUMS_FROM,
    /** A table of two loops, laid out for {@link #PRODUCT}. */
    MATRIX,
    /** An array: the sum over j of matrix[j, i] times table[j]. */
    PRODUCT
  }

  /** The loops that a node runs, and the dimensions of the array that it makes. */
  record Grid(List<Loop> loops, List<IndexRange> extents) {}

  private final Kind kind;
  private final Object detail;
  private final FormulaNode[] arguments;
  private final int hash;
  private final long free;
  private final int needs;
  private final int id;

  FormulaNode(int id, Kind kind, Object detail, FormulaNode[] arguments) {
    this.id = id;
    this.kind = kind;
    this.detail = detail;
    this.arguments = arguments;
    int code = kind.ordinal() * 31 + detail.hashCode();
    long loops = kind == Kind.INDEX ? ((Loop) detail).bit() : 0;
    int reads =
        kind == Kind.TIME ? TIME_BIT : kind == Kind.LOAD ? ((ArrayBlock) detail).source().bit() : 0;
    for (FormulaNode argument : arguments) {
      code = code * 1_000_003 + argument.id;
      loops |= argument.free;
      reads |= argument.needs;
    }
    hash = code;
    free = detail instanceof Grid grid ? loops & ~Loop.mask(grid.loops()) : loops;
    needs = reads;
  }

  /** Greater than that of any argument, so sorting by it gives an order of evaluation. */
  public int id() {
    return id;
  }

  public Kind kind() {
    return kind;
  }

  public int arity() {
    return arguments.length;
  }

  public FormulaNode argument(int position) {
    return arguments[position];
  }

  Object detail() {
    return detail;
  }

  public double number() {
    return (Double) detail;
  }

  public Op op() {
    return (Op) detail;
  }

  public ArrayBlock block() {
    return (ArrayBlock) detail;
  }

  public Callee callee() {
    return (Callee) detail;
  }

  /** The loop of an index or of a sum. */
  public Loop loop() {
    return detail instanceof Loop loop ? loop : loops().getFirst();
  }

  /** The loops that this node runs itself. */
  public List<Loop> loops() {
    return detail instanceof Grid grid ? grid.loops() : List.of();
  }

  /** The dimensions of an array. */
  public List<IndexRange> extents() {
    return ((Grid) detail).extents();
  }

  /** The bits of the loops whose indices it reads. */
  public long free() {
    return free;
  }

  public boolean isClosed() {
    return free == 0;
  }

  public boolean isArray() {
    return kind.compareTo(Kind.TABLE) >= 0;
  }

  public boolean isNumber() {
    return kind == Kind.NUMBER;
  }

  public boolean is(double value) {
    return kind == Kind.NUMBER && number() == value;
  }

  public boolean is(Op op) {
    return detail == op;
  }

  public boolean reads(InputArray source) {
    return (needs & source.bit()) != 0;
  }

  public boolean readsTime() {
    return (needs & TIME_BIT) != 0;
  }

  /** Whether it changes only when a parameter does. */
  public boolean isConstant() {
    return (needs & ~InputArray.PARAMETER.bit()) == 0;
  }

  /** Whether it is made of numbers and indices alone. */
  public boolean isStructural() {
    return needs == 0;
  }

  @Override
  public boolean equals(Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof FormulaNode node)
        || hash != node.hash
        || kind != node.kind
        || arguments.length != node.arguments.length) {
      return false;
    }
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].id != node.arguments[i].id) {
        return false;
      }
    }
    return detail.equals(node.detail);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
