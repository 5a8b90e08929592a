package org.forager.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Rates;
import org.forager.core.model.Spread;
import org.forager.engine.history.BoundFormulas;
import org.forager.engine.history.History;
import org.forager.engine.history.SteadyHistory;
import org.forager.engine.patch.SteadyPatches;
import org.forager.engine.program.ColumnEvaluator;
import org.forager.engine.program.Evaluator;
import org.forager.engine.program.Program;
import org.forager.engine.program.Spectrum;
import org.jspecify.annotations.Nullable;

/** {@link Rates} from a model's compiled code. */
final class CompiledRates implements Rates {
  private static final double[] NO_MODES = {};

  private final Program program;
  private final Evaluator evaluator;
  private final BoundFormulas change;
  private final @Nullable SteadyHistory steady;
  private final int size;

  /** The last point, completed; callers often ask several things about one point. */
  private final double[] x;

  private double time = Double.NaN;
  private @Nullable ColumnEvaluator readout;

  CompiledRates(Program program, double[] parameters) {
    this.program = program;
    evaluator = new Evaluator(program, parameters, NO_MODES);
    change = evaluator.formulas(program.change());
    History memory = program.memory();
    steady = memory == null ? null : memory.steady(evaluator);
    size = program.coordinates();
    x = new double[program.width()];
  }

  private double[] complete(double t, double[] state) {
    if (t != time || !Arrays.equals(state, 0, size, x, 0, size)) {
      System.arraycopy(state, 0, x, 0, size);
      time = Double.NaN;
      if (steady != null) {
        steady.settle(t, x);
      }
      evaluator.solveFast(t, x);
      time = t;
      if (readout != null) {
        readout.moveTo(t, x);
      }
    }
    return x;
  }

  private ColumnEvaluator readout(double t, double[] state) {
    complete(t, state);
    if (readout == null) {
      readout = new ColumnEvaluator(evaluator, program.columns().groups(), program.growth());
      readout.moveTo(t, x);
    }
    return readout;
  }

  @Override
  public void change(double t, double[] state, double[] result) {
    change.values(t, complete(t, state), result);
  }

  @Override
  public void jacobian(double t, double[] state, double[][] result) {
    if (x.length == size) {
      change.jacobian(t, state, result);
      return;
    }
    double[][] partials = partials(t, state);
    double[][] slopes = new double[steady == null ? 0 : x.length][size];
    if (steady != null) {
      steady.slopes(t, x, slopes);
    }
    for (int i = 0; i < size; i++) {
      System.arraycopy(partials[i], 0, result[i], 0, size);
      for (int slot = size; slot < slopes.length; slot++) {
        for (int j = 0; partials[i][slot] != 0 && j < size; j++) {
          result[i][j] += partials[i][slot] * slopes[slot][j];
        }
      }
    }
  }

  private double[][] partials(double t, double[] state) {
    double[][] partials = new double[size][x.length];
    change.jacobian(t, complete(t, state), partials);
    return partials;
  }

  @Override
  public double growth(int coordinate, double t, double[] state) {
    return unbounded(readout(t, state).growth(coordinate));
  }

  @Override
  public double value(String column, double t, double[] state) {
    return unbounded(readout(t, state).value(program.columns().get(column)));
  }

  /** What is in proportion to food without bound has none itself. */
  private double unbounded(double value) {
    boolean huge =
        Math.abs(value) > 1e-30 * SteadyPatches.PLENTY
            && program.past().patches().stream()
                .anyMatch(own -> x[own.mean()] >= SteadyPatches.PLENTY);
    return huge ? value * Double.POSITIVE_INFINITY : value;
  }

  @Override
  public List<Eigenvalue> spectrum(double t, double[] state) {
    BitSet all = new BitSet();
    all.set(0, size);
    return spectrum(t, state, all);
  }

  @Override
  public List<Eigenvalue> spectrum(double t, double[] state, BitSet disturbed) {
    double[][] slopes = steady != null ? partials(t, state) : new double[size][size];
    if (steady == null) {
      jacobian(t, state, slopes);
    }
    // A coordinate that is held is a loop of its own, whose one root is exactly neutral.
    for (int i = disturbed.nextClearBit(0); i < size; i = disturbed.nextClearBit(i + 1)) {
      Arrays.fill(slopes[i], 0);
      for (double[] row : slopes) {
        row[i] = 0;
      }
    }
    boolean discrete = program.system().discrete();
    List<Eigenvalue> roots =
        new ArrayList<>(
            steady != null ? steady.spectrum(t, x, slopes) : Spectrum.of(slopes, discrete));
    for (int held = disturbed.cardinality(); held < size; held++) {
      roots.remove(new Eigenvalue(discrete ? 1 : 0, 0));
    }
    return roots;
  }

  @Override
  public Spread spread(String patches, double t, double[] state) {
    List<String> names = program.past().patches().stream().map(own -> own.symbol().name()).toList();
    if (steady == null || !names.contains(patches)) {
      throw ForagerException.usage("'" + patches + "' is not a resource in patches.");
    }
    complete(t, state);
    return steady.spread(names.indexOf(patches));
  }
}
