package org.forager.presentation.equations;

import java.util.List;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;

/** A formula with the minus signs of its factors taken out in front. */
public record SignedFormula(boolean minus, Expr size) {
  public static SignedFormula of(Expr expr) {
    if (expr instanceof Expr.Num(double value) && value < 0) {
      return new SignedFormula(true, Exprs.num(-value));
    }
    if (expr instanceof Expr.Apply(Op op, List<Expr> arguments)) {
      if (op == Op.NEG) {
        return of(arguments.getFirst()).negated();
      }
      if (op == Op.DIV) {
        SignedFormula top = of(arguments.getFirst());
        return new SignedFormula(top.minus, Exprs.quotient(top.size, arguments.get(1)));
      }
      if (op == Op.MUL) {
        List<SignedFormula> factors = arguments.stream().map(SignedFormula::of).toList();
        return new SignedFormula(
            factors.stream().filter(SignedFormula::minus).count() % 2 == 1,
            Exprs.product(factors.stream().map(SignedFormula::size).toArray(Expr[]::new)));
      }
    }
    return new SignedFormula(false, expr);
  }

  SignedFormula negated() {
    return new SignedFormula(!minus, size);
  }
}
