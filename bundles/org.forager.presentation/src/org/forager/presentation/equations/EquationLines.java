package org.forager.presentation.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.forager.core.Place;
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Assignment;
import org.forager.core.system.CellGrid;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Symbol;
import org.forager.presentation.equations.Equation.Part;

/** Writes single lines of mathematics: definitions, rates of change, events and sets. */
final class EquationLines {
  static final MathText BECOMES = new MathText(" ->", " \\to");

  private final EquationSystem system;
  private final FormulaWriter writer;

  /** A term before it is written. */
  record Share(SignedFormula value, String label, Place place) {}

  EquationLines(EquationSystem system, FormulaWriter writer) {
    this.system = system;
    this.writer = writer;
  }

  Equation solved(Symbol unknown, Expr residual) {
    List<Expr> sides = Exprs.children(residual);
    MathText scope = MathText.words("solved for ").then(name(unknown));
    return new Equation(
        unknown.name(),
        writer.write(sides.getFirst(), Notation.SUM, unknown.indices()).then(" ="),
        parts(terms(Exprs.negative(sides.getLast()), unknown.place()), unknown.indices()),
        unknown.indices().isEmpty()
            ? scope
            : scope.then(FormulaWriter.COMMA).then(writer.scope(unknown.indices())),
        unknown.place());
  }

  EquationGroup event(Event event) {
    MathText when =
        switch (event.trigger()) {
          case Event.At at ->
              MathText.words("at ")
                  .then("t = ")
                  .then(
                      MathText.join(
                          FormulaWriter.COMMA, at.times().stream().map(writer::write).toList()));
          case Event.Every every ->
              MathText.words("every ")
                  .then(writer.write(every.period()))
                  .then(MathText.words(" from "))
                  .then("t = ")
                  .then(writer.write(every.from()));
          case Event.When turn
              when Chance.source(turn.condition()) instanceof RandomSource.Arrivals random ->
              MathText.words("randomly at the rate ")
                  .then(writer.write(random.rate(Exprs.children(turn.condition()))));
          case Event.When turn
              when turn.condition() instanceof Expr.Delay late && late.before() == null ->
              MathText.words("when ")
                  .then(writer.write(late.value(), Notation.CHOICE, event.symbol().indices()))
                  .then(MathText.words(", after "))
                  .then(writer.write(late.lag()));
          case Event.When turn ->
              MathText.words("when ")
                  .then(writer.write(turn.condition(), Notation.CHOICE, event.symbol().indices()));
        };
    List<Equation> equations = new ArrayList<>();
    for (Assignment change : event.assignments()) {
      List<Binding> over =
          Stream.concat(event.symbol().indices().stream(), change.over().stream()).toList();
      equations.add(
          new Equation(
              change.target().name(),
              writer.write(change.target(), Notation.CHOICE, over).then(BECOMES),
              parts(terms(change.value(), change.place()), over),
              over.isEmpty() ? when : when.then(FormulaWriter.COMMA).then(writer.scope(over)),
              change.place()));
    }
    String remark = equations.size() > 1 ? "All right sides are read before any is assigned." : "";
    return new EquationGroup(
        "Event " + event.symbol().name(), remark, equations, event.symbol().place());
  }

  Equation set(IndexSet set) {
    Symbol symbol = set.symbol();
    List<MathText> members =
        set.members().isEmpty()
            ? List.of(
                writer.write(set.first()), new MathText("...", "\\ldots"), writer.write(set.last()))
            : set.members().stream().map(writer::member).toList();
    MathText braced =
        new MathText("{", "\\{")
            .then(MathText.join(FormulaWriter.COMMA, members))
            .then(new MathText("}", "\\}"));
    if (set.grid() instanceof CellGrid grid) {
      braced =
          MathText.of("[")
              .then(writer.write(grid.low()))
              .then(FormulaWriter.COMMA)
              .then(writer.write(grid.high()))
              .then("]")
              .then(MathText.words(" in "))
              .then(
                  writer.write(
                      system.find(CellGrid.parameter(symbol.name())).orElse(null)
                              instanceof Declaration.Parameter count
                          ? count.value()
                          : grid.cells()))
              .then(MathText.words(" cells"));
    }
    MathText left =
        new MathText(writer.member(symbol.name()).plain(), MathSymbols.piece(symbol.name()))
            .then(" =");
    return new Equation(
        symbol.name(),
        left,
        List.of(new Part("", braced, "", symbol.place())),
        MathText.NOTHING,
        symbol.place());
  }

  Equation definition(Symbol symbol, Expr value, String label) {
    return equation(
        symbol,
        name(symbol).then(" ="),
        label.isEmpty()
            ? terms(value, symbol.place())
            : List.of(new Share(SignedFormula.of(value), label, symbol.place())));
  }

  static List<Share> terms(Expr sum, Place place) {
    return Exprs.terms(sum).stream()
        .map(term -> new Share(SignedFormula.of(term), "", place))
        .toList();
  }

  Equation equation(Symbol symbol, MathText left, List<Share> shares) {
    List<Share> kept = shares.stream().filter(share -> !Exprs.is(share.value().size(), 0)).toList();
    List<Part> parts =
        parts(kept.isEmpty() ? terms(Expr.ZERO, symbol.place()) : kept, symbol.indices());
    return new Equation(symbol.name(), left, parts, writer.scope(symbol.indices()), symbol.place());
  }

  List<Part> parts(List<Share> shares, List<Binding> indices) {
    List<Part> parts = new ArrayList<>();
    for (Share share : shares) {
      String sign = share.value().minus() ? "-" : parts.isEmpty() ? "" : "+";
      int least = shares.size() == 1 && sign.isEmpty() ? Notation.CHOICE : Notation.PRODUCT;
      parts.add(
          new Part(
              sign,
              writer.write(share.value().size(), least, indices),
              share.label(),
              share.place()));
    }
    return parts;
  }

  MathText name(Symbol symbol) {
    return writer.write(symbol.ref());
  }

  MathText rateOf(Symbol symbol) {
    MathText name = name(symbol);
    if (!system.discrete()
        && symbol.indices().stream().anyMatch(index -> system.set(index.set()).grid() != null)) {
      return TransportTerms.slope(name, MathText.of("t")).then(" =");
    }
    String gap = name.latex().startsWith("\\mathrm") ? "\\," : "";
    return system.discrete()
        ? new MathText("next " + name.plain() + " =", name.latex() + "(t + 1) =")
        : new MathText(
            name.plain() + "' =", "\\frac{\\mathrm{d}" + gap + name.latex() + "}{\\mathrm{d}t} =");
  }
}
