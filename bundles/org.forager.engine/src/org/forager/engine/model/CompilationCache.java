package org.forager.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.Workers;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Assignment;
import org.forager.core.system.Constants;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Scenario;
import org.forager.engine.history.HistoryPlan;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.program.Program;
import org.jspecify.annotations.Nullable;

/** A model as it is written, and its latest few compilations for other sizes of its sets. */
final class CompilationCache {
  private static final int KEPT = 4;

  private final Program written;
  private @Nullable CompilationCache withHazards;
  private final Map<List<Object>, Program> resized = new LinkedHashMap<>();

  CompilationCache(EquationSystem system) {
    written = compile(system);
  }

  /**
   * Chains of definitions are lowered by recursion, which the caller's stack may be too small for.
   */
  private static Program compile(EquationSystem system) {
    try {
      return CompletableFuture.supplyAsync(
              () -> new Program(system), work -> Workers.thread(work).start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  Program written() {
    return written;
  }

  /** That of {@link EquationSystem#withHazards}. */
  synchronized CompilationCache withHazards() {
    if (withHazards == null) {
      CompilationCache made = new CompilationCache(written.system().withHazards());
      if (made.written.past().lags().stream().anyMatch(HistoryPlan.Lag::averaged)) {
        throw ForagerException.usage(
            "Only the survival through a stage can be averaged over a lag.");
      }
      withHazards = made;
    }
    return withHazards;
  }

  /** The program for the structural ones among the settings. */
  synchronized Program program(List<ValueOverride> settings) {
    List<ValueOverride> structural =
        settings.stream().filter(setting -> written.isStructural(setting.entry().name())).toList();
    if (structural.isEmpty()) {
      return written;
    }
    List<Object> key = new ArrayList<>();
    structural.forEach(setting -> key.addAll(List.of(setting.name(), setting.value())));
    Program program = resized.remove(key);
    if (program == null) {
      EquationSystem system = written.system();
      for (ValueOverride setting : structural) {
        system = setting.writtenInto(system);
      }
      program = compile(system);
    }
    resized.put(key, program);
    if (resized.size() > KEPT) {
      resized.remove(resized.keySet().iterator().next());
    }
    return program;
  }

  /** What a scenario sets, for the sizes that it and the {@code later} settings give. */
  List<ValueOverride> scenario(String name, List<ValueOverride> later) {
    if (name.equals(Scenario.BASE) && find(name).isEmpty()) {
      return List.of();
    }
    Scenario scenario =
        find(name)
            .orElseThrow(
                () -> {
                  List<String> names = new ArrayList<>(List.of(Scenario.BASE));
                  written.system().scenarios().forEach(other -> names.add(other.symbol().name()));
                  return ForagerException.usage(
                      "The model has no scenario '" + name + "'." + Spelling.hint(name, names));
                });
    List<ValueOverride> settings = settings(scenario, true, written);
    Program sized = program(Stream.concat(settings.stream(), later.stream()).toList());
    settings.addAll(settings(scenario, false, sized));
    return settings;
  }

  Optional<Scenario> find(String name) {
    return written.system().scenarios().stream()
        .filter(scenario -> scenario.symbol().name().equals(name))
        .findFirst();
  }

  private List<ValueOverride> settings(Scenario scenario, boolean structural, Program program) {
    Constants constants = new Constants(program.system());
    double[] unset = new double[program.layout().values()];
    Arrays.fill(unset, Double.NaN);
    double[] parameters = program.parameters(unset);
    List<ValueOverride> settings = new ArrayList<>();
    for (Assignment assignment : scenario.assignments()) {
      NameSlot entry = program.layout().find(assignment.target().name());
      if (entry == null || written.isStructural(entry.name()) != structural) {
        continue;
      }
      for (Map<String, Integer> indices : constants.combinations(assignment.over(), Map.of())) {
        double[] at =
            assignment.target().subscripts().stream()
                .mapToDouble(index -> constants.value(index, indices))
                .toArray();
        String name = constants.element(entry.symbol(), at);
        double value = constants.value(assignment.value(), indices);
        if (Double.isNaN(value)) {
          // Constants reads parameters alone; the formula may also use lets of them.
          value = program.evaluate(bound(assignment.value(), indices), parameters);
        }
        if (Double.isNaN(value)) {
          throw ForagerException.model(
              "not-a-number",
              "The scenario's value for '" + name + "' is not a number.",
              assignment.place());
        }
        settings.add(ValueOverride.of(program.layout(), name, value));
      }
    }
    return settings;
  }

  private static Expr bound(Expr formula, Map<String, Integer> indices) {
    return Exprs.rewrite(
        formula,
        part -> {
          Integer member = part instanceof Expr.Index index ? indices.get(index.name()) : null;
          return member == null ? part : Exprs.num(member);
        });
  }
}
