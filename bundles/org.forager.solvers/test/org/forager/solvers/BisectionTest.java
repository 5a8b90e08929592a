package org.forager.solvers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class BisectionTest {
  @Test
  void itEndsAtNeighbouringNumbersFromEitherSide() {
    assertEquals(
        new Bisection(Math.nextDown(0.3), 0.3), new Bisection(0, 1).narrowed(x -> x < 0.3));
    assertEquals(new Bisection(Math.nextUp(0.3), 0.3), new Bisection(1, 0).narrowed(x -> x > 0.3));
  }

  @Test
  void itEndsBesideZeroAndAtAResolution() {
    assertEquals(new Bisection(0, 0x1p-64), new Bisection(0, 1).narrowed(x -> x <= 0));
    Bisection root = new Bisection(0, 2).narrowed(x -> x * x < 2, (in, out) -> 0.01);
    assertTrue(root.inside() < Math.sqrt(2) && Math.sqrt(2) < root.outside());
    assertEquals(0x1p-7, root.outside() - root.inside());
  }
}
