package org.forager.analysis.isoclines;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.forager.analysis.exponents.SteadyGrowth;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.phase.PhasePlane;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Population;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Role;

/** How rare consumers grow and feed over the plane of two resources. Not thread-safe. */
final class Field {
  /** The relative step of a forward difference. */
  private static final double DIFFERENCE = 1e-6;

  /** Near 0, a resource's size for that step is this share of its range. */
  private static final double LEAST_SIZE = 1e-4;

  /** Consumption is in proportion to the consumers if it adds up to within this share. */
  private static final double ADDITIVE = 1e-6;

  /** Growth that changes by less than this share of its pace does not depend on crowding. */
  private static final double SAME_GROWTH = 1e-9;

  /** A density at which a population acts on nothing, yet has a mix of stages and stores. */
  private static final double RARE = 1e-40;

  final LongRun view;
  final Span[] window;
  final int[] axes;

  /** The populations, each by the coordinate of its first consumer. */
  final int[] consumers;

  private final PhasePlane plane;
  private final Rates rates;

  Field(LongRun view, Span x, Span y) {
    this.view = view;
    Model model = view.model();
    this.window = new Span[] {x, y};
    this.axes =
        new int[] {PhasePlane.coordinate(model, x.name()), PhasePlane.coordinate(model, y.name())};
    this.consumers =
        view.populations().blocks().stream()
            .filter(
                block -> Arrays.stream(axes).noneMatch(block.population().coordinates()::contains))
            .mapToInt(PopulationBlock::lead)
            .toArray();
    double[] rest = model.start().clone();
    Arrays.stream(consumers).forEach(lead -> parts(lead).forEach(i -> rest[i] = 0));
    this.plane = new PhasePlane(view, axes[0], axes[1], rest, this::isLevel);
    this.rates = view.rates();
  }

  private PopulationBlock block(int consumer) {
    return Objects.requireNonNull(view.populations().block(consumer));
  }

  Population population(int consumer) {
    return block(consumer).population();
  }

  final List<Integer> parts(int consumer) {
    return population(consumer).coordinates();
  }

  /** Whether a population's growth is that of a block of stages or sites. */
  private boolean isStructured(int consumer) {
    return !block(consumer).isSimple() && !population(consumer).open();
  }

  /**
   * Adds a total density of a population to a state, spread over its parts as it would grow there.
   */
  void add(double[] state, int consumer, double density) {
    double[] shares =
        isStructured(consumer)
            ? new SteadyGrowth(view, rates).distribution(block(consumer), state)
            : new double[] {1};
    for (int k = 0; k < shares.length; k++) {
      state[shares.length == 1 ? consumer : parts(consumer).get(k)] += density * shares[k];
    }
  }

  /** The total density of a population. */
  double density(double[] state, int consumer) {
    return parts(consumer).stream().filter(view::isConsumer).mapToDouble(i -> state[i]).sum();
  }

  boolean isLevel(int coordinate) {
    return view.model().coordinates().get(coordinate).role() == Role.LEVEL;
  }

  /** The coordinates that are neither axes nor consumers. */
  int[] others() {
    return IntStream.range(0, view.size())
        .filter(
            i ->
                i != axes[0]
                    && i != axes[1]
                    && Arrays.stream(consumers).noneMatch(lead -> parts(lead).contains(i)))
        .toArray();
  }

  boolean determined() {
    return plane.determined() && Arrays.stream(others()).allMatch(this::isLevel);
  }

  double width(int axis) {
    return window[axis].high() - window[axis].low();
  }

  boolean shows(double x, double y) {
    return x >= window[0].low()
        && x <= window[0].high()
        && y >= window[1].low()
        && y <= window[1].high();
  }

  double[] state(double x, double y) {
    return plane.state(x, y);
  }

  double growth(int consumer, double x, double y) {
    double[] state = state(x, y);
    return plane.feasible(state) ? growth(consumer, state) : Double.NaN;
  }

  private double growth(int consumer, double[] state) {
    if (!isStructured(consumer)) {
      return rates.growth(consumer, view.time(), state);
    }
    double rate = new SteadyGrowth(view, rates).exponent(block(consumer), state).value();
    return view.discrete() ? Math.expm1(rate) : rate;
  }

  double[] gradient(int consumer, double x, double y) {
    double dx = DIFFERENCE * Math.min(width(0), Math.max(Math.abs(x), LEAST_SIZE * width(0)));
    double dy = DIFFERENCE * Math.min(width(1), Math.max(Math.abs(y), LEAST_SIZE * width(1)));
    double here = growth(consumer, x, y);
    return new double[] {
      (growth(consumer, x + dx, y) - here) / dx, (growth(consumer, x, y + dy) - here) / dy
    };
  }

  /** How the two resources change with no consumer. */
  double[] renewal(double x, double y) {
    return change(state(x, y));
  }

  /** What one of a consumer takes from the two resources in a unit of time. */
  double[] use(int consumer, double x, double y) {
    double[][] jacobian = new double[view.size()][view.size()];
    double[] state = state(x, y);
    double[] mix = state.clone();
    add(mix, consumer, 1);
    parts(consumer).forEach(i -> state[i] = isStructured(consumer) ? RARE * mix[i] : 0);
    rates.jacobian(view.time(), state, jacobian);
    return Arrays.stream(axes)
        .mapToDouble(
            axis ->
                0
                    - parts(consumer).stream()
                        .mapToDouble(i -> mix[i] == 0 ? 0 : jacobian[axis][i] * mix[i])
                        .sum())
        .toArray();
  }

  /**
   * Whether, at a point, the consumers' growth or feeding depends on consumers and not on the
   * resources alone.
   */
  boolean crowded(double x, double y) {
    double[] rare = state(x, y);
    double[] common = rare.clone();
    double[] expected = renewal(x, y);
    double[] size = {Math.abs(expected[0]), Math.abs(expected[1])};
    for (int consumer : consumers) {
      double[] own = rare.clone();
      add(own, consumer, view.typical(consumer));
      parts(consumer).forEach(i -> common[i] = own[i]);
      double[] use = use(consumer, x, y);
      for (int axis = 0; axis < 2; axis++) {
        expected[axis] -= use[axis] * view.typical(consumer);
        size[axis] += Math.abs(use[axis] * view.typical(consumer));
      }
    }
    double[] found = change(common);
    return IntStream.range(0, 2)
            .anyMatch(axis -> Math.abs(found[axis] - expected[axis]) > ADDITIVE * size[axis])
        || Arrays.stream(consumers)
            .anyMatch(
                i ->
                    Math.abs(crowdedGrowth(i, common) - growth(i, rare))
                        > SAME_GROWTH * view.pace(i));
  }

  /**
   * In its stable mix, a structured population that feels no crowding grows as it does when rare.
   */
  private double crowdedGrowth(int consumer, double[] state) {
    if (!isStructured(consumer) || block(consumer).form() == PopulationBlock.Form.DELAYED) {
      return growth(consumer, state);
    }
    double[] change = new double[state.length];
    rates.change(view.time(), state, change);
    return density(change, consumer) / density(state, consumer);
  }

  private double[] change(double[] state) {
    double[] change = new double[state.length];
    rates.change(view.time(), state, change);
    return new double[] {change[axes[0]], change[axes[1]]};
  }

  static double cross(double[] a, double[] b) {
    return a[0] * b[1] - a[1] * b[0];
  }
}
