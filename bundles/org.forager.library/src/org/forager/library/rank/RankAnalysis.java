package org.forager.library.rank;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.core.result.Table;

/** Fits several models to the same data, and ranks them by Akaike's criterion. */
public final class RankAnalysis implements Analysis {
  /** The options of a fit that play no part in a ranking. */
  private static final Set<String> UNUSED =
      Set.of("draws", "predict", "until", "confidence", "intervals");

  /**
   * Within this much AIC of the best a model has substantial support (Burnham and Anderson 2002).
   */
  private static final double SUPPORTED = 2;

  private record RankedFit(String name, Result fit) {
    double number(String key) {
      return fit.summary().get(key) instanceof Double value ? value : Double.NaN;
    }

    double aic() {
      return number("aic");
    }

    /** Corrected for few values; NaN if they are too few for that. */
    double aicc() {
      double k = number("parameters");
      double spare = number("observations") - k - 1;
      return spare > 0 ? aic() + 2 * k * (k + 1) / spare : Double.NaN;
    }

    List<String> warnings() {
      return fit.notes().stream().filter(note -> fit.verdict().contains(note)).toList();
    }
  }

  @Override
  public String description() {
    return "Fits several models to the same data, and ranks them by AIC.";
  }

  @Override
  public List<Option> options() {
    return Stream.concat(
            Stream.of(
                Option.of(
                        "against",
                        Option.Type.NAMES,
                        "The other models: files, or scenarios of this one.")
                    .mandatory()),
            shared().stream()
                .map(
                    option ->
                        option.name().equals("estimate")
                            ? Option.of(
                                "estimate",
                                Option.Type.NAMES,
                                "What to estimate; each model takes the names that it has. Unless given, those of its saved fit.")
                            : option))
        .toList();
  }

  static List<Option> shared() {
    return Analyses.get("fit").options().stream()
        .filter(option -> !UNUSED.contains(option.name()))
        .toList();
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    List<RivalModel> rivals = RivalModel.all(model, arguments);
    List<RankedFit> fits = new ArrayList<>();
    for (RivalModel rival : rivals) {
      fits.add(
          new RankedFit(
              rival.name(), rival.fit(arguments, part(context, fits.size(), rivals.size()))));
      requireSameData(fits.getFirst(), fits.getLast());
    }
    fits.sort(Comparator.comparingDouble(RankedFit::aic));
    RankedFit best = fits.getFirst();
    double total = fits.stream().mapToDouble(one -> Math.exp((best.aic() - one.aic()) / 2)).sum();
    Table.Builder ranking =
        Table.builder(
            "ranking",
            Table.Column.named(
                "model", "parameters", "logLikelihood", "aic", "deltaAic", "weight", "aicc"));
    Table.Builder estimates =
        Table.builder("estimates", Table.Column.named("model", "name", "estimate", "se", "unit"));
    Result.Builder result = Result.builder();
    for (RankedFit one : fits) {
      double delta = one.aic() - best.aic();
      ranking.row(
          one.name(),
          one.number("parameters"),
          one.number("logLikelihood"),
          one.aic(),
          delta,
          Math.exp(-delta / 2) / total,
          Double.isNaN(one.aicc()) ? null : one.aicc());
      Table own = one.fit().table("estimates");
      IntStream.range(0, own.rows())
          .forEach(
              row ->
                  estimates.row(
                      one.name(),
                      own.get(row, "name"),
                      own.get(row, "estimate"),
                      own.get(row, "se"),
                      own.get(row, "unit")));
      Chart chart = one.fit().charts().getFirst();
      result.chart(
          new Chart(one.name() + ": " + chart.title(), chart.x(), chart.y(), chart.layers()));
      one.fit()
          .notes()
          .forEach(
              note ->
                  result.note(
                      fits.stream().allMatch(other -> other.fit().notes().contains(note))
                          ? note
                          : one.name() + ": " + note));
    }
    return result
        .verdict(verdict(fits, 1 / total))
        .summary("best", best.name())
        .summary("weight", 1 / total)
        .summary("observations", best.number("observations"))
        .table(ranking.build())
        .table(estimates.build())
        .build();
  }

  private static String verdict(List<RankedFit> fits, double weight) {
    RankedFit best = fits.getFirst();
    RankedFit second = fits.get(1);
    double lead = second.aic() - best.aic();
    StringBuilder text = new StringBuilder();
    text.append(
        lead < SUPPORTED
            ? "The data do not choose between "
                + best.name()
                + " and "
                + second.name()
                + ": their AICs differ by only "
                + Numbers.rounded(lead, 2)
                + "."
            : "Of "
                + fits.size()
                + " models, the data favour "
                + best.name()
                + ", with an Akaike weight of "
                + Numbers.rounded(weight, 2)
                + ". Its AIC is "
                + Numbers.rounded(lead, 3)
                + " below that of "
                + second.name()
                + ".");
    RankedFit corrected =
        fits.stream().min(Comparator.comparingDouble(RankedFit::aicc)).orElseThrow();
    if (lead >= SUPPORTED && !corrected.equals(best)) {
      text.append(" Warning: The values are few, and AICc, which allows for that, favours ")
          .append(corrected.name())
          .append('.');
    }
    String doubted =
        fits.stream()
            .filter(one -> !one.warnings().isEmpty())
            .map(RankedFit::name)
            .collect(Collectors.joining(", "));
    return text
        + (doubted.isEmpty()
            ? ""
            : " Warning: The notes hold doubts about the fit of " + doubted + ".");
  }

  /** Likelihoods can be compared only if they are of the very same numbers, in the same units. */
  private static void requireSameData(RankedFit first, RankedFit other) {
    if (!fitted(first).equals(fitted(other))) {
      throw ForagerException.usage(
          "AIC compares fits to the same values, but those of "
              + first.name()
              + " ("
              + Numbers.exact(first.number("observations"))
              + ") and "
              + other.name()
              + " ("
              + Numbers.exact(other.number("observations"))
              + ") differ. List the columns to fit in the option 'columns', and give them one unit in every model.");
    }
  }

  private static List<Double> fitted(RankedFit one) {
    Table residuals = one.fit().table("residuals");
    return IntStream.range(0, residuals.rows())
        .mapToObj(row -> residuals.number(row, "observed"))
        .sorted()
        .toList();
  }

  private static Context part(Context whole, int done, int count) {
    return whole.with(
        new Monitor() {
          @Override
          public boolean cancelled() {
            return whole.monitor().cancelled();
          }

          @Override
          public void progress(double share) {
            whole.monitor().progress((done + share) / count);
          }
        });
  }
}
