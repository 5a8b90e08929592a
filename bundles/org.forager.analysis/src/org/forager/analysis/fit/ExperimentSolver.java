package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.forager.analysis.equilibria.Settling;
import org.forager.analysis.fit.Experiment.Restart;
import org.forager.analysis.fit.Experiment.Treatment;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.roots.Stability;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.jspecify.annotations.Nullable;

/** What a model says of one experiment: its time course, or its equilibrium. Thread-safe. */
final class ExperimentSolver {
  /** What is compared with the data. */
  enum Kind {
    COURSE,
    /** A course from the equilibrium that held before the experiment's conditions were set. */
    DISTURBANCE,
    /** Short courses, each from the measurement before. */
    STEPS,
    EQUILIBRIUM
  }

  /**
   * The columns at each time, and what there is to say about how they were found.
   *
   * @param columns by column, and then by time
   */
  record Prediction(double[][] columns, List<String> notes) {}

  /**
   * The model under one treatment's labels.
   *
   * @param estimates the position of each estimate that holds there, by the name that it sets
   */
  private record Setup(Model model, Map<String, Double> given, Map<String, Integer> estimates) {}

  private final Model model;
  private final Kind kind;
  private final List<String> conditions;
  private final List<String> columns;
  private final Treatments treatments;
  private final List<EstimatedValue> unknowns;
  private final Map<Treatment, Setup> setups;
  private final Map<List<String>, Settling> settlings;

  /** For some experiments, a stable equilibrium that lies very close to the one sought. */
  private final Map<Treatment, double[]> nearby;

  ExperimentSolver(
      Model model,
      Kind kind,
      Observations data,
      Treatments treatments,
      List<EstimatedValue> unknowns) {
    this.model = model;
    this.kind = kind;
    this.conditions = data.conditions();
    this.columns = data.columns();
    this.treatments = treatments;
    this.unknowns = unknowns;
    this.setups = new ConcurrentHashMap<>();
    this.settlings = new ConcurrentHashMap<>();
    this.nearby = Map.of();
  }

  private ExperimentSolver(
      ExperimentSolver other, List<String> columns, Map<Treatment, double[]> nearby) {
    this.model = other.model;
    this.kind = other.kind;
    this.conditions = other.conditions;
    this.columns = columns;
    this.treatments = other.treatments;
    this.unknowns = other.unknowns;
    this.setups = other.setups;
    this.settlings = other.settlings;
    this.nearby = nearby;
  }

  /** The same for other columns of the model. */
  ExperimentSolver showing(List<String> others) {
    return new ExperimentSolver(this, others, nearby);
  }

  /** For values very close to these. It is quicker, and never jumps to another equilibrium. */
  ExperimentSolver beside(Observations data, double[] values, Context context) {
    Map<Treatment, double[]> states = new HashMap<>();
    if (kind == Kind.EQUILIBRIUM || kind == Kind.DISTURBANCE) {
      for (Experiment experiment : data.experiments()) {
        settling(experiment.treatment(), values)
            .solve(context)
            .map(Settling.Point::equilibrium)
            .filter(found -> found.stability() == Stability.STABLE)
            .ifPresent(found -> states.put(experiment.treatment(), found.state()));
      }
    }
    return new ExperimentSolver(this, columns, states);
  }

  /** Whether this is a course in continuous time whose swings no event or clock dictates. */
  boolean runsFreely() {
    return (kind == Kind.COURSE || kind == Kind.DISTURBANCE)
        && !model.system().discrete()
        && model.system().events().isEmpty()
        && !uses(model, Expr.TIME::equals);
  }

  static boolean uses(Model model, Predicate<Expr> part) {
    AtomicBoolean found = new AtomicBoolean();
    model
        .system()
        .map(
            formula -> {
              found.compareAndSet(false, Exprs.contains(formula, part));
              return formula;
            });
    return found.get();
  }

  Kind kind() {
    return kind;
  }

  /**
   * Solves one experiment.
   *
   * @param explain whether notes are wanted
   * @throws ForagerException if the model cannot be solved with these values
   */
  Prediction predict(Experiment experiment, double[] values, boolean explain, Context context) {
    Treatment treatment = experiment.treatment();
    double[] times = experiment.times();
    double[][] solved = new double[columns.size()][times.length];
    List<String> notes = new ArrayList<>();
    if (times.length == 0) {
      return new Prediction(solved, notes);
    }
    if (kind == Kind.EQUILIBRIUM) {
      Settling.Point point = equilibrium(treatment, values, explain ? notes : null, context);
      IntStream.range(0, solved.length).forEach(c -> solved[c][0] = point.value(columns.get(c)));
      return new Prediction(solved, notes);
    }
    Map<String, Double> settings = settings(treatment, values);
    Model set = setup(treatment).model();
    for (Map.Entry<String, Double> setting : settings.entrySet()) {
      set = set.with(setting.getKey(), setting.getValue());
    }
    int[] filled = {0};
    Run.Sink sink =
        (t, row) -> {
          for (int c = 0; c < solved.length; c++) {
            solved[c][filled[0]] = row[c];
          }
          filled[0]++;
        };
    if (kind == Kind.STEPS) {
      for (int m = 0; m < times.length; m++) {
        Restart restart = experiment.restarts().get(m);
        Run step =
            Run.at(new double[] {times[m]}, columns)
                .from(restart.time(), complete(set, restart.state()));
        set.simulate(context.applyTo(step), sink).orThrow();
      }
      return new Prediction(solved, notes);
    }
    Run run = Run.at(times, columns);
    if (kind == Kind.DISTURBANCE) {
      Settling.Point point = equilibrium(treatment, values, explain ? notes : null, context);
      double[] state = set.start();
      for (int i = 0; i < state.length; i++) {
        String name = set.coordinates().get(i).name();
        state[i] =
            settings.containsKey(name) || settings.containsKey(Rewriting.family(name))
                ? state[i]
                : point.value(name);
      }
      run = run.from(0, state);
    }
    notes.addAll(set.simulate(context.applyTo(run), sink).orThrow().notes());
    return new Prediction(solved, notes);
  }

  /** What an experiment never measures must be absent from it. */
  private static double[] complete(Model set, double[] measured) {
    double[] state = measured.clone();
    for (int i = 0; i < state.length; i++) {
      if (Double.isNaN(state[i])) {
        if (set.start()[i] != 0) {
          throw ForagerException.usage(
              "The option 'ahead' needs '"
                  + set.coordinates().get(i).name()
                  + "' measured in every experiment in which it is present.");
        }
        state[i] = 0;
      }
    }
    return state;
  }

  private Setup setup(Treatment treatment) {
    return setups.computeIfAbsent(
        treatment,
        absent -> {
          Map<String, Integer> estimates = new LinkedHashMap<>();
          // Those of some experiments come after the shared ones, and so replace them.
          for (int i = 0; i < unknowns.size(); i++) {
            EstimatedValue unknown = unknowns.get(i);
            if (unknown.holdsIn(treatment) && !treatments.fixes(treatment, unknown.target())) {
              estimates.put(unknown.target(), i);
            }
          }
          return new Setup(treatments.model(treatment), treatments.values(treatment), estimates);
        });
  }

  /** Everything that is set for an experiment. */
  private Map<String, Double> settings(Treatment treatment, double[] values) {
    Map<String, Double> settings = new LinkedHashMap<>();
    IntStream.range(0, conditions.size())
        .forEach(c -> settings.put(conditions.get(c), treatment.settings().get(c)));
    Setup setup = setup(treatment);
    settings.putAll(setup.given());
    setup.estimates().forEach((name, index) -> settings.put(name, values[index]));
    return settings;
  }

  private Settling settling(Treatment treatment, double[] values) {
    boolean before = kind == Kind.DISTURBANCE;
    Settling set =
        settlings.computeIfAbsent(
            treatment.labels(),
            absent ->
                Settling.of(
                    before ? model : setup(treatment).model(), before ? List.of() : conditions));
    Map<String, Double> settings =
        before ? undisturbed(treatment, values) : settings(treatment, values);
    for (Map.Entry<String, Double> setting : settings.entrySet()) {
      set = set.with(setting.getKey(), setting.getValue());
    }
    return set;
  }

  /**
   * Before an experiment begins, only the shared estimates of parameters hold, and its absences.
   */
  private Map<String, Double> undisturbed(Treatment treatment, double[] values) {
    List<String> variables = model.coordinates().stream().map(Coordinate::name).toList();
    Map<String, Double> settings = new LinkedHashMap<>();
    for (int i = 0; i < unknowns.size(); i++) {
      if (unknowns.get(i).treatments().isEmpty() && !variables.contains(unknowns.get(i).target())) {
        settings.put(unknowns.get(i).target(), values[i]);
      }
    }
    settings.putAll(treatments.absences(treatment));
    return settings;
  }

  private Settling.Point equilibrium(
      Treatment treatment, double[] values, @Nullable List<String> notes, Context context) {
    Settling set = settling(treatment, values);
    Settling.Point point =
        Optional.ofNullable(nearby.get(treatment))
            .flatMap(state -> set.beside(state, context))
            .or(() -> set.solve(context))
            .orElseThrow(
                () ->
                    ForagerException.numerics(
                        "fit-failed",
                        "No equilibrium was found.",
                        model.system().symbol().place()));
    if (notes != null) {
      if (kind == Kind.EQUILIBRIUM) {
        notes.addAll(set.notes());
      }
      if (point.equilibrium().stability() == Stability.UNSTABLE) {
        notes.add("Some of the fitted equilibria are unstable: a run would not settle at them.");
      }
    }
    return point;
  }
}
