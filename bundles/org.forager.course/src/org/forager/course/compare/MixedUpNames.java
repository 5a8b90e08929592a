package org.forager.course.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.forager.course.compare.ClassicSlip.Explained;

/** Finds the names that a term uses in place of others, by making that mistake in the reference. */
final class MixedUpNames {
  /** The search is of the fourth power of the parameters, and a sum over a set has very many. */
  private static final int MOST_PARAMETERS = 12;

  private final TermValues terms;
  private final ModelPair pairing;
  private final RateTerm own;
  private final RateTerm theirs;
  private final RoundedValue[] mine;
  private final Set<String> used;
  private final Set<String> wanted;

  MixedUpNames(TermValues terms, RateTerm own, RateTerm theirs) {
    this.terms = terms;
    this.own = own;
    this.theirs = theirs;
    pairing = terms.pairing();
    mine = terms.mine(own.rate());
    used = TermValues.parameters(pairing.mine, own);
    wanted = TermValues.parameters(pairing.reference, theirs);
  }

  Optional<Explained> variables() {
    Set<Integer> read = terms.states(pairing.mine, own);
    // A term that lacks a whole factor can match by chance where two variables are equal.
    if (used.size() < wanted.size()) {
      return Optional.empty();
    }
    for (int missing : terms.states(pairing.reference, theirs)) {
      for (int other : read.contains(missing) ? Set.<Integer>of() : read) {
        if (TermValues.equal(
            mine,
            terms.moved(point -> point.with(missing, point.get(other))).theirs(theirs.rate()))) {
          String name = pairing.axes.name(other);
          return Optional.of(
              theirs.feeding()
                  ? ClassicSlip.WRONG_FOOD.because(
                      "This intake follows the density of %s, which is the wrong food. A consumer eats more when there is more of what it eats."
                          .formatted(name))
                  : ClassicSlip.WRONG_PARAMETER.because(
                      "This line uses %s where another variable belongs.".formatted(name)));
        }
      }
    }
    return Optional.empty();
  }

  /** One or two parameters in place of others, or two in each other's places. */
  Optional<Explained> parameters() {
    if (used.size() > MOST_PARAMETERS || wanted.size() > MOST_PARAMETERS) {
      return Optional.empty();
    }
    List<String> known =
        used.stream()
            .filter(name -> name.equals(pairing.tied.get(name)))
            .sorted(Comparator.comparing(wanted::contains))
            .toList();
    List<String> missing = wanted.stream().filter(name -> !used.contains(name)).toList();
    for (String name : known) {
      if (missing.stream().anyMatch(gap -> matches(Map.of(gap, name)))) {
        return found("it uses " + name + " where another parameter belongs");
      }
    }
    for (String first : known) {
      for (String second : known.subList(known.indexOf(first) + 1, known.size())) {
        if (wanted.containsAll(List.of(first, second))
            && matches(Map.of(first, second, second, first))) {
          return found(first + " and " + second + " stand in each other's places");
        }
        if (!wanted.contains(first)
            && !wanted.contains(second)
            && missing.stream()
                .anyMatch(
                    a ->
                        missing.stream()
                            .anyMatch(b -> !a.equals(b) && matches(Map.of(a, first, b, second))))) {
          return found("it uses " + first + " and " + second + " where other parameters belong");
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Explained> found(String slip) {
    return Optional.of(
        ClassicSlip.WRONG_PARAMETER.because("This line has the right form, but " + slip + "."));
  }

  /** Whether the reference's term is mine once each key takes the value of another parameter. */
  private boolean matches(Map<String, String> replaced) {
    TermValues mixed =
        terms.moved(
            point -> {
              PointEvaluation values = pairing.at(pairing.reference, point);
              SamplePoint moved = point;
              for (Map.Entry<String, String> each : replaced.entrySet()) {
                moved =
                    moved.with(
                        pairing.axes.reference(each.getKey()), values.of(each.getValue()).number());
              }
              return moved;
            });
    return TermValues.equal(mine, mixed.theirs(theirs.rate()));
  }
}
