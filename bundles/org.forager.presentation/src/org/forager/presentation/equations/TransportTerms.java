package org.forager.presentation.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.CellGrid;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;
import org.forager.core.system.Transfer;
import org.forager.presentation.equations.Equation.Part;

/**
 * Diffusion and drift as the terms of a partial differential equation, and its boundary conditions.
 */
final class TransportTerms {
  private final FormulaWriter writer;
  private final Symbol symbol;
  private final Transfer.Transport line;
  private final CellGrid grid;
  private final MathText name;
  private final MathText position;

  TransportTerms(
      EquationSystem system, FormulaWriter writer, Symbol symbol, Transfer.Transport line) {
    this.writer = writer;
    this.symbol = symbol;
    this.line = line;
    grid = Objects.requireNonNull(system.set(line.along().set()).grid());
    name = writer.write(symbol.ref());
    position = writer.write(new Expr.Index(line.along().index()));
  }

  /** The derivative of one thing by another. */
  static MathText slope(MathText of, MathText by) {
    return new MathText(
        "∂" + of.plain() + "/∂" + by.plain(),
        "\\frac{\\partial " + of.latex() + "}{\\partial " + by.latex() + "}");
  }

  List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    if (!Exprs.is(line.drift(), 0)) {
      SignedFormula drift = SignedFormula.of(line.drift());
      parts.add(
          new Part(
              drift.minus() ? "+" : "-",
              varies(line.drift())
                  ? slopeOf(times(drift.size(), name))
                  : times(drift.size(), slope(name, position)),
              "drift",
              line.place()));
    }
    if (!Exprs.is(line.diffusion(), 0)) {
      MathText curvature =
          new MathText(
              "∂²" + name.plain() + "/∂" + position.plain() + "²",
              "\\frac{\\partial^{2} " + name.latex() + "}{\\partial " + position.latex() + "^{2}}");
      parts.add(
          new Part(
              "+",
              varies(line.diffusion())
                  ? slopeOf(times(line.diffusion(), slope(name, position)))
                  : times(line.diffusion(), curvature),
              "diffusion",
              line.place()));
    }
    return parts;
  }

  List<Equation> ends() {
    if (line.low().equals(line.high())) {
      return List.of(
          end(
              line.low(),
              writer
                  .write(grid.low())
                  .then(MathText.words(" and "))
                  .then(writer.write(grid.high()))));
    }
    return List.of(
        end(line.low(), writer.write(grid.low())), end(line.high(), writer.write(grid.high())));
  }

  private Equation end(Transfer.End end, MathText at) {
    MathText zero = MathText.of("0");
    MathText spread = times(line.diffusion(), slope(name, position));
    MathText carried = times(line.drift(), name);
    boolean mixes = !Exprs.is(line.diffusion(), 0);
    MathText where = MathText.words("at ").then(position).then(" = ").then(at);
    return switch (end.boundary()) {
      case CLOSED ->
          condition(
              Exprs.is(line.drift(), 0)
                  ? slope(name, position)
                  : mixes ? carried.then(" - ").then(spread) : carried,
              zero,
              "closed: nothing crosses",
              where);
      case OPEN ->
          condition(
              slope(name, position), zero, "open: the drift carries out, and nothing in", where);
      case HELD ->
          condition(
              name, writer.write(end.density(), Notation.CHOICE, symbol.indices()), "held", where);
      case JOINED -> condition(name, MathText.words("the same"), "joined into a ring", where);
    };
  }

  private Equation condition(MathText left, MathText right, String label, MathText where) {
    return new Equation(
        symbol.name(),
        left.then(" ="),
        List.of(new Part("", right, label, line.place())),
        where,
        line.place());
  }

  private boolean varies(Expr rate) {
    return Exprs.contains(rate, new Expr.Index(line.along().index())::equals);
  }

  private MathText times(Expr factor, MathText rest) {
    return Exprs.is(factor, 1)
        ? rest
        : writer
            .write(factor, Notation.POWER, symbol.indices())
            .then(new MathText(" * ", " \\, "))
            .then(rest);
  }

  private MathText slopeOf(MathText inner) {
    return slope(MathText.NOTHING, position)
        .then(new MathText(" (", "\\left("))
        .then(inner)
        .then(new MathText(")", "\\right)"));
  }
}
