package org.forager.engine.jump;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.chance.Distribution;
import org.forager.core.model.Coordinate;
import org.forager.core.system.Role;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.lowering.LevelFractions;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.program.Evaluator;
import org.forager.engine.random.CountDraws;
import org.forager.engine.random.Streams;

/** The numbers of individuals in one run, and the rates of their jumps. Not thread-safe. */
public final class HeadCount {
  /** A start that rounding changes by more than this share gets a note. */
  private static final double NOTICED = 0.01;

  final JumpNetwork network;
  final double[] counts;

  /** The densities, followed by what else formulas read. */
  final double[] x;

  /** The rate of each jump, as {@link #read} last found it. */
  final double[] rates;

  final Kernel kernel;
  final long stream;
  final SplittableRandom random;
  private final Evaluator evaluator;
  private final Consumer<String> notes;

  /** Rounds the densities in {@code x}, which it keeps in step with the counts from then on. */
  public HeadCount(
      JumpNetwork network, Evaluator evaluator, double[] x, long seed, Consumer<String> notes) {
    this.network = network;
    this.evaluator = evaluator;
    this.x = x;
    this.notes = notes;
    counts = new double[network.scales.length];
    rates = new double[network.count()];
    kernel = evaluator.kernel(network.rates);
    stream = Streams.key(Streams.key("individuals"), seed);
    random = new SplittableRandom(stream);
    for (int first = 0; first < counts.length; ) {
      first = roundStart(first);
    }
  }

  /**
   * Rounds the starts of one population or stage, and returns the coordinate after them. What is
   * left over at one place goes to the next, so that a thinly spread population keeps its total.
   */
  private int roundStart(int first) {
    Coordinate head = coordinate(first);
    double wanted = 0;
    double made = 0;
    int i = first;
    for (; i < counts.length && isAlike(coordinate(i), head); i++) {
      wanted += x[i] * network.scales[i];
      counts[i] = Math.signum(wanted) * Math.floor(Math.abs(wanted) + 0.5) - made;
      made += counts[i];
    }
    if (Math.abs(made - wanted) > NOTICED * Math.abs(wanted)) {
      notes.accept(
          "'%s' would start with %s individuals, which is rounded to %s."
              .formatted(
                  i == first + 1 ? head.name() : head.owner(),
                  Numbers.rounded(wanted, 4),
                  Numbers.exact(made)));
    }
    return i;
  }

  private static boolean isAlike(Coordinate a, Coordinate b) {
    return a.place().equals(b.place()) && a.owner().equals(b.owner());
  }

  Coordinate coordinate(int i) {
    return network.program.columns().coordinates().get(i);
  }

  boolean isSigned(int i) {
    return network.program.role(i) == Role.STATE;
  }

  /** Gives a coordinate a density, rounded at random. {@link #settle} has to follow. */
  public void set(int coordinate, double density) {
    counts[coordinate] = CountDraws.rounded(random, density * network.scales[coordinate]);
  }

  /** After rounding, gives the commonest level of each resource the sites that the others leave. */
  public void settle(double t) {
    for (LevelFractions fractions : network.program.layout().fractions()) {
      int commonest = fractions.levels().getFirst().state();
      double spare = network.scales[commonest];
      for (NameSlot level : fractions.levels()) {
        spare -= counts[level.state()];
        commonest = counts[level.state()] > counts[commonest] ? level.state() : commonest;
      }
      // More than rounding can explain is the model's own fault, which the event reports.
      if (Math.abs(spare) <= fractions.levels().size() && counts[commonest] + spare >= 0) {
        counts[commonest] += spare;
      }
    }
    publish(t);
  }

  /** Brings the densities up to date with the counts. */
  public void publish(double t) {
    for (int i = 0; i < counts.length; i++) {
      if (!(Math.abs(counts[i]) < Distribution.LARGEST_COUNT)) {
        throw ForagerException.numerics(
            "count-overflow",
            when(t)
                + " '"
                + coordinate(i).name()
                + "' has more than 9e15 individuals, which is too many to count."
                + " Lower 'individuals', or look for what should limit its growth.",
            coordinate(i).place());
      }
    }
    show(counts);
  }

  /** Puts the densities of other counts into {@code x}, until the next {@link #publish}. */
  void show(double[] others) {
    for (int i = 0; i < others.length; i++) {
      x[i] = others[i] / network.scales[i];
    }
  }

  /** Computes the rates at the densities in {@code x}, and returns the sum of their sizes. */
  double read(double t) {
    evaluator.solveFast(t, x);
    kernel.run(t, x, rates);
    evaluator.takeLimits(kernel, t, x, rates, rates.length);
    double total = 0;
    for (int j = 0; j < rates.length; j++) {
      if (Double.isNaN(rates[j]) && isExhausted(j)) {
        rates[j] = 0;
      }
      total += Math.abs(rates[j]);
      if (!Double.isFinite(total)) {
        throw ForagerException.numerics(
            "not-a-number",
            when(t) + " the rate on this line is not a finite number.",
            network.places[j]);
      }
    }
    return total;
  }

  /** Whether a jump takes from something of which none is left. */
  private boolean isExhausted(int jump) {
    for (int k = network.firsts[jump]; k < network.firsts[jump + 1]; k++) {
      if (x[network.targets[k]] == 0 && network.sizes[k] < 0) {
        return true;
      }
    }
    return false;
  }

  /** Takes back a jump that has just taken individuals which were not there. */
  void undoOverdraft(int jump, double rate) {
    for (int k = network.firsts[jump]; k < network.firsts[jump + 1]; k++) {
      int i = network.targets[k];
      if (counts[i] < 0 && !isSigned(i)) {
        move(jump, -Math.signum(rate), counts);
        noteOverdraft(jump, i);
      }
    }
  }

  void noteOverdraft(int jump, int coordinate) {
    notes.accept(
        "The rate on line "
            + network.places[jump].line()
            + " takes more of '"
            + coordinate(coordinate).name()
            + "' than there is. Those jumps do not happen.");
  }

  /** Picks a jump with a chance in proportion to the size of its rate. */
  int pick(double[] among, double total) {
    double left = random.nextDouble() * total;
    int last = 0;
    for (int j = 0; j < among.length && left >= 0; j++) {
      left -= Math.abs(among[j]);
      last = among[j] == 0 ? last : j;
    }
    return last;
  }

  /** Adds to some counts what a number of one jump moves. */
  void move(int jump, double times, double[] into) {
    for (int k = network.firsts[jump]; k < network.firsts[jump + 1]; k++) {
      into[network.targets[k]] += times * network.sizes[k];
    }
  }

  /** The counts after a number of each jump. */
  void after(double[] times, double[] result) {
    System.arraycopy(counts, 0, result, 0, counts.length);
    for (int j = 0; j < times.length; j++) {
      move(j, times[j], result);
    }
  }

  static String when(double t) {
    return "At t = " + Numbers.rounded(t, 8);
  }
}
