package org.forager.analysis.display;

import java.util.ArrayList;
import java.util.List;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.analysis.Arguments;
import org.forager.core.model.Model;
import org.forager.core.result.Palette;
import org.forager.core.system.Declaration;

/** Checks the options that say what to follow and for how long. */
public final class ShownColumns {
  private static final double MOST_STEPS = 1e7;

  private ShownColumns() {}

  /** The column of that name, or if the name is empty the first variable. */
  public static String column(Model model, String name) {
    if (name.isEmpty()) {
      return Palette.of(model).keySet().stream()
          .findFirst()
          .orElseThrow(
              () ->
                  ForagerException.model(
                      "nothing-to-show",
                      "The model has no variable.",
                      model.system().symbol().place()));
    }
    if (!model.isColumn(name)) {
      throw ForagerException.usage(
          "The model has no variable or formula '"
              + name
              + "'."
              + Spelling.hint(name, model.columns()));
    }
    return name;
  }

  /** The columns of these names; a name with a set stands for all its elements. */
  public static List<String> columns(Model model, List<String> names) {
    List<String> columns = new ArrayList<>();
    for (String name : names) {
      List<String> elements =
          model.columns().stream().filter(column -> column.startsWith(name + "[")).toList();
      columns.addAll(elements.isEmpty() ? List.of(column(model, name)) : elements);
    }
    return columns;
  }

  /** Whether a default column is neither a let nor a fixed consumer. */
  public static boolean isVariable(Model model, String column) {
    return switch (model
        .system()
        .find(column)
        .or(() -> model.system().find(Rewriting.family(column)))
        .orElse(null)) {
      case Declaration.Let let -> false;
      case Declaration.Consumer consumer -> !consumer.fixed();
      case null, default -> true;
    };
  }

  /** The option {@code until}, which in discrete time counts steps. */
  public static double until(Model model, Arguments arguments) {
    double until = arguments.positive("until");
    if (model.system().discrete() && (until != Math.rint(until) || until > MOST_STEPS)) {
      throw ForagerException.usage(
          "In discrete time the option 'until' needs a whole number of steps, up to ten million.");
    }
    return until;
  }
}
