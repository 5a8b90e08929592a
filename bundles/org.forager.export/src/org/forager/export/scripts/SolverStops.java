package org.forager.export.scripts;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.expr.Samples;
import org.forager.core.system.Declaration;
import org.forager.core.system.Event;

/** Finds where a script must stop its solver, so that no pulse and no event is stepped over. */
final class SolverStops {
  /** A value that is constant between breaks, for each value of the indices. */
  record Watched(List<Binding> over, Expr value) {}

  final Set<Watched> watched = new LinkedHashSet<>();

  /** Formulas of parameters that time is compared with. */
  final Set<Expr> times = new LinkedHashSet<>();

  /** Series, whose samples are kinks. */
  final Set<Samples> series = new LinkedHashSet<>();

  private final ExportModel model;
  private final Set<String> seen = new HashSet<>();
  private Place condition = Place.NOWHERE;

  SolverStops(ExportModel model) {
    this.model = model;
    for (Event event : model.system().events()) {
      if (event.trigger() instanceof Event.When when) {
        condition = event.symbol().place();
        watched.add(
            new Watched(List.of(), Exprs.apply(Op.IF, when.condition(), Expr.ONE, Expr.ZERO)));
        search(when.condition(), List.of(), UnaryOperator.identity(), true);
        // The condition itself adds nothing where it is one comparison.
        if (watched.contains(new Watched(List.of(), when.condition()))) {
          watched.remove(
              new Watched(List.of(), Exprs.apply(Op.IF, when.condition(), Expr.ONE, Expr.ZERO)));
        }
      }
    }
    model
        .system()
        .equations()
        .flows()
        .forEach(flow -> search(flow.rate(), flow.indices(), UnaryOperator.identity(), false));
  }

  boolean isEmpty() {
    return watched.isEmpty() && series.isEmpty();
  }

  /**
   * Searches a formula and those that it names.
   *
   * @param guard keeps a subscript such as {@code x[i - 1]} behind the test that protects it
   * @param onVariables whether jumps that depend on variables count too, or only those of time
   */
  private void search(
      Expr expr, List<Binding> over, UnaryOperator<Expr> guard, boolean onVariables) {
    switch (expr) {
      case Expr.Ref ref ->
          model.system().equations().formulas().stream()
              .filter(formula -> formula.name().equals(ref.name()) && seen.add(ref.name()))
              .findFirst()
              .ifPresent(
                  formula ->
                      search(
                          formula.value(),
                          formula.symbol().indices(),
                          UnaryOperator.identity(),
                          onVariables));
      case Expr.SumOver sum ->
          search(
              sum.body(),
              Stream.concat(over.stream(), Stream.of(sum.over())).toList(),
              guard,
              onVariables);
      case Expr.Apply apply
          when apply.op() == Op.IF && !varies(apply.arguments().getFirst(), true) -> {
        Expr test = apply.arguments().getFirst();
        search(
            apply.arguments().get(1),
            over,
            value -> guard.apply(Exprs.apply(Op.IF, test, value, Expr.ZERO)),
            onVariables);
        search(
            apply.arguments().get(2),
            over,
            value -> guard.apply(Exprs.apply(Op.IF, test, Expr.ZERO, value)),
            onVariables);
      }
      default -> {
        if (expr instanceof Expr.Series driver) {
          series.add(driver.samples());
        } else if (expr instanceof Expr.Apply apply
            && jumps(apply.op())
            && varies(expr, onVariables)) {
          watch(apply, over, guard);
          if (onVariables) {
            refuseEquality(apply);
          }
        }
        Exprs.children(expr).forEach(child -> search(child, over, guard, onVariables));
      }
    }
  }

  private static boolean jumps(Op op) {
    return op.isComparison() || op == Op.FLOOR || op == Op.CEIL || op == Op.MOD;
  }

  private boolean varies(Expr expr, boolean onVariables) {
    boolean readsVariable =
        model.reaches(expr, part -> part instanceof Expr.Ref ref && model.isVariable(ref.name()));
    return readsVariable ? onVariables : model.readsTime(expr);
  }

  /** Forager fires {@code when x == 1} as x passes 1, but a script would never see them equal. */
  private void refuseEquality(Expr.Apply comparison) {
    boolean withSetTime =
        comparison.arguments().contains(Expr.TIME)
            && times.stream().anyMatch(comparison.arguments()::contains);
    if ((comparison.op() == Op.EQ || comparison.op() == Op.NE)
        && !withSetTime
        && !model.system().discrete()
        && drifts(comparison)) {
      throw model.refusal(
          "an event that waits for a changing value to equal another; write >= or <= in place of ==",
          condition);
    }
  }

  /** Whether a value changes between breaks. */
  private boolean drifts(Expr expr) {
    if (expr instanceof Expr.Ref ref) {
      Expr definition = model.definition(ref.name());
      boolean counter =
          model.system().find(ref.name()).orElse(null) instanceof Declaration.State state
              && Exprs.is(state.equation().value(), 0);
      return definition != null ? drifts(definition) : !counter;
    }
    return expr instanceof Expr.Time
        || Exprs.children(expr).stream().anyMatch(child -> !isStepwise(child) && drifts(child));
  }

  private static boolean isStepwise(Expr expr) {
    return expr instanceof Expr.Apply apply && jumps(apply.op()) && apply.op() != Op.MOD;
  }

  private void watch(Expr.Apply jump, List<Binding> over, UnaryOperator<Expr> guard) {
    List<Expr> sides = jump.arguments();
    watched.add(
        new Watched(
            over,
            guard.apply(
                jump.op() == Op.MOD
                    ? Exprs.apply(Op.FLOOR, new Expr.Apply(Op.DIV, sides))
                    : jump)));
    if (jump.op().isComparison() && over.isEmpty() && sides.contains(Expr.TIME)) {
      Expr other = sides.get(1 - sides.indexOf(Expr.TIME));
      if (Exprs.names(other).stream()
              .allMatch(
                  name -> model.system().find(name).orElse(null) instanceof Declaration.Parameter)
          && !varies(other, true)) {
        times.add(other);
      }
    }
  }
}
