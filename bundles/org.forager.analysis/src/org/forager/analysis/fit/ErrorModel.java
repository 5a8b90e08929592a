package org.forager.analysis.fit;

import org.forager.core.ForagerException;
import org.forager.core.analysis.Arguments;

/**
 * How measurements scatter round the model. Each gives residuals whose sum of squares, the cost, is
 * least where the likelihood is greatest, so that one search serves all.
 */
sealed interface ErrorModel permits NormalError, CountError {
  /** The floor of a prediction whose logarithm is taken, so that the search can climb out. */
  double TINY = 1e-300;

  /** Refuses options that do not go together. */
  static void check(Arguments arguments) {
    String error = arguments.text("error");
    if (error.equals("binomial") != arguments.has("trials")) {
      throw ForagerException.usage(
          "Binomial error and the option 'trials' go together. 'trials' names the column that says out of how many, such as the prey offered.");
    }
    boolean separate = arguments.text("variance").equals("separate");
    if (!error.endsWith("normal") && (separate || arguments.has("sd"))) {
      throw ForagerException.usage(
          "With "
              + error
              + " error the mean sets the variance, so the option '"
              + (separate ? "variance" : "sd")
              + "' does not apply.");
    }
    if (separate && arguments.has("sd")) {
      throw ForagerException.usage(
          "The option 'sd' gives the variances, so they cannot be estimated as 'separate' too.");
    }
  }

  /**
   * With its own estimates, the variances or the dispersion, at their best for these predictions.
   */
  ErrorModel tunedTo(Observations data, double[] predicted);

  double residual(Measurement measurement, double predicted);

  /** The part of the cost that no residual holds. */
  default double remainder() {
    return 0;
  }

  /**
   * The size of a measurement on the scale of the residuals, against which the solver's error is
   * judged.
   */
  double size(Measurement measurement);

  /**
   * Whether the cost is the deviance, -2 log L less a constant. Otherwise it is a sum of squares
   * that has yet to be divided by a variance.
   */
  boolean isDeviance();

  /** What turns the slope of a residual into that which the expected information needs. */
  default double fisherFactor(Measurement measurement, double predicted) {
    return 1;
  }

  /** Of the data as measured, so that fits with different errors can be compared. */
  double logLikelihood(Observations data, double cost);

  /** How many numbers it estimates itself. */
  int ownEstimates();

  /** Why this prediction cannot have given the measurement; empty if it can. */
  String objection(Measurement measurement, double predicted);

  /** The model's expectation, in the terms of the measurement. */
  default double expected(Measurement measurement, double predicted) {
    return predicted;
  }

  default boolean logarithmic() {
    return false;
  }
}
