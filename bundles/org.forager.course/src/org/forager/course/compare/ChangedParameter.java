package org.forager.course.compare;

import java.util.List;
import java.util.Optional;
import org.forager.core.Numbers;
import org.forager.course.compare.TermSamples.Rest;
import org.forager.course.compare.TermSamples.Trace;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Finds the one parameter of the reference that, at another value, would give my rates. */
final class ChangedParameter {
  private static final int MOST_FITTED = 40;

  private ChangedParameter() {}

  static Optional<Difference> find(
      ModelPair pairing, RateEquality law, List<SamplePoint> points, Rest rest) {
    ExpandedModel reference = pairing.reference;
    SamplePoint at = points.getFirst();
    double wanted = pairing.at(pairing.mine, at).sum(law.mine()).number() * law.factor();
    List<String> names =
        reference.uses(rest.reference().stream().map(Trace::part).toList()).stream()
            .filter(
                name ->
                    reference.parameters.containsKey(name) && !reference.structural.contains(name))
            .limit(MOST_FITTED)
            .toList();
    for (String name : names) {
      int axis = pairing.axes.reference(name);
      double written = reference.value(name);
      UnivariateFunction gap =
          log ->
              pairing
                      .at(reference, at.with(axis, written * Math.exp(log)))
                      .sum(law.reference())
                      .number()
                  - wanted;
      for (int step = -7; step < 7; step++) {
        if (gap.value(step) * gap.value(step + 1) <= 0) {
          double value = written * Math.exp(root(gap, step));
          if (Double.isFinite(value)
              && points.stream()
                  .allMatch(
                      point ->
                          pairing.test(
                                  law,
                                  pairing.at(pairing.mine, point),
                                  pairing.at(reference, point.with(axis, value)))
                              != ModelPair.Finding.DIFFERS)) {
            RateTerm own = TermSamples.only(rest.mine());
            return Optional.of(
                new Difference(
                    law.variable(),
                    name,
                    MistakeKind.PARAMETER_VALUE,
                    "Your rates are those of the reference with its "
                        + name
                        + " at "
                        + Numbers.rounded(value, 6)
                        + ", not "
                        + Numbers.rounded(written, 6)
                        + ".",
                    own == null ? law.place() : own.place()));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static double root(UnivariateFunction gap, int from) {
    try {
      return new BrentSolver(1e-15, 1e-15, 0).solve(200, gap, from, from + 1);
    } catch (MathRuntimeException noRoot) {
      return Double.NaN;
    }
  }
}
