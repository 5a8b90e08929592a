package org.forager.analysis.formulas;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;

/** Edited copies of a model that keep its values. */
public final class Rewriting {
  private Rewriting() {}

  /**
   * Compiles an edit of the model with its sets written out, so that one element can be changed.
   */
  public static Model elementwise(Model model, UnaryOperator<EquationSystem> edit) {
    Model result = model.rebuilt(edit.apply(model.system().expanded()));
    Set<String> structural = model.system().structuralParameters();
    for (String set : model.settings().keySet()) {
      for (String name : result.settable()) {
        if (name.startsWith(set + "[") && !structural.contains(set)) {
          result = result.with(name, model.value(name));
        }
      }
    }
    return result;
  }

  /** Sets a value; where the sets have been written out, an indexed name sets every element. */
  public static Model with(Model model, String name, double value) {
    if (!model.system().sets().isEmpty() || model.system().find(name).isPresent()) {
      return model.with(name, value);
    }
    List<String> elements =
        model.settable().stream().filter(each -> each.startsWith(name + "[")).toList();
    Model result = model;
    for (String element : elements.isEmpty() ? List.of(name) : elements) {
      result = result.with(element, value);
    }
    return result;
  }

  /** A name without its subscripts. */
  public static String family(String name) {
    int bracket = name.indexOf('[');
    return bracket < 0 ? name : name.substring(0, bracket);
  }

  /** Whether a name is that of a consumer or of one element of it. */
  public static boolean isConsumer(Model model, String name) {
    EquationSystem system = model.system();
    return system.find(name).or(() -> system.find(family(name))).orElse(null)
        instanceof Declaration.Consumer;
  }
}
