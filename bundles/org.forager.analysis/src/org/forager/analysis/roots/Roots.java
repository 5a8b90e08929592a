package org.forager.analysis.roots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.forager.analysis.exponents.SteadyGrowth;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.analysis.Context;
import org.forager.core.model.Rates;
import org.jspecify.annotations.Nullable;

/** Finds and classifies equilibria, face by face. Each thread needs its own. */
public final class Roots {
  /** A face that seems to have more roots than this is not searched further. */
  public static final int MOST = 60;

  /** Roots that agree to this share are one: a double root is located no better. */
  public static final double SAME = 1e-6;

  /** How far from the typical size roots are sought; further off, that size itself is moved. */
  private static final int DECADES_BELOW = 9;

  private static final int DECADES_ABOVE = 13;

  /** A share of the typical density at which a resource's growth is that when rare. */
  private static final double RARE = 1e-30;

  private final LongRun view;
  private final Context context;
  private final Rates rates;
  private boolean continuum;
  private double @Nullable [][] room;

  public Roots(LongRun view, Context context) {
    this.view = view;
    this.context = context;
    this.rates = view.rates();
  }

  private Newton newton(BitSet face) {
    double[][] jacobian = room != null ? room : new double[view.size()][view.size()];
    room = jacobian;
    return new Newton(view, rates, face, jacobian, context);
  }

  /** The evaluator that it uses, which its thread may use too. */
  public Rates rates() {
    return rates;
  }

  /** Whether a search has met a whole line of equilibria, and kept only one of them. */
  public boolean metContinuum() {
    return continuum;
  }

  /** The equilibrium near a guess, with the same species absent. */
  public Optional<double[]> polish(double[] guess) {
    return solve(view.faceOf(guess), guess);
  }

  /** An equilibrium at which everything on the face that could be absent is present. */
  public Optional<double[]> solve(BitSet face, double[] guess) {
    return Optional.ofNullable(newton(face).solve(guess, List.of()).root());
  }

  /** Stability against every disturbance, the arrival of absent species included. */
  public Equilibrium classify(double[] state) {
    return classify(state, view.everything());
  }

  /** Stability against disturbances of the coordinates in {@code within} only. */
  public Equilibrium classify(double[] state, BitSet within) {
    return new Linearisation(view, rates, within).classify(state);
  }

  /**
   * The different roots on a face that are reached from the guesses and from scattered states. With
   * eight or more scattered starts, the roots found are also deflated.
   */
  public List<double[]> onFace(BitSet face, List<double[]> guesses, int scattered) {
    Newton newton = newton(face);
    boolean thorough = scattered >= 8;
    List<double[]> starts = new ArrayList<>(guesses);
    if (scattered > 1 && face.cardinality() > 1 && !view.hasPatches()) {
      starts.addAll(
          capacities(face, guesses.isEmpty() ? view.model().start() : guesses.getFirst()));
    }
    if (thorough && face.cardinality() == 1) {
      starts.addAll(signChanges(newton, face.nextSetBit(0), view.hasMemory() ? 8 : 100));
    }
    SplittableRandom random = new SplittableRandom(face.hashCode());
    for (int k = 0; k < scattered && !face.isEmpty(); k++) {
      double[] start = view.somewhere(random, k % 2 == 0 ? 1 : 1 + k % 8);
      for (int i = 0; i < start.length; i++) {
        start[i] *=
            view.signed(i)
                    && view.populations().unit(i).length < 2
                    && k > 0
                    && random.nextInt(3) == 0
                ? -1
                : 1;
      }
      starts.add(start);
    }
    List<double[]> roots = new ArrayList<>();
    List<double[]> degenerate = new ArrayList<>();
    for (int k = 0; k < starts.size() && roots.size() < MOST; k++) {
      boolean isNew = add(newton.solve(starts.get(k), List.of()), roots, degenerate);
      boolean deflate = thorough && !roots.isEmpty() && (isNew || k % 3 == 0);
      while (deflate && roots.size() < MOST && degenerate.isEmpty()) {
        deflate = add(newton.solve(starts.get(k), roots), roots, degenerate);
      }
    }
    if (roots.isEmpty() && !thorough && face.cardinality() == 1) {
      // Where food is unlimited, growth is flat and gives Newton's method no direction.
      for (double[] start : signChanges(newton, face.nextSetBit(0), 1)) {
        add(newton.solve(start, List.of()), roots, degenerate);
      }
    }
    if (degenerate.size() > 2) {
      continuum = true;
      roots.removeAll(degenerate.subList(1, degenerate.size()));
    }
    return roots;
  }

  private boolean add(Newton.Outcome outcome, List<double[]> roots, List<double[]> degenerate) {
    double[] root = outcome.root();
    if (root == null || roots.stream().anyMatch(known -> view.same(known, root, SAME))) {
      return false;
    }
    roots.add(root);
    if (outcome.singular()) {
      degenerate.add(root);
    }
    return true;
  }

  /**
   * States far above the typical one at which the populations, all scaled up together, stop
   * growing. Mutualists that start with a few founders may have their equilibrium there.
   */
  private List<double[]> capacities(BitSet face, double[] guess) {
    List<double[]> found = new ArrayList<>();
    double[] base = view.placedOn(face, guess);
    double[] change = new double[base.length];
    int[] consumers = face.stream().filter(view::isConsumer).toArray();
    boolean grew = false;
    for (int k = 0; k <= 2 * DECADES_ABOVE && consumers.length > 0; k++) {
      double[] state = base.clone();
      for (int i : face.stream().filter(j -> view.populations().block(j) != null).toArray()) {
        state[i] = view.typical(i) * Math.pow(10, k / 2.0);
      }
      rates.change(view.time(), state, change);
      boolean grows = Arrays.stream(consumers).allMatch(i -> change[i] > 0);
      if (grew && !grows) {
        found.add(state);
      }
      grew = grows;
    }
    return found;
  }

  /** With one unknown every crossing can be bracketed, on a fine logarithmic grid. */
  private List<double[]> signChanges(Newton newton, int coordinate, int perDecade) {
    List<double[]> found = new ArrayList<>();
    double[] state = new double[view.size()];
    for (int sign = 1; sign >= (view.signed(coordinate) ? -1 : 1); sign -= 2) {
      double before = Double.NaN;
      double previous = 0;
      for (int k = -DECADES_BELOW * perDecade;
          k <= DECADES_ABOVE * perDecade && found.size() < MOST;
          k++) {
        context.checkCancelled();
        double here = sign * view.typical(coordinate) * Math.pow(10, (double) k / perDecade);
        state[coordinate] = here;
        double value = newton.equations.residual(state)[0];
        if (before != 0 && Math.signum(before) * Math.signum(value) <= 0) {
          double near = previous;
          double far = here;
          for (int halving = 0; halving < 20; halving++) {
            state[coordinate] = (near + far) / 2;
            if (newton.equations.residual(state)[0] * Math.signum(before) > 0) {
              near = state[coordinate];
            } else {
              far = state[coordinate];
            }
          }
          found.add(state.clone());
        }
        before = value;
        previous = here;
      }
    }
    return found;
  }

  /**
   * An equilibrium near a guess that nothing in {@code allowed} can invade. What the search drives
   * to 0 is dropped, unless it is {@code required}, and what could grow is let in.
   */
  public Optional<double[]> saturated(double[] guess, BitSet allowed, BitSet required) {
    BitSet face = view.faceOf(guess);
    face.and(allowed);
    face.or(required);
    double[] state = guess;
    Set<BitSet> tried = new HashSet<>();
    while (tried.size() < 12 + view.size() / 4 && tried.add(face)) {
      Newton.Outcome outcome = newton(face).solve(state, List.of());
      double[] root = outcome.root();
      face = (BitSet) face.clone();
      if (root == null) {
        if (outcome.vanished() < 0 || required.get(outcome.vanished())) {
          return Optional.empty();
        }
        Vectors.put(face, view.populations().unit(outcome.vanished()), false);
        continue;
      }
      int[] best = {};
      double fastest = 0;
      for (int[] unit : view.populations().units()) {
        Exponent growth =
            allowed.get(unit[0]) && !face.get(unit[0])
                ? growthWhenRare(view, rates, unit[0], root)
                : Exponent.UNDEFINED;
        if (growth.sign() > 0 && growth.value() > fastest) {
          fastest = growth.value();
          best = unit;
        }
      }
      if (best.length == 0) {
        return Optional.of(root);
      }
      Vectors.put(face, best, true);
      state = root;
    }
    return Optional.empty();
  }

  /** The exponent of the population, or the resource, to which an absent coordinate belongs. */
  static Exponent growthWhenRare(LongRun view, Rates rates, int coordinate, double[] state) {
    PopulationBlock block = view.populations().block(coordinate);
    if (block != null) {
      return new SteadyGrowth(view, rates).exponent(block, state);
    }
    double[] seeded = state.clone();
    seeded[coordinate] = RARE * view.typical(coordinate);
    double[] change = new double[state.length];
    rates.change(view.time(), seeded, change);
    double growth = change[coordinate] / seeded[coordinate];
    return new Exponent(view.discrete() ? Math.log1p(Math.max(-1, growth)) : growth, 0);
  }
}
