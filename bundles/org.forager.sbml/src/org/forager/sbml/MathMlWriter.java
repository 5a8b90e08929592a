package org.forager.sbml;

import java.util.List;
import java.util.Set;
import org.forager.core.Numbers;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.expr.Samples;
import org.forager.export.scripts.ExportModel;
import org.forager.export.scripts.SafeNames;

/** Writes formulas as MathML, keeping numbers and truths apart. */
final class MathMlWriter {
  private static final String SYMBOLS = "http://www.sbml.org/sbml/symbols/";

  private final XmlWriter xml;
  private final SafeNames ids;
  private final ExportModel model;

  MathMlWriter(XmlWriter xml, SafeNames ids, ExportModel model) {
    this.xml = xml;
    this.ids = ids;
    this.model = model;
  }

  void value(Expr expr) {
    xml.element("math", () -> number(expr), "xmlns", "http://www.w3.org/1998/Math/MathML");
  }

  void condition(Expr expr) {
    xml.element("math", () -> truth(expr), "xmlns", "http://www.w3.org/1998/Math/MathML");
  }

  private static boolean isTruth(Expr expr) {
    return expr instanceof Expr.Apply apply
        && (apply.op().isComparison() || Set.of(Op.AND, Op.OR, Op.NOT).contains(apply.op()));
  }

  private void truth(Expr expr) {
    write(isTruth(expr) ? expr : Exprs.apply(Op.NE, expr, Expr.ZERO));
  }

  private void number(Expr expr) {
    write(isTruth(expr) ? Exprs.apply(Op.IF, expr, Expr.ONE, Expr.ZERO) : expr);
  }

  private void write(Expr expr) {
    switch (expr) {
      case Expr.Num num when Double.isFinite(num.value()) -> xml.number(Numbers.exact(num.value()));
      case Expr.Num num when num.value() < 0 -> write(Exprs.apply(Op.NEG, Exprs.negative(num)));
      case Expr.Num num -> xml.empty(Double.isNaN(num.value()) ? "notanumber" : "infinity");
      case Expr.Time time -> symbol("time");
      case Expr.Ref ref -> xml.text("ci", ids.of(ref.name()));
      case Expr.Apply apply -> apply(apply.op(), apply.arguments());
      case Expr.Series series -> write(interpolated(series, -1, series.samples().rows()));
      case Expr.Delay delay ->
          xml.element(
              "apply",
              () -> {
                symbol("delay");
                number(delay.value());
                // Before the start SBML lets time run backwards, where Forager holds it at 0.
                number(
                    model.readsTime(delay.value())
                        ? Exprs.apply(Op.MIN, delay.lag(), Expr.TIME)
                        : delay.lag());
              });
      default -> throw new IllegalStateException("This should have been refused: " + expr);
    }
  }

  private void symbol(String name) {
    xml.text("csymbol", name, "encoding", "text", "definitionURL", SYMBOLS + name);
  }

  /** The series between two of its rows, halved at each test so that the formula stays shallow. */
  private static Expr interpolated(Expr.Series series, int from, int to) {
    Samples rows = series.samples();
    if (to - from > 1) {
      int middle = Math.floorDiv(from + to, 2);
      return Exprs.apply(
          Op.IF,
          Exprs.apply(Op.LT, series.time(), Exprs.num(rows.get(middle, 0))),
          interpolated(series, from, middle),
          interpolated(series, middle, to));
    }
    if (from < 0 || to == rows.rows()) {
      return Exprs.num(rows.get(Math.max(from, 0), 1));
    }
    double slope = (rows.get(to, 1) - rows.get(from, 1)) / (rows.get(to, 0) - rows.get(from, 0));
    return Exprs.sum(
        Exprs.num(rows.get(from, 1)),
        Exprs.product(
            Exprs.num(slope), Exprs.difference(series.time(), Exprs.num(rows.get(from, 0)))));
  }

  private void apply(Op op, List<Expr> x) {
    switch (op) {
      case IF ->
          xml.element(
              "piecewise",
              () -> {
                xml.element(
                    "piece",
                    () -> {
                      number(x.get(1));
                      truth(x.get(0));
                    });
                xml.element("otherwise", () -> number(x.get(2)));
              });
      case MOD ->
          write(
              Exprs.difference(
                  x.get(0),
                  Exprs.product(x.get(1), Exprs.apply(Op.FLOOR, new Expr.Apply(Op.DIV, x)))));
      case RESIDENT -> number(x.getFirst());
      // Unlike exp(x) - 1, this keeps its digits near 0.
      case EXPM1 ->
          write(
              Exprs.product(
                  Exprs.apply(Op.TANH, Exprs.quotient(x.getFirst(), Exprs.num(2))),
                  Exprs.sum(new Expr.Apply(Op.EXP, x), Expr.ONE)));
      default ->
          xml.element(
              "apply",
              () -> {
                xml.empty(operator(op));
                x.forEach(op == Op.AND || op == Op.OR || op == Op.NOT ? this::truth : this::number);
              });
    }
  }

  private static String operator(Op op) {
    return switch (op) {
      case ADD -> "plus";
      case MUL -> "times";
      case NEG -> "minus";
      case DIV -> "divide";
      case POW -> "power";
      case LT -> "lt";
      case LE -> "leq";
      case GT -> "gt";
      case GE -> "geq";
      case EQ -> "eq";
      case NE -> "neq";
      case LOG -> "ln";
      case LOG10 -> "log";
      case SQRT -> "root";
      case CEIL -> "ceiling";
      case ASIN, ACOS, ATAN -> "arc" + op.symbol().substring(1);
      default -> op.symbol();
    };
  }
}
