package org.forager.course.compare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.forager.core.Numbers;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;

/** Decides which parameters of two models are the same ones, and so are varied together. */
final class ParameterMatching {
  private static final int POINTS = 6;
  private static final int MOST_TRIED = 200;

  private final ModelPair pairing;
  private final ExpandedModel mine;
  private final ExpandedModel reference;

  /** Namesakes whose values differ: a slip, or two meanings of one name. */
  private final List<String> unequal = new ArrayList<>();

  /** Ties the namesakes of equal value, and the renamed parameters that events change. */
  ParameterMatching(ModelPair pairing) {
    this.pairing = pairing;
    mine = pairing.mine;
    reference = pairing.reference;
    for (String name : mine.parameters.keySet()) {
      if (reference.parameters.containsKey(name)
          && canTie(mine, name)
          && canTie(reference, name)
          && !Double.isNaN(pairing.factor(name, name))) {
        if (pairing.equalValues(name, name)) {
          pairing.tie(name, name);
        } else {
          unequal.add(name);
        }
      }
    }
    for (String own : mine.switched) {
      if (!reference.parameters.containsKey(own)) {
        reference.switched.stream()
            .filter(
                other ->
                    !mine.parameters.containsKey(other)
                        && !pairing.tied.containsValue(other)
                        && pairing.equalValues(own, other))
            .findFirst()
            .ifPresent(other -> pairing.tie(own, other));
      }
    }
  }

  /** What follows an event through its formula must be left to do so. */
  private static boolean canTie(ExpandedModel side, String name) {
    return !side.structural.contains(name)
        && Collections.disjoint(side.uses(side.parameter(name).value()), side.switched);
  }

  /** The reference's parameters that take several values in a single run. */
  List<String> switched() {
    return pairing.tied.values().stream().filter(reference.switched::contains).toList();
  }

  /** The reference's parameters that can be varied in both models. */
  List<String> shared() {
    return pairing.tied.values().stream()
        .filter(name -> reference.free(name) || reference.switched.contains(name))
        .toList();
  }

  /** Gives the reference's value to each namesake that the failure may come from. */
  List<Difference> mendValues(SampledPair trial) {
    List<Difference> found = new ArrayList<>();
    List<SamplePoint> points = trial.ordinary.subList(0, POINTS);
    List<String> suspects =
        unequal.stream()
            .filter(name -> mine.free(name) || reference.free(name))
            .limit(MOST_TRIED)
            .toList();
    double before = suspects.isEmpty() ? 0 : pairing.likeness(points);
    suspects.forEach(name -> pairing.tie(name, name));
    boolean together = !suspects.isEmpty() && pairing.likeness(points) > before;
    if (!together) {
      suspects.forEach(pairing::untie);
    }
    for (String name : suspects) {
      RateEquality law =
          trial.failed.keySet().stream()
              .filter(
                  each ->
                      mine.uses(each.mine()).contains(name)
                          && reference.uses(each.reference()).contains(name))
              .findFirst()
              .orElse(null);
      boolean inEvents =
          !trial.events.isEmpty() && inEvents(mine, name) && inEvents(reference, name);
      pairing.untie(name);
      double without = pairing.likeness(points);
      pairing.tie(name, name);
      if ((law == null && !inEvents) || pairing.likeness(points) < without) {
        pairing.untie(name);
      } else {
        found.add(
            new Difference(
                law == null ? trial.events.getFirst().variable() : law.variable(),
                name,
                MistakeKind.PARAMETER_VALUE,
                "The parameter "
                    + name
                    + " is "
                    + amount(mine, name)
                    + ", but in the reference "
                    + amount(reference, name)
                    + ".",
                mine.parameter(name).symbol().place()));
      }
    }
    return found;
  }

  private static boolean inEvents(ExpandedModel side, String name) {
    List<Expr> formulas = new ArrayList<>();
    side.system.events().forEach(event -> formulas.addAll(ExpandedModel.formulas(event)));
    return side.switched.contains(name) || side.uses(Exprs.sum(formulas)).contains(name);
  }

  private static String amount(ExpandedModel side, String name) {
    return (Numbers.rounded(side.value(name), 11) + " " + side.parameter(name).symbol().unit())
        .strip();
  }

  /** In models that agree, ties parameters of equal value that also act alike. */
  void tieRenamed() {
    List<String> theirs = loose(reference, reference.used());
    int tried = 0;
    for (String own : loose(mine, mine.used())) {
      for (String other : theirs) {
        if (!pairing.tied.containsValue(other)
            && pairing.equalValues(own, other)
            && tried++ < MOST_TRIED) {
          pairing.tie(own, other);
          if (!breaks(other, pairing.laws)) {
            break;
          }
          pairing.untie(own);
        }
      }
    }
  }

  /** Whether changing just this parameter of the reference parts the models. */
  boolean breaks(String name, Collection<RateEquality> laws) {
    SampleSpace space = new SampleSpace(pairing, List.of(name));
    List<SamplePoint> points = space.ordinary(POINTS);
    return laws.stream()
            .anyMatch(
                law ->
                    points.stream()
                        .anyMatch(point -> pairing.test(law, point) == ModelPair.Finding.DIFFERS))
        || !EventComparison.compare(pairing, space, points).isEmpty();
  }

  /** Those of the names that are numbers of their own, with no counterpart. */
  List<String> loose(ExpandedModel side, Set<String> names) {
    Set<String> tied = new HashSet<>(side == mine ? pairing.tied.keySet() : pairing.tied.values());
    return names.stream()
        .filter(
            name ->
                side.parameters.containsKey(name)
                    && side.free(name)
                    && canTie(side, name)
                    && !tied.contains(name))
        .toList();
  }

  /** Whether each model describes a rate by parameters that the other lacks. */
  boolean otherwiseDescribed(RateEquality law) {
    return !loose(mine, mine.uses(law.mine())).isEmpty()
        && !loose(reference, reference.uses(law.reference())).isEmpty();
  }
}
