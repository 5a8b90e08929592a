package org.forager.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.forager.core.Numbers;
import org.junit.jupiter.api.Test;

/** Neither the order of the text nor the choice of units may change a result. */
class InvarianceTest {
  private static final Map<String, Double> MASS = Map.of("g", 1.0, "kg", 1e3, "ug", 1e-6, "t", 1e6);
  private static final Map<String, Double> AREA = Map.of("m^2", 1.0, "ha", 1e4, "cm^2", 1e-4);
  private static final Map<String, Double> TIME =
      Map.of("day", 1.0, "h", 1 / 24.0, "week", 7.0, "year", 365.25);

  private final Random random = new Random(7);

  /** An amount in random units, and how many of g, m^2 and day those are. */
  private record Amount(String text, double size) {}

  @Test
  void shuffledModelsInRandomUnitsGiveTheRatesWorkedByHand() {
    for (int trial = 0; trial < 60; trial++) {
      String time = pick(TIME);
      Amount food = amount(4, 1, -1, 0);
      Amount grazers = amount(3, 1, -1, 0);
      String body =
          shuffled(
              "time in " + time,
              "parameter r = " + amount(0.5, 0, 0, -1).text(),
              "parameter K = " + amount(10, 1, -1, 0).text(),
              "parameter a = " + amount(2, -1, 1, -1).text(),
              "parameter h = " + amount(0.1, 0, 0, 1).text(),
              "parameter e = 200 [g/kg]",
              "let crowding = 1 - R / K",
              "function twice(x) = x + x",
              "resource R { "
                  + shuffled(
                      "starts " + food.text(),
                      "renews r * R * crowding",
                      "renews chemostat(R, r, K / 2)")
                  + " }",
              "resource film { level bare holds 0 level thick holds "
                  + amount(5, 1, -1, 0).text()
                  + " starts 0.25 transition bare -> thick at twice(r) }",
              "consumer C { "
                  + shuffled(
                      "starts " + grazers.text(),
                      "eats R at a * R handling h efficiency e",
                      "depletes film.thick to bare at a handling twice(h) efficiency 0.5 [1]",
                      "loses " + amount(0.3, 0, 0, -1).text(),
                      "immigrates " + amount(0.7, 1, -1, -1).text())
                  + " }");
      assertEquals(List.of(), Texts.codes(body), body);
      Map<String, Double> rates = Texts.startingRates(Texts.system(body));
      double slowed = 1 / (1 + 0.1 * 8 + 0.2 * 2.5);
      double days = TIME.get(time);
      assertEquals(1.2 + 0.5 - 3 * slowed * 8, rates.get("R") * food.size() / days, 1e-11, body);
      assertEquals(
          3 * (slowed * (0.2 * 8 + 0.5 * 2.5) - 0.3) + 0.7,
          rates.get("C") * grazers.size() / days,
          1e-11,
          body);
      assertEquals(0.75 - 3 * slowed * 2 * 0.25, rates.get("film.thick") / days, 1e-11, body);
    }
  }

  private Amount amount(double value, int mass, int area, int time) {
    StringJoiner unit = new StringJoiner(" * ", " [", "]");
    double size = factor(MASS, mass, unit) * factor(AREA, area, unit) * factor(TIME, time, unit);
    return new Amount(Numbers.exact(value / size) + unit, size);
  }

  private double factor(Map<String, Double> sizes, int power, StringJoiner unit) {
    String name = pick(sizes);
    unit.add("(" + name + ")^" + power);
    return Math.pow(sizes.get(name), power);
  }

  private String pick(Map<String, Double> sizes) {
    return List.copyOf(new TreeSet<>(sizes.keySet())).get(random.nextInt(sizes.size()));
  }

  private String shuffled(String... lines) {
    Collections.shuffle(Arrays.asList(lines), random);
    return String.join(random.nextBoolean() ? " " : "\n", lines);
  }
}
