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
import org.forager.dsl.units.FaultSite;
import org.forager.dsl.units.InferredUnit;
import org.forager.dsl.units.UnitValue;
import org.jspecify.annotations.Nullable;

/** Lowers the operators, and infers the units of their results. */
final class OperatorLowering {
  private final LoweringContext context;
  private final FormulaLowering formulas;
  private final Map<Expr, List<Unit>> raised = new HashMap<>();

  OperatorLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.formulas = formulas;
  }

  UnitValue chain(Chain chain, FormulaContext frame, @Nullable InferredUnit hint) {
    if (chain.getOperators().isEmpty()
        || chain.getOperands().size() != chain.getOperators().size() + 1) {
      return UnitValue.BROKEN;
    }
    return switch (chain.getOperators().getFirst()) {
      case "+", "-" -> sum(chain, frame, hint);
      case "*", "/" -> product(chain, frame);
      case "and" -> logic(Op.AND, chain, frame);
      case "or" -> logic(Op.OR, chain, frame);
      default -> comparison(chain, frame);
    };
  }

  UnitValue prefix(Prefix prefix, FormulaContext frame, @Nullable InferredUnit hint) {
    if ("not".equals(prefix.getOperator())) {
      return new UnitValue(
          Exprs.apply(Op.NOT, formulas.operand(prefix.getOperand(), frame, null).expr()),
          InferredUnit.BARE);
    }
    UnitValue value = formulas.lower(prefix.getOperand(), frame, hint);
    return "-".equals(prefix.getOperator())
        ? new UnitValue(Exprs.negative(value.expr()), value.measure())
        : value;
  }

  UnitValue choice(Conditional choice, FormulaContext frame, @Nullable InferredUnit hint) {
    Expr condition = formulas.operand(choice.getCondition(), frame, null).expr();
    List<UnitValue> branches =
        List.of(
            formulas.operand(choice.getWhenTrue(), frame.guarded(condition), hint),
            formulas.operand(
                choice.getWhenFalse(), frame.guarded(Exprs.apply(Op.NOT, condition)), hint));
    if (choice.getWhenTrue() == null || choice.getWhenFalse() == null) {
      return UnitValue.BROKEN;
    }
    return formulas.joined(
        branches,
        List.of(choice.getWhenTrue(), choice.getWhenFalse()),
        frame,
        hint,
        exprs -> Exprs.apply(Op.IF, condition, exprs.get(0), exprs.get(1)));
  }

  UnitValue power(Power power, FormulaContext frame) {
    UnitValue base = formulas.operand(power.getBase(), frame, null);
    Expr exponent =
        formulas.in(power.getExponent(), frame, InferredUnit.PURE, "an exponent must be");
    Expr expr = Exprs.apply(Op.POW, base.expr(), exponent);
    double number = literal(exponent);
    InferredUnit measure = base.measure();
    if (Double.isFinite(number)) {
      return new UnitValue(expr, InferredUnit.BARE.times(measure, number));
    }
    if (measure.unit().isOne()) {
      return new UnitValue(
          expr, measure.isUnchecked() ? measure.times(InferredUnit.UNCHECKED, 1) : measure);
    }
    // The unit of W^b changes with b, so it cannot be checked; but R^n and K^n must share a scale.
    List<Unit> bases = raised.computeIfAbsent(exponent, key -> new ArrayList<>());
    Unit like = bases.stream().filter(measure.unit()::converts).findFirst().orElse(null);
    if (like == null) {
      bases.add(measure.unit());
    } else if (like.in(measure.unit()) != 1) {
      FaultSite site = frame.site(power);
      context
          .report()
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
    return new UnitValue(expr, InferredUnit.UNCHECKED);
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

  private UnitValue sum(Chain chain, FormulaContext frame, @Nullable InferredUnit hint) {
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

  private UnitValue product(Chain chain, FormulaContext frame) {
    List<UnitValue> values = operands(chain, frame, null);
    Expr first = values.getFirst().expr();
    // The sign of -r * x goes in front, so that the term shows as a loss.
    boolean negative =
        chain.getOperands().getFirst() instanceof Prefix prefix && "-".equals(prefix.getOperator());
    List<Expr> factors = new ArrayList<>(List.of(negative ? Exprs.negative(first) : first));
    InferredUnit measure = values.getFirst().measure();
    for (int i = 1; i < values.size(); i++) {
      UnitValue value = values.get(i);
      boolean divides = chain.getOperators().get(i - 1).equals("/");
      measure = measure.times(value.measure(), divides ? -1 : 1);
      if (divides) {
        warnOfDividedUnit(chain.getOperands().get(i - 1), chain.getOperands().get(i), frame);
        factors = new ArrayList<>(List.of(Exprs.apply(Op.DIV, multiplied(factors), value.expr())));
      } else {
        factors.add(value.expr());
      }
    }
    UnitValue product =
        new UnitValue(
            negative ? Exprs.apply(Op.NEG, multiplied(factors)) : multiplied(factors), measure);
    return context
        .converter()
        .settled(measure.isKnown() ? product.in(measure.unit().simplified()) : product);
  }

  private void warnOfDividedUnit(Expression above, Expression below, FormulaContext frame) {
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
      context
          .report()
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

  private UnitValue logic(Op op, Chain chain, FormulaContext frame) {
    return new UnitValue(
        new Expr.Apply(op, operands(chain, frame, null).stream().map(UnitValue::expr).toList()),
        InferredUnit.BARE);
  }

  /** {@code a < b < c} means {@code a < b and b < c}. */
  private UnitValue comparison(Chain chain, FormulaContext frame) {
    List<UnitValue> values = operands(chain, frame, null);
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
      List<UnitValue> pair = values.subList(i - 1, i + 1);
      List<Expression> terms = chain.getOperands().subList(i - 1, i + 1);
      // The time stays as it is, so that the solver can tell exactly when a comparison turns.
      int time = pair.get(1).expr() instanceof Expr.Time ? 1 : 0;
      UnitValue test =
          formulas.joined(
              time == 0 ? pair : pair.reversed(),
              time == 0 ? terms : List.of(terms.get(1), terms.get(0)),
              frame,
              null,
              exprs -> Exprs.apply(op, exprs.get(time), exprs.get(1 - time)));
      tests.add(test.expr());
    }
    return new UnitValue(
        tests.size() == 1 ? tests.getFirst() : new Expr.Apply(Op.AND, tests), InferredUnit.BARE);
  }

  private List<UnitValue> operands(Chain chain, FormulaContext frame, @Nullable InferredUnit hint) {
    List<UnitValue> values = new ArrayList<>(chain.getOperands().size());
    for (Expression operand : chain.getOperands()) {
      values.add(formulas.operand(operand, frame, hint));
    }
    return values;
  }

  private static Expr multiplied(List<Expr> factors) {
    return factors.size() == 1 ? factors.getFirst() : new Expr.Apply(Op.MUL, factors);
  }
}
