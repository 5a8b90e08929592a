package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.forager.analysis.display.Words;
import org.forager.analysis.fit.Experiment.Treatment;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.analysis.Arguments;
import org.forager.core.model.Model;
import org.forager.core.system.Scenario;

/**
 * What the label of an experiment does to the model: it chooses the scenario of that name, and the
 * values that the options give to {@code NAME@LABEL}.
 */
final class Treatments {
  static final String AT = "@";

  private final Model model;
  private final Observations data;
  private final List<Treatment> all;
  private final List<GivenValue> given = new ArrayList<>();

  private record GivenValue(String name, Predicate<Treatment> where, double value) {}

  Treatments(Model model, Observations data, Arguments arguments) {
    this.model = model;
    this.data = data;
    this.all = data.experiments().stream().map(Experiment::treatment).toList();
    arguments
        .settings("given")
        .forEach(
            (item, value) -> {
              String[] parts = item.split(AT, 2);
              if (parts.length < 2) {
                throw ForagerException.usage(
                    "The option 'given' needs NAME@LABEL=VALUE, not '"
                        + item
                        + "'. For every experiment, use 'set'.");
              }
              // Refuses a name that the model cannot set.
              model.with(parts[0].strip(), value);
              given.add(new GivenValue(parts[0].strip(), labelled(parts[1].strip()), value));
            });
  }

  private Predicate<Treatment> labelled(String label) {
    Predicate<Treatment> test =
        one -> one.tags().contains(label) || String.join("/", one.tags()).equals(label);
    if (all.stream().noneMatch(test)) {
      List<String> known =
          Stream.concat(
                  data.design().factors().stream(),
                  all.stream().flatMap(one -> one.tags().stream()))
              .distinct()
              .toList();
      throw ForagerException.usage(
          "No experiment has the label '"
              + label
              + "'."
              + (known.isEmpty()
                  ? " Name its column in the option 'conditions'."
                  : Spelling.hint(label, known)));
    }
    return test;
  }

  /**
   * The groups of experiments that each get their own estimate of a name, by that estimate's name.
   *
   * @param by a label, a column of the conditions, or an empty string for every experiment
   */
  Map<String, List<Treatment>> groups(String name, String by) {
    if (data.design().factors().isEmpty()) {
      throw ForagerException.usage(
          "'"
              + name
              + "' can differ between experiments only if the option 'conditions' names a column that tells them apart.");
    }
    int factor = data.design().factors().indexOf(by);
    Predicate<Treatment> wanted = by.isEmpty() || factor >= 0 ? one -> true : labelled(by);
    Map<String, List<Treatment>> groups = new LinkedHashMap<>();
    for (Treatment one : all) {
      if (wanted.test(one) && !fixes(one, name)) {
        String own =
            String.join("/", one.tags())
                + (one.alone().isEmpty() || one.alone().equals(name) ? "" : "/" + one.alone());
        String label = by.isEmpty() ? own : factor >= 0 ? one.tags().get(factor) : by;
        groups.computeIfAbsent(name + AT + label, absent -> new ArrayList<>()).add(one);
      }
    }
    return groups;
  }

  /** Whether every experiment has an estimate of its own for a name, or a fixed value. */
  boolean covered(String name, Collection<EstimatedValue> own) {
    List<EstimatedValue> same = own.stream().filter(one -> one.target().equals(name)).toList();
    return !same.isEmpty()
        && all.stream()
            .allMatch(
                one -> fixes(one, name) || same.stream().anyMatch(value -> value.holdsIn(one)));
  }

  /** The model for an experiment, before its conditions and the estimates are set. */
  Model model(Treatment treatment) {
    return scenario(treatment).map(one -> model.withScenario(one.symbol().name())).orElse(model);
  }

  private Optional<Scenario> scenario(Treatment treatment) {
    return model.system().scenarios().stream()
        .filter(
            one ->
                treatment.labels().stream()
                    .anyMatch(label -> key(label).equals(key(one.symbol().name()))))
        .reduce(
            (one, other) -> {
              throw ForagerException.usage(
                  "The labels of one experiment name two scenarios, '"
                      + one.symbol().name()
                      + "' and '"
                      + other.symbol().name()
                      + "'. Only one can hold.");
            });
  }

  private static String key(String label) {
    return label.replaceAll("[ _-]", "").toLowerCase(Locale.ROOT);
  }

  /** A 0 for each consumer that the option 'alone' leaves out. */
  Map<String, Double> absences(Treatment treatment) {
    Map<String, Double> values = new LinkedHashMap<>();
    if (!treatment.alone().isEmpty()) {
      consumers().stream()
          .filter(name -> !name.equals(treatment.alone()))
          .forEach(name -> values.put(name, 0.0));
    }
    return values;
  }

  /** The values that its labels set, by the options 'alone' and 'given'. */
  Map<String, Double> values(Treatment treatment) {
    Map<String, Double> values = absences(treatment);
    given.stream()
        .filter(one -> one.where().test(treatment))
        .forEach(one -> values.put(one.name(), one.value()));
    return values;
  }

  private List<String> consumers() {
    return data.columns().stream().filter(name -> Rewriting.isConsumer(model, name)).toList();
  }

  /** Whether an experiment's labels set a name, so that no estimate holds there. */
  boolean fixes(Treatment treatment, String name) {
    Map<String, Double> values = values(treatment);
    return values.containsKey(name)
        || values.containsKey(Rewriting.family(name))
        || scenario(treatment)
            .filter(
                one ->
                    setBy(one).stream()
                        .anyMatch(set -> set.equals(name) || set.equals(Rewriting.family(name))))
            .isPresent();
  }

  private Set<String> setBy(Scenario scenario) {
    Set<String> names =
        new HashSet<>(model.withScenario(scenario.symbol().name()).settings().keySet());
    // What the option 'set' gives wins over any scenario.
    names.removeAll(model.withScenario(Scenario.BASE).settings().keySet());
    return names;
  }

  /** Tells what the labels did, and warns where they did less than may be thought. */
  void tell(List<EstimatedValue> unknowns, boolean restarted, FitRemarks remarks) {
    List<String> scenarios =
        all.stream()
            .flatMap(one -> scenario(one).stream())
            .map(one -> one.symbol().name())
            .distinct()
            .toList();
    if (!scenarios.isEmpty()) {
      remarks.note(
          "Each experiment with one of these labels runs under the scenario of that name: "
              + Words.list(scenarios)
              + ".");
    }
    boolean alike =
        scenarios.isEmpty()
            && given.isEmpty()
            && unknowns.stream().allMatch(one -> one.treatments().isEmpty())
            && all.stream().allMatch(one -> one.alone().isEmpty());
    if (alike
        && !restarted
        && all.stream().map(Treatment::settings).distinct().count() < all.size()) {
      remarks.warn(
          "Nothing in the model depends on "
              + Words.list(data.design().labels())
              + ", so its experiments are fitted as replicates. Say what differs with the option 'each', 'given' or 'alone', or with scenarios named after the labels.");
    }
    for (String consumer : data.design().labels().isEmpty() ? List.<String>of() : consumers()) {
      for (int e = 0; e < all.size(); e++) {
        int experiment = e;
        if (!fixes(all.get(e), consumer)
            && !data.conditions().contains(consumer)
            && model.value(consumer) != 0
            && data.replicates().stream()
                .noneMatch(
                    one ->
                        one.experiment() == experiment
                            && data.columns().get(one.column()).equals(consumer))) {
          String label = String.join("/", all.get(e).tags());
          remarks.warn(
              consumer
                  + " is not measured in '"
                  + label
                  + "', but is taken to be present. If it was absent, add "
                  + consumer
                  + AT
                  + label
                  + "=0 to the option 'given'.");
          break;
        }
      }
    }
  }
}
