package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import org.forager.analysis.display.Progress;
import org.forager.analysis.fit.FitCurves.FitCurve;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.Spelling;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Result;

/** One fit, from reading the file to the result: search, polish, intervals, draws and bands. */
final class FitRun {
  /** The solver's tolerance during the search. */
  private static final double ROUGH_RTOL = 1e-6;

  /** The search from many starts looks at a sample of about so many values. */
  private static final int MOST_SEARCHED = 20_000;

  /** Beyond so many values each further thread would cost too much memory. */
  private static final int MOST_IN_PARALLEL = 500_000;

  /** About how often polishing solves the model, for each estimate. */
  private static final int POLISHING_TRIES = 8;

  private static final int MOST_STARTS = 100_000;
  private static final int USUAL_DRAWS = 1000;
  private static final int MOST_DRAWS = 100_000;

  private final Model model;
  private final Arguments arguments;
  private final Context context;
  private final int draws;
  private final FitRemarks remarks = new FitRemarks();
  private final Result.Builder result = Result.builder();

  /** The share of the work that earlier stages have done. */
  private double done;

  FitRun(Model model, Arguments arguments, Context context) {
    this.model = model;
    this.arguments = arguments;
    this.context = context;
    this.draws =
        arguments.has("draws")
            ? arguments.integer("draws", 1, MOST_DRAWS)
            : arguments.has("predict") ? USUAL_DRAWS : 0;
    for (String name : arguments.names("predict")) {
      if (!model.isColumn(name)) {
        throw ForagerException.usage(
            "The model has no '" + name + "' to predict." + Spelling.hint(name, model.columns()));
      }
    }
  }

  /** The context of the next stage, which does this share of the work that is left. */
  private Context stage(double share) {
    double size = share * (1 - done);
    done += size;
    return Progress.share(context, done - size, size, 1);
  }

  Result result() {
    boolean fitting = arguments.has("estimate") || arguments.has("each");
    FitProblem problem = FitProblem.of(model, arguments, remarks, stage(fitting ? 0.1 : 0.9));
    if (problem.unknowns().isEmpty()) {
      FittedValues fitted = FittedValues.at(problem.objective(), new double[0]);
      result.table(FitFindings.estimatesTable().build());
      describe(fitted, curves(fitted), PredictionBands.NONE, 0);
      return finish(
          "The model as it is, against "
              + problem.description()
              + ": the "
              + fitted.measure(" is ")
              + ". To fit it, name what to estimate."
              + problem.reading());
    }
    return fit(problem);
  }

  private Result fit(FitProblem problem) {
    FitObjective objective = problem.objective();
    Observations data = objective.data();
    boolean large = data.size() > MOST_IN_PARALLEL;
    FitObjective searched = objective.on(data.thinned(MOST_SEARCHED));
    MultiStart starts =
        MultiStart.make(
            searched.within(ROUGH_RTOL).budgetedAt(problem.guess()),
            problem.unknowns(),
            arguments.has("starts") ? arguments.integer("starts", 1, MOST_STARTS) : 0,
            arguments.integer("seed"),
            stage(large ? 0.05 : draws > 0 ? 0.2 : 0.5));
    double[] best = starts.best();
    FitObjective fine = objective.budgetedAt(best);
    if (Double.isInfinite(fine.cost(best))) {
      throw unsolvable(objective, best, starts.ends().size());
    }
    boolean profiles = arguments.text("intervals").equals("profile");
    BestFit optimum =
        BestFit.near(
            fine.reporting(
                stage(profiles || draws > 0 ? 0.15 : 0.7), POLISHING_TRIES * best.length),
            problem.unknowns(),
            best);
    double level = arguments.number("confidence");
    Context own = stage(draws > 0 ? 0.2 : 0.9);
    ConfidenceIntervals intervals =
        ConfidenceIntervals.from(
            fine,
            optimum,
            level,
            profiles,
            large ? new Context(own.accuracy(), 1, own.monitor()) : own);
    FittedValues fitted = FittedValues.at(objective, intervals.optimum().values());
    FitFindings findings = new FitFindings(model, fine, intervals, starts, remarks);
    fitted.tellDoubts(intervals.information().freedom(), remarks);
    List<FitCurve> curves = curves(fitted);
    Posterior posterior =
        draws == 0
            ? null
            : new Posterior(
                fine,
                intervals,
                draws,
                arguments.integer("seed"),
                stage(arguments.has("predict") ? 0.7 : 1));
    PredictionBands bands =
        posterior == null || !arguments.has("predict")
            ? PredictionBands.NONE
            : PredictionBands.of(
                objective,
                arguments.names("predict").stream().distinct().toList(),
                curves,
                posterior.draws(),
                remarks,
                stage(1));
    result.table(findings.estimates());
    describe(fitted, curves, bands, intervals.information().rank());
    result
        .table(findings.combinations())
        .table(ProfileCharts.table(intervals))
        .table(findings.correlations())
        .summary("starts", starts.ends().size())
        .summary("agreeing", starts.agreeing());
    ProfileCharts.charts(model, intervals, Numbers.rounded(100 * level, 6) + "%")
        .forEach(result::chart);
    if (posterior != null) {
      result
          .table(posterior.table(model))
          .summary("rhat", posterior.rhat())
          .summary("ess", posterior.effectiveSize());
    }
    if (!bands.names().isEmpty()) {
      result.table(bands.table(model, data, arguments.flag("steady")));
    }
    return finish(
        "The best fit to "
            + problem.description()
            + " has a "
            + fitted.measure(" of ")
            + findings.sentence()
            + problem.reading()
            + (posterior == null ? "" : posterior.tell(remarks)));
  }

  private List<FitCurve> curves(FittedValues fitted) {
    return FitCurves.of(
        model, fitted.objective().data(), arguments.has("until") ? arguments.positive("until") : 0);
  }

  private void describe(
      FittedValues fitted, List<FitCurve> curves, PredictionBands bands, int fixed) {
    Observations data = fitted.objective().data();
    ErrorModel error = fitted.residuals().error();
    int estimates = fixed + error.ownEstimates();
    double logLikelihood = fitted.logLikelihood();
    new FitCharts(model, fitted, curves, bands).charts().forEach(result::chart);
    remarks.notes().addAll(fitted.notes());
    result
        .table(fitted.table(model))
        .summary("sse", fitted.sumOfSquares())
        .summary("aic", 2 * (estimates - logLikelihood))
        .summary("logLikelihood", logLikelihood)
        .summary("observations", data.size())
        .summary("parameters", estimates);
    if (error.isDeviance()) {
      result.summary("deviance", fitted.deviance());
    }
    if (error instanceof CountError counts && counts.family() == CountError.Family.NEGBINOMIAL) {
      result.summary("dispersion", counts.size());
    }
    if (!data.design().origin().isEmpty()) {
      result.summary("origin", data.design().origin());
    }
  }

  private Result finish(String verdict) {
    context.monitor().progress(1);
    return result.verdict(verdict + remarks.sentences()).notes(remarks.all()).build();
  }

  private ForagerException unsolvable(FitObjective objective, double[] values, int starts) {
    List<Message> messages = new ArrayList<>();
    messages.add(
        Message.error(
            "fit-failed",
            "The model could not be solved from "
                + (starts == 1 ? "the start" : "any of " + starts + " starts")
                + ". Begin with values for which it runs.",
            model.system().symbol().place()));
    try {
      FittedValues.at(objective, values);
    } catch (ForagerException cause) {
      if (cause.kind() != ForagerException.Kind.NUMERICS) {
        return cause;
      }
      messages.addAll(cause.messages());
    }
    return new ForagerException(ForagerException.Kind.NUMERICS, messages);
  }
}
