package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.display.Progress;
import org.forager.analysis.display.ShownColumns;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.invasion.TimeOptions;
import org.forager.analysis.longrun.Accumulators;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.lyapunov.TangentFlow;
import org.forager.analysis.phase.PhasePlane;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.system.Declaration;
import org.forager.core.system.Role;
import org.jspecify.annotations.Nullable;

/** How equilibria and cycles change along one parameter, or across two. */
public final class BifurcationAnalysis implements Analysis {
  private static final int MOST_CHARTS = 8;
  private static final int MOST_TOLD = 6;

  @Override
  public String description() {
    return "Follows equilibria and cycles along a parameter, and locates where their number or stability changes.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
                "x",
                Option.Type.SPAN,
                Option.Refers.SETTABLE,
                "The parameter and its range, such as K=0..2.")
            .mandatory(),
        Option.of(
            "y",
            Option.Type.SPAN,
            Option.Refers.SETTABLE,
            "A second parameter and its range, for curves of bifurcations and the regimes between them."),
        Option.of(
            "show",
            Option.Type.NAMES,
            Option.Refers.COLUMN,
            "What to draw, a chart for each; by default the variables."),
        Option.of("log", Option.Type.FLAG, "Treats the parameter on a logarithmic scale."),
        TimeOptions.at(),
        TimeOptions.period(),
        Option.of(
            "searches",
            Option.Type.INTEGER,
            "At how many values to search for branches that meet no other; 21, or 5 with delays, patches or many consumers."),
        Option.of(
            "points",
            Option.Type.INTEGER,
            "At how many values to run the model for cycles and orbit diagrams; 0 leaves the runs out."));
  }

  @Override
  public Result run(Model given, Arguments arguments, Context context) {
    Span span = arguments.span("x");
    LongRun.requireAxis(given, span.name());
    boolean log = arguments.flag("log");
    if (log && span.low() <= 0) {
      throw ForagerException.usage("A logarithmic range must start above 0.");
    }
    Accumulators tallies = Accumulators.setAside(given, arguments.names("show"));
    List<String> notes = new ArrayList<>(tallies.notes());
    double time = arguments.has("at") ? arguments.number("at") : 0;
    if (arguments.has("period") && (arguments.has("at") || arguments.has("y"))) {
      throw ForagerException.usage(
          "The options 'at' and 'y' freeze time, so 'period' cannot go with them.");
    }
    LongRun forced =
        arguments.has("at") || arguments.has("y") ? null : forced(tallies.model(), span, arguments);
    LongRun view = forced != null ? forced : prepare(tallies.model(), span, time, notes);
    if (forced != null) {
      forced.notes().stream().filter(note -> !note.contains("averages")).forEach(notes::add);
    }
    Model model = view.model();
    if (view.size() == 0) {
      throw ForagerException.model(
          "nothing-to-follow",
          "The model has no variable with dynamics of its own, so it has no branches. Use scan.",
          model.system().symbol().place());
    }
    if (arguments.has("y")) {
      return plane(view, span, arguments, notes, context);
    }
    boolean held = model.coordinates().stream().noneMatch(c -> c.name().equals(span.name()));
    List<String> asked = ShownColumns.columns(model, arguments.names("show"));
    List<String> variables =
        model.columns().stream()
            .filter(c -> ShownColumns.isVariable(model, c) && !(held && c.equals(span.name())))
            .toList();
    List<String> swinging = Stream.concat(variables.stream(), asked.stream()).distinct().toList();
    List<String> columns =
        Stream.concat(
                model.columns().stream().filter(c -> !(held && c.equals(span.name()))),
                asked.stream())
            .distinct()
            .toList();
    boolean costly = view.hasMemory() || view.invaders().length > 6;
    int searches =
        arguments.has("searches")
            ? arguments.integer("searches", 2, 2000)
            : costly ? 5 : forced != null ? 9 : 21;
    int runs =
        arguments.has("points")
            ? arguments.integer("points", 0, 20_000)
            : view.discrete() ? 400 : costly || forced != null ? 40 : 120;

    Diagram diagram =
        forced != null
            ? Diagram.empty(view, span, log, context)
            : Diagram.of(view, span, log, searches, context);
    Oscillations oscillations = new Oscillations(diagram, swinging, searches, runs, context);
    List<Point> onCycles =
        oscillations.continued().stream()
            .flatMap(branch -> branch.points().stream())
            .sorted(Comparator.comparingDouble(Point::value))
            .toList();
    List<Point> points = forced != null ? onCycles : diagram.points();
    Tables tables = new Tables(diagram, columns);
    Result.Builder result =
        Result.builder()
            .verdict(verdict(diagram, oscillations.continued().size(), onCycles))
            .summary(
                "branches",
                forced != null ? oscillations.continued().size() : diagram.branches().size())
            .summary("points", points.size())
            .table(tables.points("points", points))
            .table(tables.branches())
            .table(tables.cycles(oscillations, swinging))
            .notes(notes)
            .notes(diagram.notes())
            .notes(oscillations.notes());
    if (view.discrete()) {
      result.table(tables.orbits(oscillations, swinging));
    }
    result.table(tables.points("cyclePoints", onCycles));
    for (String column :
        asked.isEmpty() ? variables.subList(0, Math.min(MOST_CHARTS, variables.size())) : asked) {
      result.chart(new Drawing(diagram, oscillations, column, swinging.indexOf(column)).chart());
    }
    return new Assumptions(view).stated(result.build());
  }

  /**
   * The model at an unremarkable value inside the range, since what is conserved at 0 may not be
   * elsewhere.
   */
  private static LongRun prepare(Model model, Span span, double time, List<String> notes) {
    String name = span.name();
    double inside = span.low() + LongRun.UNREMARKABLE * (span.high() - span.low());
    LongRun view = LongRun.of(model.with(name, inside), time);
    int coordinate =
        IntStream.range(0, view.size())
            .filter(i -> model.coordinates().get(i).name().equals(name))
            .findFirst()
            .orElse(-1);
    boolean counts =
        coordinate < 0
            || (model.coordinates().get(coordinate).role() != Role.LEVEL
                && view.totals(view.everything()).stream()
                    .anyMatch(total -> total.weights()[coordinate] != 0));
    if (counts) {
      List<String> given = LongRun.of(model, time).notes();
      notes.addAll(new Assumptions(view).timeNotes());
      for (String note : new Assumptions(view).totalNotes()) {
        notes.add(
            given.contains(note)
                ? note
                : "A total is conserved. It is taken from the starting values, and changes with "
                    + name
                    + ".");
      }
      return view;
    }
    if (!view.isConsumer(coordinate)) {
      throw ForagerException.usage(
          "The equilibria do not depend on the starting value of '"
              + name
              + "'. Choose a parameter for 'x'.");
    }
    Model holding =
        Rewriting.elementwise(
            model,
            system ->
                system
                    .with(
                        ((Declaration.Consumer) system.find(name).orElseThrow())
                            .withDensity(true, Exprs.num(inside)))
                    .withEvents(List.of()));
    notes.add(name + " is held at each density, as in scan.");
    notes.addAll(view.notes());
    return LongRun.of(holding.with(name, inside), time);
  }

  /** The model with its seasons running, if it has any whose cycles can be followed. */
  private static @Nullable LongRun forced(Model model, Span span, Arguments arguments) {
    double period = arguments.has("period") ? arguments.positive("period") : Double.NaN;
    double inside = span.low() + LongRun.UNREMARKABLE * (span.high() - span.low());
    LongRun view = LongRun.lasting(model.with(span.name(), inside), period, Double.NaN);
    boolean follows =
        view.isForced()
            && view.forcing().period() > 0
            && !view.hasMemory()
            && view.size() <= Oscillations.MOST_COORDINATES
            && !TangentFlow.setsParameters(view)
            && PhasePlane.coordinate(model, span.name()) < 0;
    if (!follows && arguments.has("period") && view.isForced()) {
      throw ForagerException.usage(
          "Forced cycles are followed only along a parameter, without delays, patches or events that set parameters, and for at most "
              + Oscillations.MOST_COORDINATES
              + " variables. Leave out 'period' to freeze time.");
    }
    return follows ? view : null;
  }

  private static Result plane(
      LongRun along, Span x, Arguments arguments, List<String> notes, Context context) {
    Span y = arguments.span("y");
    LongRun.requireAxis(along.model(), y.name());
    if (x.name().equals(y.name())) {
      throw ForagerException.usage("The options 'x' and 'y' need two different parameters.");
    }
    if (along.hasMemory() || along.size() > Oscillations.MOST_COORDINATES) {
      throw ForagerException.usage(
          "Curves in two parameters are followed only without delays or patches, and for at most "
              + Oscillations.MOST_COORDINATES
              + " variables. Leave out 'y', or use outcomes.");
    }
    LongRun view = prepare(along.model(), y, along.time(), notes);
    PlaneDiagram diagram =
        new PlaneDiagram(view, x, y, arguments.flag("log"), Progress.share(context, 0, 1, 2));
    PlaneReport report = new PlaneReport(diagram, Progress.share(context, 1, 1, 2));
    return new Assumptions(view).stated(report.result().notes(notes).build());
  }

  private static String verdict(Diagram diagram, int cycles, List<Point> onCycles) {
    Family family = diagram.family();
    Span span = family.span();
    String range =
        span.name() + " from " + Numbers.exact(span.low()) + " to " + Numbers.exact(span.high());
    int count = family.view().isForced() ? cycles : diagram.branches().size();
    String kind = family.view().isForced() ? "forced cycles" : "equilibria";
    if (count == 0) {
      return "No branch of " + kind + " was found for " + range + ".";
    }
    String opening =
        "For "
            + range
            + " there "
            + (count == 1 ? "is " : "are ")
            + Words.count(count, "branch", "branches")
            + " of "
            + kind;
    List<String> told = new ArrayList<>();
    Stream.concat(diagram.points().stream(), onCycles.stream())
        .filter(Point::visible)
        .sorted(Comparator.comparingDouble(Point::value))
        .forEach(
            point ->
                told.add(
                    point.type().title()
                        + (onCycles.contains(point) ? " of cycles" : "")
                        + " at "
                        + Numbers.rounded(point.value(), 7)));
    if (told.isEmpty()) {
      return opening
          + (diagram.points().isEmpty() && onCycles.isEmpty()
              ? " and no bifurcation."
              : ", whose bifurcations change no stable state.");
    }
    List<String> first = told.stream().distinct().limit(MOST_TOLD).toList();
    return opening
        + ". The stable states change at these bifurcations: "
        + String.join("; ", first)
        + (told.stream().distinct().count() > MOST_TOLD ? "; and more in the table." : ".");
  }
}
