package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.forager.core.expr.Binding;
import org.forager.core.expr.EquationRoot;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Limits;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.LetDecl;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.units.InferredUnit;
import org.forager.dsl.units.UnitValue;

/** Lowers {@code let x solves left = right} to a call of an {@link EquationRoot}. */
final class RootLowering {
  private final LoweringContext context;
  private final FormulaLowering formulas;
  private final List<Expr> arguments = new ArrayList<>();

  RootLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.formulas = formulas;
  }

  /** The unknown has the unit of the other side, if it stands alone on one. */
  UnitValue lower(DeclaredName entry, LetDecl let, FormulaContext frame) {
    if (let.getValue() == null) {
      return UnitValue.BROKEN;
    }
    List<Expression> sides = List.of(let.getLeft(), let.getValue());
    InferredUnit unit = InferredUnit.UNCHECKED.named(entry.name());
    for (int side = 0; side < 2; side++) {
      if (entry.equals(context.names().of(sides.get(side)))) {
        unit = context.report().muting(true, () -> unitOf(entry, sides, frame));
      }
    }
    FormulaContext inner = frame.with(entry, new UnitValue(EquationRoot.UNKNOWN, unit));
    Expr difference =
        formulas
            .joined(
                sides.stream().map(side -> formulas.operand(side, inner, null)).toList(),
                sides,
                inner,
                null,
                exprs ->
                    Exprs.apply(Op.ADD, exprs.getFirst(), Exprs.apply(Op.NEG, exprs.getLast())))
            .expr();
    if (!holdsUnknown(difference) && !context.report().hasErrors()) {
      context
          .report()
          .error(
              "bad-equation",
              "'"
                  + entry.name()
                  + "' does not occur in its equation. For a plain formula, write: let "
                  + entry.name()
                  + " = ...",
              entry.place());
    }
    Expr residual = separated(difference, entry);
    return new UnitValue(
        new Expr.External(
            EquationRoot.NAME, new EquationRoot(residual, arguments.size()), arguments),
        unit);
  }

  private InferredUnit unitOf(DeclaredName entry, List<Expression> sides, FormulaContext frame) {
    FormulaContext bare = frame.with(entry, new UnitValue(EquationRoot.UNKNOWN, InferredUnit.BARE));
    Expression other =
        entry.equals(context.names().of(sides.getFirst())) ? sides.getLast() : sides.getFirst();
    return formulas.operand(other, bare, null).measure().named(entry.name());
  }

  /** The unknown within its own equation, where it can mean only the element being solved for. */
  UnitValue unknown(Reference reference, DeclaredName entry, FormulaContext frame) {
    for (int i = 0; i < reference.getSubscripts().size(); i++) {
      if (!Objects.equals(
          context.names().of(reference.getSubscripts().get(i)),
          context.names().of(entry.indices().get(i)))) {
        context
            .report()
            .error(
                "bad-equation",
                "Each element of '"
                    + entry.name()
                    + "' is solved by itself, so its equation cannot use another element.",
                reference);
      }
    }
    return frame.locals().getOrDefault(entry, UnitValue.BROKEN);
  }

  private static boolean holdsUnknown(Expr formula) {
    return Exprs.contains(formula, EquationRoot.UNKNOWN::equals);
  }

  /** The formula with each largest part that is free of the unknown made an argument. */
  private Expr separated(Expr formula, DeclaredName entry) {
    if (formula instanceof Expr.Num || formula.equals(EquationRoot.UNKNOWN)) {
      return formula;
    }
    if (!holdsUnknown(formula)) {
      if (!arguments.contains(formula)) {
        arguments.add(formula);
      }
      return EquationRoot.argument(arguments.indexOf(formula));
    }
    if (formula instanceof Expr.Apply) {
      return Exprs.mapChildren(formula, part -> separated(part, entry));
    }
    if (formula instanceof Expr.SumOver(Binding over, Expr body)
        && formulas.sets().find(over.set()) instanceof IndexSet set
        && set.first() instanceof Expr.Num first
        && set.last() instanceof Expr.Num last
        && last.value() - first.value() < Limits.SET_SIZE) {
      formulas.copied(body, Objects.requireNonNull(entry.node()));
      return Exprs.sum(
          IntStream.rangeClosed((int) first.value(), (int) last.value())
              .mapToObj(
                  member ->
                      separated(Exprs.substitute(body, over.index(), Exprs.num(member)), entry))
              .toList());
    }
    context
        .report()
        .error(
            "bad-equation",
            "In its equation, '"
                + entry.name()
                + "' can stand in operators, in functions of the language and in sums over sets of a fixed size, but not in a delay, a series or a plug-in's function.",
            entry.place());
    return Expr.ZERO;
  }
}
