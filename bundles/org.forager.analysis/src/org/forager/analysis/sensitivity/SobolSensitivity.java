package org.forager.analysis.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Shares of the variance of a response, with the parameters uniform and independent over their
 * ranges. First-order indices use the estimator of Saltelli et al. (2010) and total ones that of
 * Jansen (1999), on a randomly shifted Sobol sequence.
 */
final class SobolSensitivity {
  /** Indices lie between 0 and 1, so an error above this can change their order. */
  private static final double WORTH_A_NOTE = 0.1;

  private static final int RESAMPLES = 200;
  private static final int MOST_FACTORS = 200;
  private static final int MOST_BARS = 20;
  private static final double GRID = 0x1p52;

  private final Model model;
  private final Response response;
  private final List<Span> ranges;
  private final int count;

  SobolSensitivity(Model model, Response response, List<Span> ranges) {
    if (ranges.size() > MOST_FACTORS) {
      throw ForagerException.usage(
          "Sobol indices are limited to "
              + MOST_FACTORS
              + " parameters; choose some in the option 'parameters'.");
    }
    this.model = model;
    this.response = response;
    this.ranges = ranges;
    this.count = ranges.size();
  }

  Result.Builder run(int samples, long seed, Context context) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] design = design(samples, random);
    Context part = context.part();
    List<double[]> runs = context.map(samples, row -> respond(design[row], part));
    double[] moments = moments(runs);
    Result.Builder result =
        Result.builder()
            .summary("method", "sobol")
            .summary("mean", moments[0])
            .summary("variance", moments[1])
            .summary("runs", (long) samples * (count + 2));
    boolean varies = Math.sqrt(moments[1]) > 100 * context.accuracy().rtol() * Math.abs(moments[0]);
    Table.Builder table =
        Table.builder(
            "indices",
            Table.Column.named(
                "parameter", "first", "total", "firstError", "totalError", "low", "high"));
    if (!varies) {
      ranges.forEach(
          range -> table.row(range.name(), null, null, null, null, range.low(), range.high()));
      return result
          .table(table.build())
          .verdict(
              "Over these ranges "
                  + response.description()
                  + " does not vary, so it has no Sobol indices.");
    }
    double[] indices = indices(runs);
    double[] errors = errors(runs, indices, random, context);
    for (int k = 0; k < count; k++) {
      Span range = ranges.get(k);
      table.row(
          range.name(),
          indices[k],
          indices[count + k],
          errors[k],
          errors[count + k],
          range.low(),
          range.high());
    }
    int[] ranked =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -indices[count + k]))
            .limit(MOST_BARS)
            .mapToInt(Integer::intValue)
            .toArray();
    double worst = Arrays.stream(errors).max().orElse(0);
    if (!(worst <= WORTH_A_NOTE)) {
      result.note(
          "Some indices are uncertain by "
              + Numbers.rounded(worst, 2)
              + ". Raise the option 'samples'.");
    }
    return result
        .table(table.build())
        .chart(chart(ranked, indices, errors))
        .note(
            "Parameters are uniform and independent over their ranges. Errors are bootstrap standard errors.")
        .verdict(
            String.format(
                Locale.ROOT,
                "The variance of %s owes most to %s: %.0f%% alone, and %.0f%% with its interactions.",
                response.description(),
                ranges.get(ranked[0]).name(),
                100 * Math.clamp(indices[ranked[0]], 0, 1),
                100 * Math.clamp(indices[count + ranked[0]], 0, 1)));
  }

  /** Two independent points a row. A digital shift keeps the sequence's evenness and avoids 0. */
  private double[][] design(int samples, SplittableRandom random) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(2 * count);
    long[] shift = random.longs(2L * count, 0, (long) GRID).toArray();
    double[][] design = new double[samples][];
    for (int row = 0; row < samples; row++) {
      double[] point = sequence.nextVector();
      Arrays.setAll(point, k -> ((long) (point[k] * GRID) ^ shift[k]) / GRID);
      design[row] = point;
    }
    return design;
  }

  /** The response at A with each factor in turn taken from B, then at A, then at B. */
  private double[] respond(double[] pair, Context context) {
    double[] responses = new double[count + 2];
    for (int run = 0; run < responses.length; run++) {
      double[] values = new double[count];
      for (int k = 0; k < count; k++) {
        Span range = ranges.get(k);
        values[k] =
            range.low()
                + (range.high() - range.low()) * pair[run == k || run == count + 1 ? count + k : k];
      }
      responses[run] = respondAt(values, context);
    }
    return responses;
  }

  private double respondAt(double[] values, Context context) {
    String reason = response.description() + " is not a finite number.";
    Place place = model.system().symbol().place();
    try {
      Model varied = model;
      for (int k = 0; k < count; k++) {
        varied = varied.with(ranges.get(k).name(), values[k]);
      }
      double value = response.measured(varied, context);
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (ForagerException e) {
      if (e.kind() == ForagerException.Kind.USAGE) {
        throw e;
      }
      reason = e.messages().getFirst().text();
      place = e.messages().getFirst().place();
    }
    String where =
        IntStream.range(0, count)
            .mapToObj(k -> ranges.get(k).name() + "=" + Numbers.rounded(values[k], 6))
            .collect(Collectors.joining(", "));
    throw ForagerException.numerics(
        "sample-failed",
        "The model fails at "
            + where
            + ": "
            + reason
            + " Leaving such runs out would bias the indices, so narrow the option 'ranges'.",
        place);
  }

  private double[] moments(List<double[]> runs) {
    double mean =
        runs.stream().mapToDouble(run -> run[count] + run[count + 1]).sum() / (2 * runs.size());
    double squares =
        runs.stream()
            .mapToDouble(run -> square(run[count] - mean) + square(run[count + 1] - mean))
            .sum();
    return new double[] {mean, squares / (2 * runs.size())};
  }

  /** The first-order indices, then the total ones. */
  private double[] indices(List<double[]> runs) {
    double[] moments = moments(runs);
    double weight = 1 / (runs.size() * moments[1]);
    double[] indices = new double[2 * count];
    for (double[] run : runs) {
      for (int k = 0; k < count; k++) {
        double effect = run[k] - run[count];
        indices[k] += weight * (run[count + 1] - moments[0]) * effect;
        indices[count + k] += weight * effect * effect / 2;
      }
    }
    return indices;
  }

  private double[] errors(
      List<double[]> runs, double[] indices, SplittableRandom random, Context context) {
    double[] errors = new double[indices.length];
    for (int round = 0; round < RESAMPLES; round++) {
      context.checkCancelled();
      double[] again =
          indices(random.ints(runs.size(), 0, runs.size()).mapToObj(runs::get).toList());
      Arrays.setAll(errors, k -> errors[k] + square(again[k] - indices[k]) / RESAMPLES);
    }
    return Arrays.stream(errors).map(Math::sqrt).toArray();
  }

  private Chart chart(int[] ranked, double[] indices, double[] errors) {
    List<Layer> layers = new ArrayList<>();
    DoubleStream.Builder whiskerX = DoubleStream.builder();
    DoubleStream.Builder whiskerY = DoubleStream.builder();
    for (int order = 0; order < 2; order++) {
      double[] x = new double[ranked.length];
      double[] y = new double[ranked.length];
      for (int i = 0; i < ranked.length; i++) {
        int k = order * count + ranked[i];
        x[i] = i + (order == 0 ? -0.18 : 0.18);
        y[i] = indices[k];
        whiskerX.add(x[i]).add(x[i]).add(Double.NaN);
        whiskerY.add(y[i] - errors[k]).add(y[i] + errors[k]).add(Double.NaN);
      }
      layers.add(
          new Layer.Bars(order == 0 ? "first order" : "total", order == 0 ? 1 : 4, x, y, 0.34));
    }
    layers.add(
        new Layer.Line(
            "standard error",
            Palette.INK,
            Layer.Stroke.THIN,
            whiskerX.build().toArray(),
            whiskerY.build().toArray()));
    return new Chart(
        "Sobol indices of " + response.description(),
        Axis.of("parameter", "")
            .labelled(Arrays.stream(ranked).mapToObj(k -> ranges.get(k).name()).toList()),
        Axis.of("share of variance", ""),
        layers);
  }

  private static double square(double value) {
    return value * value;
  }
}
