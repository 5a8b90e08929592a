package org.forager.analysis.simulate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.forager.core.Numbers;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.system.Declaration;
import org.forager.core.system.Event;
import org.forager.core.system.Role;

/** Chooses the end of a run by trial runs: long enough to see it settle, cycle or take off. */
final class Horizon {
  /** Bounds the ever longer trial runs of a model that never settles. */
  private static final int MOST_TRIALS = 18;

  /** A trial run need show only the shape of the course. */
  private static final double TRIAL_RTOL = 1e-5;

  private static final int ROWS = 200;
  private static final long STEPS = 20_000;

  /** A random run shows at least this many draws of its slowest source. */
  private static final int DRAWS = 40;

  private Horizon() {}

  /** A random model gets the end that suits it at its mean, so that all seeds share one. */
  static double of(Model model, Context context) {
    Model dense = model.withIndividuals(Double.POSITIVE_INFINITY);
    if (!Chance.isRandom(model.system())) {
      return after(lastScripted(dense), dense, context);
    }
    Model mean = dense.rebuilt(Chance.atMean(model.system()));
    return after(Math.max(lastScripted(mean), DRAWS * slowestChance(model, mean)), mean, context);
  }

  /** The longest time between draws or random events, where that is a formula of parameters. */
  private static double slowestChance(Model model, Model mean) {
    double[] longest = {model.system().discrete() ? 1 : 0};
    UnaryOperator<Expr> look =
        part -> {
          List<Expr> arguments = Exprs.children(part);
          Expr time =
              switch (Chance.source(part)) {
                case RandomSource.Driver driver -> driver.interval(arguments);
                case RandomSource.Arrivals event -> Exprs.quotient(Expr.ONE, event.rate(arguments));
                case null, default -> Expr.ZERO;
              };
          double value =
              Exprs.contains(time, Expr.Index.class::isInstance) ? 0 : mean.evaluate(time);
          longest[0] = Double.isFinite(value) ? Math.max(longest[0], value) : longest[0];
          return part;
        };
    model.system().map(formula -> Exprs.rewrite(formula, look));
    return longest[0];
  }

  private static double after(double scripted, Model model, Context context) {
    boolean discrete = model.system().discrete();
    List<String> columns = model.coordinates().stream().map(Coordinate::name).toList();
    if (columns.isEmpty()) {
      columns = model.columns();
    }
    double until = rounded(Math.max(1.2 * scripted, discrete ? 20 : shortest(model)));
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      Clock clock = Clock.of(until, discrete ? Math.ceil(until / ROWS) : until / ROWS, discrete);
      Trace trace = new Trace(columns.size(), clock.rows(), null, Monitor.NONE);
      Accuracy rough =
          new Accuracy(TRIAL_RTOL, context.accuracy().atol(), context.accuracy().solver());
      Run.End end =
          model.simulate(
              new Run(
                  0, null, clock.rows(), clock::time, columns, rough, context.monitor()::cancelled),
              trace);
      if (end.failure() != null || end.steps() > STEPS || isEnough(model, trace.table(), trial)) {
        break;
      }
      until = rounded(1.5 * until);
    }
    return until;
  }

  /** The time of the last one-off event or measured driver, or of ten recurring events. */
  private static double lastScripted(Model model) {
    double[] last = {0};
    for (Event event : model.system().events()) {
      switch (event.trigger()) {
        case Event.At at ->
            at.times().forEach(time -> last[0] = Math.max(last[0], model.evaluate(time)));
        case Event.Every every ->
            last[0] =
                Math.max(
                    last[0], model.evaluate(every.from()) + 8 * model.evaluate(every.period()));
        case Event.When when -> {}
      }
    }
    model
        .system()
        .map(
            formula ->
                Exprs.rewrite(
                    formula,
                    part -> {
                      last[0] = Math.max(last[0], scriptedBy(model, part));
                      return part;
                    }));
    return Double.isFinite(last[0]) ? last[0] : 0;
  }

  private static double scriptedBy(Model model, Expr part) {
    if (part instanceof Expr.Series series && series.samples().rows() > 0) {
      return series.samples().get(series.samples().rows() - 1, 0) / 1.2;
    }
    if (part instanceof Expr.Apply apply
        && apply.op().isComparison()
        && apply.arguments().contains(Expr.TIME)) {
      Expr other = apply.arguments().get(1 - apply.arguments().indexOf(Expr.TIME));
      boolean constant =
          !Exprs.contains(
              other,
              e ->
                  e instanceof Expr.Time
                      || e instanceof Expr.Index
                      || (e instanceof Expr.Ref ref
                          && !(model.system().find(ref.name()).orElse(null)
                              instanceof Declaration.Parameter)));
      return constant ? model.evaluate(other) : 0;
    }
    return 0;
  }

  /** A few times the time that the slowest of the variables takes to respond at the start. */
  private static double shortest(Model model) {
    double[] start = model.start();
    // On an axis the Jacobian is large, and tells only how narrow the cells are.
    boolean cells = model.system().sets().stream().anyMatch(set -> set.grid() != null);
    double[][] jacobian = new double[cells ? 1 : start.length][start.length];
    if (cells) {
      model.rates().change(0, start, jacobian[0]);
    } else {
      model.rates().jacobian(0, start, jacobian);
    }
    double[] paces =
        IntStream.range(0, start.length)
            .mapToDouble(i -> Math.abs(cells ? jacobian[0][i] / start[i] : jacobian[i][i]))
            .filter(pace -> pace > 1e-12 && Double.isFinite(pace))
            .sorted()
            .toArray();
    return paces.length == 0 ? 10 : 5 / paces[paces.length / 2];
  }

  /** The next of 1, 2, 5, 10, 20 and so on. */
  private static double rounded(double time) {
    double decade = Math.pow(10, Math.floor(Math.log10(time)));
    double lead = time / decade * (1 - 1e-9);
    return Double.parseDouble(
        Numbers.rounded(decade * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10), 1));
  }

  private static boolean isEnough(Model model, double[][] table, int trial) {
    boolean settled = true;
    for (int column = 1; column < table.length; column++) {
      double[] values = table[column];
      int n = values.length;
      DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
      DoubleSummaryStatistics late = Arrays.stream(values, 2 * n / 3, n).summaryStatistics();
      double range = all.getMax() - all.getMin();
      double size = Math.max(Math.abs(all.getMax()), Math.abs(all.getMin()));
      int peaks = 0;
      for (int k = 1; k + 1 < n; k++) {
        boolean turns = values[k] > values[k - 1] && values[k] >= values[k + 1];
        peaks += turns && late.getMax() - late.getMin() > 1e-3 * size ? 1 : 0;
      }
      boolean explodes =
          values[n - 1] > 1e3 * Math.abs(values[n / 2])
              && values[n - 1] > 1e9 * Math.max(1, Math.abs(values[0]));
      boolean straight =
          trial >= 4
              && range > 100 * Math.abs(values[0])
              && Math.abs(values[n - 1] + values[0] - 2 * values[n / 2]) < 1e-3 * range;
      if (peaks >= 6 || explodes || straight) {
        return true;
      }
      boolean recovers =
          !model.coordinates().isEmpty()
              && model.coordinates().get(column - 1).role() == Role.CONSUMER
              && values[n - 1] > 1.5 * values[2 * n / 3];
      settled &= !recovers && late.getMax() - late.getMin() <= 0.02 * range + 1e-6 * size;
    }
    return settled;
  }
}
