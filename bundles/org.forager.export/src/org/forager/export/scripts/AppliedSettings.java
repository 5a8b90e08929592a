package org.forager.export.scripts;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;

/** Writes the values that a scenario or the user has set into a model's declarations. */
final class AppliedSettings {
  private final Model model;
  private final Map<String, Double> settings;
  private final Constants constants;

  private AppliedSettings(Model model) {
    this.model = model;
    this.settings = model.settings();
    this.constants = new Constants(model.system());
  }

  static EquationSystem writtenIn(Model model) {
    AppliedSettings settings = new AppliedSettings(model);
    return model
        .system()
        .withDeclarations(model.system().declarations().stream().map(settings::applied).toList());
  }

  private Declaration applied(Declaration declaration) {
    Symbol symbol = declaration.symbol();
    return switch (declaration) {
      case Declaration.Parameter parameter ->
          new Declaration.Parameter(symbol, value(symbol, parameter.value()), parameter.range());
      case Declaration.State state ->
          new Declaration.State(symbol, value(symbol, state.start()), state.equation());
      case Declaration.Pool pool ->
          new Declaration.Pool(
              symbol, pool.fast(), value(symbol, pool.start()), pool.renews(), pool.transfers());
      case Declaration.Consumer consumer ->
          consumer.withDensity(consumer.fixed(), value(symbol, consumer.density()));
      case Declaration.Levels levels
          when levels.levels().stream()
              .anyMatch(level -> settings.containsKey(level.symbol().name())) ->
          new Declaration.Levels(
              symbol,
              levels.fast(),
              levels.levels().stream()
                  .map(
                      level ->
                          new Declaration.Level(
                              level.symbol(),
                              level.holds(),
                              Exprs.num(model.value(level.symbol().name()))))
                  .toList(),
              levels.transitions());
      default -> declaration;
    };
  }

  private Expr value(Symbol symbol, Expr written) {
    Double whole = settings.get(symbol.name());
    Expr value = whole == null ? written : Exprs.num(whole);
    if (settings.keySet().stream().noneMatch(name -> name.startsWith(symbol.name() + "["))) {
      return value;
    }
    for (Map<String, Integer> indices : constants.combinations(symbol.indices(), Map.of())) {
      double[] members =
          symbol.indices().stream()
              .mapToDouble(binding -> Objects.requireNonNull(indices.get(binding.index())))
              .toArray();
      String element = constants.element(symbol, members);
      if (settings.containsKey(element)) {
        List<Expr> tests =
            IntStream.range(0, members.length)
                .mapToObj(
                    i ->
                        Exprs.apply(
                            Op.EQ,
                            new Expr.Index(symbol.indices().get(i).index()),
                            Exprs.num(members[i])))
                .toList();
        value =
            Exprs.apply(
                Op.IF,
                tests.size() == 1 ? tests.getFirst() : new Expr.Apply(Op.AND, tests),
                Exprs.num(model.value(element)),
                value);
      }
    }
    return value;
  }
}
