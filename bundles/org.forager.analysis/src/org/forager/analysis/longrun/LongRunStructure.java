package org.forager.analysis.longrun;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.formulas.Dependencies;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.populations.PopulationFinder;
import org.forager.analysis.populations.PopulationStructure;
import org.forager.analysis.populations.TermGraph;
import org.forager.core.ForagerException;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;
import org.forager.core.system.Role;
import org.forager.core.system.Variable;

/** What stays the same about a model's long run when its parameters change. Thread-safe. */
final class LongRunStructure {
  /**
   * Keeps 0 / 0 out of the quota of a population that is absent; far below any seeded density, yet
   * large enough to keep the derivatives of such a ratio small.
   */
  private static final Expr TINY = Exprs.num(1e-80);

  final Model model;
  final Timeline timeline;
  final double time;
  final List<Coordinate> coordinates;
  final double[] typical;
  final boolean usesTime;
  final boolean patches;
  final boolean memory;

  /** Whether a rate may hold a ratio of densities. */
  final boolean divides;

  private final Memo<Model> runnable = new Memo<>(this::compileRunnable);
  private final Memo<Optional<TermGraph>> graph = new Memo<>(this::readTerms);
  private final Memo<EquationSystem> expanded = new Memo<>(this::expandRunnable);
  private final Memo<Conservation> conserved;
  private final Memo<double[]> turnover = new Memo<>(this::measureTurnover);
  private final Memo<double[]> pace = new Memo<>(this::measurePace);
  private final Map<BitSet, PopulationStructure> populations = new ConcurrentHashMap<>();
  private final Map<List<Object>, Memo<Model>> derived = new ConcurrentHashMap<>();

  LongRunStructure(Model model, Timeline timeline) {
    this.model = model;
    this.timeline = timeline;
    this.time = timeline.runs() ? 0 : timeline.frozen();
    this.coordinates = model.coordinates();
    this.typical = Magnitudes.of(model, time);
    EquationSystem system = model.system();
    Dependencies reach = Dependencies.ofDynamics(system, flow -> true, false);
    this.usesTime = Timeline.usesTime(system.withEvents(timeline.recurring()));
    this.patches = !system.all(Declaration.Patches.class).isEmpty();
    this.memory = reach.contains(Expr.Delay.class) || patches;
    this.divides =
        reach.anyPart(
            part ->
                part instanceof Expr.Apply apply && (apply.op() == Op.DIV || apply.op() == Op.POW));
    this.conserved = new Memo<>(() -> Conservation.find(this, model));
  }

  /** The same, but with rates that are defined where a population with a store is absent. */
  LongRunStructure guarded() {
    EquationSystem system = model.system();
    if (!divides
        || system.equations().variables().stream()
            .map(Variable::role)
            .allMatch(Role.CONSUMER::equals)
        || system.all(Declaration.Consumer.class).isEmpty()) {
      return this;
    }
    PopulationStructure known = populations(model);
    List<String> stores =
        known.closed().stream()
            .filter(block -> known.dividing().get(block.lead()))
            .map(block -> block.population().coordinates())
            .filter(
                parts -> parts.stream().anyMatch(i -> coordinates.get(i).role() != Role.CONSUMER))
            .flatMap(List::stream)
            .map(i -> coordinates.get(i).name())
            .flatMap(name -> Stream.of(name, Rewriting.family(name)))
            .distinct()
            .toList();
    if (stores.isEmpty()) {
      return this;
    }
    UnaryOperator<Expr> guard =
        part ->
            part instanceof Expr.Apply apply
                    && apply.op() == Op.DIV
                    && stores.stream()
                        .anyMatch(
                            new Dependencies(system, List.of(apply.arguments().getLast()))::uses)
                ? Exprs.quotient(
                    apply.arguments().getFirst(), Exprs.sum(apply.arguments().getLast(), TINY))
                : part;
    LongRunStructure guarded =
        new LongRunStructure(
            model.rebuilt(system.map(formula -> Exprs.rewrite(formula, guard))), timeline);
    guarded.graph.set(graph.get());
    return guarded;
  }

  /** The model without what the long run ignores. */
  Model runnable() {
    return runnable.get();
  }

  /** Its equations with their sets written out. */
  EquationSystem expandedRunnable() {
    return expanded.get();
  }

  private EquationSystem expandRunnable() {
    return withClock(model.system().withEvents(timeline.recurring())).expanded();
  }

  private Model compileRunnable() {
    boolean edited =
        (usesTime && !timeline.runs()) || !timeline.recurring().equals(model.system().events());
    return edited
        ? model.rebuilt(withClock(model.system().withEvents(timeline.recurring())))
        : model;
  }

  private EquationSystem withClock(EquationSystem system) {
    Expr frozen = Exprs.num(time);
    return timeline.runs()
        ? system
        : system.map(
            formula -> Exprs.rewrite(formula, part -> part instanceof Expr.Time ? frozen : part));
  }

  /** An edit of the runnable model with its sets written out; compiled once for each key. */
  Model derived(List<Object> key, UnaryOperator<EquationSystem> edit) {
    return derived
        .computeIfAbsent(
            key,
            absent ->
                new Memo<>(
                    () ->
                        Rewriting.elementwise(
                            model,
                            system ->
                                withClock(edit.apply(system.withEvents(timeline.recurring()))))))
        .get();
  }

  /** Empty for a model too large to write out, in which every consumer is a population. */
  Optional<TermGraph> graph() {
    return graph.get();
  }

  private Optional<TermGraph> readTerms() {
    try {
      return Optional.of(new TermGraph(model, timeline.recurring()));
    } catch (ForagerException tooLarge) {
      if (memory
          || !timeline.recurring().isEmpty()
          || model.system().equations().flows().stream()
              .anyMatch(
                  flow ->
                      flow.consumer() != null
                          && (flow.perCapita() == null
                              || (flow.to() != null
                                  && flow.kind() != Flow.Kind.FEEDING
                                  && !flow.to().equals(flow.consumer()))))) {
        throw tooLarge;
      }
      return Optional.empty();
    }
  }

  /** The populations depend on the parameters only through the signs of constant formulas. */
  PopulationStructure populations(Model values) {
    TermGraph terms = graph().orElse(null);
    if (terms == null) {
      return populations.computeIfAbsent(
          new BitSet(), signs -> PopulationStructure.plain(coordinates));
    }
    double[] constants = terms.constants(values);
    BitSet signs = new BitSet();
    for (int k = 0; k < constants.length; k++) {
      if (constants[k] <= 0) {
        signs.set(2 * k + (constants[k] == 0 ? 0 : 1));
      }
    }
    return populations.computeIfAbsent(
        signs, key -> PopulationFinder.find(terms, coordinates, constants, typical));
  }

  /** A time at which the rates may be asked for: over five decades, to meet any season. */
  double anyTime(SplittableRandom random) {
    if (!timeline.runs()) {
      return time;
    }
    double t = Math.pow(10, random.nextDouble(-1, 4));
    return model.system().discrete() ? Math.rint(t) : t;
  }

  /** A positive state within some decades of the typical one. */
  double[] somewhere(SplittableRandom random, double decades) {
    double[] state = new double[typical.length];
    for (int i = 0; i < state.length; i++) {
      double shift = (decades + 0.3) * random.nextDouble(-1, 1);
      boolean level = coordinates.get(i).role() == Role.LEVEL;
      state[i] = typical[i] * Math.pow(10, level ? -Math.abs(shift) : shift);
    }
    return state;
  }

  Conservation conserved() {
    return conserved.get();
  }

  boolean isArea(double[] weights) {
    return IntStream.range(0, weights.length)
        .allMatch(i -> weights[i] == 0 || coordinates.get(i).role() == Role.LEVEL);
  }

  /** For each consumer, the size of the terms in its growth: usually its loss when starving. */
  double[] pace() {
    return pace.get();
  }

  /** For each coordinate, the size of the terms in its relative change at ordinary densities. */
  double[] turnover() {
    return turnover.get();
  }

  private double[] measureTurnover() {
    double[] state = somewhere(new SplittableRandom(1), 0);
    double[] sizes = new double[state.length];
    double[][] jacobian = new double[state.length][state.length];
    Rates rates = model.rates();
    rates.change(time, state, sizes);
    rates.jacobian(time, state, jacobian);
    Arrays.setAll(
        sizes,
        i ->
            (Math.abs(sizes[i])
                    + IntStream.range(0, state.length)
                        .mapToDouble(j -> Math.abs(jacobian[i][j]) * state[j])
                        .sum())
                / state[i]);
    Arrays.setAll(sizes, i -> sizes[i] > 0 ? sizes[i] : Double.POSITIVE_INFINITY);
    return sizes;
  }

  private double[] measurePace() {
    double[] paces = new double[typical.length];
    Rates rates = model.rates();
    for (double[] state : List.of(new double[paces.length], typical.clone())) {
      for (int i = 0; i < paces.length; i++) {
        if (coordinates.get(i).role() == Role.CONSUMER && paces[i] == 0) {
          double growth = Math.abs(rates.growth(i, time, state));
          paces[i] = Double.isFinite(growth) ? growth : 0;
        }
      }
    }
    Arrays.setAll(
        paces, i -> paces[i] == 0 && coordinates.get(i).role() == Role.CONSUMER ? 1 : paces[i]);
    return paces;
  }
}
