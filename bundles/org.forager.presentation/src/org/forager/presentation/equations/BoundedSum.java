package org.forager.presentation.equations;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.CellGrid;
import org.forager.core.system.EquationSystem;
import org.jspecify.annotations.Nullable;

/**
 * A sum or an integral as it was written, recognised in what it was lowered to: a sum over a range
 * that is guarded by its ends, or the midpoint rule along an axis.
 *
 * @param op what joins the terms
 * @param along the axis of an integral; null for a range
 */
record BoundedSum(Op op, Binding over, Expr low, Expr high, Expr body, @Nullable CellGrid along) {
  /** Whether a set only holds a range, and so is no part of the model's text. */
  static boolean isRange(String set) {
    return set.contains(" .. ");
  }

  /** Null if the formula is no sum or fold over a range. */
  static @Nullable BoundedSum ofRange(Expr formula, EquationSystem system) {
    Binding over =
        formula instanceof Expr.SumOver sum
            ? sum.over()
            : formula instanceof Expr.Fold fold ? fold.over() : null;
    if (over == null || !isRange(over.set())) {
      return null;
    }
    Expr[] ends = {system.set(over.set()).first(), system.set(over.set()).last()};
    Expr body = Exprs.children(formula).getFirst();
    Expr neutral = Exprs.num(formula instanceof Expr.Fold fold ? fold.neutral() : 0);
    for (int side = 0; side < 2; side++) {
      Expr end =
          ends[side] instanceof Expr.Fold
              ? bound(body, side == 0 ? Op.GE : Op.LE, over, neutral)
              : null;
      if (end != null) {
        ends[side] = end;
        body = Exprs.children(body).get(1);
      }
    }
    return new BoundedSum(
        formula instanceof Expr.Fold fold ? fold.op() : Op.ADD, over, ends[0], ends[1], body, null);
  }

  /** Null unless the first factor is the width of a cell and the second a sum over those cells. */
  static @Nullable BoundedSum ofIntegral(Expr width, Expr sum, EquationSystem system) {
    List<Expr> terms = Exprs.terms(sum);
    if (!(terms.getFirst() instanceof Expr.SumOver(Binding over, Expr body))
        || !(system.set(over.set()).grid() instanceof CellGrid grid)
        || !grid.width().equals(width)) {
      return null;
    }
    BoundedSum first = stretch(over, body, grid);
    int used =
        first.low().equals(grid.low()) && first.high().equals(grid.high())
            ? 1
            : isHalved(body, over) ? 2 : 1;
    if (terms.size() == used) {
      return first;
    }
    // From one position to another is the difference of two integrals from the start.
    return terms.size() == used + 1
            && terms.getLast() instanceof Expr.Apply(Op op, List<Expr> x)
            && op == Op.NEG
            && ofIntegral(width, x.getFirst(), system) instanceof BoundedSum before
            && before.body().equals(first.body())
        ? new BoundedSum(Op.ADD, over, before.high(), first.high(), first.body(), grid)
        : null;
  }

  private static boolean isHalved(Expr body, Binding over) {
    return bound(body, Op.LT, over, Expr.ZERO) != null
        || bound(body, Op.GT, over, Expr.ZERO) != null;
  }

  private static BoundedSum stretch(Binding over, Expr body, CellGrid grid) {
    if (bound(body, Op.LT, over, Expr.ZERO) instanceof Expr.Index to) {
      return new BoundedSum(
          Op.ADD, over, grid.low(), grid.centre(to), Exprs.children(body).get(1), grid);
    } else if (bound(body, Op.GT, over, Expr.ZERO) instanceof Expr.Index from) {
      return new BoundedSum(
          Op.ADD, over, grid.centre(from), grid.high(), Exprs.children(body).get(1), grid);
    }
    List<Expr> factors =
        body instanceof Expr.Apply(Op op, List<Expr> x) && op == Op.MUL ? x : List.of(body);
    Expr rest = Exprs.product(factors.subList(1, factors.size()).toArray(Expr[]::new));
    Expr cell = new Expr.Index(over.index());
    for (Expr position : positions(factors.getFirst(), grid)) {
      for (boolean before : new boolean[] {true, false}) {
        if (grid.share(cell, position, before).equals(factors.getFirst())) {
          return new BoundedSum(
              Op.ADD,
              over,
              before ? grid.low() : position,
              before ? position : grid.high(),
              rest,
              grid);
        }
      }
    }
    return new BoundedSum(Op.ADD, over, grid.low(), grid.high(), body, grid);
  }

  /** The formulas that a part of this one may be {@link CellGrid#cellsBefore} of. */
  private static List<Expr> positions(Expr formula, CellGrid grid) {
    List<Expr> found = new ArrayList<>();
    Exprs.rewrite(
        formula,
        part -> {
          if (part instanceof Expr.Apply(Op op, List<Expr> x)
              && op == Op.MUL
              && x.getLast().equals(grid.cells())) {
            List<Expr> terms =
                Exprs.terms(Exprs.product(x.subList(0, x.size() - 1).toArray(Expr[]::new)));
            found.add(Exprs.sum(terms));
            found.add(Exprs.sum(terms.subList(0, terms.size() - 1)));
          }
          return part;
        });
    return found;
  }

  /** The b of {@code if index op b then ... else neutral}, or null. */
  private static @Nullable Expr bound(Expr body, Op wanted, Binding over, Expr neutral) {
    return body instanceof Expr.Apply(Op op, List<Expr> x)
            && op == Op.IF
            && x.get(2).equals(neutral)
            && x.getFirst() instanceof Expr.Apply(Op test, List<Expr> sides)
            && test == wanted
            && sides.getFirst().equals(new Expr.Index(over.index()))
        ? sides.getLast()
        : null;
  }
}
