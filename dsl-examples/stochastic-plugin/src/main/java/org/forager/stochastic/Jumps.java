package org.forager.stochastic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Equations;
import org.forager.core.system.Flow;
import org.forager.core.system.Symbol;
import org.forager.core.system.Variable;

/** A model's flows as jumps that each move one individual. */
final class Jumps {
  /** Where a flow comes from or goes to if that is no variable. */
  static final int OUTSIDE = -1;

  /** A flow, whose rate is the column of that name, between two coordinates. */
  record Jump(String rate, String label, int from, int to) {}

  private final Model model;
  private final List<Jump> jumps = new ArrayList<>();

  Jumps(Model original) {
    EquationSystem system = original.system().expanded();
    refuseUnsuited(system);
    List<Flow> flows = system.equations().flows();
    List<Declaration> declarations = new ArrayList<>(system.declarations());
    for (int i = 0; i < flows.size(); i++) {
      declarations.add(new Declaration.Let(Symbol.of(column(i)), flows.get(i).rate()));
    }
    Model rebuilt = original.rebuilt(system.withDeclarations(declarations));
    // Writing sets out renames their parameters, so settings are carried over by value.
    for (Declaration.Parameter parameter : system.all(Declaration.Parameter.class)) {
      if (!original.system().sets().isEmpty()) {
        rebuilt = rebuilt.with(parameter.name(), original.value(parameter.name()));
      }
    }
    model = rebuilt;
    List<String> names = model.coordinates().stream().map(Coordinate::name).toList();
    for (int i = 0; i < flows.size(); i++) {
      Flow flow = flows.get(i);
      int from = flow.from() == null ? OUTSIDE : names.indexOf(flow.from().name());
      int to = flow.to() == null ? OUTSIDE : names.indexOf(flow.to().name());
      if (from != to) {
        jumps.add(new Jump(column(i), flow.label(), from, to));
      }
    }
  }

  /** The model with a column for the rate of each jump. */
  Model model() {
    return model;
  }

  List<Jump> all() {
    return jumps;
  }

  private static String column(int flow) {
    return "flow." + flow;
  }

  private static void refuseUnsuited(EquationSystem system) {
    Equations equations = system.equations();
    List<Expr> formulas =
        Stream.concat(equations.flows().stream().map(Flow::rate), usedFormulas(equations)).toList();
    refuse(system, system.discrete(), "is in discrete time");
    refuse(system, !system.events().isEmpty(), "has events");
    refuse(system, !system.all(Declaration.Patches.class).isEmpty(), "has patches");
    refuse(system, equations.variables().stream().anyMatch(Variable::fast), "has a fast resource");
    refuse(
        system,
        formulas.stream().anyMatch(it -> Exprs.contains(it, Expr.Delay.class::isInstance)),
        "has delays");
    refuse(
        system,
        formulas.stream().anyMatch(it -> Exprs.contains(it, Expr.Time.class::isInstance)),
        "has rates that vary with time");
  }

  /** The formulas on which some flow depends; one that is only plotted does not matter. */
  private static Stream<Expr> usedFormulas(Equations equations) {
    Map<String, Expr> unused = new HashMap<>();
    equations.formulas().forEach(formula -> unused.put(formula.name(), formula.value()));
    List<Expr> used = new ArrayList<>(equations.flows().stream().map(Flow::rate).toList());
    for (int i = 0; i < used.size(); i++) {
      Exprs.names(used.get(i)).stream()
          .map(unused::remove)
          .filter(Objects::nonNull)
          .forEach(used::add);
    }
    return used.stream();
  }

  private static void refuse(EquationSystem system, boolean unsuited, String reason) {
    if (unsuited) {
      throw ForagerException.model(
          "not-applicable",
          "A Gillespie process needs rates that depend only on the present densities, and this model "
              + reason
              + ".",
          system.symbol().place());
    }
  }
}
