package org.forager.analysis.verdicts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static final List<Population> ALL =
      IntStream.range(0, 4)
          .mapToObj(
              k -> new Population(k, new TreeMap<>(Map.of(k, "n" + k)), "n" + k, List.of(k), false))
          .toList();

  /** A community from the exponents of all populations, with NaN for its residents. */
  private static Community community(double... exponents) {
    List<Population> residents = new ArrayList<>();
    List<Community.Invasion> invasions = new ArrayList<>();
    for (int k = 0; k < exponents.length; k++) {
      if (Double.isNaN(exponents[k])) {
        residents.add(ALL.get(k));
      } else {
        invasions.add(new Community.Invasion(ALL.get(k), new Exponent(exponents[k], 1e-9)));
      }
    }
    return new Community(residents, new Attractor.FixedPoint(new double[0]), invasions);
  }

  private static final double IN = Double.NaN;

  private static Verdict of(Community... communities) {
    return Verdict.of(new Evidence(ALL, List.of(communities), List.of(), true));
  }

  @Test
  void signsDecideWhereInvasionsDoNotCircle() {
    assertEquals(
        "coexistence",
        of(community(1, 1), community(IN, 1), community(1, IN), community(IN, IN))
            .outcome()
            .word());
    assertEquals(
        "n1", of(community(1, 1), community(IN, 1), community(-1, IN)).outcome().survivors());
    assertEquals(
        "n0|n1", of(community(1, 1), community(IN, -1), community(-1, IN)).outcome().survivors());
    assertEquals("extinction", of(community(-1, -1)).outcome().word());
    assertTrue(of(community(1, 1), community(IN, 0), community(-1, IN)).isTie());
  }

  @Test
  void aCircleRepelsIfItsGainsOutweighItsLosses() {
    // For three species the criterion is a product.
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] gain = random.doubles(3, 0.1, 1).toArray();
      double[] loss = random.doubles(3, 0.1, 1).toArray();
      Verdict verdict =
          of(
              community(IN, gain[0], -loss[0]),
              community(-loss[1], IN, gain[1]),
              community(gain[2], -loss[2], IN),
              community(IN, IN, IN));
      boolean repels = gain[0] * gain[1] * gain[2] > loss[0] * loss[1] * loss[2];
      assertEquals(repels ? "coexistence" : "undecided", verdict.outcome().word());
      assertEquals(repels ? Verdict.Scope.GLOBAL : Verdict.Scope.LOCAL, verdict.scope());
    }
  }

  @Test
  void anOutsiderThatGrowsOnAverageBreaksACircle() {
    List<Community> corners =
        List.of(
            community(IN, 0.2, -0.5, 3),
            community(-0.5, IN, 0.2, -0.1),
            community(0.2, -0.5, IN, -0.1));
    assertEquals(BoundaryCycle.Pull.REPELS, BoundaryCycle.among(corners).getFirst().pull());
  }

  @Test
  void noInconclusiveRunIsDropped() {
    Shortfall why = new Shortfall(Shortfall.Kind.UNSETTLED, "", 1);
    for (boolean decisive : new boolean[] {false, true}) {
      Verdict verdict =
          Verdict.of(
              new Evidence(
                  ALL,
                  List.of(community(IN, -1)),
                  List.of(new Evidence.Gap(ALL, why, decisive)),
                  true));
      assertEquals(decisive ? "undecided" : "exclusion", verdict.outcome().word());
      assertEquals(Verdict.Scope.LOCAL, verdict.scope());
    }
  }
}
