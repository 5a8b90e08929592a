package org.forager.course.compare;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.forager.core.expr.Expr;

/** Evaluates either model's part of one law at some points, in the reference's units. */
record TermValues(
    ModelPair pairing, SampleSpace space, RateEquality law, List<SamplePoint> points) {
  TermValues moved(UnaryOperator<SamplePoint> move) {
    return new TermValues(pairing, space, law, points.stream().map(move).toList());
  }

  RoundedValue[] mine(Expr rate) {
    return points.stream()
        .map(point -> pairing.at(pairing.mine, point).of(rate).times(law.factor()))
        .toArray(RoundedValue[]::new);
  }

  RoundedValue[] theirs(Expr rate) {
    return points.stream()
        .map(point -> pairing.at(pairing.reference, point).of(rate))
        .toArray(RoundedValue[]::new);
  }

  /** The axes of the variables on which a term depends. */
  Set<Integer> states(ExpandedModel side, RateTerm term) {
    Set<Integer> axes = pairing.axesOf(side, side.uses(term.rate()));
    axes.removeIf(axis -> !space.isState(axis));
    return axes;
  }

  static Set<String> parameters(ExpandedModel side, RateTerm term) {
    Set<String> names = new TreeSet<>(side.uses(term.rate()));
    names.removeIf(name -> !side.parameters.containsKey(name) || side.structural.contains(name));
    return names;
  }

  /** Points where undoing a slip divides by 0 say nothing, and nor do two terms that vanish. */
  static boolean equal(RoundedValue[] a, RoundedValue[] b) {
    int agreeing = 0;
    boolean acts = false;
    for (int i = 0; i < a.length; i++) {
      if (a[i].finite() && b[i].finite()) {
        if (!a[i].agrees(b[i])) {
          return false;
        }
        agreeing++;
        acts |= a[i].number() != 0;
      }
    }
    return acts && 2 * agreeing > a.length;
  }
}
