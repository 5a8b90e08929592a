package org.forager.analysis.isoclines;

import java.util.List;
import java.util.Optional;
import org.forager.analysis.display.ShownColumns;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.phase.PhasePlane;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.system.Declaration;

/** Tilman's diagram of competition for two resources. */
public final class IsoclinesAnalysis implements Analysis {
  @Override
  public String description() {
    return "Draws each consumer's zero-growth isocline over two resources, and the supplies at which each wins.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
                "x",
                Option.Type.SPAN,
                Option.Refers.COLUMN,
                "One resource and its range, such as R1=0..10.")
            .mandatory(),
        Option.of("y", Option.Type.SPAN, Option.Refers.COLUMN, "The other resource and its range.")
            .mandatory(),
        Option.of("at", Option.Type.NUMBER, "The time at which rates that depend on it are frozen.")
            .orElse("0"),
        Option.of(
                "points",
                Option.Type.INTEGER,
                "The side of the grid on which isoclines are sought.")
            .orElse("161"));
  }

  @Override
  public Result run(Model given, Arguments arguments, Context context) {
    Span x = arguments.span("x");
    Span y = arguments.span("y");
    if (x.name().equals(y.name())) {
      throw ForagerException.usage("The options 'x' and 'y' need two different resources.");
    }
    Model model =
        PhasePlane.slowed(
            given, ShownColumns.column(given, x.name()), ShownColumns.column(given, y.name()));
    requireResource(model, x.name());
    requireResource(model, y.name());
    Field field = new Field(LongRun.of(model, arguments.number("at")), x, y);
    if (field.consumers.length == 0) {
      throw ForagerException.model(
          "no-consumers",
          "Isoclines belong to consumers that grow, and apart from the axes this model has none. For the nullclines of any two variables, use phase.",
          model.system().symbol().place());
    }
    return new Assumptions(field.view)
        .stated(new Competition(field, arguments.integer("points", 11, 2001), context).result());
  }

  private static void requireResource(Model model, String name) {
    if (PhasePlane.coordinate(model, name) >= 0) {
      return;
    }
    Optional<Declaration> declaration = model.system().find(name);
    String reason =
        switch (declaration.orElse(null)) {
          case Declaration.Patches patches ->
              "growth on patches depends on how the food is spread among them, not on its mean. Use outcomes, or phase with two consumers.";
          case Declaration.Levels levels ->
              "growth depends on how the total is made up. Use two of its levels, such as "
                  + levels.levels().getLast().symbol().name()
                  + ".";
          case null, default -> "it is no resource. Choose two pools, levels or prey.";
        };
    throw ForagerException.model(
        "not-a-resource",
        "'" + name + "' cannot be an axis of isoclines: " + reason,
        declaration.map(Declaration::symbol).orElse(model.system().symbol()).place());
  }
}
