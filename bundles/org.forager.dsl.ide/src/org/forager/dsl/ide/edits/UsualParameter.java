package org.forager.dsl.ide.edits;

import java.util.Arrays;

/**
 * A parameter that a new line may need, with its value and range for densities of about 1. With
 * these values a consumer settles with a logistic food if its response is linear, and cycles with
 * it if the response is of type II: the cycle starts at K = 3.71.
 */
public enum UsualParameter {
  GROWTH("r", 1, 0.1, 3),
  CAPACITY("K", 5, 0.5, 10),
  INFLOW("inflow", 1, 0.1, 3),
  ATTACK("attack", 1, 0.1, 3),
  HANDLING("h", 0.5, 0, 2),
  MOST_INTAKE("maxIntake", 2, 0.2, 5),
  HALF_SATURATION("half", 2, 0.2, 5),
  STEEPNESS("steepness", 0.5, 0.05, 2),
  DEATH("death", 0.3, 0.05, 1),
  REGROWTH("regrowth", 0.5, 0.05, 2),
  MATURATION("maturation", 0.5, 0.05, 2),
  RATE("rate", 0.5, 0.05, 2);

  /** In discrete time a rate is a share of a step, and shares that add up to over 1 stop a run. */
  private static final double PER_STEP = 0.1;

  final String stem;
  private final double[] numbers;

  UsualParameter(String stem, double value, double low, double high) {
    this.stem = stem;
    numbers = new double[] {value, low, high};
  }

  /** The value and the ends of the range, for a food and a consumer of the given scales. */
  double[] numbers(double food, double consumer, boolean discrete) {
    double slow = discrete ? PER_STEP : 1;
    double factor =
        switch (this) {
          case INFLOW -> slow * food;
          case CAPACITY, HALF_SATURATION -> food;
          case ATTACK -> slow / consumer;
          case HANDLING -> consumer / food / slow;
          case MOST_INTAKE -> slow * food / consumer;
          case STEEPNESS -> 1 / food;
          case GROWTH, DEATH, REGROWTH, MATURATION, RATE -> slow;
        };
    return Arrays.stream(numbers).map(number -> number * factor).toArray();
  }
}
