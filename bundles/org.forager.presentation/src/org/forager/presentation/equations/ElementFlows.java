package org.forager.presentation.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.jspecify.annotations.Nullable;

/** What a flow among the elements of sets means for one element, with sums kept as sums. */
final class ElementFlows {
  private ElementFlows() {}

  /**
   * The rate summed over every instance of a flow whose {@code end} is the element that {@code own}
   * stands for.
   */
  static Expr of(Expr rate, List<Binding> indices, Expr.Ref end, List<Binding> own) {
    Set<String> taken = new HashSet<>();
    own.forEach(binding -> taken.add(binding.index()));
    Map<String, String> names = new HashMap<>();
    List<Integer> unmatched = new ArrayList<>();
    Map<String, Expr> shifts = new HashMap<>();
    for (int k = 0; k < own.size(); k++) {
      Binding mine = own.get(k);
      if (end.subscripts().get(k) instanceof Expr.Index(String index)
          && !names.containsKey(index)
          && indices.contains(new Binding(index, mine.set()))) {
        names.put(index, mine.index());
      } else if (shift(end.subscripts().get(k)) instanceof Expr.Apply(Op op, List<Expr> x)
          && x.getFirst() instanceof Expr.Index(String index)
          && !names.containsKey(index)
          && indices.contains(new Binding(index, mine.set()))) {
        names.put(index, mine.index());
        shifts.put(mine.index(), Exprs.sum(new Expr.Index(mine.index()), negated(x.getLast())));
      } else {
        unmatched.add(k);
      }
    }
    List<Binding> summed = new ArrayList<>();
    for (Binding binding : indices) {
      if (!names.containsKey(binding.index())) {
        summed.add(rename(binding, names, taken));
      }
    }
    Expr share = renamed(rate, names, taken);
    for (int k : unmatched) {
      Expr meets =
          Exprs.apply(
              Op.EQ,
              new Expr.Index(own.get(k).index()),
              renamed(end.subscripts().get(k), names, taken));
      share = Exprs.product(Exprs.apply(Op.IF, meets, Expr.ONE, Expr.ZERO), share);
    }
    for (Map.Entry<String, Expr> shift : shifts.entrySet()) {
      share = Exprs.substitute(share, shift.getKey(), shift.getValue());
    }
    return Exprs.sumOver(summed, share);
  }

  /** The {@code k + 1} of a transition between classes, whose rate has the same guard; or null. */
  private static @Nullable Expr shift(Expr subscript) {
    return subscript instanceof Expr.Apply(Op op, List<Expr> x)
            && op == Op.IF
            && x.get(1) instanceof Expr.Apply(Op inner, List<Expr> terms)
            && inner == Op.ADD
            && terms.size() == 2
            && SignedFormula.of(terms.getLast()).size() instanceof Expr.Num
        ? x.get(1)
        : null;
  }

  private static Expr negated(Expr number) {
    SignedFormula signed = SignedFormula.of(number);
    return signed.minus() ? signed.size() : Exprs.negative(signed.size());
  }

  private static Binding rename(Binding binding, Map<String, String> names, Set<String> taken) {
    String name = binding.index();
    for (int i = 0; !taken.add(name); i++) {
      name = i < 4 ? "ijkl".substring(i, i + 1) : "k" + i;
    }
    names.put(binding.index(), name);
    return new Binding(name, binding.set());
  }

  private static Expr renamed(Expr expr, Map<String, String> names, Set<String> taken) {
    if (expr instanceof Expr.Index(String index)) {
      return new Expr.Index(names.getOrDefault(index, index));
    }
    if (expr instanceof Expr.SumOver(Binding over, Expr body)) {
      Map<String, String> innerNames = new HashMap<>(names);
      Set<String> innerTaken = new HashSet<>(taken);
      Binding inner = rename(over, innerNames, innerTaken);
      return new Expr.SumOver(inner, renamed(body, innerNames, innerTaken));
    }
    if (expr instanceof Expr.Fold(Op op, Binding over, Expr body)) {
      Expr.SumOver like = (Expr.SumOver) renamed(new Expr.SumOver(over, body), names, taken);
      return new Expr.Fold(op, like.over(), like.body());
    }
    return Exprs.mapChildren(expr, child -> renamed(child, names, taken));
  }
}
