package org.forager.engine.run;

import java.util.Arrays;
import java.util.Objects;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.graph.InputArray;
import org.forager.engine.lowering.Switch;
import org.forager.engine.program.Evaluator;
import org.forager.engine.program.IntervalTape;
import org.forager.engine.program.SwitchedRates;
import org.jspecify.annotations.Nullable;

/**
 * The modes of a run's switches, and the times at which those that follow the clock will change.
 */
final class SwitchModes {
  /** The intervals that one search for a change may examine at the finest resolution. */
  private static final int EFFORT = 4000;

  private final Evaluator evaluator;
  private final SwitchedRates switched;
  private final double[] modes;
  private final Switch[] owners;
  private final @Nullable IntervalSearch[] enclosures;

  /**
   * The modes whose gauges read the state, or cannot be bounded; they are looked for in each step.
   */
  private final int[] watched;

  private final int[] clocks;
  private final double[] gauges;

  /**
   * What is taken off each gauge, so that one that has just slid off its edge starts clear of it.
   */
  private final double[] offsets;

  private final boolean[] pinned;
  private final double[] previous;
  private final double[] changes;
  private final double[] changesOf;
  private final double[] leaves;
  private final double[] leavesOf;
  private @Nullable Kernel gaugeKernel;
  private @Nullable Kernel leafKernel;
  private boolean blind;

  SwitchModes(Evaluator evaluator) {
    this.evaluator = evaluator;
    switched = evaluator.program().switched();
    modes = evaluator.modes();
    int count = modes.length;
    owners = new Switch[count];
    enclosures = new IntervalSearch[count];
    int[] all = new int[count];
    int watchedCount = 0;
    int clockCount = 0;
    for (int s = 0; s < switched.switches().size(); s++) {
      Switch owner = switched.switches().get(s);
      IntervalTape tape = switched.tape(s);
      IntervalSearch enclosure = tape == null ? null : new IntervalSearch(tape);
      boolean clock = tape != null && !owner.gauge().value().reads(InputArray.STATE);
      blind |= tape == null && owner.gauge().value().readsTime();
      for (int m = owner.first(); m < owner.first() + owner.gauge().size(); m++) {
        owners[m] = owner;
        enclosures[m] = enclosure;
        all[clock ? count - ++clockCount : watchedCount++] = m;
      }
    }
    watched = Arrays.copyOf(all, watchedCount);
    clocks = Arrays.copyOfRange(all, watchedCount, count);
    gauges = new double[count];
    offsets = new double[count];
    pinned = new boolean[count];
    previous = new double[count];
    changes = new double[count];
    changesOf = new double[count];
    leaves = new double[switched.leaves().size()];
    leavesOf = new double[leaves.length];
    Arrays.fill(changes, Double.NEGATIVE_INFINITY);
  }

  int[] watched() {
    return watched;
  }

  Switch owner(int mode) {
    return owners[mode];
  }

  /** Whether time enters a gauge in a way that only sampling can follow. */
  boolean isBlind() {
    return blind;
  }

  /** A pinned mode is left to {@link SlidingMode}. */
  boolean isPinned(int mode) {
    return pinned[mode];
  }

  void pin(int mode) {
    pinned[mode] = true;
  }

  void unpin(int mode, double offset) {
    pinned[mode] = false;
    offsets[mode] += offset;
  }

  /** The mode before the last {@link #cross}. */
  double previous(int mode) {
    return previous[mode];
  }

  /** All gauges at a complete point, in an array that is reused. */
  double[] gauges(double t, double[] x) {
    if (gaugeKernel == null) {
      gaugeKernel = evaluator.kernel(switched.gauges());
    }
    gaugeKernel.run(t, x, gauges);
    for (int m : watched) {
      gauges[m] -= offsets[m];
    }
    return gauges;
  }

  /** Drops the offsets that the last computed gauges no longer need. */
  void dropOffsets() {
    for (int m : watched) {
      if (offsets[m] != 0 && !pinned[m] && owners[m].mode(gauges[m] + offsets[m]) == modes[m]) {
        offsets[m] = 0;
      }
    }
  }

  /**
   * Puts the modes as they were in the instant of a crossing: a comparison that has changed sides
   * was then an equality. Returns whether there was one. {@link #settle} has to follow.
   */
  boolean cross(double t, double[] x) {
    System.arraycopy(modes, 0, previous, 0, modes.length);
    boolean any = false;
    if (modes.length > 0) {
      gauges(t, x);
    }
    for (int m = 0; m < modes.length; m++) {
      if (!pinned[m] && owners[m].type() == Switch.Type.SIGN && modes[m] * gauges[m] < 0) {
        modes[m] = 0;
        any = true;
      }
    }
    return any;
  }

  /** Sets the modes from their gauges, again until those that read other modes have followed. */
  void settle(double t, double[] x) {
    for (boolean changed = modes.length > 0; changed; ) {
      changed = false;
      gauges(t, x);
      for (int m = 0; m < modes.length; m++) {
        double mode = owners[m].mode(gauges[m]);
        if (!pinned[m] && !Switch.same(mode, modes[m])) {
          modes[m] = mode;
          changed = true;
        }
      }
    }
  }

  /** The leaves of all tapes at a complete point. */
  double[] leaves(double t, double[] x, double[] result) {
    if (leafKernel == null) {
      leafKernel = evaluator.kernel(switched.leaves());
    }
    leafKernel.run(t, x, result);
    return result;
  }

  int leafCount() {
    return leaves.length;
  }

  /** The search for a change of a mode, if its gauge reads the time. */
  @Nullable IntervalSearch enclosure(int mode) {
    IntervalSearch enclosure = enclosures[mode];
    Switch owner = owners[mode];
    return enclosure == null
        ? null
        : enclosure.watch(
            mode - owner.first(),
            owner.lowest(modes[mode]) + offsets[mode],
            owner.highest(modes[mode]) + offsets[mode]);
  }

  /** The first time after {@code t}, up to {@code end}, at which a clock changes; or infinity. */
  double nextChange(double t, double[] x, double end) {
    double next = Double.POSITIVE_INFINITY;
    if (clocks.length == 0) {
      return next;
    }
    leaves(t, x, leaves);
    for (int m : clocks) {
      IntervalSearch enclosure = Objects.requireNonNull(enclosure(m));
      if (changes[m] <= t
          || !Switch.same(changesOf[m], modes[m])
          || enclosure.differs(leaves, leavesOf)) {
        changes[m] =
            t < end
                ? enclosure.firstExit(t, end, time -> leaves, EFFORT)
                : Double.POSITIVE_INFINITY;
        changesOf[m] = modes[m];
      }
      next = Math.min(next, changes[m]);
    }
    System.arraycopy(leaves, 0, leavesOf, 0, leaves.length);
    return next;
  }
}
