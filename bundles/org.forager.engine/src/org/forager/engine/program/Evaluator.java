package org.forager.engine.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.forager.core.solver.Jacobian;
import org.forager.core.system.Role;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.bytecode.SymbolicJacobian;
import org.forager.engine.history.BoundFormulas;
import org.forager.engine.history.CompiledFormulas;
import org.forager.engine.history.ThreadParameters;
import org.jspecify.annotations.Nullable;

/** One thread's kernels for one model and one array of parameters. */
public final class Evaluator implements ThreadParameters {
  /**
   * Stands for a density of 0 where a formula has only a limit there. Its square is still normal.
   */
  public static final double TRACE = 1e-150;

  private final Program program;
  private final double[] parameters;
  private final double[] modes;
  private final List<Kernel> kernels = new ArrayList<>();
  private final @Nullable FastEquilibrium fast;

  /** The arrays are not copied. */
  public Evaluator(Program program, double[] parameters, double[] modes) {
    this.program = program;
    this.parameters = parameters;
    this.modes = modes;
    FastPlan plan = program.fast();
    fast = plan == null ? null : new FastEquilibrium(plan, this);
  }

  public Program program() {
    return program;
  }

  public double[] parameters() {
    return parameters;
  }

  public double[] modes() {
    return modes;
  }

  /** A new kernel, which follows {@link #refresh}. It does not solve for fast resources. */
  public Kernel kernel(Routine routine) {
    Kernel kernel = routine.kernel(parameters, modes);
    kernels.add(kernel);
    return kernel;
  }

  public Jacobian jacobian(SymbolicJacobian slopes) {
    return slopes.jacobian(kernel(slopes.routine()));
  }

  /** To be called after the parameters have changed. */
  public void refresh() {
    kernels.forEach(Kernel::refresh);
    if (fast != null) {
      fast.forget();
    }
  }

  /** Brings the fast entries of {@code x} to equilibrium with the rest. */
  public void solveFast(double t, double[] x) {
    if (fast != null) {
      fast.solve(t, x);
    }
  }

  /** Makes the fast entries of {@code x} the place where searches begin. */
  public void anchorFast(double[] x) {
    if (fast != null) {
      fast.anchor(x);
      fast.forget();
    }
  }

  /** The fast entry of {@code x} that last had no equilibrium, or -1. */
  public int stuckFast() {
    return fast == null ? -1 : fast.stuck();
  }

  @Override
  public BoundFormulas formulas(CompiledFormulas code) {
    Routine routine = (Routine) code;
    FastPlan plan = program.fast();
    return new Bound(routine, plan != null && plan.reads(routine) ? fast : null);
  }

  /** A copy of {@code x} with a trace of each absent consumer, or null if none is absent. */
  public double @Nullable [] withTraces(double[] x) {
    double[] probe = null;
    for (int i = 0; i < program.coordinates(); i++) {
      if (x[i] == 0 && program.role(i) == Role.CONSUMER) {
        probe = probe == null ? x.clone() : probe;
        probe[i] = TRACE;
      }
    }
    return probe;
  }

  /**
   * Mends results that are NaN because a formula divides by the density of an absent consumer, as
   * the attack rate of Nicholson and Bailey's parasitoid does, by taking their limit.
   */
  public void takeLimits(Kernel kernel, double t, double[] x, double[] result, int count) {
    double[] probe = hasNaN(result, count) ? withTraces(x) : null;
    if (probe != null) {
      double[] limits = result.clone();
      kernel.run(t, probe, limits);
      // What grows with the trace vanishes with it, however much food multiplies it.
      double[] larger = result.clone();
      Arrays.setAll(probe, i -> x[i] == 0 ? 1e10 * probe[i] : probe[i]);
      kernel.run(t, probe, larger);
      for (int i = 0; i < count; i++) {
        if (Double.isNaN(result[i])) {
          result[i] = Math.abs(limits[i]) < 1e-3 * Math.abs(larger[i]) ? 0 : limits[i];
        }
      }
    }
  }

  public static boolean hasNaN(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      if (Double.isNaN(values[i])) {
        return true;
      }
    }
    return false;
  }

  /**
   * One consumer's per-capita value among {@code all}, which {@code kernel} computed at {@code x}.
   */
  public double perCapita(Kernel kernel, double t, double[] x, double[] all, int consumer) {
    if (x[consumer] != 0 || !(program.isEaten(consumer) || Double.isNaN(all[consumer]))) {
      if (Double.isNaN(all[consumer])) {
        takeLimits(kernel, t, x, all, program.coordinates());
      }
      return all[consumer];
    }
    double[] probe = x.clone();
    probe[consumer] = TRACE;
    double[] limits = new double[all.length];
    kernel.run(t, probe, limits);
    takeLimits(kernel, t, probe, limits, program.coordinates());
    return limits[consumer];
  }

  private final class Bound implements BoundFormulas {
    private final Routine routine;
    private final @Nullable FastEquilibrium needed;
    private @Nullable Kernel kernel;
    private @Nullable Jacobian slopes;
    private double[] entries = {};

    Bound(Routine routine, @Nullable FastEquilibrium needed) {
      this.routine = routine;
      this.needed = needed;
    }

    @Override
    public void values(double t, double[] x, double[] result) {
      if (needed != null) {
        needed.solve(t, x);
      }
      if (kernel == null) {
        kernel = kernel(routine);
      }
      kernel.run(t, x, result);
      takeLimits(kernel, t, x, result, routine.size());
    }

    @Override
    public void jacobian(double t, double[] x, double[][] result) {
      if (needed != null) {
        needed.solve(t, x);
      }
      Jacobian sparse = slopes;
      if (sparse == null) {
        sparse = Evaluator.this.jacobian(routine.slopes());
        slopes = sparse;
        entries = new double[sparse.rows().length];
      }
      entriesAt(sparse, t, x, entries);
      for (int row = 0; row < routine.size(); row++) {
        Arrays.fill(result[row], 0);
      }
      int[] rows = sparse.rows();
      int[] columns = sparse.columns();
      for (int entry = 0; entry < entries.length; entry++) {
        result[rows[entry]][columns[entry]] = entries[entry];
      }
      if (needed != null) {
        needed.eliminate(t, x, result, routine.size());
      }
    }
  }

  /** The entries of a Jacobian, with limits in place of those undefined at an absent consumer. */
  public void entriesAt(Jacobian slopes, double t, double[] x, double[] entries) {
    slopes.values(t, x, entries);
    int count = slopes.rows().length;
    double[] probe = hasNaN(entries, count) ? withTraces(x) : null;
    if (probe != null) {
      int[] columns = slopes.columns();
      BitSet undefined = new BitSet();
      for (int i = 0; i < count; i++) {
        if (Double.isNaN(entries[i]) && columns[i] < program.coordinates() && x[columns[i]] == 0) {
          undefined.set(columns[i]);
        }
      }
      slopes.values(t, probe, entries);
      // A ratio such as N / (N + P) has no one slope at 0; each column is that along its own axis.
      double[] along = new double[entries.length];
      for (int j = undefined.nextSetBit(0); j >= 0; j = undefined.nextSetBit(j + 1)) {
        double[] axis = probe.clone();
        axis[j] = 1e20 * TRACE;
        slopes.values(t, axis, along);
        for (int i = 0; i < count; i++) {
          entries[i] = columns[i] == j && !Double.isNaN(entries[i]) ? along[i] : entries[i];
        }
      }
      for (int i = 0; i < count; i++) {
        entries[i] = Math.abs(entries[i]) < 1e40 * TRACE ? 0 : entries[i];
      }
    }
  }
}
