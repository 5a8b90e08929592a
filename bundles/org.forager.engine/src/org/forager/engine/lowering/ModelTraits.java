package org.forager.engine.lowering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;

/**
 * What has to be known about a model before its formulas are lowered.
 *
 * @param structural the names on which a set's size or a subscript depends; compiled in as numbers
 * @param unrolled whether sets are written out. Small ones run faster so, and each delay and each
 *     threshold of patches needs a slot of its own.
 */
public record ModelTraits(Set<String> structural, boolean unrolled) {
  /** Up to this many operations, straight code beats short loops. */
  private static final double SMALL = 2500;

  /** The most operations that are written out for the sake of delays or patches. */
  private static final double WRITTEN_OUT = 2_000_000;

  public static ModelTraits of(StateLayout layout) {
    EquationSystem system = layout.system();
    if (system.sets().isEmpty()) {
      return new ModelTraits(system.structuralParameters(), true);
    }
    List<Expr> all = new ArrayList<>();
    system.map(
        expr -> {
          all.add(expr);
          return expr;
        });
    system.equations().formulas().forEach(derived -> all.add(derived.value()));
    Deque<String> open = new ArrayDeque<>(system.structuralParameters());
    all.forEach(expr -> subscripts(expr, open));
    system
        .events()
        .forEach(event -> event.assignments().forEach(to -> subscripts(to.target(), open)));
    Set<String> structural = new HashSet<>();
    while (!open.isEmpty()) {
      NameSlot entry = layout.entry(open.pop());
      Expr definition = entry.definition();
      if (entry.variable() == null && definition != null && structural.add(entry.name())) {
        open.addAll(Exprs.names(definition));
      }
    }
    double work = 0;
    for (Flow flow : system.equations().flows()) {
      work += work(layout, Exprs.sumOver(flow.indices(), flow.rate()));
    }
    for (Declaration.Let let : system.equations().formulas()) {
      work += work(layout, Exprs.sumOver(let.symbol().indices(), let.value()));
    }
    boolean past =
        !system.all(Declaration.Patches.class).isEmpty()
            || all.stream().anyMatch(expr -> Exprs.contains(expr, Expr.Delay.class::isInstance));
    if (past && work > WRITTEN_OUT) {
      throw ForagerException.model(
          "too-large",
          "With delays or patches the sets are written out, and here that comes to "
              + Numbers.exact(work)
              + " operations. The limit is "
              + Numbers.exact(WRITTEN_OUT)
              + ".",
          system.symbol().place());
    }
    return new ModelTraits(structural, past || work <= SMALL);
  }

  private static void subscripts(Expr expr, Deque<String> names) {
    List<Expr> children = Exprs.children(expr);
    int positions =
        expr instanceof Expr.Choose
            ? 1
            : expr instanceof Expr.Ref || expr instanceof Expr.Lookup ? children.size() : 0;
    for (int i = 0; i < children.size(); i++) {
      if (i < positions) {
        names.addAll(Exprs.names(children.get(i)));
      } else {
        subscripts(children.get(i), names);
      }
    }
  }

  private static double work(StateLayout layout, Expr expr) {
    if (expr instanceof Expr.SumOver sum) {
      return layout.extent(sum.over().set()).size() * work(layout, sum.body());
    }
    if (expr instanceof Expr.Fold fold) {
      return layout.extent(fold.over().set()).size() * work(layout, fold.body());
    }
    double work = 1;
    if (!(expr instanceof Expr.Ref || expr instanceof Expr.Choose)) {
      for (Expr child : Exprs.children(expr)) {
        work += work(layout, child);
      }
    }
    return work;
  }
}
