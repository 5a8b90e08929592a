package org.forager.core.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Builds, walks and rewrites formulas. The builders drop terms of 0 and factors of 1. */
public final class Exprs {
  private Exprs() {}

  public static Expr num(double value) {
    return new Expr.Num(value);
  }

  public static Expr apply(Op op, Expr... arguments) {
    return new Expr.Apply(op, List.of(arguments));
  }

  public static boolean is(Expr expr, double value) {
    return expr instanceof Expr.Num num && num.value() == value;
  }

  public static Expr sum(Expr... terms) {
    return sum(List.of(terms));
  }

  public static Expr sum(List<Expr> terms) {
    return join(Op.ADD, terms, 0);
  }

  public static Expr product(Expr... factors) {
    return Arrays.stream(factors).anyMatch(factor -> is(factor, 0))
        ? Expr.ZERO
        : join(Op.MUL, List.of(factors), 1);
  }

  public static Expr negative(Expr expr) {
    if (expr instanceof Expr.Num num) {
      return num(0 - num.value());
    }
    return expr instanceof Expr.Apply apply && apply.op() == Op.NEG
        ? apply.arguments().getFirst()
        : apply(Op.NEG, expr);
  }

  public static Expr difference(Expr a, Expr b) {
    return sum(a, negative(b));
  }

  public static Expr quotient(Expr a, Expr b) {
    return is(b, 1) ? a : apply(Op.DIV, a, b);
  }

  /** The sum of {@code body} over all of the indices, or just {@code body} if there are none. */
  public static Expr sumOver(List<Binding> indices, Expr body) {
    Expr result = body;
    for (Binding index : indices.reversed()) {
      result = is(result, 0) ? result : new Expr.SumOver(index, result);
    }
    return result;
  }

  /** {@code then} where the condition holds, and otherwise 0. */
  public static Expr where(Expr condition, Expr then) {
    return choice(condition, then, Expr.ZERO);
  }

  /** An {@code if}, or one branch where the condition is a number or the two are the same. */
  public static Expr choice(Expr condition, Expr then, Expr otherwise) {
    if (condition instanceof Expr.Num truth) {
      return truth.value() != 0 ? then : otherwise;
    }
    return then.equals(otherwise) ? then : apply(Op.IF, condition, then, otherwise);
  }

  /** Whether both conditions hold. */
  public static Expr both(Expr a, Expr b) {
    return join(Op.AND, List.of(a, b), 1);
  }

  /** The formula with {@code value} in place of an index. */
  public static Expr substitute(Expr expr, String index, Expr value) {
    Expr old = new Expr.Index(index);
    return rewrite(expr, part -> part.equals(old) ? value : part);
  }

  /** The terms of a sum, or the formula itself. */
  public static List<Expr> terms(Expr expr) {
    return expr instanceof Expr.Apply apply && apply.op() == Op.ADD
        ? apply.arguments()
        : List.of(expr);
  }

  public static List<Expr> children(Expr expr) {
    return switch (expr) {
      case Expr.Num num -> List.of();
      case Expr.Time time -> List.of();
      case Expr.Index index -> List.of();
      case Expr.Ref ref -> ref.subscripts();
      case Expr.Apply apply -> apply.arguments();
      case Expr.SumOver sum -> List.of(sum.body());
      case Expr.Fold fold -> List.of(fold.body());
      case Expr.Choose choose ->
          Stream.concat(Stream.of(choose.position()), choose.items().stream()).toList();
      case Expr.Lookup lookup -> List.of(lookup.row(), lookup.column());
      case Expr.Series series -> List.of(series.time());
      case Expr.Delay delay ->
          delay.before() == null
              ? List.of(delay.value(), delay.lag())
              : List.of(delay.value(), delay.lag(), delay.before());
      case Expr.Accessible food -> List.of(food.threshold());
      case Expr.External call -> call.arguments();
    };
  }

  /** The same node with each child replaced. */
  public static Expr mapChildren(Expr expr, UnaryOperator<Expr> change) {
    List<Expr> before = children(expr);
    if (before.isEmpty()) {
      return expr;
    }
    List<Expr> after = new ArrayList<>(before.size());
    for (Expr child : before) {
      after.add(change.apply(child));
    }
    return switch (expr) {
      case Expr.Ref ref -> new Expr.Ref(ref.name(), after);
      case Expr.Apply apply -> new Expr.Apply(apply.op(), after);
      case Expr.SumOver sum -> new Expr.SumOver(sum.over(), after.getFirst());
      case Expr.Choose choose -> new Expr.Choose(after.getFirst(), after.subList(1, after.size()));
      case Expr.Lookup lookup -> new Expr.Lookup(lookup.table(), after.get(0), after.get(1));
      case Expr.Series series -> new Expr.Series(series.samples(), after.getFirst());
      case Expr.Fold fold -> new Expr.Fold(fold.op(), fold.over(), after.getFirst());
      case Expr.Delay delay ->
          new Expr.Delay(
              after.get(0), after.get(1), after.size() > 2 ? after.get(2) : null, delay.averaged());
      case Expr.Accessible food -> new Expr.Accessible(food.patches(), after.getFirst());
      case Expr.External call -> new Expr.External(call.name(), call.function(), after);
      default -> expr;
    };
  }

  /** Applies {@code change} to every node, leaves first. */
  public static Expr rewrite(Expr expr, UnaryOperator<Expr> change) {
    return change.apply(mapChildren(expr, child -> rewrite(child, change)));
  }

  /** Whether any node passes the test. Names are not followed. */
  public static boolean contains(Expr expr, Predicate<Expr> test) {
    if (test.test(expr)) {
      return true;
    }
    for (Expr child : children(expr)) {
      if (contains(child, test)) {
        return true;
      }
    }
    return false;
  }

  /** The names that the formula uses directly, in the order of their first use. */
  public static Set<String> names(Expr expr) {
    Set<String> names = new LinkedHashSet<>();
    collectNames(expr, names);
    return names;
  }

  private static void collectNames(Expr expr, Set<String> names) {
    if (expr instanceof Expr.Ref ref) {
      names.add(ref.name());
    } else if (expr instanceof Expr.Accessible food) {
      names.add(food.patches());
    }
    for (Expr child : children(expr)) {
      collectNames(child, names);
    }
  }

  private static Expr join(Op op, List<Expr> parts, double neutral) {
    List<Expr> kept = new ArrayList<>();
    for (Expr part : parts) {
      if (part instanceof Expr.Apply apply && apply.op() == op) {
        kept.addAll(apply.arguments());
      } else if (!is(part, neutral)) {
        kept.add(part);
      }
    }
    return kept.isEmpty()
        ? num(neutral)
        : kept.size() == 1 ? kept.getFirst() : new Expr.Apply(op, kept);
  }
}
