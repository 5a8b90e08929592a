package org.forager.dsl.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.dsl.names.Entry;
import org.forager.dsl.units.Measure;
import org.forager.dsl.units.Site;
import org.forager.dsl.units.Value;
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
record Frame(
    Map<Entry, Value> locals,
    List<Binding> loops,
    List<Binding> lists,
    List<Expr> guards,
    @Nullable String constant,
    @Nullable Entry exempt,
    @Nullable EObject call) {
  static final Frame TOP = new Frame(Map.of(), List.of(), List.of(), List.of(), null, null, null);

  Frame constant(String what) {
    return constant(what, null);
  }

  Frame constant(String what, @Nullable Entry except) {
    return new Frame(locals, loops, lists, guards, what, except, call);
  }

  Frame with(@Nullable Entry local, Value value) {
    Map<Entry, Value> more = new HashMap<>(locals);
    more.put(local, value);
    return new Frame(more, loops, lists, guards, constant, exempt, call);
  }

  /**
   * Starts an index, renamed if one of its name is running, as when a function with a sum is
   * called.
   */
  Frame looping(@Nullable Entry local, String index, String set, boolean listed) {
    String name = index;
    for (int number = 2; setOf(name) != null; number++) {
      name = index + "_" + number;
    }
    Binding binding = new Binding(name, set);
    Frame bound = with(local, new Value(new Expr.Index(name), Measure.BARE));
    return new Frame(
        bound.locals,
        plus(loops, binding),
        listed ? plus(lists, binding) : lists,
        guards,
        constant,
        exempt,
        call);
  }

  Frame listing(List<Binding> along) {
    return new Frame(locals, loops, along, guards, constant, exempt, call);
  }

  Frame guarded(Expr condition) {
    return loops.isEmpty() && Exprs.contains(condition, Expr.Time.class::isInstance)
        ? this
        : new Frame(locals, loops, lists, plus(guards, condition), constant, exempt, call);
  }

  /** The frame of a definition that is written out at {@code use}. */
  Frame inside(EObject use, Map<Entry, Value> arguments) {
    return new Frame(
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

  Site site(EObject term) {
    return new Site(term, call);
  }

  private static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
