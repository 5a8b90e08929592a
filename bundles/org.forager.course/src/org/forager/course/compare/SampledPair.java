package org.forager.course.compare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.forager.course.compare.ModelPair.Finding;

/** Two paired models, evaluated at many points with some parameters varied. */
final class SampledPair {
  /** About how many nodes of formulas one trial may evaluate; large models get fewer points. */
  private static final double WORK = 4e6;

  private static final int FOR_DIAGNOSIS = 32;
  private static final int WITNESSES = 8;
  private static final int ENOUGH = 16;

  final SampleSpace space;
  final List<SamplePoint> ordinary;
  final Map<RateEquality, List<SamplePoint>> failed = new LinkedHashMap<>();
  final List<Difference> events;
  final List<String> doubts = new ArrayList<>();
  final int points;
  private final ModelPair pairing;

  SampledPair(ModelPair pairing, Collection<String> varied, double size) {
    this.pairing = pairing;
    space = new SampleSpace(pairing, varied);
    int count = (int) Math.clamp(WORK / size, 2 * FOR_DIAGNOSIS, 400);
    List<SamplePoint> all = new ArrayList<>(space.ordinary(count / 2));
    ordinary = List.copyOf(all.subList(0, FOR_DIAGNOSIS));
    ThresholdSampler switches = new ThresholdSampler(pairing, space);
    all.addAll(
        switches.points((int) Math.clamp(WORK / size / (20.0 * switches.count() + 1), 1, 3)));
    all.addAll(space.extreme(count / 2));
    points = all.size();
    int[] agreed = new int[pairing.laws.size()];
    List<List<SamplePoint>> witnesses =
        pairing.laws.stream().<List<SamplePoint>>map(law -> new ArrayList<>()).toList();
    for (SamplePoint point : all) {
      PointEvaluation theirs = pairing.at(pairing.reference, point);
      PointEvaluation own = pairing.beside(theirs, point);
      for (int i = 0; i < agreed.length; i++) {
        RateEquality law = pairing.laws.get(i);
        Finding finding =
            witnesses.get(i).size() < WITNESSES ? pairing.test(law, own, theirs) : Finding.NOTHING;
        if (finding == Finding.AGREES) {
          agreed[i]++;
        } else if (finding == Finding.DIFFERS
            && space.holdsAround(point, near -> pairing.test(law, near) == Finding.DIFFERS)) {
          witnesses.get(i).add(point);
        }
      }
    }
    for (int i = 0; i < agreed.length; i++) {
      RateEquality law = pairing.laws.get(i);
      if (!witnesses.get(i).isEmpty()) {
        failed.put(law, witnesses.get(i));
      } else if (agreed[i] < ENOUGH) {
        doubts.add(
            "The rate of "
                + law.own()
                + " is undefined, or lost in rounding, at nearly every point tried.");
      }
    }
    if (switches.unreached()) {
      doubts.add(
          "One model has conditions that were never all true together, so what it does then is untested.");
    }
    events = EventComparison.compare(pairing, space, all);
  }

  boolean agrees() {
    return failed.isEmpty() && events.isEmpty();
  }

  List<Difference> diagnose(RateEquality law) {
    return MistakeDiagnosis.of(pairing, space, law, ordinary, failed.getOrDefault(law, List.of()));
  }
}
