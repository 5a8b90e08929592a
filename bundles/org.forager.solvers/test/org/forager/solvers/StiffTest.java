package org.forager.solvers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.forager.core.solver.Jacobian;
import org.forager.core.solver.Ode;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StiffTest {
  @ParameterizedTest
  @ValueSource(strings = {"radau", "auto"})
  void solvesTheClassicProblemsInFewSteps(String solver) {
    for (Problem problem : Problem.STIFF) {
      for (double rtol : new double[] {1e-4, 1e-8}) {
        Stepper stepper =
            problem.started(solver, rtol, problem == Problem.ROBERTSON ? 1e-22 : 1e-13);
        int steps = Problem.finish(stepper, problem.end());
        assertTrue(steps < 1000, problem + " took " + steps);
        double[] exact = problem.solution().apply(problem.end());
        for (int i = 0; i < exact.length; i++) {
          assertEquals(1, stepper.state()[i] / exact[i], 10 * rtol, problem.name());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"radau", "auto"})
  void isRightBetweenTheStepsOfASlavedComponent(String solver) {
    Problem problem =
        new Problem(
            "Prothero and Robinson",
            (t, y, r) -> r[0] = -1e9 * (y[0] - Math.cos(t)) - Math.sin(t),
            new double[] {1},
            30,
            t -> new double[] {Math.cos(t)});
    Stepper stepper = problem.started(solver, 1e-8, 1e-8);
    double[] y = new double[1];
    for (double t = 0.01; t < 30; t += 0.01) {
      while (stepper.time() < t) {
        assertEquals(Stepper.Status.DONE, stepper.step(30));
      }
      stepper.interpolate(t, y);
      assertEquals(Math.cos(t), y[0], 5e-8);
    }
  }

  @Test
  void switchesBackWhenTheStiffnessEnds() {
    Problem problem =
        new Problem(
            "fading",
            (t, y, r) -> r[0] = -1e6 * Math.exp(-t) * (y[0] - Math.cos(t)) - Math.sin(t),
            new double[] {1},
            500,
            t -> new double[] {Math.cos(t)});
    int[] jacobians = {0};
    Stepper stepper =
        Solvers.named("auto")
            .stepper(
                with(
                    problem,
                    new int[1],
                    new int[1],
                    (t, y, r) -> {
                      jacobians[0]++;
                      r[0] = -1e6 * Math.exp(-t);
                    }),
                Tolerance.uniform(1, 1e-8, 1e-8));
    stepper.start(0, problem.start(), 0);
    assertTrue(Problem.finish(stepper, 30) < 500);
    int early = jacobians[0];
    Problem.finish(stepper, 500);
    assertTrue(early > 0);
    assertEquals(early, jacobians[0]);
    assertEquals("dop853+radau", stepper.methods());
    assertEquals(0, problem.error(500, stepper.state()), 1e-6);
  }

  @Test
  void solvesALargeSparseSystemHoweverItIsNumbered() {
    int n = 4000;
    List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(order, new Random(1));
    int[] at = order.stream().mapToInt(Integer::intValue).toArray();
    double exchange = n * n / 40.0;
    double decay = 4 * exchange * Math.pow(Math.sin(Math.PI / n), 2);
    DoubleFunction<double[]> wave =
        t -> {
          double[] y = new double[n];
          IntStream.range(0, n)
              .forEach(i -> y[at[i]] = 2 + Math.exp(-decay * t) * Math.cos(2 * Math.PI * i / n));
          return y;
        };
    Problem ring =
        new Problem(
            "diffusion on a ring",
            (t, y, r) -> {
              for (int i = 0; i < n; i++) {
                r[at[i]] = exchange * (y[at[(i + 1) % n]] - 2 * y[at[i]] + y[at[(i + n - 1) % n]]);
              }
            },
            wave.apply(0),
            2,
            wave);
    int[] rows = IntStream.range(0, 3 * n).map(e -> at[e / 3]).toArray();
    int[] columns = IntStream.range(0, 3 * n).map(e -> at[(e / 3 + e % 3 + n - 1) % n]).toArray();
    Stepper stepper =
        Solvers.named("auto")
            .stepper(
                with(
                    ring,
                    rows,
                    columns,
                    (t, y, r) -> Arrays.setAll(r, e -> e % 3 == 1 ? -2 * exchange : exchange)),
                Tolerance.uniform(n, 1e-8, 1e-10));
    stepper.start(0, ring.start(), 0);
    assertTrue(Problem.finish(stepper, 2) < 100);
    assertEquals(0, ring.error(2, stepper.state()), 1e-7);
  }

  @Test
  void solvesRandomSparseFoodWebsAsAnExplicitMethodDoes() {
    Random random = new Random(7);
    for (int n : new int[] {10, 60, 150}) {
      int[] rows = IntStream.range(0, 3 * n).map(e -> e / 3).toArray();
      int[] columns =
          IntStream.range(0, 3 * n)
              .map(e -> e % 3 == 0 ? e / 3 : e % 3 == 1 ? 0 : random.nextInt(n))
              .toArray();
      double[] values =
          IntStream.range(0, 3 * n)
              .mapToDouble(
                  e -> e % 3 == 0 ? -Math.pow(300, random.nextDouble()) : random.nextDouble())
              .toArray();
      Problem web =
          new Problem(
              "web",
              (t, y, r) -> {
                Arrays.fill(r, 1);
                IntStream.range(0, 3 * n).forEach(e -> r[rows[e]] += values[e] * y[columns[e]]);
              },
              new double[n],
              1,
              t -> new double[0]);
      Stepper explicit = web.started("hipparchus-dop853", 1e-11, 1e-13);
      Problem.finish(explicit, 1);
      Stepper implicit =
          Solvers.named("radau")
              .stepper(
                  with(web, rows, columns, (t, y, r) -> Arrays.setAll(r, e -> values[e])),
                  Tolerance.uniform(n, 1e-8, 1e-10));
      implicit.start(0, web.start(), 0);
      assertTrue(Problem.finish(implicit, 1) < 80);
      assertArrayEquals(explicit.state(), implicit.state(), 1e-8);
    }
  }

  @Test
  void adamsNeedsFewerEvaluationsWhetherAccuracyOrStabilityLimitsIt() {
    for (double pull : new double[] {0.1, 30}) {
      int[] evaluations = {0};
      Problem problem =
          new Problem(
              "follower",
              (t, y, r) -> {
                evaluations[0]++;
                r[0] = Math.cos(t) - pull * (y[0] - 2 - Math.sin(t));
              },
              new double[] {2},
              200,
              t -> new double[] {2 + Math.sin(t)});
      Problem.finish(problem.started("dopri5", 1e-8, 1e-8), 200);
      int rungeKutta = evaluations[0];
      evaluations[0] = 0;
      Stepper adams = problem.started("adams", 1e-8, 1e-8);
      Problem.finish(adams, 200);
      assertEquals(0, problem.error(200, adams.state()), 1e-7);
      assertTrue(evaluations[0] < 0.7 * rungeKutta, evaluations[0] + " against " + rungeKutta);
    }
  }

  @Test
  void neverAsksALargeCommunityThatIsNotStiffForItsJacobian() {
    int n = 2000;
    Ode community =
        new Ode() {
          @Override
          public int size() {
            return n;
          }

          @Override
          public void rates(double t, double[] y, double[] result) {
            double crowding = Arrays.stream(y).sum() / n;
            Arrays.setAll(result, i -> y[i] * (1 - (y[i] + crowding) / 2));
          }

          @Override
          public Jacobian jacobian() {
            throw new AssertionError("The Jacobian was asked for.");
          }
        };
    Stepper stepper = Solvers.named("auto").stepper(community, Tolerance.uniform(n, 1e-8, 1e-10));
    stepper.start(0, new Random(3).doubles(n, 0.01, 1).toArray(), 0);
    Problem.finish(stepper, 1000);
    assertEquals(1, stepper.state()[0], 1e-6);
  }

  private static Ode with(Problem problem, int[] rows, int[] columns, Problem.Equations entries) {
    record Entries(int[] rows, int[] columns, Problem.Equations entries) implements Jacobian {
      @Override
      public void values(double t, double[] y, double[] result) {
        entries.rates(t, y, result);
      }
    }
    record Differentiated(int size, Problem problem, Jacobian jacobian) implements Ode {
      @Override
      public void rates(double t, double[] y, double[] result) {
        problem.rates(t, y, result);
      }
    }
    return new Differentiated(problem.size(), problem, new Entries(rows, columns, entries));
  }
}
