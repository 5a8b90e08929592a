package org.forager.analysis.simulate;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.chance.Chance;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.result.Table;

/**
 * The options that {@code simulate} and {@code ensemble} share.
 *
 * @param starts starting values in place of the model's own
 * @param individuals how many a density of 1 is; infinite if they are not counted
 */
public record RunOptions(Map<String, Double> starts, double individuals) {
  public static final Option UNTIL =
      Option.of(
          "until",
          Option.Type.NUMBER,
          "The end of the run; unless given, long enough to see it settle or cycle.");
  public static final Option SHOW =
      Option.of(
          "show",
          Option.Type.NAMES,
          Option.Refers.COLUMN,
          "The columns; every resource, level, consumer, state and let unless given.");
  public static final Option LOG =
      Option.of("log", Option.Type.FLAG, "Draws the values on a logarithmic axis.");
  public static final Option INDIVIDUALS =
      Option.of(
          "individuals",
          Option.Type.NUMBER,
          "Counts whole individuals, of which a density of 1 is this many.");
  public static final Option FROM =
      Option.choice(
          "from",
          "Whether to begin at the starting values or at a stable equilibrium.",
          "start",
          "equilibrium");

  public static RunOptions of(
      Model model, Arguments arguments, Context context, Consumer<String> notes) {
    return new RunOptions(
        arguments.text("from").equals("equilibrium")
            ? equilibrium(model, context, notes)
            : Map.of(),
        arguments.has("individuals")
            ? arguments.positive("individuals")
            : Double.POSITIVE_INFINITY);
  }

  /** The model, or a scenario of it, as these options ask. */
  public Model apply(Model model) {
    Model result = model;
    for (Map.Entry<String, Double> start : starts.entrySet()) {
      result = result.with(start.getKey(), start.getValue());
    }
    return Double.isFinite(individuals) ? result.withIndividuals(individuals) : result;
  }

  /** The end of the run: as given, or the longest that any of the models needs. */
  public static double until(
      Collection<Model> models, Arguments arguments, Context context, Consumer<String> notes) {
    if (arguments.has("until")) {
      return arguments.number("until");
    }
    double until =
        models.stream().mapToDouble(each -> Horizon.of(each, context)).max().orElseThrow();
    notes.accept(
        "No end was given, so the run goes to t = "
            + Numbers.exact(until)
            + ". Set 'until' for another.");
    return until;
  }

  private static Map<String, Double> equilibrium(
      Model model, Context context, Consumer<String> notes) {
    Table table =
        Analyses.run("equilibria", model, Map.of(), Path.of(""), context.part())
            .table("equilibria");
    List<Integer> stable =
        IntStream.range(0, table.rows())
            .filter(row -> Boolean.TRUE.equals(table.get(row, "stable")))
            .boxed()
            .toList();
    int nearest =
        stable.stream()
            .min(Comparator.comparingDouble(row -> distance(model, table, row)))
            .orElseThrow(
                () ->
                    ForagerException.model(
                        "no-equilibrium",
                        "No stable equilibrium was found to start from. 'equilibria' lists the others; set their values to start there.",
                        model.system().symbol().place()));
    notes.accept(
        "The run starts at the stable equilibrium"
            + (stable.size() > 1
                ? ", of " + stable.size() + ", nearest to the starting values"
                : "")
            + (Chance.isRandom(model.system()) ? ", with " + Chance.held(model.system()) : "")
            + ".");
    Map<String, Double> starts = new LinkedHashMap<>();
    model
        .coordinates()
        .forEach(each -> starts.put(each.name(), table.number(nearest, each.name())));
    return starts;
  }

  /** The sum of relative differences from the start, which does not depend on units. */
  private static double distance(Model model, Table table, int row) {
    double sum = 0;
    for (Coordinate coordinate : model.coordinates()) {
      double start = model.value(coordinate.name());
      double value = table.number(row, coordinate.name());
      sum += start == value ? 0 : Math.abs(start - value) / (Math.abs(start) + Math.abs(value));
    }
    return sum;
  }
}
