package org.forager.course.compare;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A time, a state and parameter values, by the numbers of their {@link SampleAxes} and in the
 * reference's units. A parameter that is NaN has its written value. The seed stands for an
 * arbitrary past, and an arbitrary spread of densities among patches.
 */
final class SamplePoint {
  private static final long STEADY = 0;

  private final double[] values;
  private final long seed;

  SamplePoint(double[] values, long seed) {
    this.values = values;
    this.seed = seed;
  }

  double get(int axis) {
    return values[axis];
  }

  double time() {
    return values[SampleAxes.TIME];
  }

  SamplePoint with(int axis, double value) {
    double[] changed = values.clone();
    changed[axis] = value;
    return new SamplePoint(changed, seed);
  }

  /** Other values, with the same past. */
  SamplePoint at(double[] others) {
    return new SamplePoint(others, seed);
  }

  /** The same present, after a past in which nothing changed. */
  SamplePoint steady() {
    return new SamplePoint(values, STEADY);
  }

  /** What an axis was some time ago, as a multiple of what it is. It wavers on every time scale. */
  double past(int axis, double ago) {
    if (ago == 0 || seed == STEADY) {
      return 1;
    }
    SplittableRandom random = new SplittableRandom(seed + axis);
    double phase = random.nextDouble(2 * Math.PI);
    double age = Math.log1p(Math.abs(ago) * 1e6) * random.nextDouble(0.5, 2);
    return Math.exp(0.5 * (Math.sin(phase + Math.copySign(age, ago)) - Math.sin(phase)));
  }

  /** The densities of some equally common patches, as multiples of their mean. */
  double[] spread(int axis) {
    double[] densities = new SplittableRandom(seed - axis).doubles(5).map(x -> x * x).toArray();
    double mean = Arrays.stream(densities).average().orElseThrow();
    return Arrays.stream(densities).map(x -> x / mean).toArray();
  }
}
