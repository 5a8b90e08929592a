package org.forager.acceptance.engine;

import static org.forager.acceptance.engine.Solved.last;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private static final String HERD =
      """
      parameter n = 3
      parameter k = 1
      parameter twice = 2 * k
      set s = 1 .. n
      parameter w[i in s] = i * twice
      let total = sum(i in s: w[i] * x[i])
      state x[i in s] starts k
      x[i]' = -x[i]
      scenario big { n = 5  k = twice }
      """;

  @Test
  void formulasFollowAndLaterSettingsWin() {
    Model model = Solved.model(HERD);
    assertEquals(30, model.with("k", 5).value("w[3]"));
    assertEquals(5, model.with("k", 5).value("x[2]"));
    assertEquals(7, model.with("w[3]", 1).with("w", 7).value("w[3]"));
    assertEquals(1, model.with("w", 7).with("w[3]", 1).value("w[3]"));
    assertEquals(2, model.withScenario("big").value("k"));
    assertEquals(9, model.with("k", 9).withScenario("big").value("k"));
    assertEquals(3, model.withScenario("big").withScenario("base").coordinates().size());
    assertEquals(
        12, model.with("k", 2).evaluate(Exprs.product(Exprs.num(3), new Expr.Ref("twice"))));
  }

  @Test
  void aStructuralParameterResizesTheModel() {
    Model model = Solved.model(HERD).with("x[2]", 0).with("n", 1000);
    assertEquals(1000, model.coordinates().size());
    assertEquals(2 * (500_500 - 2), model.rates().value("total", 0, model.start()));
    assertEquals(Map.of("x[2]", 0.0, "n", 1000.0), model.rebuilt(model.system()).settings());
  }

  @Test
  void wrongNamesAndStartsAreExplained() {
    Model model = Solved.model(HERD + "resource R { starts 1 }");
    assertTrue(
        assertThrows(ForagerException.class, () -> model.with("twise", 1))
            .getMessage()
            .contains("'twice'"));
    assertTrue(
        assertThrows(ForagerException.class, () -> model.with("x[4]", 1))
            .getMessage()
            .contains("'x[3]'"));
    assertTrue(
        assertThrows(ForagerException.class, () -> model.with("total", 1))
            .getMessage()
            .contains("formula"));
    assertTrue(
        assertThrows(ForagerException.class, () -> model.with("R", -1).start())
            .getMessage()
            .contains("bad-start"));
  }

  @Test
  void levelsWithoutAStartShareWhatIsLeft() {
    Model model =
        Solved.model("resource f { level a holds 0  level b holds 1  level c holds 2 starts 0.5 }");
    assertArrayEquals(new double[] {0.25, 0.25, 0.5}, model.start());
    assertArrayEquals(new double[] {0.125, 0.375, 0.5}, model.with("f.a", 0.125).start());
    assertThrows(ForagerException.class, () -> model.with("f.a", 0.75).start());
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 2000})
  void aSubscriptMayNotLeaveItsSetWhenTheSetIsResized(int size) {
    Model model =
        Solved.model(
            "parameter n = 3\nset s = 1 .. n\nset u = 1 .. 3\nparameter w[j in u] = j\nstate x[i in s] starts 1\nx[i]' = w[i] + x[i]");
    assertTrue(
        assertThrows(ForagerException.class, () -> model.with("n", size))
            .getMessage()
            .contains("index-outside-set"));
  }

  @Test
  void aStiffChainUsesItsSparseJacobian() {
    String text =
        """
        parameter n = 2000
        set s = 1 .. n
        state u[i in s] starts sin(pi * i / (n + 1))
        u[i]' = (n + 1)^2 * ((if i > 1 then u[i - 1] else 0) - 2 * u[i] + (if i < n then u[i + 1] else 0))
        """;
    double decay = 4 * Math.pow(2001 * Math.sin(Math.PI / 4002), 2);
    Solved run = Solved.of(text, 0.1, 2, "u[1000]");
    assertEquals(Math.sin(Math.PI * 1000 / 2001) * Math.exp(-0.1 * decay), run.last(0), 1e-7);
    assertTrue(run.end().steps() < 5000, run.end().steps() + " steps");
  }

  @Test
  void aLongModelIsSplitAmongMethods() {
    StringBuilder text = new StringBuilder("state y starts 0\ny' = 0");
    IntStream.rangeClosed(1, 1000).forEach(i -> text.append(" + x").append(i));
    IntStream.rangeClosed(1, 1000)
        .forEach(i -> text.append("\nstate x" + i + " starts " + i + "\nx" + i + "' = -x" + i));
    assertEquals(500_500 * (1 - Math.exp(-1)), last(text.toString(), 1, "y"), 1e-2);
  }

  @Test
  void theCommunityReachesTheValueOfIndependentSolvers() {
    String text =
        """
        set s = 1 .. 100
        parameter c[i in s, j in s] = sin(1 + 0.7 * i * (j + 1))^2 * 2 / 100
        parameter m[i in s] = 0.3 * sum(j in s: c[i, j]) * (1 + 0.1 * cos(i))
        resource R[j in s] { starts 1  renews R[j] * (1 - R[j]) }
        consumer N[i in s] { starts 0.01  eats R[j] for j in s at c[i, j] * R[j] efficiency 1  loses m[i] }
        """;
    assertEquals(0.271796087, last(text, 1000, "R[1]"), 1e-7);
  }

  @Test
  void eigenvaluesSurviveBadlyMatchedUnits() {
    Model model =
        Solved.model(
            "state a starts 0\nstate b starts 0\nstate c starts 0\na' = 1e-20 * b\nb' = 1e-20 * c\nc' = 8e40 * a");
    List<Eigenvalue> roots = model.rates().spectrum(0, new double[3]);
    assertEquals(2, roots.getFirst().real(), 1e-12);
    assertEquals(-1, roots.get(1).real(), 1e-12);
    assertEquals(Math.sqrt(3), roots.get(1).imaginary(), 1e-12);
  }
}
