package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.units.Unit;
import org.forager.dsl.crm.Chain;
import org.forager.dsl.crm.Conditional;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.NumberLiteral;
import org.forager.dsl.crm.Power;
import org.forager.dsl.crm.Prefix;
import org.forager.dsl.crm.Quantity;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.Measure;
import org.forager.dsl.units.Site;
import org.forager.dsl.units.Value;
import org.jspecify.annotations.Nullable;

/** Lowers the operators, and infers the units of their results. */
final class Operators {
  private final Workshop shop;
  private final Formulas formulas;
  private final Map<Expr, List<Unit>> raised = new HashMap<>();

  Operators(Workshop shop, Formulas formulas) {
    this.shop = shop;
    this.formulas = formulas;
  }

  Value chain(Chain chain, Frame frame, @Nullable Measure hint) {
    if (chain.getOperators().isEmpty()
        || chain.getOperands().size() != chain.getOperators().size() + 1) {
      return Value.BROKEN;
    }
    return switch (chain.getOperators().getFirst()) {
      case "+", "-" -> sum(chain, frame, hint);
      case "*", "/" -> product(chain, frame);
      case "and" -> logic(Op.AND, chain, frame);
      case "or" -> logic(Op.OR, chain, frame);
      default -> comparison(chain, frame);
    };
  }

  Value prefix(Prefix prefix, Frame frame, @Nullable Measure hint) {
    if ("not".equals(prefix.getOperator())) {
      return new Value(
          Exprs.apply(Op.NOT, formulas.operand(prefix.getOperand(), frame, null).expr()),
          Measure.BARE);
    }
    Value value = formulas.lower(prefix.getOperand(), frame, hint);
    return "-".equals(prefix.getOperator())
        ? new Value(Exprs.negative(value.expr()), value.measure())
        : value;
  }

  Value choice(Conditional choice, Frame frame, @Nullable Measure hint) {
    Expr condition = formulas.operand(choice.getCondition(), frame, null).expr();
    List<Value> branches =
        List.of(
            formulas.operand(choice.getWhenTrue(), frame.guarded(condition), hint),
            formulas.operand(
                choice.getWhenFalse(), frame.guarded(Exprs.apply(Op.NOT, condition)), hint));
    if (choice.getWhenTrue() == null || choice.getWhenFalse() == null) {
      return Value.BROKEN;
    }
    return formulas.joined(
        branches,
        List.of(choice.getWhenTrue(), choice.getWhenFalse()),
        frame,
        hint,
        exprs -> Exprs.apply(Op.IF, condition, exprs.get(0), exprs.get(1)));
  }

  Value power(Power power, Frame frame) {
    Value base = formulas.operand(power.getBase(), frame, null);
    Expr exponent = formulas.in(power.getExponent(), frame, Measure.PURE, "an exponent must be");
    Expr expr = Exprs.apply(Op.POW, base.expr(), exponent);
    double number = literal(exponent);
    Measure measure = base.measure();
    if (Double.isFinite(number)) {
      return new Value(expr, Measure.BARE.times(measure, number));
    }
    if (measure.unit().isOne()) {
      return new Value(expr, measure.isUnchecked() ? measure.times(Measure.UNCHECKED, 1) : measure);
    }
    // The unit of W^b changes with b, so it cannot be checked; but R^n and K^n must share a scale.
    List<Unit> bases = raised.computeIfAbsent(exponent, key -> new ArrayList<>());
    Unit like = bases.stream().filter(measure.unit()::converts).findFirst().orElse(null);
    if (like == null) {
      bases.add(measure.unit());
    } else if (like.in(measure.unit()) != 1) {
      Site site = frame.site(power);
      shop.report()
          .error(
              "unit-mismatch",
              site.subject()
                  + " is a power of ["
                  + measure.unit()
                  + "], while the same power is taken of ["
                  + like
                  + "] elsewhere. A power that is no plain number is not converted: divide first, as in (R / K)^n, or use one unit.",
              site.place());
    }
    return new Value(expr, Measure.UNCHECKED);
  }

  /** The value of a formula of numbers alone, and otherwise NaN. */
  private static double literal(Expr expr) {
    if (!(expr instanceof Expr.Apply apply)) {
      return expr instanceof Expr.Num number ? number.value() : Double.NaN;
    }
    double[] values = new double[apply.arguments().size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = literal(apply.arguments().get(i));
      if (Double.isNaN(values[i])) {
        return Double.NaN;
      }
    }
    return apply.op().apply(values);
  }

  private Value sum(Chain chain, Frame frame, @Nullable Measure hint) {
    return formulas.joined(
        operands(chain, frame, hint),
        chain.getOperands(),
        frame,
        hint,
        terms -> {
          for (int i = 1; i < terms.size(); i++) {
            if (chain.getOperators().get(i - 1).equals("-")) {
              terms.set(i, Exprs.apply(Op.NEG, terms.get(i)));
            }
          }
          return new Expr.Apply(Op.ADD, terms);
        });
  }

  private Value product(Chain chain, Frame frame) {
    List<Value> values = operands(chain, frame, null);
    Expr first = values.getFirst().expr();
    // The sign of -r * x goes in front, so that the term shows as a loss.
    boolean negative =
        chain.getOperands().getFirst() instanceof Prefix prefix && "-".equals(prefix.getOperator());
    List<Expr> factors = new ArrayList<>(List.of(negative ? Exprs.negative(first) : first));
    Measure measure = values.getFirst().measure();
    for (int i = 1; i < values.size(); i++) {
      Value value = values.get(i);
      boolean divides = chain.getOperators().get(i - 1).equals("/");
      measure = measure.times(value.measure(), divides ? -1 : 1);
      if (divides) {
        warnOfDividedUnit(chain.getOperands().get(i - 1), chain.getOperands().get(i), frame);
        factors = new ArrayList<>(List.of(Exprs.apply(Op.DIV, multiplied(factors), value.expr())));
      } else {
        factors.add(value.expr());
      }
    }
    Value product =
        new Value(
            negative ? Exprs.apply(Op.NEG, multiplied(factors)) : multiplied(factors), measure);
    return shop.converter()
        .settled(measure.isKnown() ? product.in(measure.unit().simplified()) : product);
  }

  private void warnOfDividedUnit(Expression above, Expression below, Frame frame) {
    Expression number = above instanceof Prefix prefix ? prefix.getOperand() : above;
    if (number instanceof NumberLiteral
        && below instanceof Quantity quantity
        && quantity.getAmount() instanceof NumberLiteral divisor
        && quantity.getUnit() != null
        && !SourceText.quote(quantity.getUnit()).equals("1")
        && frame.call() == null) {
      String fraction = SourceText.quote(number) + " / " + divisor.getText();
      String unit = " [" + SourceText.quote(quantity.getUnit()) + "]";
      Place start = SourceText.place(number);
      Place place =
          SourceText.of(number)
              .place(start.offset(), SourceText.after(below).offset() - start.offset());
      String whole = "(" + fraction + ")" + unit;
      String divided = SourceText.quote(number) + " / (" + divisor.getText() + unit + ")";
      shop.report()
          .add(
              Message.warning(
                      "unit-in-divisor",
                      "The unit belongs to "
                          + divisor.getText()
                          + " alone, so this divides by"
                          + unit
                          + ". Write "
                          + whole
                          + " or, if that is meant, "
                          + divided
                          + ".",
                      place)
                  .withFix(new Message.Fix("Change to " + whole, place, whole))
                  .withFix(new Message.Fix("Change to " + divided, place, divided)));
    }
  }

  private Value logic(Op op, Chain chain, Frame frame) {
    return new Value(
        new Expr.Apply(op, operands(chain, frame, null).stream().map(Value::expr).toList()),
        Measure.BARE);
  }

  /** {@code a < b < c} means {@code a < b and b < c}. */
  private Value comparison(Chain chain, Frame frame) {
    List<Value> values = operands(chain, frame, null);
    List<Expr> tests = new ArrayList<>();
    for (int i = 1; i < values.size(); i++) {
      Op op =
          switch (chain.getOperators().get(i - 1)) {
            case "<" -> Op.LT;
            case "<=" -> Op.LE;
            case ">" -> Op.GT;
            case ">=" -> Op.GE;
            case "==" -> Op.EQ;
            default -> Op.NE;
          };
      if (i > 1) {
        formulas.copied(values.get(i - 1).expr(), chain);
      }
      List<Value> pair = values.subList(i - 1, i + 1);
      List<Expression> terms = chain.getOperands().subList(i - 1, i + 1);
      // The time stays as it is, so that the solver can tell exactly when a comparison turns.
      int time = pair.get(1).expr() instanceof Expr.Time ? 1 : 0;
      Value test =
          formulas.joined(
              time == 0 ? pair : pair.reversed(),
              time == 0 ? terms : List.of(terms.get(1), terms.get(0)),
              frame,
              null,
              exprs -> Exprs.apply(op, exprs.get(time), exprs.get(1 - time)));
      tests.add(test.expr());
    }
    return new Value(
        tests.size() == 1 ? tests.getFirst() : new Expr.Apply(Op.AND, tests), Measure.BARE);
  }

  private List<Value> operands(Chain chain, Frame frame, @Nullable Measure hint) {
    List<Value> values = new ArrayList<>(chain.getOperands().size());
    for (Expression operand : chain.getOperands()) {
      values.add(formulas.operand(operand, frame, hint));
    }
    return values;
  }

  private static Expr multiplied(List<Expr> factors) {
    return factors.size() == 1 ? factors.getFirst() : new Expr.Apply(Op.MUL, factors);
  }
}
