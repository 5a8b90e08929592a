package org.forager.engine.jump;

import org.forager.engine.bytecode.Kernel;
import org.forager.engine.program.Evaluator;
import org.forager.engine.random.CountDraws;

/**
 * White noise on whole individuals. After each of its steps it multiplies the counts. It is not
 * made into births and deaths, whose own noise would grow without bound as the steps shrink.
 */
public final class NoiseKicks {
  private final HeadCount census;
  private final Kernel kernel;
  private final int[] targets;
  private final double[] rates;

  /** The parts of an individual that rounding has left over, so that its errors do not add up. */
  private final double[] remainders;

  public NoiseKicks(HeadCount census, Evaluator evaluator) {
    this.census = census;
    kernel = evaluator.kernel(census.network.noise);
    targets = census.network.noisy;
    rates = new double[targets.length];
    remainders = new double[targets.length];
  }

  /** Reads the noise of the step that holds a time. */
  public void read(double t) {
    kernel.run(t, census.x, rates);
  }

  /** Applies it for a step of continuous time. */
  public void flow(double step) {
    for (int k = 0; k < targets.length; k++) {
      double count = census.counts[targets[k]];
      double wanted = count == 0 ? 0 : (count + remainders[k]) * Math.exp(rates[k] * step);
      census.counts[targets[k]] = Math.rint(wanted);
      remainders[k] = wanted - Math.rint(wanted);
    }
  }

  /** Applies it for a step of discrete time. */
  public void step() {
    for (int k = 0; k < targets.length; k++) {
      double count = census.counts[targets[k]];
      census.counts[targets[k]] =
          count == 0 ? 0 : CountDraws.rounded(census.random, count * (1 + rates[k]));
    }
  }
}
