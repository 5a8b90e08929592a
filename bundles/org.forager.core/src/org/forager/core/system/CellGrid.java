package org.forager.core.system;

import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;

/**
 * The equal cells into which an axis of space is cut, numbered from 1. All are constant formulas.
 */
public record CellGrid(Expr low, Expr high, Expr cells) {
  /** The name of the parameter that holds an axis's number of cells, where the model names none. */
  public static String parameter(String axis) {
    return axis + ".cells";
  }

  public Expr length() {
    return Exprs.difference(high, low);
  }

  /** The width of one cell. */
  public Expr width() {
    return Exprs.quotient(length(), cells);
  }

  /**
   * The position of a cell's centre. It is one quotient, which no builder merges with the formula
   * around it, so it can be recognised again.
   */
  public Expr centre(Expr cell) {
    return Exprs.apply(
        Op.DIV,
        Exprs.sum(
            Exprs.product(low, cells), Exprs.product(Exprs.sum(cell, Exprs.num(-0.5)), length())),
        cells);
  }

  /** The share of a cell that lies before a position, or else after it. */
  public Expr share(Expr cell, Expr position, boolean before) {
    Expr part =
        before
            ? Exprs.sum(cellsBefore(position), Expr.ONE, Exprs.negative(cell))
            : Exprs.difference(cell, cellsBefore(position));
    return Exprs.apply(Op.MIN, Expr.ONE, Exprs.apply(Op.MAX, Expr.ZERO, part));
  }

  /** How many cells lie before a position, with a share of the one that holds it. */
  public Expr cellsBefore(Expr position) {
    return Exprs.quotient(Exprs.product(Exprs.difference(position, low), cells), length());
  }
}
