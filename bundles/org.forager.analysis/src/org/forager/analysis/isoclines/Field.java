package org.forager.analysis.isoclines;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.phase.PhasePlane;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Role;

/** How rare consumers grow and feed over the plane of two resources. Not thread-safe. */
final class Field {
  final LongRun view;
  final Span[] window;
  final int[] axes;

  /** The coordinates of the consumers. */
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
        IntStream.range(0, view.size())
            .filter(i -> view.isConsumer(i) && i != axes[0] && i != axes[1])
            .toArray();
    double[] rest = model.start().clone();
    Arrays.stream(consumers).forEach(i -> rest[i] = 0);
    this.plane = new PhasePlane(view, axes[0], axes[1], rest, this::isLevel);
    this.rates = view.rates();
  }

  boolean isLevel(int coordinate) {
    return view.model().coordinates().get(coordinate).role() == Role.LEVEL;
  }

  /** The coordinates that are neither axes nor consumers. */
  int[] others() {
    return IntStream.range(0, view.size())
        .filter(i -> !view.isConsumer(i) && i != axes[0] && i != axes[1])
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
    return plane.feasible(state) ? rates.growth(consumer, view.time(), state) : Double.NaN;
  }

  double[] gradient(int consumer, double x, double y) {
    double dx = 1e-6 * Math.min(width(0), Math.max(Math.abs(x), 1e-4 * width(0)));
    double dy = 1e-6 * Math.min(width(1), Math.max(Math.abs(y), 1e-4 * width(1)));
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
    rates.jacobian(view.time(), state(x, y), jacobian);
    return new double[] {0 - jacobian[axes[0]][consumer], 0 - jacobian[axes[1]][consumer]};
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
      common[consumer] = view.typical(consumer);
      double[] use = use(consumer, x, y);
      for (int axis = 0; axis < 2; axis++) {
        expected[axis] -= use[axis] * common[consumer];
        size[axis] += Math.abs(use[axis] * common[consumer]);
      }
    }
    double[] found = change(common);
    return IntStream.range(0, 2)
            .anyMatch(axis -> Math.abs(found[axis] - expected[axis]) > 1e-6 * size[axis])
        || Arrays.stream(consumers)
            .anyMatch(
                i ->
                    Math.abs(
                            rates.growth(i, view.time(), common)
                                - rates.growth(i, view.time(), rare))
                        > 1e-9 * view.pace(i));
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
