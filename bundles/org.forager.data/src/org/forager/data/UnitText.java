package org.forager.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.units.KnownUnits;
import org.forager.core.units.Unit;

/**
 * A unit read from a header or a label, such as {@code g/m^2} or {@code g*m^-2}.
 *
 * @param unit all of it, each unknown word being a dimension of its own
 * @param measured its known factors alone
 * @param known whether it has no unknown word
 */
record UnitText(Unit unit, Unit measured, boolean known) {
  private static final Pattern FACTOR =
      Pattern.compile("\\G([*/ ]?)([^*/^() ]+)(?:\\^(-?\\d+(?:\\.\\d+)?))?");

  static UnitText read(String text) {
    Unit unit = Unit.ONE;
    Unit measured = Unit.ONE;
    boolean known = true;
    int end = 0;
    for (Matcher factor = FACTOR.matcher(text); factor.find(); end = factor.end()) {
      String name = factor.group(2).strip();
      double power =
          (factor.group(1).equals("/") ? -1 : 1)
              * (factor.group(3) == null ? 1 : Double.parseDouble(factor.group(3)));
      Unit found = name.equals("1") ? Unit.ONE : KnownUnits.find(ColumnHeading.spell(name));
      known &= found != null;
      unit = unit.times(found == null ? Unit.base(name, "'" + name) : found, power);
      measured = found == null ? measured : measured.times(found, power);
    }
    return end == text.length()
        ? new UnitText(unit, measured, known)
        : new UnitText(Unit.base(text, "'" + text), Unit.ONE, false);
  }

  /** Whether the two could be one unit in other words, as ind/L and cells/L are. */
  boolean mayBe(UnitText other) {
    return measured.isOne()
        || (measured.converts(other.measured) && measured.in(other.measured) == 1);
  }
}
