package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import org.forager.analysis.display.Progress;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.result.Result;

/** Estimates parameters and starting values from data, by maximum likelihood. */
public final class FitAnalysis implements Analysis {
  @Override
  public String description() {
    return "Finds the parameters and starting values that best match a data file, and how sure they are.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
                "data",
                Option.Type.FILE,
                "The data file. Its columns are matched to the model's names.")
            .mandatory(),
        Option.of(
            "estimate",
            Option.Type.NAMES,
            Option.Refers.SETTABLE,
            "The parameters and starting values to estimate. With none, the data are laid over the model as it is."),
        Option.choice(
            "error",
            "Whether errors add to the true values or multiply them.",
            "normal",
            "lognormal"),
        Option.choice(
            "variance", "Whether the columns share one variance of error.", "shared", "separate"),
        Option.of(
            "columns",
            Option.Type.TEXT,
            "NAME=COLUMN pairs a name with a column. With a plain NAME in the list, only those listed are fitted."),
        Option.of("time", Option.Type.TEXT, "The column of times, where that is not plain."),
        Option.of(
            "origin",
            Option.Type.TEXT,
            "The time, year or date at which the starting values hold."),
        Option.of(
            "conditions",
            Option.Type.NAMES,
            Option.Refers.SETTABLE,
            "Parameters, consumers or starting values that a column sets for its rows."),
        Option.of(
            "steady",
            Option.Type.FLAG,
            "Fits equilibria in place of time courses, holding any consumer among the conditions."),
        Option.of(
            "ranges",
            Option.Type.TEXT,
            "Bounds in place of the declared ranges, as a=0..1,b=2..5."),
        Option.of(
            "starts",
            Option.Type.INTEGER,
            "How many starts; unless given, 12 to 60, until three agree."),
        Option.of("seed", Option.Type.INTEGER, "Chooses the random starts.").orElse("1"),
        Option.choice(
            "intervals",
            "From the profile likelihood, or more quickly from the standard errors.",
            "profile",
            "wald"),
        Option.of("confidence", Option.Type.NUMBER, "The level of the intervals.").orElse("0.95"));
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    double level = arguments.number("confidence");
    if (level < 0.5 || level > 0.9999) {
      throw ForagerException.usage("The option 'confidence' must lie between 0.5 and 0.9999.");
    }
    List<String> notes = new ArrayList<>();
    List<Unknown> unknowns = Unknown.all(model, arguments, notes);
    Observations data = Observations.read(model, arguments);
    Misfit misfit = misfit(model, arguments, unknowns, data, context);
    String values =
        Words.count(data.size(), "value", "values")
            + " of "
            + Words.list(data.columns())
            + (data.experiments().size() > 1
                ? " in " + data.experiments().size() + " experiments"
                : "");
    Result.Builder result = Result.builder();
    if (unknowns.isEmpty()) {
      Fitted fitted = Fitted.at(misfit, new double[0]);
      return describe(result.table(Findings.estimatesTable().build()), model, fitted, 0)
          .verdict(
              "The model as it is, against "
                  + values
                  + ": the sum of squares is "
                  + Numbers.rounded(fitted.sumOfSquares(), 6)
                  + ". To fit it, name what to estimate.")
          .build();
    }
    double[] guess = unknowns.stream().mapToDouble(Unknown::guess).toArray();
    double rtol = context.accuracy().rtol();
    Misfit rough = misfit.within(Math.max(rtol, 1e-6)).patientBeyond(guess);
    int count = arguments.has("starts") ? arguments.integer("starts", 1, 100_000) : 0;
    Starts starts =
        Starts.make(
            rough, unknowns, count, arguments.integer("seed"), Progress.share(context, 0, 0.6, 1));
    double[] best = starts.best();
    Misfit fine = misfit.patientBeyond(best);
    if (Double.isInfinite(fine.cost(best))) {
      throw unsolvable(model, misfit, best, starts.ends().size());
    }
    Inference inference =
        Inference.from(
            fine,
            Optimum.near(fine, unknowns, best),
            level,
            arguments.text("intervals").equals("profile"),
            Progress.share(context, 0.6, 0.4, 1));
    Fitted fitted = Fitted.at(misfit, inference.optimum().values());
    Findings findings = new Findings(model, fine, inference, starts);
    result
        .verdict(
            "The best fit to "
                + values
                + " has a sum of squares of "
                + Numbers.rounded(fitted.sumOfSquares(), 6)
                + (misfit.log() ? " in logarithms" : "")
                + findings.sentences())
        .table(findings.estimates())
        .notes(findings.notes())
        .notes(notes)
        .notes(fitted.doubts());
    describe(result, model, fitted, inference.information().rank())
        .table(findings.combinations())
        .table(ProfileCharts.table(inference))
        .summary("starts", starts.ends().size())
        .summary("agreeing", starts.agreeing());
    ProfileCharts.charts(model, inference, Numbers.rounded(100 * level, 6) + "%")
        .forEach(result::chart);
    context.monitor().progress(1);
    return result.build();
  }

  private static Misfit misfit(
      Model model,
      Arguments arguments,
      List<Unknown> unknowns,
      Observations data,
      Context context) {
    List<String> names = unknowns.stream().map(Unknown::name).toList();
    for (String name : names) {
      if (data.conditions().contains(name) || data.conditions().contains(Rewriting.family(name))) {
        throw ForagerException.usage(
            "'" + name + "' is set by the data as a condition, so it cannot be estimated too.");
      }
    }
    boolean log = arguments.text("error").equals("lognormal");
    for (Observations.Measurement m : data.all()) {
      if (log && m.value() <= 0) {
        throw ForagerException.model(
            "data-number",
            "In row "
                + m.place().line()
                + ", "
                + data.columns().get(m.column())
                + " is "
                + Numbers.exact(m.value())
                + ", and lognormal error needs values above 0. Use normal error, or make it a gap.",
            m.place());
      }
    }
    Predictor predictor = new Predictor(model, data, names, arguments.flag("steady"));
    return new Misfit(
        data,
        predictor,
        log,
        arguments.text("variance").equals("separate"),
        Long.MAX_VALUE,
        context.part());
  }

  private static Result.Builder describe(
      Result.Builder result, Model model, Fitted fitted, int estimates) {
    Observations data = fitted.misfit().data();
    new FitCharts(model, fitted).charts().forEach(result::chart);
    result
        .table(fitted.table(model))
        .notes(data.notes())
        .notes(fitted.notes())
        .summary("sse", fitted.sumOfSquares())
        .summary("aic", fitted.aic(estimates))
        .summary("logLikelihood", fitted.logLikelihood())
        .summary("observations", data.size());
    return data.origin().isEmpty() ? result : result.summary("origin", data.origin());
  }

  private static ForagerException unsolvable(
      Model model, Misfit misfit, double[] values, int starts) {
    List<Message> messages = new ArrayList<>();
    messages.add(
        Message.error(
            "fit-failed",
            "The model could not be solved from "
                + (starts == 1 ? "the start" : "any of " + starts + " starts")
                + ". Begin with values for which it runs.",
            model.system().symbol().place()));
    try {
      Fitted.at(misfit, values);
    } catch (ForagerException cause) {
      if (cause.kind() != ForagerException.Kind.NUMERICS) {
        return cause;
      }
      messages.addAll(cause.messages());
    }
    return new ForagerException(ForagerException.Kind.NUMERICS, messages);
  }
}
