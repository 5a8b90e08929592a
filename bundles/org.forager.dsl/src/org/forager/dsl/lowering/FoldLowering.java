package org.forager.dsl.lowering;

import java.util.List;
import java.util.Objects;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.CellGrid;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.IndexDecl;
import org.forager.dsl.units.InferredUnit;
import org.forager.dsl.units.UnitValue;
import org.jspecify.annotations.Nullable;

/** Lowers the functions that run over a set: sum, product, mean, min, max and integral. */
final class FoldLowering {
  private final LoweringContext context;
  private final FormulaLowering formulas;
  private final SetLowering sets;

  FoldLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.formulas = formulas;
    sets = formulas.sets();
  }

  UnitValue lower(Call call, FormulaContext frame, @Nullable InferredUnit hint) {
    String word = call.getName();
    if (word.equals("integral")) {
      return integral(call, 0, frame);
    }
    SetLowering.Running running = sets.looping(call.getIndices(), frame, false, call);
    Expression written = call.getArguments().getFirst();
    UnitValue body =
        formulas.operand(written, running.frame(), word.equals("product") ? null : hint);
    if (word.equals("product")) {
      body =
          new UnitValue(
              context
                  .converter()
                  .convert(
                      body,
                      InferredUnit.PURE,
                      frame.site(written),
                      "a factor of 'product' must be"),
              body.measure().isKnown() ? InferredUnit.PURE : InferredUnit.BARE);
    }
    Expr result =
        switch (word) {
          case "sum" -> sum(running, body.expr());
          case "mean" -> Exprs.quotient(sum(running, body.expr()), sum(running, Expr.ONE));
          default ->
              fold(
                  word.equals("min") ? Op.MIN : word.equals("max") ? Op.MAX : Op.MUL,
                  running,
                  body.expr());
        };
    return new UnitValue(result, body.measure());
  }

  private static Expr sum(SetLowering.Running running, Expr body) {
    return Exprs.sumOver(running.over(), running.within(body, Expr.ZERO));
  }

  private static Expr fold(Op op, SetLowering.Running running, Expr body) {
    Expr result =
        running.within(
            body, Exprs.num(new Expr.Fold(op, running.over().getFirst(), body).neutral()));
    for (Binding index : running.over().reversed()) {
      result = new Expr.Fold(op, index, result);
    }
    return result;
  }

  /** The midpoint rule, over the indices from the one at {@code position} on. */
  private UnitValue integral(Call call, int position, FormulaContext outer) {
    if (position == call.getIndices().size()) {
      return formulas.operand(call.getArguments().getFirst(), outer, null);
    }
    IndexDecl index = call.getIndices().get(position);
    CellGrid grid = sets.grid(index.getSet());
    if (grid == null) {
      if (index.getSet() == null || sets.find(index.getSet()) != null) {
        context
            .report()
            .error(
                "not-a-space",
                "'integral' runs over an axis, such as: space depth = 0 .. 20 cells 200. Over a set or separate sites, write 'sum'.",
                outer.site(index).place());
      }
      return UnitValue.BROKEN;
    }
    FormulaContext frame =
        sets.start(outer, context.names().of(index), index.getName(), index.getSet(), false);
    Binding over = frame.loops().getLast();
    UnitValue body = integral(call, position + 1, frame);
    context
        .setChecks()
        .loops(
            frame.loops().stream()
                .filter(loop -> Exprs.contains(body.expr(), new Expr.Index(loop.index())::equals))
                .toList(),
            outer.site(call));
    Expr sum;
    if (index.getFrom() == null) {
      sum =
          index.getTo() == null
              ? Exprs.sumOver(List.of(over), body.expr())
              : beside(Op.LT, index.getTo(), over, body.expr(), outer);
    } else if (index.getTo() == null) {
      sum = beside(Op.GT, index.getFrom(), over, body.expr(), outer);
    } else {
      sum =
          Exprs.difference(
              beside(Op.LT, index.getTo(), over, body.expr(), outer),
              beside(Op.LT, index.getFrom(), over, body.expr(), outer));
    }
    return context
        .converter()
        .settled(
            new UnitValue(
                Exprs.product(grid.width(), sum),
                body.measure().times(sets.length(over.set()), 1)));
  }

  /** The sum over the cells on one side of a position, with its share of the cell that holds it. */
  private Expr beside(Op side, Expression written, Binding over, Expr body, FormulaContext outer) {
    Expr position = formulas.in(written, outer, sets.length(over.set()), "a position must be");
    Binding centre = sets.index(position, outer);
    Expr cell = new Expr.Index(over.index());
    if (centre != null && centre.set().equals(over.set())) {
      Expr own = new Expr.Index(centre.index());
      return Exprs.sum(
          Exprs.sumOver(List.of(over), Exprs.where(Exprs.apply(side, cell, own), body)),
          Exprs.product(Exprs.num(0.5), Exprs.substitute(body, over.index(), own)));
    }
    CellGrid grid = Objects.requireNonNull(sets.grid(over.set()));
    return Exprs.sumOver(
        List.of(over), Exprs.product(grid.share(cell, position, side == Op.LT), body));
  }
}
