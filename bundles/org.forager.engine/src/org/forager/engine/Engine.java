package org.forager.engine;

import java.util.List;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Model;
import org.forager.core.system.EquationSystem;
import org.forager.engine.model.CompiledModel;
import org.forager.engine.program.Spectrum;
import org.forager.engine.random.Streams;

/** Compiles equation systems. */
public final class Engine {
  private Engine() {}

  /** The seed of one run of an ensemble, counted from 0. The first has the ensemble's own. */
  public static long seedOfRun(long seed, long run) {
    return Streams.seedOfRun(seed, run);
  }

  /**
   * The model with its parameters as written. Bytecode for its rates, its Jacobian and its columns
   * is made when each is first needed.
   *
   * @throws ForagerException if a subscript leaves its set, or the model is beyond a limit
   */
  public static Model compile(EquationSystem system) {
    return CompiledModel.of(system);
  }

  /**
   * The eigenvalues of a square matrix, largest real part first; all NaN if they cannot be found.
   */
  public static List<Eigenvalue> eigenvalues(double[][] matrix) {
    return Spectrum.of(matrix, false);
  }
}
