package org.forager.core.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;

/** Writes out the sets of a model, element by element. */
final class Expansion {
  private final EquationSystem system;
  private final Constants constants;
  private final Set<String> structural;

  private Expansion(EquationSystem system) {
    this.system = system;
    this.constants = new Constants(system);
    this.structural = system.structuralParameters();
  }

  static EquationSystem of(EquationSystem system) {
    return new Expansion(system).expand();
  }

  private EquationSystem expand() {
    List<Declaration> declarations = new ArrayList<>();
    for (Declaration declaration : system.declarations()) {
      for (Map<String, Integer> indices :
          constants.combinations(declaration.symbol().indices(), Map.of())) {
        declarations.add(element(declaration, indices));
      }
    }
    List<Event> events =
        system.events().stream()
            .map(
                event ->
                    new Event(event.symbol(), event.trigger(), assignments(event.assignments()))
                        .map(expr -> expand(expr, Map.of())))
            .toList();
    List<Scenario> scenarios =
        system.scenarios().stream()
            .map(scenario -> new Scenario(scenario.symbol(), assignments(scenario.assignments())))
            .toList();
    return new EquationSystem(
        system.symbol(),
        system.discrete(),
        List.of(),
        declarations,
        events,
        scenarios,
        system.analyses());
  }

  private Declaration element(Declaration declaration, Map<String, Integer> indices) {
    Symbol symbol = declaration.symbol().scalar(scalar(declaration.symbol().ref(), indices).name());
    if (declaration instanceof Declaration.Pool pool) {
      return pool.withTransfers(List.of())
          .map(symbol, expr -> expand(expr, indices))
          .withTransfers(transfers(pool, indices));
    }
    if (!(declaration instanceof Declaration.Consumer consumer)) {
      return declaration.map(symbol, expr -> expand(expr, indices));
    }
    List<Feeding> feedings = new ArrayList<>();
    for (Feeding line : consumer.feedings()) {
      Feeding single =
          new Feeding(
              line.food(),
              List.of(),
              line.rate(),
              line.handling(),
              line.efficiency(),
              line.place(),
              line.into());
      for (Map<String, Integer> inner : constants.combinations(line.over(), indices)) {
        feedings.add(single.map(expr -> expand(expr, inner)));
      }
    }
    Symbol whole = consumer.population();
    return consumer
        .withFeedings(List.of())
        .withTransfers(List.of())
        .map(symbol, expr -> expand(expr, indices))
        .withFeedings(feedings)
        .withTransfers(transfers(consumer, indices))
        .withPopulation(
            whole.scalar(
                constants.element(whole, constants.values(whole.ref().subscripts(), indices))));
  }

  /** The lines that hold for one element. */
  private List<Transfer> transfers(Declaration source, Map<String, Integer> indices) {
    List<Transfer> result = new ArrayList<>();
    for (Transfer line : source.transfers()) {
      if (line instanceof Transfer.Timed timed && constants.value(timed.where(), indices) != 0) {
        result.add(
            new Transfer.Timed(
                timed.label(),
                scalar(timed.to(), indices),
                Expr.ONE,
                expand(timed.duration(), indices),
                timed.place()));
      }
      List<Transfer.Direct> flows =
          switch (line) {
            case Transfer.Direct direct -> List.of(direct);
            case Transfer.Timed timed -> List.of();
            case Transfer.Transport transport ->
                TransportScheme.of(system, source.symbol(), transport);
          };
      for (Transfer.Direct flow : flows) {
        for (Map<String, Integer> inner : constants.combinations(flow.over(), indices)) {
          Transfer.Direct single = flow.single().map(expr -> expand(expr, inner));
          if (!Exprs.is(single.rate(), 0)) {
            result.add(single);
          }
        }
      }
    }
    return result;
  }

  private List<Assignment> assignments(List<Assignment> assignments) {
    List<Assignment> result = new ArrayList<>();
    for (Assignment assignment : assignments) {
      for (Map<String, Integer> indices : constants.combinations(assignment.over(), Map.of())) {
        result.add(
            new Assignment(
                scalar(assignment.target(), indices),
                List.of(),
                expand(assignment.value(), indices),
                assignment.place()));
      }
    }
    return result;
  }

  private Expr.Ref scalar(Expr.Ref ref, Map<String, Integer> indices) {
    return ref.subscripts().isEmpty()
        ? ref
        : new Expr.Ref(element(ref.name(), constants.values(ref.subscripts(), indices)));
  }

  /** A derived formula follows the element that it belongs to: {@code N[3].slowdown}. */
  private String element(String name, double[] subscripts) {
    int dot = name.lastIndexOf('.');
    return system
        .find(name)
        .map(own -> constants.element(own.symbol(), subscripts))
        .orElseGet(() -> element(name.substring(0, dot), subscripts) + name.substring(dot));
  }

  private Expr expand(Expr expr, Map<String, Integer> indices) {
    return switch (expr) {
      case Expr.Index index -> Exprs.num(constants.value(index, indices));
      case Expr.Ref ref -> scalar(ref, indices);
      case Expr.Lookup cell -> Exprs.num(constants.value(cell, indices));
      case Expr.Choose choose -> expand(constants.item(choose, indices), indices);
      case Expr.SumOver sum ->
          Exprs.sum(
              constants.combinations(List.of(sum.over()), indices).stream()
                  .map(inner -> expand(sum.body(), inner))
                  .toList());
      case Expr.Fold fold -> {
        List<Expr> items =
            constants.combinations(List.of(fold.over()), indices).stream()
                .map(inner -> expand(fold.body(), inner))
                .filter(item -> !Exprs.is(item, fold.neutral()))
                .toList();
        yield items.size() > 1
            ? new Expr.Apply(fold.op(), items)
            : items.isEmpty() ? Exprs.num(fold.neutral()) : items.getFirst();
      }
      case Expr.Apply apply when apply.op() == Op.IF -> branch(apply, indices);
      default -> Exprs.mapChildren(expr, child -> expand(child, indices));
    };
  }

  /** A condition on indices guards subscripts such as {@code x[i - 1]}, so it is decided here. */
  private Expr branch(Expr.Apply choice, Map<String, Integer> indices) {
    Expr condition = choice.arguments().getFirst();
    double truth =
        structural.containsAll(Exprs.names(condition))
            ? constants.value(condition, indices)
            : Double.NaN;
    return Double.isNaN(truth)
        ? Exprs.mapChildren(choice, child -> expand(child, indices))
        : expand(choice.arguments().get(truth != 0 ? 1 : 2), indices);
  }
}
