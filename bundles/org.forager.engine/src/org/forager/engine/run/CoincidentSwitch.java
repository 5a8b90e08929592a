package org.forager.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.forager.engine.lowering.Switch;

/**
 * A switch on the same surface as another, as {@code N / K > 0.5} is to {@code N > K / 2}. Along
 * that surface the two have to change sides together, or rounding would choose a side for one.
 *
 * @param edge the value of its gauge on the surface
 * @param ratio how fast its gauge moves for each unit of the other's
 * @param slack how far from the edge its gauge shows that the surfaces have parted
 */
record CoincidentSwitch(int mode, Switch.Type type, double edge, double ratio, double slack) {
  /** Two comparisons switch at one place if they agree this closely, relative to their slopes. */
  private static final double SAME_PLACE = 1e-11;

  /** Their slopes come from differences, so they need be in proportion only this closely. */
  private static final double PARALLEL = 1e-7;

  /** Comparisons that drift this far apart no longer coincide. */
  private static final double PARTED = 1e-6;

  /** Its mode while the other is on its high or its low side. */
  double side(boolean high) {
    boolean above = high == (ratio > 0);
    return type == Switch.Type.SIGN ? (above ? 1 : -1) : (above ? edge : edge - 1);
  }

  /**
   * The free switches whose gauges are at an edge together with that of {@code mode}, and parallel
   * to it.
   *
   * @param sizes a typical size of each coordinate
   * @param drifts how fast the gauges move at given rates, in a new array
   */
  static List<CoincidentSwitch> of(
      int mode,
      SwitchModes switchModes,
      double[] gauges,
      double[] sizes,
      UnaryOperator<double[]> drifts) {
    List<CoincidentSwitch> coincidentSwitches = new ArrayList<>();
    if (switchModes.watched().length < 2) {
      return coincidentSwitches;
    }
    double[] clock = drifts.apply(new double[sizes.length]);
    double[] one = drifts.apply(direction(sizes, 0.618034));
    double[] other = drifts.apply(direction(sizes, 0.414214));
    double past = gauges[mode] - edge(switchModes.owner(mode), gauges[mode]);
    for (int k : switchModes.watched()) {
      double edge = edge(switchModes.owner(k), gauges[k]);
      double size = Math.abs(one[k] - clock[k]) + Math.abs(other[k] - clock[k]);
      double ratio = (one[k] - clock[k]) / (one[mode] - clock[mode]);
      if (k != mode
          && !switchModes.isPinned(k)
          && ratio != 0
          && Math.abs(gauges[k] - edge - ratio * past) <= SAME_PLACE * size
          && Math.abs(other[k] - ratio * other[mode]) <= PARALLEL * (size + Math.abs(clock[k]))
          && Math.abs(clock[k] - ratio * clock[mode]) <= PARALLEL * Math.abs(clock[k])) {
        coincidentSwitches.add(
            new CoincidentSwitch(k, switchModes.owner(k).type(), edge, ratio, PARTED * size));
      }
    }
    return coincidentSwitches;
  }

  private static double edge(Switch owner, double gauge) {
    return owner.type() == Switch.Type.SIGN ? 0 : Math.rint(gauge);
  }

  /** A direction that favours no coordinate and has no symmetry. */
  private static double[] direction(double[] sizes, double stride) {
    double[] direction = new double[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      direction[i] = sizes[i] * (0.5 + stride * (i + 1) % 1);
    }
    return direction;
  }
}
