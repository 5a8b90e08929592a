package org.forager.engine.lowering;

import java.util.List;
import java.util.StringJoiner;
import org.forager.core.Numbers;
import org.forager.core.system.Symbol;

/** The levels of one resource among the coordinates. */
public record LevelFractions(Symbol resource, List<NameSlot> levels) {
  private static final double TOLERANCE = 1e-9;

  public double sum(double[] x) {
    double sum = 0;
    for (NameSlot level : levels) {
      sum += x[level.state()];
    }
    return sum;
  }

  public boolean sumToOne(double[] x) {
    return Math.abs(sum(x) - 1) <= TOLERANCE;
  }

  /** The end of a sentence about fractions that do not sum to 1. */
  public String describe(double[] x) {
    StringJoiner each = new StringJoiner(", ");
    levels.forEach(level -> each.add(level.name() + " = " + Numbers.rounded(x[level.state()], 6)));
    return "fractions that sum to " + Numbers.rounded(sum(x), 10) + ", not to 1 (" + each + ")";
  }
}
