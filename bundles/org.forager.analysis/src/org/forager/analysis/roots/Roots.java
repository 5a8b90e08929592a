package org.forager.analysis.roots;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.analysis.Context;
import org.forager.core.model.Rates;

/** Finds and classifies equilibria, face by face. Each thread needs its own. */
public final class Roots {
  /** A face that seems to have more roots than this is not searched further. */
  public static final int MOST = 60;

  private static final double SAME = 1e-6;

  private final LongRun view;
  private final Context context;
  private final Rates rates;
  private boolean continuum;

  public Roots(LongRun view, Context context) {
    this.view = view;
    this.context = context;
    this.rates = view.rates();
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
    return Optional.ofNullable(
        new Newton(view, rates, face, context).solve(guess, List.of()).root());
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
    Newton newton = new Newton(view, rates, face, context);
    boolean thorough = scattered >= 8;
    List<double[]> starts = new ArrayList<>(guesses);
    if (thorough && face.cardinality() == 1) {
      starts.addAll(signChanges(newton, face.nextSetBit(0), view.hasMemory() ? 8 : 100));
    }
    SplittableRandom random = new SplittableRandom(face.hashCode());
    for (int k = 0; k < scattered && !face.isEmpty(); k++) {
      double[] start = view.somewhere(random, k % 2 == 0 ? 1 : 1 + k % 8);
      for (int i = 0; i < start.length; i++) {
        start[i] *= view.signed(i) && k > 0 && random.nextInt(3) == 0 ? -1 : 1;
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

  /** With one unknown every crossing can be bracketed, on a fine logarithmic grid. */
  private List<double[]> signChanges(Newton newton, int coordinate, int perDecade) {
    List<double[]> found = new ArrayList<>();
    double[] state = new double[view.size()];
    for (int sign = 1; sign >= (view.signed(coordinate) ? -1 : 1); sign -= 2) {
      double before = Double.NaN;
      double previous = 0;
      for (int k = -9 * perDecade; k <= 12 * perDecade && found.size() < MOST; k++) {
        context.checkCancelled();
        double here = sign * view.typical(coordinate) * Math.pow(10, (double) k / perDecade);
        state[coordinate] = here;
        double value = newton.residual(state)[0];
        if (before != 0 && Math.signum(before) * Math.signum(value) <= 0) {
          double near = previous;
          double far = here;
          for (int halving = 0; halving < 20; halving++) {
            state[coordinate] = (near + far) / 2;
            if (newton.residual(state)[0] * Math.signum(before) > 0) {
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
      Newton.Outcome outcome = new Newton(view, rates, face, context).solve(state, List.of());
      double[] root = outcome.root();
      face = (BitSet) face.clone();
      if (root == null) {
        if (outcome.vanished() < 0 || required.get(outcome.vanished())) {
          return Optional.empty();
        }
        face.clear(outcome.vanished());
        continue;
      }
      int best = -1;
      double fastest = 0;
      for (int i = allowed.nextSetBit(0); i >= 0; i = allowed.nextSetBit(i + 1)) {
        double growth = face.get(i) ? 0 : growthWhenRare(view, rates, i, root);
        if (growth > fastest && (!view.isConsumer(i) || growth > 1e-10 * view.pace(i))) {
          fastest = growth;
          best = i;
        }
      }
      if (best < 0) {
        return Optional.of(root);
      }
      face.set(best);
      state = root;
    }
    return Optional.empty();
  }

  /** The per-capita change of a coordinate that is absent. */
  static double growthWhenRare(LongRun view, Rates rates, int coordinate, double[] state) {
    if (view.isConsumer(coordinate)) {
      return rates.growth(coordinate, view.time(), state);
    }
    double[] seeded = state.clone();
    seeded[coordinate] = 1e-30 * view.typical(coordinate);
    double[] change = new double[state.length];
    rates.change(view.time(), seeded, change);
    return change[coordinate] / seeded[coordinate];
  }
}
