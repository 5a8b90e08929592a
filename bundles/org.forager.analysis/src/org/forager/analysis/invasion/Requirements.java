package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.longrun.Attractor;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Roots;
import org.forager.core.analysis.Context;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.result.Table;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Feeding;
import org.forager.core.system.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Each consumer's R*: the food at which it just replaces itself. For levels and patches that is the
 * food within its reach, at its equilibrium alone.
 */
final class Requirements {
  /** Consumers times foods; beyond this the table is left out. */
  private static final int MOST = 400;

  private static final String REACH = "reach·";

  private record Need(String consumer, String food, String column) {}

  private Requirements() {}

  static Optional<Table> table(Assembly assembly, Context context) {
    Model model = assembly.view().model();
    if (assembly.view().invaders().length > 2 * Assembly.MOST) {
      return Optional.empty();
    }
    List<Need> needs = new ArrayList<>();
    List<Declaration> lets = new ArrayList<>();
    EquationSystem system = model.system().expanded();
    for (Declaration.Consumer consumer : system.all(Declaration.Consumer.class)) {
      if (!consumer.fixed()) {
        collect(system, consumer, needs, lets);
      }
    }
    if (needs.isEmpty() || needs.size() > MOST) {
      return Optional.empty();
    }
    Model measured =
        lets.isEmpty()
            ? model
            : Rewriting.elementwise(
                model,
                s ->
                    s.withDeclarations(
                        Stream.concat(s.declarations().stream(), lets.stream()).toList()));
    LongRun view = LongRun.of(measured);
    Roots roots = new Roots(view, context);
    Map<String, Integer> index = new HashMap<>();
    IntStream.range(0, view.size()).forEach(i -> index.put(view.name(i), i));
    Map<String, Optional<double[]>> alone = new HashMap<>();
    Table.Builder table =
        Table.builder(
            "requirements", Table.Column.named("consumer", "food", "Rstar", "leaves", "unit"));
    for (Need need : needs) {
      int consumer = Objects.requireNonNull(index.get(need.consumer()));
      Optional<double[]> state =
          alone.computeIfAbsent(need.consumer(), name -> alone(assembly, view, roots, consumer));
      Double leaves = state.map(at -> roots.rates().value(need.column(), 0, at)).orElse(null);
      Integer food = index.get(need.column());
      int[] foods =
          needs.stream()
              .filter(
                  other ->
                      other.consumer().equals(need.consumer()) && index.containsKey(other.column()))
              .mapToInt(other -> index.getOrDefault(other.column(), 0))
              .toArray();
      Double rstar =
          food == null
              ? null
              : breakEven(
                  view, roots.rates(), consumer, food, foods, state.orElseGet(() -> empty(view)));
      boolean single =
          needs.stream().filter(other -> other.consumer().equals(need.consumer())).count() == 1;
      table.row(
          need.consumer(),
          need.food(),
          rstar == null && single ? leaves : rstar,
          leaves,
          model.unit(need.food()));
    }
    return Optional.of(table.build());
  }

  private static void collect(
      EquationSystem system,
      Declaration.Consumer consumer,
      List<Need> needs,
      List<Declaration> lets) {
    Set<String> prey = new LinkedHashSet<>();
    for (Feeding feeding : consumer.feedings()) {
      String column = REACH + lets.size();
      switch (feeding.food()) {
        case Feeding.Prey eaten -> prey.add(eaten.prey().name());
        case Feeding.Cut cut -> {
          lets.add(
              new Declaration.Let(
                  Symbol.of(column), new Expr.Accessible(cut.patches(), cut.threshold())));
          needs.add(new Need(consumer.name(), cut.patches(), column));
        }
        case Feeding.Layers layers -> {
          Expr floor = holds(system, layers, layers.to());
          List<Expr> parts =
              layers.from().stream()
                  .map(
                      level ->
                          Exprs.product(
                              Exprs.difference(holds(system, layers, level), floor),
                              new Expr.Ref(level)))
                  .toList();
          lets.add(new Declaration.Let(Symbol.of(column), Exprs.sum(parts)));
          needs.add(new Need(consumer.name(), layers.resource(), column));
        }
      }
    }
    prey.forEach(name -> needs.add(new Need(consumer.name(), name, name)));
  }

  private static Expr holds(EquationSystem system, Feeding.Layers layers, String level) {
    return ((Declaration.Levels) system.find(layers.resource()).orElseThrow())
        .levels().stream()
            .filter(each -> each.symbol().name().equals(level))
            .findFirst()
            .orElseThrow()
            .holds();
  }

  private static double[] empty(LongRun view) {
    double[] state = view.model().start().clone();
    Arrays.stream(view.invaders()).forEach(i -> state[i] = 0);
    return state;
  }

  /** The consumer's equilibrium without the others, stable or not. */
  private static Optional<double[]> alone(
      Assembly assembly, LongRun view, Roots roots, int consumer) {
    for (Resident resident : assembly.residents()) {
      Attractor attractor = resident.attractor();
      if (attractor != null && resident.names().equals(List.of(view.name(consumer)))) {
        return roots.polish(attractor.mean());
      }
    }
    return Optional.empty();
  }

  /**
   * The least of a food at which the consumer, when rare, holds its own: without its other foods if
   * it can, and otherwise with plenty of them.
   */
  private static @Nullable Double breakEven(
      LongRun view, Rates rates, int consumer, int food, int[] foods, double[] base) {
    for (double others : new double[] {0, 1e9}) {
      double[] state = base.clone();
      Arrays.stream(foods).forEach(i -> state[i] = others * view.typical(i));
      state[consumer] = 0;
      DoubleUnaryOperator growth =
          level -> {
            state[food] = level;
            return rates.growth(consumer, 0, state);
          };
      double low = 0;
      double atLow = growth.applyAsDouble(0);
      for (int k = -48; k <= 32 && atLow < 0; k++) {
        double from = low;
        double high = view.typical(food) * Math.pow(10, k / 4.0);
        double atHigh = growth.applyAsDouble(high);
        if (atHigh >= 0) {
          double share =
              Contours.root(
                  s -> growth.applyAsDouble(from + s * (high - from)), atLow, atHigh, 1e-14);
          // Where intake depends on food per consumer, any food is enough for a rare one.
          return Double.isNaN(share) ? null : from + (share < 1e-13 ? 0 : share) * (high - from);
        }
        low = high;
        atLow = atHigh;
      }
    }
    return null;
  }
}
