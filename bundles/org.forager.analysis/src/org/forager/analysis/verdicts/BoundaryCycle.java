package org.forager.analysis.verdicts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.PivotSelectionRule;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.hipparchus.optim.nonlinear.scalar.GoalType;

/**
 * Communities between which invasions lead round in circles, as in rock–paper–scissors. A run may
 * follow them for ever, with each population sinking deeper on every turn.
 *
 * @param communities all that lead to one another
 * @param circle one shortest circle among them, with its first community again at the end
 */
public record BoundaryCycle(List<Community> communities, List<Community> circle, Pull pull) {
  /** What the sizes of the exponents prove. */
  public enum Pull {
    /** Some weighted product of the densities grows in every one of the communities. */
    REPELS,
    /** Some such product shrinks in every one, and no other population can get in. */
    ATTRACTS,
    UNPROVEN
  }

  /** A margin below this share of the largest exponent is within the linear program's rounding. */
  private static final double LEAST_MARGIN = 1e-6;

  /** An infinite exponent counts as this many times the largest finite one. */
  private static final double INFINITE = 1e3;

  private static final int MOST_PIVOTS = 10_000;

  /** The cycles of the invasion graph. */
  public static List<BoundaryCycle> among(List<Community> all) {
    List<Community> nodes =
        all.stream()
            .filter(community -> community.invasibility() > 0 && !community.residents().isEmpty())
            .toList();
    BitSet[] next = new BitSet[nodes.size()];
    for (int i = 0; i < next.length; i++) {
      next[i] = new BitSet();
      for (int j = 0; j < next.length; j++) {
        if (nodes.get(i).leadsTo(nodes.get(j))) {
          next[i].set(j);
        }
      }
    }
    List<BoundaryCycle> cycles = new ArrayList<>();
    for (BitSet part : next.length < 2 ? List.<BitSet>of() : StrongComponents.of(next)) {
      List<Community> members = part.stream().mapToObj(nodes::get).toList();
      cycles.add(
          new BoundaryCycle(
              members,
              circle(part.nextSetBit(0), next).stream().map(nodes::get).toList(),
              pull(members)));
    }
    return cycles;
  }

  private static List<Integer> circle(int start, BitSet[] next) {
    Deque<List<Integer>> paths = new ArrayDeque<>(List.of(List.of(start)));
    BitSet seen = new BitSet();
    while (true) {
      List<Integer> path = paths.remove();
      for (int node : next[path.getLast()].stream().filter(i -> !seen.get(i)).toArray()) {
        List<Integer> longer = Stream.concat(path.stream(), Stream.of(node)).toList();
        if (node == start) {
          return longer;
        }
        seen.set(node);
        paths.add(longer);
      }
    }
  }

  private static Pull pull(List<Community> members) {
    Map<Integer, Population> absent = new TreeMap<>();
    members.forEach(
        member ->
            member.invasions().forEach(each -> absent.put(each.invader().index(), each.invader())));
    if (someProductGrows(members, List.copyOf(absent.values()), 1)) {
      return Pull.REPELS;
    }
    Map<Boolean, List<Population>> takingPart =
        absent.values().stream()
            .collect(
                Collectors.partitioningBy(
                    population -> members.stream().anyMatch(member -> member.has(population))));
    boolean closed =
        takingPart.getOrDefault(false, List.of()).stream()
            .allMatch(
                outsider ->
                    members.stream()
                        .allMatch(
                            member ->
                                member.exponent(outsider).orElse(Exponent.UNDEFINED).sign() < 0));
    // With two absent at once, a shrinking product does not keep both of them rare.
    List<Population> turning = takingPart.getOrDefault(true, List.of());
    boolean single =
        members.stream()
            .allMatch(
                member ->
                    turning.stream()
                            .filter(
                                each -> member.exponent(each).filter(e -> e.sign() > 0).isPresent())
                            .count()
                        == 1);
    return closed
            && single
            && members.size() == turning.size()
            && someProductGrows(members, turning, -1)
        ? Pull.ATTRACTS
        : Pull.UNPROVEN;
  }

  /**
   * Whether weights p ≥ 0 make the sum of p times the exponents, times {@code sign}, positive in
   * every community. By the minimax theorem that is so if every mixture of the communities leaves
   * some population a positive mean, which is the smaller linear program.
   */
  private static boolean someProductGrows(
      List<Community> members, List<Population> weighted, int sign) {
    int n = members.size();
    double[][] payoff = new double[weighted.size()][n];
    for (int i = 0; i < payoff.length; i++) {
      double largest = Double.MIN_NORMAL;
      for (int c = 0; c < n; c++) {
        payoff[i][c] =
            members
                .get(c)
                .exponent(weighted.get(i))
                .map(e -> sign * e.value() - e.error())
                .orElse(0.0);
        largest =
            Double.isFinite(payoff[i][c]) ? Math.max(largest, Math.abs(payoff[i][c])) : largest;
      }
      for (int c = 0; c < n; c++) {
        payoff[i][c] =
            Double.isNaN(payoff[i][c])
                ? -INFINITE
                : Math.clamp(payoff[i][c] / largest, -INFINITE, INFINITE);
      }
    }
    // The last unknown is the best population's mean, where that is positive.
    List<LinearConstraint> constraints = new ArrayList<>();
    for (double[] row : payoff) {
      double[] bounded = Arrays.copyOf(row, n + 1);
      bounded[n] = -1;
      constraints.add(new LinearConstraint(bounded, Relationship.LEQ, 0));
    }
    double[] shares = new double[n + 1];
    Arrays.fill(shares, 0, n, 1);
    constraints.add(new LinearConstraint(shares, Relationship.EQ, 1));
    double[] best = new double[n + 1];
    best[n] = 1;
    try {
      return new SimplexSolver(LEAST_MARGIN / INFINITE)
              .optimize(
                  new MaxIter(MOST_PIVOTS),
                  new LinearObjectiveFunction(best, 0),
                  new LinearConstraintSet(constraints),
                  GoalType.MINIMIZE,
                  new NonNegativeConstraint(true),
                  PivotSelectionRule.BLAND)
              .getValue()
          > LEAST_MARGIN;
    } catch (MathRuntimeException unsolved) {
      return false;
    }
  }
}
