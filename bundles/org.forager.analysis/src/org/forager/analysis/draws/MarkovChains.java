package org.forager.analysis.draws;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.forager.analysis.display.Progress;
import org.forager.core.analysis.Context;

/**
 * Samples a density by Metropolis and Hastings's method, mixing two moves (Tierney 1994). A jump to
 * a fresh point of a fitted t distribution forgets the past at once where the density is nearly
 * elliptical; a random walk makes its way where it is not. Both are tuned in a warm-up that is
 * thrown away, and then held. The draws are the same for any number of threads.
 */
public final class MarkovChains {
  private static final int CHAINS = 4;

  /**
   * The warm-up's first round has this many steps a dimension, and each later one twice as many.
   */
  private static final int FIRST_STEPS = 30;

  private static final int FEWEST_ROUNDS = 3;
  private static final int MOST_ROUNDS = 8;

  /**
   * The warm-up ends at this effective size a dimension, which fixes the covariance well enough.
   */
  private static final int WARM = 40;

  /** The best length of a walk's step, over the root of the dimension, and its rate of success. */
  private static final double WALK = 2.38;

  private static final double WALK_SUCCESS = 0.3;

  /** A walk's steps vary down to this share of their length, to get through narrow places. */
  private static final double SHORTEST_WALK = 0.2;

  /** The share of jumps is this many times their rate of success, within the bounds below. */
  private static final double JUMP_FOLD = 4;

  private static final double FEWEST_JUMPS = 0.2;
  private static final double MOST_JUMPS = 0.9;

  /**
   * Chains run to twice as many effective points as draws, so that neighbours are nearly
   * independent.
   */
  private static final int SURPLUS = 2;

  /** R-hat cannot be relied on to fall below 1.01 with a smaller effective size. */
  private static final int LEAST_EFFECTIVE = 1000;

  /** The budget: steps for each effective point that is wanted, and in all. */
  private static final int MOST_STEPS_EACH = 150;

  private static final int MOST_STEPS = 3_000_000;

  /** Diagnostics look at no more than this many points for each effective one that is wanted. */
  private static final int JUDGED = 10;

  /** Each extension aims this much beyond what seems to be needed. */
  private static final double MARGIN = 1.1;

  /** A chain may begin this much lower than the centre, in log density for each dimension. */
  private static final double FARTHEST = 5;

  /** Draws spread evenly over the chains, and the diagnostics of the whole chains. */
  public record ChainSample(double[][] draws, double rhat, double effectiveSize) {}

  private final ToDoubleFunction<double[]> logDensity;
  private final List<Chain> chains = new ArrayList<>();
  private final int dimension;
  private StudentProposal proposal;
  private double jumps = 0.5;

  private final class Chain {
    private final SplittableRandom random;
    private final List<double[]> points = new ArrayList<>();
    private double[] point;
    private double height;

    /** Tries and successes, of walks at 0 and of jumps at 1. */
    private int[] tried = new int[2];

    private int[] taken = new int[2];

    Chain(double[] start, SplittableRandom random) {
      this.random = random;
      // Chains begin apart, or their agreement would prove little.
      double[] apart = proposal.step(start, 1, random);
      point =
          logDensity.applyAsDouble(apart) > logDensity.applyAsDouble(start) - FARTHEST * dimension
              ? apart
              : start;
      height = logDensity.applyAsDouble(point);
    }

    Chain advance(int steps) {
      for (int k = 0; k < steps; k++) {
        int move = random.nextDouble() < jumps ? 1 : 0;
        double[] next =
            move == 1
                ? proposal.draw(random)
                : proposal.step(
                    point,
                    WALK
                        / Math.sqrt(dimension)
                        * Math.pow(SHORTEST_WALK, Math.pow(random.nextDouble(), 2)),
                    random);
        double there = logDensity.applyAsDouble(next);
        double gain =
            there
                - height
                + (move == 1 ? proposal.logDensity(point) - proposal.logDensity(next) : 0);
        tried[move]++;
        if (Math.log(random.nextDouble()) < gain) {
          taken[move]++;
          point = next;
          height = there;
        }
        points.add(point);
      }
      return this;
    }

    void forget() {
      points.clear();
      tried = new int[2];
      taken = new int[2];
    }
  }

  private MarkovChains(
      ToDoubleFunction<double[]> logDensity, double[] centre, double[][] covariance, long seed) {
    this.logDensity = logDensity;
    this.dimension = centre.length;
    this.proposal = new StudentProposal(centre, covariance);
    SplittableRandom random = new SplittableRandom(seed);
    for (int k = 0; k < CHAINS; k++) {
      chains.add(new Chain(centre, random.split()));
    }
  }

  /**
   * Runs until the draws are nearly independent, or the budget is spent.
   *
   * @param logDensity thread-safe; it may leave out a constant
   * @param covariance a first idea of the density's shape around {@code centre}
   */
  public static ChainSample sample(
      ToDoubleFunction<double[]> logDensity,
      double[] centre,
      double[][] covariance,
      int draws,
      long seed,
      Context context) {
    MarkovChains sampler = new MarkovChains(logDensity, centre, covariance, seed);
    sampler.warmUp(Progress.share(context, 0, 1, 4));
    return sampler.draw(draws, Progress.share(context, 1, 3, 4));
  }

  private void warmUp(Context context) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double left = Math.pow(0.5, round);
      advance(
          FIRST_STEPS * (dimension + 1) << Math.max(0, round - 1),
          Progress.share(context, 1 - left, left / 2, 1));
      double effective = diagnostics(WARM * dimension).effectiveSize();
      int moves = chains.stream().mapToInt(chain -> chain.taken[0] + chain.taken[1]).sum();
      // Too few successful steps mean that they are too long, and too many that they are too short.
      double stretch = Math.clamp(success(0) / WALK_SUCCESS, SHORTEST_WALK, 2);
      proposal =
          proposal.adaptedTo(
              chains.stream().flatMap(chain -> chain.points.stream()).toList(),
              moves / (moves + (double) JUDGED * dimension),
              stretch);
      jumps = Math.clamp(JUMP_FOLD * success(1), FEWEST_JUMPS, MOST_JUMPS);
      chains.forEach(Chain::forget);
      if (round + 1 >= FEWEST_ROUNDS && effective >= WARM * dimension) {
        return;
      }
    }
  }

  private double success(int move) {
    return (double) chains.stream().mapToInt(chain -> chain.taken[move]).sum()
        / Math.max(1, chains.stream().mapToInt(chain -> chain.tried[move]).sum());
  }

  private ChainSample draw(int draws, Context context) {
    int wanted = Math.max(SURPLUS * draws, LEAST_EFFECTIVE);
    int budget = Math.min(MOST_STEPS_EACH * wanted, MOST_STEPS) / CHAINS;
    int length = 0;
    int steps = SURPLUS * wanted / CHAINS;
    double done = 0;
    ChainDiagnostics found;
    do {
      double share = (1 - done) / 2;
      advance(steps, Progress.share(context, done, share, 1));
      done += share;
      length += steps;
      found = diagnostics(wanted);
      double needed = length * (MARGIN * wanted / found.effectiveSize() - 1);
      steps = (int) Math.min(Math.min(needed, 2.0 * length), budget - length);
    } while (found.effectiveSize() < wanted && steps > 0);
    int each = length;
    // Neighbouring rows come from different chains, so that any first few are a fair sample.
    double[][] points =
        IntStream.range(0, draws)
            .mapToObj(k -> chains.get(k % CHAINS).points.get((int) ((long) k * each / draws)))
            .toArray(double[][]::new);
    return new ChainSample(points, found.rhat(), found.effectiveSize());
  }

  private void advance(int steps, Context context) {
    context.map(CHAINS, k -> chains.get(k).advance(steps));
  }

  private ChainDiagnostics diagnostics(int wanted) {
    int total = CHAINS * chains.getFirst().points.size();
    return ChainDiagnostics.of(
        chains.stream().map(chain -> chain.points).toList(),
        Math.max(1, total / (JUDGED * wanted)));
  }
}
