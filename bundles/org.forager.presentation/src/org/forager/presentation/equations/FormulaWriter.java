package org.forager.presentation.equations;

import java.util.List;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.system.EquationSystem;

/** Writes the formulas of one model in both notations. Not thread-safe. */
final class FormulaWriter {
  static final MathText COMMA = new MathText(", ", ",\\; ");

  private final PlainNotation plain;
  private final LatexNotation latex;

  FormulaWriter(EquationSystem system) {
    MathSymbols letters = new MathSymbols(system);
    plain = new PlainNotation(letters);
    latex = new LatexNotation(letters);
  }

  MathText write(Expr expr) {
    return write(expr, Notation.CHOICE, List.of());
  }

  MathText write(Expr expr, int least, List<Binding> indices) {
    return new MathText(plain.write(expr, least, indices), latex.write(expr, least, indices));
  }

  /** "for i in herd", or nothing. */
  MathText scope(List<Binding> indices) {
    List<MathText> ranges =
        indices.stream()
            .map(
                over ->
                    new MathText(
                        plain.member(over.index()) + " in " + plain.member(over.set()),
                        LatexNotation.range(over)))
            .toList();
    return ranges.isEmpty()
        ? MathText.NOTHING
        : MathText.words("for ").then(MathText.join(COMMA, ranges));
  }

  MathText member(String name) {
    return new MathText(plain.member(name), latex.member(name));
  }
}
