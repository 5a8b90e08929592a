package org.forager.dsl.units;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.forager.core.Message;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.units.Unit;
import org.forager.dsl.syntax.MessageList;
import org.jspecify.annotations.Nullable;

/**
 * Converts values to the units that are needed, and reports those that cannot be. Where a value has
 * an unchecked factor, its other factors are converted as far as that is plain, with a warning.
 */
public final class UnitConverter {
  private final MessageList report;
  private final @Nullable Unit declaredTime;
  private final boolean discrete;
  private final Map<String, Unit> implied = new HashMap<>();
  private @Nullable Unit impliedTime;

  public UnitConverter(MessageList report, @Nullable Unit declaredTime, boolean discrete) {
    this.report = report;
    this.declaredTime = declaredTime;
    this.discrete = discrete;
  }

  /** The measure of {@code t}. */
  public InferredUnit time() {
    return declaredTime == null
        ? InferredUnit.UNCHECKED.named("t")
        : InferredUnit.known(declaredTime);
  }

  /** The declared unit of time, or else the one that all rates so far have shared. */
  public String timeLabel() {
    return Objects.toString(declaredTime != null ? declaredTime : impliedTime, "");
  }

  /** The unit that an unchecked name must have, by what it has been added to or compared with. */
  public @Nullable Unit implied(String name) {
    return implied.get(name);
  }

  /** A value as an operand: pure if its units cancel, and in discrete time counted in steps. */
  public UnitValue settled(UnitValue value) {
    Unit unit = value.measure().unit();
    if (unit.isOne()) {
      return value;
    }
    if (unit.isPure()) {
      return value.in(Unit.ONE);
    }
    return discrete && declaredTime != null ? value.in(unit.timedIn(declaredTime)) : value;
  }

  /**
   * What a measure times a power of time is, for a hint; null if the unit of time is not declared.
   */
  public @Nullable InferredUnit timed(InferredUnit base, int power) {
    return declaredTime == null ? null : base.times(time(), power);
  }

  /** Converts to {@code base} times a power of time. */
  public Expr convertTimed(
      UnitValue value, InferredUnit base, int power, FaultSite site, String role) {
    InferredUnit need = timed(base, power);
    if (need == null) {
      Unit ratio = value.measure().unit().times(base.unit(), -1);
      Unit own =
          ratio.timeFactor() != null ? ratio.timeFactor() : value.measure().unit().timeFactor();
      need = base;
      if (ratio.timePower() != 0) {
        implyTime(own, site);
        need = own == null ? InferredUnit.UNCHECKED : base.times(InferredUnit.known(own), power);
      } else if (base.isUnchecked()) {
        need = base.times(InferredUnit.UNCHECKED, 1);
      }
    }
    return convert(value, need, site, role);
  }

  /**
   * Converts to the measure that is needed.
   *
   * @param role what needs it, to follow "but" in a message: "the term before it is"
   */
  public Expr convert(UnitValue value, InferredUnit need, FaultSite site, String role) {
    InferredUnit found = value.measure();
    if (found.isBare() || (found.unit().isOne() && need.unit().isOne())) {
      return value.expr();
    }
    if (!found.isKnown() || !need.isKnown()) {
      return convertLoosely(value, need, site);
    }
    Unit target = fitting(found.unit(), need.unit());
    if (target == null) {
      report.error(
          "unit-mismatch",
          site.subject()
              + " is "
              + describe(found.unit())
              + ", but "
              + role
              + " "
              + describe(need.unit())
              + ". A factor in ["
              + need.unit().times(found.unit(), -1).simplified()
              + "] is missing, or one of the units is wrong.",
          site.place());
      return value.expr();
    }
    return value.in(target).expr();
  }

  /**
   * Brings the terms of a sum, or values that are compared, to one unit.
   *
   * @param hint what the whole will be converted to, if that is known; it decides which term is
   *     wrong
   */
  public InferredUnit unify(
      List<UnitValue> values,
      IntFunction<FaultSite> sites,
      @Nullable InferredUnit hint,
      List<Expr> converted) {
    InferredUnit common = common(values, hint);
    boolean hinted =
        hint != null
            && hint.isKnown()
            && common.isKnown()
            && fitting(common.unit(), hint.unit()) != null;
    boolean plainNumber = false;

    for (UnitValue value : values) {
      plainNumber |= value.measure().isBare() && !Exprs.is(value.expr(), 0);
    }
    boolean alike = !plainNumber;
    for (int i = 0; i < values.size(); i++) {
      UnitValue value = values.get(i);
      InferredUnit own = value.measure();
      if (own.isBare() || (own.unit().isOne() && common.unit().isOne())) {
        converted.add(value.expr());
        continue;
      }
      converted.add(
          convert(
              value,
              common,
              sites.apply(i),
              hinted ? "it should be" : "what it is added to or compared with is"));
      alike &= own.unit().converts(common.unit());
      if (plainNumber && common.isUnchecked()) {
        imply(own, own.unit().power(-1), sites.apply(i));
      }
    }
    if (!common.isUnchecked()) {
      return common;
    }
    boolean toHint = hint != null && common.unit().toString().equals(hint.unit().toString());
    return new InferredUnit(
        common.certainty(),
        alike || toHint ? common.unit() : Unit.ONE,
        toHint && !common.unit().isOne() ? "" : common.culprit(),
        0);
  }

  private InferredUnit common(List<UnitValue> values, @Nullable InferredUnit hint) {
    List<InferredUnit> known = new ArrayList<>();
    InferredUnit unchecked = null;
    for (UnitValue value : values) {
      InferredUnit own = value.measure();
      if (own.isKnown()) {
        known.add(own);
      } else if (own.isUnchecked()
          && (unchecked == null || (unchecked.unit().isOne() && !own.unit().isOne()))) {
        unchecked = own;
      }
    }
    if (!known.isEmpty()) {
      return mostAgreed(known, hint);
    }
    if (unchecked == null) {
      return InferredUnit.BARE;
    }
    Unit unit = unchecked.unit();
    if (hint != null && !hint.unit().isOne() && !unit.isOne()) {
      unit = hint.unit();
    } else if (declaredTime != null) {
      unit = unit.timedIn(declaredTime);
    }
    return new InferredUnit(InferredUnit.Certainty.UNCHECKED, unit, unchecked.culprit(), 0);
  }

  /** The first that fits the hint, or else the one that wins a majority vote. */
  private InferredUnit mostAgreed(List<InferredUnit> known, @Nullable InferredUnit hint) {
    InferredUnit leader = known.getFirst();
    int lead = 0;
    for (InferredUnit candidate : known) {
      if (hint != null && hint.isKnown() && fitting(candidate.unit(), hint.unit()) != null) {
        return candidate;
      }
      leader = lead == 0 ? candidate : leader;
      lead += fitting(candidate.unit(), leader.unit()) != null ? 1 : -1;
    }
    for (InferredUnit candidate : known) {
      if (lead == 0 || fitting(candidate.unit(), leader.unit()) != null) {
        return candidate;
      }
    }
    return leader;
  }

  /**
   * What to convert to, if anything fits. In discrete time an amount and its change per step agree.
   */
  private @Nullable Unit fitting(Unit found, Unit need) {
    Unit target =
        discrete && declaredTime != null
            ? need.times(declaredTime, found.timePower() - need.timePower())
            : need;
    return found.converts(target) ? target : null;
  }

  private Expr convertLoosely(UnitValue value, InferredUnit need, FaultSite site) {
    InferredUnit found = value.measure();
    Unit time = need.unit().timeFactor() != null ? need.unit().timeFactor() : declaredTime;
    Unit target = time == null ? found.unit() : found.unit().timedIn(time);
    Unit timeless = target.timedIn(Unit.ONE);
    Unit wanted = need.unit().timedIn(Unit.ONE);
    target =
        timeless.converts(wanted)
            ? target.times(timeless, -1).times(wanted, 1)
            : target.likened(need.unit());
    double factor = found.unit().in(target);
    Unit rest = need.unit().times(target, -1);
    if (declaredTime == null
        && (found.culprit().equals("t") || need.culprit().equals("t"))
        && rest.timeFactor() != null) {
      implyTime(rest.timeFactor(), site);
    } else if (need.isKnown()) {
      imply(found, rest, site);
    } else if (found.isKnown()) {
      imply(need, rest.power(-1), site);
    }
    if (found.isUnchecked() && !found.culprit().isEmpty() && !found.culprit().equals("t")) {
      Unit assumed = rest.timeFactor();
      if (factor != 1) {
        report.warning(
            "unit-assumed",
            site.subject()
                + " is converted from ["
                + found.unit()
                + "] to ["
                + target
                + "], which assumes that '"
                + found.culprit()
                + "' needs no conversion. Give it a unit, [1] if it is a pure number.",
            site.place());
      } else if (assumed != null && declaredTime != null && assumed.in(declaredTime) != 1) {
        report.warning(
            "unit-assumed",
            "'"
                + found.culprit()
                + "' has no unit, and is taken to count time in "
                + assumed
                + " here, not in "
                + declaredTime
                + ". Give it a unit.",
            site.place());
      }
    }
    return value.scaled(factor);
  }

  /** Notes that the one unchecked name in a measure makes up for {@code missing}. */
  private void imply(InferredUnit measure, Unit missing, FaultSite site) {
    if (measure.power() == 0 || missing.isPure()) {
      return;
    }
    Unit unit = missing.power(1 / measure.power());
    if (measure.culprit().equals("t") && unit.isTime()) {
      implyTime(unit, site);
      return;
    }
    Unit earlier = implied.putIfAbsent(measure.culprit(), unit);
    if (earlier != null && earlier.converts(unit) && earlier.in(unit) != 1) {
      report.warning(
          "unit-assumed",
          "'"
              + measure.culprit()
              + "' has no unit, and is taken to be in ["
              + unit
              + "] here but in ["
              + earlier
              + "] elsewhere. Give it a unit, so that it can be converted.",
          site.place());
    }
  }

  private void implyTime(@Nullable Unit unit, FaultSite site) {
    impliedTime = impliedTime == null ? unit : impliedTime;
    if (unit == null || (impliedTime != null && impliedTime.in(unit) != 1)) {
      String line = "time in " + Objects.toString(impliedTime, "day");
      report.add(
          Message.error(
              "missing-time-unit",
              (unit == null
                      ? "This needs a unit of time."
                      : "Time is counted in "
                          + unit
                          + " here and in "
                          + impliedTime
                          + " elsewhere.")
                  + " Say which the model runs in, as with '"
                  + line
                  + "'.",
              site.place()));
    }
  }

  private static String describe(Unit unit) {
    return unit.isOne() ? "a pure number [1]" : "in [" + unit + "]";
  }
}
