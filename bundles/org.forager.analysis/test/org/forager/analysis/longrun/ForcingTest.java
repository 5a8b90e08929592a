package org.forager.analysis.longrun;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Set;
import org.junit.jupiter.api.Test;

class ForcingTest {
  private static double period(boolean discrete, Double... periods) {
    return Forcing.of(Set.of(periods), discrete, 0).period();
  }

  @Test
  void periodsThatFitTogetherHaveACommonOne() {
    assertEquals(12, period(false, 4.0, 6.0));
    assertEquals(5, period(true, 2.5));
    assertEquals(Double.NaN, period(false, 1.0, Math.sqrt(2)));
    assertEquals(Double.NaN, period(true, 2 * Math.PI));
    assertEquals(Double.NaN, period(false, 1.0, Double.NaN));
  }
}
