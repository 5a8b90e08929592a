package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.Numbers;

/** Names the combinations of unknowns that the data fix, where they do not fix each by itself. */
final class FixedCombinations {
  /**
   * A combination holds everywhere if a long step changes the predictions by less than this
   * share...
   */
  private static final double HOLDS = 1e-3;

  /** ...and below this a product is as good as any sum. */
  private static final double HOLDS_WELL = 1e-4;

  /** That step, on the scale of the unknown that moves most. */
  private static final double LONG_STEP = 0.5;

  /**
   * An unknown may lead an open direction from this share of its largest part, and a weak one from
   * that.
   */
  private static final double LEADS_OPEN = 0.05;

  private static final double LEADS_WEAK = 0.5;

  /** A weight this near a multiple of a half is that multiple; a local power may be further off. */
  private static final double SIMPLE = 2e-4;

  private static final double SIMPLE_LOCALLY = 0.02;

  /** A formula of the unknowns; {@code local} if it is fixed only near the estimates. */
  record Combination(String formula, double value, double error, boolean local) {}

  /** Unknowns that cannot be told apart, or if not {@code exact} only poorly. */
  record Confounding(List<String> names, List<Combination> combinations, boolean exact) {}

  private final FitObjective objective;
  private final BestFit optimum;
  private final FisherInformation information;
  private final int count;

  FixedCombinations(FitObjective objective, BestFit optimum, FisherInformation information) {
    this.objective = objective;
    this.optimum = optimum;
    this.information = information;
    this.count = optimum.unknowns().size();
  }

  List<Confounding> confoundings() {
    List<Confounding> confoundings = new ArrayList<>(confoundings(information.open(), true));
    List<double[]> weak =
        information.weak().stream()
            .filter(
                direction ->
                    IntStream.range(0, count)
                        .allMatch(
                            i ->
                                information.isFixed(i)
                                    || Math.abs(direction[i]) < FisherInformation.PART_OF_WEAK))
            .toList();
    confoundings.addAll(confoundings(weak, false));
    return confoundings;
  }

  private List<Confounding> confoundings(List<double[]> directions, boolean exact) {
    Map<Integer, double[]> moves = reduced(directions, exact);
    List<Set<Integer>> groups = new ArrayList<>();
    for (double[] move : moves.values()) {
      Set<Integer> group =
          IntStream.range(0, count)
              .filter(i -> move[i] != 0)
              .boxed()
              .collect(Collectors.toCollection(TreeSet::new));
      List<Set<Integer>> touching =
          groups.stream().filter(other -> !Collections.disjoint(other, group)).toList();
      groups.removeAll(touching);
      touching.forEach(group::addAll);
      groups.add(group);
    }
    List<Confounding> confoundings = new ArrayList<>();
    for (Set<Integer> group : groups) {
      Map<Integer, double[]> own = new TreeMap<>(moves);
      own.keySet().retainAll(group);
      boolean products = group.stream().allMatch(i -> value(i) != 0);
      double ofProducts = products ? drift(own, true) : Double.POSITIVE_INFINITY;
      double ofSums = drift(own, false);
      boolean product =
          products && (!exact || ofProducts <= Math.max(ofSums, HOLDS_WELL) || ofSums > HOLDS);
      boolean local = !exact || Math.min(ofProducts, ofSums) > HOLDS;
      List<Combination> fixed =
          group.stream()
              .filter(i -> !own.containsKey(i))
              .map(i -> combination(i, own, product, local))
              .toList();
      if (!fixed.isEmpty()) {
        confoundings.add(new Confounding(group.stream().map(this::name).toList(), fixed, exact));
      }
    }
    return confoundings;
  }

  /**
   * The same directions in reduced echelon form, as changes of the values. Each moves its own
   * leading unknown, the earliest named that will do, by 1 and no other leader.
   */
  private Map<Integer, double[]> reduced(List<double[]> directions, boolean exact) {
    double negligible = exact ? FisherInformation.PART_OF_OPEN : FisherInformation.PART_OF_WEAK;
    List<double[]> rows = directions.stream().map(double[]::clone).toList();
    Map<Integer, double[]> led = new TreeMap<>();
    for (double[] row : rows) {
      double largest = Arrays.stream(row).map(Math::abs).max().orElse(0);
      int leader =
          IntStream.range(0, count)
              .filter(i -> Math.abs(row[i]) >= (exact ? LEADS_OPEN : LEADS_WEAK) * largest)
              .findFirst()
              .orElseThrow();
      for (double[] other : rows) {
        double factor = other == row ? 0 : other[leader] / row[leader];
        Arrays.setAll(other, i -> other[i] - factor * row[i]);
      }
      led.put(leader, row);
    }
    led.forEach(
        (leader, row) -> {
          double largest = Arrays.stream(row).map(Math::abs).max().orElse(0);
          Arrays.setAll(
              row,
              i ->
                  i != leader && Math.abs(row[i]) < negligible * largest
                      ? 0
                      : row[i]
                          * optimum.unknowns().get(i).stretch(value(i))
                          / information.effect(i));
          double lead = row[leader];
          Arrays.setAll(row, i -> row[i] / lead);
        });
    return led;
  }

  /**
   * How much the predictions change on a long step that keeps the products, or the sums, as a share
   * of what the leader's step alone would do. Slopes cannot tell a + b from a * b where a = b.
   */
  private double drift(Map<Integer, double[]> moves, boolean product) {
    Residuals here = Objects.requireNonNull(objective.residuals(optimum.values()));
    double worst = 0;
    for (Map.Entry<Integer, double[]> entry : moves.entrySet()) {
      double[] move = entry.getValue();
      double pace =
          IntStream.range(0, count)
              .mapToDouble(i -> Math.abs(move[i]) / optimum.unknowns().get(i).stretch(value(i)))
              .max()
              .orElseThrow();
      double step = LONG_STEP / pace;
      double[] there =
          objective.predicted(
              IntStream.range(0, count)
                  .mapToDouble(
                      i ->
                          move[i] == 0
                              ? value(i)
                              : product
                                  ? value(i) * Math.exp(step * move[i] / value(i))
                                  : value(i) + step * move[i])
                  .toArray());
      if (there == null) {
        return Double.POSITIVE_INFINITY;
      }
      int leader = entry.getKey();
      double alone =
          information.effect(leader) * step / optimum.unknowns().get(leader).stretch(value(leader));
      worst = Math.max(worst, here.distanceTo(there) / alone);
    }
    return worst;
  }

  /** What stays the same when an unknown follows the leaders. */
  private Combination combination(
      int follower, Map<Integer, double[]> moves, boolean product, boolean local) {
    double[] weights = new double[count];
    weights[follower] = 1;
    moves.forEach(
        (leader, move) ->
            weights[leader] = -move[follower] * (product ? value(leader) / value(follower) : 1));
    double sign =
        Math.signum(Arrays.stream(weights).filter(weight -> weight != 0).findFirst().orElseThrow());
    Arrays.setAll(weights, i -> tidy(sign * weights[i], product, local));
    double value = product ? 1 : 0;
    for (int i = 0; i < count; i++) {
      value = product ? value * Math.pow(value(i), weights[i]) : value + weights[i] * value(i);
    }
    double whole = value;
    double[] gradient =
        IntStream.range(0, count)
            .mapToDouble(
                i -> product && weights[i] != 0 ? whole * weights[i] / value(i) : weights[i])
            .toArray();
    return new Combination(
        product ? product(weights) : sum(weights), value, information.error(gradient), local);
  }

  private static double tidy(double weight, boolean product, boolean local) {
    double half = Math.rint(2 * weight) / 2;
    boolean simple =
        half != 0 && Math.abs(weight - half) < (local && product ? SIMPLE_LOCALLY : SIMPLE);
    return simple ? half : Double.parseDouble(Numbers.rounded(weight, local ? 3 : 5));
  }

  private String product(double[] powers) {
    StringBuilder text = new StringBuilder();
    for (int sign : new int[] {1, -1}) {
      for (int i = 0; i < count; i++) {
        if (sign * powers[i] > 0) {
          text.append(text.isEmpty() ? "" : sign > 0 ? " * " : " / ").append(name(i));
          text.append(sign * powers[i] == 1 ? "" : "^" + Numbers.exact(sign * powers[i]));
        }
      }
    }
    return text.toString();
  }

  private String sum(double[] weights) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      if (weights[i] != 0) {
        text.append(text.isEmpty() ? "" : weights[i] > 0 ? " + " : " - ");
        text.append(Math.abs(weights[i]) == 1 ? "" : Numbers.exact(Math.abs(weights[i])) + " * ")
            .append(name(i));
      }
    }
    return text.toString();
  }

  private double value(int unknown) {
    return optimum.values()[unknown];
  }

  private String name(int unknown) {
    return optimum.unknowns().get(unknown).name();
  }
}
