package org.forager.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.forager.core.expr.Expr;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.model.Run;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Role;
import org.junit.jupiter.api.Test;

/**
 * Properties of compiled code over random models: small ones, written out, and larger ones with
 * loops.
 */
class CompilerPropertiesTest {
  private static final int MODELS = Integer.getInteger("forager.models", 40);

  private static EquationSystem system(int seed) {
    return (seed % 2 == 0 ? new RandomModel(seed, 2, 2) : new RandomModel(seed, 9, 11)).build();
  }

  private static double[] state(int seed, Model model) {
    return new SplittableRandom(seed).doubles(model.coordinates().size(), 0.1, 1).toArray();
  }

  @Test
  void bytecodeAgreesWithAPlainEvaluator() {
    for (int seed = 0; seed < MODELS; seed++) {
      EquationSystem system = system(seed);
      Model model = Engine.compile(system);
      double[] state = state(seed, model);
      double[] change = new double[state.length];
      Rates rates = model.rates();
      rates.change(0.7, state, change);
      PlainEvaluator plain = new PlainEvaluator(system.expanded(), model.coordinates(), 0.7, state);
      Map<String, double[]> expected = plain.changes();
      for (int i = 0; i < state.length; i++) {
        String name = model.coordinates().get(i).name();
        assertEquals(
            expected.get(name)[0],
            change[i],
            1e-11 * expected.get(name)[1],
            "seed " + seed + ", " + name);
      }
      for (String column : model.columns()) {
        double value = plain.value(new Expr.Ref(column));
        assertEquals(
            value,
            rates.value(column, 0.7, state),
            1e-11 * (1 + Math.abs(value)),
            "seed " + seed + ", " + column);
      }
    }
  }

  @Test
  void jacobianAgreesWithDifferences() {
    for (int seed = 0; seed < MODELS; seed++) {
      Model model = Engine.compile(system(seed));
      double[] state = state(seed, model);
      int n = state.length;
      double[][] jacobian = new double[n][n];
      Rates rates = model.rates();
      rates.jacobian(0.7, state, jacobian);
      for (int j = 0; j < n; j++) {
        double[] above = shifted(rates, state, j, 1e-7);
        double[] below = shifted(rates, state, j, -1e-7);
        for (int i = 0; i < n; i++) {
          double slope = (above[i] - below[i]) / 2e-7;
          double allowed = 1e-6 * (1 + Math.abs(slope) + Math.abs(above[i]));
          assertEquals(slope, jacobian[i][j], allowed, "seed " + seed + ", entry " + i + ", " + j);
        }
      }
    }
  }

  private static double[] shifted(Rates rates, double[] state, int j, double by) {
    double[] point = state.clone();
    point[j] += by;
    double[] change = new double[state.length];
    rates.change(0.7, point, change);
    return change;
  }

  @Test
  void fractionsSumToOneAndNothingEcologicalTurnsNegative() {
    int finished = 0;
    for (int seed = 0; seed < MODELS / 2; seed++) {
      Model model = Engine.compile(system(seed));
      List<Coordinate> coordinates = model.coordinates();
      String which = "seed " + seed;
      Run run =
          Run.at(
              new double[] {0, 0.1, 0.25, 0.5},
              coordinates.stream().map(Coordinate::name).toList());
      Run.End end =
          model.simulate(
              run.with(new Accuracy(1e-6, null, Accuracy.AUTOMATIC), () -> false),
              (t, values) -> {
                double sum = 0;
                for (int i = 0; i < values.length; i++) {
                  assertTrue(values[i] >= 0 || coordinates.get(i).role() == Role.STATE, which);
                  sum += coordinates.get(i).role() == Role.LEVEL ? values[i] : 0;
                }
                assertEquals(1, sum, 1e-12, which);
              });
      finished += end.failure() == null ? 1 : 0;
    }
    // A random plain state may blow up or chatter, but most runs have to reach their end.
    assertTrue(finished >= 0.9 * (MODELS / 2), finished + " runs finished");
  }
}
