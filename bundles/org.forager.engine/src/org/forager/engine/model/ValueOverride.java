package org.forager.engine.model;

import java.util.Arrays;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.lowering.NameSlot.Element;
import org.forager.engine.lowering.StateLayout;
import org.jspecify.annotations.Nullable;

/**
 * A value that takes the place of what the model says.
 *
 * @param position the element, or -1 for all
 */
record ValueOverride(String name, double value, NameSlot entry, int position) {
  /** Null if nothing by that name can be set. */
  static @Nullable ValueOverride find(StateLayout layout, String name, double value) {
    NameSlot whole = layout.find(name);
    if (whole != null) {
      return whole.given() < 0 ? null : new ValueOverride(name, value, whole, -1);
    }
    Element element = layout.element(name);
    return element == null || element.entry().given() < 0
        ? null
        : new ValueOverride(layout.name(element), value, element.entry(), element.position());
  }

  static ValueOverride of(StateLayout layout, String name, double value) {
    ValueOverride setting = find(layout, name, value);
    if (setting == null) {
      throw unknown(layout, name);
    }
    if (Double.isNaN(value)) {
      throw ForagerException.usage(
          "'" + name + "' cannot be set to something that is not a number.");
    }
    return setting;
  }

  static List<String> settable(StateLayout layout) {
    return layout.entries().stream()
        .filter(entry -> entry.given() >= 0)
        .map(NameSlot::name)
        .toList();
  }

  static ForagerException unknown(StateLayout layout, String name) {
    NameSlot named =
        layout.find(name.indexOf('[') > 0 ? name.substring(0, name.indexOf('[')) : name);
    if (named == null) {
      return ForagerException.usage(
          "The model has no parameter or variable '"
              + name
              + "'."
              + Spelling.hint(name, settable(layout)));
    }
    if (named.given() < 0) {
      return ForagerException.usage(
          layout.system().find(named.name()).orElse(null) instanceof Declaration.Levels resource
              ? "'"
                  + name
                  + "' is the total of its levels; set one of them, such as '"
                  + layout.levels(resource).getLast().name()
                  + "'."
              : "'" + name + "' is a formula, not a parameter or a starting value.");
    }
    String elements =
        named.extents().isEmpty() || named.size() == 0
            ? "has no elements."
            : "runs from '"
                + layout.name(new Element(named, 0))
                + "' to '"
                + layout.name(new Element(named, named.size() - 1))
                + "'.";
    return ForagerException.usage(
        "'" + name + "' is not a single element: '" + named.name() + "' " + elements);
  }

  /** Whether this one, given later, leaves nothing of the other. */
  boolean hides(ValueOverride other) {
    return entry.given() == other.entry.given()
        && entry.name().equals(other.entry.name())
        && (position < 0 || position == other.position);
  }

  void write(double[] given) {
    int first = entry.given() + Math.max(0, position);
    Arrays.fill(given, first, first + (position < 0 ? entry.size() : 1), value);
  }

  /** The system with this value of a parameter written into its declaration. */
  EquationSystem writtenInto(EquationSystem system) {
    Declaration.Parameter parameter =
        (Declaration.Parameter) system.find(entry.name()).orElseThrow();
    Expr formula = Exprs.num(value);
    int[] members = position < 0 ? new int[0] : StateLayout.members(new Element(entry, position));
    for (int i = 0; i < members.length; i++) {
      Expr index = new Expr.Index(parameter.symbol().indices().get(i).index());
      formula =
          Exprs.apply(
              Op.IF, Exprs.apply(Op.EQ, index, Exprs.num(members[i])), formula, parameter.value());
    }
    return system.with(new Declaration.Parameter(parameter.symbol(), formula, parameter.range()));
  }
}
