package org.forager.sbml.ecology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.EquationSystem;

/** Takes the equations of a model without sets apart into terms and factors. */
final class RateTerms {
  /** Beyond this many terms or parts, a formula is left as it is written. */
  private static final int MOST_TERMS = 64;

  private static final int MOST_PARTS = 2000;

  private final Map<String, Expr> formulas = new HashMap<>();
  private final Set<String> variables = new HashSet<>();
  private final Map<String, Set<String>> read = new HashMap<>();
  private final Set<String> densities;
  private int budget;

  /** A product of factors over others, with a sign. */
  record Factors(boolean negative, List<Expr> above, List<Expr> below) {
    static final Factors ONE = new Factors(false, List.of(), List.of());

    Factors times(Factors other) {
      List<Expr> top = new ArrayList<>(above);
      top.addAll(other.above);
      List<Expr> bottom = new ArrayList<>();
      Stream.concat(below.stream(), other.below.stream())
          .filter(factor -> !top.remove(factor))
          .forEach(bottom::add);
      return new Factors(negative != other.negative, top, bottom);
    }

    Factors over(Factors other) {
      return times(new Factors(other.negative, other.below, other.above));
    }

    Factors negated() {
      return new Factors(!negative, above, below);
    }

    Expr expr() {
      Expr size =
          Exprs.quotient(
              Exprs.product(above.toArray(Expr[]::new)), Exprs.product(below.toArray(Expr[]::new)));
      return negative ? Exprs.negative(size) : size;
    }
  }

  /** {@code densities} are the variables that are never negative. */
  RateTerms(EquationSystem system, Set<String> densities) {
    this.densities = densities;
    system.equations().formulas().forEach(formula -> formulas.put(formula.name(), formula.value()));
    system.equations().variables().forEach(variable -> variables.add(variable.name()));
  }

  /** The variables that a formula reads, directly or not; {@code t} stands for time. */
  Set<String> reads(Expr expr) {
    Set<String> found = new HashSet<>();
    if (expr instanceof Expr.Ref ref && formulas.get(ref.name()) instanceof Expr formula) {
      Set<String> known = read.get(ref.name());
      if (known == null) {
        known = reads(formula);
        read.put(ref.name(), known);
      }
      return known;
    }
    if (expr instanceof Expr.Time
        || (expr instanceof Expr.Ref ref && variables.contains(ref.name()))) {
      found.add(expr instanceof Expr.Ref ref ? ref.name() : "t");
    }
    Exprs.children(expr).forEach(child -> found.addAll(reads(child)));
    return found;
  }

  /**
   * The terms of a variable's equation. A sum within a product is multiplied out if another
   * variable is in it.
   */
  List<Factors> of(Expr equation, String own) {
    budget = MOST_PARTS;
    // A reaction such as N -> 2 N gives terms that differ only by a number.
    Map<Factors, Double> counts = new LinkedHashMap<>();
    for (Factors term : terms(equation, own, true)) {
      double count =
          term.above().stream()
              .mapToDouble(factor -> factor instanceof Expr.Num(double value) ? value : 1)
              .reduce(term.negative() ? -1 : 1, (a, b) -> a * b);
      counts.merge(
          new Factors(
              false,
              term.above().stream().filter(factor -> !(factor instanceof Expr.Num)).toList(),
              term.below()),
          count,
          Double::sum);
    }
    return counts.entrySet().stream()
        .flatMap(
            entry ->
                terms(Exprs.num(entry.getValue()), own, false).stream()
                    .map(count -> count.times(entry.getKey())))
        .toList();
  }

  private List<Factors> terms(Expr expr, String own, boolean outermost) {
    List<Factors> whole =
        List.of(
            expr instanceof Expr.Num(double value) && value < 0
                ? new Factors(true, value == -1 ? List.of() : List.of(Exprs.num(-value)), List.of())
                : new Factors(false, Exprs.is(expr, 1) ? List.of() : List.of(expr), List.of()));
    if (Exprs.is(expr, 0)) {
      return List.of();
    }
    if (--budget < 0) {
      return whole;
    }
    if (expr instanceof Expr.Ref ref
        && formulas.get(ref.name()) instanceof Expr formula
        && !reads(expr).isEmpty()) {
      List<Factors> inner = terms(formula, own, outermost);
      return inner.size() == 1
              && inner.getFirst().expr().equals(formula)
              && inner.getFirst().above().size() + inner.getFirst().below().size() == 1
              && !(formula instanceof Expr.Ref)
          ? whole
          : inner;
    }
    if (!(expr instanceof Expr.Apply(Op op, List<Expr> x))) {
      return whole;
    }
    List<Factors> terms =
        switch (op) {
          case NEG -> terms(x.getFirst(), own, outermost).stream().map(Factors::negated).toList();
          case ADD ->
              !isGraph(expr)
                      && (outermost
                          || reads(expr).stream()
                              .anyMatch(name -> !name.equals(own) && !name.equals("t")))
                  ? x.stream().flatMap(term -> terms(term, own, outermost).stream()).toList()
                  : whole;
          case MUL -> product(x, own, outermost, whole);
          case DIV -> {
            List<Factors> below = terms(x.get(1), own, false);
            Factors divisor =
                below.size() == 1
                    ? below.getFirst()
                    : new Factors(false, List.of(x.get(1)), List.of());
            yield terms(x.get(0), own, outermost && reads(x.get(1)).isEmpty()).stream()
                .map(term -> term.over(divisor))
                .toList();
          }
          case POW ->
              x.get(1) instanceof Expr.Num(double power)
                      && (power == 2 || power == 3)
                      && x.get(0) instanceof Expr.Ref ref
                      && variables.contains(ref.name())
                  ? List.of(new Factors(false, Collections.nCopies((int) power, ref), List.of()))
                  : whole;
          case MAX ->
              x.size() == 2 && Exprs.is(x.getFirst(), 0)
                  ? oneWay(terms(x.getLast(), own, false), whole)
                  : whole;
          default -> whole;
        };
    return outermost || terms.size() <= MOST_TERMS ? terms : whole;
  }

  private List<Factors> product(
      List<Expr> factors, String own, boolean outermost, List<Factors> whole) {
    // A constant factor, such as a compartment's size, leaves a sum as open as it was.
    boolean scaled =
        outermost && factors.stream().filter(factor -> !reads(factor).isEmpty()).count() == 1;
    List<Factors> terms = List.of(Factors.ONE);
    for (Expr factor : factors) {
      List<Factors> more = terms(factor, own, scaled && !reads(factor).isEmpty());
      if (terms.size() * more.size() > MOST_TERMS) {
        return whole;
      }
      terms = terms.stream().flatMap(term -> more.stream().map(term::times)).toList();
    }
    return terms;
  }

  /**
   * The language writes {@code interpolate} out as a sum of clamped pieces, which mean nothing
   * alone.
   */
  private boolean isGraph(Expr sum) {
    return Exprs.terms(sum).stream()
                .map(this::reads)
                .filter(names -> !names.isEmpty())
                .distinct()
                .count()
            == 1
        && Exprs.terms(sum).stream()
            .filter(term -> !reads(term).isEmpty())
            .allMatch(
                term ->
                    Exprs.contains(
                        term, part -> part instanceof Expr.Apply apply && apply.op() == Op.MIN));
  }

  private boolean isNeverNegative(Expr factor) {
    return (factor instanceof Expr.Ref ref && densities.contains(ref.name()))
        || (factor instanceof Expr.Apply(Op op, List<Expr> x)
            && op == Op.MAX
            && Exprs.is(x.getFirst(), 0));
  }

  /** Factors that are never negative come out of {@code max(0, …)}. */
  private List<Factors> oneWay(List<Factors> inner, List<Factors> whole) {
    if (inner.size() != 1) {
      return whole;
    }
    List<Expr> outside =
        new ArrayList<>(inner.getFirst().above().stream().filter(this::isNeverNegative).toList());
    Factors rest = inner.getFirst().over(new Factors(false, outside, List.of()));
    if (!rest.equals(Factors.ONE)) {
      outside.addFirst(Exprs.apply(Op.MAX, Expr.ZERO, rest.expr()));
    }
    return List.of(new Factors(false, outside, List.of()));
  }
}
