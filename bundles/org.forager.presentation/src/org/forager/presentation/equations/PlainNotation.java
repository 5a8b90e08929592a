package org.forager.presentation.equations;

import java.util.List;
import java.util.regex.Pattern;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.CellGrid;

/** Formulas much as a model writes them. */
final class PlainNotation extends Notation {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.′]*");

  PlainNotation(MathSymbols letters) {
    super(letters);
  }

  @Override
  String bracketed(String text) {
    return "(" + text + ")";
  }

  @Override
  String member(String name) {
    return NAME.matcher(name).matches() ? name : "`" + name + "`";
  }

  @Override
  Piece piece(Expr expr) {
    return switch (expr) {
      case Expr.Num(double value) ->
          new Piece(
              value == Math.PI && !letters.has("pi") ? "pi" : digits(value),
              value < 0 ? SUM : ATOM);
      case Expr.Time time -> atom("t");
      case Expr.Index index -> atom(member(index.name()));
      case Expr.Ref ref ->
          atom(
              member(ref.name())
                  + (ref.subscripts().isEmpty()
                      ? ""
                      : "[" + String.join(", ", subscripts(ref)) + "]"));
      case Expr.Apply apply -> apply(apply);
      case Expr.SumOver(Binding over, Expr body) -> over("sum", over, body);
      case Expr.Fold fold -> over(fold.word(), fold.over(), fold.body());
      case Expr.Choose list ->
          atom(
              "["
                  + joined(list.items(), ", ", CHOICE)
                  + "]["
                  + write(list.position(), CHOICE)
                  + "]");
      case Expr.Lookup cell ->
          call("table(" + letters.source(cell.table()) + ")", List.of(cell.row(), cell.column()));
      case Expr.Series series ->
          call("series(" + letters.source(series.samples()) + ")", List.of(series.time()));
      case Expr.Delay delay ->
          call(delay.averaged() ? "meanOverLast" : "delay", Exprs.children(delay));
      case Expr.Accessible food -> call("mean", List.of(EquationGroups.aboveThreshold(food)));
      case Expr.External call when call.function() instanceof RandomSource.WhiteNoise noise ->
          new Piece(write(noise.sigma(call.arguments()), PRODUCT) + " * dW/dt", PRODUCT);
      case Expr.External call when call.function() instanceof RandomSource.Driver driver -> {
        String word = driver.red() ? "memory" : "every";
        yield new Piece(
            call(call.name(), driver.parameters(call.arguments())).text()
                + " "
                + word
                + " "
                + write(driver.interval(call.arguments()), PRODUCT),
            SUM);
      }
      case Expr.External call -> call(call.name(), call.arguments());
    };
  }

  @Override
  Piece bounded(BoundedSum sum) {
    CellGrid axis = sum.along();
    String range =
        axis == null
            ? write(sum.low(), SUM) + " .. " + write(sum.high(), SUM)
            : member(sum.over().set())
                + (sum.low().equals(axis.low()) ? "" : " from " + write(sum.low(), SUM))
                + (sum.high().equals(axis.high()) ? "" : " to " + write(sum.high(), SUM));
    String word =
        axis != null
            ? "integral"
            : sum.op() == Op.ADD ? "sum" : sum.op() == Op.MUL ? "product" : sum.op().symbol();
    return atom(
        word
            + "("
            + member(sum.over().index())
            + " in "
            + range
            + ": "
            + write(sum.body(), CHOICE, List.of(sum.over()))
            + ")");
  }

  @Override
  String times(List<String> factors) {
    return String.join(" * ", factors);
  }

  private Piece over(String word, Binding over, Expr body) {
    return atom(
        word
            + "("
            + member(over.index())
            + " in "
            + member(over.set())
            + ": "
            + write(body, CHOICE, List.of(over))
            + ")");
  }

  private Piece apply(Expr.Apply apply) {
    List<Expr> x = apply.arguments();
    return switch (apply.op()) {
      case ADD -> sum(x);
      case NEG -> sum(List.of(apply));
      case MUL -> new Piece(joined(x, " * ", PRODUCT), PRODUCT);
      case DIV -> new Piece(write(x.get(0), PRODUCT) + " / " + write(x.get(1), POWER), PRODUCT);
      case POW -> new Piece(write(x.get(0), ATOM) + "^" + write(x.get(1), ATOM), POWER);
      case LT, LE, GT, GE, EQ, NE -> comparison(x.get(0), apply.op().symbol(), x.get(1));
      case AND -> new Piece(joined(x, " and ", NOT), AND);
      case OR -> new Piece(joined(x, " or ", AND), OR);
      case NOT -> new Piece("not " + write(x.get(0), ATOM), NOT);
      case IF ->
          new Piece(
              "if "
                  + write(x.get(0), OR)
                  + " then "
                  + write(x.get(1), OR)
                  + " else "
                  + write(x.get(2), CHOICE),
              CHOICE);
      default -> call(apply.op().symbol(), x);
    };
  }

  private Piece call(String name, List<Expr> arguments) {
    return atom(name + "(" + joined(arguments, ", ", CHOICE) + ")");
  }

  private static Piece atom(String text) {
    return new Piece(text, ATOM);
  }
}
