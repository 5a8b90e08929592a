package org.forager.analysis.longrun;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.forager.analysis.formulas.Dependencies;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Assignment;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Role;
import org.forager.core.system.Term;
import org.jspecify.annotations.Nullable;

/** What stays the same about a model's long run when its parameters change. Thread-safe. */
final class LongRunStructure {
  final Model model;
  final double time;
  final boolean keepsTime;
  final List<Event> events;
  final List<Coordinate> coordinates;
  final double[] typical;
  final boolean usesTime;
  final boolean memory;
  final boolean immigration;

  /** Whether a rate may hold a ratio of densities. */
  final boolean divides;

  private volatile @Nullable Model runnable;
  private volatile @Nullable BitSet closed;
  private volatile @Nullable List<double[]> conserved;
  private volatile double @Nullable [] pace;
  private volatile int hidden;

  /**
   * Looks at a model.
   *
   * @param events those that go on acting in the long run
   */
  LongRunStructure(Model model, double time, boolean keepsTime, List<Event> events) {
    this.model = model;
    this.time = time;
    this.keepsTime = keepsTime;
    this.events = events;
    this.coordinates = model.coordinates();
    this.typical = Magnitudes.of(model, time);
    EquationSystem system = model.system();
    Dependencies reach = Dependencies.ofDynamics(system, flow -> true, false);
    this.usesTime = reach.contains(Expr.Time.class);
    this.memory =
        reach.contains(Expr.Delay.class) || !system.all(Declaration.Patches.class).isEmpty();
    this.divides =
        reach.anyPart(
            part ->
                part instanceof Expr.Apply apply && (apply.op() == Op.DIV || apply.op() == Op.POW));
    this.immigration =
        system.all(Declaration.Consumer.class).stream()
            .anyMatch(consumer -> !consumer.immigrates().isEmpty());
  }

  /** The model without what the long run ignores; compiled when it is first needed. */
  synchronized Model runnable() {
    Model known = runnable;
    if (known == null) {
      EquationSystem system = model.system().withEvents(events);
      boolean freeze = !keepsTime && (usesTime || !events.isEmpty());
      if (freeze) {
        Expr frozen = Exprs.num(time);
        system =
            system.map(formula -> Exprs.rewrite(formula, e -> e instanceof Expr.Time ? frozen : e));
      }
      boolean edited = freeze || events.size() != model.system().events().size();
      known = edited ? model.rebuilt(system) : model;
      runnable = known;
    }
    return known;
  }

  BitSet closed() {
    BitSet known = closed;
    if (known == null) {
      known = closed(model);
      closed = known;
    }
    return known;
  }

  /** The coordinates that stay at 0 once they are there. */
  BitSet closed(Model values) {
    return closed(values, false);
  }

  /**
   * The consumers that stay at 0, though they have no invasion rate because they recruit their own
   * young.
   */
  BitSet recruiting() {
    BitSet result = closed(model, true);
    result.andNot(closed());
    return result;
  }

  private BitSet closed(Model values, boolean withRecruiting) {
    Set<String> divided = memory && !withRecruiting ? dividedByThemselves() : Set.of();
    BitSet result = new BitSet();
    Rates rates = values.rates();
    Set<String> stocked = stocked(values);
    double[] change = new double[typical.length];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < typical.length; i++) {
      Coordinate coordinate = coordinates.get(i);
      boolean stays =
          coordinate.role() != Role.LEVEL
              && !stocked.contains(coordinate.name())
              && !divided.contains(Rewriting.family(coordinate.name()));
      if (stays && divides && !withRecruiting && coordinate.role() == Role.CONSUMER) {
        stays = !gainsWithoutParents(rates, i);
      }
      int trials = coordinate.role() == Role.CONSUMER && !immigration ? 0 : keepsTime ? 200 : 4;
      for (int trial = 0; stays && trial < trials; trial++) {
        double[] state = somewhere(random, trial % 4);
        double t = anyTime(random);
        boolean consumer = coordinate.role() == Role.CONSUMER;
        boolean recruited = consumer && !withRecruiting && isRecruited(rates, i, t, state);
        state[i] = 0;
        rates.change(t, state, change);
        stays = !recruited && (change[i] == 0 || (Double.isNaN(change[i]) && consumer));
      }
      result.set(i, stays);
    }
    return result;
  }

  /**
   * Whether a consumer gains more than its per-capita growth says, as when its own young mature
   * through {@code immigrates}. That growth is then no invasion rate.
   */
  private boolean isRecruited(Rates rates, int consumer, double t, double[] state) {
    double[] change = new double[state.length];
    rates.change(t, state, change);
    double own = state[consumer] * rates.growth(consumer, t, state);
    return Math.abs(change[consumer] - own)
        > 1e-9 * (Math.abs(own) + state[consumer] * pace()[consumer]);
  }

  /**
   * Whether a consumer's gain stays as its density vanishes, as when juveniles or latent infections
   * arrive through {@code grows rate * J / C}. Its growth when rare then says nothing of their
   * fate.
   */
  private boolean gainsWithoutParents(Rates rates, int consumer) {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < (keepsTime ? 20 : 2); trial++) {
      double[] state = somewhere(random, 0);
      double t = anyTime(random);
      state[consumer] = 1e-40 * typical[consumer];
      double rare = state[consumer] * rates.growth(consumer, t, state);
      state[consumer] = 1e-80 * typical[consumer];
      if (rare > 0 && state[consumer] * rates.growth(consumer, t, state) > 0.5 * rare) {
        return true;
      }
    }
    return false;
  }

  /**
   * The consumers whose delayed recruits are written as growth: {@code grows delay(R * C, lag) /
   * C}.
   */
  private Set<String> dividedByThemselves() {
    Set<String> names = new HashSet<>();
    for (Declaration.Consumer consumer : model.system().all(Declaration.Consumer.class)) {
      Dependencies growth =
          new Dependencies(model.system(), consumer.grows().stream().map(Term::value).toList());
      if (growth.anyPart(
          part ->
              part instanceof Expr.Apply apply
                  && apply.op() == Op.DIV
                  && Exprs.names(apply.arguments().getLast()).contains(consumer.name())
                  && new Dependencies(model.system(), List.of(apply.arguments().getFirst()))
                      .contains(Expr.Delay.class))) {
        names.add(consumer.name());
      }
    }
    return names;
  }

  /** A time at which the rates may be asked for. */
  double anyTime(SplittableRandom random) {
    if (!keepsTime) {
      return time;
    }
    double t = Math.pow(10, random.nextDouble(-1, 4));
    return model.system().discrete() ? Math.rint(t) : t;
  }

  /** The variables that a recurring event raises from 0. */
  private Set<String> stocked(Model values) {
    Set<String> names = new HashSet<>();
    if (events.isEmpty()) {
      return names;
    }
    EquationSystem system = values.system().withEvents(events).expanded();
    Constants constants = new Constants(system);
    for (Event event : system.events()) {
      for (Assignment assignment : event.assignments()) {
        String target = assignment.target().name();
        boolean fires =
            !(event.trigger() instanceof Event.When when)
                || constants.value(
                        fromZero(when.condition(), target, Exprs.num(Double.NaN), system, values))
                    != 0;
        if (fires
            && constants.value(fromZero(assignment.value(), target, Exprs.num(0.7), system, values))
                != 0) {
          names.add(target);
        }
      }
    }
    return names;
  }

  /** A formula with the target at 0, and {@code arbitrary} for all else that varies. */
  private static Expr fromZero(
      Expr formula, String target, Expr arbitrary, EquationSystem system, Model values) {
    return Exprs.rewrite(
        formula,
        part ->
            switch (part) {
              case Expr.Ref ref when ref.name().equals(target) -> Expr.ZERO;
              case Expr.Ref ref ->
                  switch (system.find(ref.name()).orElse(null)) {
                    case Declaration.Parameter parameter -> Exprs.num(values.value(ref.name()));
                    case Declaration.Let let ->
                        fromZero(let.value(), target, arbitrary, system, values);
                    case null, default -> arbitrary;
                  };
              case Expr.Time now -> arbitrary;
              case Expr.Series series -> arbitrary;
              case Expr.Delay delay -> delay.value();
              default -> part;
            });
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

  List<double[]> conserved() {
    List<double[]> known = conserved;
    if (known == null) {
      known = Conservation.find(this, model);
      hidden = memory ? Conservation.inTransit(this, known) : 0;
      known = hidden > 0 ? known.stream().filter(this::isArea).toList() : known;
      conserved = known;
    }
    return known;
  }

  /** The totals that are left out because part of them is on its way through a delay. */
  int hiddenTotals() {
    conserved();
    return hidden;
  }

  /** Whether more is conserved than the area of each resource in levels. */
  boolean conservesMatter() {
    return conserved().stream().anyMatch(weights -> !isArea(weights));
  }

  boolean isArea(double[] weights) {
    return IntStream.range(0, weights.length)
        .allMatch(i -> weights[i] == 0 || coordinates.get(i).role() == Role.LEVEL);
  }

  /** For each consumer, the size of the terms in its growth: usually its loss when starving. */
  double[] pace() {
    double[] known = pace;
    if (known == null) {
      known = new double[typical.length];
      Rates rates = model.rates();
      for (int i = 0; i < known.length; i++) {
        if (coordinates.get(i).role() == Role.CONSUMER) {
          double starving = Math.abs(rates.growth(i, time, new double[known.length]));
          double fed =
              starving > 0 && Double.isFinite(starving)
                  ? starving
                  : Math.abs(rates.growth(i, time, typical.clone()));
          known[i] = fed > 0 && Double.isFinite(fed) ? fed : 1;
        }
      }
      pace = known;
    }
    return known;
  }
}
