package org.forager.core.system;

import java.util.List;
import java.util.function.UnaryOperator;
import org.forager.core.Place;
import org.forager.core.expr.Expr;

/** A formula and the line that it came from. */
public record Term(Expr value, Place place) {
  Term map(UnaryOperator<Expr> change) {
    return new Term(change.apply(value), place);
  }

  static List<Term> mapAll(List<Term> terms, UnaryOperator<Expr> change) {
    return terms.stream().map(term -> term.map(change)).toList();
  }
}
