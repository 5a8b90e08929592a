package org.forager.analysis.sensitivity;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;

/** Chooses the parameters and starting values that a sensitivity analysis or a fit varies. */
public final class Factors {
  /** An indexed parameter with more elements than this is varied only on request. */
  private static final int MOST_ELEMENTS = 50;

  private final Model model;
  private final EquationSystem system;
  private final Set<String> structural;
  private final Map<String, Span> declared = new HashMap<>();
  private final List<String> free = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public Factors(Model model) {
    this.model = model;
    this.system = model.system();
    this.structural = system.structuralParameters();
    for (Declaration.Parameter parameter : system.all(Declaration.Parameter.class)) {
      if (!structural.contains(parameter.name())) {
        survey(parameter);
      }
    }
  }

  List<String> notes() {
    return notes;
  }

  /** The names asked for, or else every parameter that does not follow from others. */
  public List<String> names(List<String> asked) {
    if (asked.isEmpty()) {
      if (free.isEmpty()) {
        throw ForagerException.usage(
            "The model has no parameter to vary by default. Name parameters, elements or starting"
                + " values in the option 'parameters'.");
      }
      return free;
    }
    notes.clear();
    Set<String> names = new LinkedHashSet<>();
    for (String name : asked) {
      if (structural.contains(name)) {
        throw ForagerException.usage("'" + name + "' sizes a set, so it cannot be varied.");
      }
      system
          .find(name)
          .ifPresentOrElse(
              found -> names.addAll(elements(found.symbol()).keySet()), () -> names.add(name));
    }
    names.forEach(model::value);
    return List.copyOf(names);
  }

  /** The ranges to sample: those in {@code given} and, for the other names, those declared. */
  public List<Span> ranges(List<String> asked, String given) {
    Map<String, Span> own = new LinkedHashMap<>();
    List<Option> one = List.of(Option.of("ranges", Option.Type.SPAN, ""));
    for (String text : Arguments.split(given)) {
      Span span = new Arguments(one, Map.of("ranges", text), Path.of("")).span("ranges");
      names(List.of(span.name()))
          .forEach(name -> own.put(name, new Span(name, span.low(), span.high())));
    }
    Set<String> names = new LinkedHashSet<>();
    if (!asked.isEmpty()) {
      names.addAll(names(asked));
    } else if (own.isEmpty()) {
      free.stream().filter(declared::containsKey).forEach(names::add);
      List<String> held = free.stream().filter(name -> !names.contains(name)).toList();
      if (!held.isEmpty()) {
        notes.add("Held at their values, having no range: " + String.join(", ", held) + ".");
      }
    }
    names.addAll(own.keySet());
    List<Span> ranges = new ArrayList<>();
    for (String name : names) {
      Span range = own.containsKey(name) ? own.get(name) : declared.get(name);
      if (range == null) {
        throw ForagerException.usage(
            "'" + name + "' has no range. Give one in the option 'ranges', as " + name + "=0..1.");
      }
      ranges.add(range);
    }
    if (ranges.isEmpty()) {
      throw ForagerException.model(
          "no-ranges",
          "Sobol indices are taken over the parameters' ranges, and no parameter has one. Declare"
              + " some, as in 'parameter K = 1 in 0.5 .. 2', or use the option 'ranges'.",
          system.symbol().place());
    }
    return ranges;
  }

  /** The range that the model gives a parameter or one of its elements. */
  public Optional<Span> declared(String name) {
    return Optional.ofNullable(declared.get(name));
  }

  /** A size for the changes made to a value; it is never 0. */
  double scale(String name) {
    double value = Math.abs(model.value(name));
    Span range = declared.get(name);
    return value > 0 ? value : range == null ? 1 : range.high() - range.low();
  }

  private void survey(Declaration.Parameter parameter) {
    Map<String, Map<String, Integer>> elements = elements(parameter.symbol());
    Declaration.Range range = parameter.range();
    if (range != null) {
      elements.forEach(
          (name, indices) -> {
            double low = bound(range.low(), indices);
            double high = bound(range.high(), indices);
            if (low < high) {
              declared.put(name, new Span(name, low, high));
            }
          });
    }
    if (range != null || structural.containsAll(Exprs.names(parameter.value()))) {
      if (elements.size() <= MOST_ELEMENTS) {
        free.addAll(elements.keySet());
      } else {
        notes.add(
            "'"
                + parameter.name()
                + "' has "
                + elements.size()
                + " elements and is varied"
                + " only if named in the option 'parameters'.");
      }
    }
  }

  private double bound(Expr formula, Map<String, Integer> indices) {
    return model.evaluate(
        Exprs.rewrite(
            formula,
            node ->
                node instanceof Expr.Index index && indices.containsKey(index.name())
                    ? Exprs.num(indices.get(index.name()))
                    : node));
  }

  private Map<String, Map<String, Integer>> elements(Symbol symbol) {
    Constants constants = new Constants(system);
    Map<String, Map<String, Integer>> elements = new LinkedHashMap<>();
    for (Map<String, Integer> indices : constants.combinations(symbol.indices(), Map.of())) {
      double[] subscripts =
          symbol.ref().subscripts().stream()
              .mapToDouble(s -> constants.value(s, indices))
              .toArray();
      elements.put(constants.element(symbol, subscripts), indices);
    }
    return elements;
  }
}
