package org.forager.acceptance.memory;

import static org.forager.acceptance.memory.Runs.follows;
import static org.forager.acceptance.memory.Runs.model;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.forager.core.ForagerException;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MovingPatchTest {
  private static final String[] COLUMNS = {"food", "digger", "grazer"};

  @ParameterizedTest
  @CsvSource({
    "0.4, 0.5105913, 0.3222472, 0.02281729, 0.5, 0.35",
    "0.5, 0.6355375, 0.03837666, 0.2599159, 0.6018813, 0.1468029",
    "0.6, 0.6492731, 0.002473089, 0.2999789, 0.6499872, 4.321929e-5"
  })
  void patchesAndDelayEquationsGiveThePublishedCourses(
      double need, double food, double digger, double grazer, double lateFood, double lateDigger) {
    double[] times = Runs.times(110, 880);
    double[][] patches =
        Runs.rows(Runs.example("papers/patches.crm").with("QD", need), times, COLUMNS);
    Model equations = Runs.example("papers/patches-delay.crm").with("QD", need);
    double[][] usual = Runs.rows(equations, times, COLUMNS);
    // Errors in the equations' S never decay, so as a reference they need a tighter tolerance.
    double[][] delays = Runs.rows(equations, new Accuracy(1e-10, null, "auto"), times, COLUMNS);
    double[] published = {food, digger, grazer, lateFood, lateDigger};
    for (int i = 0; i < published.length; i++) {
      assertEquals(1, usual[i < 3 ? 280 : 880][i % 3] / published[i], 1e-5);
    }
    for (int row = 0; row < times.length; row++) {
      for (int i = 0; i < 3; i++) {
        assertEquals(
            delays[row][i],
            patches[row][i],
            1e-6 * delays[row][i],
            COLUMNS[i] + " at " + times[row]);
      }
    }
  }

  /** Patches that are cut to 0 and renew linearly in their density have the mean of a pool. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "event storm every 3 { food = 0.05 }",
        "event bloom at 4 { food = 3 }",
        "event drought at 4 { K = 0.1 } event rain at 9 { K = 2  r = 0.5 }",
        "event e every 0.7 { r = 5 - r }",
        "event frost at 3 { r = 0 } event thaw at 5 { r = 2 }",
        "event cull when C > 0.8 { C = 0.2  K = 0.99 * K }"
      })
  void agreesWithThePoolThatItReducesTo(String events) {
    String common =
        "parameter r = 2 parameter K = 1 "
            + events
            + " resource food %s { starts 0.9 renews r * (K - food) } consumer C { starts 0.1 %s handling 0.3 efficiency 1 loses 1 + 0.5 * sin(t) }";
    double[] times = Runs.times(14, 113);
    double[][] patches =
        Runs.rows(
            model(common.formatted("in patches", "depletes food to 0 at 8")), times, "food", "C");
    double[][] pool =
        Runs.rows(model(common.formatted("", "eats food at 8 * food")), times, "food", "C");
    for (int row = 0; row < times.length; row++) {
      for (int i = 0; i < 2; i++) {
        assertEquals(1, patches[row][i] / pool[row][i], 1e-5, "t = " + times[row]);
      }
    }
  }

  @Test
  void followsOnePatchWhereNobodyFeeds() {
    follows(
        "resource food in patches { starts 1e-9 renews food * (1 - food) }",
        "food",
        40,
        t -> 1 / (1 + (1e9 - 1) * Math.exp(-t)),
        1e-6);
    follows(
        "resource food in patches { starts 3 renews -food }",
        "food",
        8,
        t -> 3 * Math.exp(-t),
        1e-6);
    follows("resource food in patches { starts 0 renews 2 }", "food", 8, t -> 2 * t, 1e-6);
    follows("resource food in patches { starts 1 renews food }", "food", 8, Math::exp, 1e-6);
    follows("resource food in patches { renews food * (2 - food) }", "food", 8, t -> 2, 1e-6);
    follows(
        "resource food in patches { starts 0 renews food * (1 - food) }",
        "food",
        100,
        t -> 0,
        1e-6);
    follows(
        "resource food in patches { starts 0 renews 2 * sqrt(1 - food) }",
        "food",
        2,
        t -> t < 1 ? t * (2 - t) : 1,
        1e-6);
  }

  @Test
  void followsFixedConsumersInClosedForm() {
    String body =
        "resource food in patches { starts %s renews %s } consumer C { fixed %s depletes food to %s at 1 }";
    follows(
        body.formatted(1, "0", "2 * t", 0.25),
        "food",
        3,
        t -> 0.25 + 0.75 * Math.exp(-t * t),
        1e-6);
    follows(body.formatted(1, "food * (1 - food)", 1, 0), "food", 4, t -> Math.exp(-t), 1e-6);
    follows(
        body.formatted(0, "1", 2, 1),
        "food",
        4,
        t -> t < 1 ? t : 1.5 - 0.5 * Math.exp(2 - 2 * t),
        1e-6);
    follows(
        body.formatted(0, "1 - food", 1e5, 0) + " let y = 1e5 * food",
        "y",
        40,
        t -> t == 0 ? 0 : 1e5 / (1e5 + 1),
        1e-6);
    follows(
        body.formatted(1, "1 - food", "if t > 1.01 and t < 1.010001 then 1e6 else 0", 0),
        "food",
        4,
        t -> t < 1.01 ? 1 : 1 + Math.expm1(-1) * Math.exp(1.01 - t),
        1e-5);
  }

  @Test
  void worksTogetherWithDelaysAndSeveralResources() {
    String common =
        "resource a %1$s { starts 1 renews 1 - a } resource b %1$s { starts 0.2 renews 3 * (2 - b) } consumer C { starts 0.1 %2$s handling 0.2 efficiency 0.5 %3$s handling 0.1 efficiency 0.4 loses 1 + delay(C * a, 0.5) }";
    Model patches =
        model(
            common.formatted(
                "in patches", "depletes a to 0 at 4", "depletes b to 0 at 2 * delay(b, 1)"));
    Model pools = model(common.formatted("", "eats a at 4 * a", "eats b at 2 * delay(b, 1) * b"));
    double[] times = {1.3, 5, 9, 200};
    double[][] expected = Runs.rows(pools, times, "a", "b", "C");
    double[][] found = Runs.rows(patches, times, "a", "b", "C");
    for (int row = 0; row < times.length; row++) {
      assertArrayEquals(expected[row], found[row], 1e-5);
    }
    double[] rest = {expected[3][2]};
    assertEquals(expected[3][0], patches.rates().value("a", 0, rest), 1e-7);
    assertEquals(
        pools.rates().spectrum(0, expected[3]).getFirst().real(),
        patches.rates().spectrum(0, rest).getFirst().real(),
        1e-6);
  }

  /** The tolerance is that of sampling 20,000 patches. */
  @Test
  void agreesWithManyIndividualPatches() {
    Model model =
        model(
            """
            parameter K = 1
            parameter low = 0.3
            set s = 1 .. 3
            parameter x[i in s] = [low, 0.45, 0.7]
            parameter sigma[i in s] = [1, 2, 4]
            resource food in patches { starts 0.5 renews 8 * food * (food - 0.2) * (1 - food / K) }
            consumer C[i in s] { starts 0.4 depletes food to x[i] at sigma[i] handling 0.3 efficiency 1 loses 0.2 }
            event drought at 2 { K = 0.6 }
            event deeper at 3 { low = 0.1  K = 1.2 }
            """);
    int count = 20_000;
    double step = 0.004;
    double[] sigma = {1, 2, 4};
    double[] consumers = {0.4, 0.4, 0.4};
    double[] patches = new double[count];
    Arrays.fill(patches, 0.5);
    double[] owed = new double[3];

    double[][] rows = Runs.rows(model, Runs.times(6, 6), "food", "C[1]", "C[2]", "C[3]");
    Random random = new Random(11);
    for (int n = 0; n < 1500; n++) {
      double capacity = n < 500 ? 1 : n < 750 ? 0.6 : 1.2;
      double[] thresholds = {n < 750 ? 0.3 : 0.1, 0.45, 0.7};
      for (int k = 0; k < 3; k++) {
        double accessible = 0;
        for (double density : patches) {
          accessible += density > thresholds[k] ? (density - thresholds[k]) / count : 0;
        }
        double search = sigma[k] / (1 + 0.3 * sigma[k] * accessible);
        for (owed[k] += search * consumers[k] * step * count; owed[k] >= 1; owed[k]--) {
          int visited = random.nextInt(count);
          patches[visited] = Math.min(patches[visited], thresholds[k]);
        }
        consumers[k] *= Math.exp(step * (search * accessible - 0.2));
      }
      for (int i = 0; i < count; i++) {
        patches[i] += step * 8 * patches[i] * (patches[i] - 0.2) * (1 - patches[i] / capacity);
      }
      if ((n + 1) % 250 == 0) {
        double[] sampled = {
          Arrays.stream(patches).sum() / count, consumers[0], consumers[1], consumers[2]
        };
        assertArrayEquals(sampled, rows[(n + 1) / 250], 0.005);
      }
    }
  }

  @Test
  void saysWhatIsWrong() {
    Model endless = model("resource food in patches { renews 1 }");
    assertEquals(
        "patches-need-start",
        assertThrows(ForagerException.class, () -> Runs.end(endless, 1))
            .messages()
            .getFirst()
            .code());
    Runs.fails("resource food in patches { starts 1 renews -0.5 }", 5, "below-zero", 2);
    Runs.fails("resource food in patches { starts 1 renews food^2 }", 5, "blow-up", 1);
    Runs.fails(
        "resource food in patches { starts 0 renews 1 + 1e-9 * sqrt(1 - food) }",
        5,
        "patches-renewal",
        1);
    Runs.fails(
        "resource food in patches { starts 1 renews 0 } event e at 1 { food = food - 2 }",
        5,
        "below-zero",
        1);
    Runs.fails(
        "resource food in patches { starts 1 renews 1 - food } consumer C { fixed 1 depletes food to 0 at 1 - t }",
        5,
        "negative-visits",
        1);
  }

  /**
   * Under constant visits a steady start stays, an idle event does nothing, and any start settles.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "K",
        "K - food",
        "food * (1 - food / K)",
        "food * (1 - food / K)^2",
        "food^2 / K * (1 - food / K)",
        "K * sqrt(1 - food / K)",
        "food * log(K / food)",
        "min(K / 3, K - food)",
        "if food < K then K else 0",
        "max(0, K - food)",
        "food / 4"
      })
  void runsAgreeWithTheSteadyDistribution(String renews) {
    String body =
        """
        parameter K = 1 parameter r = 1 parameter a = 0.1 parameter b = 0.2 parameter v = 1 parameter nudge = 1 parameter x0 = 1
        resource food in patches { %s renews r * (%s) }
        consumer C { fixed 1 depletes food to a * K at v * r handling 0.1 / (K * r) }
        consumer D { fixed 1 depletes food to b * K at 2 * r handling 0.2 / (K * r) }
        event idle at 0.3 / r, 0.9 / r, 1 / r { r = r * nudge }
        """;
    Model steady = model(body.formatted("", renews));
    Model level = model(body.formatted("starts x0 * K", renews));
    Random random = new Random(renews.hashCode());
    for (int trial = 0; trial < Integer.getInteger("trials", 1); trial++) {
      double r = Math.pow(10, random.nextDouble(-4, 4));
      Map<String, Double> values =
          Map.of(
              "K",
              Math.pow(10, random.nextDouble(-9, 9)),
              "r",
              r,
              "a",
              random.nextDouble(0.01, 0.9),
              "b",
              random.nextDouble(0.01, 1.2),
              "v",
              Math.pow(10, random.nextDouble(0, 1.5)),
              "x0",
              random.nextDouble(0.05, 1));
      for (Map.Entry<String, Double> value : values.entrySet()) {
        steady = steady.with(value.getKey(), value.getValue());
        level = level.with(value.getKey(), value.getValue());
      }
      double mean = steady.rates().value("food", 0, new double[0]);
      double[] times = {0.2 / r, 0.95 / r, 1.5 / r, 3 / r, 200 / r};
      double[][] kept = Runs.rows(steady.with("nudge", 1 + 1e-12), times, "food");
      double[][] plain = Runs.rows(level, times, "food");
      double[][] nudged = Runs.rows(level.with("nudge", 1 + 1e-12), times, "food");
      for (int row = 0; row < times.length; row++) {
        assertEquals(1, kept[row][0] / mean, 1e-5, "steady " + row + values);
        assertEquals(1, nudged[row][0] / plain[row][0], 1e-5, "nudged " + row + values);
      }
      assertEquals(1, plain[4][0] / mean, 1e-5, "settled " + values);
    }
  }
}
