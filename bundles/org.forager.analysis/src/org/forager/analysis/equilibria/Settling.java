package org.forager.analysis.equilibria;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.forager.analysis.attractors.AttractorFinder;
import org.forager.analysis.attractors.ReachedAttractor;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.roots.Stability;
import org.forager.analysis.verdicts.Attractor;
import org.forager.core.analysis.Context;
import org.forager.core.expr.Expr;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Role;
import org.jspecify.annotations.Nullable;

/**
 * The equilibrium that belongs to the starting values: the one that a run reaches, or else the one
 * that it circles. A consumer that starts at 0 stays absent, and chosen consumers are held at their
 * densities. Immutable and thread-safe.
 */
public final class Settling {
  private final LongRun view;

  /** The model with every consumer free, which alone knows the growth of those that are held. */
  private final Model unheld;

  private Settling(LongRun view, Model unheld) {
    this.view = view;
    this.unheld = unheld;
  }

  public static Settling of(Model model, Collection<String> held) {
    return of(model, held, 0);
  }

  /** Holds the named consumers, and freezes time. Names of other things are passed over. */
  public static Settling of(Model model, Collection<String> held, double time) {
    Set<String> names = new LinkedHashSet<>();
    for (Coordinate coordinate : model.coordinates()) {
      if (coordinate.role() == Role.CONSUMER
          && (held.contains(coordinate.name())
              || held.contains(Rewriting.family(coordinate.name())))) {
        names.add(coordinate.name());
      }
    }
    Predicate<Declaration.Consumer> isHeld = c -> held.contains(c.name());
    UnaryOperator<EquationSystem> hold =
        system -> recast(system, isHeld, c -> c.withDensity(true, c.density()));
    Model fixed = model;
    if (names.stream().anyMatch(name -> name.contains("[") && held.contains(name))) {
      fixed = Rewriting.elementwise(model, hold);
    } else if (!names.isEmpty()) {
      fixed = model.rebuilt(hold.apply(model.system()));
    }
    Model unheld = model;
    if (model.system().all(Declaration.Consumer.class).stream()
        .anyMatch(Declaration.Consumer::fixed)) {
      unheld =
          model.rebuilt(
              recast(
                  model.system(),
                  Declaration.Consumer::fixed,
                  c -> c.withDensity(false, Expr.ZERO)));
    }
    return new Settling(LongRun.of(fixed, time), unheld);
  }

  private static EquationSystem recast(
      EquationSystem system,
      Predicate<Declaration.Consumer> which,
      UnaryOperator<Declaration.Consumer> change) {
    EquationSystem edited =
        system.withEvents(system.events().stream().map(Settling::idle).toList());
    for (Declaration.Consumer consumer : system.all(Declaration.Consumer.class)) {
      edited = which.test(consumer) ? edited.with(change.apply(consumer)) : edited;
    }
    return edited;
  }

  /** An event may not assign to a held consumer; it is kept only to be named in the notes. */
  private static Event idle(Event event) {
    return new Event(event.symbol(), event.trigger(), List.of());
  }

  /** Sets a parameter, a starting value or the density of a held consumer. */
  public Settling with(String name, double value) {
    return new Settling(view.with(name, value), unheld.with(name, value));
  }

  public LongRun view() {
    return view;
  }

  /** Every consumer, whether free, held or fixed. */
  public List<String> consumers() {
    return unheld.coordinates().stream()
        .filter(c -> c.role() == Role.CONSUMER)
        .map(Coordinate::name)
        .toList();
  }

  public List<String> notes() {
    List<String> notes = new ArrayList<>(view.notes());
    BitSet present = view.faceOf(view.model().start());
    List<String> absent =
        view.populations().closed().stream()
            .filter(block -> !present.get(block.lead()))
            .map(block -> block.population().label())
            .toList();
    if (!absent.isEmpty()) {
      notes.add("What starts at 0 stays absent: " + Words.list(absent) + ".");
    }
    return notes;
  }

  /** The equilibrium; empty if there is none, as when something grows without bound. */
  public Optional<Point> solve(Context context) {
    double[] start = view.model().start();
    BitSet within = view.faceOf(start);
    Roots roots = new Roots(view, context);
    // Runs with delays or patches are costly, and needless if only one state can attract them.
    Equilibrium only =
        view.hasMemory() || within.isEmpty() ? onlyStable(view, roots, within) : null;
    if (only != null) {
      return bounded(new Point(only, true, roots.rates()));
    }
    Attractor reached =
        AttractorFinder.follow(view, start, within, context, RunSettings.QUICK).attractor();
    if (reached instanceof Attractor.Unbounded) {
      return Optional.empty();
    }
    boolean rests = reached instanceof Attractor.FixedPoint;
    if (!rests && view.dependsOnHistory()) {
      return Optional.empty();
    }
    double[] guess = reached == null ? start : reached.mean();
    Optional<double[]> root =
        rests ? Optional.of(guess) : reached == null ? Optional.empty() : roots.polish(guess);
    return root.or(() -> nearest(roots, guess, within))
        .flatMap(state -> bounded(new Point(roots.classify(state, within), rests, roots.rates())));
  }

  /** Of the equilibria with everything present, or failing that one that nothing can invade. */
  private Optional<double[]> nearest(Roots roots, double[] guess, BitSet within) {
    ToDoubleFunction<double[]> distance =
        root ->
            within.stream()
                .mapToDouble(
                    i ->
                        Math.abs(root[i] - guess[i])
                            / (Math.abs(root[i]) + Math.abs(guess[i]) + Double.MIN_NORMAL))
                .sum();
    return roots.onFace(view.faceOf(guess), List.of(guess), 8).stream()
        .min(Comparator.comparingDouble(distance))
        .or(() -> roots.saturated(guess, within, new BitSet()));
  }

  private Optional<Point> bounded(Point point) {
    return Optional.of(point)
        .filter(
            p ->
                view.model().system().all(Declaration.Patches.class).stream()
                    .allMatch(food -> Double.isFinite(p.value(food.name()))));
  }

  /** Where the starting values lead. */
  public static AttractorFinder.Fate fromStart(
      LongRun view, Context context, RunSettings settings) {
    double[] start = view.model().start();
    BitSet within = view.faceOf(start);
    Equilibrium only =
        view.hasMemory() && !view.isForced()
            ? onlyStable(view, new Roots(view, context), within)
            : null;
    return only != null
        ? new AttractorFinder.Fate(ReachedAttractor.at(only.state()), null)
        : AttractorFinder.follow(view, start, within, context, settings);
  }

  private static @Nullable Equilibrium onlyStable(LongRun view, Roots roots, BitSet within) {
    int[][] optional =
        view.populations().units().stream()
            .filter(unit -> within.get(unit[0]))
            .toArray(int[][]::new);
    if (optional.length > 4 || view.dependsOnHistory()) {
      return null;
    }
    List<Equilibrium> stable = new ArrayList<>();
    for (int mask = 0; mask < 1 << optional.length; mask++) {
      BitSet face = (BitSet) within.clone();
      for (int bit = 0; bit < optional.length; bit++) {
        Vectors.put(face, optional[bit], (mask >> bit & 1) == 1);
      }
      for (double[] root : roots.onFace(face, List.of(view.model().start()), 4)) {
        Equilibrium equilibrium = roots.classify(root, within);
        if (equilibrium.spiralsOut(view.discrete())) {
          return null;
        }
        if (equilibrium.stability() != Stability.UNSTABLE) {
          stable.add(equilibrium);
        }
      }
    }
    return stable.size() == 1 ? stable.getFirst() : null;
  }

  /** The equilibrium beside one for slightly different values, found without a run. */
  public Optional<Point> beside(double[] state, Context context) {
    Roots roots = new Roots(view, context);
    BitSet within = view.faceOf(view.model().start());
    return roots
        .polish(view.placedOn(view.faceOf(state), state))
        .flatMap(root -> bounded(new Point(roots.classify(root, within), false, roots.rates())));
  }

  /** An equilibrium and the columns there. Not thread-safe. */
  public final class Point {
    private final Equilibrium equilibrium;
    private final boolean reached;
    private final Rates rates;
    private @Nullable Rates free;
    private double[] whole = new double[0];

    private Point(Equilibrium equilibrium, boolean reached, Rates rates) {
      this.equilibrium = equilibrium;
      this.reached = reached;
      this.rates = rates;
    }

    /** Its stability is that against disturbances of what is present at the start. */
    public Equilibrium equilibrium() {
      return equilibrium;
    }

    /** Whether a run from the starting values comes to rest here. */
    public boolean reached() {
      return reached;
    }

    /** A column, or {@code growth.C} for any consumer. */
    public double value(String column) {
      if (!column.startsWith(Model.GROWTH)) {
        return rates.value(column, view.time(), equilibrium.state());
      }
      Rates evaluator = free;
      if (evaluator == null) {
        evaluator = unheld.rates();
        free = evaluator;
        whole = unheld.coordinates().stream().mapToDouble(c -> value(c.name())).toArray();
      }
      return evaluator.value(column, view.time(), whole);
    }
  }
}
