package org.forager.analysis.longrun;

import java.util.List;
import org.forager.core.chance.Chance;
import org.forager.core.chance.Distribution;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.EquationSystem;

/** What chance does to the long run of a model. */
public final class RandomForcing {
  private RandomForcing() {}

  /** Whether the long run is random, so that its rates are estimates. */
  public static boolean acts(LongRun view) {
    return view.isForced()
        && Double.isNaN(view.forcing().period())
        && view.structure.timeline.runs()
        && Chance.isRandom(view.model().system());
  }

  /**
   * The longest time that the weather takes to forget, or to bring its rarest kind of year or
   * event, as far as the parameters tell; 0 if they tell nothing.
   */
  public static double timeScale(LongRun view) {
    EquationSystem system = view.structure.expandedRunnable();
    TimeDependence course = new TimeDependence(view.model(), system);
    double[] longest = {0};
    system.map(
        formula ->
            Exprs.rewrite(
                formula,
                part -> {
                  RandomSource source = Chance.source(part);
                  double time = source == null ? 0 : time(source, part, course);
                  longest[0] = Double.isFinite(time) ? Math.max(longest[0], time) : longest[0];
                  return part;
                }));
    return longest[0];
  }

  private static double time(RandomSource source, Expr call, TimeDependence course) {
    List<Double> values =
        Exprs.children(call).stream().map(part -> course.shape(part).value()).toList();
    return switch (source) {
      case RandomSource.WhiteNoise noise -> 0;
      case RandomSource.Arrivals arrivals -> 1 / arrivals.rate(values);
      case RandomSource.Driver driver -> {
        double p = driver.parameters(values).getFirst();
        double rarest =
            driver.distribution() == Distribution.BERNOULLI
                ? Math.min(p, 1 - p)
                : driver.distribution() == Distribution.POISSON ? Math.min(p, 1) : 1;
        yield driver.interval(values) / (rarest > 0 ? rarest : 1);
      }
    };
  }
}
