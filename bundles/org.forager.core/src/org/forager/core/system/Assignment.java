package org.forager.core.system;

import java.util.List;
import java.util.function.UnaryOperator;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;

/** Gives a parameter or a variable a value, for each value of {@code over}. */
public record Assignment(Expr.Ref target, List<Binding> over, Expr value, Place place) {
  public Assignment {
    over = List.copyOf(over);
  }

  public Assignment map(UnaryOperator<Expr> change) {
    return new Assignment(
        (Expr.Ref) Exprs.mapChildren(target, change), over, change.apply(value), place);
  }
}
