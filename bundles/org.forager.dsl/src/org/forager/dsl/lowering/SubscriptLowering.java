package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.CellGrid;
import org.forager.core.system.Symbol;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.crm.EachOf;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.names.NameTable;
import org.forager.dsl.units.InferredUnit;
import org.jspecify.annotations.Nullable;

/** Lowers the subscripts of references, and the targets of equations and changes. */
final class SubscriptLowering {
  private final LoweringContext context;
  private final FormulaLowering formulas;

  /** What a change assigns, for each of the loops of {@code frame}. */
  record Target(Expr.Ref ref, FormulaContext frame) {}

  SubscriptLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.formulas = formulas;
  }

  /** The number of a member in its set, from 1. */
  static int position(DeclaredName member) {
    return Objects.requireNonNull(member.owner()).arguments().indexOf(member.name()) + 1;
  }

  Expr.Ref ref(Reference reference, DeclaredName entry, FormulaContext frame) {
    List<Expr> subscripts = new ArrayList<>();
    int implied =
        entry.is(Kind.STAGE) ? entry.indices().size() - reference.getSubscripts().size() : 0;
    for (Binding own : formulas.quantities().frame(entry).loops().subList(0, implied)) {
      subscripts.add(new Expr.Index(own.index()));
    }
    for (int i = 0; i < reference.getSubscripts().size(); i++) {
      subscripts.add(subscript(reference.getSubscripts().get(i), entry, implied + i, frame));
    }
    return new Expr.Ref(entry.name(), subscripts);
  }

  /**
   * The end of a flow. Beyond the ranges of its indices, where nothing flows, it is any element.
   */
  Expr.Ref ref(Reference reference, DeclaredName entry, SetLowering.Running running) {
    List<Expr> subscripts = new ArrayList<>(ref(reference, entry, running.frame()).subscripts());
    for (int i = 0; i < subscripts.size(); i++) {
      String set = entry.indices().get(i).getSet();
      if (!(subscripts.get(i) instanceof Expr.Index index
          && Objects.equals(set, running.frame().setOf(index.name())))) {
        subscripts.set(i, running.within(subscripts.get(i), formulas.sets().first(set)));
      }
    }
    return new Expr.Ref(entry.name(), subscripts);
  }

  /** A name without subscripts means all of its elements. */
  Target target(Reference reference, DeclaredName entry, FormulaContext outer) {
    if (reference.getSubscripts().isEmpty()) {
      SetLowering.Running all =
          formulas.sets().looping(entry.indices(), outer.listing(List.of()), true, reference);
      return new Target(
          new Symbol(entry.name(), all.over(), "", "", entry.place()).ref(), all.frame());
    }
    FormulaContext frame = outer;
    List<Expr> subscripts = new ArrayList<>();
    for (int i = 0; i < reference.getSubscripts().size(); i++) {
      Expression written = reference.getSubscripts().get(i);
      DeclaredName index = newIndex(written);
      DeclaredName set = index == null ? null : index.owner();
      if (index != null && set != null) {
        frame = formulas.sets().start(frame, index, index.name(), set.name(), true);
        subscripts.add(
            inSet(new Expr.Index(frame.loops().getLast().index()), written, entry, i, frame));
      } else {
        subscripts.add(index != null ? Expr.ONE : subscript(written, entry, i, frame));
      }
    }
    return new Target(new Expr.Ref(entry.name(), subscripts), frame);
  }

  /** The index that a target's subscript declares, if it declares one. */
  @Nullable DeclaredName newIndex(Expression subscript) {
    EObject declaring = subscript instanceof EachOf each ? each.getIndex() : subscript;
    DeclaredName entry = context.names().of(declaring);
    return entry != null && entry.is(Kind.INDEX) && Objects.equals(entry.node(), declaring)
        ? entry
        : null;
  }

  Expr subscript(Expression written, DeclaredName entry, int axis, FormulaContext frame) {
    DeclaredName named = context.names().of(written);
    String set = entry.indices().get(axis).getSet();
    if (named != null
        && named.is(Kind.MEMBER)
        && !Objects.requireNonNull(named.owner()).name().equals(set)) {
      context
          .report()
          .error(
              "wrong-set",
              "'"
                  + named.name()
                  + "' is not in the set '"
                  + set
                  + "', over which '"
                  + entry.name()
                  + "' runs.",
              frame.site(written).place());
    }
    CellGrid grid = formulas.sets().grid(set);
    if (grid == null) {
      return inSet(
          constant(written, frame, "An index", InferredUnit.PURE), written, entry, axis, frame);
    }
    Expr position = constant(written, frame, "A position", formulas.sets().length(set));
    Binding running = formulas.sets().index(position, frame);
    if (running != null && running.set().equals(set)) {
      return new Expr.Index(running.index());
    }
    context.setChecks().position(position, set, frame.loops(), frame.guards(), frame.site(written));
    // A position on a face belongs to the cell after it, despite rounding.
    Expr before = Exprs.apply(Op.FLOOR, Exprs.sum(grid.cellsBefore(position), Exprs.num(1e-9)));
    return Exprs.apply(Op.MIN, Exprs.sum(before, Expr.ONE), grid.cells());
  }

  /** A formula of parameters and indices; {@code what} it is begins a sentence. */
  Expr constant(Expression written, FormulaContext frame, String what, InferredUnit unit) {
    FormulaContext constant = frame.constant(what).listing(List.of());
    Expr expr = formulas.in(written, constant, unit, what.toLowerCase(Locale.ROOT) + " must be");
    if (frame.call() != null && Exprs.contains(expr, this::varies)) {
      formulas.notConstant("something that changes", written, constant);
    }
    return expr;
  }

  private boolean varies(Expr expr) {
    DeclaredName named =
        expr instanceof Expr.Ref ref
            ? context.names().space(NameTable.Space.VALUE).get(ref.name())
            : null;
    return expr instanceof Expr.Time
        || (expr instanceof Expr.Ref other
            && (named == null
                ? formulas.sets().counts().stream()
                    .noneMatch(count -> count.name().equals(other.name()))
                : !named.is(Kind.PARAMETER)));
  }

  private Expr inSet(
      Expr expr, Expression written, DeclaredName entry, int axis, FormulaContext frame) {
    Map<String, DeclaredName> sets = context.names().space(NameTable.Space.SET);
    DeclaredName wanted = sets.get(entry.indices().get(axis).getSet());
    DeclaredName given =
        expr instanceof Expr.Index index ? sets.get(frame.setOf(index.name())) : null;
    if (wanted == null || wanted.equals(given)) {
      return expr;
    }
    if (given == null || given.parts().isEmpty()) {
      formulas.sets().set(wanted);
      context
          .setChecks()
          .subscript(expr, wanted.name(), frame.loops(), frame.guards(), frame.site(written));
      return expr;
    }
    // An index over some of a set's members means the members of the same names.
    List<Expr> positions = new ArrayList<>();
    for (String member : given.parts().keySet()) {
      DeclaredName same = wanted.parts().get(member);
      if (same == null) {
        context
            .report()
            .error(
                "wrong-set",
                "This index runs over '"
                    + given.name()
                    + "', but '"
                    + entry.name()
                    + "' runs over '"
                    + wanted.name()
                    + "', which has no member '"
                    + member
                    + "'.",
                frame.site(written).place());
        return expr;
      }
      positions.add(Exprs.num(position(same)));
    }
    return new Expr.Choose(expr, positions);
  }
}
