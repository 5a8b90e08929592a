package org.forager.acceptance.memory;

import static org.forager.acceptance.memory.Runs.follows;
import static org.forager.acceptance.memory.Runs.model;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelayTest {
  /** The solution of x' = -x(t - lag) from a constant past, by the method of steps. */
  private static double stepwise(double t, double lag) {
    double sum = 0;
    for (int k = 0; k < 60 && (k - 1) * lag <= t; k++) {
      double term = 1;
      for (int j = 1; j <= k; j++) {
        term *= -(t - (k - 1) * lag) / j;
      }
      sum += term;
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-14, 1e-9, 1e-4, 0.01, 0.1, 0.3, 1, 2.5, 100})
  void followsTheMethodOfStepsForAnyLag(double lag) {
    String body = "parameter lag = " + lag + " state x starts 1 x' = -delay(x, lag)";
    follows(body, "x", 8, t -> stepwise(t, lag), 3e-7);
    assertTrue(Runs.end(model(body), 8).steps() < 100);
  }

  @Test
  void worksWithEverySolver() {
    Model model = model("state x starts 1 x' = -delay(x, 0.05)");
    for (String solver : Extensions.SOLVERS.names()) {
      double[][] rows = Runs.rows(model, new Accuracy(1e-9, null, solver), new double[] {3}, "x");
      assertEquals(stepwise(3, 0.05), rows[0][0], 1e-8, solver);
    }
  }

  @Test
  void nestedDelaysAddUp() {
    follows("state x starts 1 x' = -delay(delay(x, 0.4), 0.6)", "x", 8, t -> stepwise(t, 1), 3e-7);
    follows(
        "state x starts 1 x' = -delay(delay(x, 0), 0.01)", "x", 8, t -> stepwise(t, 0.01), 3e-7);
    follows(
        "state x starts 1 x' = -delay(delay(x, 0.02), 0.01)", "x", 8, t -> stepwise(t, 0.03), 3e-7);
  }

  @Test
  void delaysAnyFormula() {
    follows(
        "state x starts 1 x' = 0 let y = delay(x * sin(40 * t), 1)",
        "y",
        4,
        t -> Math.sin(40 * Math.max(0, t - 1)),
        1e-6);
    follows(
        "state x starts 0 x' = delay(abs(t - 1.1), 1)",
        "x",
        4,
        t -> t < 1 ? 1.1 * t : 1.705 + (t - 2.1) * Math.abs(t - 2.1) / 2,
        1e-7);
    follows(
        "state x starts 0 x' = delay(if t > 1 and t < 1.000001 then 1e6 else 0, 0.55)",
        "x",
        4,
        t -> t > 1.55 ? 1 : 0,
        1e-7);
    follows(
        "state x starts 0 x' = 1 state y starts 0 y' = delay(if x > 1 then 1 else 0, 0.5)",
        "y",
        4,
        t -> Math.max(0, t - 1.5),
        1e-7);
    follows(
        "state x starts 0 x' = if delay(t, 1) > 0.73 then 1 else 0",
        "x",
        4,
        t -> Math.max(0, t - 1.73),
        1e-7);
  }

  @Test
  void followsLagsThatVary() {
    DoubleUnaryOperator pantograph =
        t -> {
          double sum = 0;
          double term = 1;
          for (int k = 0; k < 30; k++) {
            sum += term;
            term *= t * Math.pow(0.5, k) / (k + 1);
          }
          return sum;
        };
    follows("state x starts 1 x' = delay(x, t / 2)", "x", 10, pantograph, 1e-7);
    follows("state x starts 1 x' = delay(x, t)", "x", 10, t -> 1 + t, 1e-7);
    follows(
        "state x starts 1 x' = delay(x, t - floor(t))",
        "x",
        6,
        t -> Math.pow(2, Math.floor(t)) * (1 + t % 1),
        1e-7);
    follows(
        "state x starts 0 x' = 1 let y = delay(x, 2 + 2 * sin(3 * t))",
        "y",
        8,
        t -> Math.max(0, t - 2 - 2 * Math.sin(3 * t)),
        1e-7);
  }

  @Test
  void followsALagThatDependsOnTheState() {
    // With s = t + 1 this is x'(s) = x(s) x(log x(s)) / s, which has breaks at e and e^2.
    String body = "state x starts 1 x' = x * delay(x, t + 1 - log(x)) / (t + 1)";
    double e = Math.E;
    follows(
        body,
        "x",
        8,
        t ->
            t + 1 < e
                ? t + 1
                : t + 1 < e * e ? Math.exp((t + 1) / e) : Math.pow(e / (3 - Math.log(t + 1)), e),
        3e-7);
  }

  @Test
  void remembersThePastAcrossEvents() {
    String body =
        """
        parameter p = 1
        state x starts 1 x' = 0
        state y starts 0 y' = delay(p * x, 2)
        let seen = delay(p * x, 2)
        event first at 0 { x = 2 }
        event second at 1 { p = 3 }
        event third at 1.5 { x = 0 }
        """;
    follows(body, "seen", 5, t -> t < 2 ? 1 : t < 3 ? 2 : t < 3.5 ? 6 : 0, 1e-12);
    follows(body, "y", 5, t -> t < 2 ? t : t < 3 ? 2 * t - 2 : Math.min(7, 6 * t - 14), 1e-10);
    follows(
        "parameter lag = 1 state x starts 0 x' = 1 let y = delay(x, lag) event e at 4 { lag = 3 }",
        "y",
        8,
        t -> Math.max(0, t - (t < 4 ? 1 : 3)),
        1e-9);
  }

  @Test
  void keepsADelayedRareConsumerAccurate() {
    Model model = model("consumer C { starts 1 grows -2 } let past = delay(C, 5)");
    assertEquals(1, Runs.rows(model, new double[] {105}, "past")[0][0] / Math.exp(-200), 1e-6);
  }

  @Test
  void takesLongStepsOnAStiffModel() {
    String body = "state x starts 1 x' = -delay(y, 1) state y starts 1 y' = 1e9 * (x - y)";
    follows(body, "x", 8, t -> stepwise(t, 1), 1e-6);
    assertTrue(Runs.end(model(body), 8).steps() < 300);
  }

  @Test
  void copesWithADelayedValueThatIsOnlyRoundingError() {
    follows(
        "state x starts 1 x' = sin(t) state y starts 0 y' = 1 + delay((x + 0.1) * 3 - 3 * x - 0.3, 1)",
        "y",
        10,
        t -> t,
        1e-9);
  }

  @Test
  void givesEachMemberOfASetItsOwnLag() {
    follows(
        "set s = 1 .. 20 state x[i in s] starts 1 x[i]' = -delay(x[i], sqrt(i) / 4)",
        "x[7]",
        6,
        t -> stepwise(t, Math.sqrt(7) / 4),
        1e-6);
  }

  @Test
  void refusesToLookIntoTheFuture() {
    Runs.fails("state x starts 1 x' = -delay(x, 2 - t)", 5, "bad-lag", 2);
    Runs.fails(
        "parameter lag = 1 state x starts 1 x' = -delay(x, lag) event e at 3 { lag = -1 }",
        5,
        "bad-lag",
        3);
  }

  private static Eigenvalue leading(Model model, double... state) {
    return model.rates().spectrum(0, state).getFirst();
  }

  @Test
  void findsTheRootsOfTheCharacteristicEquation() {
    Model model = model("parameter lag = 1 state x starts 1 x' = -delay(x, lag)");
    // The roots are the values of Lambert's W at -1.
    List<Eigenvalue> roots = model.rates().spectrum(0, new double[1]);
    assertEquals(-0.3181315052047641, roots.get(0).real(), 1e-11);
    assertEquals(1.3372357014306895, roots.get(0).imaginary(), 1e-11);
    assertEquals(-2.062277729598284, roots.get(2).real(), 1e-10);
    assertEquals(0, leading(model.with("lag", Math.PI / 2), 0).real(), 1e-11);
    assertEquals(-1, leading(model.with("lag", 0), 0).real(), 1e-14);
    assertEquals(-1 - 1e-7, leading(model.with("lag", 1e-7), 0).real(), 1e-11);
    assertEquals(-Math.E, leading(model.with("lag", 1 / Math.E), 0).real(), 1e-5);
    assertEquals(
        0,
        leading(model("state x starts 1 x' = -delay(delay(x, 1), pi / 2 - 1)"), 0).real(),
        1e-11);
  }

  /**
   * The k-th pair of roots of z + a + b exp(-z lag) turns by between 2k and 2k + 1 half-turns in a
   * lag.
   */
  @Test
  void findsMackeyAndGlassesRootsInOrderAndNoOthers() {
    Model model =
        model(
            "parameter lag = 1 state x starts 1 x' = 0.2 * delay(x, lag) / (1 + delay(x, lag)^10) - 0.1 * x");
    for (double lag : new double[] {1, 2, 4.7, 9, 17, 30, 100, 1000}) {
      List<Eigenvalue> roots = model.with("lag", lag).rates().spectrum(0, new double[] {1});
      assertTrue(roots.size() >= 6);
      for (int i = 0; i < roots.size(); i++) {
        Eigenvalue root = roots.get(i);
        double size = 0.4 * Math.exp(-root.real() * lag);
        double turn = root.imaginary() * lag;
        assertEquals(0, root.real() + 0.1 + size * Math.cos(turn), 1e-8 * size, "lag " + lag);
        assertEquals(0, root.imaginary() - size * Math.sin(turn), 1e-8 * size, "lag " + lag);
        assertTrue(i >= 6 || (int) (Math.abs(turn) / Math.PI) == i / 2 * 2, "lag " + lag);
      }
    }
  }

  @Test
  void agreesWithHayesOnRandomScalarEquations() {
    Model model =
        model(
            "parameter a = 1 parameter b = 1 parameter lag = 1 state x starts 1 x' = -a * x - b * delay(x, lag)");
    Random random = new Random(5);
    for (int i = 0; i < 40; i++) {
      double a = Math.pow(10, 6 * random.nextDouble() - 3);
      double b = a * (1 + Math.pow(10, 6 * random.nextDouble() - 4));
      double frequency = Math.sqrt(b * b - a * a);
      Eigenvalue root =
          leading(model.with("a", a).with("b", b).with("lag", Math.acos(-a / b) / frequency), 0);
      assertEquals(0, root.real() / frequency, 1e-9);
      assertEquals(1, root.imaginary() / frequency, 1e-9);
    }
  }

  @Test
  void findsAFastOscillationThatALongDelayExcites() {
    // λ = -1 + 200i + 1.1 exp(-10 λ) has unstable roots only near 200i.
    Model model =
        model(
            """
            state x starts 1 x' = -x - 200 * y + 1.1 * delay(x, 10)
            state y starts 1 y' = -y + 200 * x + 1.1 * delay(y, 10)
            """);
    Eigenvalue root = leading(model, 0, 0);
    assertTrue(root.real() > 0);
    assertEquals(200, root.imaginary(), 0.32);
  }

  @Test
  void findsTheMultipliersInDiscreteTime() {
    Model model =
        model(
            "time discrete parameter r = 1.5 parameter lag = 1 state x starts 1 next x = x * exp(r * (1 - delay(x, lag)))");
    assertEquals(Math.sqrt(1.5), leading(model, 1).modulus(), 1e-12);
    assertEquals(-0.5, leading(model.with("lag", 0), 1).real(), 1e-12);
    assertEquals(
        1,
        leading(model.with("lag", 5).with("r", 2 * Math.cos(5 * Math.PI / 11)), 1).modulus(),
        1e-12);
  }

  @Test
  void blowfliesCycleOnlyAboveTheCriticalDelay() {
    Model flies = Runs.example("classics/blowflies.crm");
    double level = 450 * Math.log(8 / 0.175);
    double c = level / 450 - 1;
    double critical = Math.acos(-1 / c) / (0.175 * Math.sqrt(c * c - 1));
    assertEquals(4.18, critical, 0.005);
    assertEquals(0, leading(flies.with("tau", critical), level).real(), 1e-10);
    assertEquals(
        level,
        Runs.rows(flies.withScenario("quickLarvae"), new double[] {600}, "adults")[0][0],
        1e-4);
    double supply = 8 * 100 * Math.exp(-100.0 / 450) / 0.175;
    double[][] rows = Runs.rows(flies, Runs.times(300, 300), "adults");
    assertEquals(supply + (100 - supply) * Math.exp(-0.175 * 15), rows[15][0], 1e-4);
    DoubleSummaryStatistics late =
        Arrays.stream(rows).skip(200).mapToDouble(row -> row[0]).summaryStatistics();
    assertTrue(late.getMax() > 10 * late.getMin());
  }

  @Test
  void aDelayedValueCanLeaveZeroAtAnEvent() {
    String body =
        "state x starts 0 x' = 0 state y starts 0 y' = delay(x, 2) let late = delay(y, 1)"
            + " event on at 1, 3 { x = 1 }";
    follows(body, "late", 8, t -> Math.max(0, t - 4), 1e-8);
  }
}
