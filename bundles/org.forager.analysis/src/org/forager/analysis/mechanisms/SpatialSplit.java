package org.forager.analysis.mechanisms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.core.system.Flow;

/**
 * Splits growth at an equilibrium over a space (after Chesson 2000). A population grows at the mean
 * of its local rates, plus their covariance with its relative density, less what leaves the space.
 */
final class SpatialSplit {
  /** Each place is given the foods of at most this many others; more change the mean little. */
  private static final int MOST_SWAPS = 16;

  private static final String HABITAT = "habitat";

  private final LongRun view;
  private final ProcessSplit processes;
  private final double[] state;

  SpatialSplit(LongRun view, ProcessSplit processes, double[] state) {
    this.view = view;
    this.processes = processes;
    this.state = state;
  }

  /** Whether a population moves between places. */
  static boolean applies(List<Flow> flows, Members members) {
    return flows.stream()
        .anyMatch(
            flow ->
                flow.kind() == Flow.Kind.MOVEMENT
                    && members.has(flow.from())
                    && members.has(flow.to()));
  }

  /** The last subscript of a name. */
  private static String site(String name) {
    return name.substring(Math.max(name.lastIndexOf('['), name.lastIndexOf(',')) + 1);
  }

  /** The name without its last subscript. */
  private static String everywhere(String name) {
    return name.replaceFirst("\\[[^,\\]]*]$", "").replaceFirst(",[^,\\]]*]$", "]");
  }

  List<GrowthTerm> split(List<PopulationBlock> blocks) {
    List<List<GrowthTerm>> all =
        blocks.stream().map(block -> terms(Members.of(view, block.population()))).toList();
    return GrowthTerm.contrast(all.getFirst(), all.subList(1, all.size()));
  }

  private List<GrowthTerm> terms(Members population) {
    Set<String> sites =
        population.coordinates().keySet().stream()
            .map(SpatialSplit::site)
            .collect(Collectors.toSet());
    Map<String, List<Integer>> factors = new LinkedHashMap<>();
    for (int i = 0; i < view.size(); i++) {
      if (!population.coordinates().containsValue(i) && sites.contains(site(view.name(i)))) {
        factors.computeIfAbsent(everywhere(view.name(i)), name -> new ArrayList<>()).add(i);
      }
    }
    double[] even = state.clone();
    for (List<Integer> places : factors.values()) {
      double mean = places.stream().mapToDouble(i -> state[i]).average().orElseThrow();
      places.forEach(i -> even[i] = mean);
    }
    double base = meanGrowth(population, even);
    List<GrowthTerm> terms = new ArrayList<>();
    terms.add(new GrowthTerm(GrowthTerm.MEAN, "growth with evenly spread foods", base, 0));
    factors.forEach((name, places) -> addFactor(terms, population, even, name, places));
    double local = meanGrowth(population, state);
    terms.add(GrowthTerm.rest(local - GrowthTerm.sum(terms), 0));
    double total = population.total(state);
    double grown = sum(changes(population, state, false)) / total;
    terms.add(
        new GrowthTerm(
            "cov(growth,density)",
            "the covariance of growth with density, that is, by being where growth is best",
            grown - local,
            0));
    double moved = sum(changes(population, state, true)) / total;
    if (moved != 0) {
      terms.add(new GrowthTerm("movement", "movement out of the space", moved, 0));
    }
    return terms;
  }

  private void addFactor(
      List<GrowthTerm> terms,
      Members population,
      double[] even,
      String name,
      List<Integer> places) {
    double base = terms.getFirst().value();
    int n = places.size();
    int swaps = Math.min(n, MOST_SWAPS);
    double[] growth = new double[swaps];
    for (int swap = 0; swap < swaps; swap++) {
      double[] moved = even.clone();
      for (int k = 0; k < n; k++) {
        moved[places.get(k)] = state[places.get((k + swap * n / swaps) % n)];
      }
      growth[swap] = meanGrowth(population, moved) - base;
    }
    if (Vectors.largest(growth) > 0) {
      double shuffled = Arrays.stream(growth).sum() / swaps;
      double coarse =
          IntStream.range(0, swaps / 2).mapToDouble(k -> growth[2 * k]).average().orElse(0);
      double error = swaps == n ? 0 : Math.abs(shuffled - coarse);
      terms.add(
          new GrowthTerm(
              "var(" + name + ")",
              "relative nonlinearity in " + name + " over space",
              shuffled,
              error));
      terms.add(
          new GrowthTerm(
              "cov(" + name + "," + HABITAT + ")",
              "the spatial storage effect of " + name,
              growth[0] - shuffled,
              error));
    }
  }

  private static double sum(Map<String, Double> values) {
    return values.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The mean over the places that it reaches of its local per-capita growth. */
  private double meanGrowth(Members population, double[] at) {
    Map<String, Double> densities = new LinkedHashMap<>();
    population.coordinates().forEach((name, i) -> densities.merge(site(name), at[i], Double::sum));
    Map<String, Double> changes = changes(population, at, false);
    return densities.entrySet().stream()
        .filter(place -> place.getValue() > 0)
        .mapToDouble(place -> changes.getOrDefault(place.getKey(), 0.0) / place.getValue())
        .average()
        .orElse(Double.NaN);
  }

  /** What each place gains from outside the population, by movement or else by all other flows. */
  private Map<String, Double> changes(Members population, double[] at, boolean moving) {
    Map<String, Double> changes = new LinkedHashMap<>();
    for (int k = 0; k < processes.flows().size(); k++) {
      Flow flow = processes.flows().get(k);
      int sign = population.sign(flow);
      if (sign != 0 && moving == (flow.kind() == Flow.Kind.MOVEMENT)) {
        changes.merge(
            site(Objects.requireNonNull(sign > 0 ? flow.to() : flow.from()).name()),
            sign * processes.rate(k, at),
            Double::sum);
      }
    }
    return changes;
  }
}
