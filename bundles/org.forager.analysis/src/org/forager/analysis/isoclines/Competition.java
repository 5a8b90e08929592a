package org.forager.analysis.isoclines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.analysis.display.Progress;
import org.forager.analysis.display.Words;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.roots.Stability;
import org.forager.analysis.verdicts.Outcome;
import org.forager.analysis.verdicts.Population;
import org.forager.core.Numbers;
import org.forager.core.analysis.Context;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.core.result.Table;

/**
 * Builds the result of {@code isoclines}: the curves, their crossings, and what follows for each
 * supply.
 */
final class Competition {
  /** A supply of 0 is moved this share of the range inside, off the edge of every region. */
  private static final double LEAST_SUPPLY = 1e-8;

  private static final int MOST_FOR_REGIONS = 12;

  private final Field field;
  private final LongRun view;
  private final Context context;
  private final TilmanDiagram diagram;
  private final List<Isocline> isoclines;
  private final List<Crossing> crossings = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Result.Builder result = Result.builder();

  Competition(Field field, int points, Context context) {
    this.field = field;
    this.view = field.view;
    this.context = context;
    this.diagram = new TilmanDiagram(field);
    this.isoclines =
        Progress.share(context, 0, 1, 2)
            .map(
                field.consumers.length,
                k ->
                    Isocline.trace(
                        new Field(view, field.window[0], field.window[1]),
                        field.consumers[k],
                        points,
                        context));
    notes.addAll(view.notes());
    for (int k = 0; k < isoclines.size(); k++) {
      for (Isocline later : isoclines.subList(k + 1, isoclines.size())) {
        context.checkCancelled();
        for (Crossing crossing : Crossing.of(field, isoclines.get(k), later.consumer(), notes)) {
          crossings.add(crossing);
          isoclines.get(k).insert(field, crossing.at());
          later.insert(field, crossing.at());
        }
      }
    }
  }

  Result result() {
    Supply[] supplies =
        IntStream.range(0, 2)
            .mapToObj(axis -> Supply.of(field, axis))
            .flatMap(Optional::stream)
            .toArray(Supply[]::new);
    List<String> missing =
        isoclines.stream()
            .filter(isocline -> isocline.pieces().isEmpty())
            .map(isocline -> field.population(isocline.consumer()).label())
            .toList();
    if (!missing.isEmpty()) {
      notes.add("No isocline lies in these ranges for " + Words.list(missing) + ".");
    }
    Table.Builder shares =
        Table.builder("regions", Table.Column.named("survivors", "outcome", "share"));
    String ending = "";
    if (constructible(supplies)) {
      SupplyRegions regions = new SupplyRegions(field, supplies, isoclines, crossings);
      for (SupplyRegions.Region region : regions.regions(Progress.share(context, 1, 1, 2))) {
        diagram.region(region);
        shares.row(
            outcome(region.ends()).survivors(), outcome(region.ends()).word(), region.share());
      }
      for (Crossing crossing : crossings) {
        if (crossing.invaders().isEmpty()) {
          diagram.edge(crossing.a(), regions.edge(crossing.at(), crossing.useA()));
          diagram.edge(crossing.b(), regions.edge(crossing.at(), crossing.useB()));
        }
      }
      ending = atSupply(regions, supplies);
    }
    isoclines.forEach(diagram::isocline);
    Table vectors = vectors();
    Table table = crossings();
    supplyPoint(supplies)
        .ifPresent(
            at -> {
              diagram.supply(at);
              result.summary("supplyX", at[0]).summary("supplyY", at[1]);
            });
    Chart chart = diagram.chart();
    if (supplies.length == 2 && !(supplies[0].parameter() + supplies[1].parameter()).isEmpty()) {
      chart = chart.picking(new Chart.SetValues(supplies[0].parameter(), supplies[1].parameter()));
    }
    return result
        .verdict(opening(table) + ending)
        .table(table)
        .table(curves())
        .table(vectors)
        .table(shares.build())
        .chart(chart)
        .notes(notes)
        .build();
  }

  /** Whether Tilman's construction holds; if not, a note says why. */
  private boolean constructible(Supply[] supplies) {
    if (!field.determined()) {
      notes.add(
          "Held at their starting values: "
              + Words.list(Arrays.stream(field.others()).mapToObj(view::name).toList())
              + ". The isoclines are a section through a larger space.");
    }
    boolean crowded =
        isoclines.stream()
            .flatMap(isocline -> isocline.pieces().stream())
            .map(piece -> piece.get(piece.size() / 2))
            .anyMatch(at -> field.crowded(at[0], at[1]));
    if (crowded) {
      notes.add(
          "Growth or feeding depends on the consumers' densities. The isoclines and vectors are those of rare consumers,"
              + " so a crossing need not be an equilibrium.");
    }
    String reason =
        supplies.length < 2
            ? "a resource does not renew by itself as a chemostat or a logistic does"
            : field.others().length > 0 || crowded
                ? "the two resources alone do not decide who grows"
                : !Arrays.stream(field.consumers).allMatch(view::canBeAbsent)
                    ? "a consumer immigrates"
                    : field.consumers.length > MOST_FOR_REGIONS
                        ? "there are more than " + MOST_FOR_REGIONS + " consumers"
                        : IntStream.range(0, 2)
                                .anyMatch(axis -> field.window[axis].low() >= 2 * field.width(axis))
                            ? "the ranges start too far from 0"
                            : "";
    if (!reason.isEmpty()) {
      notes.add(
          "The regions of supply are not drawn, because "
              + reason
              + ". The analysis outcomes maps who wins in any model.");
    } else if (view.discrete()
        || view.hasMemory()
        || Arrays.stream(supplies).anyMatch(supply -> supply.form() == Supply.Form.LOGISTIC)) {
      notes.add(
          "The regions are those of equilibria. Where populations cycle instead, the analysis outcomes may differ.");
    }
    return reason.isEmpty();
  }

  /** The construction names the end states; each is then checked against the full equations. */
  private String atSupply(SupplyRegions regions, Supply[] supplies) {
    double x = supplies[0].level();
    double y = supplies[1].level();
    if (!field.shows(x, y)) {
      return " The supply point lies outside the ranges.";
    }
    List<List<Integer>> ends =
        regions.ends(
            Math.max(x, LEAST_SUPPLY * field.width(0)), Math.max(y, LEAST_SUPPLY * field.width(1)));
    if (ends.isEmpty() || !ends.stream().allMatch(end -> settles(end, x, y))) {
      result.summary("outcome", "undecided");
      notes.add(
          "At the supply point the diagram leads to no stable equilibrium. The analysis invasion covers cycles.");
      return " It does not decide who wins at the supply point.";
    }
    result.summary("outcome", outcome(ends).word()).summary("survivors", outcome(ends).survivors());
    List<String> told =
        ends.stream()
            .map(
                end ->
                    end.isEmpty() ? "no consumer" : Words.the(Population.labels(populations(end))))
            .toList();
    return " At the supply point "
        + switch (outcome(ends).word()) {
          case "coexistence" -> told.getFirst() + " coexist.";
          case "priority" ->
              "the start decides who persists: "
                  + String.join(
                      told.stream().anyMatch(end -> end.contains(" and ")) ? ", or " : " or ", told)
                  + ".";
          case "extinction" -> "no consumer persists.";
          default -> told.getFirst() + " alone persists.";
        };
  }

  private boolean settles(List<Integer> end, double x, double y) {
    Roots roots = new Roots(view, context);
    for (int gone = -1; gone < 2; gone++) {
      BitSet face = new BitSet();
      end.forEach(consumer -> field.parts(consumer).forEach(face::set));
      for (int axis = 0; axis < 2; axis++) {
        face.set(field.axes[axis], axis != gone || !view.optional(field.axes[axis]));
      }
      List<double[]> guesses = new ArrayList<>();
      guesses.add(field.state(x, y));
      crossings.forEach(crossing -> guesses.add(field.state(crossing.at()[0], crossing.at()[1])));
      crossings.stream()
          .filter(crossing -> end.equals(List.of(crossing.a(), crossing.b())))
          .forEach(
              crossing ->
                  crossing
                      .equilibrium(field, context)
                      .ifPresent(found -> guesses.add(found.state())));
      if (roots.onFace(face, guesses, 24).stream()
          .anyMatch(root -> roots.classify(root).stability() == Stability.STABLE)) {
        return true;
      }
    }
    return false;
  }

  /** Where the resources settle with no consumer. */
  private Optional<double[]> supplyPoint(Supply[] supplies) {
    if (supplies.length == 2) {
      return Optional.of(new double[] {supplies[0].level(), supplies[1].level()});
    }
    BitSet face = view.everything();
    Arrays.stream(field.consumers).forEach(consumer -> field.parts(consumer).forEach(face::clear));
    Roots roots = new Roots(view, context);
    return roots.onFace(face, List.of(view.model().start()), 8).stream()
        .filter(root -> roots.classify(root, face).stability() == Stability.STABLE)
        .findFirst()
        .map(root -> new double[] {root[field.axes[0]], root[field.axes[1]]});
  }

  private Table crossings() {
    List<Table.Column> columns = heads("a", "b");
    columns.addAll(Table.Column.named("stable", "feasible", "density.a", "density.b", "invaders"));
    Table.Builder table = Table.builder("crossings", columns);
    for (Crossing crossing : shown()) {
      Equilibrium found = crossing.equilibrium(field, context).orElse(null);
      Boolean stable = found == null ? crossing.criterion() : found.stability().cell();
      diagram.crossing(crossing.at(), stable);
      table.row(
          field.population(crossing.a()).name(),
          field.population(crossing.b()).name(),
          crossing.at()[0],
          crossing.at()[1],
          stable,
          found != null,
          found == null ? null : field.density(found.state(), crossing.a()),
          found == null ? null : field.density(found.state(), crossing.b()),
          names(crossing.invaders()));
    }
    return table.build();
  }

  private List<Crossing> shown() {
    return crossings.stream()
        .filter(crossing -> field.shows(crossing.at()[0], crossing.at()[1]))
        .toList();
  }

  private Table curves() {
    List<Table.Column> columns = heads("consumer");
    columns.add(new Table.Column("piece", ""));
    Table.Builder table = Table.builder("isoclines", columns);
    for (Isocline isocline : isoclines) {
      for (int piece = 0; piece < isocline.pieces().size(); piece++) {
        for (double[] at : isocline.pieces().get(piece)) {
          if (field.shows(at[0], at[1])) {
            table.row(field.population(isocline.consumer()).name(), at[0], at[1], piece + 1);
          }
        }
      }
    }
    return table.build();
  }

  /**
   * Each consumer's use at its crossings, or without any at the point of its isocline nearest the
   * origin.
   */
  private Table vectors() {
    List<Table.Column> columns = heads("consumer");
    columns.addAll(
        Table.Column.named("use." + field.window[0].name(), "use." + field.window[1].name()));
    Table.Builder table = Table.builder("vectors", columns);
    for (Isocline isocline : isoclines) {
      int consumer = isocline.consumer();
      List<double[]> places =
          shown().stream()
              .filter(c -> c.a() == consumer || c.b() == consumer)
              .map(Crossing::at)
              .toList();
      if (places.isEmpty()) {
        places =
            isocline.pieces().stream()
                .flatMap(List::stream)
                .filter(at -> field.shows(at[0], at[1]))
                .min(Comparator.comparingDouble(at -> Isocline.distance(field, at, new double[2])))
                .stream()
                .toList();
      }
      for (double[] at : places) {
        double[] use = field.use(consumer, at[0], at[1]);
        diagram.vector(consumer, at, use);
        table.row(field.population(consumer).name(), at[0], at[1], use[0], use[1]);
      }
    }
    return table.build();
  }

  private List<Table.Column> heads(String... first) {
    List<Table.Column> columns = new ArrayList<>(Table.Column.named(first));
    Arrays.stream(field.window)
        .forEach(
            span -> columns.add(new Table.Column(span.name(), view.model().unit(span.name()))));
    return columns;
  }

  private String opening(Table table) {
    if (table.rows() != 1) {
      long stable =
          IntStream.range(0, table.rows())
              .filter(row -> Boolean.TRUE.equals(table.get(row, 4)))
              .count();
      return table.rows() == 0
          ? "No two isoclines cross in these ranges."
          : "The isoclines have "
              + table.rows()
              + " crossings, of which "
              + Words.count(stable, "is", "are")
              + " stable for the pair alone.";
    }
    Crossing only = shown().getFirst();
    return "The isoclines of "
        + field.population(only.a()).label()
        + " and "
        + field.population(only.b()).label()
        + " cross at "
        + field.window[0].name()
        + " = "
        + Numbers.rounded(only.at()[0], 6)
        + ", "
        + field.window[1].name()
        + " = "
        + Numbers.rounded(only.at()[1], 6)
        + "; the crossing is "
        + (table.get(0, 4) instanceof Boolean stable
            ? stable ? "stable." : "unstable."
            : "neutral.");
  }

  private List<Population> populations(List<Integer> community) {
    return community.stream().map(field::population).toList();
  }

  private String names(List<Integer> community) {
    return Population.names(populations(community));
  }

  private Outcome outcome(List<List<Integer>> ends) {
    return Outcome.of(ends.stream().map(this::populations).toList());
  }
}
