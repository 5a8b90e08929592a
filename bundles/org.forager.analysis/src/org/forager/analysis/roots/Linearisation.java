package org.forager.analysis.roots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.forager.analysis.exponents.SteadyGrowth;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.ConservedTotal;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Rates;
import org.forager.engine.Engine;

/** Judges the stability of an equilibrium against disturbances within a face. */
final class Linearisation {
  /** The least doubt about an eigenvalue, as a share of the size of the matrix. */
  private static final double ROUNDING = 1e-13;

  /** A leading eigenvalue within this share of neutral is checked at a nearby state. */
  private static final double NEAR_NEUTRAL = 1e-4;

  /** An eigenvalue within this share of neutral can be the one that a conserved total makes. */
  private static final double CONSERVED = 1e-6;

  /** A double root is located no better than this, so a verdict must survive such a shift. */
  private static final double SHIFT = 1e-7;

  private final LongRun view;
  private final Rates rates;
  private final BitSet within;
  private final List<Eigenvalue> apart = new ArrayList<>();

  Linearisation(LongRun view, Rates rates, BitSet within) {
    this.view = view;
    this.rates = rates;
    this.within = (BitSet) within.clone();
  }

  Equilibrium classify(double[] state) {
    // A block that divides by its own variables has no Jacobian where it is absent, but has a rate.
    for (PopulationBlock block : view.populations().closed()) {
      int[] unit = view.populations().unit(block.lead());
      if (within.get(block.lead())
          && view.populations().dividing().get(block.lead())
          && Vectors.isZero(state, unit)) {
        Vectors.put(within, unit, false);
        double rate = new SteadyGrowth(view, rates).exponent(block, state).value();
        apart.add(new Eigenvalue(view.discrete() ? Math.exp(rate) : rate, 0));
      }
    }
    if (within.isEmpty()) {
      return judge(state, List.of(), 0);
    }
    return view.hasMemory() ? withMemory(state) : plain(state);
  }

  private Equilibrium plain(double[] state) {
    List<ConservedTotal> totals = view.totals(within);
    double[][] matrix = reduced(state, totals);
    List<Eigenvalue> values = eigenvalues(matrix);
    if (values.size() < matrix.length) {
      return new Equilibrium(state, List.of(), Stability.UNKNOWN, Double.NaN);
    }
    if (values.isEmpty()) {
      return judge(state, values, 0);
    }
    double lead = margin(values.getFirst());
    double size = view.discrete() ? 1 : 0;
    for (Eigenvalue value : values) {
      size = Math.max(size, value.modulus());
    }
    double[] shifted = new double[state.length];
    Arrays.setAll(shifted, i -> state[i] * (1 + SHIFT * Vectors.jitter(i)));
    double[][] nearby = reduced(shifted, totals);
    double moved = 0;
    for (int i = 0; i < matrix.length; i++) {
      moved = Math.max(moved, Math.abs(nearby[i][i] - matrix[i][i]));
    }
    double doubt = ROUNDING * size;
    if (Math.abs(lead) < NEAR_NEUTRAL * size + 100 * moved) {
      List<Eigenvalue> others = eigenvalues(nearby);
      doubt += others.isEmpty() ? 0 : Math.abs(margin(others.getFirst()) - lead);
      doubt += 1e-10 * values.getFirst().modulus();
    }
    return judge(state, values, doubt);
  }

  /** The Jacobian on the face, for disturbances that keep the totals. */
  private double[][] reduced(double[] state, List<ConservedTotal> totals) {
    double[][] jacobian = new double[state.length][state.length];
    rates.jacobian(view.time(), state, jacobian);
    BitSet kept = (BitSet) within.clone();
    List<ConservedTotal> binding = totals.stream().filter(total -> total.pivot() >= 0).toList();
    binding.forEach(total -> kept.clear(total.pivot()));
    int[] free = Vectors.indices(kept);
    double[][] matrix = new double[free.length][free.length];
    for (int i = 0; i < free.length; i++) {
      double[] row = jacobian[free[i]];
      for (int j = 0; j < free.length; j++) {
        matrix[i][j] = row[free[j]];
        for (ConservedTotal total : binding) {
          matrix[i][j] -= row[total.pivot()] * total.weights()[free[j]];
        }
        matrix[i][j] *= scale(state, free[j]) / scale(state, free[i]);
      }
    }
    return matrix;
  }

  private double scale(double[] state, int i) {
    return Math.abs(state[i]) > 1e-9 * view.typical(i) ? Math.abs(state[i]) : view.typical(i);
  }

  /** Leading first; none if they cannot be found. */
  private List<Eigenvalue> eigenvalues(double[][] matrix) {
    List<Eigenvalue> values = new ArrayList<>(Engine.eigenvalues(matrix));
    if (values.stream().anyMatch(e -> Double.isNaN(e.real()))) {
      return List.of();
    }
    if (view.discrete()) {
      values.replaceAll(e -> new Eigenvalue(e.real() + 1, e.imaginary()));
    }
    values.sort(Comparator.comparingDouble(this::margin).reversed());
    return values;
  }

  private Equilibrium withMemory(double[] state) {
    List<Eigenvalue> values = new ArrayList<>(rates.spectrum(view.time(), state, within));
    if (values.stream().anyMatch(e -> Double.isNaN(e.modulus()))) {
      return new Equilibrium(state, List.of(), Stability.UNKNOWN, Double.NaN);
    }
    double step = view.discrete() ? 1 : 0;
    double size = step;
    for (int i = 0; i < state.length; i++) {
      size = Math.max(size, view.isConsumer(i) ? view.pace(i) : 0);
    }
    size = Math.max(size, values.isEmpty() ? 0 : values.getFirst().modulus());
    int totals = view.dependsOnHistory() ? view.conservedCount() : view.totals(within).size();
    for (int k = 0; k < totals; k++) {
      removeNearest(values, step, CONSERVED * size);
    }
    return judge(state, values, 1e-9 * size);
  }

  private static void removeNearest(List<Eigenvalue> values, double target, double tolerance) {
    ToDoubleFunction<Eigenvalue> distance =
        e -> e.real() == target ? 0 : Math.hypot(e.real() - target, e.imaginary());
    values.stream()
        .min(Comparator.comparingDouble(distance))
        .filter(e -> distance.applyAsDouble(e) <= tolerance)
        .ifPresent(values::remove);
  }

  /** Positive if a disturbance with this eigenvalue grows. */
  private double margin(Eigenvalue value) {
    return view.discrete() ? value.modulus() - 1 : value.real();
  }

  private Equilibrium judge(double[] state, List<Eigenvalue> own, double doubt) {
    List<Eigenvalue> values =
        Stream.concat(own.stream(), apart.stream())
            .sorted(Comparator.comparingDouble(this::margin).reversed())
            .toList();
    if (values.isEmpty()) {
      return new Equilibrium(state, values, Stability.STABLE, Double.NaN);
    }
    Eigenvalue first = values.getFirst();
    double lead = margin(first);
    Stability stability =
        Double.isFinite(lead) && Math.abs(lead) <= doubt
            ? Stability.NEUTRAL
            : lead < 0 ? Stability.STABLE : Stability.UNSTABLE;
    return new Equilibrium(
        state, List.copyOf(values), stability, view.discrete() ? first.modulus() : first.real());
  }
}
