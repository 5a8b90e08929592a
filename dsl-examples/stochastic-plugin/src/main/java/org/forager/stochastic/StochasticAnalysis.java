package org.forager.stochastic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analysis;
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

/**
 * Demographic stochasticity: the model's flows as births, deaths and moves of single individuals.
 */
public final class StochasticAnalysis implements Analysis {
  private static final int STEPS = 100;
  private static final double MOST_VALUES = 5e7;

  @Override
  public String description() {
    return "Runs the model many times with whole individuals, for bands and extinction risks.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of("size", Option.Type.NUMBER, "How many individuals make a density of 1.")
            .orElse("100"),
        Option.of("until", Option.Type.NUMBER, "The end of each run.").orElse("20"),
        Option.of("runs", Option.Type.INTEGER, "How many runs.").orElse("200"),
        Option.of("seed", Option.Type.INTEGER, "The same seed gives the same result.").orElse("1"));
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    double size = arguments.positive("size");
    double until = arguments.positive("until");
    Jumps jumps = new Jumps(model);
    List<Coordinate> coordinates = jumps.model().coordinates();
    int runs = arguments.integer("runs", 2, (int) (MOST_VALUES / STEPS / (coordinates.size() + 4)));
    double[] times = IntStream.rangeClosed(0, STEPS).mapToDouble(i -> until * i / STEPS).toArray();
    Result.Builder result = Result.builder();
    long[] start = counts(model, coordinates, size);

    // Each run has its own stream, so the result does not depend on the threads.
    List<SplittableRandom> streams =
        Stream.generate(new SplittableRandom(arguments.integer("seed"))::split)
            .limit(runs)
            .toList();
    List<double[][]> paths =
        context.map(
            runs, run -> new Gillespie(jumps, start, size).run(times, streams.get(run), context));

    Map<Coordinate, Ensemble> ensembles = new LinkedHashMap<>();
    for (int i = 0; i < coordinates.size(); i++) {
      ensembles.put(coordinates.get(i), Ensemble.of(paths, i));
    }
    reportExtinction(ensembles, runs, until, result);
    reportBands(model, ensembles, times, result);
    return result
        .note(
            "Each flow is one kind of jump. A net rate such as logistic renewal hides births and deaths that cancel, so it gives less noise than they would. Feeding and the growth that it pays for are separate jumps.")
        .build();
  }

  /** Rounds the starting densities to individuals; the levels of a resource keep their total. */
  private static long[] counts(Model model, List<Coordinate> coordinates, double size) {
    Map<String, Double> densities = new HashMap<>();
    double[] given = model.start();
    for (int i = 0; i < given.length; i++) {
      densities.put(model.coordinates().get(i).name(), given[i]);
    }
    Map<String, Double> carried = new HashMap<>();
    long[] counts = new long[coordinates.size()];
    for (int i = 0; i < counts.length; i++) {
      Coordinate coordinate = coordinates.get(i);
      double exact = size * densities.get(coordinate.name());
      double before = carried.getOrDefault(coordinate.owner(), 0.0);
      counts[i] = Math.round(before + exact) - Math.round(before);
      if (coordinate.role() == Role.LEVEL) {
        carried.put(coordinate.owner(), before + exact);
      }
      if (counts[i] == 0 && exact != 0 && coordinate.role() != Role.LEVEL) {
        throw ForagerException.usage(
            coordinate.name()
                + " would start with no individual. The option 'size' must be at least "
                + Numbers.exact(Math.ceil(size / Math.abs(exact)))
                + ".");
      }
    }
    return counts;
  }

  private static void reportExtinction(
      Map<Coordinate, Ensemble> ensembles, int runs, double until, Result.Builder result) {
    Table.Builder table =
        Table.builder("extinction", Table.Column.named("name", "probability", "se", "mean", "sd"));
    List<String> risks = new ArrayList<>();
    ensembles.forEach(
        (coordinate, ensemble) -> {
          double p = ensemble.absent()[STEPS];
          table.row(
              coordinate.name(),
              p,
              Math.sqrt(p * (1 - p) / runs),
              ensemble.mean()[STEPS],
              ensemble.sd()[STEPS]);
          if (p > 0 && coordinate.role() != Role.LEVEL) {
            risks.add(coordinate.name() + " is gone in " + Numbers.rounded(100 * p, 3) + "%");
          }
        });
    String finding = risks.isEmpty() ? "nothing is gone in any" : String.join(" and ", risks);
    result
        .verdict("At t = " + Numbers.exact(until) + ", " + finding + " of " + runs + " runs.")
        .table(table.build());
  }

  private static void reportBands(
      Model model, Map<Coordinate, Ensemble> ensembles, double[] times, Result.Builder result) {
    Table.Builder table =
        Table.builder(
            "ensemble", Table.Column.named("t", "name", "mean", "sd", "low", "high", "absent"));
    Map<String, Integer> colours = Palette.of(model);
    List<Layer> bands = new ArrayList<>();
    List<Layer> risks = new ArrayList<>();
    ensembles.forEach(
        (coordinate, all) -> {
          String name = coordinate.name();
          int colour = colours.getOrDefault(name, Palette.GREY);
          bands.addFirst(new Layer.Band("", colour, times, all.low(), all.high()));
          bands.add(new Layer.Line(name, colour, Layer.Stroke.SOLID, times, all.mean()));
          risks.add(new Layer.Line(name, colour, Layer.Stroke.SOLID, times, all.absent()));
          for (int row = 0; row < times.length; row++) {
            table.row(
                times[row],
                name,
                all.mean()[row],
                all.sd()[row],
                all.low()[row],
                all.high()[row],
                all.absent()[row]);
          }
        });
    Axis time = Axis.of("time", model.system().timeUnit());
    result
        .table(table.build())
        .chart(new Chart("Mean, and the middle 90% of runs", time, Axis.of("density", ""), bands))
        .chart(
            new Chart("Extinction", time, Axis.of("share of runs at 0", "").between(0, 1), risks));
  }
}
