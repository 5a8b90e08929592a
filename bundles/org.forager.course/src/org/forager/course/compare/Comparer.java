package org.forager.course.compare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Role;
import org.forager.core.system.Variable;
import org.forager.course.compare.Comparison.Verdict;
import org.forager.dsl.Reading;

/** The steps of a comparison: the variables, the rates as written, then with parameters varied. */
final class Comparer {
  private static final double LARGEST = 2e6;
  private static final int MOST_DIAGNOSED = 20;
  private static final int MOST_LISTED = 8;

  private final ModelPair pairing;
  private final ExpandedModel mine;
  private final ExpandedModel reference;
  private final double size;
  private final List<Difference> differences = new ArrayList<>();
  private final Set<String> doubts = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private int points;

  private Comparer(ExpandedModel mine, ExpandedModel reference, UnitBridge units, double size) {
    this.mine = mine;
    this.reference = reference;
    this.size = size;
    pairing = VariableMatching.pair(mine, reference, units);
  }

  static Comparison compare(Reading mine, Reading reference) {
    EquationSystem theirs = reference.orThrow();
    EquationSystem own = mine.orThrow();
    UnitBridge units = new UnitBridge(mine, reference);
    double clock = units.factor(own.timeUnit(), theirs.timeUnit());
    if (own.discrete() != theirs.discrete()
        || Double.isNaN(clock)
        || (own.discrete() && clock != 1)) {
      String text = "Your time " + time(own) + ", but the reference's " + time(theirs) + ".";
      return new Comparison(
          Verdict.DIFFERENT,
          List.of(new Difference("", "", MistakeKind.KIND_OF_TIME, text, own.symbol().place())),
          List.of(),
          0);
    }
    Optional<Difference> cells = TransferSlips.cells(own, theirs);
    if (cells.isPresent()) {
      return new Comparison(Verdict.DIFFERENT, List.of(cells.get()), List.of(), 0);
    }
    double size = 1 + ExpandedModel.size(own) + ExpandedModel.size(theirs);
    if (size > LARGEST) {
      return Comparison.undecided(
          "With their sets written out, the models have more than "
              + Numbers.exact(LARGEST)
              + " operations. Compare them with smaller sets.");
    }
    ExpandedModel a = new ExpandedModel(mine, false);
    ExpandedModel b = new ExpandedModel(reference, false);
    Comparison direct = new Comparer(a, b, units, size).run();
    if (direct.same()
        || (a.fast.isEmpty() && b.fast.isEmpty())
        || has(direct, MistakeKind.KIND_OF_VARIABLE)) {
      return direct;
    }
    // Of a fast resource only the equilibrium counts, and other rates or a formula may give it too.
    if (a.remembers() || b.remembers()) {
      boolean onlyFast =
          direct.differences().stream()
              .allMatch(
                  each ->
                      a.fast.containsKey(each.variable()) || b.fast.containsKey(each.variable()));
      return !onlyFast
          ? direct
          : new Comparison(
              Verdict.UNDECIDED,
              direct.differences(),
              List.of(
                  "The rates of a fast resource differ. Beside delays or patches, Forager cannot tell whether its equilibrium does."),
              direct.points());
    }
    Comparison settled =
        new Comparer(new ExpandedModel(mine, true), new ExpandedModel(reference, true), units, size)
            .run();
    return settled.verdict() != Verdict.DIFFERENT
            || has(direct, MistakeKind.MISSING_VARIABLE)
            || has(direct, MistakeKind.EXTRA_VARIABLE)
        ? settled
        : direct;
  }

  private static boolean has(Comparison comparison, MistakeKind slip) {
    return comparison.differences().stream().anyMatch(each -> each.slip() == slip);
  }

  private static String time(EquationSystem system) {
    return system.discrete()
        ? ("goes in steps " + (system.timeUnit().isEmpty() ? "" : "of one " + system.timeUnit()))
            .strip()
        : "is continuous";
  }

  private Comparison run() {
    variables();
    ParameterMatching parameters = new ParameterMatching(pairing);
    SampledPair trial = trial(parameters.switched());
    if (!trial.agrees()) {
      List<Difference> values = parameters.mendValues(trial);
      differences.addAll(values);
      report(values.isEmpty() ? trial : trial(parameters.switched()), "");
    } else if (differences.isEmpty()) {
      vary(parameters);
    }
    if (pairing.laws.isEmpty() && differences.isEmpty()) {
      doubts.add("Neither model has a variable.");
    }
    List<StartingValue> starts = StartComparison.of(pairing);
    note(starts);
    Verdict verdict =
        !differences.isEmpty()
            ? Verdict.DIFFERENT
            : doubts.isEmpty() ? Verdict.SAME : Verdict.UNDECIDED;
    notes.addAll(0, doubts);
    return new Comparison(verdict, differences, notes, points, starts);
  }

  private SampledPair trial(Collection<String> varied) {
    SampledPair trial = new SampledPair(pairing, varied, size);
    points += trial.points;
    doubts.clear();
    doubts.addAll(trial.doubts);
    return trial;
  }

  private void report(SampledPair trial, String remark) {
    List<Difference> found = new ArrayList<>();
    trial.failed.keySet().stream()
        .limit(MOST_DIAGNOSED)
        .forEach(law -> found.addAll(trial.diagnose(law)));
    TransferSlips transfers = new TransferSlips(pairing);
    if (!differences.isEmpty() || !found.stream().allMatch(transfers::onlyFollows)) {
      found.removeIf(transfers::onlyFollows);
    }
    trial.events.forEach(each -> found.add(ChanceSlips.ofEvent(pairing, each)));
    for (Difference each : found) {
      Difference told = remark.isEmpty() ? each : coincidence(each, remark);
      if (differences.stream().noneMatch(earlier -> earlier.text().equals(told.text()))) {
        differences.add(told);
      }
    }
    if (trial.failed.size() > MOST_DIAGNOSED) {
      notes.add(
          "The rates of " + (trial.failed.size() - MOST_DIAGNOSED) + " more variables differ too.");
    }
  }

  /** Where the values hid a difference, the form is right, and some parameter is out of place. */
  private static Difference coincidence(Difference found, String remark) {
    boolean misplaced =
        EnumSet.of(
                MistakeKind.PARAMETER_VALUE, MistakeKind.FUNCTIONAL_RESPONSE, MistakeKind.FORMULA)
            .contains(found.slip());
    String text =
        misplaced
            ? "The rate of "
                + found.variable()
                + " does not follow the parameters as it does in the reference."
            : found.text();
    return new Difference(
        found.variable(),
        found.process(),
        misplaced ? MistakeKind.PARAMETER_USE : found.slip(),
        text + remark,
        found.place(),
        found.cause());
  }

  /** The models agree as written; that must not be a coincidence of their values. */
  private void vary(ParameterMatching parameters) {
    parameters.tieRenamed();
    List<String> varied = new ArrayList<>(parameters.shared());
    Set<String> held = new LinkedHashSet<>(parameters.loose(reference, reference.used()));
    held.addAll(parameters.loose(mine, mine.used()));
    Set<String> before = new LinkedHashSet<>(doubts);
    while (varied.size() > parameters.switched().size()) {
      SampledPair trial = trial(varied);
      if (trial.agrees()) {
        break;
      }
      Set<String> used = new HashSet<>();
      trial
          .failed
          .keySet()
          .forEach(
              law -> {
                used.addAll(reference.uses(law.reference()));
                mine.uses(law.mine())
                    .forEach(name -> used.add(pairing.tied.getOrDefault(name, "")));
              });
      List<String> culprits =
          varied.stream()
              .filter(name -> used.contains(name) || !trial.events.isEmpty())
              .limit(100)
              .filter(name -> parameters.breaks(name, trial.failed.keySet()))
              .toList();
      if (culprits.isEmpty()
          || !trial.events.isEmpty()
          || !trial.failed.keySet().stream().allMatch(parameters::otherwiseDescribed)) {
        report(
            trial,
            " The models agree at the values written, but not when "
                + (culprits.isEmpty()
                    ? "parameters change."
                    : listed(culprits, " or ") + " changes."));
        return;
      }
      varied.removeAll(culprits);
      held.addAll(culprits);
    }
    doubts.addAll(before);
    if (!held.isEmpty()) {
      notes.add(
          "The models do not share the meaning of "
              + listed(held, ", ")
              + ", so only the written values were tried.");
    }
  }

  private void variables() {
    List<String> renamed = new ArrayList<>();
    pairing.variables.forEach(
        (name, other) -> {
          Variable own = mine.variable(name);
          Variable theirs = reference.variable(other);
          if (!name.equals(other)) {
            renamed.add(name + " for " + other);
          }
          if (!kind(own).equals(kind(theirs))) {
            differences.add(
                new Difference(
                    other,
                    "",
                    MistakeKind.KIND_OF_VARIABLE,
                    "Your "
                        + name
                        + " is "
                        + kind(own)
                        + ", but the reference's is "
                        + kind(theirs)
                        + ".",
                    own.symbol().place()));
          } else if (Double.isNaN(
              pairing.units.factor(own.symbol().unit(), theirs.symbol().unit()))) {
            differences.add(
                new Difference(
                    other,
                    "",
                    MistakeKind.UNIT,
                    "Your "
                        + name
                        + " is in "
                        + own.symbol().unit()
                        + ", which does not convert to the reference's "
                        + theirs.symbol().unit()
                        + ".",
                    own.symbol().place()));
          }
        });
    if (!renamed.isEmpty()) {
      notes.add("Your names were matched to the reference's: " + listed(renamed, ", ") + ".");
    }
    for (Variable variable : unpaired(reference, new HashSet<>(pairing.variables.values()))) {
      String name = variable.name();
      Place place = mine.system.find(name).map(each -> each.symbol().place()).orElse(Place.NOWHERE);
      differences.add(
          new Difference(
              name,
              "",
              MistakeKind.MISSING_VARIABLE,
              place.equals(Place.NOWHERE)
                  ? "The reference has the variable " + name + ", and your model has none like it."
                  : "In the reference "
                      + name
                      + " has a rate of its own, and in your model it has none.",
              place));
    }
    for (Variable variable : unpaired(mine, pairing.variables.keySet())) {
      differences.add(
          new Difference(
              variable.name(),
              "",
              MistakeKind.EXTRA_VARIABLE,
              "Your model has the variable "
                  + variable.name()
                  + ", and the reference has none like it.",
              variable.symbol().place()));
    }
  }

  /** One level of a resource may be left out, since it is what the others leave. */
  private static List<Variable> unpaired(ExpandedModel side, Set<String> paired) {
    Map<String, List<Variable>> byOwner =
        side.variables.values().stream()
            .filter(each -> !paired.contains(each.name()))
            .collect(
                Collectors.groupingBy(Variable::owner, LinkedHashMap::new, Collectors.toList()));
    return byOwner.values().stream()
        .filter(group -> group.size() > 1 || group.getFirst().role() != Role.LEVEL)
        .flatMap(List::stream)
        .limit(MOST_DIAGNOSED)
        .toList();
  }

  private static String kind(Variable variable) {
    return variable.role() == Role.PATCHES
        ? "in patches"
        : variable.fast() ? "fast" : "an ordinary variable";
  }

  private void note(List<StartingValue> starts) {
    List<String> others =
        starts.stream().filter(each -> !each.agrees()).map(StartingValue::own).toList();
    if (!others.isEmpty()) {
      notes.add(
          "The starting values of "
              + listed(others, ", ")
              + " are not the reference's. They are no part of the dynamics.");
    }
  }

  private static String listed(Collection<String> names, String between) {
    return names.stream().limit(MOST_LISTED).collect(Collectors.joining(between))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
  }
}
