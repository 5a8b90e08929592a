package org.forager.analysis.exponents;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.geometry.SparseElimination;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;

/** The exponent of a rare population where everything else holds still. Not thread-safe. */
public final class SteadyGrowth {
  /** A share of the typical density at which no crowding tells, yet its cube is still a double. */
  private static final double RARE = 1e-40;

  /** An equilibrium is found to rounding, so a rate there is good to this share of its terms. */
  private static final double ROUNDING = 1e-10;

  /** Above this many times its pace, growth comes from dividing by the rare density itself. */
  private static final double BOUNDLESS = 1e15;

  /** R0 needs a compiled copy, which is too slow for a population over many cells. */
  private static final int MOST_FOR_R0 = 64;

  private static final int MOST_BRACKETS = 60;
  private static final String PREFIX = "rare·";

  private final LongRun view;
  private final Rates rates;

  public SteadyGrowth(LongRun view, Rates rates) {
    this.view = view;
    this.rates = rates;
  }

  /** The exponent at a state, in which the population itself is taken to be absent. */
  public Exponent exponent(PopulationBlock block, double[] state) {
    return switch (block.form()) {
      case SIMPLE -> ofConsumer(block.lead(), block, state);
      case STRUCTURED -> exponent(mode(block, state), block);
      case DELAYED -> ofCopy(copy(block), PREFIX, block, without(block, state));
    };
  }

  /** The exponent of a simple consumer, or of one like it at another coordinate. */
  public Exponent ofConsumer(int coordinate, PopulationBlock like, double[] state) {
    return exponent(rates.growth(coordinate, view.time(), state), 0, like);
  }

  /** The exponent of a {@link RareCopy} that is not running. */
  public Exponent ofCopy(Model copy, String prefix, PopulationBlock block, double[] state) {
    Exponent present = exponent(mode(copy, prefix, block, state), block);
    if (block.form() != PopulationBlock.Form.DELAYED
        || present.sign() == 0
        || Double.isInfinite(present.value())) {
      return present;
    }
    // The dominant root of a positive system is real, and has the sign that it has without delays.
    double root =
        crossing(
            rate ->
                exponent(mode(copy.with(RareCopy.rate(prefix), rate), prefix, block, state), block)
                        .value()
                    - rate,
            present.value());
    return Double.isNaN(root)
        ? new Exponent(present.value(), 0.99 * Math.abs(present.value()))
        : new Exponent(root, present.error() * Math.min(1, Math.abs(root / present.value())));
  }

  /** The nearest zero of a function from 0, on the side of its value there; NaN if none is met. */
  private static double crossing(DoubleUnaryOperator f, double atZero) {
    double near = 0;
    double here = atZero;
    double step = atZero / 8;
    for (int k = 0; k < MOST_BRACKETS; k++) {
      double from = near;
      double width = step;
      double there = f.applyAsDouble(from + width);
      if (!Double.isFinite(there)) {
        step /= 4;
      } else if (there * here <= 0) {
        return from
            + width
                * Contours.root(share -> f.applyAsDouble(from + share * width), here, there, 1e-14);
      } else {
        near += step;
        here = there;
        step *= 1.5;
      }
    }
    return Double.NaN;
  }

  /**
   * The share of each of its coordinates in a rare population that has grown for long; NaN where it
   * has no such mix, as when it declines faster than one of its stages does.
   */
  public double[] distribution(PopulationBlock block, double[] state) {
    BitSet all = (BitSet) block.core().clone();
    block.population().coordinates().forEach(all::set);
    PopulationBlock whole =
        new PopulationBlock(
            block.population(), all, block.form(), block.suppliers(), block.origin());
    int[] parts = whole.coreCoordinates();
    boolean delayed = block.form() == PopulationBlock.Form.DELAYED;
    DominantMode mode = delayed ? null : mode(block, state);
    double rate = mode != null ? exponent(mode, block).value() : exponent(block, state).value();
    double[] core =
        (mode != null
                ? mode
                : mode(
                    copy(block).with(RareCopy.rate(PREFIX), rate),
                    PREFIX,
                    block,
                    without(block, state)))
            .direction();
    double[] direction = new double[parts.length];
    for (int k = 0, next = 0; k < parts.length; k++) {
      direction[k] = block.core().get(parts[k]) ? core[next++] : 1;
    }
    if (core.length < parts.length) {
      // The stages that only follow hold what flows into them, discounted at the population's rate.
      double[][] matrix =
          (delayed
                  ? jacobian(
                      copy(whole).with(RareCopy.rate(PREFIX), rate),
                      PREFIX,
                      whole,
                      without(block, state))
                  : jacobian(rates, without(block, state), whole, parts, RARE))
              .at(direction);
      for (int k = 0; k < parts.length; k++) {
        if (block.core().get(parts[k])) {
          Arrays.fill(matrix[k], 0);
          matrix[k][k] = 1;
        } else {
          matrix[k][k] -= view.discrete() ? Math.expm1(rate) : rate;
          direction[k] = 0;
        }
      }
      if (!SparseElimination.solve(matrix, direction, 0)
          || Arrays.stream(direction).anyMatch(share -> share < 0)) {
        Arrays.fill(direction, Double.NaN);
      }
    }
    double total =
        IntStream.range(0, parts.length)
            .filter(k -> view.isConsumer(parts[k]))
            .mapToDouble(k -> direction[k] * view.typical(parts[k]))
            .sum();
    return IntStream.range(0, parts.length)
        .mapToDouble(k -> direction[k] * view.typical(parts[k]) / total)
        .toArray();
  }

  /**
   * R0: the factor by which births must be divided for the population just to replace itself; NaN
   * if it has none.
   */
  public double reproduction(PopulationBlock block, double[] state) {
    if (block.core().cardinality() > MOST_FOR_R0
        || !view.share(block, new RareCopy(view, block, PREFIX, false)).hasBirths()) {
      return Double.NaN;
    }
    Model copy = copy(block);
    double[] absent = without(block, state);
    DoubleUnaryOperator growth =
        log ->
            exponent(
                    mode(
                        copy.with(RareCopy.fertility(PREFIX), Math.exp(-log)),
                        PREFIX,
                        block,
                        absent),
                    block)
                .value();
    double now = growth.applyAsDouble(0);
    return now == 0
        ? 1
        : Math.exp(crossing(log -> growth.applyAsDouble(log) / Math.abs(now), Math.signum(now)));
  }

  private Model copy(PopulationBlock block) {
    return view.derived(
        List.of(PREFIX, block.core()),
        system -> new RareCopy(view, block, PREFIX, false).addedTo(system, formula -> formula));
  }

  private static double[] without(PopulationBlock block, double[] state) {
    double[] absent = state.clone();
    block.population().coordinates().forEach(i -> absent[i] = 0);
    return absent;
  }

  private DominantMode mode(PopulationBlock block, double[] state) {
    int[] core = block.coreCoordinates();
    return DominantMode.of(
        jacobian(rates, without(block, state), block, core, RARE), core.length, view.discrete());
  }

  private DominantMode mode(Model copy, String prefix, PopulationBlock block, double[] state) {
    return DominantMode.of(
        jacobian(copy, prefix, block, state), block.coreCoordinates().length, view.discrete());
  }

  private DominantMode.BlockJacobian jacobian(
      Model copy, String prefix, PopulationBlock block, double[] state) {
    List<String> names = copy.coordinates().stream().map(Coordinate::name).toList();
    int[] places =
        Arrays.stream(block.coreCoordinates())
            .map(i -> names.indexOf(prefix + view.name(i)))
            .toArray();
    return jacobian(copy.rates(), RareCopy.extended(copy, state), block, places, 1);
  }

  /** The block at some places of a state, in units of the typical densities. */
  private DominantMode.BlockJacobian jacobian(
      Rates evaluator, double[] state, PopulationBlock block, int[] places, double size) {
    double[] unit = Arrays.stream(block.coreCoordinates()).mapToDouble(view::typical).toArray();
    double[][] jacobian = new double[state.length][state.length];
    return direction -> {
      for (int k = 0; k < places.length; k++) {
        state[places[k]] = size * unit[k] * direction[k];
      }
      evaluator.jacobian(view.time(), state, jacobian);
      double[][] matrix = new double[places.length][places.length];
      for (int k = 0; k < places.length; k++) {
        for (int l = 0; l < places.length; l++) {
          matrix[k][l] = jacobian[places[k]][places[l]] * unit[l] / unit[k];
        }
      }
      return matrix;
    };
  }

  private Exponent exponent(DominantMode mode, PopulationBlock block) {
    return mode.rate() > BOUNDLESS * view.pace(block)
        ? new Exponent(Double.POSITIVE_INFINITY, 0)
        : exponent(mode.rate(), mode.error(), block);
  }

  private Exponent exponent(double growth, double error, PopulationBlock block) {
    return new Exponent(
        view.discrete() ? Math.log1p(Math.max(-1, growth)) : growth,
        error + ROUNDING * view.pace(block));
  }
}
