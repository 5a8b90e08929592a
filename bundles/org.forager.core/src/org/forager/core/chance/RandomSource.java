package org.forager.core.chance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.ModelFunction;

/**
 * A source of chance, called from a formula by an {@link Expr.External}. The call has the named
 * {@link #arguments}, and then the indices that tell independent elements apart. Only a compiled
 * model can give it a value, which is fixed by the seed, the name, the indices and the time.
 */
public sealed interface RandomSource extends ModelFunction {
  /** The name of the driver, the variable or the event. It picks the stream of random numbers. */
  String name();

  Place place();

  /** The source as a phrase, such as "the random driver 'rain'". */
  String phrase();

  @Override
  default String documentation() {
    return phrase();
  }

  @Override
  default double value(double[] arguments) {
    return Double.NaN;
  }

  @Override
  default double derivative(int index, double[] arguments) {
    return Double.NaN;
  }

  /** The indices among the arguments of a call. */
  default <T> List<T> indices(List<T> all) {
    return all.subList(arguments().size(), all.size());
  }

  private static Expr call(String word, RandomSource source, List<Expr> own, List<Expr> indices) {
    List<Expr> all = new ArrayList<>(own);
    all.addAll(indices);
    return new Expr.External(word, source, all);
  }

  /**
   * The value of a {@code random} declaration.
   *
   * @param red whether the interval is a correlation time, and not the time between draws
   */
  record Driver(String name, Distribution distribution, boolean red, Place place)
      implements RandomSource {
    public Expr call(Expr interval, List<Expr> parameters, List<Expr> indices) {
      List<Expr> own = new ArrayList<>(List.of(Expr.TIME, interval));
      own.addAll(parameters);
      return RandomSource.call(distribution.word(), this, own, indices);
    }

    @Override
    public List<String> arguments() {
      List<String> names = new ArrayList<>(List.of("t", red ? "memory" : "period"));
      names.addAll(distribution.parameters());
      return names;
    }

    public <T> T interval(List<T> all) {
      return all.get(1);
    }

    /** What is wrong with these values, as words to follow the driver's name. */
    public Optional<String> fault(double interval, double a, double b) {
      return interval > 0
          ? distribution.fault(a, b).map("is "::concat)
          : Optional.of(
              "has the %s %s, but that must be above 0"
                  .formatted(arguments().get(1), Numbers.rounded(interval, 6)));
    }

    /** The parameters of the distribution among the arguments of a call. */
    public <T> List<T> parameters(List<T> all) {
      return all.subList(2, arguments().size());
    }

    @Override
    public String phrase() {
      return "the random driver '" + name + "'";
    }
  }

  /**
   * The per-capita rate sigma dW/dt of a {@code fluctuates} line, in the sense of Itô. A call is a
   * whole {@code grows} term of a consumer, or times the density a {@code renews} term of a pool.
   */
  record WhiteNoise(String name, Place place) implements RandomSource {
    /** Whether a formula itself calls white noise, not by way of a name. */
    public static boolean isIn(Expr formula) {
      return Exprs.contains(formula, part -> Chance.source(part) instanceof WhiteNoise);
    }

    /**
     * A {@code step} of 0 leaves it to the engine how finely the noise is resolved. The last index
     * numbers the variable's lines.
     */
    public Expr call(Expr step, Expr sigma, List<Expr> indices) {
      return RandomSource.call("fluctuates", this, List.of(Expr.TIME, step, sigma), indices);
    }

    @Override
    public List<String> arguments() {
      return List.of("t", "step", "sigma");
    }

    public <T> T step(List<T> all) {
      return all.get(1);
    }

    public <T> T sigma(List<T> all) {
      return all.get(2);
    }

    @Override
    public String phrase() {
      return "the white noise in '" + name + "'";
    }
  }

  /** The times of a Poisson process. A call is the whole condition of an event. */
  record Arrivals(String name, Place place) implements RandomSource {
    public Expr call(Expr rate, List<Expr> indices) {
      return RandomSource.call("randomly", this, List.of(Expr.TIME, rate), indices);
    }

    @Override
    public List<String> arguments() {
      return List.of("t", "rate");
    }

    public <T> T rate(List<T> all) {
      return all.get(1);
    }

    @Override
    public String phrase() {
      return "the random event '" + name + "'";
    }
  }
}
