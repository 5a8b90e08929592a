package org.forager.presentation.equations;

import java.util.List;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;

/** Formulas as a textbook sets them. It needs only amsmath. */
final class LatexNotation extends Notation {
  private int scripts;

  LatexNotation(MathSymbols letters) {
    super(letters);
  }

  @Override
  String bracketed(String text) {
    return "\\left(" + text + "\\right)";
  }

  @Override
  String member(String name) {
    return TexEscaping.word(name);
  }

  @Override
  Piece piece(Expr expr) {
    return switch (expr) {
      case Expr.Num(double value) -> number(value);
      case Expr.Time time -> atom("t");
      case Expr.Index index -> atom(MathSymbols.piece(index.name()));
      case Expr.Ref ref -> atom(letters.latex(ref.name(), subscripts(ref)));
      case Expr.Apply apply -> apply(apply);
      case Expr.SumOver(Binding over, Expr body) ->
          new Piece("\\sum_{" + range(over) + "} " + write(body, PRODUCT, List.of(over)), PRODUCT);
      case Expr.Fold(Op op, Binding over, Expr body) ->
          new Piece(
              sign(op) + "_{" + range(over) + "} " + write(body, PRODUCT, List.of(over)), PRODUCT);
      case Expr.Choose list ->
          atom(bracketed(joined(list.items(), ",\\, ", OR)) + "_{" + script(list.position()) + "}");
      case Expr.Lookup cell ->
          atom(
              "["
                  + TexEscaping.word(letters.source(cell.table()))
                  + "]_{"
                  + script(cell.row())
                  + ","
                  + script(cell.column())
                  + "}");
      case Expr.Series series ->
          call(
              "[" + TexEscaping.word(letters.source(series.samples())) + "]",
              List.of(series.time()));
      case Expr.Delay delay -> delay(delay);
      case Expr.Accessible food -> atom(mean(write(EquationGroups.aboveThreshold(food), CHOICE)));
      case Expr.External call when call.function() instanceof RandomSource.WhiteNoise noise ->
          new Piece(write(noise.sigma(call.arguments()), PRODUCT) + "\\,\\dot{W}", PRODUCT);
      case Expr.External call when call.function() instanceof RandomSource.Driver driver -> {
        String word = driver.red() ? "memory" : "every";
        yield new Piece(
            call(TexEscaping.word(call.name()), driver.parameters(call.arguments())).text()
                + "\\;"
                + TexEscaping.word(word)
                + "\\;"
                + write(driver.interval(call.arguments()), PRODUCT),
            SUM);
      }
      case Expr.External call -> call(TexEscaping.word(call.name()), call.arguments());
    };
  }

  @Override
  Piece bounded(BoundedSum sum) {
    String index = MathSymbols.piece(sum.over().index());
    String body = write(sum.body(), PRODUCT, List.of(sum.over()));
    String ends = script(sum.low()) + "}^{" + script(sum.high()) + "} ";
    return new Piece(
        sum.along() != null
            ? "\\int_{" + ends + body + " \\, \\mathrm{d}" + index
            : sign(sum.op()) + "_{" + index + " = " + ends + body,
        PRODUCT);
  }

  private static String sign(Op op) {
    return op == Op.ADD ? "\\sum" : op == Op.MUL ? "\\prod" : "\\" + op.symbol();
  }

  @Override
  String times(List<String> factors) {
    return String.join(" \\cdot ", factors).replace(" \\cdot \\int", " \\int");
  }

  static String range(Binding binding) {
    return MathSymbols.piece(binding.index()) + " \\in " + MathSymbols.piece(binding.set());
  }

  static String mean(String text) {
    return "\\left\\langle " + text + "\\right\\rangle";
  }

  private Piece number(double value) {
    if (value == Math.PI && !letters.has("pi") && !letters.has("π")) {
      return atom("\\pi");
    }
    String digits = digits(value);
    return new Piece(
        TexEscaping.number(digits), value < 0 ? SUM : digits.contains("e") ? PRODUCT : ATOM);
  }

  private Piece delay(Expr.Delay delay) {
    Expr then = Exprs.difference(Expr.TIME, delay.lag());
    if (delay.averaged()) {
      return atom(mean(write(delay.value(), CHOICE)) + "_{" + script(then) + "}^{t}");
    } else if (delay.before() != null) {
      return cases(
          (Expr.Apply)
              Exprs.apply(
                  Op.IF,
                  Exprs.apply(Op.GE, Expr.TIME, delay.lag()),
                  new Expr.Delay(delay.value(), delay.lag()),
                  new Expr.Delay(
                      Exprs.rewrite(
                          delay.before(), part -> part instanceof Expr.Time ? then : part),
                      Expr.TIME)));
    } else if (delay.lag().equals(Expr.TIME)) {
      return atom(
          Exprs.names(delay.value()).stream().noneMatch(letters::varies)
              ? write(delay.value(), POWER)
              : "\\left[" + write(delay.value(), CHOICE) + "\\right]_{t = 0}");
    }
    return delay.value() instanceof Expr.Ref ref && letters.varies(ref.name())
        ? new Piece(write(ref, ATOM) + "(" + script(then) + ")", POWER)
        : new Piece(
            "\\left[" + write(delay.value(), CHOICE) + "\\right]_{" + script(then) + "}", POWER);
  }

  private Piece apply(Expr.Apply apply) {
    List<Expr> x = apply.arguments();
    Expr first = x.getFirst();
    return switch (apply.op()) {
      case ADD -> sum(x);
      case NEG -> sum(List.of(apply));
      case MUL -> SignedFormula.of(apply).minus() ? sum(List.of(apply)) : product(x);
      case DIV -> SignedFormula.of(apply).minus() ? sum(List.of(apply)) : fraction(first, x.get(1));
      case POW -> new Piece("{" + write(first, ATOM) + "}^{" + script(x.get(1)) + "}", POWER);
      case LT, GT -> comparison(first, apply.op().symbol(), x.get(1));
      case LE -> comparison(first, "\\le", x.get(1));
      case GE -> comparison(first, "\\ge", x.get(1));
      case EQ -> comparison(first, "=", x.get(1));
      case NE -> comparison(first, "\\ne", x.get(1));
      case AND -> new Piece(joined(x, " \\text{ and } ", NOT), AND);
      case OR -> new Piece(joined(x, " \\text{ or } ", NOT), OR);
      case NOT -> new Piece("\\text{not } " + write(first, ATOM), NOT);
      case IF -> cases(apply);
      case EXP -> exponential(first);
      case EXPM1 -> new Piece(exponential(first).text() + " - 1", SUM);
      case SQRT -> new Piece("\\sqrt{" + write(first, CHOICE) + "}", POWER);
      case ABS -> atom("\\left|" + write(first, CHOICE) + "\\right|");
      case FLOOR -> atom("\\left\\lfloor " + write(first, CHOICE) + "\\right\\rfloor");
      case CEIL -> atom("\\left\\lceil " + write(first, CHOICE) + "\\right\\rceil");
      case LOG -> call("\\mathrm{ln}", x);
      case LOG10 -> call("\\mathrm{log}_{10}", x);
      case ASIN, ACOS, ATAN -> call("\\mathrm{arc" + apply.op().symbol().substring(1) + "}", x);
      default -> call("\\mathrm{" + apply.op().symbol() + "}", x);
    };
  }

  private Piece fraction(Expr top, Expr bottom) {
    return scripts > 0
        ? new Piece(factor(top, false) + "/" + write(bottom, POWER), PRODUCT)
        : new Piece("\\frac{" + write(top, CHOICE) + "}{" + write(bottom, CHOICE) + "}", POWER);
  }

  private Piece product(List<Expr> factors) {
    StringBuilder text = new StringBuilder();
    String before = "";
    for (int i = 0; i < factors.size(); i++) {
      String next = factor(factors.get(i), i == factors.size() - 1);
      if (i > 0) {
        // Side by side, 2 and 3 would read as 23, 2 and 1/2 as 2.5, and two words as one.
        boolean numeral = Character.isDigit(next.charAt(0));
        boolean mixed = next.startsWith("\\frac") && Character.isDigit(before.charAt(0));
        boolean word =
            isWord(before) && (next.startsWith("\\mathrm") || next.startsWith("\\left("));
        text.append(numeral || mixed || word ? " \\cdot " : " \\, ");
      }
      text.append(next);
      before = next;
    }
    return new Piece(text.toString(), PRODUCT);
  }

  private static boolean isWord(String text) {
    return text.startsWith("\\mathrm") && !text.endsWith(")");
  }

  /** A sum's sign, or a slash, would seem to take in the factors after it. */
  private String factor(Expr expr, boolean last) {
    return write(expr, !last && isOpen(expr) ? ATOM : PRODUCT);
  }

  private boolean isOpen(Expr expr) {
    return expr instanceof Expr.SumOver
        || expr instanceof Expr.Fold
        || (expr instanceof Expr.Apply(Op op, List<Expr> x)
            && ((op == Op.IF && !isOnIndices(x))
                || (op == Op.DIV && scripts > 0)
                || (op == Op.MUL && isOpen(x.getLast()))));
  }

  private Piece exponential(Expr power) {
    boolean tall =
        Exprs.contains(
            power,
            part ->
                part instanceof Expr.SumOver
                    || (part instanceof Expr.Apply apply
                        && List.of(Op.DIV, Op.IF, Op.EXP).contains(apply.op())));
    return tall || letters.has("e")
        ? call("\\mathrm{exp}", List.of(power))
        : new Piece("e^{" + script(power) + "}", POWER);
  }

  private Piece cases(Expr.Apply choice) {
    if (Exprs.is(choice.arguments().get(1), 1) && Exprs.is(choice.arguments().get(2), 0)) {
      return atom("\\mathbf{1}_{" + script(choice.arguments().getFirst()) + "}");
    }
    Expr condition = choice.arguments().getFirst();
    if (isOnIndices(choice.arguments())) {
      return product(
          List.of(choice.arguments().get(1), Exprs.apply(Op.IF, condition, Expr.ONE, Expr.ZERO)));
    }
    StringBuilder text = new StringBuilder("\\begin{cases} ");
    Expr rest = choice;
    while (rest instanceof Expr.Apply(Op op, List<Expr> x) && op == Op.IF) {
      text.append(
          "{" + write(x.get(1), CHOICE) + "} & \\text{if } " + write(x.get(0), OR) + " \\\\ ");
      rest = x.get(2);
    }
    return new Piece(
        text + "{" + write(rest, CHOICE) + "} & \\text{otherwise} \\end{cases}", PRODUCT);
  }

  /** Whether an {@code if} only picks some elements, and is 0 for the others. */
  private boolean isOnIndices(List<Expr> choice) {
    Expr condition = choice.getFirst();
    return Exprs.is(choice.get(2), 0)
        && Exprs.contains(condition, Expr.Index.class::isInstance)
        && !Exprs.contains(condition, Expr.Time.class::isInstance)
        && Exprs.names(condition).stream().noneMatch(letters::varies);
  }

  private String script(Expr expr) {
    scripts++;
    String text = write(expr, CHOICE);
    scripts--;
    return text;
  }

  private Piece call(String name, List<Expr> arguments) {
    return new Piece(name + "\\!" + bracketed(joined(arguments, ",\\, ", CHOICE)), POWER);
  }

  private static Piece atom(String text) {
    return new Piece(text, ATOM);
  }
}
