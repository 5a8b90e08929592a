package org.forager.dsl.units;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.units.KnownUnits;
import org.forager.core.units.Unit;
import org.forager.dsl.Language;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.LetDecl;
import org.forager.dsl.crm.NumberLiteral;
import org.forager.dsl.crm.Quantity;
import org.forager.dsl.crm.UnitDecl;
import org.forager.dsl.crm.UnitExponent;
import org.forager.dsl.crm.UnitFactor;
import org.forager.dsl.crm.UnitName;
import org.forager.dsl.crm.UnitProduct;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.names.NameTable;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.ParsedFile;
import org.forager.dsl.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** Reads units as a model writes them. Each method gives null for a unit that it has reported. */
public final class WrittenUnits {
  private final NameTable names;
  private final MessageList report;
  private final Map<DeclaredName, Optional<Unit>> declared = new HashMap<>();
  private final Set<DeclaredName> underway = new HashSet<>();

  public WrittenUnits(NameTable names, MessageList report) {
    this.names = names;
    this.report = report;
  }

  /** The unit that a data file's header gives, if it is one that the model knows. */
  public @Nullable Unit fromHeader(String text) {
    ParsedFile syntax = ParsedFile.parse("let x = 1 [" + text + "]", "");
    boolean plain = syntax.messages().isEmpty() && syntax.statements().size() == 1;
    return plain
            && syntax.statements().getFirst() instanceof LetDecl let
            && let.getValue() instanceof Quantity quantity
        ? new WrittenUnits(names, new MessageList()).of(quantity.getUnit())
        : null;
  }

  public @Nullable Unit of(@Nullable UnitProduct product) {
    if (product == null) {
      return null;
    }
    Unit result = Unit.ONE;
    boolean known = true;
    for (UnitFactor factor : product.getFactors()) {
      Unit unit = base(factor);
      known &= unit != null;
      if (unit != null) {
        result = result.times(unit, exponent(factor.getExponent()) * (factor.isDivides() ? -1 : 1));
      }
    }
    if (!result.isFinite()) {
      report.error("bad-unit", "This unit is too large or too small to compute with.", product);
      return null;
    }
    return known ? result : null;
  }

  public @Nullable Unit of(@Nullable UnitName written) {
    if (written == null || written.getName() == null) {
      return null;
    }
    String name = written.getName();
    Place place = SourceText.place(written);
    Map<String, DeclaredName> own = names.space(NameTable.Space.UNIT);
    DeclaredName entry = own.get(name);
    if (entry != null) {
      names.mention(place, entry);
      return of(entry);
    }
    Unit unit = KnownUnits.find(name);
    names.mention(place, unit == null ? null : names.knownUnit(name));
    if (unit == null) {
      List<String> known = new ArrayList<>(own.keySet());
      known.addAll(KnownUnits.common());
      Matcher power = Pattern.compile("(\\D+)(\\d)").matcher(name);
      if (power.matches() && known.contains(power.group(1))) {
        String mended = power.group(1) + "^" + power.group(2);
        report.mendable(
            "unknown-unit",
            "There is no unit '" + name + "'. A power is written " + mended + ".",
            place,
            mended);
      } else {
        String line = "unit " + Language.written(name);
        report.unknown(
            "unknown-unit",
            "There is no unit '" + name + "'; '" + line + "' would declare a new one.",
            name,
            place,
            known,
            new Message.Fix(
                "Declare the unit '" + name + "'",
                SourceText.before(written),
                line + SourceText.of(written).newline()));
      }
    }
    return unit;
  }

  /** A unit that the model declares. */
  public @Nullable Unit of(DeclaredName entry) {
    if (!declared.containsKey(entry)) {
      if (!underway.add(entry)) {
        report.error(
            "circular-definition",
            "The unit '" + entry.name() + "' is defined by way of itself.",
            entry.place());
        return null;
      }
      declared.put(entry, Optional.ofNullable(define(entry)));
    }
    return declared.get(entry).orElse(null);
  }

  private @Nullable Unit define(DeclaredName entry) {
    Expression value = ((UnitDecl) Objects.requireNonNull(entry.node())).getValue();
    String name = Language.written(entry.name());
    if (value == null) {
      return Unit.base(name, "unit " + name);
    }
    if (value instanceof Quantity quantity
        && quantity.getAmount() instanceof NumberLiteral number
        && Double.parseDouble(number.getText()) > 0) {
      Unit unit = of(quantity.getUnit());
      return unit == null ? null : unit.named(name, Double.parseDouble(number.getText()));
    }
    report.error(
        "bad-unit",
        "A unit is defined as a number above 0 with its unit, as in: unit acre = 4046.86 [m^2].",
        value);
    return null;
  }

  private @Nullable Unit base(UnitFactor factor) {
    if (factor.getNumber() == null) {
      return factor.getGroup() != null ? of(factor.getGroup()) : of(factor.getUnit());
    }
    double number = Double.parseDouble(factor.getNumber());
    return number == 1 ? Unit.ONE : Unit.ONE.named(factor.getNumber(), number);
  }

  private static double exponent(@Nullable UnitExponent exponent) {
    if (exponent == null || exponent.getNumerator() == null) {
      return 1;
    }
    double below =
        exponent.getDenominator() == null ? 1 : Double.parseDouble(exponent.getDenominator());
    return (exponent.isNegative() ? -1 : 1) * Double.parseDouble(exponent.getNumerator()) / below;
  }
}
