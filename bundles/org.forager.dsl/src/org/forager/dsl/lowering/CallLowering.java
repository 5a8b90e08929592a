package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.ModelFunction;
import org.forager.core.expr.Op;
import org.forager.core.units.Unit;
import org.forager.dsl.Definition.Origin;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.FunctionDecl;
import org.forager.dsl.crm.ListLiteral;
import org.forager.dsl.crm.Quantity;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.units.InferredUnit;
import org.forager.dsl.units.UnitValue;
import org.jspecify.annotations.Nullable;

/** Lowers calls. A function in the language is written out, and so takes any units that fit. */
final class CallLowering {
  private final LoweringContext context;
  private final FormulaLowering formulas;
  private final DataLowering measurements;

  CallLowering(LoweringContext context, FormulaLowering formulas, DataLowering measurements) {
    this.context = context;
    this.formulas = formulas;
    this.measurements = measurements;
  }

  UnitValue lower(Call call, FormulaContext frame, @Nullable InferredUnit hint) {
    DeclaredName function = context.names().of(call);
    if (function == null || function.isCircular()) {
      return UnitValue.BROKEN;
    }
    if (function.node() instanceof FunctionDecl definition) {
      return writtenOut(call, function, definition, frame, hint);
    }
    ModelFunction external = function.external();
    if (external != null) {
      return external(call, external, frame);
    }
    if (!call.getIndices().isEmpty()) {
      return new FoldLowering(context, formulas).lower(call, frame, hint);
    }
    return switch (function.name()) {
      case "interpolate" -> interpolate(call, frame, hint);
      case "rows", "columns" -> {
        context
            .report()
            .error(
                "misplaced",
                "'"
                    + function.name()
                    + "' gives the members of a set, as in: set species = rows(\"uptake.csv\").",
                frame.site(call).place());
        yield UnitValue.BROKEN;
      }
      case "delay" -> delay(call, frame, hint);
      case "series" -> measurements.series(call, frame);
      case "table" -> measurements.table(call, frame);
      default -> builtIn(Op.valueOf(function.name().toUpperCase(Locale.ROOT)), call, frame, hint);
    };
  }

  private UnitValue writtenOut(
      Call call,
      DeclaredName function,
      FunctionDecl definition,
      FormulaContext frame,
      @Nullable InferredUnit hint) {
    Map<DeclaredName, UnitValue> arguments = new HashMap<>();
    for (int i = 0; i < call.getArguments().size(); i++) {
      UnitValue value = formulas.operand(call.getArguments().get(i), frame, null);
      // In logistic(R, 0.5, 100) the numbers stand for a rate and a density, not for pure factors.
      boolean standsIn = function.origin() == Origin.LIBRARY && value.measure().isBare();
      arguments.put(
          context.names().of(definition.getArguments().get(i)),
          standsIn ? new UnitValue(value.expr(), InferredUnit.UNCHECKED) : value);
    }
    return formulas.operand(definition.getBody(), frame.inside(call, arguments), hint);
  }

  /**
   * Java code cannot be told units, so like arguments are brought to one and the result is
   * unchecked.
   */
  private UnitValue external(Call call, ModelFunction function, FormulaContext frame) {
    List<Unit> units = new ArrayList<>();
    List<Expr> arguments = new ArrayList<>();
    Unit time = context.converter().time().unit();
    for (UnitValue given : operands(call, frame, null)) {
      UnitValue value = time.isOne() ? given : given.in(given.measure().unit().timedIn(time));
      Unit own = value.measure().unit();
      arguments.add(value.in(units.stream().filter(own::converts).findFirst().orElse(own)).expr());
      units.add(own);
    }
    return new UnitValue(
        new Expr.External(call.getName(), function, arguments), InferredUnit.UNCHECKED);
  }

  private UnitValue builtIn(Op op, Call call, FormulaContext frame, @Nullable InferredUnit hint) {
    if (op == Op.MIN || op == Op.MAX || op == Op.MOD) {
      InferredUnit passed = op == Op.MOD ? null : hint;
      return formulas.joined(
          operands(call, frame, passed),
          call.getArguments(),
          frame,
          passed,
          exprs -> exprs.size() == 1 ? exprs.getFirst() : new Expr.Apply(op, exprs));
    }
    Expression written = call.getArguments().getFirst();
    UnitValue argument = formulas.operand(written, frame, null);
    InferredUnit measure = argument.measure();
    return switch (op) {
      case ABS, FLOOR, CEIL, RESIDENT -> new UnitValue(Exprs.apply(op, argument.expr()), measure);
      case SQRT ->
          new UnitValue(Exprs.apply(op, argument.expr()), InferredUnit.BARE.times(measure, 0.5));
      default -> {
        Expr pure =
            context
                .converter()
                .convert(
                    argument,
                    InferredUnit.PURE,
                    frame.site(written),
                    "what '" + op.symbol() + "' takes is");
        yield new UnitValue(
            Exprs.apply(op, pure), measure.isKnown() ? InferredUnit.PURE : InferredUnit.BARE);
      }
    };
  }

  /** A sum of ramps, one for each stretch, so that the points may be parameters. */
  private UnitValue interpolate(Call call, FormulaContext frame, @Nullable InferredUnit hint) {
    List<Expression> given = call.getArguments();
    List<UnitValue> xs = points(given.get(1), frame);
    List<UnitValue> ys = points(given.get(2), frame);
    if (xs.size() < 2 || xs.size() != ys.size()) {
      context
          .report()
          .error(
              "wrong-arguments",
              "'interpolate' takes a value and two lists of the same length, 2 or more: interpolate(x, [6, 12, 18], [0.3, 0.4, 0.1]).",
              frame.site(call).place());
      return UnitValue.BROKEN;
    }
    xs.addFirst(formulas.operand(given.getFirst(), frame, null));
    List<Expr> at = new ArrayList<>();
    context.converter().unify(xs, i -> frame.site(given.get(Math.min(i, 1))), null, at);
    Expr x = at.removeFirst();
    context.setChecks().increasing(at, frame.loops(), frame.site(given.get(1)));
    return formulas.joined(
        ys,
        Collections.nCopies(ys.size(), given.get(2)),
        frame,
        hint,
        values -> {
          List<Expr> terms = new ArrayList<>(List.of(values.getFirst()));
          for (int k = 1; k < at.size(); k++) {
            formulas.copied(x, call);
            Expr share =
                Exprs.quotient(
                    Exprs.difference(x, at.get(k - 1)), Exprs.difference(at.get(k), at.get(k - 1)));
            terms.add(
                Exprs.product(
                    Exprs.difference(values.get(k), values.get(k - 1)),
                    Exprs.apply(Op.MIN, Expr.ONE, Exprs.apply(Op.MAX, Expr.ZERO, share))));
          }
          return Exprs.sum(terms);
        });
  }

  /** The items of a list, which may have one unit after it; none of anything else. */
  private List<UnitValue> points(Expression written, FormulaContext frame) {
    List<UnitValue> points = new ArrayList<>();
    Quantity measured = written instanceof Quantity quantity ? quantity : null;
    if ((measured == null ? written : measured.getAmount()) instanceof ListLiteral list) {
      for (Expression item : list.getItems()) {
        points.add(
            measured == null
                ? formulas.operand(item, frame, null)
                : formulas.quantity(measured, item, frame));
      }
    }
    return points;
  }

  private UnitValue delay(Call call, FormulaContext frame, @Nullable InferredUnit hint) {
    if (frame.constant() != null) {
      formulas.notConstant("the past, through 'delay'", call, frame);
      return UnitValue.BROKEN;
    }
    UnitValue value = formulas.operand(call.getArguments().get(0), frame, hint);
    Expr lag =
        formulas.timed(call.getArguments().get(1), frame, InferredUnit.PURE, 1, "a lag must be");
    Expr before =
        call.getArguments().size() < 3
            ? null
            : formulas.in(
                call.getArguments().get(2), frame, value.measure(), "the delayed value is");
    return new UnitValue(new Expr.Delay(value.expr(), lag, before, false), value.measure());
  }

  private List<UnitValue> operands(Call call, FormulaContext frame, @Nullable InferredUnit hint) {
    List<UnitValue> values = new ArrayList<>();
    for (Expression argument : call.getArguments()) {
      values.add(formulas.operand(argument, frame, hint));
    }
    return values;
  }
}
