package org.forager.solvers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.plugin.Extensions;
import org.forager.core.solver.Stepper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every registered solver must do. */
class EverySolverTest {
  static List<String> solvers() {
    return Extensions.SOLVERS.names();
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void followsKnownSolutionsAtAndBetweenItsSteps(String solver) {
    for (Problem problem : Problem.SMOOTH) {
      for (double tolerance : new double[] {1e-5, 1e-8, 1e-11}) {
        Stepper stepper = problem.started(solver, tolerance, tolerance / 100);
        double[] inside = new double[problem.size()];
        while (stepper.time() < problem.end()) {
          double from = stepper.time();
          assertEquals(Stepper.Status.DONE, stepper.step(problem.end()));
          assertEquals(
              0, problem.error(stepper.time(), stepper.state()), 100 * tolerance, problem.name());
          double t = from + 0.37 * (stepper.time() - from);
          stepper.interpolate(t, inside);
          assertEquals(0, problem.error(t, inside), 100 * tolerance, problem + " between steps");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dopri5, 5, 128",
    "dop853, 8, 32",
    "auto, 8, 32",
    "radau, 9, 12",
    "hipparchus-dopri5, 5, 128",
    "hipparchus-higham-hall, 5, 128",
    "hipparchus-dop853, 8, 32"
  })
  void hasItsOrder(String solver, int order, int steps) {
    double observed =
        Math.log(evenStepError(solver, steps) / evenStepError(solver, 2 * steps)) / Math.log(2);
    assertEquals(order, observed, 0.4);
  }

  /** A method of order p needs 10^(1 / (p + 1)) times the steps for each further digit. */
  @ParameterizedTest
  @ValueSource(strings = {"adams", "hipparchus-gbs"})
  void reachesAHighOrderWhereItsOrderVaries(String solver) {
    Problem problem = Problem.QUADRATURE;
    double coarse = Problem.finish(problem.started(solver, 1e-6, 1e-6), problem.end());
    double fine = Problem.finish(problem.started(solver, 1e-11, 1e-11), problem.end());
    assertTrue(5 / Math.log10(fine / coarse) - 1 > 8, coarse + " and " + fine + " steps");
  }

  /** The problem is linear, so that Newton's method is exact however loose the tolerance. */
  private static double evenStepError(String solver, int steps) {
    Problem problem = Problem.FORCED;
    Stepper stepper = problem.started(solver, 0.01, 0.01);
    double h = problem.end() / steps;
    double error = 0;
    for (int step = 1; step <= steps; step++) {
      stepper.start(stepper.time(), stepper.state().clone(), h);
      assertEquals(1, Problem.finish(stepper, step * h));
      error = Math.max(error, problem.error(stepper.time(), stepper.state()));
    }
    return error;
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void forgetsTheOldRatesAtARestart(String solver) {
    double[] rate = {1};
    Problem problem =
        new Problem(
            "switch",
            (t, y, r) -> r[0] = rate[0] * y[0],
            new double[] {1},
            2,
            t -> new double[] {Math.exp(-2)});
    Stepper stepper = problem.started(solver, 1e-10, 1e-12);
    Problem.finish(stepper, 1.001);
    rate[0] = -3;
    stepper.start(1, new double[] {Math.E}, 0);
    Problem.finish(stepper, Math.nextUp(1.0));
    Problem.finish(stepper, 2);
    assertEquals(0, problem.error(2, stepper.state()), 1e-9);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void keepsTinyComponentsAccurateAndZerosExact(String solver) {
    Problem problem =
        new Problem(
            "rare",
            (t, y, r) -> {
              r[0] = 1 - y[0] - 50 * y[1] - 50 * y[2];
              r[1] = (y[0] - 2) * y[1];
              r[2] = 9 * y[0] * y[2];
            },
            new double[] {1, 1e-100, 0},
            20,
            t -> new double[0]);
    Stepper stepper = problem.started(solver, 1e-9, 1e-300);
    Problem.finish(stepper, 20);
    assertEquals(1, stepper.state()[1] / (1e-100 * Math.exp(-20)), 1e-6);
    assertEquals(0, stepper.state()[2]);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void stopsAtABlowUpAndWhereTheRatesAreUndefined(String solver) {
    for (Problem.Equations second :
        List.<Problem.Equations>of(
            (t, y, r) -> r[1] = y[1] * y[1], (t, y, r) -> r[1] = Math.sqrt(1 - t))) {
      Problem problem =
          new Problem(
              "failure",
              (t, y, r) -> {
                r[0] = -y[0];
                second.rates(t, y, r);
              },
              new double[] {1, 1},
              2,
              t -> new double[0]);
      Stepper stepper = problem.started(solver, 1e-8, 1e-10);
      int steps = 0;
      while (stepper.step(2) == Stepper.Status.DONE) {
        assertTrue(++steps < 5000 && stepper.time() < 1.001);
      }
      assertEquals(1, stepper.time(), 1e-6);
      assertEquals(1, stepper.culprit());
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void passesTheTimeInASystemOfNothing(String solver) {
    Problem problem = new Problem("nothing", (t, y, r) -> {}, new double[0], 5, t -> new double[0]);
    assertTrue(Problem.finish(problem.started(solver, 1e-8, 1e-8), 5) < 20);
  }

  @Test
  void suggestsTheNearestName() {
    assertTrue(
        assertThrows(ForagerException.class, () -> Solvers.named("radua"))
            .getMessage()
            .contains("radau"));
  }

  @Test
  void namesThePlugInOfASolverThatThrows() {
    Problem broken =
        new Problem("broken", (t, y, r) -> r[1] = 0, new double[1], 1, t -> new double[0]);
    Stepper stepper = broken.started("dopri5", 1e-8, 1e-8);
    String message = assertThrows(ForagerException.class, () -> stepper.step(1)).getMessage();
    assertTrue(message.contains("'dopri5' of the plug-in org.forager.solvers"), message);
  }
}
