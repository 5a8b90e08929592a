package org.forager.engine.model;

import java.util.Arrays;
import org.forager.core.ForagerException;
import org.forager.core.chance.Chance;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.program.Evaluator;
import org.forager.engine.program.Program;

/**
 * Which of a model's possible histories its runs follow.
 *
 * @param individuals how many a density of 1 is; infinite where they are not counted
 */
record Sampling(long seed, double individuals) {
  static final Sampling DEFAULT = new Sampling(Chance.DEFAULT_SEED, Double.POSITIVE_INFINITY);

  /** The step of a white noise that has no size and whose variable has no time scale at first. */
  private static final double IDLE_STEP = 1.0 / 64;

  Sampling {
    if (seed < 0 || seed > Chance.LARGEST_SEED) {
      throw ForagerException.usage(
          "A seed must be a whole number from 0 to " + Chance.LARGEST_SEED + ".");
    }
    if (!(individuals > 0)) {
      throw ForagerException.usage("The number of individuals must be above 0.");
    }
  }

  /**
   * Writes the step of white noise after some parameters. It is a power of 2, so that another step
   * shows the same Brownian path, and it is found with the noise off, so that all seeds share it.
   */
  static void chooseNoiseStep(Program program, double[] parameters) {
    Routine routine = program.chance().steps();
    if (routine.size() == 0) {
      return;
    }
    double[] x = Arrays.copyOf(StartingValues.of(program.layout(), parameters), program.width());
    Evaluator evaluator = new Evaluator(program, parameters, new double[0]);
    if (program.memory() != null) {
      program.memory().steady(evaluator).settle(0, x);
    }
    evaluator.solveFast(0, x);
    double[] steps = new double[routine.size()];
    evaluator.kernel(routine).run(0, x, steps);
    double step =
        Arrays.stream(steps).filter(h -> h > 0 && Double.isFinite(h)).min().orElse(IDLE_STEP);
    parameters[program.layout().values() + 1] = Math.scalb(1.0, Math.getExponent(step));
  }

  /** The parameters with the seed after them. */
  double[] seeded(Program program, double[] parameters) {
    if (!program.chance().isRandom()) {
      return parameters;
    }
    double[] own = parameters.clone();
    own[program.layout().values()] = (double) seed;
    return own;
  }
}
