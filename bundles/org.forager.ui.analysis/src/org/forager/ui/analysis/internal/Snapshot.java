package org.forager.ui.analysis.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.model.Model;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.SavedAnalysis;
import org.forager.core.system.Scenario;
import org.forager.engine.Engine;
import org.jspecify.annotations.Nullable;

/**
 * One text, compiled, with one scenario and one position of the sliders.
 *
 * @param written the model as the text has it
 * @param rest the model with the scenario, to which sliders are reset
 * @param present the model with the scenario and the sliders
 * @param dropped sliders that the text has overruled, or whose names it has lost
 * @param refused why some sliders could not be applied
 */
public record Snapshot(
    EquationSystem system,
    String scenario,
    Values written,
    Values rest,
    Values present,
    List<Knob> knobs,
    Set<String> dropped,
    List<Message> refused) {

  /** Takes over from {@code before} whatever has not changed. */
  static Snapshot of(
      @Nullable Snapshot before, EquationSystem system, String wanted, Map<String, Double> values) {
    boolean sameText = before != null && before.system.equals(system);
    Model written = before != null && sameText ? before.written.model() : Engine.compile(system);
    String scenario =
        system.scenarios().stream().anyMatch(one -> one.symbol().name().equals(wanted))
            ? wanted
            : Scenario.BASE;
    boolean sameRest = before != null && sameText && before.scenario.equals(scenario);
    Model rest = before != null && sameRest ? before.rest.model() : withScenario(written, scenario);
    Set<String> dropped = new HashSet<>();
    if (before != null && !sameText) {
      // A number that was just typed must not be hidden by its slider.
      values.keySet().stream()
          .filter(
              name ->
                  Double.compare(
                          Values.value(before.written.model(), name), Values.value(written, name))
                      != 0)
          .forEach(dropped::add);
    }
    List<Message> refused = new ArrayList<>();
    Set<String> structural = system.structuralParameters();
    Model sized = apply(rest, values, structural::contains, dropped, refused);
    boolean sameSizes =
        before != null
            && sameRest
            && structural.stream()
                .allMatch(
                    name ->
                        Double.compare(
                                Values.value(before.model(), name), Values.value(sized, name))
                            == 0);
    List<Knob> knobs = before != null && sameSizes ? before.knobs : Knob.all(sized);
    Set<String> unknown = new HashSet<>(values.keySet());
    sized.settable().forEach(unknown::remove);
    knobs.forEach(knob -> unknown.remove(knob.name()));
    dropped.addAll(unknown);
    Model model = apply(sized, values, name -> !structural.contains(name), dropped, refused);
    Values inText = before != null && sameSizes ? before.written : Values.of(written, knobs);
    Values atRest = before != null && sameSizes ? before.rest : Values.of(rest, knobs);
    return new Snapshot(
        system, scenario, inText, atRest, Values.of(model, knobs), knobs, dropped, refused);
  }

  private static Model withScenario(Model written, String scenario) {
    return scenario.equals(Scenario.BASE) ? written : written.withScenario(scenario);
  }

  private static Model apply(
      Model start,
      Map<String, Double> values,
      Predicate<String> chosen,
      Set<String> dropped,
      List<Message> refused) {
    Model model = start;
    for (Map.Entry<String, Double> value : values.entrySet()) {
      if (chosen.test(value.getKey()) && !dropped.contains(value.getKey())) {
        try {
          model = model.with(value.getKey(), value.getValue());
        } catch (ForagerException e) {
          refused.addAll(e.messages());
        }
      }
    }
    return model;
  }

  public Model model() {
    return present.model();
  }

  public Optional<SavedAnalysis> saved(String name) {
    return system.analyses().stream().filter(one -> one.symbol().name().equals(name)).findFirst();
  }
}
