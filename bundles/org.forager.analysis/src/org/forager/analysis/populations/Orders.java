package org.forager.analysis.populations;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Op;
import org.jspecify.annotations.Nullable;

/**
 * How formulas behave as some variables vanish together: with each of those scaled by ε, a formula
 * goes as a coefficient times ε to the power of its order. Coefficients are taken at one arbitrary
 * state, where terms cancel only if they do so at every state. Not thread-safe.
 */
final class Orders {
  /** Coefficients that agree to this share cancel; it allows for rounding in a long formula. */
  private static final double CANCELS = 1e-13;

  /** A delayed value differs from the present one by an arbitrary factor. */
  private static final double DELAYED = 0.8317;

  /** Stands for a quantity that grows without bound. */
  private static final double HUGE = 1e30;

  /**
   * The leading term of a formula.
   *
   * @param order infinite for a formula that is always 0
   * @param exact whether its limit is the same at all states and times
   * @param ratio whether it divides by something that vanishes
   * @param delayed whether it holds a past value of something that vanishes
   */
  record Limit(double order, double coefficient, boolean exact, boolean ratio, boolean delayed) {
    static final Limit ZERO = new Limit(Double.POSITIVE_INFINITY, 0, true, false, false);

    boolean isZero() {
      return order == Double.POSITIVE_INFINITY;
    }

    double value() {
      return order > 0 ? 0 : order < 0 ? HUGE * coefficient : coefficient;
    }

    boolean isKnown() {
      return order > 0 || (exact && order == 0);
    }
  }

  private final double[] constants;
  private final double[] state;
  private final BitSet vanishing;
  private final boolean lenient;

  /** The limits of what reads none of the vanishing variables, shared between all sets. */
  private final @Nullable Limit[] common;

  private final Map<Integer, Limit> known = new HashMap<>();

  /** With nothing vanishing; {@code state} has an arbitrary positive value for each variable. */
  Orders(double[] constants, double[] state) {
    this(constants, state, new BitSet(), false, new Limit[constants.length]);
  }

  private Orders(
      double[] constants,
      double[] state,
      BitSet vanishing,
      boolean lenient,
      @Nullable Limit[] common) {
    this.constants = constants;
    this.state = state;
    this.vanishing = vanishing;
    this.lenient = lenient;
    this.common = common;
  }

  Orders as(BitSet variables) {
    return new Orders(constants, state, (BitSet) variables.clone(), false, common);
  }

  /**
   * As {@link #as}, but a sum in a divisor is taken not to vanish. Then a term that vanishes with
   * some variables also does with more, as the shares of a lottery do not.
   */
  Orders leniently(BitSet variables) {
    return new Orders(constants, state, (BitSet) variables.clone(), true, common);
  }

  /** The same, at a state that differs in one of the vanishing variables. */
  Orders moving(int variable) {
    double[] other = state.clone();
    other[variable] *= DELAYED;
    return new Orders(constants, other, vanishing, lenient, common);
  }

  /** The limit of a term; that of an event is 0 if rare densities cannot trigger it. */
  Limit of(TermGraph.Change change) {
    TermGraph.Node condition = change.condition();
    return condition != null && of(condition).isZero() ? Limit.ZERO : of(change.value());
  }

  Limit of(TermGraph.Node node) {
    boolean own = node.reads().intersects(vanishing);
    Limit limit = own ? known.get(node.id()) : common[node.id()];
    if (limit == null) {
      limit = work(node, own);
      if (own) {
        known.put(node.id(), limit);
      } else {
        common[node.id()] = limit;
      }
    }
    return limit;
  }

  private Limit work(TermGraph.Node node, boolean own) {
    if (node.constant()) {
      return constants[node.id()] == 0
          ? Limit.ZERO
          : new Limit(0, constants[node.id()], true, false, false);
    }
    if (node.variable() >= 0) {
      return new Limit(
          vanishing.get(node.variable()) ? 1 : 0, state[node.variable()], false, false, false);
    }
    List<Limit> parts = new ArrayList<>(node.parts().size());
    node.parts().forEach(part -> parts.add(of(part)));
    if (node.isName()) {
      return parts.getFirst();
    }
    if (node.expr() instanceof Expr.Delay) {
      Limit value = parts.getFirst();
      return new Limit(
          value.order,
          value.coefficient * (value.exact ? 1 : DELAYED),
          value.exact,
          value.ratio,
          value.delayed || (value.order > 0 && !value.isZero()));
    }
    Op op = node.op();
    if (op == null) {
      return node.expr() instanceof Expr.External
          ? function(node, parts, own)
          : arbitrary(node, parts);
    }
    return switch (op) {
      case ADD -> sum(parts, own);
      case NEG -> joined(parts.getFirst().order, -parts.getFirst().coefficient, parts);
      case MUL -> product(parts);
      case DIV ->
          product(List.of(parts.getFirst(), power(node.parts().getLast(), parts.getLast(), -1)));
      case POW ->
          parts.getFirst().order == 0 || parts.getLast().order != 0
              ? function(node, parts, own)
              : power(node.parts().getFirst(), parts.getFirst(), parts.getLast().coefficient);
      case SQRT -> power(node.parts().getFirst(), parts.getFirst(), 0.5);
      case IF ->
          parts.getFirst().isKnown()
              ? parts.get(parts.getFirst().isZero() ? 2 : 1)
              : either(parts.subList(1, 3));
      case MIN, MAX -> extreme(op, parts);
      case LT, LE, GT, GE, EQ, NE, AND, OR, NOT -> truth(node, op, parts);
      default -> function(node, parts, own);
    };
  }

  private static Limit joined(double order, double coefficient, List<Limit> parts) {
    boolean exact = true;
    boolean ratio = false;
    boolean delayed = false;
    for (Limit part : parts) {
      exact &= part.isKnown();
      ratio |= part.ratio;
      delayed |=
          part.delayed
              && (order > 0
                  || part.ratio
                  || order >= part.order
                  || parts.stream().anyMatch(Limit::ratio));
    }
    return order == Double.POSITIVE_INFINITY
        ? Limit.ZERO
        : new Limit(order, coefficient, exact && !ratio, ratio, delayed);
  }

  private static Limit arbitrary(TermGraph.Node node, List<Limit> parts) {
    Limit mixed = joined(0, 1 + 1.0 / (2 + node.id()), parts);
    return new Limit(0, mixed.coefficient, false, mixed.ratio, mixed.delayed);
  }

  private static List<Limit> leading(List<Limit> parts) {
    double least = Double.POSITIVE_INFINITY;
    for (Limit part : parts) {
      least = Math.min(least, part.order);
    }
    List<Limit> leading = new ArrayList<>();
    for (Limit part : parts) {
      if (!(part.order > least)) {
        leading.add(part);
      }
    }
    return leading;
  }

  private static Limit sum(List<Limit> parts, boolean own) {
    List<Limit> leading = leading(parts);
    double total = 0;
    double size = 0;
    for (Limit part : leading) {
      total += part.coefficient;
      size += Math.abs(part.coefficient);
    }
    double order = leading.getFirst().order;
    boolean cancels = own && size > 0 && Math.abs(total) <= CANCELS * size && Double.isFinite(size);
    return cancels ? joined(order + 1, size, parts) : joined(order, total, leading);
  }

  private static Limit product(List<Limit> parts) {
    double order = 0;
    double coefficient = 1;
    for (Limit part : parts) {
      if (part.isZero()) {
        return part;
      }
      order += part.order;
      coefficient *= part.coefficient;
    }
    return joined(order, coefficient, parts);
  }

  private Limit power(TermGraph.Node node, Limit base, double exponent) {
    if (base.isZero()) {
      return exponent > 0 ? base : new Limit(0, HUGE, false, false, false);
    }
    boolean divides = exponent < 0 && base.order > 0;
    double order =
        base.order == 0 || (divides && lenient && !isMonomial(node)) ? 0 : exponent * base.order;
    return new Limit(
        Double.isNaN(order) ? 0 : order,
        Math.pow(base.coefficient, exponent),
        base.exact,
        base.ratio || divides,
        base.delayed);
  }

  private boolean isMonomial(TermGraph.Node node) {
    return !node.reads().intersects(vanishing)
        || (node.op() != Op.ADD && node.parts().stream().allMatch(this::isMonomial));
  }

  /** One of several formulas, where the state or the time decides which. */
  private static Limit either(List<Limit> branches) {
    List<Limit> leading = leading(branches);
    double mixed = 0;
    for (Limit branch : leading) {
      mixed = mixed * DELAYED + branch.coefficient;
    }
    Limit limit = joined(leading.getFirst().order, mixed, leading);
    return limit.isZero()
        ? limit
        : new Limit(limit.order, limit.coefficient, false, limit.ratio, limit.delayed);
  }

  private static Limit extreme(Op op, List<Limit> parts) {
    if (parts.stream().allMatch(Limit::isKnown)) {
      double best = op.apply(parts.stream().mapToDouble(Limit::value).toArray());
      List<Limit> tied = parts.stream().filter(part -> part.value() == best).toList();
      return tied.size() == 1 ? tied.getFirst() : either(tied.isEmpty() ? parts : tied);
    }
    // A vanishing density is below whatever caps it.
    List<Limit> small = parts.stream().filter(part -> part.order > 0 && !part.isZero()).toList();
    return either(op == Op.MIN && !small.isEmpty() ? small : parts);
  }

  private static Limit truth(TermGraph.Node node, Op op, List<Limit> parts) {
    boolean tied = op.isComparison() && parts.getFirst().value() == parts.getLast().value();
    if (tied || !parts.stream().allMatch(Limit::isKnown)) {
      return op == Op.AND && parts.stream().anyMatch(Limit::isZero)
          ? Limit.ZERO
          : arbitrary(node, parts);
    }
    return op.apply(parts.stream().mapToDouble(Limit::value).toArray()) == 0
        ? Limit.ZERO
        : new Limit(0, 1, true, false, false);
  }

  /** A smooth function, which vanishes to first order where it is 0 at the limit. */
  private static Limit function(TermGraph.Node node, List<Limit> parts, boolean own) {
    double value = TermGraph.apply(node, parts.stream().mapToDouble(Limit::value).toArray());
    Op op = node.op();
    if (value != 0 || op == Op.EXP || op == Op.POW) {
      return joined(0, value, parts);
    }
    boolean steps = op == Op.FLOOR || op == Op.CEIL || op == Op.MOD;
    Limit first = parts.stream().filter(part -> part.order > 0).findFirst().orElse(null);
    if (first != null && !steps) {
      return joined(first.order, first.coefficient, parts);
    }
    return own && !steps ? joined(1, 1, parts) : arbitrary(node, parts);
  }
}
