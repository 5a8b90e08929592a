package org.forager.analysis.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.analysis.display.Words;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.AnalysisModifier;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.Role;
import org.forager.core.system.Scenario;

/**
 * The option {@code over}: runs an analysis for each draw, and counts its verdicts. It knows of the
 * analysis only the summary's {@code outcome}, {@code survivors} and {@code scope}.
 */
public final class OverDraws implements AnalysisModifier {
  private static final String FAILED = "failed";

  /** The sentence names at most so many verdicts, and the chart so many. */
  private static final int MOST_TOLD = 4;

  private static final int MOST_DRAWN = 8;

  private static final double BAR_WIDTH = 0.7;
  private static final double LABEL_GAP = 0.04;

  /** An analysis is taken to have no verdict if so many draws give none. */
  private static final int PROBES = 3;

  /** With no case in n draws, the share is below this over n, with 95% confidence. */
  private static final double RULE_OF_THREE = 3;

  private record Ending(String outcome, String survivors) {}

  /**
   * {@code complaint} says why a draw failed; {@code local} that its verdict may depend on the
   * start.
   */
  private record Drawn(Ending ending, boolean local, String complaint) {}

  @Override
  public Option option() {
    return Option.of(
        "over",
        Option.Type.FILE,
        "For an analysis with a verdict: a file of draws, as fit writes it. Gives the share of each verdict.");
  }

  @Override
  public Result run(Analysis analysis, Model model, Arguments arguments, Context context) {
    // A scenario asks "what if", so its own values are not drawn either.
    Set<String> held = new HashSet<>(model.settings().keySet());
    held.removeAll(model.withScenario(Scenario.BASE).settings().keySet());
    held.addAll(arguments.settings("set").keySet());
    DrawsFile draws =
        DrawsFile.read(arguments.file("over"), model, held, arguments.text("scenario"));
    Context part = context.part();
    List<Drawn> all = new ArrayList<>();
    while (all.size() < Math.min(PROBES, draws.size())
        && all.stream().allMatch(OverDraws::isFailure)) {
      all.add(drawn(analysis, draws, model, all.size(), arguments, part));
    }
    if (all.stream().allMatch(OverDraws::isFailure)
        && !analysis.run(model, arguments, part).summary().containsKey("outcome")) {
      throw ForagerException.usage(
          "The option 'over' needs an analysis with a verdict on who survives, such as invasion. This one gives none.");
    }
    int probed = all.size();
    all.addAll(
        context.map(
            draws.size() - probed,
            k -> drawn(analysis, draws, model, probed + k, arguments, part)));
    return result(model, draws, all);
  }

  private static boolean isFailure(Drawn drawn) {
    return drawn.ending().outcome().equals(FAILED);
  }

  private static Drawn drawn(
      Analysis analysis,
      DrawsFile draws,
      Model model,
      int row,
      Arguments arguments,
      Context context) {
    try {
      Result result = analysis.run(draws.drawn(model, row), arguments, context);
      Map<String, Object> summary = result.summary();
      Message failure = result.failure();
      if (failure != null || !summary.containsKey("outcome")) {
        return new Drawn(
            new Ending(FAILED, ""),
            false,
            failure == null ? "It gave no verdict." : failure.text());
      }
      return new Drawn(
          new Ending(
              String.valueOf(summary.get("outcome")),
              String.valueOf(summary.getOrDefault("survivors", ""))),
          "local".equals(summary.get("scope")),
          "");
    } catch (ForagerException e) {
      return new Drawn(new Ending(FAILED, ""), false, e.messages().getFirst().text());
    }
  }

  private static Result result(Model model, DrawsFile draws, List<Drawn> all) {
    int n = all.size();
    Map<Ending, Long> counts =
        all.stream()
            .collect(
                Collectors.groupingBy(Drawn::ending, LinkedHashMap::new, Collectors.counting()));
    List<Map.Entry<Ending, Long>> ranked =
        counts.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .toList();
    Table.Builder shares =
        Table.builder("shares", Table.Column.named("outcome", "survivors", "share", "se"));
    List<String> told = new ArrayList<>();
    for (Map.Entry<Ending, Long> entry : ranked) {
      double share = (double) entry.getValue() / n;
      shares.row(
          entry.getKey().outcome(),
          entry.getKey().survivors(),
          share,
          Math.sqrt(share * (1 - share) / n));
      told.add(
          phrase(model, entry.getKey())
              + " in "
              + percent(share)
              + (told.isEmpty() ? " of " + Words.count(n, "draw", "draws") : ""));
    }
    List<String> warnings = new ArrayList<>(draws.warnings());
    IntStream.range(0, n)
        .filter(k -> isFailure(all.get(k)))
        .findFirst()
        .ifPresent(
            k ->
                warnings.add(
                    "The analysis failed for draw " + (k + 1) + ": " + all.get(k).complaint()));
    long local = all.stream().filter(Drawn::local).count();
    if (local > 0) {
      warnings.add(
          "In "
              + percent((double) local / n)
              + " of the draws the verdict rests on the attractors that were found, and there may be others.");
    }
    String rest =
        told.size() > MOST_TOLD
            ? "; the table has "
                + Words.count(told.size() - MOST_TOLD, "rarer verdict", "rarer verdicts")
            : "";
    Ending commonest = ranked.getFirst().getKey();
    Result.Builder result =
        Result.builder()
            .verdict(
                Words.opening(String.join("; ", told.subList(0, Math.min(MOST_TOLD, told.size()))))
                        .replaceFirst("^no ", "No ")
                    + rest
                    + "."
                    + (draws.held().isEmpty()
                        ? ""
                        : " Held as set, and not drawn: " + Words.list(draws.held()) + ".")
                    + warnings.stream()
                        .map(text -> " Warning: " + text)
                        .collect(Collectors.joining()))
            .summary("outcome", commonest.outcome())
            .summary("survivors", commonest.survivors())
            .summary("share", (double) ranked.getFirst().getValue() / n)
            .summary("draws", n)
            .table(shares.build())
            .table(verdicts(draws, all))
            .chart(chart(ranked, n))
            .notes(warnings)
            .notes(draws.notes());
    if (ranked.size() == 1 && n > RULE_OF_THREE) {
      result.note(
          "Another verdict may still hold for up to "
              + percent(RULE_OF_THREE / n)
              + " of the posterior, too little for so few draws to show.");
    }
    return result.build();
  }

  private static String phrase(Model model, Ending ending) {
    List<List<String>> ends =
        Arrays.stream(ending.survivors().split("\\|", -1))
            .map(
                end -> Arrays.stream(end.split("\\+", -1)).filter(name -> !name.isEmpty()).toList())
            .toList();
    List<String> first = ends.getFirst();
    List<String> consumers =
        model.coordinates().stream()
            .filter(c -> c.role() == Role.CONSUMER)
            .map(Coordinate::name)
            .toList();
    List<String> losers = consumers.stream().filter(name -> !first.contains(name)).toList();
    return switch (ending.outcome()) {
      case FAILED -> "the analysis fails";
      case "undecided" -> "the outcome is undecided";
      case "extinction" -> "no consumer persists";
      case "coexistence" -> Words.the(first) + " coexist";
      case "priority" ->
          "the start decides between "
              + Words.list(
                  ends.stream()
                      .map(end -> end.isEmpty() ? "no consumer" : String.join(" + ", end))
                      .toList());
      case String word when word.equals("exclusion") && first.size() == 1 ->
          Words.the(first)
              + " "
              + (losers.size() == 1 && consumers.size() == 2
                  ? Words.verb(first.getFirst(), "exclude") + " " + Words.the(losers)
                  : "alone " + Words.verb(first.getFirst(), "persist"));
      default ->
          "the outcome is "
              + ending.outcome()
              + (first.isEmpty() ? "" : " (" + ending.survivors() + ")");
    };
  }

  /** Never 0% or 100% unless it is exactly that. */
  private static String percent(double share) {
    double rarer = Math.min(share, 1 - share);
    int decimals = rarer == 0 ? 0 : (int) Math.max(0, Math.ceil(-Math.log10(100 * rarer) - 1e-9));
    return Numbers.exact(Math.round(100 * share * Math.pow(10, decimals)) / Math.pow(10, decimals))
        + "%";
  }

  /** Each draw beside its verdict, to show which values decide. */
  private static Table verdicts(DrawsFile draws, List<Drawn> all) {
    List<String> names = new ArrayList<>(List.of("outcome", "survivors"));
    draws
        .columns()
        .keySet()
        .forEach(name -> names.add(names.contains(name) ? "draw." + name : name));
    List<double[]> values = List.copyOf(draws.columns().values());
    return Table.computed(
        "verdicts",
        Table.Column.named(names.toArray(String[]::new)),
        all.size(),
        (row, column) ->
            column == 0
                ? all.get(row).ending().outcome()
                : column == 1
                    ? all.get(row).ending().survivors()
                    : (Object) values.get(column - 2)[row]);
  }

  private static Chart chart(List<Map.Entry<Ending, Long>> ranked, int n) {
    List<Layer> layers = new ArrayList<>();
    int count = Math.min(ranked.size(), MOST_DRAWN);
    for (int k = 0; k < count; k++) {
      Ending ending = ranked.get(k).getKey();
      double share = (double) ranked.get(k).getValue() / n;
      String name =
          ending.outcome()
              + (ending.survivors().isEmpty()
                  ? ""
                  : ": " + ending.survivors().replace("+", " + ").replace("|", " or "));
      layers.add(new Layer.Bars(name, k, new double[] {k + 1}, new double[] {share}, BAR_WIDTH));
      layers.add(new Layer.Label(percent(share), Palette.INK, k + 1, share + LABEL_GAP));
    }
    return new Chart(
        "Verdicts over " + Words.count(n, "draw", "draws"),
        Axis.of("verdict, by rank", "").between(0, count + 1),
        Axis.of("share of the draws", "").between(0, 1 + 2 * LABEL_GAP),
        layers);
  }
}
