package org.forager.course.compare;

import java.util.List;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Flow;
import org.jspecify.annotations.Nullable;

/**
 * One term of a variable's rate, with its sign; {@code whole} unless it is a piece of a process.
 *
 * @param flow the process that it comes from; null for a term that only the comparison makes
 */
record RateTerm(
    String label, Flow.Kind kind, Expr rate, Place place, boolean whole, @Nullable Flow flow) {
  private static final int MOST_PIECES = 16;

  boolean feeding() {
    return kind == Flow.Kind.FEEDING || kind == Flow.Kind.ASSIMILATION;
  }

  /** Whether its label names a process, not just a position in an equation. */
  boolean named() {
    return kind != Flow.Kind.EQUATION;
  }

  /** The terms that come from multiplying out its brackets. */
  List<RateTerm> pieces() {
    List<Expr> pieces = multipliedOut(rate);
    return pieces.size() == 1
        ? List.of(this)
        : pieces.stream()
            .map(piece -> new RateTerm(label, kind, piece, place, false, flow))
            .toList();
  }

  private static List<Expr> multipliedOut(Expr expr) {
    if (!(expr instanceof Expr.Apply apply)) {
      return List.of(expr);
    }
    List<Expr> x = apply.arguments();
    List<Expr> pieces =
        switch (apply.op()) {
          case ADD -> x.stream().flatMap(term -> multipliedOut(term).stream()).toList();
          case NEG -> multipliedOut(x.getFirst()).stream().map(Exprs::negative).toList();
          case DIV ->
              multipliedOut(x.getFirst()).stream()
                  .map(top -> Exprs.quotient(top, x.get(1)))
                  .toList();
          case MUL -> products(x);
          default -> List.of(expr);
        };
    return pieces.size() > MOST_PIECES ? List.of(expr) : pieces;
  }

  private static List<Expr> products(List<Expr> factors) {
    List<Expr> products = List.of(Expr.ONE);
    for (int i = 0; i < factors.size() && products.size() <= MOST_PIECES; i++) {
      List<Expr> terms = multipliedOut(factors.get(i));
      products =
          products.stream()
              .flatMap(left -> terms.stream().map(right -> Exprs.product(left, right)))
              .toList();
    }
    return products;
  }
}
