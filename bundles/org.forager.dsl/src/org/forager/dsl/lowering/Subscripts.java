package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.crm.EachOf;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.names.Entry;
import org.forager.dsl.names.Names;
import org.forager.dsl.units.Measure;
import org.jspecify.annotations.Nullable;

/** Lowers the subscripts of references, and the targets of equations and changes. */
final class Subscripts {
  private final Workshop shop;
  private final Formulas formulas;

  /** What a change assigns, for each of the loops of {@code frame}. */
  record Target(Expr.Ref ref, Frame frame) {}

  Subscripts(Workshop shop, Formulas formulas) {
    this.shop = shop;
    this.formulas = formulas;
  }

  /** The number of a member in its set, from 1. */
  static int position(Entry member) {
    return Objects.requireNonNull(member.owner()).arguments().indexOf(member.name()) + 1;
  }

  Expr.Ref ref(Reference reference, Entry entry, Frame frame) {
    List<Expr> subscripts = new ArrayList<>();
    for (int i = 0; i < reference.getSubscripts().size(); i++) {
      subscripts.add(subscript(reference.getSubscripts().get(i), entry, i, frame));
    }
    return new Expr.Ref(entry.name(), subscripts);
  }

  /** A name without subscripts means all of its elements. */
  Target target(Reference reference, Entry entry) {
    Quantities quantities = formulas.quantities();
    if (reference.getSubscripts().isEmpty()) {
      return new Target(quantities.symbol(entry).ref(), quantities.frame(entry));
    }
    Frame frame = Frame.TOP;
    List<Expr> subscripts = new ArrayList<>();
    for (int i = 0; i < reference.getSubscripts().size(); i++) {
      Expression written = reference.getSubscripts().get(i);
      Entry index = newIndex(written);
      Entry set = index == null ? null : index.owner();
      if (index != null && set != null) {
        frame = frame.looping(index, index.name(), quantities.set(set).symbol().name(), true);
        subscripts.add(
            inSet(new Expr.Index(frame.loops().getLast().index()), written, entry, i, frame));
      } else {
        subscripts.add(index != null ? Expr.ONE : subscript(written, entry, i, frame));
      }
    }
    return new Target(new Expr.Ref(entry.name(), subscripts), frame);
  }

  /** The index that a target's subscript declares, if it declares one. */
  @Nullable Entry newIndex(Expression subscript) {
    EObject declaring = subscript instanceof EachOf each ? each.getIndex() : subscript;
    Entry entry = shop.names().of(declaring);
    return entry != null && entry.is(Kind.INDEX) && Objects.equals(entry.node(), declaring)
        ? entry
        : null;
  }

  Expr subscript(Expression written, Entry entry, int axis, Frame frame) {
    Entry named = shop.names().of(written);
    String set = entry.indices().get(axis).getSet();
    if (named != null
        && named.is(Kind.MEMBER)
        && !Objects.requireNonNull(named.owner()).name().equals(set)) {
      shop.report()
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
    Frame constant = frame.constant("An index").listing(List.of());
    Expr expr = formulas.in(written, constant, Measure.PURE, "an index must be");
    if (frame.call() != null && Exprs.contains(expr, this::varies)) {
      formulas.notConstant("something that changes", written, constant);
    }
    return inSet(expr, written, entry, axis, frame);
  }

  private boolean varies(Expr expr) {
    Entry named =
        expr instanceof Expr.Ref ref ? shop.names().space(Names.Space.VALUE).get(ref.name()) : null;
    return expr instanceof Expr.Time
        || (expr instanceof Expr.Ref && (named == null || !named.is(Kind.PARAMETER)));
  }

  private Expr inSet(Expr expr, Expression written, Entry entry, int axis, Frame frame) {
    Map<String, Entry> sets = shop.names().space(Names.Space.SET);
    Entry wanted = sets.get(entry.indices().get(axis).getSet());
    Entry given = expr instanceof Expr.Index index ? sets.get(frame.setOf(index.name())) : null;
    if (wanted == null || wanted.equals(given)) {
      return expr;
    }
    if (given == null || given.parts().isEmpty()) {
      formulas.quantities().set(wanted);
      shop.setChecks()
          .subscript(expr, wanted.name(), frame.loops(), frame.guards(), frame.site(written));
      return expr;
    }
    // An index over some of a set's members means the members of the same names.
    List<Expr> positions = new ArrayList<>();
    for (String member : given.parts().keySet()) {
      Entry same = wanted.parts().get(member);
      if (same == null) {
        shop.report()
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
