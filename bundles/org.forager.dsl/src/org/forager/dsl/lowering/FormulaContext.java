package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.units.FaultSite;
import org.forager.dsl.units.InferredUnit;
import org.forager.dsl.units.UnitValue;
import org.jspecify.annotations.Nullable;

/**
 * The surroundings of a formula.
 *
 * @param locals the values of indices and of arguments
 * @param loops every index that is running, outermost first
 * @param lists the indices along which a list, and the lists inside it, run
 * @param guards conditions that hold wherever the formula counts
 * @param constant if the formula may use only parameters, what it is, as a sentence begins
 * @param exempt a variable that it may use all the same
 * @param call the outermost call or name whose definition is being written out
 */
record FormulaContext(
    Map<DeclaredName, UnitValue> locals,
    List<Binding> loops,
    List<Binding> lists,
    List<Expr> guards,
    @Nullable String constant,
    @Nullable DeclaredName exempt,
    @Nullable EObject call) {
  static final FormulaContext TOP =
      new FormulaContext(Map.of(), List.of(), List.of(), List.of(), null, null, null);

  FormulaContext constant(String what) {
    return constant(what, null);
  }

  FormulaContext constant(String what, @Nullable DeclaredName except) {
    return new FormulaContext(locals, loops, lists, guards, what, except, call);
  }

  FormulaContext with(@Nullable DeclaredName local, UnitValue value) {
    Map<DeclaredName, UnitValue> more = new HashMap<>(locals);
    more.put(local, value);
    return new FormulaContext(more, loops, lists, guards, constant, exempt, call);
  }

  /**
   * Starts an index, renamed if one of its name is running, as when a function with a sum is
   * called.
   */
  FormulaContext looping(@Nullable DeclaredName local, String index, String set, boolean listed) {
    String name = index;
    for (int number = 2; setOf(name) != null; number++) {
      name = index + "_" + number;
    }
    Binding binding = new Binding(name, set);
    FormulaContext bound = with(local, new UnitValue(new Expr.Index(name), InferredUnit.BARE));
    return new FormulaContext(
        bound.locals,
        plus(loops, binding),
        listed ? plus(lists, binding) : lists,
        guards,
        constant,
        exempt,
        call);
  }

  FormulaContext listing(List<Binding> along) {
    return new FormulaContext(locals, loops, along, guards, constant, exempt, call);
  }

  FormulaContext guarded(Expr condition) {
    return loops.isEmpty() && Exprs.contains(condition, Expr.Time.class::isInstance)
        ? this
        : new FormulaContext(locals, loops, lists, plus(guards, condition), constant, exempt, call);
  }

  /** The frame of a definition that is written out at {@code use}. */
  FormulaContext inside(EObject use, Map<DeclaredName, UnitValue> arguments) {
    return new FormulaContext(
        arguments, loops, List.of(), guards, constant, exempt, call == null ? use : call);
  }

  @Nullable String setOf(String index) {
    for (Binding loop : loops) {
      if (loop.index().equals(index)) {
        return loop.set();
      }
    }
    return null;
  }

  FaultSite site(EObject term) {
    return new FaultSite(term, call);
  }

  private static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
