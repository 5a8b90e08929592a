package org.forager.analysis.ensemble;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.forager.analysis.display.Words;
import org.forager.analysis.simulate.Clock;
import org.forager.analysis.simulate.Panels;
import org.forager.analysis.simulate.RunOptions;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.chance.Chance;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.result.Result;
import org.forager.engine.Engine;
import org.jspecify.annotations.Nullable;

/**
 * Bands, sample paths and the risk of extinction over many runs. Runs are made in batches on all
 * threads and added up in their own order, so the result does not depend on the threads.
 */
public final class EnsembleAnalysis implements Analysis {
  /** The rows after the first, unless a step is given. */
  private static final int INTERVALS = 200;

  /** The values that the runs of one batch may hold. */
  private static final int BATCH_VALUES = 1 << 20;

  /** Batches grow until one takes this long, and a watcher sees a preview at most this often. */
  private static final long BATCH_NANOS = 100_000_000;

  /** The populations or columns that the sentence names. */
  private static final int MOST_NAMED = 4;

  @Override
  public String description() {
    return "Runs a random model many times, for bands and the risk of extinction.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        RunOptions.UNTIL,
        Option.of(
            "step", Option.Type.NUMBER, "The time between rows; a 200th of the run unless given."),
        Option.of("runs", Option.Type.INTEGER, "How many runs to make.").orElse("200"),
        Analyses.SEED,
        RunOptions.INDIVIDUALS,
        RunOptions.SHOW,
        Option.of(
            "threshold",
            Option.Type.NUMBER,
            "The density at or below which a population counts as extinct; 0 unless given."),
        RunOptions.FROM,
        RunOptions.LOG);
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    return new Job(model, arguments, context).run();
  }

  /** One ensemble. */
  private static final class Job {
    private record Finished(SamplePath path, Run.End end) {}

    private final Model model;
    private final Arguments arguments;
    private final Context context;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> solvers = new LinkedHashSet<>();
    private final EnsembleTally tally;
    private final Run request;
    private final long seed;
    private final int wanted;
    private final double threshold;
    private final double until;
    private long steps;
    private @Nullable Message failure;

    Job(Model given, Arguments arguments, Context context) {
      this.arguments = arguments;
      this.context = context;
      wanted = arguments.integer("runs", 1, 1_000_000_000);
      seed = Analyses.seed(arguments);
      threshold = arguments.has("threshold") ? arguments.number("threshold") : 0;
      model = RunOptions.of(given, arguments, context, notes::add).apply(given);
      until = RunOptions.until(List.of(model), arguments, context, notes::add);
      boolean discrete = model.system().discrete();
      double usual =
          discrete
              ? Math.ceil(until / INTERVALS)
              : Double.parseDouble(Numbers.rounded(until / INTERVALS, 12));
      Clock clock =
          Clock.of(until, arguments.has("step") ? arguments.positive("step") : usual, discrete);
      List<String> shown = Panels.shown(model, arguments);
      boolean states = arguments.has("individuals") || arguments.has("threshold");
      List<WatchedPopulation> populations = WatchedPopulation.of(model, states);
      EnsembleTally.checkSize(clock.rows(), Math.max(shown.size(), populations.size()));
      double[] times = LongStream.range(0, clock.rows()).mapToDouble(clock::time).toArray();
      request = context.applyTo(Run.at(times, shown));
      tally = new EnsembleTally(model, shown, times, populations);
    }

    Result run() {
      Context quiet = new Context(context.accuracy(), context.threads(), context.part().monitor());
      int largest = BATCH_VALUES / (int) (request.rows() * (request.columns().size() + 1) + 100);
      int batch = context.threads();
      long previewed = System.nanoTime();
      while (tally.runs() < wanted && failure == null) {
        int first = tally.runs();
        long began = System.nanoTime();
        quiet.map(Math.min(batch, wanted - first), k -> solve(first + k)).forEach(this::add);
        long now = System.nanoTime();
        batch = now - began < BATCH_NANOS && 2 * batch <= largest ? 2 * batch : batch;
        context.monitor().progress((double) tally.runs() / wanted);
        if (context.monitor().wantsPreviews() && now - previewed > BATCH_NANOS && failure == null) {
          context.monitor().preview(result());
          previewed = System.nanoTime();
        }
      }
      return result();
    }

    private Finished solve(int run) {
      SamplePath path = tally.newPath(threshold);
      return new Finished(
          path, model.withSeed(Engine.seedOfRun(seed, run)).simulate(request, path));
    }

    /** Leaving out a failed run would bias the rest, so the first one ends the ensemble. */
    private void add(Finished finished) {
      if (failure != null) {
        return;
      }
      failure = finished.end().failure();
      if (failure == null) {
        tally.add(finished.path());
        steps += finished.end().steps();
        solvers.add(finished.end().solver());
        // A note may hold a time, and so differ in every run.
        finished.end().notes().stream().filter(note -> notes.size() < 20).forEach(notes::add);
      }
    }

    private Result result() {
      Result.Builder result =
          Result.builder()
              .verdict(verdict())
              .failure(failure)
              .notes(notes)
              .summary("runs", tally.runs())
              .summary("seed", seed)
              .summary("until", until)
              .summary("solver", String.join("; ", solvers))
              .summary("steps", steps);
      tally.tables().forEach(result::table);
      if (tally.runs() > 0) {
        new EnsembleCharts(model, tally, arguments.flag("log"))
            .charts(arguments.has("show"))
            .forEach(result::chart);
      }
      return result.build();
    }

    private String verdict() {
      if (failure != null) {
        return "Run %d stopped early, so the ensemble ends with the runs before it. 'simulate' with the seed %d repeats that run."
            .formatted(tally.runs() + 1, Engine.seedOfRun(seed, tally.runs()));
      }
      boolean counted = arguments.has("individuals");
      List<String> sentences = new ArrayList<>();
      if (!counted && !Chance.isRandom(model.system())) {
        sentences.add(
            "Nothing in this model is random, so all runs are the same; set 'individuals' to count them.");
      }
      List<String> risks =
          IntStream.range(0, tally.populations().size())
              .filter(k -> tally.losses(k) > 0)
              .mapToObj(this::risk)
              .toList();
      String runs = Words.count(tally.runs(), "run", "runs");
      String fate = threshold == 0 ? "dies out" : "falls to " + Numbers.exact(threshold);
      if (risks.size() > MOST_NAMED) {
        sentences.add(
            "By %s, each of %d populations %s in some of the %s."
                .formatted(time(until), risks.size(), fate, runs));
      } else if (!risks.isEmpty()) {
        sentences.add(
            "The risk that a population %s by %s, from %s: %s."
                .formatted(fate, time(until), runs, String.join("; ", risks)));
      } else if (!tally.populations().isEmpty() && (counted || arguments.has("threshold"))) {
        sentences.add("Nothing %s by %s in %s.".formatted(fate, time(until), runs));
      }
      sentences.add(spread(runs));
      return String.join(" ", sentences);
    }

    private String risk(int k) {
      double share = (double) tally.losses(k) / tally.runs();
      double median = tally.medianTime(k);
      return tally.populations().get(k).name()
          + " "
          + Numbers.rounded(share, 3)
          + (share == 1 ? "" : " ± " + Numbers.rounded(tally.standardError(share), 2))
          + (Double.isNaN(median)
              ? ""
              : ", half by " + time(Double.parseDouble(Numbers.rounded(median, 3))))
          + (tally.absentAtEnd(k) < share
              ? ", but it can return, and is absent at the end in only "
                  + Numbers.rounded(tally.absentAtEnd(k), 3)
              : "");
    }

    private String spread(String runs) {
      List<String> parts = new ArrayList<>();
      for (int column : tally.mainColumns(arguments.has("show"))) {
        String name = tally.shown().get(column);
        SampleSummary last = tally.cell(tally.times().length - 1, column);
        if (parts.size() <= MOST_NAMED) {
          parts.add(
              "%s %s (%s to %s)"
                  .formatted(
                      name,
                      Numbers.rounded(last.quantile(0.5), 3),
                      Numbers.rounded(last.quantile(0.05), 3),
                      Numbers.rounded(last.quantile(0.95), 3)));
        }
      }
      return parts.isEmpty() || parts.size() > MOST_NAMED
          ? "Made %s to %s.".formatted(runs, time(until))
          : "At %s, the median and middle 90%% of %s are: %s."
              .formatted(time(until), runs, Words.list(parts));
    }

    private String time(double t) {
      return ("t = " + Numbers.exact(t) + " " + model.system().timeUnit()).strip();
    }
  }
}
