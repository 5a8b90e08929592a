package org.forager.presentation.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.expr.Expr;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;

/** The sizes of a diagram's flows at one time of a run. */
public final class FlowSizes {
  private final FoodWeb web;
  private final double time;
  private final String per;
  private final double[] sizes;
  private final Map<String, Double> largest = new HashMap<>();

  private FlowSizes(FoodWeb web, EquationSystem system, double time, double[] sizes) {
    this.web = web;
    this.time = time;
    this.sizes = sizes;
    per =
        system.discrete()
            ? "step"
            : system.timeUnit().isEmpty() ? "unit of time" : system.timeUnit();
    for (int i = 0; i < sizes.length; i++) {
      if (Double.isFinite(sizes[i])) {
        largest.merge(web.arrows.get(i).unit(), Math.abs(sizes[i]), Math::max);
      }
    }
  }

  /** Runs the model that a diagram was made from, or one with other values, up to a time. */
  public static FlowSizes at(
      FoodWebDiagram diagram, Model model, double time, BooleanSupplier cancelled) {
    EquationSystem system = model.system();
    if (!(time >= 0) || Double.isInfinite(time) || (system.discrete() && time != Math.rint(time))) {
      throw ForagerException.usage(
          "The time of the flows must be "
              + (system.discrete() ? "a whole number of steps, " : "")
              + "0 or more.");
    }
    FoodWeb web = diagram.web();
    List<Declaration> declarations = new ArrayList<>(system.declarations());
    Map<Integer, String> columns = new LinkedHashMap<>();
    for (int i = 0; i < web.arrows.size(); i++) {
      Expr rate = web.arrows.get(i).rate();
      if (rate != null) {
        // No model can declare a name with a backtick.
        columns.put(i, "`flow" + i);
        declarations.add(new Declaration.Let(Symbol.of("`flow" + i), rate));
      }
    }
    double[] sizes = new double[web.arrows.size()];
    Arrays.fill(sizes, Double.NaN);
    List<Integer> arrows = List.copyOf(columns.keySet());
    model
        .rebuilt(system.withDeclarations(declarations))
        .simulate(
            Run.at(new double[] {time}, List.copyOf(columns.values()))
                .with(Accuracy.DEFAULT, cancelled),
            (t, values) ->
                IntStream.range(0, arrows.size()).forEach(k -> sizes[arrows.get(k)] = values[k]))
        .orThrow();
    return new FlowSizes(web, system, time, sizes);
  }

  /** How to read the widths and the numbers, in short lines. */
  public List<String> caption() {
    return List.of(
        "Flows per " + per + " at t = " + Numbers.rounded(time, 6) + ".",
        "Widths compare flows of the same unit.");
  }

  /** The flow from one variable or level to another, NaN if there is none; "" is the outside. */
  public double between(String from, String to) {
    return IntStream.range(0, sizes.length)
        .filter(
            i ->
                !web.arrows.get(i).dashed()
                    && is(web.arrows.get(i).from(), from)
                    && is(web.arrows.get(i).to(), to))
        .mapToDouble(i -> sizes[i])
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  private boolean is(String id, String name) {
    return name.isEmpty() ? web.node(id).kind() == NodeKind.OUTSIDE : id.equals(name);
  }

  /** NaN for an arrow that has none. */
  double size(int arrow) {
    return sizes[arrow];
  }

  /** As a share of the largest flow of its unit. */
  double share(int arrow) {
    double most = largest.getOrDefault(web.arrows.get(arrow).unit(), 0.0);
    return most > 0 && Double.isFinite(sizes[arrow]) ? Math.abs(sizes[arrow]) / most : 0;
  }
}
