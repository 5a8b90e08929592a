package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.forager.analysis.fit.Observations.Measurement;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.model.Model;
import org.forager.core.result.Table;

/** The model's value beside each measurement, and the likelihood that follows. */
record Fitted(
    Misfit misfit, double[] values, double[] predicted, double[] residuals, List<String> notes) {

  /** Solves every experiment; refuses with the cause if the model has no answer for one. */
  static Fitted at(Misfit misfit, double[] values) {
    Observations data = misfit.data();
    List<Predictor.Prediction> solved =
        data.experiments().stream()
            .map(e -> misfit.predictor().predict(e, values, true, misfit.context()))
            .toList();
    double[] predicted = new double[data.size()];
    double[] residuals = new double[data.size()];
    for (int i = 0; i < predicted.length; i++) {
      Measurement m = data.all().get(i);
      predicted[i] = solved.get(m.experiment()).rows()[m.moment()][m.column()];
      if (!(Math.abs(predicted[i]) < 1e100) || (misfit.log() && predicted[i] <= 0)) {
        throw ForagerException.numerics(
            "fit-failed",
            "For row "
                + m.place().line()
                + " the model gives "
                + data.columns().get(m.column())
                + " = "
                + Numbers.rounded(predicted[i], 6)
                + (predicted[i] <= 0 && misfit.log()
                    ? ", and lognormal error needs a value above 0."
                    : ", which cannot be compared with the data."),
            m.place());
      }
      residuals[i] = misfit.onScale(m.value()) - misfit.onScale(predicted[i]);
    }
    return new Fitted(
        misfit,
        values,
        predicted,
        residuals,
        solved.stream().flatMap(one -> one.notes().stream()).distinct().limit(10).toList());
  }

  double sumOfSquares() {
    return Arrays.stream(residuals).map(r -> r * r).sum();
  }

  /** Of the data as measured, so that normal and lognormal fits can be compared. */
  double logLikelihood() {
    int n = residuals.length;
    double ofLogs =
        misfit.log() ? misfit.data().all().stream().mapToDouble(m -> Math.log(m.value())).sum() : 0;
    return -n
            / 2.0
            * (Math.log(2 * Math.PI * Math.max(misfit.costOf(residuals), Misfit.TINY) / n) + 1)
        - ofLogs;
  }

  /** Akaike's criterion; each variance counts as an estimate too. */
  double aic(int estimates) {
    return 2
        * (estimates + (misfit.separate() ? misfit.data().columns().size() : 1) - logLikelihood());
  }

  /** Doubts about the assumed errors, which the standard errors and intervals rest on. */
  List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    Observations data = misfit.data();
    double[] variances = misfit.variances(residuals);
    double fold =
        Math.sqrt(
            Arrays.stream(variances).max().orElseThrow()
                / Arrays.stream(variances).min().orElseThrow());
    if (sumOfSquares() <= Math.pow(1e-5 * misfit.size(residuals), 2)) {
      return List.of(
          "The model meets the data almost exactly, so the errors and intervals reflect rounding only.");
    }
    if (!misfit.separate() && fold > 5) {
      doubts.add(
          "One variance is assumed for all columns, but their residuals differ "
              + Numbers.rounded(fold, 2)
              + "-fold in size. Consider 'variance: separate' or lognormal error.");
    }
    double[] weights = misfit.weights(residuals);
    double product = 0;
    int pairs = 0;
    for (int i = 1; i < residuals.length; i++) {
      Measurement earlier = data.all().get(i - 1);
      Measurement m = data.all().get(i);
      if (earlier.experiment() == m.experiment()
          && earlier.column() == m.column()
          && Math.abs(m.moment() - earlier.moment()) == 1) {
        product += residuals[i - 1] * residuals[i] * weights[i] * weights[i];
        pairs++;
      }
    }
    double correlation = product / misfit.costOf(residuals) * residuals.length / pairs;
    if (pairs >= 10 && correlation > Math.max(0.3, 2.5 / Math.sqrt(pairs))) {
      doubts.add(
          "Successive residuals are alike (correlation "
              + Numbers.rounded(Math.min(1, correlation), 2)
              + "): the model misses some pattern, and the intervals are likely too narrow.");
    }
    return doubts;
  }

  Table table(Model model) {
    Observations data = misfit.data();
    boolean timed = !misfit.predictor().steady();
    List<Table.Column> header = new ArrayList<>();
    if (timed) {
      header.add(new Table.Column("t", model.system().timeUnit()));
    }
    List<String> own = List.of("name", "observed", "fitted", "residual", "row");
    data.conditions()
        .forEach(
            name ->
                header.add(
                    new Table.Column(
                        own.contains(name) ? "condition." + name : name, model.unit(name))));
    header.addAll(Table.Column.named(own.toArray(String[]::new)));
    Table.Builder table = Table.builder("residuals", header);
    for (int i = 0; i < residuals.length; i++) {
      Measurement m = data.all().get(i);
      List<Object> cells = new ArrayList<>(timed ? List.of(data.time(m)) : List.of());
      cells.addAll(data.experiments().get(m.experiment()).settings());
      cells.addAll(
          List.of(
              data.columns().get(m.column()),
              m.value(),
              predicted[i],
              residuals[i],
              m.place().line()));
      table.add(cells);
    }
    return table.build();
  }
}
