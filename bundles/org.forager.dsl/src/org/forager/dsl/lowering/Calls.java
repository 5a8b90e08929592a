package org.forager.dsl.lowering;

import java.util.ArrayList;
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
import org.forager.dsl.names.Entry;
import org.forager.dsl.units.Measure;
import org.forager.dsl.units.Value;
import org.jspecify.annotations.Nullable;

/** Lowers calls. A function in the language is written out, and so takes any units that fit. */
final class Calls {
  private final Workshop shop;
  private final Formulas formulas;
  private final Measurements measurements;

  Calls(Workshop shop, Formulas formulas, Measurements measurements) {
    this.shop = shop;
    this.formulas = formulas;
    this.measurements = measurements;
  }

  Value lower(Call call, Frame frame, @Nullable Measure hint) {
    Entry function = shop.names().of(call);
    if (function == null || function.isCircular()) {
      return Value.BROKEN;
    }
    if (function.node() instanceof FunctionDecl definition) {
      return writtenOut(call, function, definition, frame, hint);
    }
    ModelFunction external = function.external();
    if (external != null) {
      return external(call, external, frame);
    }
    return switch (function.name()) {
      case "sum" -> sum(call, frame, hint);
      case "delay" -> delay(call, frame, hint);
      case "series" -> measurements.series(call, frame);
      case "table" -> measurements.table(call, frame);
      default -> builtIn(Op.valueOf(function.name().toUpperCase(Locale.ROOT)), call, frame, hint);
    };
  }

  private Value writtenOut(
      Call call, Entry function, FunctionDecl definition, Frame frame, @Nullable Measure hint) {
    Map<Entry, Value> arguments = new HashMap<>();
    for (int i = 0; i < call.getArguments().size(); i++) {
      Value value = formulas.operand(call.getArguments().get(i), frame, null);
      // In logistic(R, 0.5, 100) the numbers stand for a rate and a density, not for pure factors.
      boolean standsIn = function.origin() == Origin.LIBRARY && value.measure().isBare();
      arguments.put(
          shop.names().of(definition.getArguments().get(i)),
          standsIn ? new Value(value.expr(), Measure.UNCHECKED) : value);
    }
    return formulas.operand(definition.getBody(), frame.inside(call, arguments), hint);
  }

  /**
   * Java code cannot be told units, so like arguments are brought to one and the result is
   * unchecked.
   */
  private Value external(Call call, ModelFunction function, Frame frame) {
    List<Unit> units = new ArrayList<>();
    List<Expr> arguments = new ArrayList<>();
    Unit time = shop.converter().time().unit();
    for (Value given : operands(call, frame, null)) {
      Value value = time.isOne() ? given : given.in(given.measure().unit().timedIn(time));
      Unit own = value.measure().unit();
      arguments.add(value.in(units.stream().filter(own::converts).findFirst().orElse(own)).expr());
      units.add(own);
    }
    return new Value(new Expr.External(call.getName(), function, arguments), Measure.UNCHECKED);
  }

  private Value builtIn(Op op, Call call, Frame frame, @Nullable Measure hint) {
    if (op == Op.MIN || op == Op.MAX || op == Op.MOD) {
      Measure passed = op == Op.MOD ? null : hint;
      return formulas.joined(
          operands(call, frame, passed),
          call.getArguments(),
          frame,
          passed,
          exprs -> exprs.size() == 1 ? exprs.getFirst() : new Expr.Apply(op, exprs));
    }
    Expression written = call.getArguments().getFirst();
    Value argument = formulas.operand(written, frame, null);
    Measure measure = argument.measure();
    return switch (op) {
      case ABS, FLOOR, CEIL -> new Value(Exprs.apply(op, argument.expr()), measure);
      case SQRT -> new Value(Exprs.apply(op, argument.expr()), Measure.BARE.times(measure, 0.5));
      default -> {
        Expr pure =
            shop.converter()
                .convert(
                    argument,
                    Measure.PURE,
                    frame.site(written),
                    "what '" + op.symbol() + "' takes is");
        yield new Value(Exprs.apply(op, pure), measure.isKnown() ? Measure.PURE : Measure.BARE);
      }
    };
  }

  private Value sum(Call call, Frame frame, @Nullable Measure hint) {
    Frame inner = formulas.quantities().looping(call.getIndices(), frame, false, call);
    Value body = formulas.operand(call.getArguments().getFirst(), inner, hint);
    return new Value(
        Exprs.sumOver(
            inner.loops().subList(frame.loops().size(), inner.loops().size()), body.expr()),
        body.measure());
  }

  private Value delay(Call call, Frame frame, @Nullable Measure hint) {
    if (frame.constant() != null) {
      formulas.notConstant("the past, through 'delay'", call, frame);
      return Value.BROKEN;
    }
    Value value = formulas.operand(call.getArguments().get(0), frame, hint);
    Expr lag = formulas.timed(call.getArguments().get(1), frame, Measure.PURE, 1, "a lag must be");
    return new Value(new Expr.Delay(value.expr(), lag), value.measure());
  }

  private List<Value> operands(Call call, Frame frame, @Nullable Measure hint) {
    List<Value> values = new ArrayList<>();
    for (Expression argument : call.getArguments()) {
      values.add(formulas.operand(argument, frame, hint));
    }
    return values;
  }
}
