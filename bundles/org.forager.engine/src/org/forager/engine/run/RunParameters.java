package org.forager.engine.run;

import java.util.function.Supplier;
import org.forager.engine.program.Program;
import org.jspecify.annotations.Nullable;

/** The parameters of one run, which its events may change. */
public final class RunParameters {
  private final Program program;
  private final long seed;
  private final double[] parameters;
  private final Supplier<double[]> settings;
  private double @Nullable [] given;

  /**
   * Leaves {@code shared} as it is.
   *
   * @param settings makes an array of the values that are set, with NaN for the others
   */
  public RunParameters(Program program, double[] shared, Supplier<double[]> settings, long seed) {
    this.seed = seed;
    this.program = program;
    this.parameters = program.events().isEmpty() ? shared : shared.clone();
    this.settings = settings;
  }

  Program program() {
    return program;
  }

  long seed() {
    return seed;
  }

  /** The step at which white noise is resolved; NaN if there is none. */
  double noiseStep() {
    return program.chance().isRandom() ? parameters[program.layout().values() + 1] : Double.NaN;
  }

  double[] parameters() {
    return parameters;
  }

  void set(int position, double value) {
    if (given == null) {
      given = settings.get();
    }
    given[position] = value;
  }

  /** Brings in what has been set. Parameters that are formulas follow, unless they are set too. */
  void commit() {
    if (given != null) {
      System.arraycopy(program.parameters(given), 0, parameters, 0, given.length);
    }
  }
}
