package org.forager.dsl;

import static org.forager.dsl.Texts.y;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExpressionsTest {
  private static void assertValue(double expected, String formula) {
    assertEquals(expected, y("parameter y = " + formula), 1e-14, formula);
  }

  @Test
  void numbersReadAsAPersonMeansThem() {
    assertValue(0.5, "1/2");
    assertValue(0.5005, ".5 + 5e-4");
    assertValue(101, "1. + 1.E2");
    assertEquals(55, y("set s = 1..10 parameter y = sum(i in s: i)"));
  }

  @Test
  void operatorsGroupAsInMathematics() {
    assertValue(-9, "-3^2");
    assertValue(0.25, "2^-2");
    assertValue(512, "2^3^2");
    assertValue(1, "0^0");
    assertValue(5, "10 - 3 - 2");
    assertValue(3, "12 / 2 / 4 * 2");
    assertValue(-3, "-2 * 3 / 2");
    assertValue(6, "- -2 * 3");
    assertValue(1, "not 1 > 2 and 2 >= 2 or 1 != 1");
    assertValue(0, "3 > 2 > 2");
    assertValue(14, "2 * if 1 == 2 then 1 else 3 + 4");
  }

  @Test
  void builtInFunctions() {
    assertValue(1, "log(exp(1))");
    assertValue(2, "mod(-1, 3)");
    assertValue(7, "max(1, 7, 3) + min(0)");
    assertValue(1, "sin(pi / 2)");
    assertValue(5, "log10(100) + sqrt(abs(-9))");
    assertValue(-1, "floor(-1.5) + ceil(0.5)");
  }

  @Test
  void libraryFunctionsMatchTheirFormulas() {
    assertValue(2 * 3 * 0.7, "logistic(3, 2, 10)");
    assertValue(3 * Math.expm1(1.4), "ricker(3, 2, 10)");
    assertValue(14, "chemostat(3, 2, 10)");
    assertValue(1.4, "freeSpace(3, 2, 10)");
    assertValue(6 / 4.0, "holling2(3, 2, 0.5)");
    assertValue(18 / 10.0, "holling3(3, 2, 0.5)");
    assertValue(2 * (1 - Math.exp(-1.5)), "ivlev(3, 2, 0.5)");
    assertValue(1.5, "monod(3, 2, 1)");
  }

  @Test
  void ownNamesHideTheLibraryButNotInsideIt() {
    assertEquals(7, y("function logistic(x) = x + 4 parameter pi = 3 parameter y = logistic(pi)"));
    assertEquals(1 - Math.exp(-1), y("function exp(x) = 0 parameter y = ivlev(1, 1, 1)"), 1e-15);
    assertEquals(3, y("parameter max = 3 parameter y = max(max, 2)"));
  }

  @Test
  void manyWordsAreOrdinaryNames() {
    List<String> names =
        new ArrayList<>(
            List.of(
                "e", "E", "I", "N", "T", "gamma", "size", "rate", "α0", "μ_D", "草", "𝛽", "day",
                "sum", "`level`", "`a b`"));
    names.addAll(Language.contextualWords());
    for (String name : names) {
      assertEquals(
          -6,
          Texts.rate(name.replace("`", ""), "state # starts 2 #' = -3 * #".replace("#", name)),
          name);
    }
    assertEquals(
        3 / (1 + 2.0),
        Texts.rate(
            "C",
            "parameter handling = 2 parameter efficiency = 3 resource R { starts 1 } consumer C { starts 1 eats R at R efficiency efficiency handling handling }"));
  }

  @Test
  void aSumInAFunctionDoesNotCaptureTheCallersIndex() {
    assertEquals(
        36, y("set s = 1..3 function f(x) = sum(i in s: i * x) parameter y = sum(i in s: f(i))"));
  }

  @Test
  void aLetOfParametersMayStandInAConstant() {
    assertEquals(
        14,
        y(
            "set s = 2..3 parameter a = 2 let b[i in s] = a * [3, 4] parameter y = sum(k in s: b[k])"));
  }
}
