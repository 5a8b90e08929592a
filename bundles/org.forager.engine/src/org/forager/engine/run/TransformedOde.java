package org.forager.engine.run;

import java.util.Arrays;
import java.util.List;
import org.forager.core.solver.Jacobian;
import org.forager.core.solver.Ode;
import org.forager.core.system.Role;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.history.RunHistory;
import org.forager.engine.program.ColumnEvaluator;
import org.forager.engine.program.Evaluator;
import org.forager.engine.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * The equations that the solver sees: the coordinates as they are coded, and then the log gains.
 */
final class TransformedOde implements Ode {
  /** The rates of the coordinates at a complete point, for the modes as they are. */
  @FunctionalInterface
  interface Field {
    void rates(double t, double[] x, double[] result);
  }

  private final Program program;
  private final Evaluator evaluator;
  private final StateTransform transform;
  private final @Nullable RunHistory course;
  private final SlidingMode sliding;
  private final Kernel change;
  private final ColumnEvaluator growth;
  private final int[] gainers;
  private final int size;
  private final double[] x;
  private final double[] gains;
  private @Nullable Kernel plain;

  /** Whether y is all that compiled code needs, and its results are all that the solver does. */
  private boolean direct;

  private boolean careful;

  TransformedOde(
      Simulation run,
      StateTransform transform,
      SwitchModes switchModes,
      @Nullable RunHistory course) {
    this.transform = transform;
    this.course = course;
    program = run.program;
    evaluator = run.evaluator;
    size = run.size;
    gainers = run.rows.gainers();
    x = new double[program.width()];
    gains = new double[gainers.length];
    change = evaluator.kernel(program.switched().change());
    growth = new ColumnEvaluator(evaluator, List.of(), program.switched().growth());
    sliding = new SlidingMode(run, switchModes, this::field);
    careful = program.switched().count() > 0;
  }

  SlidingMode sliding() {
    return sliding;
  }

  /** Chooses the quickest way to the rates that will do from this restart on. */
  void review() {
    direct = !careful && x.length == size && gainers.length == 0 && !transform.hasLogs();
  }

  /** From now on, undefined rates get a second look. Returns whether that is news. */
  boolean takeCare() {
    boolean news = direct;
    careful = true;
    return news;
  }

  @Override
  public int size() {
    return size + gainers.length;
  }

  @Override
  public void rates(double t, double[] y, double[] result) {
    if (direct) {
      change.run(t, y, result);
    } else {
      decoded(t, y, result);
    }
  }

  private void decoded(double t, double[] y, double[] result) {
    transform.decode(y, x);
    if (course != null) {
      course.supply(t, x);
    }
    evaluator.solveFast(t, x);
    if (evaluator.stuckFast() >= 0) {
      // Even if no rate reads the resource, the run has to stop where it loses its equilibrium.
      Arrays.fill(result, Double.NaN);
      return;
    }
    sliding.rates(t, x, result);
    transform.encodeRates(x, result);
    if (gainers.length > 0) {
      if (sliding.count() == 0) {
        gains(t);
      } else {
        sliding.mix(() -> gains(t));
      }
      System.arraycopy(gains, 0, result, size, gains.length);
    }
  }

  private double[] gains(double t) {
    growth.moveTo(t, x);
    for (int k = 0; k < gains.length; k++) {
      gains[k] = growth.growth(gainers[k]);
    }
    return gains;
  }

  private void field(double t, double[] point, double[] result) {
    change.run(t, point, result);
    if (Evaluator.hasNaN(result, size)) {
      mend(t, point, result);
    }
  }

  /**
   * A trial step may look just past the edge where a branch is defined, or just below 0. The rates
   * there are taken from the other branch, or from 0, so that the edge can be reached and located.
   */
  private void mend(double t, double[] point, double[] result) {
    if (plain == null) {
      plain = evaluator.kernel(program.change());
    }
    double[] inside = point.clone();
    for (int i = 0; i < size; i++) {
      inside[i] = program.role(i) == Role.STATE ? point[i] : Math.max(0, point[i]);
    }
    double[] mended = new double[size];
    plain.run(t, inside, mended);
    evaluator.takeLimits(plain, t, inside, mended, size);
    for (int i = 0; i < size; i++) {
      result[i] = Double.isNaN(result[i]) ? mended[i] : result[i];
    }
  }

  /** Nothing depends on the gains, so Newton's method converges without their rows. */
  @Override
  public @Nullable Jacobian jacobian() {
    return x.length == size
        ? new Coded(evaluator.jacobian(program.switched().stiffSlopes()))
        : null;
  }

  /** The model's entries, scaled for logarithms, and then one more on the diagonal for each. */
  private final class Coded implements Jacobian {
    private final Jacobian own;
    private final int count;
    private final int[] rows;
    private final int[] columns;
    private final double[] rates = new double[size];

    Coded(Jacobian own) {
      this.own = own;
      count = own.rows().length;
      rows = Arrays.copyOf(own.rows(), count + size);
      columns = Arrays.copyOf(own.columns(), count + size);
      for (int i = 0; i < size; i++) {
        rows[count + i] = i;
        columns[count + i] = i;
      }
    }

    @Override
    public int[] rows() {
      return rows;
    }

    @Override
    public int[] columns() {
      return columns;
    }

    @Override
    public void values(double t, double[] y, double[] result) {
      transform.decode(y, x);
      evaluator.entriesAt(own, t, x, result);
      if (transform.hasLogs()) {
        field(t, x, rates);
      }
      for (int i = 0; i < size; i++) {
        result[count + i] = transform.isLogged(i) ? -rates[i] / x[i] : 0;
      }
      for (int entry = 0; entry < count; entry++) {
        double value = result[entry];
        if (rows[entry] != columns[entry]) {
          value /= transform.isLogged(rows[entry]) ? x[rows[entry]] : 1;
          value *= transform.isLogged(columns[entry]) ? x[columns[entry]] : 1;
        }
        // An infinite slope, as of a root at 0, would stop Newton's method; without it, it is only
        // slower.
        result[entry] = Double.isFinite(value) ? value : 0;
      }
    }
  }
}
