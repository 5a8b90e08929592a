package org.forager.engine.lowering;

import org.forager.core.chance.RandomSource;
import org.forager.engine.graph.Callee;
import org.forager.engine.random.NoisePaths;
import org.forager.engine.random.Streams;
import org.jspecify.annotations.Nullable;

/**
 * Reads a path of noise. Its arguments are the seed, the position, the decay of red noise or the
 * step of white, and the indices of the element. A seed of NaN turns the noise off.
 */
record NoiseCallee(Path path, long source) implements Callee {
  /** Which of the {@link NoisePaths}. */
  enum Path {
    INDEPENDENT,
    RED,
    WHITE
  }

  NoiseCallee(Path path, RandomSource source) {
    this(path, Streams.key(source.phrase()));
  }

  @Override
  public double value(double[] arguments) {
    if (Double.isNaN(arguments[0])) {
      return 0;
    }
    long stream = Streams.key(source, (long) arguments[0]);
    for (int i = 3; i < arguments.length; i++) {
      stream = Streams.key(stream, (long) arguments[i]);
    }
    long position = (long) arguments[1];
    double shape = arguments[2];
    return switch (path) {
      case INDEPENDENT -> NoisePaths.independent(stream, position);
      case RED -> shape > 0 ? NoisePaths.red(stream, position, shape) : Double.NaN;
      case WHITE -> NoisePaths.brownian(stream, Math.getExponent(shape), position) / shape;
    };
  }

  @Override
  public @Nullable Callee slope(int argument) {
    return null;
  }
}
