package org.forager.ui.analysis.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Limits;
import org.forager.core.system.Symbol;

/**
 * A value that a slider can set.
 *
 * @param low with {@code high}, the range that the model declares; NaN if it declares none
 * @param whole whether it sizes a set
 */
public record Knob(
    String name, Group group, Symbol symbol, double low, double high, boolean whole) {
  /** The headings of the list, in order. */
  public enum Group {
    RANGED("Parameters"),
    PLAIN("Parameters"),
    START("Starting values"),
    DERIVED("Formulas of other parameters"),
    ELEMENTS("Elements of large sets");

    private final String heading;

    Group(String heading) {
      this.heading = heading;
    }

    public String heading() {
      return heading;
    }
  }

  /** A declaration with more elements than this goes to the end of the list. */
  private static final int FEW = 12;

  public boolean ranged() {
    return low < high;
  }

  /** Everything that can be set in a model, element by element. Those with a range come first. */
  static List<Knob> all(Model model) {
    EquationSystem system = model.system();
    Set<String> settable = new HashSet<>(model.settable());
    Set<String> structural = system.structuralParameters();
    Constants constants = new Constants(system);
    List<Knob> knobs = new ArrayList<>();
    for (Declaration declaration : system.declarations()) {
      if (declaration instanceof Declaration.Levels levels) {
        levels.levels().stream()
            .map(Declaration.Level::symbol)
            .filter(level -> settable.contains(level.name()) && !levels.fast())
            .forEach(level -> knobs.add(new Knob(level.name(), Group.START, level, 0, 1, false)));
      } else if (settable.contains(declaration.name())) {
        addElements(knobs, declaration, model, constants, structural.contains(declaration.name()));
      }
    }
    knobs.sort(
        Comparator.comparing((Knob knob) -> knob.group())
            .thenComparingInt(
                knob -> knob.group() == Group.ELEMENTS ? knob.symbol().indices().size() : 0));
    return knobs;
  }

  private static void addElements(
      List<Knob> knobs, Declaration declaration, Model model, Constants constants, boolean whole) {
    Symbol symbol = declaration.symbol();
    double count = 1;
    for (Binding index : symbol.indices()) {
      count *= constants.members(index.set()).length;
    }
    if (count > Limits.SET_SIZE / 10.0) {
      return;
    }
    Declaration.Range range =
        declaration instanceof Declaration.Parameter parameter ? parameter.range() : null;
    for (Map<String, Integer> indices : constants.combinations(symbol.indices(), Map.of())) {
      double[] subscripts =
          symbol.indices().stream()
              .mapToDouble(index -> indices.getOrDefault(index.index(), 0))
              .toArray();
      knobs.add(
          new Knob(
              constants.element(symbol, subscripts),
              count > FEW ? Group.ELEMENTS : group(declaration),
              symbol,
              range == null ? Double.NaN : bound(range.low(), model, constants, indices),
              range == null ? Double.NaN : bound(range.high(), model, constants, indices),
              whole));
    }
  }

  private static double bound(
      Expr formula, Model model, Constants constants, Map<String, Integer> indices) {
    return indices.isEmpty() ? model.evaluate(formula) : constants.value(formula, indices);
  }

  private static Group group(Declaration declaration) {
    if (!(declaration instanceof Declaration.Parameter parameter)) {
      return Group.START;
    }
    if (parameter.range() != null) {
      return Group.RANGED;
    }
    return Exprs.names(parameter.value()).isEmpty() ? Group.PLAIN : Group.DERIVED;
  }
}
