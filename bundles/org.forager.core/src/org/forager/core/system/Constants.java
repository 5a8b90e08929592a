package org.forager.core.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Op;

/** Evaluates formulas of parameters, as the model writes them, by walking them. Not thread-safe. */
public final class Constants {
  private final EquationSystem system;
  private final Map<Expr.Ref, Double> known = new HashMap<>();

  public Constants(EquationSystem system) {
    this.system = system;
  }

  /** The value of a formula of parameters; NaN if it needs time or a variable. */
  public double value(Expr expr) {
    return value(expr, Map.of());
  }

  /** As {@link #value(Expr)}, with values for the indices. */
  public double value(Expr expr, Map<String, Integer> indices) {
    return switch (expr) {
      case Expr.Num num -> num.value();
      case Expr.Index index -> Objects.requireNonNull(indices.get(index.name()), index.name());
      case Expr.Ref ref -> parameter(ref, indices);
      case Expr.Apply apply when apply.op() == Op.IF -> {
        double condition = value(apply.arguments().getFirst(), indices);
        yield Double.isNaN(condition)
            ? condition
            : value(apply.arguments().get(condition != 0 ? 1 : 2), indices);
      }
      case Expr.Apply apply -> {
        double[] arguments = values(apply.arguments(), indices);
        yield Arrays.stream(arguments).anyMatch(Double::isNaN)
            ? Double.NaN
            : apply.op().apply(arguments);
      }
      case Expr.SumOver sum -> {
        double total = 0;
        for (Map<String, Integer> inner : combinations(List.of(sum.over()), indices)) {
          total += value(sum.body(), inner);
        }
        yield total;
      }
      case Expr.Fold fold -> {
        double result = fold.neutral();
        for (Map<String, Integer> inner : combinations(List.of(fold.over()), indices)) {
          result = fold.op().apply(result, value(fold.body(), inner));
        }
        yield result;
      }
      case Expr.Choose choose -> value(item(choose, indices), indices);
      case Expr.Lookup cell ->
          cell.table()
              .get(
                  offset(cell.row(), cell.table().rows(), indices),
                  offset(cell.column(), cell.table().columns(), indices));
      case Expr.External call -> call.function().value(values(call.arguments(), indices));
      default -> Double.NaN;
    };
  }

  public IndexSet set(String name) {
    return system.set(name);
  }

  /** The members of a set, in order. */
  public int[] members(String name) {
    IndexSet set = system.set(name);
    double first = value(set.first());
    double last = value(set.last());
    CellGrid grid = set.grid();
    if (grid != null && !(last >= 2 && last <= Limits.SET_SIZE && last == Math.rint(last))) {
      throw ForagerException.model(
          last > Limits.SET_SIZE ? "too-large" : "bad-axis",
          "The axis '"
              + name
              + "' has "
              + Numbers.exact(last)
              + " cells. Give it a whole number from 2 to "
              + Limits.SET_SIZE
              + "; a few hundred are usually enough.",
          set.symbol().place());
    } else if (grid != null && !(value(grid.length()) > 0)) {
      throw ForagerException.model(
          "bad-axis",
          "The axis '" + name + "' must run from its smaller end to its larger one.",
          set.symbol().place());
    }
    if (first != Math.rint(first)
        || last != Math.rint(last)
        || Math.max(Math.abs(first), Math.abs(last)) > 1e9) {
      throw ForagerException.model(
          "set-bounds",
          "The set '"
              + name
              + "' runs from "
              + Numbers.exact(first)
              + " to "
              + Numbers.exact(last)
              + ", but its ends must be whole numbers below a billion.",
          set.symbol().place());
    }
    Limits.checkElements(last - first + 1, Limits.SET_SIZE, set.symbol());
    return IntStream.rangeClosed((int) first, (int) last).toArray();
  }

  /**
   * Every way to give values to {@code bindings}, each added to {@code outer}; the last varies
   * fastest.
   */
  public List<Map<String, Integer>> combinations(
      List<Binding> bindings, Map<String, Integer> outer) {
    List<Map<String, Integer>> result = List.of(outer);
    for (Binding binding : bindings) {
      int[] members = members(binding.set());
      Limits.checkElements(
          (double) result.size() * members.length,
          Limits.WRITTEN_OUT,
          system.set(binding.set()).symbol());
      List<Map<String, Integer>> longer = new ArrayList<>();
      for (Map<String, Integer> indices : result) {
        for (int member : members) {
          Map<String, Integer> next = new HashMap<>(indices);
          next.put(binding.index(), member);
          longer.add(next);
        }
      }
      result = longer;
    }
    return result;
  }

  /** The name of one element, such as {@code N[topi]}; refuses subscripts outside their sets. */
  public String element(Symbol symbol, double[] subscripts) {
    if (subscripts.length == 0) {
      return symbol.name();
    }
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < subscripts.length; i++) {
      IndexSet set = system.set(symbol.indices().get(i).set());
      double member = subscripts[i];
      if (member != Math.rint(member)
          || member < value(set.first())
          || member > value(set.last())) {
        throw ForagerException.model(
            "index-outside-set",
            "'"
                + symbol.name()
                + "' is used with the index "
                + Numbers.exact(member)
                + ", which is not in the set '"
                + set.symbol().name()
                + "'.",
            symbol.place());
      }
      labels.add(set.label((int) member));
    }
    return symbol.name() + "[" + String.join(",", labels) + "]";
  }

  Expr item(Expr.Choose list, Map<String, Integer> indices) {
    return list.items().get(offset(list.position(), list.items().size(), indices));
  }

  /** A set that was made larger after the model was read may run past its lists and tables. */
  private int offset(Expr position, int length, Map<String, Integer> indices) {
    double number = value(position, indices);
    if (!(number >= 1 && number <= length)) {
      throw ForagerException.model(
          "list-length",
          "A list or a table has "
              + length
              + " values along a set, but value "
              + Numbers.exact(number)
              + " is needed.",
          system.symbol().place());
    }
    return (int) number - 1;
  }

  double[] values(List<Expr> exprs, Map<String, Integer> indices) {
    double[] values = new double[exprs.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(exprs.get(i), indices);
    }
    return values;
  }

  private double parameter(Expr.Ref ref, Map<String, Integer> indices) {
    if (!(system.find(ref.name()).orElse(null) instanceof Declaration.Parameter parameter)) {
      return Double.NaN;
    }
    double[] subscripts = values(ref.subscripts(), indices);
    Expr.Ref key = new Expr.Ref(element(parameter.symbol(), subscripts));
    Double value = known.get(key);
    if (value == null) {
      Map<String, Integer> own = new HashMap<>();
      for (int i = 0; i < subscripts.length; i++) {
        own.put(parameter.symbol().indices().get(i).index(), (int) subscripts[i]);
      }
      value = value(parameter.value(), own);
      known.put(key, value);
    }
    return value;
  }
}
