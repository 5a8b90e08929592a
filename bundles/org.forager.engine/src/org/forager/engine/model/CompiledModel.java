package org.forager.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.forager.core.expr.Expr;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.model.Run;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Scenario;
import org.forager.engine.history.HistoryPlan;
import org.forager.engine.jump.JumpNetwork;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.lowering.NameSlot.Element;
import org.forager.engine.program.Program;
import org.forager.engine.run.RunParameters;
import org.forager.engine.run.Simulation;
import org.jspecify.annotations.Nullable;

/** A {@link Program} and the values that have been set. The rest are computed when first needed. */
public final class CompiledModel implements Model {
  private final CompilationCache family;
  private final Program program;
  private final String scenario;
  private final List<ValueOverride> ofScenario;
  private final List<ValueOverride> own;
  private final Sampling sampling;
  private final Prepared prepared;
  private volatile double @Nullable [] parameters;

  /** What is worked out once for all seeds. */
  private static final class Prepared {
    private volatile double @Nullable [] parameters;
    private volatile @Nullable JumpNetwork jumps;
  }

  private CompiledModel(
      CompilationCache family,
      Program program,
      String scenario,
      List<ValueOverride> ofScenario,
      List<ValueOverride> own,
      Sampling sampling,
      Prepared prepared) {
    this.sampling = sampling;
    this.prepared = prepared;
    this.family = family;
    this.program = program;
    this.scenario = scenario;
    this.ofScenario = ofScenario;
    this.own = own;
  }

  public static Model of(EquationSystem system) {
    CompilationCache family = new CompilationCache(system);
    return new CompiledModel(
        family,
        family.written(),
        Scenario.BASE,
        List.of(),
        List.of(),
        Sampling.DEFAULT,
        new Prepared());
  }

  /**
   * Finds the sizes that the settings give, and then the settings' places; drops those with none.
   */
  private CompiledModel assemble(
      CompilationCache family, String scenario, List<ValueOverride> own) {
    List<ValueOverride> sizing = placed(own, family.written());
    List<ValueOverride> ofScenario = family.scenario(scenario, sizing);
    Program program = family.program(Stream.concat(ofScenario.stream(), sizing.stream()).toList());
    return new CompiledModel(
        family,
        program,
        scenario,
        placed(ofScenario, program),
        placed(own, program),
        sampling,
        new Prepared());
  }

  private static List<ValueOverride> placed(List<ValueOverride> settings, Program program) {
    List<ValueOverride> placed = new ArrayList<>();
    for (ValueOverride setting : settings) {
      ValueOverride found = ValueOverride.find(program.layout(), setting.name(), setting.value());
      if (found != null) {
        placed.add(found);
      }
    }
    return placed;
  }

  private double[] given() {
    double[] given = new double[program.layout().values()];
    Arrays.fill(given, Double.NaN);
    for (ValueOverride setting : ofScenario) {
      setting.write(given);
    }
    for (ValueOverride setting : own) {
      setting.write(given);
    }
    return given;
  }

  private double[] parameters() {
    double[] values = parameters;
    if (values == null) {
      values = prepared.parameters;
      if (values == null) {
        values = program.parameters(given());
        Sampling.chooseNoiseStep(program, values);
        prepared.parameters = values;
      }
      values = sampling.seeded(program, values);
      parameters = values;
    }
    return values;
  }

  /** Null unless individuals are counted. */
  private @Nullable JumpNetwork jumps() {
    if (prepared.jumps == null && Double.isFinite(sampling.individuals())) {
      prepared.jumps = new JumpNetwork(program, parameters(), sampling.individuals());
    }
    return prepared.jumps;
  }

  @Override
  public EquationSystem system() {
    return program.system();
  }

  @Override
  public List<String> settable() {
    return ValueOverride.settable(program.layout());
  }

  @Override
  public double value(String name) {
    Element element = program.layout().element(name);
    if (element == null || element.entry().given() < 0) {
      throw ValueOverride.unknown(program.layout(), name);
    }
    double value = parameters()[element.entry().given() + element.position()];
    boolean steadyPatches = Double.isNaN(value) && element.entry().sort() == NameSlot.Sort.PATCHES;
    return steadyPatches ? rates().value(name, 0, start()) : value;
  }

  @Override
  public double evaluate(Expr formula) {
    return formula instanceof Expr.Num num ? num.value() : program.evaluate(formula, parameters());
  }

  @Override
  public Model with(String name, double value) {
    ValueOverride setting = ValueOverride.of(program.layout(), name, value);
    List<ValueOverride> more = new ArrayList<>(own.size() + 1);
    for (ValueOverride earlier : own) {
      if (!setting.hides(earlier)) {
        more.add(earlier);
      }
    }
    more.add(setting);
    return program.isStructural(setting.entry().name())
        ? assemble(family, scenario, more)
        : new CompiledModel(family, program, scenario, ofScenario, more, sampling, new Prepared());
  }

  @Override
  public Model withSeed(long seed) {
    Sampling other = new Sampling(seed, sampling.individuals());
    return new CompiledModel(family, program, scenario, ofScenario, own, other, prepared);
  }

  @Override
  public Model withIndividuals(double individuals) {
    Sampling other = new Sampling(sampling.seed(), individuals);
    return new CompiledModel(family, program, scenario, ofScenario, own, other, new Prepared());
  }

  @Override
  public Model withScenario(String name) {
    return assemble(family, name, own);
  }

  @Override
  public Map<String, Double> settings() {
    Map<String, Double> settings = new LinkedHashMap<>();
    for (List<ValueOverride> some : List.of(ofScenario, own)) {
      for (ValueOverride setting : some) {
        // Applied in this order, they give the same model again.
        settings.remove(setting.name());
        settings.put(setting.name(), setting.value());
      }
    }
    return Collections.unmodifiableMap(settings);
  }

  @Override
  public Model rebuilt(EquationSystem edited) {
    CompilationCache other = new CompilationCache(edited);
    return other.find(scenario).isPresent()
        ? assemble(other, scenario, own)
        : assemble(other, Scenario.BASE, Stream.concat(ofScenario.stream(), own.stream()).toList());
  }

  @Override
  public List<Coordinate> coordinates() {
    return program.columns().coordinates();
  }

  @Override
  public double[] start() {
    return StartingValues.of(program.layout(), parameters());
  }

  @Override
  public List<String> columns() {
    return program.columns().defaults();
  }

  @Override
  public boolean isColumn(String name) {
    return program.columns().find(name) != null;
  }

  @Override
  public String unit(String name) {
    return program.columns().unit(name);
  }

  @Override
  public Rates rates() {
    return new CompiledRates(program, parameters());
  }

  @Override
  public Run.End simulate(Run run, Run.Sink sink) {
    double[] state = run.state();
    if (state != null && state.length != program.coordinates()) {
      throw new IllegalArgumentException(
          "The model has " + program.coordinates() + " coordinates, not " + state.length);
    }
    JumpNetwork jumps = jumps();
    if (program.past().lags().stream().anyMatch(HistoryPlan.Lag::averaged)) {
      return simulateWithHazards(run, sink);
    }
    RunParameters values = new RunParameters(program, parameters(), this::given, sampling.seed());
    return Simulation.of(values, jumps, run, state == null ? start() : state, sink).solve();
  }

  /** Runs {@link EquationSystem#withHazards}, whose further coordinates start at 0. */
  private Run.End simulateWithHazards(Run run, Run.Sink sink) {
    Model running = assemble(family.withHazards(), scenario, own);
    double[] state = run.state();
    Run.End end =
        running.simulate(
            state == null
                ? run
                : run.from(run.start(), Arrays.copyOf(state, running.coordinates().size())),
            sink);
    return new Run.End(
        end.solver(),
        end.steps(),
        end.time(),
        Arrays.copyOf(end.state(), program.coordinates()),
        end.failure(),
        end.remarks());
  }
}
