package org.forager.analysis.longrun;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.forager.analysis.formulas.Dependencies;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.chance.Chance;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.expr.Samples;
import org.forager.core.model.Model;
import org.forager.core.system.Assignment;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of time and events in an analysis of the long run.
 *
 * @param frozen the time at which the rates are held, or NaN if time runs on
 * @param period that the user gave, or NaN
 * @param recurring the events that go on acting
 * @param past the one-off events that have set parameters for good, in the order of their times
 * @param ignored the other events
 * @param late whether trends are taken at their end
 * @param records whether measured series are taken to repeat
 */
record Timeline(
    double frozen,
    double period,
    List<Event> recurring,
    List<Event> past,
    List<Event> ignored,
    boolean late,
    boolean records) {
  /** A model, as edited to suit a timeline. */
  record Prepared(Model model, Timeline timeline) {}

  /** Time stands still, and no event acts. */
  static Timeline still(Model model, double time) {
    return new Timeline(
        time, Double.NaN, List.of(), List.of(), model.system().events(), false, false);
  }

  /** The model's own long run, or if {@code frozen} is a number, that of its rates at that time. */
  static Prepared lasting(Model written, double period, double frozen) {
    Model given = withClocks(written);
    boolean runs = Double.isNaN(frozen);
    if (given.system().events().isEmpty() && !usesTime(given.system())) {
      return new Prepared(
          given, new Timeline(frozen, period, List.of(), List.of(), List.of(), false, false));
    }
    EquationSystem expanded = given.system().expanded();
    TimeDependence course = new TimeDependence(given, expanded);
    List<Event> recurring = new ArrayList<>();
    List<Event> ignored = new ArrayList<>();
    SortedMap<Double, List<Event>> dated = new TreeMap<>();
    for (Event event : expanded.events()) {
      List<Double> dates = dates(expanded, course, event);
      if (dates == null
          && (runs
              || !(event.trigger() instanceof Event.When when)
              || readsVariables(expanded, when.condition()))) {
        recurring.add(event);
      } else if (dates != null
          && event.assignments().stream()
              .allMatch(
                  set ->
                      !isParameter(expanded, set)
                          || !Double.isNaN(course.shape(set.value()).value()))) {
        dates.stream()
            .filter(date -> !(date > frozen))
            .forEach(date -> dated.computeIfAbsent(date, key -> new ArrayList<>()).add(event));
        if (!event.assignments().stream().allMatch(set -> isParameter(expanded, set))) {
          ignored.add(event);
        }
      } else {
        ignored.add(event);
      }
    }
    List<Event> past =
        dated.values().stream()
            .flatMap(List::stream)
            .map(
                event ->
                    new Event(
                        event.symbol(),
                        event.trigger(),
                        event.assignments().stream()
                            .filter(set -> isParameter(expanded, set))
                            .toList()))
            .filter(event -> !event.assignments().isEmpty())
            .toList();
    EquationSystem lasting = expanded.withEvents(recurring);
    EquationSystem wrapped =
        runs
            ? lasting.map(
                formula ->
                    Exprs.rewrite(
                        formula,
                        part ->
                            part instanceof Expr.Series series
                                    && course.shape(series.time()).trends()
                                    && !Double.isNaN(course.shape(series.time()).slope())
                                ? repeated(series)
                                : part))
            : lasting;
    boolean records =
        !wrapped.declarations().equals(lasting.declarations())
            || !wrapped.events().equals(lasting.events());
    TimeDependence rest = new TimeDependence(given, wrapped);
    boolean late = runs && rest.trends();
    EquationSystem edited = late ? rest.afterwards() : wrapped;
    boolean rewritten =
        late || records || (!given.system().sets().isEmpty() && !expanded.events().isEmpty());
    return new Prepared(
        rewritten ? Rewriting.elementwise(given, same -> edited) : given,
        new Timeline(frozen, period, edited.events(), past, ignored, late, records));
  }

  /** A plain state that only counts the time is that time, and so can make seasons and trends. */
  private static Model withClocks(Model model) {
    EquationSystem system = model.system();
    Constants constants = new Constants(system);
    EquationSystem edited = system;
    for (Declaration.State state : system.all(Declaration.State.class)) {
      List<Expr> terms = new ArrayList<>(Exprs.terms(state.equation().value()));
      if (state.symbol().indices().isEmpty()
          && (!system.discrete() || terms.remove(state.symbol().ref()))
          && system.events().stream()
              .flatMap(event -> event.assignments().stream())
              .noneMatch(set -> set.target().name().equals(state.name()))
          && Math.abs(constants.value(Exprs.sum(terms))) > 0) {
        edited =
            edited.with(
                new Declaration.Let(
                    state.symbol(),
                    Exprs.sum(
                        Exprs.num(model.value(state.name())),
                        Exprs.product(Exprs.sum(terms), Expr.TIME))));
      }
    }
    return edited == system ? model : model.rebuilt(edited);
  }

  /** Whether a flow or an event reads the time. */
  static boolean usesTime(EquationSystem system) {
    List<Expr> roots = new ArrayList<>();
    system
        .events()
        .forEach(
            event ->
                event.map(
                    formula -> {
                      roots.add(formula);
                      return formula;
                    }));
    system.equations().flows().forEach(flow -> roots.add(flow.rate()));
    return new Dependencies(system, roots).contains(Expr.Time.class);
  }

  private static boolean isParameter(EquationSystem system, Assignment set) {
    return system.find(set.target().name()).orElse(null) instanceof Declaration.Parameter;
  }

  private static boolean readsVariables(EquationSystem system, Expr formula) {
    Dependencies read = new Dependencies(system, List.of(formula));
    return system.equations().variables().stream().anyMatch(variable -> read.uses(variable.name()));
  }

  /** When a one-off event acts, with infinity for a date that cannot be told; null if it recurs. */
  private static @Nullable List<Double> dates(
      EquationSystem system, TimeDependence course, Event event) {
    return switch (event.trigger()) {
      case Event.At at -> at.times().stream().map(time -> course.shape(time).value()).toList();
      case Event.When when
          when !Chance.isRandom(event)
              && !readsVariables(system, when.condition())
              && course.shape(when.condition()).trends() -> {
        double date =
            when.condition() instanceof Expr.Apply test
                    && test.op().isComparison()
                    && test.arguments().contains(Expr.TIME)
                ? test.arguments().stream()
                    .filter(side -> !side.equals(Expr.TIME))
                    .mapToDouble(side -> course.shape(side).value())
                    .sum()
                : Double.NaN;
        boolean endsTrue =
            new Constants(system)
                    .value(
                        Exprs.rewrite(
                            when.condition(),
                            part -> part instanceof Expr.Time ? Exprs.num(Double.MAX_VALUE) : part))
                != 0;
        yield Double.isNaN(date) || endsTrue
            ? List.of(Double.isNaN(date) ? Double.POSITIVE_INFINITY : date)
            : List.of();
      }
      default -> null;
    };
  }

  /** A record that starts again when it has ended. */
  private static Expr repeated(Expr.Series series) {
    Samples samples = series.samples();
    double first = samples.get(0, 0);
    double length = samples.get(samples.rows() - 1, 0) - first;
    return length == 0
        ? Exprs.num(samples.get(0, 1))
        : new Expr.Series(
            samples,
            Exprs.sum(
                Exprs.num(first),
                Exprs.apply(
                    Op.MOD, Exprs.sum(series.time(), Exprs.num(-first)), Exprs.num(length))));
  }

  /** The values that the past events leave in a model's parameters. */
  Map<String, Double> settings(Model model) {
    Map<String, Double> settings = new LinkedHashMap<>();
    Model now = model;
    for (Event event : past) {
      Model before = now;
      for (Assignment set : event.assignments()) {
        double value = before.evaluate(set.value());
        settings.put(set.target().name(), value);
        now = now.with(set.target().name(), value);
      }
    }
    return settings;
  }

  boolean runs() {
    return Double.isNaN(frozen);
  }
}
