package org.forager.teaching.equations;

import java.util.List;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;

/** A formula with the minus signs of its factors taken out in front. */
public record Signed(boolean minus, Expr size) {
  public static Signed of(Expr expr) {
    if (expr instanceof Expr.Num(double value) && value < 0) {
      return new Signed(true, Exprs.num(-value));
    }
    if (expr instanceof Expr.Apply(Op op, List<Expr> arguments)) {
      if (op == Op.NEG) {
        return of(arguments.getFirst()).negated();
      }
      if (op == Op.DIV) {
        Signed top = of(arguments.getFirst());
        return new Signed(top.minus, Exprs.quotient(top.size, arguments.get(1)));
      }
      if (op == Op.MUL) {
        List<Signed> factors = arguments.stream().map(Signed::of).toList();
        return new Signed(
            factors.stream().filter(Signed::minus).count() % 2 == 1,
            Exprs.product(factors.stream().map(Signed::size).toArray(Expr[]::new)));
      }
    }
    return new Signed(false, expr);
  }

  Signed negated() {
    return new Signed(!minus, size);
  }
}
