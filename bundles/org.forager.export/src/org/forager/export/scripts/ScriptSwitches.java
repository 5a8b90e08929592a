package org.forager.export.scripts;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.expr.Samples;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;

/**
 * Finds the parts of formulas at which a script must stop its solver, so that no pulse and no event
 * is stepped over. The script wraps each in a call that watches it while it runs.
 */
final class ScriptSwitches {
  /** Formulas of parameters that time is tested to equal. */
  final Set<Expr> times = new LinkedHashSet<>();

  /** Series in plain time, whose samples are kinks that are known beforehand. */
  final Set<Samples> series = new LinkedHashSet<>();

  private final ExportModel model;
  private final Set<Expr> watched = new HashSet<>();
  private final Set<String> followed = new HashSet<>();
  private boolean delays;

  ScriptSwitches(ExportModel model) {
    this.model = model;
    EquationSystem system = model.system();
    system.map(
        formula -> {
          delays |= Exprs.contains(formula, part -> part instanceof Expr.Delay);
          return formula;
        });
    if (system.discrete()) {
      return;
    }
    system.equations().flows().forEach(flow -> search(flow.rate(), false));
    for (Event event : system.events()) {
      if (event.trigger() instanceof Event.When when) {
        search(when.condition(), true);
        model.reaches(when.condition(), part -> checkEquality(part, event.symbol().place()));
      }
    }
  }

  boolean hasDelays() {
    return delays;
  }

  boolean isEmpty() {
    return watched.isEmpty() && series.isEmpty() && !delays;
  }

  boolean isWatched(Expr part) {
    return watched.contains(part);
  }

  /** Whether a variable can make a rate jump, which is what sliding needs. */
  boolean jumpsOnVariables() {
    return watched.stream().anyMatch(part -> jumps(part) && readsVariable(part));
  }

  /** {@code sharpened} says that what encloses the formula can turn a wave into a pulse. */
  private void search(Expr expr, boolean sharpened) {
    boolean sharpens = false;
    if (expr instanceof Expr.Ref ref) {
      Expr definition = model.definition(ref.name());
      if (definition != null && followed.add(sharpened + ref.name())) {
        search(definition, sharpened);
      }
    } else if (expr instanceof Expr.Series driver) {
      if (driver.time() instanceof Expr.Time && !delays) {
        series.add(driver.samples());
      } else {
        watched.add(expr);
      }
    } else if (expr instanceof Expr.Apply apply) {
      Expr first = apply.arguments().getFirst();
      sharpens =
          switch (apply.op()) {
            case MIN, MAX -> apply.arguments().size() > 1 && model.readsTime(expr);
            case ABS, POW, EXP, EXPM1, TANH, ATAN, COSH -> model.readsTime(first);
            case SIN, COS, TAN -> sharpened && varies(first);
            default -> jumps(expr) && varies(expr);
          };
      if (sharpens) {
        watched.add(expr);
      }
    }
    for (Expr child : Exprs.children(expr)) {
      search(child, sharpened || sharpens);
    }
  }

  private static boolean jumps(Expr expr) {
    return expr instanceof Expr.Apply apply
        && (apply.op().isComparison() || Set.of(Op.FLOOR, Op.CEIL, Op.MOD).contains(apply.op()));
  }

  private boolean varies(Expr expr) {
    return model.readsTime(expr) || readsVariable(expr);
  }

  private boolean readsVariable(Expr expr) {
    return model.reaches(
        expr, part -> part instanceof Expr.Ref ref && model.isVariable(ref.name()));
  }

  /** Forager fires {@code when x == 1} as x passes 1, but a script would never see them equal. */
  private boolean checkEquality(Expr part, Place event) {
    if (part instanceof Expr.Apply test
        && (test.op() == Op.EQ || test.op() == Op.NE)
        && drifts(test)) {
      int clock = test.arguments().indexOf(Expr.TIME);
      Expr other = clock < 0 ? Expr.TIME : test.arguments().get(1 - clock);
      if (varies(other)
          || model.followsEvents(other)
          || Exprs.contains(other, index -> index instanceof Expr.Index)) {
        throw model.refusal(
            "an event that waits for a changing value to equal another; write >= or <= in place of ==",
            event);
      }
      times.add(other);
    }
    return false;
  }

  /** Whether a value changes between stops. */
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
    return jumps(expr) && ((Expr.Apply) expr).op() != Op.MOD;
  }
}
