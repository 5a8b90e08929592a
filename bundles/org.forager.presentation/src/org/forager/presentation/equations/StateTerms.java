package org.forager.presentation.equations;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;

/** Labels the terms of plain states, whose text names no process, by what their form shows. */
final class StateTerms {
  /** A longer list would be wider than most terms. */
  private static final int MOST_NAMED = 2;

  /** A term without its sign. */
  private record Size(Expr size, List<Binding> indices) {}

  private final EquationSystem system;
  private final Map<Size, Set<String>> gainers = new HashMap<>();
  private final Map<Size, Set<String>> losers = new HashMap<>();
  private final Map<String, Boolean> oneSigned = new HashMap<>();

  StateTerms(EquationSystem system) {
    this.system = system;
    for (Declaration.State state : system.all(Declaration.State.class)) {
      for (Expr term : Exprs.terms(state.equation().value())) {
        SignedFormula signed = SignedFormula.of(term);
        if (!isKept(state, signed)) {
          (signed.minus() ? losers : gainers)
              .computeIfAbsent(
                  new Size(signed.size(), state.symbol().indices()), key -> new HashSet<>())
              .add(state.name());
        }
      }
    }
  }

  /** Nothing for a lone term that moves nothing between states: it is the whole equation. */
  String label(Declaration.State state, SignedFormula term) {
    if (isKept(state, term)) {
      return "at time t";
    }
    Size size = new Size(term.size(), state.symbol().indices());
    Set<String> from = losers.getOrDefault(size, Set.of());
    Set<String> to = gainers.getOrDefault(size, Set.of());
    if (from.size() == 1 && to.size() == 1 && !from.equals(to)) {
      return term.minus() ? "to " + to.iterator().next() : "from " + from.iterator().next();
    }
    if (Exprs.terms(state.equation().value()).size() == 1) {
      return "";
    }
    List<String> others = variables(term.size());
    others.remove(state.name());
    return (hasOneSign(term.size()) ? "" : "net ")
        + (term.minus() ? "loss" : "gain")
        + (others.isEmpty() || others.size() > MOST_NAMED
            ? ""
            : ", depends on " + String.join(" and ", others));
  }

  private boolean isKept(Declaration.State state, SignedFormula term) {
    return system.discrete() && !term.minus() && term.size().equals(state.symbol().ref());
  }

  /** Also those that it reads by way of lets. */
  private List<String> variables(Expr formula) {
    List<String> variables = new ArrayList<>();
    Set<String> seen = new LinkedHashSet<>();
    Deque<String> open = new ArrayDeque<>(Exprs.names(formula));
    while (!open.isEmpty()) {
      String name = open.remove();
      Declaration declared = system.find(name).orElse(null);
      if (!seen.add(name) || declared instanceof Declaration.Parameter) {
        continue;
      }
      if (declared instanceof Declaration.Let let) {
        open.addAll(Exprs.names(let.value()));
      } else {
        variables.add(name);
      }
    }
    return variables;
  }

  /** Whether its form keeps it from falling below 0 while variables and parameters do not. */
  private boolean hasOneSign(Expr formula) {
    return switch (formula) {
      case Expr.Num(double value) -> value >= 0;
      case Expr.Ref ref -> hasOneSign(ref.name());
      case Expr.Delay delay -> hasOneSign(delay.value());
      case Expr.External call -> false;
      case Expr.Apply(Op op, List<Expr> x) ->
          switch (op) {
            case NEG, LOG, LOG10, SIN, COS, TAN -> false;
            case EXP, ABS, SQRT, COSH, LT, LE, GT, GE, EQ, NE, AND, OR, NOT -> true;
            case POW ->
                (x.get(1) instanceof Expr.Num(double power) && power % 2 == 0)
                    || hasOneSign(x.getFirst());
            case MAX -> x.stream().anyMatch(this::hasOneSign);
            default -> x.stream().allMatch(this::hasOneSign);
          };
      default -> Exprs.children(formula).stream().allMatch(this::hasOneSign);
    };
  }

  private boolean hasOneSign(String name) {
    // It is entered first, since a let over a set may read its own earlier elements.
    if (oneSigned.putIfAbsent(name, true) == null
        && system.find(name).orElse(null) instanceof Declaration.Let let) {
      oneSigned.put(name, hasOneSign(let.value()));
    }
    return oneSigned.getOrDefault(name, true);
  }
}
