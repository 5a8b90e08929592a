package org.forager.solvers;

import org.forager.core.model.Accuracy;
import org.forager.core.plugin.Extensions;
import org.forager.core.solver.Solver;
import org.forager.solvers.internal.BuiltInSolvers;

/** Finds a solver by name. */
public final class Solvers {
  private Solvers() {}

  /**
   * The solver of that name. The default needs no look-up among the plug-ins, which would slow the
   * start of a command.
   *
   * @throws org.forager.core.ForagerException for an unknown name, with the nearest spelling
   */
  public static Solver named(String name) {
    return named(name, 0);
  }

  /** The same, for rates that take about this many operations, which guides the default. */
  public static Solver named(String name, double operations) {
    return name.equals(Accuracy.AUTOMATIC)
        ? new BuiltInSolvers.Auto(operations)
        : new GuardedSolver(name, Extensions.SOLVERS.get(name));
  }

  /** The explicit method of order 8, for small problems that are known not to be stiff. */
  public static Solver explicit() {
    return new BuiltInSolvers.Dop853();
  }
}
