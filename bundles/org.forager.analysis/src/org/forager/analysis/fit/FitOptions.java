package org.forager.analysis.fit;

import java.util.List;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Option.Refers;
import org.forager.core.analysis.Option.Type;

/** The options of a fit. */
final class FitOptions {
  static final List<Option> ALL =
      List.of(
          Option.of(
                  "data", Type.FILE, "The data file. Its columns are matched to the model's names.")
              .mandatory(),
          Option.of(
              "estimate",
              Type.NAMES,
              Refers.SETTABLE,
              "The parameters and starting values to estimate. With none, the data are laid over the model as it is."),
          Option.choice(
              "error",
              "How measurements scatter: normal adds to the true value, lognormal multiplies it, and the others are for counts.",
              "normal",
              "lognormal",
              "poisson",
              "negbinomial",
              "binomial"),
          Option.choice(
              "variance", "Whether the columns share one variance of error.", "shared", "separate"),
          Option.of(
              "sd",
              Type.TEXT,
              "The column of known standard deviations, or a number; for several, NAME=COLUMN."),
          Option.of(
              "trials",
              Type.TEXT,
              "For binomial error, the column that says out of how many, or a number."),
          Option.choice(
              "predicts",
              "For binomial error, whether the model gives the expected count or the chance.",
              "auto",
              "count",
              "chance"),
          Option.of(
              "columns",
              Type.TEXT,
              "NAME=COLUMN pairs a name with a column. With a plain NAME in the list, only those listed are fitted."),
          Option.of("values", Type.TEXT, "In a long table, the column that holds the numbers."),
          Option.of(
              "where",
              Type.NAMES,
              "Only the rows that pass these tests, as treatment=alone,day<=20."),
          Option.of("time", Type.TEXT, "The column of times, where that is not plain."),
          Option.of(
              "origin", Type.TEXT, "The time, year or date at which the starting values hold."),
          Option.of(
              "duration", Type.NUMBER, "How long each trial lasted, where no column is time."),
          Option.of(
              "conditions",
              Type.NAMES,
              "Columns that tell experiments apart: labels, or the values of parameters, consumers or starting values."),
          Option.of(
              "each",
              Type.NAMES,
              "What to estimate for each experiment apart; r@COLUMN for each label of a column, r@LABEL for one."),
          Option.of(
              "given",
              Type.TEXT,
              "Values that hold only in some experiments, as predator@control=0."),
          Option.of(
              "alone",
              Type.NAMES,
              "The labels of experiments in which each measured consumer lived by itself."),
          Option.choice(
              "from",
              "Whether runs begin at the starting values, or at the equilibrium before the conditions are set.",
              "start",
              "equilibrium"),
          Option.of(
              "ahead",
              Type.FLAG,
              "Predicts each measurement from the one before, for noise in the dynamics."),
          Option.of(
              "steady",
              Type.FLAG,
              "Fits equilibria in place of time courses, holding any consumer among the conditions."),
          Option.of(
              "ranges", Type.TEXT, "Bounds in place of the declared ranges, as a=0..1,b=2..5."),
          Option.of(
              "starts",
              Type.INTEGER,
              "How many starts; unless given, 12 to 60, until three agree."),
          Option.of("seed", Type.INTEGER, "Chooses the random starts and draws.").orElse("1"),
          Option.choice(
              "intervals",
              "From the profile likelihood, or more quickly from the standard errors.",
              "profile",
              "wald"),
          Option.of("confidence", Type.NUMBER, "The level of the intervals.").orElse("0.95"),
          Option.of("draws", Type.INTEGER, "How many draws to take from the posterior."),
          Option.of(
              "predict", Type.NAMES, Refers.COLUMN, "What to predict from the draws, with bands."),
          Option.of("until", Type.NUMBER, "How far to draw and predict, if beyond the data."));

  private static final double LOWEST_LEVEL = 0.5;
  private static final double HIGHEST_LEVEL = 0.9999;

  private FitOptions() {}

  /** Refuses what does not go together, before any work is done. */
  static void check(Arguments arguments) {
    double level = arguments.number("confidence");
    if (level < LOWEST_LEVEL || level > HIGHEST_LEVEL) {
      throw ForagerException.usage("The option 'confidence' must lie between 0.5 and 0.9999.");
    }
    ErrorModel.check(arguments);
    if (Stream.of(
                arguments.flag("steady"),
                arguments.flag("ahead"),
                arguments.text("from").equals("equilibrium"))
            .filter(given -> given)
            .count()
        > 1) {
      throw ForagerException.usage(
          "Choose only one of the options 'steady', 'ahead' and 'from equilibrium'.");
    }
    if (arguments.has("duration") && (arguments.has("time") || arguments.flag("steady"))) {
      throw ForagerException.usage(
          "The option 'duration' is for trials without a column of times, and not for equilibria.");
    }
    if ((arguments.has("draws") || arguments.has("predict"))
        && !arguments.has("estimate")
        && !arguments.has("each")) {
      throw ForagerException.usage(
          "Draws and predictions need something to estimate. Name it in the option 'estimate'.");
    }
  }

  static ExperimentSolver.Kind kind(Arguments arguments) {
    if (arguments.flag("steady") || arguments.flag("ahead")) {
      return arguments.flag("steady")
          ? ExperimentSolver.Kind.EQUILIBRIUM
          : ExperimentSolver.Kind.STEPS;
    }
    return arguments.text("from").equals("equilibrium")
        ? ExperimentSolver.Kind.DISTURBANCE
        : ExperimentSolver.Kind.COURSE;
  }
}
