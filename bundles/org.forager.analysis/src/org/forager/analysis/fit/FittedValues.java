package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.model.Model;
import org.forager.core.result.Table;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** The model's value beside each measurement, and the likelihood that follows. */
record FittedValues(
    FitObjective objective, double[] values, Residuals residuals, List<String> notes) {
  private static final int MOST_NOTES = 10;

  /** Residuals this small a part of the data come from rounding. */
  private static final double EXACT = 1e-5;

  /** Columns whose residuals differ by more than this factor should not share a variance. */
  private static final double UNEQUAL = 5;

  /**
   * Successive residuals are called alike from this many pairs, this correlation and this many of
   * its standard errors.
   */
  private static final int FEWEST_PAIRS = 10;

  private static final double ALIKE = 0.3;
  private static final double ALIKE_ERRORS = 2.5;

  /** Scatter is called too wide if the error model would give as much only this rarely... */
  private static final double RARELY = 0.01;

  /** ...and its variance is this many times too large, which makes intervals a tenth too narrow. */
  private static final double OVERDISPERSED = 1.2;

  /** Solves every experiment; refuses with the cause if the model has no answer for one. */
  static FittedValues at(FitObjective objective, double[] values) {
    Observations data = objective.data();
    List<String> notes = new ArrayList<>();
    double[] predicted =
        objective.gathered(
            experiment -> {
              ExperimentSolver.Prediction found =
                  objective.solver().predict(experiment, values, true, objective.context());
              notes.addAll(found.notes());
              return found;
            });
    for (int i = 0; i < predicted.length; i++) {
      Measurement m = data.get(i);
      String objection =
          Math.abs(predicted[i]) < FitObjective.LARGEST
              ? objective.error().objection(m, predicted[i])
              : "that cannot be compared with the data";
      if (!objection.isEmpty()) {
        throw ForagerException.numerics(
            "fit-failed",
            "For row "
                + data.place(i).line()
                + " the model gives "
                + data.columns().get(m.column())
                + " = "
                + Numbers.rounded(predicted[i], 6)
                + ", and "
                + objection
                + ".",
            data.place(i));
      }
    }
    return new FittedValues(
        objective,
        values,
        new Residuals(data, objective.error(), predicted),
        notes.stream().distinct().limit(MOST_NOTES).toList());
  }

  /** The model's expectation of a measurement. */
  double fitted(int i) {
    return residuals.error().expected(objective.data().get(i), residuals.predicted()[i]);
  }

  /** Observed less fitted, in logarithms for lognormal error; for counts, the deviance residual. */
  double residual(int i) {
    return residuals.error() instanceof NormalError normal
        ? normal.difference(objective.data().get(i), residuals.predicted()[i])
        : residuals.get(i);
  }

  double sumOfSquares() {
    return IntStream.range(0, residuals.count()).mapToDouble(i -> Math.pow(residual(i), 2)).sum();
  }

  /** The sum of the squared residuals, each weighted as the error model has it. */
  double deviance() {
    return residuals.cost() - residuals.error().remainder();
  }

  double logLikelihood() {
    return residuals.error().logLikelihood(objective.data(), residuals.cost());
  }

  /** The name of the measure of fit and its value, with {@code link} between them. */
  String measure(String link) {
    ErrorModel error = residuals.error();
    return error.isDeviance()
        ? (error instanceof CountError ? "deviance" : "chi-square")
            + link
            + Numbers.rounded(deviance(), 6)
        : "sum of squares"
            + link
            + Numbers.rounded(sumOfSquares(), 6)
            + (error.logarithmic() ? " in logarithms" : "");
  }

  /** Doubts about the assumed errors, which the standard errors and intervals rest on. */
  void tellDoubts(int freedom, FitRemarks remarks) {
    if (!residuals.error().isDeviance()
        && residuals.cost() <= Math.pow(EXACT * residuals.size(), 2)) {
      remarks.note(
          "The model meets the data almost exactly, so the errors and intervals reflect rounding only.");
      return;
    }
    if (residuals.error() instanceof NormalError normal
        && normal.variance() == NormalError.Variance.SHARED) {
      DoubleSummaryStatistics variances =
          Arrays.stream(normal.variances(objective.data(), residuals.predicted()))
              .summaryStatistics();
      double fold = Math.sqrt(variances.getMax() / variances.getMin());
      if (fold > UNEQUAL) {
        remarks.note(
            "One variance is assumed for all columns, but their residuals differ "
                + Numbers.rounded(fold, 2)
                + "-fold in size. Consider 'variance: separate' or lognormal error.");
      }
    }
    if (residuals.error().isDeviance() && residuals.error().ownEstimates() == 0 && freedom > 0) {
      tellOfScatter(freedom, remarks);
    }
    tellOfRuns(remarks);
  }

  private void tellOfScatter(int freedom, FitRemarks remarks) {
    CountError counts = residuals.error() instanceof CountError own ? own : null;
    double scatter =
        counts == null
            ? residuals.cost()
            : IntStream.range(0, residuals.count())
                .mapToDouble(
                    i ->
                        Math.pow(
                            counts.pearson(objective.data().get(i), residuals.predicted()[i]), 2))
                .sum();
    if (scatter > OVERDISPERSED * freedom
        && new ChiSquaredDistribution(freedom).cumulativeProbability(scatter) > 1 - RARELY) {
      remarks.warn(
          "The data have "
              + Numbers.rounded(scatter / freedom, 2)
              + " times the variance that the error allows, so the intervals are about "
              + Numbers.rounded(Math.sqrt(scatter / freedom), 2)
              + " times too narrow."
              + (counts != null && counts.family() == CountError.Family.POISSON
                  ? " Consider negbinomial error."
                  : ""));
    }
  }

  private void tellOfRuns(FitRemarks remarks) {
    Observations data = objective.data();
    double product = 0;
    int pairs = 0;
    for (int i = 1; i < data.size(); i++) {
      Measurement earlier = data.get(i - 1);
      Measurement m = data.get(i);
      if (earlier.experiment() == m.experiment()
          && earlier.column() == m.column()
          && Math.abs(m.moment() - earlier.moment()) == 1) {
        product += residuals.get(i - 1) * residuals.get(i);
        pairs++;
      }
    }
    double correlation = product / deviance() * data.size() / pairs;
    if (pairs >= FEWEST_PAIRS && correlation > Math.max(ALIKE, ALIKE_ERRORS / Math.sqrt(pairs))) {
      remarks.note(
          "Successive residuals are alike (correlation "
              + Numbers.rounded(Math.min(1, correlation), 2)
              + "): the model misses some pattern, and the intervals are likely too narrow.");
    }
  }

  Table table(Model model) {
    Observations data = objective.data();
    List<Table.Column> header = new ArrayList<>();
    boolean timed = objective.solver().kind() != ExperimentSolver.Kind.EQUILIBRIUM;
    if (timed) {
      header.add(new Table.Column("t", model.system().timeUnit()));
    }
    List<String> units =
        data.columns().stream().map(name -> ColumnPairing.unit(model, name)).distinct().toList();
    String unit = units.size() == 1 ? units.getFirst() : "";
    boolean plain = residuals.error() instanceof NormalError && !residuals.error().logarithmic();
    List<Table.Column> own =
        List.of(
            new Table.Column("name", ""),
            new Table.Column("observed", unit),
            new Table.Column("fitted", unit),
            new Table.Column("residual", plain ? unit : ""),
            new Table.Column("row", ""));
    header.addAll(factorColumns(model, data, own));
    int first = header.size();
    header.addAll(own);
    return Table.computed(
        "residuals",
        header,
        data.size(),
        (i, column) -> {
          Measurement m = data.get(i);
          return switch (column - first) {
            case 0 -> data.columns().get(m.column());
            case 1 -> m.value();
            case 2 -> fitted(i);
            case 3 -> residual(i);
            case 4 -> (double) data.place(i).line();
            default ->
                timed && column == 0
                    ? data.time(m)
                    : factorCells(data.experiments().get(m.experiment()).treatment())
                        .get(column - (timed ? 1 : 0));
          };
        });
  }

  /**
   * The columns that say which experiment a row is of, named so as not to clash with the others.
   */
  static List<Table.Column> factorColumns(
      Model model, Observations data, List<Table.Column> others) {
    return data.design().factors().stream()
        .map(
            name ->
                new Table.Column(
                    others.stream().anyMatch(other -> other.name().equals(name))
                        ? "condition." + name
                        : name,
                    data.conditions().contains(name) ? model.unit(name) : ""))
        .toList();
  }

  static List<Object> factorCells(Experiment.Treatment treatment) {
    return Stream.<Object>concat(treatment.labels().stream(), treatment.settings().stream())
        .toList();
  }
}
