package org.forager.teaching.equations;

import java.util.List;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.system.EquationSystem;

/** Writes the formulas of one model in both notations. Not thread-safe. */
final class Scribe {
  static final Written COMMA = new Written(", ", ",\\; ");

  private final PlainNotation plain;
  private final LatexNotation latex;

  Scribe(EquationSystem system) {
    Letters letters = new Letters(system);
    plain = new PlainNotation(letters);
    latex = new LatexNotation(letters);
  }

  Written write(Expr expr) {
    return write(expr, Notation.CHOICE, List.of());
  }

  Written write(Expr expr, int least, List<Binding> indices) {
    return new Written(plain.write(expr, least, indices), latex.write(expr, least, indices));
  }

  /** "for i in herd", or nothing. */
  Written scope(List<Binding> indices) {
    List<Written> ranges =
        indices.stream()
            .map(
                over ->
                    new Written(
                        plain.member(over.index()) + " in " + plain.member(over.set()),
                        LatexNotation.range(over)))
            .toList();
    return ranges.isEmpty()
        ? Written.NOTHING
        : Written.words("for ").then(Written.join(COMMA, ranges));
  }

  Written member(String name) {
    return new Written(plain.member(name), latex.member(name));
  }
}
