package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.exponents.SteadyGrowth;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.verdicts.Community;
import org.forager.core.analysis.Context;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Rates;
import org.forager.core.result.Table;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Feeding;
import org.forager.core.system.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Each population's R*: the food at which its exponent is 0. A food that it eats at several sites
 * is taken at the same level in all. For levels and patches R* is the food within its reach, at its
 * equilibrium alone.
 */
final class Requirements {
  /** The table is left out beyond this many populations, or rows. */
  private static final int MOST_POPULATIONS = 20;

  private static final int MOST_ROWS = 400;

  /** R* is sought from this many decades below a food's typical level to this many above it. */
  private static final int DECADES_BELOW = 12;

  private static final int DECADES_ABOVE = 8;

  /** A food that is not limiting stands at this multiple of its typical level. */
  private static final double PLENTY = 1e9;

  private static final double ACCURACY = 1e-14;
  private static final String REACH = "reach·";

  /** A food, and the columns that measure it at each site. */
  private record Need(PopulationBlock block, String food, List<String> columns) {}

  private final LongRun view;
  private final EquationSystem system;
  private final List<Declaration> lets = new ArrayList<>();
  private final Map<String, Integer> index = new HashMap<>();

  private Requirements(LongRun view) {
    this.view = view;
    this.system = view.model().system().expanded();
    IntStream.range(0, view.size()).forEach(i -> index.put(view.name(i), i));
  }

  static Optional<Table> table(LongRun view, List<Community> communities, Context context) {
    return view.populations().blocks().size() > MOST_POPULATIONS
        ? Optional.empty()
        : new Requirements(view).table(communities, new Roots(view, context));
  }

  private Optional<Table> table(List<Community> communities, Roots roots) {
    List<List<Need>> diets =
        view.populations().blocks().stream()
            .map(this::needs)
            .filter(diet -> !diet.isEmpty())
            .toList();
    if (diets.isEmpty() || diets.stream().mapToInt(List::size).sum() > MOST_ROWS) {
      return Optional.empty();
    }
    Rates measures =
        lets.isEmpty()
            ? roots.rates()
            : view.derived(
                    REACH,
                    all ->
                        all.withDeclarations(
                            Stream.concat(all.declarations().stream(), lets.stream()).toList()))
                .rates();
    Table.Builder table =
        Table.builder(
            "requirements", Table.Column.named("consumer", "food", "Rstar", "leaves", "unit"));
    for (List<Need> diet : diets) {
      PopulationBlock block = diet.getFirst().block;
      Optional<double[]> alone =
          communities.stream()
              .filter(each -> each.residents().equals(List.of(block.population())))
              .map(Community::attractor)
              .filter(Objects::nonNull)
              .findFirst()
              .flatMap(attractor -> roots.polish(attractor.mean()));
      for (Need need : diet) {
        Double leaves =
            alone
                .map(
                    at ->
                        need.columns.stream()
                            .mapToDouble(column -> measures.value(column, view.time(), at))
                            .average()
                            .orElseThrow())
                .orElse(null);
        Double rstar =
            places(need).length == 0
                ? null
                : breakEven(
                    new SteadyGrowth(view, roots.rates()),
                    need,
                    diet,
                    alone.orElseGet(this::empty));
        table.row(
            block.population().name(),
            need.food,
            rstar == null && diet.size() == 1 ? leaves : rstar,
            leaves,
            view.model()
                .unit(
                    index.containsKey(need.columns.getFirst())
                        ? need.columns.getFirst()
                        : need.food));
      }
    }
    return Optional.of(table.build());
  }

  private List<Need> needs(PopulationBlock block) {
    List<Need> needs = new ArrayList<>();
    Map<String, Set<String>> prey = new LinkedHashMap<>();
    for (int i : block.population().coordinates()) {
      List<Feeding> feedings =
          system.find(view.name(i)).orElse(null) instanceof Declaration.Consumer consumer
              ? consumer.feedings()
              : List.of();
      List<String> eaten =
          feedings.stream()
              .map(feeding -> feeding.food() instanceof Feeding.Prey food ? food.prey().name() : "")
              .distinct()
              .toList();
      for (Feeding feeding : feedings) {
        switch (feeding.food()) {
          case Feeding.Prey food -> {
            String name = food.prey().name();
            String family = Rewriting.family(name);
            boolean local =
                view.name(i).contains("[")
                    && eaten.stream()
                            .filter(other -> Rewriting.family(other).equals(family))
                            .count()
                        == 1;
            if (!block.population().coordinates().contains(index.getOrDefault(name, -1))) {
              prey.computeIfAbsent(local ? family : name, key -> new LinkedHashSet<>()).add(name);
            }
          }
          case Feeding.Cut cut ->
              needs.add(
                  reach(block, cut.patches(), new Expr.Accessible(cut.patches(), cut.threshold())));
          case Feeding.Layers layers ->
              needs.add(
                  reach(
                      block,
                      layers.resource(),
                      Exprs.sum(
                          layers.from().stream()
                              .map(
                                  level ->
                                      Exprs.product(
                                          Exprs.difference(
                                              holds(layers, level), holds(layers, layers.to())),
                                          new Expr.Ref(level)))
                              .toList())));
        }
      }
    }
    prey.forEach(
        (food, sites) ->
            needs.add(
                new Need(
                    block,
                    sites.size() == 1 ? sites.iterator().next() : food,
                    List.copyOf(sites))));
    return needs;
  }

  private Need reach(PopulationBlock block, String food, Expr amount) {
    lets.add(new Declaration.Let(Symbol.of(REACH + lets.size()), amount));
    return new Need(block, food, List.of(lets.getLast().name()));
  }

  private Expr holds(Feeding.Layers layers, String level) {
    return ((Declaration.Levels) system.find(layers.resource()).orElseThrow())
        .levels().stream()
            .filter(each -> each.symbol().name().equals(level))
            .findFirst()
            .orElseThrow()
            .holds();
  }

  private int[] places(Need need) {
    return need.columns.stream()
        .filter(index::containsKey)
        .mapToInt(column -> index.getOrDefault(column, 0))
        .toArray();
  }

  private double[] empty() {
    double[] state = view.model().start().clone();
    view.populations()
        .closed()
        .forEach(block -> block.population().coordinates().forEach(i -> state[i] = 0));
    return state;
  }

  /**
   * The least of a food at which the population, when rare, holds its own: without its other foods
   * if it can, and otherwise with plenty of them.
   */
  private @Nullable Double breakEven(
      SteadyGrowth steady, Need need, List<Need> diet, double[] base) {
    int[] food = places(need);
    for (double others : diet.size() == 1 ? new double[] {0} : new double[] {0, PLENTY}) {
      double[] state = base.clone();
      diet.forEach(
          other -> Arrays.stream(places(other)).forEach(i -> state[i] = others * view.typical(i)));
      need.block.population().coordinates().forEach(i -> state[i] = 0);
      DoubleUnaryOperator growth =
          level -> {
            Arrays.stream(food).forEach(i -> state[i] = level);
            double rate = steady.exponent(need.block, state).value();
            return view.discrete() ? Math.expm1(rate) : rate;
          };
      double low = 0;
      double atLow = growth.applyAsDouble(0);
      int perDecade = need.block.isSimple() ? 4 : 1;
      for (int k = -DECADES_BELOW * perDecade; k <= DECADES_ABOVE * perDecade && atLow < 0; k++) {
        double from = low;
        double high = view.typical(food[0]) * Math.pow(10, (double) k / perDecade);
        double atHigh = growth.applyAsDouble(high);
        if (atHigh >= 0) {
          double share =
              Contours.root(
                  s -> growth.applyAsDouble(from + s * (high - from)), atLow, atHigh, ACCURACY);
          // Where intake depends on food per consumer, any food is enough for a rare one.
          return Double.isNaN(share)
              ? null
              : from + (share < 10 * ACCURACY ? 0 : share) * (high - from);
        }
        low = high;
        atLow = atHigh;
      }
    }
    return null;
  }
}
