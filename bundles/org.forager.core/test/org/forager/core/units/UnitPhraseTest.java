package org.forager.core.units;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.forager.core.units.UnitPhrase.Conversion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitPhraseTest {
  private static Optional<Conversion> convert(String from, String to) {
    return UnitPhrase.read(from).to(UnitPhrase.read(to));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10^6 cells/ml | cells/mL | 1e6
          10⁶ cells ml⁻¹ | cells/L | 1e9
          x10^4 cells/ml | cells/mL | 1e4
          cells/ml × 10^3 | cells/mL | 1e3
          (cells/ml) x 1,000 | ind/mL | 1e3
          1e6 ind./L | ind/mL | 1e3
          million cells per ml | cells/mL | 1e6
          thousands | hares | 1e3
          1000s | ind/ha | 1e3
          1000 g/L | g/L | 1e3
          10^3 mg/L | g/L | 1
          10^-3 g | mg | 1
          mg/100 ml | g/L | 0.01
          mg/100ml | g/L | 0.01
          mg (100 ml)-1 | g/L | 0.01
          mg 100 ml-1 | g/L | 0.01
          ind/0.5 cc | ind/mL | 2
          ind/0,5 ml | ind/mL | 2
          mg C/L | g/L | 1e-3
          mgC L-1 | gC/m^3 | 1
          µg Chl a/L | mg/m^3 | 1
          g dry weight m-2 | kg/ha | 10
          mu mol N / l | mol/L | 1e-6
          μmol N L−1 | mmol/m^3 | 1
          micromoles per litre | uM | 1
          mg C m-3 d-1 | g/m^3/week | 0.007
          g/(m2 d) | g/m^2/h | 0.041666666666666664
          g/m2/day | g/m^2/week | 7
          MG/L | g/L | 1e-3
          CELLS/ML | ind/L | 1e3
          G/M2 | kg/ha | 10
          ML | L | 1e6
          mg.L-1 | g/L | 1e-3
          mg/L d-1 | mg/L/day | 1
          /day | 1/week | 7
          per hr | 1/day | 24
          Days | h | 24
          per cent | % | 1
          g^(2/3) | g^(2/3)*1 | 1
          °C | K | 274.15
          K | degC | -272.15
          °F | °C | -17.22222222222222
          """)
  void oneOfAUnitInAnother(String from, String to, double expected) {
    Conversion conversion = convert(from, to).orElseThrow();
    assertEquals(expected, conversion.of(1), 1e-12 * Math.abs(expected));
    assertTrue(conversion.sure());
  }

  @Test
  void whatCouldMisleadIsRefusedOrDoubted() {
    for (String from :
        List.of("mg", "mol/L", "106 g/L", "10E6 g/L", "g/L @ 20", "°C", "lb/L", "g N/L", "0 g/L")) {
      assertEquals(Optional.empty(), convert(from, "gC/L"), from);
    }
    assertFalse(convert("biomass", "g/L").orElseThrow().sure());
    assertFalse(convert("eggs/L", "dozen/L").orElseThrow().sure());
  }

  @Test
  void anyTextGivesAFiniteFactorOrNone() {
    Random random = new Random(1);
    List<String> scraps =
        List.of("g", "L", "/", "(", ")", "^", "-1", "10", "0", " ", "C", "x", "²", ",", "e400");
    int converted = 0;
    for (int trial = 0; trial < 2000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + trial % 6, 0, scraps.size()).forEach(i -> text.append(scraps.get(i)));
      Optional<Conversion> found = convert(text.toString(), "g/L");
      assertTrue(
          found.stream().allMatch(one -> one.factor() > 0 && Double.isFinite(one.factor())),
          text.toString());
      converted += found.isPresent() ? 1 : 0;
    }
    assertTrue(converted > 100);
  }
}
