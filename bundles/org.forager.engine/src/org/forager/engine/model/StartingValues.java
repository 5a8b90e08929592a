package org.forager.engine.model;

import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.system.Role;
import org.forager.engine.lowering.LevelFractions;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.lowering.NameSlot.Element;
import org.forager.engine.lowering.StateLayout;

/** Reads and checks the starting values. */
final class StartingValues {
  private StartingValues() {}

  static double[] of(StateLayout layout, double[] parameters) {
    double[] start = new double[layout.coordinates()];
    for (NameSlot entry : layout.variables()) {
      if (entry.sort() != NameSlot.Sort.COORDINATE) {
        break;
      }
      for (int i = 0; i < entry.size(); i++) {
        double value = parameters[entry.given() + i];
        // What the other levels leave can be below 0 by rounding, and is checked with their sum.
        start[entry.state() + i] = entry.is(Role.LEVEL) ? Math.max(0, value) : value;
        if (!Double.isFinite(value)
            || (value < 0 && !entry.is(Role.STATE) && !entry.is(Role.LEVEL))) {
          String rule =
              Double.isFinite(value)
                  ? "only a plain state can be negative"
                  : "it needs a finite number";
          throw ForagerException.model(
              "bad-start",
              "'"
                  + layout.name(new Element(entry, i))
                  + "' starts at "
                  + Numbers.rounded(value, 6)
                  + ", but "
                  + rule
                  + ".",
              entry.symbol().place());
        }
      }
    }
    for (LevelFractions fractions : layout.fractions()) {
      if (!fractions.sumToOne(start)) {
        throw ForagerException.model(
            "fractions-sum",
            "The levels of '"
                + fractions.resource().name()
                + "' start with "
                + fractions.describe(start)
                + ".",
            fractions.resource().place());
      }
    }
    return start;
  }
}
