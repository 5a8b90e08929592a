package org.forager.acceptance.course;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.course.compare.Comparison;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  private static final String LAKE =
      """
      parameter r = 0.8  parameter K = 10  parameter a = 0.7  parameter h = 0.4  parameter e = 0.3  parameter m = 0.2
      resource R { starts 5  renews logistic(R, r, K) }
      consumer C { starts 1  eats R at a * R handling h efficiency e  loses m }
      """;
  private static final String PLAIN =
      """
      parameter r = 0.8  parameter K = 10  parameter a = 0.7  parameter h = 0.4  parameter e = 0.3  parameter m = 0.2
      state C starts 1  state R starts 5
      C' = C * (e * R / (1 / a + h * R) - m)
      R' = r * R - r * R^2 / K - a * R * C / (1 + a * h * R)
      """;
  private static final String LEVELS =
      """
      parameter g = 2  parameter mu = 0.5
      resource algae { level bare holds 0  level thin holds 1  level thick holds 4 starts 1
        transition bare -> thin at g  transition thin -> thick at 0.1 }
      consumer C { starts 1  depletes algae.thick to thin at mu efficiency 0.2  loses 0.1 }
      """;
  private static final String PATCHES =
      """
      resource F in patches { renews freeSpace(F, 2, 5) }
      consumer C { starts 1  depletes F to 1 at 0.6 efficiency 0.5  loses 0.1 }
      """;
  private static final String FAST =
      """
      parameter S = 4
      fast resource R { starts 1  renews 2 * (S - R) }
      consumer C { starts 1  eats R at 0.5 * R efficiency 0.3  loses 0.1 }
      """;
  private static final String X = "state x starts 1  x' = ";
  private static final String XY = "state x starts 1  state y starts 1  y' = -y  x' = ";

  static Reading read(String body) {
    return ModelReader.read("model M\n" + body, Path.of("model.crm"));
  }

  static Comparison compare(String mine, String reference) {
    return Comparison.of(read(mine), read(reference));
  }

  private static String edit(String text, String old, String replacement) {
    assertTrue(text.contains(old), old);
    return text.replace(old, replacement);
  }

  static void same(String mine, String reference) {
    for (Comparison found : List.of(compare(mine, reference), compare(reference, mine))) {
      assertTrue(found.same(), () -> mine + "\n" + reference + "\n" + found);
    }
  }

  /** Each slip is written "variable/process/slip"; a process of * may be any. */
  static Comparison differs(String mine, String reference, String... slips) {
    Comparison found = compare(mine, reference);
    Supplier<String> story = () -> mine + "\n" + reference + "\n" + found;
    assertEquals(Comparison.Verdict.DIFFERENT, found.verdict(), story);
    assertEquals(slips.length, found.differences().size(), story);
    for (String slip : slips) {
      assertTrue(
          found.differences().stream()
              .anyMatch(
                  each ->
                      Stream.of(each.process(), "*")
                          .anyMatch(
                              process ->
                                  slip.equals(
                                      each.variable() + "/" + process + "/" + each.slip()))),
          story);
    }
    assertFalse(compare(reference, mine).same(), story);
    return found;
  }

  @Test
  void aProcessWithANamesakeIsCalledAFurtherOne() {
    String two = "consumer C { starts 1  loses 0.2  loses 0.1 * C }";
    String one = edit(two, "loses 0.1 * C", "");
    assertTrue(
        compare(two, one).differences().getFirst().text().contains("a further 'loss' is not"));
    assertTrue(
        compare(one, two).differences().getFirst().text().contains("a further 'loss' is missing"));
  }

  @Test
  void ecologyAndEquationsAreTheSame() {
    same(PLAIN, LAKE);
    same(edit(LAKE, "a * R handling h", "holling2(R, a, h)"), LAKE);
    same(
        edit(LAKE, "a * R handling h", "monod(R, 2.5, 1 / 0.28)")
            .replace("parameter a = 0.7  parameter h = 0.4", ""),
        LAKE);
    same(PLAIN.replace("R", "prey").replace("C", "predator").replace("K", "capacity"), LAKE);
  }

  @Test
  void oneNameMayHaveTwoMeanings() {
    same(
        edit(LAKE, "a * R handling h", "monod(R, top, h)")
            .replace(
                "parameter a = 0.7  parameter h = 0.4",
                "parameter top = 2.5  parameter h = 1 / 0.28"),
        LAKE);
    same(
        edit(LAKE, "a * R handling h", "a * R / (1 + R / half)")
            .replace("h = 0.4", "half = 1 / 0.28"),
        LAKE);
  }

  @Test
  void startsAreOnlyNoted() {
    Comparison found = compare(edit(LAKE, "starts 5", "starts 6"), LAKE);
    assertTrue(
        found.same() && found.notes().getFirst().contains("starting values of R"), found::toString);
  }

  @Test
  void namesTheSlip() {
    differs(edit(LAKE, "loses m", ""), LAKE, "C/loss/MISSING_TERM");
    differs(edit(PLAIN, " - m)", ")"), LAKE, "C/loss/MISSING_TERM");
    differs(edit(PLAIN, " - m)", " + m)"), LAKE, "C/loss/WRONG_SIGN");
    differs(edit(PLAIN, " - r * R^2 / K", ""), LAKE, "R/renewal/MISSING_TERM");
    differs(edit(PLAIN, "- a * R * C", "+ a * R * C"), LAKE, "R/eaten by C/WRONG_SIGN");
    differs(edit(LAKE, "loses m", "loses m  immigrates 1e-9"), LAKE, "C/immigration/EXTRA_TERM");
    assertTrue(
        differs(edit(PLAIN, "(e * R", "(3 * e * R"), LAKE, "C/growth on R/CONSTANT_FACTOR")
            .differences()
            .getFirst()
            .text()
            .contains(" 3 times"));
    differs(edit(LAKE, "K = 10", "K = 10.001"), LAKE, "R/K/PARAMETER_VALUE");
    assertTrue(
        differs(
                edit(LAKE, "K = 10", "cap = 12").replace("r, K", "r, cap"),
                LAKE,
                "R/K/PARAMETER_VALUE")
            .differences()
            .getFirst()
            .text()
            .contains("at 12,"));
    differs(edit(LAKE, "loses m", "loses m * C"), LAKE, "C/loss/FORMULA");
    differs(
        edit(LAKE, "loses m", "grows m").replace("K = 10", "K = 3"),
        LAKE,
        "C/loss/WRONG_SIGN",
        "R/K/PARAMETER_VALUE");
    differs(
        edit(PLAIN, " - m)", " + m)").replace("(e * R", "(2 * e * R"),
        LAKE,
        "C/loss/WRONG_SIGN",
        "C/growth on R/CONSTANT_FACTOR");
    differs(
        edit(PLAIN, " - m)", ")").replace("R", "prey").replace("C", "predator"),
        LAKE,
        "C/loss/MISSING_TERM");
    differs(LAKE + "state z starts 0  z' = C", LAKE, "z//EXTRA_VARIABLE");
    differs(
        edit(
            LAKE,
            "starts 1  eats R at a * R handling h efficiency e  loses m",
            "fixed 1  eats R at a * R handling h"),
        LAKE,
        "C//MISSING_VARIABLE",
        "R/eaten by C/FORMULA");
  }

  @Test
  void namesTheResponse() {
    Map.of(
            "a * R",
            "type I)",
            "holling3(R, a, h)",
            "type III",
            "ivlev(R, 1 / h, a * h)",
            "another curve")
        .forEach(
            (response, words) -> {
              Comparison found =
                  differs(
                      edit(LAKE, "a * R handling h", response),
                      LAKE,
                      "R/eaten by C/FUNCTIONAL_RESPONSE",
                      "C/growth on R/FUNCTIONAL_RESPONSE");
              assertTrue(found.differences().getFirst().text().contains(words), found::toString);
            });
    differs(
        edit(PLAIN, "e * R / (1 / a + h * R)", "e * a * R"),
        LAKE,
        "C/growth on R/FUNCTIONAL_RESPONSE");
  }

  @Test
  void aCoincidenceOfValuesIsNoAgreement() {
    String ones = edit(LAKE, "h = 0.4", "h = 1");
    assertTrue(
        compare(edit(ones, "handling h", "handling 1"), ones)
            .differences()
            .getFirst()
            .text()
            .contains("when h changes"));
    differs(edit(ones, "handling h", "handling 1"), ones, "R/h/PARAMETER_USE", "C/h/PARAMETER_USE");
    String none = edit(LAKE, "m = 0.2", "m = 0");
    differs(edit(none, "loses m", ""), none, "C/loss/MISSING_TERM");
    String derived = "parameter p = 2  parameter q = 2 * p  " + X + "-q * x";
    assertFalse(compare(edit(derived, "2 * p", "p^2"), derived).same());
    same(edit(derived, "2 * p", "4"), derived);
  }

  @Test
  void unitsAreConverted() {
    String days =
        "time in day  parameter r = 0.5 [1/day]  parameter K = 2 [kg]  resource R { starts 1 [kg]  renews logistic(R, r, K) }  event cut every 2 { R = R - 0.1 [kg] }";
    String hours =
        "time in h  unit bag = 500 [g]  parameter r = 3.5 [1/week]  parameter K = 2000 [g]  resource R { starts 2 [bag]  renews logistic(R, r, K) }  event mow every 48 { R = R - 100 [g] }";
    same(hours, days);
    differs(edit(days, "2 [kg]", "2 [g]"), days, "R/K/PARAMETER_VALUE");
    differs(days.replace("kg", "mol"), days, "R//UNIT");
  }

  @Test
  void levelsSumToOne() {
    same(
        """
        parameter g = 2  parameter mu = 0.5  state p starts 0  state q starts 1  state C starts 1
        p' = g * (1 - p - q) - 0.1 * p + mu * C * q
        q' = 0.1 * p - mu * C * q
        C' = (0.6 * mu * q - 0.1) * C
        """,
        LEVELS);
    differs(
        edit(LEVELS, "holds 4", "holds 7").replace("efficiency 0.2", "efficiency 0.1"),
        LEVELS,
        "algae/what the levels hold/FORMULA");
    differs(
        edit(LEVELS, "transition thin -> thick at 0.1", ""),
        LEVELS,
        "algae.thin/thin to thick/MISSING_TERM",
        "algae.thick/thin to thick/MISSING_TERM");
  }

  @Test
  void patchesAreComparedPatchByPatch() {
    same(
        edit(PATCHES, "at 0.6", "at 0.2 efficiency 0.5  depletes F to 1 at 0.4")
            .replace("freeSpace(F, 2, 5)", "2 - 0.4 * F")
            .replace("F", "food"),
        PATCHES);
    assertFalse(compare(edit(PATCHES, "to 1", "to 1.001"), PATCHES).same());
    differs(
        edit(PATCHES, "at 0.6 efficiency 0.5", "at 0.3 efficiency 1"),
        PATCHES,
        "F/eaten by C/CONSTANT_FACTOR");
    // Twice the renewal and twice the visits keep the same steady distribution.
    assertFalse(
        compare(
                edit(PATCHES, "at 0.6 efficiency 0.5", "at 1.2 efficiency 0.25")
                    .replace("F, 2", "F, 4"),
                PATCHES)
            .same());
  }

  @Test
  void mapsAndDelays() {
    String map = "time discrete  resource N { starts 1  renews ricker(N, 2, 5) }";
    same("time discrete  state N starts 1  next N = N * exp(2 - 0.4 * N)", map);
    differs(
        "time discrete  resource N { starts 1  renews N * exp(2 - 0.4 * N) }",
        map,
        "N/renewal/MISSING_TERM");
    differs(edit(map, "time discrete", ""), map, "//KIND_OF_TIME");
    same(X + "delay(x * x, 2) - x", X + "delay(delay(x, 0.5), 1.5)^2 - x");
    differs(X + "x * (1 - delay(x, 2.01))", X + "x * (1 - delay(x, 2))", "x/*/DELAY");
    differs(X + "delay(x * (1 - x), 2)", X + "x * (1 - delay(x, 2))", "x/*/DELAY");
  }

  @Test
  void ofAFastResourceOnlyTheEquilibriumCounts() {
    same(
        "parameter S = 4  let R = 2 * S / (2 + 0.5 * C)  state C starts 1  C' = (0.15 * R - 0.1) * C",
        FAST);
    same(
        edit(FAST, "2 * (S", "4 * (S").replace("0.5 * R efficiency 0.3", "R efficiency 0.15"),
        FAST);
    differs(edit(FAST, "2 * (S", "4 * (S"), FAST, "R/renewal/CONSTANT_FACTOR");
    differs(edit(FAST, "fast ", ""), FAST, "R//KIND_OF_VARIABLE");
  }

  @Test
  void eventsAreComparedByWhatTheyDo() {
    String mown = X + "1  event mow every 10 { x = x / 2 }";
    same(
        X + "1  event odd every 20 from 10 { x = 0.5 * x }  event even every 20 { x = x - x / 2 }",
        mown);
    differs(X + "1", mown, "x/mow/MISSING_EVENT");
    differs(X + "1  event mow at 10, 20, 30 { x = x / 2 }", mown, "x/mow/MISSING_EVENT");
    differs(edit(mown, "10", "10.001"), mown, "x/mow/EVENT_TRIGGER");
    differs(edit(mown, "/ 2", "/ 3"), mown, "x/mow/EVENT_EFFECT");
    same(X + "1  event e when t >= 4 { x = 0 }", X + "1  event e at 4 { x = 0 }");
    String stocked = X + "-x  event stock when x < 0.5 { x = 2 }";
    same(edit(stocked, "x < 0.5", "1 >= 2 * x"), stocked);
    differs(edit(stocked, "0.5", "0.5001"), stocked, "x/stock/EVENT_TRIGGER");
    String warmed = "parameter on = 0  event warm at 5 { on = 1 }  " + X + "on * x";
    same(warmed.replace("on ", "heat "), warmed);
    assertFalse(compare(edit(warmed, "on * x", "2 * on * x"), warmed).same());
  }

  @Test
  void setsAreWrittenOut() {
    String herd =
        "set s = [a, b]  parameter r[i in s] = [1, 2]  state N[i in s] starts 1  N[i]' = N[i] * (r[i] - sum(j in s: N[j]))";
    same("state u starts 1  state v starts 1  u' = u * (2 - u - v)  v' = v * (1 - u - v)", herd);
    differs(edit(herd, "[1, 2]", "[1, 3]"), herd, "N[b]/r[b]/PARAMETER_VALUE");
    String huge = "set s = 1 .. 3000  state N[i in s] starts 1  N[i]' = sum(j in s: N[j] * i)";
    assertEquals(Comparison.Verdict.UNDECIDED, compare(huge, huge).verdict());
  }

  @Test
  void narrowRegionsAreFound() {
    for (String extra :
        List.of(
            "(if 7.3 < x < 7.30001 then 1 else 0)",
            "(if (3 * x - 71)^2 < 1e-8 then 1 else 0)",
            "(abs(x * y - 41) < 1e-5)",
            "(if 900 < t < 900.01 then x else 0)",
            "(mod(t + 3, 365) < 0.001)",
            "exp(-((x - 77) * 1e5)^2)",
            "max(0, x - 1e9)",
            "(if 3 < x < 3.001 and 8 < y < 8.001 and 50 < t < 50.01 then 1 else 0)",
            "(x > 3) * (x < 3.001) * (y > 8) * (y < 8.001)",
            "(if 13 < delay(x, 1) < 13.001 then 1 else 0)",
            "(x < -20)",
            "1 / (1 + ((3 * x - 71) * 1e4)^8)")) {
      differs(XY + "-x + " + extra, XY + "-x", "x/*/EXTRA_TERM");
    }
    differs(X + "if x > 5.0001 then 1 else -x", X + "if x > 5 then 1 else -x", "x/*/SWITCH");
    same(X + "if x >= 5 then 1 else -x", X + "if 2 * x <= 10 then -x else 1");
    same(XY + "min(x, y)", XY + "(x + y - abs(x - y)) / 2");
    String steps = "time discrete  state x starts 1  next x = if t > 500 then 0 else x";
    assertFalse(compare(edit(steps, ">", ">="), steps).same());
    same(edit(steps, "> 500", ">= 501"), steps);
  }

  @Test
  void everyRowOfASeriesCounts(@TempDir Path folder) throws IOException {
    String rows =
        IntStream.range(0, 500)
            .mapToObj(i -> i + ",1\n")
            .collect(Collectors.joining("", "t,rain\n", ""));
    Files.writeString(folder.resolve("a.csv"), rows);
    Files.writeString(folder.resolve("b.csv"), rows.replace("\n437,1", "\n437,2"));
    Function<String, Reading> model =
        file ->
            ModelReader.read(
                "model M " + X + "series(\"" + file + "\", \"rain\")", folder.resolve("m.crm"));
    assertTrue(Comparison.of(model.apply("a.csv"), read(X + "1")).same());
    assertFalse(Comparison.of(model.apply("b.csv"), model.apply("a.csv")).same());
  }

  @Test
  void doubtIsNeverSame() {
    String undefined = X + "sqrt(-1 - x^2)";
    assertEquals(Comparison.Verdict.UNDECIDED, compare(undefined, undefined).verdict());
    assertFalse(compare(X + "(1e30 * (1 + x^2) + 2 * x) - 1e30 * (1 + x^2)", X + "x").same());
    assertFalse(compare(X + "(1e30 * (1 + x^2) + 2 * x) - 1e30 * (1 + x^2)", X + "0").same());
    assertFalse(compare("", "").same());
    differs(X + "sqrt(x - 3)^2", X + "x - 3", "x/*/UNDEFINED");
  }
}
