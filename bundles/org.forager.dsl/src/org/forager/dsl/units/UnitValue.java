package org.forager.dsl.units;

import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.units.Unit;

/** A formula with what is known of its unit. */
public record UnitValue(Expr expr, InferredUnit measure) {
  /** Stands in for a formula whose mistake has been reported. */
  public static final UnitValue BROKEN =
      new UnitValue(new Expr.Num(Double.NaN), InferredUnit.UNCHECKED);

  /** The same amount in another unit of the same dimensions. */
  public UnitValue in(Unit unit) {
    return new UnitValue(scaled(measure.unit().in(unit)), measure.in(unit));
  }

  Expr scaled(double factor) {
    if (factor == 1) {
      return expr;
    }
    double divisor = Unit.tidy(1 / factor);
    boolean divides = factor < 1 && divisor == Math.rint(divisor);
    if (expr instanceof Expr.Num number) {
      return Exprs.num(divides ? number.value() / divisor : number.value() * factor);
    }
    if (expr instanceof Expr.Apply apply && apply.op() == Op.NEG) {
      return Exprs.negative(new UnitValue(apply.arguments().getFirst(), measure).scaled(factor));
    }
    return divides
        ? Exprs.quotient(expr, Exprs.num(divisor))
        : Exprs.product(Exprs.num(factor), expr);
  }
}
