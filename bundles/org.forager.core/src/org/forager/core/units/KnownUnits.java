package org.forager.core.units;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.forager.core.Numbers;
import org.jspecify.annotations.Nullable;

/** The units that need no declaration. */
public final class KnownUnits {
  private static final List<String> PREFIXES =
      List.of(
          "da", "y", "z", "a", "f", "p", "n", "u", "µ", "μ", "m", "c", "d", "h", "k", "M", "G", "T",
          "P", "E");
  private static final double[] MULTIPLES = {
    1e1, 1e-24, 1e-21, 1e-18, 1e-15, 1e-12, 1e-9, 1e-6, 1e-6, 1e-6, 1e-3, 1e-2, 1e-1, 1e2, 1e3, 1e6,
    1e9, 1e12, 1e15, 1e18
  };

  private static final Map<String, Unit> UNITS = new LinkedHashMap<>();
  private static final Map<String, String> MEANINGS = new HashMap<>();
  private static final Set<String> PREFIXED =
      Set.of(
          "g", "m", "s", "mol", "K", "A", "cd", "L", "l", "M", "Hz", "N", "Pa", "J", "W", "V",
          "cal");

  static {
    Unit gram = put("gram", Unit.base("g", "mass"), 1, "g");
    Unit metre = put("metre", Unit.base("m", "length"), 1, "m");
    Unit second = put("second", Unit.base("s", Unit.TIME), 1, "s", "second");
    Unit mole = put("mole", Unit.base("mol", "amount"), 1, "mol");
    Unit ampere = put("ampere", Unit.base("A", "current"), 1, "A");
    put("kelvin", Unit.base("K", "temperature"), 1, "K");
    put("candela", Unit.base("cd", "light"), 1, "cd");
    put("tonne, 1000 kg", gram, 1e6, "t", "tonne");
    put("hectare, 10000 m^2", metre.power(2), 1e4, "ha");
    Unit litre = put("litre", metre.power(3), 1e-3, "L", "l");
    put("molar, mol/L", mole.times(litre, -1), 1, "M");
    put("minute", second, 60, "min", "minute");
    put("hour", second, 3600, "h", "hour");
    Unit day = put("day, 24 h", second, 86_400, "day", "d");
    put("week, 7 days", day, 7, "week");
    Unit year = put("year, 365.25 days", day, 365.25, "year", "yr");
    put("month, a twelfth of a year", year, 1.0 / 12, "month");
    put("hertz", second.power(-1), 1, "Hz");
    Unit newton = put("newton", gram.times(metre, 1).times(second, -2), 1000, "N");
    put("pascal", newton.times(metre, -2), 1, "Pa");
    Unit joule = put("joule", newton.times(metre, 1), 1, "J");
    Unit watt = put("watt", joule.times(second, -1), 1, "W");
    put("volt", watt.times(ampere, -1), 1, "V");
    put("calorie, 4.184 J", joule, 4.184, "cal");
    put("a hundredth", Unit.ONE, 0.01, "%");
  }

  private KnownUnits() {}

  /** The plain units and the prefixed ones in everyday use, for completion and spelling. */
  public static List<String> common() {
    List<String> names = new ArrayList<>(UNITS.keySet());
    names.addAll(
        List.of(
            "kg", "mg", "ug", "ng", "km", "cm", "mm", "um", "mL", "uL", "mmol", "umol", "nmol",
            "mM", "uM", "kJ", "MJ", "kcal"));
    return names;
  }

  /** What a known unit is, in a few words. */
  public static String describe(String name) {
    int prefix = prefix(name);
    String meaning =
        prefix < 0
            ? MEANINGS.getOrDefault(name, "")
            : Numbers.exact(MULTIPLES[prefix])
                + " "
                + name.substring(PREFIXES.get(prefix).length());
    return "A unit: " + meaning + ".";
  }

  public static @Nullable Unit find(String name) {
    int prefix = prefix(name);
    return prefix < 0
        ? UNITS.get(name)
        : Objects.requireNonNull(UNITS.get(name.substring(PREFIXES.get(prefix).length())))
            .named(name, MULTIPLES[prefix]);
  }

  private static int prefix(String name) {
    for (int i = 0; i < PREFIXES.size() && !UNITS.containsKey(name); i++) {
      if (name.startsWith(PREFIXES.get(i))
          && PREFIXED.contains(name.substring(PREFIXES.get(i).length()))) {
        return i;
      }
    }
    return -1;
  }

  private static Unit put(String meaning, Unit of, double multiple, String... names) {
    for (String name : names) {
      UNITS.put(name, of.named(name, multiple));
      MEANINGS.put(name, meaning);
    }
    return of.named(names[0], multiple);
  }
}
