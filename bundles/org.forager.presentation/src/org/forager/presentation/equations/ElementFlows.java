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
    for (int k = 0; k < own.size(); k++) {
      Binding mine = own.get(k);
      if (end.subscripts().get(k) instanceof Expr.Index(String index)
          && !names.containsKey(index)
          && indices.contains(new Binding(index, mine.set()))) {
        names.put(index, mine.index());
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
    return Exprs.sumOver(summed, share);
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
