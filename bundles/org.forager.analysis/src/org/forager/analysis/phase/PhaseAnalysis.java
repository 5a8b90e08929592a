package org.forager.analysis.phase;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.forager.analysis.display.Progress;
import org.forager.analysis.display.ShownColumns;
import org.forager.analysis.display.Words;
import org.forager.analysis.equilibria.Equilibria;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Stability;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.Declaration;
import org.jspecify.annotations.Nullable;

/** Nullclines, flow, equilibria and orbits in the plane of two variables. */
public final class PhaseAnalysis implements Analysis {
  /** An eigenvalue below this share of the largest is 0, and sets no time scale. */
  private static final double NEUTRAL = 1e-7;

  @Override
  public String description() {
    return "Draws nullclines, flow, equilibria and orbits in the plane of two variables.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
                "x",
                Option.Type.SPAN,
                Option.Refers.COLUMN,
                "One variable and its range, such as prey=0..1.")
            .mandatory(),
        Option.of(
            "y",
            Option.Type.SPAN,
            Option.Refers.COLUMN,
            "The other variable and its range; without it, a phase line is drawn."),
        Option.of(
            "orbits", Option.Type.NUMBERS, "Where further orbits start: x and y of each in turn."),
        Option.of(
            "until",
            Option.Type.NUMBER,
            "How long orbits are followed; by default judged from the equilibria."),
        Option.choice(
            "others",
            "With more than two variables: reduce the model to the plane, or project the whole model on it.",
            "reduced",
            "free"),
        Option.of("at", Option.Type.NUMBER, "The time at which rates that depend on it are frozen.")
            .orElse("0"),
        Option.of(
            "points",
            Option.Type.INTEGER,
            "The side of the grid on which nullclines are sought; 161, or 41 with patches."));
  }

  @Override
  public Result run(Model given, Arguments arguments, Context context) {
    Span x = arguments.span("x");
    if (!arguments.has("y")) {
      return PhaseLine.of(given, x, arguments, context);
    }
    Span y = arguments.span("y");
    if (x.name().equals(y.name())) {
      throw ForagerException.usage("The options 'x' and 'y' need two different variables.");
    }
    List<String> axes =
        List.of(ShownColumns.column(given, x.name()), ShownColumns.column(given, y.name()));
    LongRun view = LongRun.of(given, arguments.number("at"));
    List<String> notes = new ArrayList<>(view.notes());
    boolean variables = axes.stream().allMatch(name -> PhasePlane.coordinate(given, name) >= 0);
    if (variables
        && arguments.text("others").equals("reduced")
        && !plane(view, axes).determined()) {
      List<String> changes = new ArrayList<>();
      LongRun reduced = LongRun.of(Reduction.to(given, axes, changes), view.time());
      if (plane(reduced, axes).determined()) {
        view = reduced;
        notes.addAll(changes);
      }
    }
    PhasePlane plane = variables ? plane(view, axes) : null;
    PhasePlane flat = plane != null && plane.determined() ? plane : null;
    if (flat == null) {
      notes.add(
          "These two do not determine the state of the model, so there are no nullclines or arrows; orbits and equilibria are projections.");
    } else if (view.hasMemory()) {
      notes.add(
          "Nullclines and arrows take delays and patches to have settled. Orbits do not, so they can cross each other and the arrows.");
    }
    Portrait portrait = new Portrait(view, x, y, context);
    if (flat != null) {
      portrait.flow(flat);
    }
    boolean patches = !given.system().all(Declaration.Patches.class).isEmpty();
    Table nullclines =
        portrait.nullclines(
            flat,
            arguments.has("points") ? arguments.integer("points", 11, 2001) : patches ? 41 : 161);
    Equilibria.Found found = Equilibria.all(view, Progress.share(context, 1, 1, 3));
    List<Equilibrium> equilibria = portrait.within(found.equilibria());
    double until =
        arguments.has("until")
            ? ShownColumns.until(given, arguments)
            : duration(view, equilibria.isEmpty() ? found.equilibria() : equilibria);
    Table orbits = portrait.orbits(starts(plane, arguments.numbers("orbits"), notes), until);
    portrait.mark(equilibria);
    Result result =
        Result.builder()
            .verdict(verdict(equilibria))
            .summary("until", until)
            .table(nullclines)
            .table(Equilibria.table("equilibria", view, equilibria))
            .table(orbits)
            .chart(
                variables
                    ? portrait.chart().picking(new Chart.AddPoint("orbits"))
                    : portrait.chart())
            .notes(notes)
            .notes(found.notes())
            .notes(portrait.notes())
            .build();
    return new Assumptions(view).stated(result);
  }

  private static PhasePlane plane(LongRun view, List<String> axes) {
    Model model = view.model();
    return new PhasePlane(
        view,
        PhasePlane.coordinate(model, axes.get(0)),
        PhasePlane.coordinate(model, axes.get(1)),
        model.start(),
        i -> true);
  }

  private static List<double[]> starts(
      @Nullable PhasePlane plane, double[] numbers, List<String> notes) {
    if (numbers.length % 2 != 0) {
      throw ForagerException.usage(
          "The option 'orbits' needs an x and a y for each orbit, so an even count of numbers.");
    }
    List<double[]> starts = new ArrayList<>();
    for (int k = 0; k < numbers.length; k += 2) {
      if (plane == null) {
        throw ForagerException.usage(
            "An orbit can start at a point only if both axes are variables with dynamics of their own.");
      }
      double[] state = plane.state(numbers[k], numbers[k + 1]);
      if (plane.feasible(state)) {
        starts.add(state);
      } else {
        notes.add(
            "No orbit starts at ("
                + Numbers.rounded(numbers[k], 4)
                + ", "
                + Numbers.rounded(numbers[k + 1], 4)
                + "), where something would be negative.");
      }
    }
    return starts;
  }

  /** Long enough for ten turns round a focus, or for the slowest approach to a node. */
  private static double duration(LongRun view, List<Equilibrium> equilibria) {
    if (view.discrete()) {
      return 100;
    }
    List<Eigenvalue> values =
        equilibria.stream()
            .flatMap(e -> e.eigenvalues().stream().limit(2))
            .filter(e -> Double.isFinite(e.modulus()))
            .toList();
    double fastest = values.stream().mapToDouble(Eigenvalue::modulus).max().orElse(0);
    double time =
        values.stream()
            .filter(e -> e.modulus() > NEUTRAL * fastest)
            .mapToDouble(
                e ->
                    (Math.abs(e.imaginary()) > Math.abs(e.real()) ? 20 * Math.PI : 12)
                        / e.modulus())
            .max()
            .orElse(100);
    return Double.parseDouble(Numbers.rounded(time, 2));
  }

  static String verdict(List<Equilibrium> equilibria) {
    List<String> parts = new ArrayList<>();
    for (Stability stability : Stability.values()) {
      long count = equilibria.stream().filter(e -> e.stability() == stability).count();
      if (count > 0) {
        parts.add(
            count
                + " "
                + (stability == Stability.UNKNOWN
                    ? "of unknown stability"
                    : stability.name().toLowerCase(Locale.ROOT)));
      }
    }
    return equilibria.isEmpty()
        ? "No equilibrium lies in these ranges."
        : "These ranges hold "
            + Words.count(equilibria.size(), "equilibrium", "equilibria")
            + ": "
            + Words.list(parts)
            + ".";
  }
}
